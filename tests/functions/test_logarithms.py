"""Logarithms and exponentials. Each expected value is worked by hand."""

import pytest

from configurator.diagnostics.errors import LoadError
from tests.functions.calling import headroom, product, reason, status


def test_ln():
    assert status("ln(2) == 0.69314718056 and ln(part) == 1.09861228867") == "valid"
    assert status("ln(part / 3 * (0.1 + 0.2) / 0.3) == 0") == "valid"
    assert status("ln(part - 3) < 5") == status("ln(-x) < 5") == "consult"
    assert "`ln(part - 3)` needs a number above zero" in reason("ln(part - 3) < x")
    assert headroom("ln(x) <= part and ln(x) >= 1", 5) == (2.719, 20.08)  # e, and e^3 = 20.0855
    with pytest.raises(LoadError, match="`ln` needs a plain number, but `x` is length"):
        product("ln(x) > 1", "mm")


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("log10(1000) == part and log10(x) == 0 and log10(2 W / 20 mW) == 2", "valid"),
        ("exp(x) == 2.71828182846 and exp(part - 3) == 1 and exp(ln(part)) == 3", "valid"),
        ("exp(0.5 * 180 deg) == 4.81047738097", "valid"),  # e^(pi/2)
        ("log10(part - 3) < 0", "consult"),
        ("log10(-x) < 0", "consult"),
        ("exp(1000 * x) > 0", "consult"),
        ("exp(1000 * part) > 0", "consult"),
    ],
)
def test_log10_and_exp(test, expected):
    assert status(test) == expected


def test_headroom():
    assert headroom("log10(x) <= part", 5)[1] == 1000
    assert headroom("exp(x) - x <= part", 0) == (-2.947, 1.505)  # the roots are -2.9475 and 1.5052
    assert headroom("exp(0.5 * x) >= part", "180 deg", "deg to 360 deg") == (125.9, 360)  # 2 ln 3
