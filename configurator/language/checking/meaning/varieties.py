"""AC against DC, and gauge against absolute: values of one size that are not the same thing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

import numpy as np

from configurator.catalog import Cells, Column
from configurator.language.checking.scope import Scope, Site, site
from configurator.language.model import expressions as e
from configurator.language.problems import code
from configurator.units import PLAIN, VARIETIES

_NAMES = (e.ANY_VARIETY, *VARIETIES[1:])
_OPPOSITE = {"AC": "DC", "DC": "AC", "gauge": "absolute", "absolute": "gauge"}
_ATMOSPHERE = (60_000.0, 110_000.0)  # Pa: a pressure that is added to turn one into the other


def _column_varieties(column: Column) -> set[str]:
    if column.varieties is not None:
        return {_NAMES[number] for number in np.unique(column.varieties).tolist()}
    return {(column.unit or PLAIN).variety or e.ANY_VARIETY}


def carried(value: e.Expr, scope: Scope) -> set[str]:
    """The varieties that a number may have, through scaling and the like."""
    if value not in scope.varieties:
        scope.varieties[value] = _carried(value, scope) - {e.ANY_VARIETY}
    return scope.varieties[value]


def _carried(value: e.Expr, scope: Scope) -> set[str]:
    unit = value.unit or PLAIN
    if not unit.dimension.powers:
        return set()
    if origin := scope.origin(value):
        return _column_varieties(origin[1]) | ({unit.variety} - {""})
    if not value.children or (scope.is_typed(value) and unit.variety):
        return {unit.variety} - {""}
    operands = value.children[2::2] if isinstance(value, e.Interpolation) else value.children
    alike = [carried(o, scope) for o in operands if (o.unit or PLAIN).dimension == unit.dimension]
    if e.operator_of(value) == "+" and (sum(map(bool, alike)) > 1 or _converts(value)):
        return set()
    return set().union(*alike)


def _converts(total: e.Expr) -> bool:
    """Whether a sum may add the atmosphere to a pressure, or take it away."""
    terms = [t.children[0] if e.operator_of(t) == "neg" else t for t in total.children]
    sizes = [t.value for t in map(e.underlying, terms) if isinstance(t, e.Constant)]
    low, high = _ATMOSPHERE
    return not sizes or any(isinstance(size, float) and low <= size <= high for size in sizes)


def _names_of(column: Column, wild: bool = False) -> Column:
    """A column's varieties as a column of text."""
    own = VARIETIES.index((column.unit or PLAIN).variety)
    numbers = np.full(len(column.texts), own) if column.varieties is None else column.varieties
    texts = Cells.of([_NAMES[number] for number in numbers.tolist()])
    stars = numbers == 0 if wild else None
    if stars is not None and column.wild is not None:
        stars |= column.wild
    return Column(column.name, "text", None, True, np.full(len(texts), np.nan), texts, stars)


def _text(name: str, at: Site) -> e.Expr:
    return e.Constant(name, kind="text", unit=None, source=f'"{name}"', place=at["place"])


def _variety(value: e.Expr, scope: Scope) -> e.Expr | None:
    """Which variety a value is, as text, if it is as someone wrote it."""
    at, inner, declared = site(value), e.underlying(value), (value.unit or PLAIN).variety
    if isinstance(inner, e.Cell) and carried(inner, scope):
        return replace(inner, column=_names_of(inner.column), kind="text", unit=None, **at)
    if isinstance(inner, e.Search) and inner.result and carried(inner, scope):
        return replace(inner, result=_names_of(inner.result), kind="text", unit=None, **at)
    own = (inner.unit or PLAIN).variety if e.is_stated(inner) else ""
    if own or (declared and scope.is_typed(value)):
        return _text(own or declared, at)
    if isinstance(inner, e.InputRef):
        return replace(inner, variety=True, kind="text", unit=None, **at)
    if e.operator_of(inner) == "if" and carried(inner, scope):
        test, *branches = inner.children
        names = [_variety(branch, scope) or _text(e.ANY_VARIETY, at) for branch in branches]
        return e.Conditional("if", (test, *names), kind="text", unit=None, **at)
    return None


def _can_clash(left: e.Expr, right: e.Expr, scope: Scope) -> bool:
    """An input that declares no variety may be typed with either."""
    for one, other in permutations((left, right)):
        ours, theirs, typed = carried(one, scope), carried(other, scope), e.underlying(other)
        if ours and not theirs and isinstance(typed, e.InputRef):
            scope.compared.setdefault(typed.key, set()).update(ours)
            return True
        if any(_OPPOSITE[name] in theirs for name in ours):
            return True
    return False


