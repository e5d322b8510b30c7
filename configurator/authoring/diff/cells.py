"""Tables, columns, rows and cells that differ. Rows are matched by key, never by position."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from configurator.authoring.diff.column_meanings import (
    is_copy,
    meaning,
    spelt_columns,
    type_of,
    varieties,
)
from configurator.authoring.draft import Draft
from configurator.catalog import Cells, Column, Table
from configurator.diagnostics.fields import Serializable
from configurator.evaluation.relation import Array, group, number_rows

_ROUNDING = 4  # steps of a float that converting a unit may cost
_CODE = re.compile(r"0\d|\d{16}")  # zeros in front, or more digits than a float holds


@dataclass(frozen=True)
class CellChange(Serializable):
    """Without a column it is of a whole row; without a row, of a column; with neither, a table.

    What is `changed` in a whole column is its type, and in a whole table its key.
    """

    change: Literal["added", "removed", "changed", "reordered"]
    table: str
    row: str | None
    column: str | None
    old: str | None
    new: str | None
    file: str
    line: int | None


def cell_changes(old: Draft, new: Draft) -> Iterator[CellChange]:
    """Every change to the tables. A renamed table is known by its columns."""
    before, after = dict(old.model.tables), dict(new.model.tables)
    for name in [name for name in after if name in before]:
        yield from _Tables(old, before.pop(name), new, after.pop(name)).changes()
    for table in after.values():
        # A sheet is known by its path, and its new version often has another.
        alike = [name for name, other in before.items() if _resemblance(other, table) > 0.5]
        if alike:
            name = max(alike, key=lambda name: _resemblance(before[name], table))
            yield from _Tables(old, before.pop(name), new, table).changes()
        else:
            yield _whole("added", table)
    yield from (_whole("removed", table) for table in before.values())


def _resemblance(one: Table, other: Table) -> float:
    return len(one.columns.keys() & other.columns) / len(one.columns.keys() | other.columns)


def _whole(
    change: Literal["added", "removed", "changed", "reordered"],
    table: Table,
    column: str | None = None,
    old: str | None = None,
    new: str | None = None,
) -> CellChange:
    line = table.origin.start.line
    return CellChange(change, table.name, None, column, old, new, table.file, line)


class _Tables:
    def __init__(self, old: Draft, before: Table, new: Draft, after: Table) -> None:
        self._chosen = False
        self._keys: list[Sequence[str]] = []
        self._old, self._new = self._as_used(old, before), self._as_used(new, after)
        self._shared = [name for name in self._new.columns if name in self._old.columns]
        self._own_keys = before.key, after.key
        self._spelt = spelt_columns(old, before), spelt_columns(new, after)
        searches = (node for node in new.searches if node.table is after)
        self._keys += [[match.column.name for match in node.matches] for node in searches]

    def _as_used(self, draft: Draft, table: Table) -> Table:
        """A table that is chosen from has the choice's key, and no repeated rows."""
        used = next((c.table for c in draft.model.as_written() if is_copy(c.table, table)), None)
        self._chosen |= used is not None
        if table.printed is not None:
            used = _as_printed(table, table.printed if used is None else used)
        used = table if used is None else used
        self._keys.append(used.key)
        return used

    def changes(self) -> Iterator[CellChange]:
        old, new = self._old, self._new
        yield from (_whole("added", new, n) for n in new.columns if n not in old.columns)
        yield from (_whole("removed", old, n) for n in old.columns if n not in new.columns)
        yield from self._settings()
        key, olds, news = self._matched()
        for change, table, kept in (("removed", old, olds), ("added", new, news)):
            for row in np.delete(np.arange(len(table)), kept).tolist():
                yield _row(change == "added", table, key, row)
        if self._chosen and (np.diff(olds) < 0).any():
            yield _whole("reordered", new)
        for name in self._shared:
            before, after = old.columns[name], new.columns[name]
            for pair in np.flatnonzero(self._differ(name, olds, news)).tolist():
                row, place = news[pair], new.place(news[pair], after)
                texts = _spelt(before, olds[pair]), _spelt(after, row)
                where = place.file, place.line
                yield CellChange("changed", new.name, _name(new, key, row), name, *texts, *where)

    def _settings(self) -> Iterator[CellChange]:
        """Changes that leave every cell as it was."""
        if self._chosen and self._own_keys[0] != self._own_keys[1]:
            yield _whole("changed", self._new, None, *map(", ".join, self._own_keys))
        for name in self._shared:
            before, after = ((table, table.columns[name]) for table in (self._old, self._new))
            # Declaring a column's type can decide whether it is matched as it is spelt.
            declared = before[1].declared != after[1].declared
            respelt = (name in self._spelt[0]) != (name in self._spelt[1])
            if meaning(*before) != meaning(*after) or (declared and respelt):
                yield _whole("changed", self._new, name, type_of(*before), type_of(*after))

    def _differ(self, name: str, olds: Array, news: Array) -> Array:
        before, after = self._old.columns[name], self._new.columns[name]
        differ = np.zeros(len(news), bool)
        readings = [_codes(before, after), np.concatenate([varieties(before), varieties(after)])]
        if name in self._spelt[1]:
            readings.append(_spellings(before, after))
        if before.numeric and after.numeric:
            readings.append(_codes(before.numeric, after.numeric))
        for codes in readings:
            differ |= codes[olds] != codes[len(before.texts) + news]
        if before.unit and after.unit and before.unit.dimension != after.unit.dimension:
            differ |= ~np.isnan(after.values[news])
        return differ

    def _matched(self) -> tuple[Sequence[str], Array, Array]:
        """The columns that name a row, and the rows that both versions have, in the new order."""
        length = len(self._old)
        for key in self._keys:
            if key and set(key) <= set(self._shared):
                names = self._numbered(key)
                if self._chosen or (_is_unique(names[:length]) and _is_unique(names[length:])):
                    return key, *_pairs(names[:length], names[length:])
        names = self._numbered(self._shared)
        return self._shared or self._new.key, *_pairs(names[:length], names[length:])

    def _numbered(self, key: Sequence[str]) -> Array:
        """A number for each row of both tables, equal where these columns are."""
        columns = [_codes(self._old.columns[name], self._new.columns[name]) for name in key]
        return number_rows(columns, len(self._old) + len(self._new))[0]


