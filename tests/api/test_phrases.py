"""`within`, `between`, `has`, range cells and the author's own functions."""

import pytest

from tests.api.guides import AXIS, load_error, product, why

GRID = """\
input n: rpm
input d: mm
let rated: kW = lookup(ratings.power, speed: between n, pitch: between d)
rule power: rated >= 2.5 kW
report rated"""


@pytest.mark.parametrize(
    ("test", "message"),
    [
        ("motor.ratio within 3% of 2.4", "ratio 2.5 is 4.2% above 2.4, and 3% is allowed"),
        (
            "motor.pitch within 2 mm of 155 mm",
            "pitch 150 mm is 5 mm below 155 mm, and 2 mm is allowed",
        ),
        ("motor.supply_min <= supply", "supply 12 V is 6 V below the least, 18 V"),
        ("motor.mains has supply", "12 V is not among the motor mains (230 and 400)"),
    ],
)
def test_a_failure_says_how_far_off_it_is(test, message):
    assert why(product(AXIS, "input supply: V = 12 V", f"rule a: {test}").validate("M1")) == [
        message
    ]


@pytest.mark.parametrize(("x", "near"), [(97, True), (103, True), (96.9, False), (103.1, False)])
def test_a_share_is_of_the_second_value(x, near):
    axis = product(
        AXIS, "input x: number", "rule a: x within 3% of 100", "rule b: -x within 3% of -100"
    )
    assert len(axis.validate("M1", {"x": x}).reasons) == (0 if near else 2)


@pytest.mark.parametrize(
    ("n", "d", "rated"),
    [
        (720, 100, 1),
        (840, 100, 1.5),
        (840, 150, 2.25),
        (960, 200, 4),  # a printed point beside a gap
        (1200, 100, 2.5),  # on a printed row beside a gap
        (1200, 150, None),
        (700, 100, None),
        (720, 201, None),
    ],
)
def test_a_grid_is_read_between_its_points(n, d, rated):
    assert product(AXIS, GRID).select({"n": n, "d": d}).values["rated"].value == rated


def test_a_reason_names_the_rows_that_were_read():
    assert why(product(AXIS, GRID).validate("M1", {"n": 840, "d": 100})) == [
        "rated 1.5 kW (from 1 kW at 720 rpm, 100 mm and 2 kW at 960 rpm, 100 mm) "
        "is 40% short of 2.5 kW"
    ]


def test_a_function_checks_and_converts_its_arguments():
    wrap = "let wrap(small: mm, large: mm): deg = 180 deg - 2 * asin((large - small) / 2 m)"
    belt = product(AXIS, wrap, "let it: deg = wrap(10 cm, 1100 mm)", "report it")
    assert belt.select().values["it"].value == 120
    assert load_error(AXIS, wrap, "let it = wrap(1 kg, 1 mm)").code == "unit-mismatch"
    assert load_error(AXIS, wrap, "let it = wrap(1 mm)").code == "arguments"


def test_a_function_cannot_call_itself():
    calls = "let f(x: number) = g(x)\nlet g(x: number) = f(x)"
    assert load_error(AXIS, calls).code == "let-cycle"


@pytest.mark.parametrize(
    "name",
    ["sum", "count", "price", "item", "derive", "has", "within", "of", "step", "list", "any"],
)
def test_a_new_word_is_still_a_good_name(name):
    axis = product(AXIS, f"input {name}: N.m", f"rule a: motor.torque >= {name} and {name} > 0")
    assert axis.select({name: 3}).counts.valid == 1
