"""Verdicts at the edges of the language. Each expected value is worked by hand."""

import pytest

import configurator

TABLES = {
    "parts": [
        {"part": "A", "size (mm)": "15.875", "gap": None, "zero": 0},
        {"part": "B", "size (mm)": "28.575", "gap": 1, "zero": 1},
    ],
    "grid": [
        {"kind": "A", "limit": 10, "factor": 1},
        {"kind": "A", "limit": 20, "factor": 2},
        {"kind": "*", "limit": 20, "factor": 3},
        {"kind": "twice", "limit": 10, "factor": 4},
        {"kind": "twice", "limit": 10, "factor": 5},
        {"kind": "holed", "limit": 10, "factor": 6},
        {"kind": "holed", "limit": None, "factor": 7},
    ],
}
INPUTS = """
input extra: number optional
input kind: text = "A"
input flag: boolean = true
choose part from parts
"""


def statuses(rule, **values):
    """Part A's status, alone and in a selection; the two take different paths."""
    product = configurator.loads(f"{INPUTS}rule r{rule}", tables=TABLES)
    result, verdict = product.select(values), product.validate("A", values)
    found = [
        s for s in ("valid", "consult", "rejected") if "A" in getattr(result, s).part_numbers()
    ]
    assert found == [verdict.status]
    assert result.skipped == verdict.skipped
    return "skipped" if result.skipped else verdict.status


@pytest.mark.parametrize(
    ("test", "status"),
    [
        ("part.size == 5/8 in and 5/8 in == part.size", "valid"),
        ("part.size <= 5/8 in and part.size >= 5/8 in", "valid"),
        ("part.size < 5/8 in or part.size > 5/8 in or part.size != 5/8 in", "rejected"),
        ("1.125 in == 28.575 mm and 1.125 in <= 28.575 mm and 1.125 in >= 28.575 mm", "valid"),
        ("part.size >= 15.87501 mm", "rejected"),
        ("0.1 + 0.2 == 0.3", "valid"),
        ("18.84 kW < 100 N.m * 1800 rpm < 18.86 kW", "valid"),
        ("1 ft-lb == 12 lbf.in", "valid"),
        ("100 °C - 32 °F == 180 delta_degF", "valid"),
        ("part.gap == part.gap", "consult"),
        ("part.gap != 1", "consult"),
        ("not (part.gap > 1)", "consult"),
        ("part.gap one of (1, 2)", "consult"),
        ("part.gap * 0 == 0", "consult"),
        ("part.gap ^ 0 == 1", "consult"),
        ("1 ^ part.gap == 1", "consult"),
        ("min(part.gap, 1) <= 1", "consult"),
        ("max(1, part.gap) >= 1", "consult"),
        ("1 / part.zero > 0", "consult"),
        ("1 / (1 / part.zero) == 0", "consult"),
        ("part.zero ^ -1 > 0", "consult"),
        ("sqrt(part.zero - 1) < 5", "consult"),
        ("(1e200 + part.zero) * 1e200 > 0", "consult"),
        ("part.zero == 1 and part.gap > 0", "rejected"),
        ("part.zero == 0 or part.gap > 0", "valid"),
        ("if part.zero == 0 then true else part.gap > 0", "valid"),
        ("if part.gap > 0 then true else true", "consult"),
        ("(part.gap > 0) == flag", "consult"),
        ("floor((0.3 + part.zero) / 0.1) == 3 and ceil((2.1 + part.zero) / 0.3) == 7", "valid"),
        ("round(2.5 + part.zero) == 3 and round(part.zero - 2.5) == -3", "valid"),
        ("ceil(part.size, 10 mm) == 20 mm and floor(part.size, 1/2 in) == 1/2 in", "valid"),
        ("interpolate(part.zero + 1, 0: 10, 4: 30) == 15", "valid"),
        ("interpolate(part.zero, 0: 10, 4: part.gap) == 10", "valid"),
        ("interpolate(part.zero + 1, 0: 10, 4: part.gap) > 0", "consult"),
        ("interpolate(part.zero + 4.001, 0: 10, 4: 30) > 0", "consult"),
        ("interpolate(part.size, 1/4 in: 1, 5/8 in: 2) == 2", "valid"),
        ("interpolate(1, part.zero + 2: 1, part.zero: 2) > 0", "consult"),
        ("lookup(grid.factor, kind: part, limit: at least 10) == 1", "valid"),
        ("lookup(grid.factor, kind: part, limit: at least 10.1) == 2", "valid"),
        ("lookup(grid.factor, kind: part, limit: at most 19) == 1", "valid"),
        ("lookup(grid.factor, kind: part, limit: at least 21) > 0", "consult"),
        ("not listed(grid, kind: part, limit: part.gap)", "consult"),
        ("part.gap > extra", "skipped"),
        ("part.zero > 5 and extra > 0", "rejected"),
        ("part.zero == 0 and extra > 0", "consult"),
        ("part.zero < 5 or extra > 0", "valid"),
        ("part.zero one of (0, extra)", "valid"),
        ("if part.zero == 0 then extra > 0 else true", "consult"),
        ("if flag then extra > 0 else true", "skipped"),
    ],
)
def test_a_rule_for_a_part_with_an_empty_cell(test, status):
    assert statuses(f": {test}") == status


