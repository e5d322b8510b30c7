import json
import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import configurator
from tests.reference.products import seeded

PRODUCT = configurator.loads("""
input speed: rpm above 0 rpm to 3600 rpm "Shaft speed"
input shaft: in optional
input poles: integer = 4 from 2
input ambient: °C = 20 °C
input duty: one of "light", "heavy shock" = "light"
input sealed: boolean = false
input note: text optional
require slow "A shaft of {shaft} must turn more slowly.": shaft * speed <= 100 m/s
choose bore one of 1/2 in, 5/8 in
choose size one of "02", "03"
rule fits: bore == shaft
""")


def errors(values):
    with pytest.raises(configurator.InputError) as raised:
        PRODUCT.select(values)
    return raised.value.errors


@pytest.mark.parametrize(
    "speed", [1800, 1800.0, Decimal(1800), np.int64(1800), "1800", "30 rps", "1800 1/min"]
)
def test_a_value_means_the_same_however_it_is_passed(speed):
    assert PRODUCT.select({"speed": speed}).inputs["speed"] == configurator.Quantity(1800, "rpm")


def test_options_truths_and_picks_forgive_spelling():
    values = {
        "speed": 1,
        "duty": " Heavy  Shock",
        "sealed": "Yes",
        "bore": "15.875 mm",
        "shaft": None,
    }
    result = PRODUCT.select(values)
    assert (result.inputs["duty"].value, result.inputs["sealed"].value) == ("heavy shock", True)
    assert (result.picks, result.counts.offered) == ({"bore": "5/8 in"}, 2)


def test_every_problem_is_reported_at_once():
    pairs = [("sped", 1), ("shaft", "2 kg"), ("poles", 2.5), ("duty", "hevy shock"), ("size", "2")]
    found = errors([*pairs, ("sealed", "maybe"), ("sealed", "no"), ("ambient", -300)])
    assert [(error.name, error.code) for error in found] == [
        ("sped", "unknown-input"),
        ("shaft", "wrong-dimension"),
        ("poles", "bad-value"),
        ("duty", "unknown-option"),
        ("size", "unknown-option"),
        ("sealed", "bad-value"),
        ("sealed", "repeated-input"),
        ("ambient", "out-of-range"),
        ("speed", "missing-input"),
    ]


@pytest.mark.parametrize(
    "speed", [0, 3600.01, math.nan, math.inf, 10**5000, "nan", "", True, [1], "60 Hz"], ids=type
)
def test_a_refusal_names_the_label_and_the_unit(speed):
    (error,) = errors({"speed": speed})
    assert error.message.startswith("`speed` (Shaft speed, rpm)")


def test_a_requirement_is_reported_with_the_rest_but_not_on_a_bad_value():
    # 20 in × 3600 rpm = 0.508 m × 377 rad/s = 192 m/s
    found = errors({"speed": 3600, "shaft": 20, "poles": 1})
    assert [error.name for error in found] == ["poles", "slow"]
    assert found[1].message == "A shaft of 20 in must turn more slowly."
    assert [error.name for error in errors({"speed": "fast", "shaft": 20})] == ["speed"]


def test_a_part_that_differs_from_a_pick_is_not_valid():
    verdict = PRODUCT.validate("1/2 in-02", {"speed": 1, "size": "03"})
    assert (verdict.status, verdict.reasons[0].rule) == ("rejected", "pick")


@seeded(400)
@given(
    st.sampled_from(["speed", "shaft", "poles", "ambient", "duty", "sealed", "note", "bore"]),
    st.text() | st.text("0123456789 ./-,eE°Fin") | st.floats() | st.integers(),
)
def test_any_value_gives_an_answer_or_an_input_error(name, value):
    try:
        answer = PRODUCT.select({"speed": 1, name: value}).to_dict(detail=True)
    except configurator.InputError as error:
        assert error.errors[0].name in (name, "slow")
    else:
        assert json.loads(json.dumps(answer, allow_nan=False)) == answer


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("span", [1.7e308, 1e306, 1e-310])
@pytest.mark.parametrize("units", [None, "metric"])
def test_a_value_at_the_end_of_the_floats_still_gives_plain_json(span, units):
    rules = """
input span: in
choose beam one of "short", "long"
let needed: mm = span * 2
rule reach: (if beam == "long" then 2 m else 1 m) >= needed
report needed
"""
    product = configurator.loads(rules)
    selected = product.select({"span": span}, units=units).to_dict(detail=True)
    explained = product.explain("long", {"span": span}, units=units).to_dict()
    assert selected["counts"]["valid"] == (2 if span < 1 else 0)
    assert json.loads(json.dumps([selected, explained], allow_nan=False)) == [selected, explained]
