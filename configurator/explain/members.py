"""What a total is made of, and the printed rows that a `between` reads, for one part."""

from __future__ import annotations

import math
from typing import Generic, NamedTuple, TypeVar

from configurator.diagnostics.errors import listing
from configurator.evaluation.causes import Reader
from configurator.evaluation.grids import Grid
from configurator.evaluation.margins import deciding_clause, sides, slack
from configurator.evaluation.totals import terms
from configurator.explain.phrases import spoken
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.units import PLAIN, Unit, format_value

R = TypeVar("R", bound=Reader)
_MOST_NAMED = 3  # of a total's members, in a reason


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


def _quantity(term: e.Expr) -> e.Cell | None:
    """The cell that says how many of a collection's row there are, in that row's term."""
    chosen = term.children[0].children[0] if term.children else term
    quantity = chosen.children[0] if chosen.children else chosen
    return quantity if isinstance(quantity, e.Cell) else None


def _chosen(reader: R, term: e.Expr) -> Member[R] | None:
    quantity = _quantity(term)
    count = reader.value(quantity) if quantity else 0
    if not quantity or not count:
        return None
    value = term.children[0].children[1] if term.children else term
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


def collection_of(reader: Reader, total: e.LetRef) -> str:
    """The name of what a total runs over."""
    whole = joining(total)
    if isinstance(whole, e.Total):
        return whole.collection
    term = whole if isinstance(whole, e.LetRef) or not whole.children else whole.children[0]
    owner = reader.model.owner(cell.choice) if (cell := _quantity(term)) else None
    return owner.name if owner else "the collection"


def tightest(reader: R, total: e.LetRef, negated: bool) -> Member[R] | None:
    """The member that decides an `all` or an `any`: of those that agree with it, the extreme."""
    whole = reader.value(total)
    alike = [each for each in members(reader, total) if each.reader.value(each.value) == whole]
    alike = [each for each in alike if not _is_exempt(each)]
    worst = total.source.startswith("all") != negated
    return (min if worst else max)(alike, key=lambda each: _room(each, negated), default=None)


def _is_exempt(member: Member[R]) -> bool:
    """Whether the `when` of an `all` leaves a member out."""
    _, test, reader = member
    return e.operator_of(test) == "implies" and reader.value(test.children[0]) is False


def _room(member: Member[R], negated: bool) -> tuple[float, float]:
    """A member's margin; then its plain excess, for a temperature has no margin."""
    _, test, reader = member
    clause, inverted = deciding_clause(reader.program, test, reader.context)
    excess = 0.0
    if isinstance(clause, e.Comparison):
        has, sign, needs = sides(clause, negated != inverted)
        have, need = reader.value(has), reader.value(needs)
        if isinstance(have, float) and isinstance(need, float):
            excess = need - have if sign[0] == "<" else have - need
        else:
            excess = math.inf
    return float(slack(reader.program, test, reader.context, negated)), excess


def made_of(reader: Reader, value: e.Expr, unit: Unit | None) -> str:
    """A sum's largest members, the member that is the extreme, or the rows that were read."""
    if between := phrase(value, "between"):
        return f"from {rows_between(reader, between)}"
    total = phrase(value, "total")
    if total and e.operator_of(joining(total)) in ("min", "max"):
        whole = reader.value(total)
        found = (m.name for m in members(reader, total) if m.reader.value(m.value) == whole)
        return f"for {name}" if (name := next(found, "")) else ""
    sizes = [(float(m.reader.value(m.value) or 0), m) for m in _addends(reader, value)]
    largest = [m for size, m in sorted(sizes, key=lambda pair: -abs(pair[0])) if size]
    if len(largest) == 1:
        return f"for {largest[0].name}"
    texts = [f"{m.reader.spell(m.value, unit)} for {m.name}" for m in largest]
    return listing(texts, most=_MOST_NAMED)


def _addends(reader: R, value: e.Expr) -> list[Member[R]]:
    """The members of a `sum`, with whatever else is added to it."""
    whole = phrase(value, "total") or e.underlying(value)
    terms_ = whole.children if e.operator_of(whole) == "+" else (whole,)
    totals = [phrase(term, "total") for term in terms_]
    sums = [total if total and total.source.startswith("sum") else None for total in totals]
    found: list[Member[R]] = []
    for term, total in zip(terms_, sums, strict=True) if any(sums) else ():
        found += members(reader, total) if total else [_addend(reader, term)]
    return found


def _addend(reader: R, term: e.Expr) -> Member[R]:
    if isinstance(term, e.Cell):
        key = reader.model.choices[term.choice].keys[int(reader.context.rows[term.choice])]
        return Member(key, term, reader)
    return Member(spoken(reader.model, term), term, reader)


def rows_between(reader: Reader, between: e.LetRef) -> str:
    """The figures that a `between` is read from, as `2.1 kW at 720 rpm and 2.7 kW at 960 rpm`."""
    grid = Grid(between, reader.program, reader.context)
    cells, axes = grid.cells(), len(grid.axes())
    places = (", ".join(_printed(reader, x) for x in cell.children[-axes:]) for cell in cells)
    texts = (f"{_printed(reader, cell)} at {at}" for cell, at in zip(cells, places, strict=True))
    return ("; " if len(cells) > 2 else " and ").join(texts)


def row_read(reader: Reader, search: e.Search) -> str:
    """The row that an `at least` or an `at most` steps to, unless it is the very one sought."""
    bounds = [match for match in search.matches if match.mode != "equal"]
    if not bounds or not search.result or reader.value(search) is None:
        return ""
    index, sought = (
        reader.program.indexes[search],
        (reader.program.number[c](reader.context) for c in search.children),
    )
    row = index.rows(index.ranks(list(sought)))[0][0]
    cells = [(match, float(match.column.values[row])) for match in bounds]
    stepped = (
        format_value(cell, reader.unit(match.column.unit or PLAIN), 4)
        for match, cell in cells
        if math.isfinite(cell) and not equal(cell, float(reader.value(match.value) or 0))[0]
    )
    return listing(stepped)


def _printed(reader: Reader, cell: e.Expr) -> str:
    """A table's figure is quoted whole, unless it is converted."""
    converted = cell.unit and reader.unit(cell.unit) != cell.unit
    return reader.spell(cell, digits=4 if converted else 6)
