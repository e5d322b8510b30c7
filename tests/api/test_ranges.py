"""Ranges of numbers, and choices that the application fixes."""

import pytest

from tests.api.guides import AXIS, input_error, load_error, numbers, product, why

STROKE = "input travel: mm optional\nchoose stroke from 50 mm to 3000 mm step 10 mm"
DERIVED = "derive stroke = ceil(travel, 10 mm)"


@pytest.mark.parametrize(
    ("span", "keys"),
    [
        ("1 to 3 step 1", ["1", "2", "3"]),
        ("0.1 m to 30 cm step 100 mm", ["0.1", "0.2", "0.3"]),
        ("-10 degC to 10 degC step 10 degC", ["-10", "0", "10"]),
    ],
)
def test_the_keys_are_bare_numbers_in_the_first_unit(span, keys):
    assert numbers(product(f"choose x from {span}").parts()) == keys


@pytest.mark.parametrize("span", ["3 to 1 step 1", "1 to 3 step 0", "1 to 4 step 2"])
def test_a_range_must_run_up_to_its_end(span):
    assert load_error(f"choose x from {span}").code == "empty-range"


def test_a_pick_is_in_any_unit_and_must_be_a_step():
    axis = product(STROKE)
    assert numbers(axis.select({"stroke": "1.2 m"}).valid) == ["1200"]
    assert input_error(axis.select, {"stroke": 55}).help == "It runs from 50 to 3000 mm, by 10."


def test_other_strokes_are_not_counted_as_rejected():
    axis = product(AXIS, STROKE, DERIVED, "rule strong: motor.torque > 3 N.m")
    found = axis.select({"travel": 123})
    assert found.counts.to_dict() == {"offered": 2, "valid": 1, "consult": 0, "rejected": 1}
    assert (numbers(found.valid), numbers(found.rejected)) == (["M2-130"], ["M1-130"])
    (reason,) = axis.validate("M2-140", {"travel": 123}).reasons
    assert (reason.rule, reason.message) == (
        "stroke",
        "stroke 140 mm is not the 130 mm that is needed",
    )
    assert axis.describe().choices[1].to_dict() | {"keys": []} == {
        "name": "stroke",
        "label": "",
        "keys": [],
        "range": {"low": 50, "high": 3000, "step": 10, "unit": "mm"},
        "derived": True,
    }


def test_a_value_that_no_option_equals_is_the_conflict():
    found = product(STROKE, DERIVED).select({"travel": 3500})
    assert (found.counts.valid, found.conflict.rules) == (0, ("stroke",))
    assert [each.change for each in found.suggestions] == [{"travel": "3000 mm"}]
    assert found.nearest[0].part_number == "3000"


def test_a_pick_against_the_derived_value_is_the_conflict():
    found = product(STROKE, DERIVED).select({"travel": 123, "stroke": 200})
    assert (found.conflict.rules, found.conflict.picks) == (("stroke",), ("stroke",))


def test_an_absent_value_is_skipped_and_an_unknown_one_is_consult():
    found = product(STROKE, DERIVED).select()
    assert (found.counts.valid, found.skipped[0].rule) == (296, "stroke")
    unknown = product(STROKE, "derive stroke = sqrt(travel * 1 mm)").select({"travel": -1})
    assert (unknown.counts.valid, unknown.counts.consult) == (0, 296)


def test_a_derived_value_may_read_another_choice():
    axis = product(AXIS, STROKE, "derive stroke = travel + motor.pitch")
    assert numbers(axis.select({"travel": 100}).valid) == ["M1-250", "M2-200"]
    assert why(axis.validate("M1-200", {"travel": 100})) != []


def test_a_choice_cannot_be_derived_from_itself():
    assert load_error(STROKE, "derive stroke = stroke + 1 mm").code == "bad-derive"