@pytest.mark.parametrize(
    ("rule", "status"),
    [
        (" when extra > 0: true", "skipped"),
        (" when not flag: extra > 0", "valid"),
        (" when part.gap > 0: false", "consult"),
        (" when part.gap > 0: true", "valid"),
    ],
)
def test_when(rule, status):
    assert statuses(rule) == status


@pytest.mark.parametrize(
    ("kind", "status"), [("new", "valid"), ("twice", "consult"), ("holed", "consult")]
)
def test_a_lookup_trusts_no_row_that_another_may_contradict(kind, status):
    assert statuses(": lookup(grid.factor, kind: kind, limit: at least 5) > 0", kind=kind) == status


def test_an_unknown_offer_is_refused_at_load_with_its_cell():
    files = {"parts.csv": "part,stock\nA,1\nB,\n"}
    with pytest.raises(configurator.LoadError) as raised:
        configurator.loads('choose part from "parts.csv"\noffer held: part.stock > 0', files=files)
    (error,) = raised.value.errors
    assert (error.code, error.place.line) == ("unknown-offer", 2)
    assert "no stock for part B (parts.csv:3" in error.message


def test_unknown_and_absent_in_the_other_statements():
    rules = """
require known "Checked.": 1 / extra > 0
warn doubt when part.gap > 5: "Gap of {part}."
warn quiet when extra > 5: "Extra."
let gap = part.gap
let more = extra + 1
report gap, more
prefer low extra, high part.gap
"""
    product = configurator.loads(INPUTS + rules, tables=TABLES)
    result = product.select()
    assert list(result.valid.part_numbers()) == ["B", "A"]
    assert [[w.message for w in part.warnings] for part in result.valid] == [[], ["Gap of A."]]
    assert (result.values, result.valid[1].values["gap"].value) == ({}, None)
    with pytest.raises(configurator.InputError, match="divides by zero"):
        product.select({"extra": 0})


def test_a_bare_number_among_cells_with_units_is_not_guessed_at():
    files = {"parts.csv": "part,torque\nA,1 Nm\nB,2\n"}
    with pytest.raises(configurator.LoadError, match=r"B3 .* holds `2` with no unit"):
        configurator.loads('choose p from "parts.csv"\nrule r: p.torque > 1 N.m', files=files)


@pytest.mark.parametrize(
    ("value", "status"),
    [
        ("if part.gap > 5 then extra else 2 * extra", "valid"),  # it waits for `extra` either way
        ("if part.gap > 5 then extra else 2", "consult"),  # the gap says whether it is needed
        ("lookup(plane.z, x: between 9, y: between extra)", "valid"),
        ("lookup(plane.z, x: between extra, y: between 9)", "valid"),
    ],
)
def test_what_is_absent_beside_an_unknown_is_the_same_to_select_and_validate(value, status):
    plane = [{"x": x, "y": y, "z": 1} for x in (0, 1) for y in (0, 1)]
    rules = f"{INPUTS}rule r: ({value}) > part.zero"
    product = configurator.loads(rules, tables=TABLES | {"plane": plane})
    result = product.select({"part": "A"})
    assert [part.part_number for part in getattr(result, status)] == ["A"]
    assert product.validate("A").status == status
    assert [entry.rule for entry in result.skipped] == ["r"] * (status == "valid")
