"""Sines, their inverses, and the units of both. Each expected value is worked by hand."""

import pytest

import configurator
from configurator.diagnostics.errors import LoadError
from tests.functions.calling import headroom, product, reason, status


@pytest.mark.parametrize("one", ["x", "part / 3"])
@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("sin(ONE * 30 deg) == 0.5 and cos(ONE * 60 deg) == 0.5", "valid"),
        ("tan(ONE * 45 deg) == 1 and tan(ONE * -135 deg) == 1", "valid"),
        ("sin(ONE * 180 deg) == 0 and cos(ONE * 90 deg) == 0 and tan(ONE * 1 rev) == 0", "valid"),
        ("sin(ONE * 1000 rev) == 0 and cos(ONE * -270 deg) == 0", "valid"),
        ("sin(ONE * 1e-12 rad) == 1e-12 and sin(ONE * pi / 6) == 0.5", "valid"),
        ("cos(ONE * 89.9999 deg) > 0", "valid"),
        ("10 mm * cos(ONE * 60 deg) == 5 mm and 1 m / sin(ONE * 30 deg) == 2 m", "valid"),
        ("tan(ONE * 90 deg) > 0", "consult"),
        ("tan(ONE * -270 deg) > 0", "consult"),
        ("asin(ONE / 2) == 30 deg and acos(ONE / -2) == 120 deg and atan(ONE) == 45 deg", "valid"),
        ("acos(ONE * 1.0000000001) == 0 deg and asin(ONE * -1.0000000001) == -90 deg", "valid"),
        ("acos(ONE * 0.3 / (0.1 + 0.2)) == 0 deg", "valid"),
        ("acos(ONE * 1.00001) >= 0 deg", "consult"),
        ("asin(ONE * -2) <= 0 deg", "consult"),
    ],
)
def test_values(test, expected, one):
    assert status(test.replace("ONE", one)) == expected


def test_an_unknown_value_says_why():
    assert "`asin(part)` needs a number from -1 to 1" in reason("asin(part) < x * 1 deg")
    assert "`tan(part * 30 deg)` has no value at a right angle" in reason("tan(part * 30 deg) < x")


def test_an_inverse_is_shown_in_degrees():
    rules = "input x: number\nchoose part one of 3, 4\nlet slope = atan(x / part)\nreport slope"
    slope = configurator.loads(rules).validate("3", {"x": 3}).values["slope"]
    assert (slope.value, slope.unit) == (45, "deg")


@pytest.mark.parametrize(
    ("test", "words"),
    [
        ("sin(30) > x", "Write `sin(30 deg)`, or `sin(30 rad)` for radians."),
        ("cos(90 - 30) > x", "Write `cos((90 - 30) * 1 deg)`"),
        ("tan(x * 1 mm) > 1", "`tan` needs an angle, but `x * 1 mm` is length"),
        ("sin(x * 1 deg * 1 deg) > 1", "`sin` needs an angle"),
        ("sin(x * 1 rpm) > 1", "`sin` needs an angle"),
        ("atan(x * 1 mm) > 1 deg", "`atan` needs a plain number"),
        ("sin(1 deg, 2 deg) > x", "`sin` takes one angle."),
    ],
)
def test_a_wrong_argument_is_an_error(test, words):
    with pytest.raises(LoadError) as caught:
        product(test)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("test", "declared", "codes"),
    [
        ("sin(x) > 0", "number", ["unsaid-angle"]),
        ("sin(x * 1 deg) > 0 and sin(x * pi / 180) > 0 and cos(0) > 0", "number", []),
        ("sin(x / 2) > 0 and exp(0.3 * x) > part and x > 2 * asin(1 / part)", "deg", []),
        ("sin(x * 2 s) > 0", "rpm", []),
    ],
)
def test_only_an_angle_with_no_unit_gives_a_notice(test, declared, codes):
    assert [notice.code for notice in product(test, declared).select({"x": 1}).notices] == codes


@pytest.mark.parametrize(
    ("test", "x", "declared", "expected"),
    [
        ("sin(x) >= 0.5", 450, "deg", (390, 510)),
        ("cos(x) <= 0.5", 100, "deg", (60, 300)),
        ("sin(x) < 0.99999", 10, "deg", (-269.7, 89.74)),  # acos(0.99999) is 0.2562 deg
        ("tan(x) >= 1", 50, "deg", (45, 89.99)),
        ("asin(x) <= 30 deg", 0, "number", (-1, 0.5)),
        ("acos(x) <= 120 deg", 0, "number", (-0.5, 1)),
        ("atan(x) <= 45 deg", 0, "number", (None, 1)),
    ],
)
def test_headroom(test, x, declared, expected):
    assert headroom(test, x, declared) == expected
