"""An explanation means what its reader would take it to mean. Figures are worked by hand."""

import pytest

import configurator


def table(titles, *rows):
    return [dict(zip(titles, row, strict=True)) for row in rows]


def brakes(*rows):
    rules = """
input load: N
input speed: rpm
choose brake from brakes
rule strength: brake.rating >= load
rule fast: brake.top >= speed
    hint "It runs up to {brake.top}."
"""
    titles = ("brake", "rating (N)", "top (rpm)")
    product = configurator.loads(rules, tables={"brakes": table(titles, *rows)})
    return product.select({"load": 100, "speed": 50})


def test_a_part_with_an_unknown_rule_is_not_the_nearest_miss():
    result = brakes(("unrated", 99, None), ("weak", 80, 60), ("slow", 90, 40))
    assert [part.part_number for part in result.nearest] == ["weak", "slow", "unrated"]
    assert (result.rejections[0].part_number, result.rejections[0].others) == ("weak", ())
    assert [s.message for s in result.suggestions] == ["load ≤ 80 N gives weak"]
    assert result.explain(result.nearest[2]).repair is None


def test_a_rejection_says_what_else_stands_in_the_way():
    (rejection,) = brakes(("unrated", 99, None)).rejections
    assert [(other.rule, other.outcome) for other in rejection.others] == [("fast", "unknown")]
    assert rejection.others[0].hint == "It runs up to (unknown)."


def test_a_part_that_no_rule_rejects_comes_first_as_one_to_consult_on():
    nearest = brakes(("weak", 99, 60), ("new", None, None)).nearest
    assert [(p.part_number, p.status) for p in nearest] == [
        ("new", "consult"),
        ("weak", "rejected"),
    ]


def test_a_conflict_quotes_figures_as_they_were_written():
    rules = "input x: N\nchoose p one of 10 N, 20 N\nrule a: p >= x\nrule b: p <= 12.345 N"
    assert configurator.loads(rules).select({"x": 19.99999}).conflict.message == (
        "Only p 20 N passes a for 19.99999 N, and none of those passes b: "
        "at best, p 20 N is 62% over 12.345 N."
    )


@pytest.mark.parametrize(
    ("values", "working"),
    [
        ({"x": 0.5}, "10, as (0.5 < 1)"),
        ({"x": 1.5}, "20, as (1.5 < 2)"),
        ({"x": 2.5, "y": 1}, "2.5 × 12, as (1 < 3)"),
        ({"x": 2.5, "y": 4}, "40, as not (2.5 < 1 or 2.5 < 2 or 4 < 3)"),
        ({"x": 2.5}, "if not given < 3 …"),
    ],
)
def test_the_working_of_a_chain_shows_the_branch_taken(values, working):
    product = configurator.loads("""
input x: number
input y: number optional
choose p one of 1, 2
let f = if x < 1 then 10 else if x < 2 then 20 else if y < 3 then x * 12 else 40
rule r: p > 0 or f > 0
""")
    assert product.explain("1", values).working["r"][1].numbers == working


@pytest.mark.parametrize(
    ("rule", "required"),
    [
        ("r: rating >= load", 60),
        ("r: load <= rating", 60),
        ("r: rating * 0.8 >= load", 75),
        ("r: rating / 2 >= load", 120),
        ("r: rating - 15 N >= load", 75),
        ("r: (rating + 10 N) * p >= load", 20),
        ("r: p * 100 N >= rating", 200),
        ("r: min(rating, 70 N) >= load", 60),
        ("r: min(rating, 50 N) >= load", None),
        ("r: rating >= load and p * 1 N >= 3 N", 60),
        ("r: rating * rating / 1 N >= load", None),
        ("r when speed > 900 rpm: rating >= load", None),
    ],
)
def test_a_curve_is_marked_at_the_height_that_the_rule_needs(rule, required):
    product = configurator.loads(f"""
input load: N
input speed: rpm
choose p one of 2, 3
let rating: N = interpolate(speed, 0 rpm: 200 N, 1000 rpm: 0 N)
rule {rule}
""")
    (curve,) = product.explain("2", {"load": 60, "speed": 500}).curves
    assert (curve.y, curve.required) == (100, required)


MESSAGE = "Keep it [b]low[/b]; see #3, a/b: 50% " + "and so on, " * 40 + "to the very end."


@pytest.mark.parametrize(
    ("test", "names"),
    [
        ("a < 1 and b < 9 and c < 1", "`a` and `c`"),
        ("a < 1 or b < 1", "`a` and `b`"),
        ("a > 1 or b > 9 implies c < 1", "`a` and `c`"),
        ("not (a > 9 or b > 1)", "`b`"),
        ("if a > 1 then b < 1 else c < 1", "`a` and `b`"),
        ("1 <= a <= b <= c - 9", "`b` and `c`"),
        ("total < 1", "`a` and `b`"),
        ("a < 9 and given(d)", "`d`"),
    ],
)
def test_a_require_is_said_whole_and_names_the_inputs_at_fault(test, names):
    inputs = "".join(f"input {name}: number optional\n" for name in "abcd")
    rules = f'choose p one of 1\nlet total = a + b\nrequire r "{MESSAGE}": {test}'
    with pytest.raises(configurator.InputError) as raised:
        configurator.loads(inputs + rules).select({"a": 2, "b": 3, "c": 4})
    (error,) = raised.value.to_dict()["errors"]
    assert (error["message"], error["help"]) == (MESSAGE, f"Check {names}.")


PUMPS = configurator.loads(
    """
choose model from models
choose motor from motors
offer small: model != "GP40" or motor != "Triphase"
part_number "{model.code}-{motor.code}"
""",
    tables={
        "models": table(("model", "code"), ("GP35", "740"), ("GP40", "813"), ("GP40X", "926")),
        "motors": table(("motor", "code"), ("Mono", "A"), ("Triphase", "B"), ("24 VDC", "C")),
    },
)


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("GP40", "813-A or 813-C"),
        ("gp-40", "813-A or 813-C"),
        ("GP40X", "926-A, 926-B or 926-C"),
        ("GP40-C", "813-C or 813-A"),
        ("GP35 24VDC", "740-C"),
    ],
)
def test_a_key_typed_for_a_number_suggests_the_numbers_that_have_it(typed, nearest):
    with pytest.raises(configurator.InputError) as raised:
        PUMPS.decode(typed)
    assert raised.value.errors[0].help.endswith(f" {nearest}.")


@pytest.mark.parametrize(("real", "typed"), [("11/16", "1 1/16"), ("1 1/16", "11/16")])
def test_a_space_before_a_fraction_is_no_stray_one(real, typed):
    rules = 'choose bore from "b.csv"\npart_number "H-{bore.size}"'
    bores = f"bore,size\na,{real}\nb,none\n"
    product = configurator.loads(rules, files={"b.csv": bores})
    assert product.validate(f"h - {real}").status == "valid"
    (reason,) = product.validate(f"H-{typed}").reasons
    assert reason.message.endswith("the spaces round its fraction make it another size")
    assert f"H-{real}" in reason.hint
