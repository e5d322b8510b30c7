"""A view, and so the page, keeps money's cents and rounds the ends of a headroom inward."""

import pytest

from configurator import Quantity, loads
from configurator.present.figures import inward
from configurator.present.paragraphs import Labels
from configurator.units.definitions import UNITS
from configurator.units.money import counts_money

AMOUNTS = [
    (218.82, "USD", "218.82 USD"),
    (218.5, "USD", "218.50 USD"),
    (1150.0, "EUR", "1150 EUR"),
    (1234567.894, "GBP", "1234567.89 GBP"),
    (-12345.67, "USD", "-12345.67 USD"),
    (0.125, "USD", "0.125 USD"),
    (104.25, "€/m", "104.25 €/m"),
    (12345.67, "m/USD", "12346 m/USD"),
    (12345.67, "VDC", "12346 VDC"),
]
# An end, its unit, the present value, whether it is the upper end, and how it is written.
ENDS = [
    (2.9999999, "mm", 2.0, True, "2.99999 mm"),
    (1.0000001, "mm", 2.0, False, "1.00001 mm"),
    (-1.0000001, "mm", -2.0, True, "-1.00001 mm"),
    (2.2499999999999996, "in", 2.0, True, "2.25 in"),
    (5.0000001, "mm", 5.00000015, False, "5.0000001 mm"),
    (5.0000002, "mm", 5.00000015, True, "5.0000002 mm"),
    (12345.678, "USD", 100.0, True, "12345.67 USD"),
    (0.0, "mm", 2.0, False, "0 mm"),
]


def test_money_keeps_its_cents():
    labels = Labels(loads('choose size one of "S"').describe())
    currencies = [(12345.67, name, f"12345.67 {name}") for name in UNITS if counts_money(name)]
    for value, unit, text in AMOUNTS + currencies:
        assert labels.reported({"price": Quantity(value, unit)})[0].value == text
        assert f"{Quantity(value, unit):4}" == text


@pytest.mark.parametrize(("end", "unit", "now", "upper", "text"), ENDS)
def test_an_end_is_rounded_inward(end, unit, now, upper, text):
    assert inward(Quantity(end, unit), Quantity(now, unit), 6, upper=upper) == text
