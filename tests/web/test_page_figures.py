"""The page and the library write money and the ends of a headroom alike."""

import pytest

from configurator import Quantity
from configurator.explain.caveats import inward
from configurator.units.definitions import UNITS
from configurator.units.money import counts_money
from tests.present.products import HOIST
from tests.web.serving import serving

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


@pytest.fixture(scope="module")
def site(browser):
    with serving(HOIST) as address:
        yield address


def on_the_page(page, site, function, calls):
    page.goto(site)
    script = """async ([name, calls]) => {
      const format = await import("./static/format.js");
      return calls.map((call) => format[name](...call));
    }"""
    return page.evaluate(script, [function, calls])


def test_money_keeps_its_cents(page, site):
    currencies = [(12345.67, name, f"12345.67 {name}") for name in UNITS if counts_money(name)]
    cases = [(Quantity(value, unit), text) for value, unit, text in AMOUNTS + currencies]
    written = on_the_page(page, site, "quantity", [[each.to_dict()] for each, _ in cases])
    assert written == [f"{each:4}" for each, _ in cases] == [text for _, text in cases]


def test_the_page_rounds_an_end_inward(page, site):
    calls = [[{"value": end, "unit": unit}, {"value": now}, up] for end, unit, now, up, _ in ENDS]
    assert on_the_page(page, site, "inward", calls) == [text for *_, text in ENDS]


@pytest.mark.parametrize(("end", "unit", "now", "upper", "text"), ENDS)
def test_the_library_rounds_an_end_inward(end, unit, now, upper, text):
    assert inward(Quantity(end, unit), Quantity(now, unit), 6, upper=upper) == text
