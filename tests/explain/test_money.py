"""Money keeps its cents."""

import pytest

import configurator
from configurator import Quantity

PRICED = configurator.loads(
    """
input budget: USD above 0 USD
input count: integer = 1 from 1 fixed
choose pump from pumps
let total: USD = pump.price * count
rule cost: total <= budget
    hint "It costs {total}."
prefer low total
""",
    tables={"pumps": [{"pump": "A", "price (USD)": 1218.82}, {"pump": "B", "price (USD)": 1400.5}]},
)


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        (218.82, "USD", "218.82 USD"),
        (218.5, "EUR", "218.50 EUR"),
        (0.5, "USD", "0.50 USD"),
        (-1234567.891, "GBP", "-1234567.89 GBP"),
        (1150.0, "USD", "1150 USD"),
        (1.005, "USD", "1.01 USD"),
        (0.01234, "USD", "0.0123 USD"),
        (104.25, "USD/m", "104.25 USD/m"),
        (104.25, "m/USD", "104 m/USD"),
        (218.82, "N", "219 N"),
    ],
)
def test_an_amount(value, unit, shown):
    assert str(Quantity(value, unit)) == shown


def test_reasons_hints_conflicts_and_working():
    part = PRICED.explain("A", {"budget": 1000.1})
    assert part.reasons[0].message == "total 1218.82 USD is 22% over 1000.10 USD"
    assert part.reasons[0].hint == "It costs 1218.82 USD."
    steps = [step.numbers for step in part.working["cost"]]
    assert steps == ["1218.82 USD <= 1000.10 USD", "1218.82 USD × 1"]
    assert (
        "1218.82 USD is 22% over 1000.10 USD" in PRICED.select({"budget": 1000.1}).conflict.message
    )
    assert "1218.82 USD against 1400.50 USD" in PRICED.compare("A", "B", {"budget": 2000}).message
