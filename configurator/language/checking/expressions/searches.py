"""`listed` and `lookup`: the table, its columns, and how each is matched."""

from __future__ import annotations

from typing import Literal

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import LoadError
from configurator.language.checking.expressions.calls import Check, misshapen
from configurator.language.checking.expressions.grids import interpolated
from configurator.language.checking.expressions.texts import (
    held,
    is_literal,
    near_miss,
    possible_texts,
)
from configurator.language.checking.expressions.types import (
    advice,
    as_text,
    check_angles,
    describe,
    fit,
    is_key,
    label,
    measure,
    need_number,
    spoiled,
    unit_in,
)
from configurator.language.checking.meaning.misreadings import notice_units
from configurator.language.checking.meaning.readings import in_title_unit, titled
from configurator.language.checking.meaning.turns import angle_for, with_angle
from configurator.language.checking.meaning.varieties import within_variety
from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import Expr, Match, Search
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.support.lazy import pattern

_LEADING_ZERO = pattern(r"0[0-9]")
_Mode = Literal["equal", "at least", "at most", "between"]
_MODES: dict[str, _Mode] = {"at least": "at least", "at most": "at most", "between": "between"}


def table_named_in(call: Node) -> Node:
    """The name or path of the table that a `listed` or `lookup` reads."""
    first = call.parts[1]
    return first.parts[0] if first.kind == "cell" else first


def search(call: Node, check: Check, scope: Scope) -> Expr:
    """A checked `listed` or `lookup`."""
    first, *pairs = call.parts[1:]
    if first.kind not in (("cell",) if call.name == "lookup" else ("NAME", "STRING")):
        raise misshapen(call, first)
    for pair in pairs:
        if pair.kind != "pair" or pair.parts[0].kind not in ("NAME", "STRING"):
            raise misshapen(call, pair)
    name = table_named_in(call)
    table = scope.tables.find(name)
    matches = each(lambda pair: _match(pair, table, name.value, check, scope), pairs)
    _check_repeats(call, pairs, matches)
    scope.tables.heed(table.notices)
    across = [match for match in matches if match.mode == "between"]
    if across:
        others = tuple(match for match in matches if match.mode != "between")
        return _between(call, table, others, across, scope)
    if call.name == "listed":
        listed = Search(table, None, tuple(matches), kind="boolean", unit=None, **site(call))
        return within_variety(listed, scope)
    result = scope.tables.column(table, first.parts[1], name.value)
    found = Search(table, result, tuple(matches), kind=result.kind, unit=result.unit, **site(call))
    return within_variety(found, scope)


def _between(
    call: Node, table: Table, others: tuple[Match, ...], across: list[Match], scope: Scope
) -> Expr:
    first = call.parts[1]
    if call.name == "listed" or len(across) > 2:
        message = "`between` goes with `lookup`, in one column or two."
        help = "For the nearest row, write `at least` or `at most`."
        raise mistake("arguments", message, help, call.place)
    result = scope.tables.column(table, first.parts[1], table_named_in(call).value)
    result = scope.tables.read(result.numeric or result)
    need_number(_cells(first, table, result), "`between`", scope)
    found = Search(table, result, others, kind="number", unit=result.unit, **site(call))
    return interpolated(found, across)


def _check_repeats(call: Node, pairs: list[Node], matches: list[Match]) -> None:
    seen = set()
    for pair, match in zip(pairs, matches, strict=True):
        # `listed` may bound a column from both sides; `lookup` could not tell which row is nearest.
        mark = match.column.name, match.mode if call.name == "listed" else ""
        if mark in seen:
            message = f"The column {code(pair.name)} is matched twice."
            raise mistake("arguments", message, "Name each column once.", pair.place)
        seen.add(mark)


