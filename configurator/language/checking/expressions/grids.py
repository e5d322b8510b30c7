"""`lookup(…, speed: between n)`: straight lines between a table's rows, in one or two columns.

It is written out as plain lookups of the neighbouring rows and the arithmetic between them, so
every later pass handles it as it stands. In two columns this is bilinear interpolation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from configurator.catalog import Column
from configurator.language.checking.scope import site
from configurator.language.model import expressions as e
from configurator.units import PLAIN, Unit


class _Axis(NamedTuple):
    """A value, and the printed ones on either side. On a printed point the two are the same."""

    match: e.Match
    below: e.Expr
    above: e.Expr


def interpolated(search: e.Search, across: Sequence[e.Match]) -> e.Expr:
    """`search` has the other matches, and `across` those that say `between`."""
    search = replace(search, matches=tuple(_settled(search, match) for match in search.matches))
    axes = [
        _Axis(match, *(_neighbour(search, match, side, match.column) for side in (False, True)))
        for match in across
    ]
    name, value = search.result.name if search.result else "", _blend(search, axes)
    for match in across:
        value = _on_one_curve(search, match, value)
    return e.LetRef(name, value, "between", kind="number", unit=value.unit, **site(search))


def _cell(search: e.Search, result: Column, *more: e.Match) -> e.Search:
    matches = (*search.matches, *more)
    return replace(search, result=result, matches=matches, kind="number", unit=result.unit)


def _settled(search: e.Search, match: e.Match) -> e.Match:
    """A bound picks its row first, and the line runs among the rows that share that figure."""
    if match.mode == "equal":
        return match
    return replace(match, mode="equal", value=_cell(search, match.column))


def _neighbour(search: e.Search, match: e.Match, above: bool, result: Column) -> e.Expr:
    return _cell(search, result, replace(match, mode="at least" if above else "at most"))


def _blend(search: e.Search, axes: Sequence[_Axis]) -> e.Expr:
    if not axes:
        return search
    (match, below, above), *rest = axes
    low, high = (
        _blend(replace(search, matches=(*search.matches, e.Match(match.column, "equal", x))), rest)
        for x in (below, above)
    )
    unit, at = search.unit, site(search)

    def call(name: str, unit: Unit | None, *operands: e.Expr) -> e.Expr:
        return e.Call(name, operands, kind="number", unit=unit, **at)

    def minus(left: e.Expr, right: e.Expr) -> e.Expr:
        return call("+", left.unit, left, call("neg", right.unit, right))

    share = call("/", PLAIN, minus(match.value, below), minus(above, below))
    line = call("+", unit, low, call("*", unit, minus(high, low), share))
    printed = e.Comparison("==", below, above, kind="boolean", unit=None, **at)
    return e.Conditional("if", (printed, low, line), kind="number", unit=unit, **at)


def _on_one_curve(search: e.Search, match: e.Match, value: e.Expr) -> e.Expr:
    """No line runs from a part's own row to a row that matches it by a `*`."""
    wild = [each.column.wild for each in search.matches if each.column.wild is not None]
    if not wild:
        return value
    stars = replace(match.column, unit=PLAIN, values=np.sum(wild, axis=0, dtype=float))
    ends = (_neighbour(search, match, side, stars) for side in (False, True))
    at = site(search)
    alike = e.Comparison("==", *ends, kind="boolean", unit=None, **at)
    why = f"{search.table.name} has no rows of its own for this on both sides"
    unknown = e.Constant(None, why, kind="number", unit=value.unit, **at)
    return e.Conditional("if", (alike, value, unknown), kind="number", unit=value.unit, **at)
