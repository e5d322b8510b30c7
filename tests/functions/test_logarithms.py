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
