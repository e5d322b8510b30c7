"""One part's bill of materials."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.evaluation.context import Configuration
from configurator.explain.narrator import Narrator
from configurator.explain.records import LineItem, Quantity
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Field, Item


def money(narrator: Narrator, amount: Expr | None) -> Quantity | None:
    """An amount, or None if it is unknown."""
    found = amount and narrator.quantity(amount)
    return found if found and found.value is not None else None


def line_items(narrator: Narrator, rows: Configuration) -> Iterator[LineItem]:
    """A line that may or may not be needed stays on the bill, with an unknown quantity."""
    for item in narrator.model.items:
        needed = narrator.value(item.when) if item.when else True
        if needed is False or (count := narrator.quantity(item.quantity).value) == 0:
            continue
        quantity = float(count) if needed and count is not None else None
        whole = int(quantity) if quantity and quantity.is_integer() else quantity
        yield LineItem(_name(narrator, item, rows), item.label, whole, money(narrator, item.price))


def _name(narrator: Narrator, item: Item, rows: Configuration) -> str:
    parts = (p.texts[rows[p.choice]] if isinstance(p, Field) else p for p in item.template)
    return narrator.say(tuple(parts), digits=12)
