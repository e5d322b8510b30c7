"""`item` and `price` statements: the bill of materials, its sum, and the part's price."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from configurator.language.checking.cents import in_whole_cents, to_cents
from configurator.language.checking.expressions import totals
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.types import (
    describe,
    label,
    leading,
    need_boolean,
    need_number,
    unify,
    unit_in,
)
from configurator.language.checking.scope import Scope, site
from configurator.language.checking.statements.templates import item_template
from configurator.language.checking.unrolling import Unroller
from configurator.language.model import expressions as e
from configurator.language.model.statements import Collection, Field, Item
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN


class Line(NamedTuple):
    """An `item` as written. One that reads a collection stands for a line for each member."""

    item: Item
    collection: str | None


def line_of(statement: Node, checker: Checker) -> Line:
    """A checked `item` statement."""
    scope = checker.scope
    template = item_template(statement.parts[0], checker)
    over = _collection_read(template, statement, scope)
    clauses = {kind: statement.find(kind) for kind in ("item_quantity", "item_price", "when")}
    with checker.inside(over):
        values = {k: checker.value(node.parts[0]) for k, node in clauses.items() if node}
    one = e.Constant(1.0, kind="number", unit=PLAIN, source="1", place=statement.place)
    quantity = need_number(values.get("item_quantity", one), "`quantity`", scope)
    if unit_in(quantity).dimension.powers:
        message = f"A quantity is a plain number, but this is {describe(quantity)}."
        counted = code(f"{quantity.source} / 1 {unit_in(quantity).symbol}")
        raise mistake("unit-mismatch", message, f"Say what is counted: {counted}.", quantity.place)
    price = _need_money(values["item_price"], scope) if "item_price" in values else None
    when = need_boolean(values["when"], "`when`", scope) if "when" in values else None
    return Line(Item(template, statement.label, quantity, price, when, statement.place), over)


def _collection_read(
    template: Sequence[str | Field | e.Expr], statement: Node, scope: Scope
) -> str | None:
    read = {scope.choices[part.choice].name for part in template if isinstance(part, Field)}
    read &= scope.collections.keys()
    for part in template:
        read |= scope.members_in(part) if isinstance(part, e.Expr) else set()
    if len(read) > 1 or not read <= scope.collections.keys():
        message = "An `item` gives a line for each member of one collection, and no more."
        help = "Write an `item` for each collection. A list input goes in a total."
        raise mistake("bad-template", message, help, statement.parts[0].place)
    return min(read, default=None)


def _need_money(value: e.Expr, scope: Scope) -> e.Expr:
    value = need_number(value, "A price", scope)
    dimension = unit_in(value).dimension
    if dimension.powers and not dimension.name.startswith("money"):
        message = f"A price is an amount of money, but this is {describe(value)}."
        help = "Give it a currency, as in `12.50 USD`. Multiply a rate by its length or weight."
        raise mistake("unit-mismatch", message, help, value.place, label(value))
    return value


def bill_of(lines: Sequence[Line], scope: Scope) -> e.Expr | None:
    """The sum of the lines, if each has a price."""
    prices = [line.item.price for line in lines if line.item.price]
    if not lines or len(prices) < len(lines):
        return None
    prices = unify(prices, "add", prices[-1].place, scope)
    terms = tuple(_cost(line, price, scope) for line, price in zip(lines, prices, strict=True))
    unit, source = leading(prices).unit, " + ".join(term.source for term in terms)
    if len(terms) == 1:
        return terms[0]
    return e.Call("+", terms, kind="number", unit=unit, source=source, place=terms[0].place)


def _cost(line: Line, price: e.Expr, scope: Scope) -> e.Expr:
    """What a line adds to the bill. One that is not ordered adds nothing, priced or not."""
    item, at = line.item, site(price)
    cost, counts = price, item.when
    if not (isinstance(item.quantity, e.Constant) and item.quantity.value == 1):
        at["source"] = f"{_factor(item.quantity)} * {_factor(price)}"
        cost = e.Call("*", (item.quantity, price), kind="number", unit=price.unit, **at)
        zero = e.Constant(0.0, kind="number", unit=PLAIN, source="0", place=price.place)
        some = e.Comparison("!=", item.quantity, zero, kind="boolean", unit=None, **at)
        counts = totals.both(counts, some)
    exact = in_whole_cents(cost, scope)
    cost = cost if exact or line.collection else to_cents(cost)
    cost = totals.unless_left_out(counts, cost, "+") if counts else cost
    if line.collection is None:
        return cost
    at["source"] = f"sum({at['source']})"
    total = replace(totals.joined("+", line.collection, cost, scope, at), cents=not exact)
    return e.LetRef(at["source"], total, "total", kind="number", unit=total.unit, **at)


def _factor(value: e.Expr) -> str:
    return f"({value.source})" if e.operator_of(value) in ("+", "if") else value.source


def price_of(statement: Node, checker: Checker) -> e.Expr:
    """A checked `price` statement."""
    price = _need_money(checker.value(statement.parts[0]), checker.scope)
    return price if in_whole_cents(price, checker.scope) else to_cents(price)


def items_of(
    lines: Sequence[Line], finish: Callable[[e.Expr], e.Expr], unroll: Unroller, scope: Scope
) -> Iterator[Item]:
    """The lines of the bill, with one for each member where a collection is read."""
    for item, name in lines:
        item = _rewritten(item, finish)
        if name is None:
            yield item
            continue
        collection = scope.collections[name]
        yield from (
            _for_member(item, collection, row, unroll, scope)
            for row in range(len(collection.choices))
        )


def _for_member(
    item: Item, collection: Collection, row: int, unroll: Unroller, scope: Scope
) -> Item:
    own, stand_in = (
        _rewritten(item, lambda part: unroll.member(part, collection, row)),
        scope.positions[collection.name],
    )
    template = tuple(
        part.texts[row] if isinstance(part, Field) and part.choice == stand_in else part
        for part in own.template
    )
    chosen = scope.is_chosen(collection.choices[row], site(own.quantity))
    when = totals.both(chosen, own.when) if own.when else chosen
    quantity = unroll.repeated(own.quantity, collection, row)
    return replace(own, template=template, quantity=quantity, when=when)


def _rewritten(item: Item, change: Callable[[e.Expr], e.Expr]) -> Item:
    template = each(lambda part: change(part) if isinstance(part, e.Expr) else part, item.template)
    price, when = item.price and change(item.price), item.when and change(item.when)
    return Item(tuple(template), item.label, change(item.quantity), price, when, item.place)