def _match(pair: Node, table: Table, owner: str, check: Check, scope: Scope) -> Match:
    column = scope.tables.column(table, pair.parts[0], owner)
    written = pair.find("mode")
    mode = _MODES[written.value] if written else "equal"
    value = check(pair.parts[-1])
    return match_of(pair.parts[0], table, column, mode, value, scope)


def match_of(
    name: Node, table: Table, column: Column, mode: _Mode, value: Expr, scope: Scope
) -> Match:
    """A value as it is sought in a column, which `name` stands for."""
    bound = mode != "equal"
    if column.numeric and (bound or as_text(value, scope) is None):
        column = scope.tables.read(column.numeric)
    column, value = titled(column, value.unit, scope), in_title_unit(value, column.unit, scope)
    if bound:
        need_number(_cells(name, table, column), f"`{mode}`", scope)
    elif column.kind != "boolean" and (text := _matched_as_text(value, column, scope)):
        return Match(column, mode, _spelt_alike(text, table, column, scope))
    fitted = fit(value, column.kind, column.unit, scope)
    if fitted is None:
        raise _misfit(_cells(name, table, column), value, scope)
    if column.unit:
        check_angles(fitted, column.unit, name.place, scope)
        fitted = with_angle(fitted, angle_for(column.unit), scope)
        notice_units(_cells(name, table, column), unit_in(fitted), scope)
    return Match(column, mode, fitted)


def _cells(name: Node, table: Table, column: Column) -> Expr:
    """A column as a value, for the messages that describe one."""
    return Search(table, column, (), kind=column.kind, unit=column.unit, **site(name))


def _matched_as_text(value: Expr, column: Column, scope: Scope) -> Expr | None:
    if column.kind == "text":
        return as_text(value, scope)
    typed = column.declared or bool(column.unit and column.unit.symbol)
    if value.kind == "text":
        return value if is_key(value, scope) or not column.declared else None
    key = as_text(value, scope) if is_key(value, scope) and not typed else None
    return None if key is None or _is_respelt(key, value, column, scope) else key


def _is_respelt(key: Expr, number: Expr, column: Column, scope: Scope) -> bool:
    """Whether numeric keys must be matched by value: 1.5 is 1.50, though 035 is not 35."""
    keys, cells = possible_texts(key, scope) or frozenset(), scope.distinct(column.texts)
    origin = scope.origin(number)
    if origin is None or cells - {"*"} <= keys:
        return False
    if unit_in(number).symbol:
        return not cells & keys  # so that the column's missing unit is reported
    codes = any(_LEADING_ZERO.match(text) for text in keys | cells)
    return not codes and len(set(origin[1].values.tolist())) == len(keys)


def _spelt_alike(text: Expr, table: Table, column: Column, scope: Scope) -> Expr:
    cells = scope.distinct(column.texts)
    if is_literal(text) and "*" not in cells:
        return held(text, cells, f"The column {code(column.name)}")
    if pair := near_miss(possible_texts(text, scope) or frozenset(), cells):
        row = list(column.texts).index(pair[1])
        cell = table.place(row, column)
        message = f"{code(text.source)} can be {code(pair[0])}, which will not match the "
        message += f"{code(pair[1])} in {table.cell_name(row, column)}."
        help = f"Spell them alike, here or at {cell}."
        raise mistake("near-miss", message, help, text.place, (cell, "spelt differently"))
    return text


def _misfit(cells: Expr, value: Expr, scope: Scope) -> LoadError:
    for one, other in ((cells, value), (value, cells)):
        if other.kind == "number" and (error := spoiled(one, scope)):
            return error
    holds = measure(cells.kind, cells.unit)
    message = f"The column {code(cells.source)} holds {holds}, but this is {describe(value)}."
    help = advice(value, cells.kind, cells.unit) or advice(cells, value.kind, value.unit)
    help = help or "Match each column with a value of its own kind."
    kind = "unit-mismatch" if cells.kind == value.kind else "type-mismatch"
    return mistake(kind, message, help, value.place, label(cells), label(value))
