"""A column's other readings: as numbers where it is text, in its title's unit, or as codes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from configurator.catalog import Column
from configurator.language.checking.scope import Scope, site
from configurator.language.model import expressions as e
from configurator.language.problems import code
from configurator.support.lazy import pattern
from configurator.units import PLAIN, Unit

_CODE = pattern(r"0[0-9]|[0-9]{16}")  # a leading zero, or more digits than a number holds


def read_from(value: e.Expr, column: Column) -> e.Expr:
    """The same cell or `lookup`, in another reading of its column."""
    inner = e.underlying(value)
    if isinstance(inner, e.Cell):
        inner = replace(inner, column=column)
    elif isinstance(inner, e.Search):
        inner = replace(inner, result=column)
    return replace(inner, kind=column.kind, unit=column.unit, **site(value))


def as_number(value: e.Expr, scope: Scope) -> e.Expr:
    """A cell such as `7 ns`, which is text beside text, as the number that it spells."""
    origin = scope.origin(value) if value.kind == "text" else None
    if origin is None or origin[1].numeric is None:
        return value
    inner = e.underlying(value)
    if isinstance(inner, e.Key):
        value = e.Cell(inner.choice, origin[1], kind="text", unit=None, **site(value))
    return read_from(value, scope.tables.read(origin[1].numeric))


def titled(column: Column, unit: Unit | None, scope: Scope) -> Column:
    """A column of bare numbers in its title's unit, if it meets a unit of that kind."""
    title = column.title_unit
    if title is None or unit is None or not unit.symbol or unit.dimension != title.dimension:
        return column
    if title.dimension.powers:  # format 1 compared a percentage too, and its revisions stand
        scope.tables.scaled[column.name, f"{title.factor:.12g}"] = None
    return replace(column, unit=title, values=title.to_si(column.values), title_unit=None)


def in_title_unit(value: e.Expr, unit: Unit | None, scope: Scope) -> e.Expr:
    """A bare cell in its title's unit, where it is compared with such a unit."""
    origin = scope.origin(value) if value.unit == PLAIN else None
    column = titled(origin[1], unit, scope) if origin else None
    return value if not origin or not column or column is origin[1] else read_from(value, column)


def compared_directly(values: Sequence[e.Expr], scope: Scope) -> list[e.Expr]:
    """The sides of a comparison, in which `max slope %` beside a slope is in percent."""
    unit = next((value.unit for value in values if value.unit and value.unit.symbol), None)
    sides = [in_title_unit(value, unit, scope) for value in values]
    if not all(map(e.is_stated, sides)):
        notice_bare(sides, scope)
    return sides


def notice_bare(operands: Sequence[e.Expr], scope: Scope) -> None:
    """Says so where a formula takes a column's bare numbers, though its title has a unit."""
    for value in operands:
        origin = scope.origin(value) if value.unit == PLAIN else None
        if origin and not origin[1].declared and (unit := origin[1].title_unit):
            name = origin[1].name
            message = f"{code(value.source)} is read as bare numbers here, though its title says "
            message += f"{code(unit.symbol)}: 5 is 5, and not {code(f'5 {unit.symbol}')}."
            alias = next((a.name for a in origin[0].aliases.values() if a.alias_of == name), None)
            way = f"read {code(alias)}" if alias else f"declare the column as {code(unit.symbol)}"
            help = f"For the unit, {way}. For bare numbers, declare {code(name)} as `number`, "
            help += "under `columns:` in a catalog."
            scope.notice("bare-column", message, help, value.place, name)


def are_codes(values: Sequence[e.Expr], scope: Scope) -> bool:
    """Whether numbers with no unit must be compared as spelt, since 035 and 35 are two things."""
    columns = [origin[1] for value in values if (origin := scope.origin(value))]
    if not columns or any(value.unit != PLAIN or not e.is_stated(value) for value in values):
        return False
    spelt = [scope.distinct(column.texts) for column in columns]
    coded = [c for c, texts in zip(columns, spelt, strict=True) if any(map(_CODE.match, texts))]
    if not coded:
        return False
    if any(_spells_one_number_twice(column) for column in coded):
        return True
    if any(len(text) > 15 for column in coded for text in scope.distinct(column.texts)):
        return True
    if len(columns) == 2:
        _notice_zeros(values, spelt[0], spelt[1], scope)
    return False


def _spells_one_number_twice(column: Column) -> bool:
    known = ~np.isnan(column.values)
    return len(np.unique(column.texts.codes[known])) > len(np.unique(column.values[known]))


def _notice_zeros(
    values: Sequence[e.Expr], ours: frozenset[str], theirs: frozenset[str], scope: Scope
) -> None:
    bare = {text.lstrip("0"): text for text in sorted(theirs - ours) if text.isdecimal()}
    for text in sorted(ours - theirs):
        if text.isdecimal() and text.lstrip("0") in bare:
            left, right = (code(value.source) for value in values)
            message = f"{left} has {code(text)} where {right} has {code(bare[text.lstrip('0')])}, "
            message += "and they are taken for one number."
            help = "Spell them alike. If they are two codes, declare both columns as `text`."
            return scope.notice("leading-zero", message, help, values[0].place)
    return None
