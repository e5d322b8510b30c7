"""Prices and bills of materials."""

import json
from decimal import Decimal

import pytest

from configurator import LoadError, Quantity, Quote
from tests.api.guides import EXTRAS, RACK, load_error, numbers, product

ITEMS = 'item "{supply}" "Supply" at supply.price\nitem "{cards}" "Card" at cards.price'


def usd(value):
    return {"value": value, "unit": "USD"}


def test_a_part_has_its_price_and_its_lines():
    part = product(RACK, ITEMS).validate("P2-AO4+2xDI16").to_dict()
    assert part["price"] == usd(589.02)
    assert part["items"] == [
        {"item": "P2", "label": "Supply", "quantity": 1, "price": usd(120.10)},
        {"item": "DI16", "label": "Card", "quantity": 2, "price": usd(109.41)},
        {"item": "AO4", "label": "Card", "quantity": 1, "price": usd(250.10)},
    ]


def test_a_product_without_prices_has_no_such_fields():
    verdict = product(RACK).validate("P1-")
    assert (verdict.price, verdict.items) == (None, ())
    assert not {"price", "items"} & {*verdict.to_dict(), *verdict.quote().to_dict()}


def test_every_bill_is_the_decimal_sum_of_its_lines():
    for part in product(RACK, ITEMS).parts():
        lines = sum(line.quantity * Decimal(str(line.price.value)) for line in part.items)
        assert Decimal(str(part.price.value)) == lines


@pytest.mark.parametrize(
    ("statements", "price"),
    [
        ('item "a" at 0.1 USD\nitem "b" at 0.2 USD', 0.3),
        ('item "screw" quantity 1000 at 0.035 USD', 35),
        ('item "a" at 1.005 USD\nitem "b" at 2.675 USD', 3.69),
        ('item "rail" at 455 mm * 123 USD/m', 55.97),
        ('item "a" at 19.99 USD\nprice bill * 85%', 16.99),
        ("price 98765432.104 USD", 98765432.10),
        ('item "{cards}" quantity 3 at cards.points * 0.0001 USD', 0.01),
    ],
)
def test_lines_and_prices_are_rounded_to_the_cent(statements, price):
    assert product(RACK, statements).validate("P1-2xDI16").price == Quantity(price, "USD")


def test_a_cap_is_held_against_the_price_that_is_shown():
    rack = product(RACK, ITEMS, "price bill * 90%", "rule budget: price <= 170.47 USD")
    assert rack.validate("P1-DI16").price.value == 170.47  # 170.469
    assert numbers(rack.select().valid) == ["P1-", "P1-DI16", "P2-"]


@pytest.mark.parametrize("way", ["low", "high"])
def test_an_unknown_price_is_null_and_ranks_last(way):
    kit = product(EXTRAS, 'item "{extras}" at extras.price', f"prefer {way} price")
    parts = list(kit.select({"supply": "P1"}).valid)
    known = [part.price.value for part in parts[:4]]
    assert known == sorted([0, 5, 20.05, 25.05], reverse=way == "high")
    assert [part.to_dict()["price"] for part in parts[4:]] == [None] * 4
    assert parts[4].to_dict()["items"][0] == {
        "item": "fan",
        "label": "",
        "quantity": 1,
        "price": None,
    }


def test_a_line_that_may_be_needed_stays_on_the_bill():
    rack = product(
        RACK,
        "input cable: m optional",
        'item "{supply}" at supply.price',
        'item "CABLE-{cable}" quantity 2 at 4 USD when cable > 1 m',
    )
    assert [line.item for line in rack.validate("P1-", {"cable": 1}).items] == ["P1"]
    assert rack.validate("P1-", {"cable": 2.125}).items[1].item == "CABLE-2.125 m"
    unsure = rack.validate("P1-")
    assert (unsure.price, unsure.items[1].quantity) == (None, None)
    assert rack.decode("P1-").price is None


def test_items_without_prices_give_a_bill_of_materials_alone():
    verdict = product(RACK, 'item "{cards.code}"').validate("P1-DI32")
    assert [line.item for line in verdict.items] == ["B"]
    assert "price" not in verdict.to_dict()
    assert load_error(RACK, 'item "x"', "prefer low price").code == "unknown-name"


def test_a_declared_name_hides_the_price():
    rack = product(RACK, ITEMS, "input price: USD", "rule a: price > 500 USD")
    verdict = rack.validate("P1-", {"price": 600})
    assert (verdict.status, verdict.price.value) == ("valid", 80)


def test_a_price_is_money():
    assert load_error(RACK, "price 3 kg").code == "unit-mismatch"


def test_a_quote_keeps_the_price_and_tells_when_it_moves():
    rack = product(RACK, ITEMS)
    quote = Quote.from_json(rack.validate("P1-2xDI16", {"cards": "2xDI16"}).quote().to_json())
    assert (quote.price.value, [line.quantity for line in quote.items]) == (298.82, [1, 2])
    assert rack.replay(quote).to_dict()["price_changed"] is False
    dearer = product(RACK, ITEMS, "price bill + 1 USD").replay(quote)
    assert (bool(dearer), dearer.price_changed, dearer.verdict_changed) == (True, True, False)


@pytest.mark.parametrize("edit", [{"price": 3}, {"price": usd("3")}, {"items": [{"item": "a"}]}])
def test_a_damaged_price_in_a_quote_is_refused(edit):
    fields = product(RACK, ITEMS).validate("P1-").quote().to_dict() | edit
    with pytest.raises(LoadError, match="This is not a quote"):
        Quote.from_json(json.dumps(fields))
