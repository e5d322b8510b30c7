"""A part's price, and its bill of materials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal

from configurator.api.parts import Part, located
from configurator.explain.records import LineItem, Quantity
from configurator.present.blocks import Bill, BillLine, Block, Line, Section, Span
from configurator.units import format_number
from configurator.units.money import counts_money

_CENT, _EXACT = Decimal("0.01"), Context(prec=700, rounding=ROUND_HALF_UP)


def money(amount: Quantity | None) -> str:
    """With its cents always, so that a column of prices lines up. Unknown is never 0."""
    if amount is None or not isinstance(amount.value, float | int):
        return "unknown"
    whole_cents = round(amount.value, 2) == amount.value and abs(amount.value) < 1e13
    if whole_cents and counts_money(amount.unit):
        return f"{amount.value:,.2f} {amount.unit}"
    return f"{amount:12}"


def price_of(part: Part) -> str:
    """The price as it is shown; nothing if the product has no prices."""
    return "" if located(part)[0].price is None else money(part.price)


def section(part: Part) -> Iterator[Section]:
    """What to order and what it comes to, where the product says."""
    items, price = part.items, price_of(part)
    if items or price:
        yield Section("bill", ["Bill of materials"] if items else (), _bill(part, items, price))


def _bill(part: Part, items: Sequence[LineItem], price: str) -> Iterator[Block]:
    if items:
        priced = bool(price) or any(item.price for item in items)
        amounts = [_amount(item) for item in items]
        lines = [_line(*each, priced) for each in zip(items, amounts, strict=True)]
        total = money(_sum(amounts)) if priced else ""
        yield Bill(lines, "" if total == price else total)
    if price:
        tone = "" if part.price else "unknown"
        yield Line(["Price: ", Span(price, "value", tone)], "price")


def _line(item: LineItem, amount: Quantity | None, priced: bool) -> BillLine:
    quantity = "unknown" if item.quantity is None else format_number(item.quantity, 9)
    each, total = (money(item.price), money(amount)) if priced else ("", "")
    return BillLine(item.item, item.label, quantity, each, total)


def _amount(item: LineItem) -> Quantity | None:
    if item.quantity is None or item.price is None:
        return None
    exact = _EXACT.multiply(Decimal(str(item.quantity)), Decimal(str(item.price.value)))
    return Quantity(float(_EXACT.quantize(exact, _CENT)), item.price.unit)


def _sum(amounts: list[Quantity | None]) -> Quantity | None:
    known = [amount for amount in amounts if amount]
    if len(known) < len(amounts) or len({amount.unit for amount in known}) > 1:
        return None
    return Quantity(float(sum(Decimal(str(amount.value)) for amount in known)), known[0].unit)
