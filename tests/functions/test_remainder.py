"""`mod`. Each expected value is worked by hand."""

import pytest

from configurator.diagnostics.errors import LoadError
from tests.functions.calling import headroom, product, reason, status


@pytest.mark.parametrize("one", ["x", "part / 3"])
@pytest.mark.parametrize(
    ("a", "b", "rest"),
    [
        *(("7", "3", "1"), ("-7", "3", "2"), ("7", "-3", "-2"), ("-7", "-3", "-1")),
        *(("0.3", "0.1", "0"), ("-0.3", "0.1", "0"), ("0.9", "-0.3", "0"), ("0", "5", "0")),
        *(("30 mm", "10 mm", "0"), ("3 in", "12.7 mm", "0 mm"), ("1 in", "10 mm", "5.4 mm")),
        *(("-30 deg", "1 rev", "330 deg"), ("12345678901", "2", "1")),
    ],
)
def test_values(a, b, rest, one):
    assert status(f"mod({one} * {a}, {b}) == {rest}") == "valid"


def test_a_divisor_of_zero_gives_unknown():
    assert status("mod(5, part - 3) == 0") == status("mod(part, x - 1) == 0") == "consult"
    assert "`mod(x, part - 3)` divides by zero" in reason("mod(x, part - 3) == 0")


def test_both_values_measure_one_thing():
    with pytest.raises(LoadError, match="must measure the same thing"):
        product("mod(x, 2 kg) == 0", "mm")


def test_headroom():
    assert headroom("mod(x, 10) <= part", 41) == (40, 43)
    assert headroom("mod(x, 10) >= part", 45) == (43, 49.99)
    assert headroom("mod(100, x) <= 4", 32.5) == (32, 33.33)  # 100 - 3x is from 4 down to 0
