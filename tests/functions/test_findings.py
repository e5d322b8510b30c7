"""`check` sees through the functions. Each range is worked by hand."""

import pytest

from tests.authoring.drafts import findings


@pytest.mark.parametrize(
    ("declared", "value", "beyond", "within"),
    [
        ("number from 1 to 20", "ln(x)", "3", "2.9"),
        ("number from 1 to 999", "log10(x)", "3", "2.9"),
        ("number from 0 to 1", "exp(x)", "2.72", "2.71"),
        ("deg from 0 deg to 30 deg", "sin(x)", "0.51", "0.49"),
        ("deg from 0 deg to 170 deg", "sin(x)", "1.01", "0.99"),
        ("deg from 60 deg to 300 deg", "cos(x)", "0.51", "0.49"),
        ("deg from 0 deg to 45 deg", "tan(x)", "1.01", "0.99"),
        ("number from -5 to 0.5", "asin(x)", "31 deg", "29 deg"),
        ("number from 0.5 to 5", "acos(x)", "61 deg", "59 deg"),
        ("number", "atan(x)", "91 deg", "89 deg"),
        ("number from 21 to 27", "mod(x, 10)", "7.1", "6.9"),
        ("number", "mod(x, 10)", "10.1", "9.9"),
    ],
)
def test_a_limit_beyond_the_greatest_value_never_passes(declared, value, beyond, within):
    def codes(limit):
        rules = f"input x: {declared}\nchoose part one of 3, 4\nrule r: {value} > {limit}\n"
        return {finding.code for finding in findings(rules)}

    assert "never-passes" in codes(beyond)
    assert "never-passes" not in codes(within)
