"""Makes a table of rows that a program holds, such as those of a database query."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np

from configurator.catalog.build import build_table
from configurator.catalog.cells.texts import MARKS, STORED, Cells
from configurator.catalog.origin import Origin
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Settings
from configurator.catalog.table import Table
from configurator.catalog.titles.column_units import declaration
from configurator.catalog.titles.headings import heading, told_apart
from configurator.diagnostics.errors import LoadError, Place


def table_from_rows(
    name: str,
    rows: Iterable[Mapping[str, object] | Sequence[object]],
    columns: Mapping[str, str] | Sequence[str] | None = None,
    key: str | Sequence[str] | None = None,
) -> Table:
    """A table of mappings, or of sequences in the order of `columns`.

    `columns` lists titles, such as "torque (N.m)", or maps each to its type as a catalog does.
    A cell is a str, an int, a float, a Decimal, a bool, or None when it is empty.
    """
    start = Place(f"<{name}>")
    types = dict(columns) if isinstance(columns, Mapping) else dict.fromkeys(columns or (), "")
    if columns is not None and len(types) < len(columns):
        raise _refused(name, "names a column twice", "Rename one.", start)
    records: list[Any] = [_record(row) for row in rows]
    named = [title for row in records if isinstance(row, Mapping) for title in row]
    titles = list(dict.fromkeys([*types, *named]))
    if not titles or not all(isinstance(text, str) for text in (*titles, *types.values())):
        raise _refused(name, "needs the names of its columns", "Pass them as `columns`.", start)
    records = [_in_order(row, titles, name, number) for number, row in enumerate(records, 1)]
    values = list(zip(*records, strict=True)) or [()] * len(titles)
    declared = tuple(
        declaration(title, types.get(title) or ("boolean" if _all_boolean(column) else ""), start)
        for title, column in zip(titles, values, strict=True)
    )
    headings = told_apart([heading(title, index) for index, title in enumerate(titles)])
    raw = RawTable(
        [RawColumn(one, _cells(values[one.position], name, one.title)) for one in headings],
        Origin(name, start, np.arange(1, len(records) + 1, dtype=np.int32)),
        marked=True,
    )
    keys = (key,) if isinstance(key, str) else tuple(key or ())
    return build_table(raw, Settings(name, declared, keys))


def _record(row: Any) -> object:
    """A row as a mapping if it knows its columns, as named tuples and sqlite3's rows do."""
    if type(row) in (dict, list, tuple):
        return row
    if hasattr(row, "_asdict"):
        return row._asdict()
    return dict(row) if hasattr(row, "keys") else row


def _in_order(row: Any, titles: list[str], name: str, number: int) -> Sequence[object]:
    if isinstance(row, Mapping):
        return [row.get(title) for title in titles]
    cells = list(row) if isinstance(row, Iterable) and not isinstance(row, str) else [row]
    if len(cells) != len(titles):
        problem = f"has {len(titles)} columns, but row {number} has {len(cells)}"
        raise _refused(name, problem, "Give every cell.", Place(f"<{name}>", number))
    return cells


def _all_boolean(column: Sequence[object]) -> bool:
    kinds = set(map(type, column)) - {type(None)}
    return bool(kinds) and kinds <= {bool, np.bool_}


def _cells(column: Sequence[object], name: str, title: str) -> Cells:
    texts = []
    for number, value in enumerate(column, 1):
        text = _text(value)
        if text is None:
            problem = f"holds a {type(value).__name__} in row {number} (`{title}`)"
            help = "A cell is a text, a number, a boolean or None."
            raise _refused(name, problem, help, Place(f"<{name}>", number))
        texts.append(text)
    return Cells.of(texts).tidied()


def _text(value: object) -> str | None:
    if isinstance(value, str):
        text = value if value.isascii() else value.encode(errors="replace").decode()
        return text.replace("\0", "").strip().lstrip(MARKS)
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, int | Integral):
        return str(value) if abs(int(value)) < 10**300 else "1e999"
    if isinstance(value, Decimal | Rational):
        return STORED + str(value)
    if isinstance(value, float | Real):
        return "" if value != value else STORED + str(value).removesuffix(".0")
    if isinstance(value, date | time):
        return value.isoformat()
    return "" if value is None else None


def _refused(name: str, problem: str, help: str, place: Place) -> LoadError:
    return LoadError.one("bad-table", f"Table `{name}` {problem}.", help, place)
