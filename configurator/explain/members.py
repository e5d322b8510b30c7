"""What a total is made of, and the printed rows that a `between` reads, for one part."""

from __future__ import annotations

from typing import Generic, NamedTuple, TypeVar

from configurator.evaluation.causes import Reader
from configurator.evaluation.totals import terms
from configurator.language.model import expressions as e

R = TypeVar("R", bound=Reader)


class Member(NamedTuple, Generic[R]):
    """One member that counts in a total."""

    name: str  # `row 2`, or `2 × DI16`
    value: e.Expr
    reader: R  # in which `value` is this member's


def phrase(node: e.Expr, form: str) -> e.LetRef | None:
    """The phrase of some form that a value is, through the `let`s that name it."""
    while isinstance(node, e.LetRef):
        if node.form == form:
            return node
        node = node.value
    return None


def joining(total: e.LetRef) -> e.Expr:
    """The operation that joins a total's members. `min` and `max` first ask if there are any."""
    return total.value.children[1] if isinstance(total.value, e.Conditional) else total.value


def members(reader: R, total: e.LetRef) -> list[Member[R]]:
    """The members that count, in the order of the rows."""
    whole = joining(total)
    if isinstance(whole, e.Total):
        rows = enumerate(terms(whole, reader.context), 1)
        found = [Member(f"row {row}", term, reader.within(inner)) for row, (term, inner) in rows]
    else:
        each = [whole] if isinstance(whole, e.LetRef) else whole.children
        found = [member for term in each if (member := _chosen(reader, term))]
    counted = (member._replace(value=v) for member in found if (v := _counted(member)))
    return list(counted)


def _chosen(reader: R, term: e.Expr) -> Member[R] | None:
    quantity, value = (term, term) if not term.children else term.children[0].children[:2]
    quantity = quantity.children[0] if quantity.children else quantity
    count = reader.value(quantity)
    if not count or not isinstance(quantity, e.Cell):
        return None
    key = reader.model.choices[quantity.choice].member or ""
    return Member(key if count == 1 else f"{count:g} × {key}", value, reader)


def _counted(member: Member[R]) -> e.Expr | None:
    """A member's value, unless the total's `when` leaves it out."""
    value = member.value
    inner = value.children[1] if e.operator_of(value) == "*" else value
    if not isinstance(inner, e.Conditional):
        return value
    when, own, neutral = inner.operands
    if not (isinstance(neutral, e.Constant) and neutral.why):
        return value
    counts = member.reader.value(when)
    return None if counts is False else own if counts and inner is value else value


def rows_between(reader: Reader, between: e.LetRef, digits: int = 4) -> str:
    """The figures that a `between` is read from, as `2.1 kW at 720 rpm and 2.7 kW at 960 rpm`."""
    cells: dict[e.Search, None] = {}
    waiting = [between.value]
    while waiting:
        node = waiting.pop()
        if isinstance(node, e.Conditional):
            test = reader.value(node.operands[0])
            waiting += [] if test is None else [node.operands[1 if test else 2]]
        elif isinstance(node, e.Search):
            cells[node] = None
        elif e.operator_of(node) != "/":  # the share of the way reads no figure
            waiting += reversed(node.children)
    joint = "; " if len(cells) > 2 else " and "
    return joint.join(_printed(reader, cell, digits) for cell in cells)


def _printed(reader: Reader, cell: e.Search, digits: int) -> str:
    found = (
        m.value
        for m in cell.matches
        if isinstance(m.value, e.Search) and m.value.result is m.column
    )
    at = ", ".join(reader.spell(value, digits=6) for value in found)
    return f"{reader.spell(cell, digits=max(digits, 6))} at {at}"