def _as_printed(table: Table, rows: Table) -> Table:
    """A table with values across its top, with a column for each: `power at 720 rpm`."""
    printed, across = table.printed or rows, table.columns[table.key[-1]]
    width, columns = len(table) // max(len(printed), 1), dict(printed.columns)
    own = {*columns, across.name, f"{across.name}_min", f"{across.name}_max"}
    for place in range(width):
        for cells in (column for name, column in table.columns.items() if name not in own):
            name = f"{cells.name} at {_spelt(across, place)}"
            name += f" ({place + 1})" * (name in columns)
            columns[name] = replace(cells.take(np.arange(place, len(table), width)), name=name)
    return replace(printed, columns=columns, key=rows.key)


def _spellings(before: Column, after: Column) -> Array:
    return Cells.of([*before.texts, *after.texts]).codes


def _codes(before: Column, after: Column) -> Array:
    if not _by_value(before, after):
        return _spellings(before, after)
    values = np.concatenate([_with_stars(before), _with_stars(after)])
    distinct, codes = np.unique(values, return_inverse=True)
    with np.errstate(invalid="ignore"):
        apart = ~(np.diff(distinct) <= _ROUNDING * np.spacing(np.abs(distinct[1:])))
    merged: Array = np.concatenate(([0], np.cumsum(apart)))[codes]
    return merged


def _with_stars(column: Column) -> Array:
    return column.values if column.wild is None else np.where(column.wild, np.inf, column.values)


def _by_value(before: Column, after: Column) -> bool:
    """Whether to compare what the cells measure. A code such as 035 is compared as it is spelt."""
    if before.kind != after.kind or after.kind == "text":
        return False
    texts = (text for column in (before, after) for text in column.texts.distinct.tolist())
    return after.declared or not any(map(_CODE.match, texts))


def _is_unique(names: Array) -> bool:
    return bool(np.bincount(names).max(initial=0) <= 1)


def _pairs(before: Array, after: Array) -> tuple[Array, Array]:
    """Rows with one name are paired off in order: the second with the second."""
    turns = np.concatenate([_turns(before), _turns(after)])
    names = group(*number_rows([np.concatenate([before, after]), turns], len(turns)))[1]
    partner = np.full(len(names), -1)
    partner[names[: len(before)]] = np.arange(len(before))
    olds = partner[names[len(before) :]]
    return olds[olds >= 0], np.flatnonzero(olds >= 0)


def _turns(names: Array) -> Array:
    order = np.argsort(names, kind="stable")
    turns = np.empty(len(names), int)
    turns[order] = np.arange(len(names)) - np.searchsorted(names[order], names[order])
    return turns


def _spelt(column: Column, row: int) -> str:
    """A cell with its unit, since a new unit in the header changes every cell under it."""
    text, unit = column.texts[row], column.unit
    bare = unit and not any(sign.isalpha() or sign in '%"°$€£' for sign in text)
    return (
        f"{text} {unit.symbol}".strip()
        if unit and bare and not np.isnan(column.values[row])
        else text
    )


def _name(table: Table, key: Sequence[str], row: int) -> str:
    return ", ".join(table.columns[name].texts[row] for name in key if name in table.columns)


def _row(added: bool, table: Table, key: Sequence[str], row: int) -> CellChange:
    name, place = _name(table, key, row), table.place(row)
    cells = _name(table, list(table.columns), row)
    if added:
        return CellChange("added", table.name, name, None, None, cells, place.file, place.line)
    return CellChange("removed", table.name, name, None, cells, None, place.file, place.line)