def _logic(word: str, operands: Sequence[e.Expr], at: Site) -> e.Expr:
    return e.Logic(word, tuple(operands), kind="boolean", unit=None, **at)


def _alike(one: e.Expr, other: e.Expr, at: Site) -> e.Expr:
    unsaid = _text(e.ANY_VARIETY, at)
    pairs = [(one, other), *((s, unsaid) for s in (one, other) if not isinstance(s, e.Constant))]
    tests = [e.Comparison("==", *pair, kind="boolean", unit=None, **at) for pair in pairs]
    return tests[0] if len(tests) == 1 else _logic("or", tests, at)


def heeding_varieties(test: e.Comparison, scope: Scope, sides: Sequence[e.Expr] = ()) -> e.Expr:
    """A comparison in which 24 VAC is not 24 VDC, and neither is above the other."""
    (left, right), at = sides or test.children, site(test)
    if not _can_clash(left, right, scope):
        return test
    one, other = _variety(left, scope), _variety(right, scope)
    if one is None or other is None:
        notice_mixed([left, right], scope)
        return test
    alike = _alike(one, other, at)
    names = sorted(carried(left, scope) | carried(right, scope))
    if carried(left, scope) and carried(left, scope).isdisjoint(carried(right, scope)):
        notice_mixed([left, right], scope, "so they never match")
    if test.operator == "==" and names[0].isupper():
        return _logic("and", [alike, test], at)
    if test.operator == "!=" and names[0].isupper():
        return _logic("or", [test, _logic("not", [alike], at)], at)
    first, second = sorted((names[0], _OPPOSITE[names[0]]))
    why = f"{code(test.source)} would mix {first} and {second}"
    doubt = e.Constant(None, why, kind="boolean", unit=None, source="unknown", place=test.place)
    return e.Conditional("if", (alike, test, doubt), kind="boolean", unit=None, **at)


def any_can_clash(value: e.Expr, options: Sequence[e.Expr], scope: Scope) -> bool:
    """Whether a value could be AC against an option's DC, or gauge against absolute."""
    return any(_can_clash(value, option, scope) for option in options)


def within_variety(search: e.Search, scope: Scope) -> e.Expr:
    """A search that finds no row of the other variety."""
    at = site(search)
    for match in search.matches:
        if (sought := _sought_variety(match, scope)) is not None:
            extra = e.Match(_names_of(match.column, wild=True), "equal", sought)
            narrow = replace(search, matches=(*search.matches, extra))
            if isinstance(sought, e.Constant):
                return narrow
            unsaid = _text(e.ANY_VARIETY, at)
            either = e.Comparison("==", sought, unsaid, kind="boolean", unit=None, **at)
            branches = (either, search, narrow)
            return e.Conditional("if", branches, kind=search.kind, unit=search.unit, **at)
    return search


def _sought_variety(match: e.Match, scope: Scope) -> e.Expr | None:
    """The variety of a value that is sought, if the column may hold the other."""
    if match.value.kind != "number":
        return None
    cells = e.Constant(None, kind="number", unit=match.column.unit, **site(match.value))
    scope.varieties[cells] = _column_varieties(match.column) - {e.ANY_VARIETY}
    if not _can_clash(cells, match.value, scope):
        return None
    sought = _variety(match.value, scope)
    if sought is None:
        notice_mixed([cells, match.value], scope, "and rows of either are found")
    return sought


def notice_mixed(
    values: Sequence[e.Expr],
    scope: Scope,
    so: str = "and they are read alike",
) -> None:
    """Says so where values of opposite varieties meet."""
    names = set().union(*(carried(value, scope) for value in values))
    name = min(names, default="")
    apart = sum(bool(carried(value, scope)) for value in values) > 1
    if name and _OPPOSITE[name] in names and apart:
        value = next((v for v in values if not scope.states_unit(v)), values[-1])
        message = f"{name} meets {_OPPOSITE[name]} at {code(value.source)}, {so}."
        help = (
            "Give both in one of them. If a formula turns one into the other, name it in a `let` "
            "that declares the unit of the result."
        )
        scope.notice("mixed-varieties", message[0].upper() + message[1:], help, value.place)
