"""Reads a column whose cells are ranges, such as `12-48`, `-40…+85` or `≤ 48`, as their ends."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from configurator.catalog.cells.columns import ColumnReader
from configurator.catalog.cells.faults import ColumnMessages, as_unknown
from configurator.catalog.cells.pieces import Unreadable, cut_column, sharing_units, unit_of
from configurator.catalog.cells.texts import Cells, unmarked
from configurator.catalog.settings import Declaration
from configurator.catalog.table import Column
from configurator.diagnostics.errors import LoadError
from configurator.diagnostics.limits import MAX_VALUE_CHARACTERS
from configurator.support.lazy import pattern
from configurator.units.numerals import NO_LIMIT

_SPELLINGS = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-") | {"…": "...", "≤": "<=", "≦": "<=", "≥": ">=", "≧": ">="}
)
_BETWEEN = pattern(
    r"\.{2,}|(?<!\.\.)(?<!\.\. )-|[~～÷]| (?:up to|to|bis|à) |/(?= ?\+)|,? ?(?=<)", re.IGNORECASE
)
_LOW = pattern(
    r"(?:>=|from|min\.?|at least|ab|(?P<strict>>|over|above|more than)) ?(?P<end>.+)"
    r"|(?P<before>.+?) ?(?:\+|\.{2,}|min\.|(?:and|or) (?:up|above|over|more))",
    re.IGNORECASE,
)
_HIGH = pattern(
    r"(?:<=|up to|to|max\.?|at most|bis|\.{2,}|(?P<strict><|under|below|less than)) ?(?P<end>.+)"
    r"|(?P<before>.+?) ?(?:max\.?|(?:and|or) (?:below|under|less))",
    re.IGNORECASE,
)
_EITHER_WAY = pattern(r"(?:±|\+/-) ?(.+)")
_ENDLESS = pattern(rf"[-+]?∞|any|unlimited|{NO_LIMIT}", re.IGNORECASE)
# An end that is left out, as in `< 48`, lies this share inside: more than a comparison forgives.
_INSIDE = 4e-9


class _End(NamedTuple):
    text: str  # empty for an open end
    strict: bool = False


def end_names(name: str, taken: Collection[str], declaration: Declaration) -> list[str]:
    """The two columns that a range gives."""
    ends = [f"{name}_min", f"{name}_max"]
    for end in ends:
        if end in taken:
            message = f"The range `{name}` gives a column `{end}`, and there already is one."
            help = "Give one of them another name under `rename`."
            raise LoadError.one("repeated-column", message, help, declaration.place)
    return ends


def read_range(reader: ColumnReader) -> list[Column]:
    """The cells as printed, then their lower and their upper ends. An open end is infinite."""
    found: dict[str, tuple[_End, _End]] = {}

    def cut(text: str) -> list[str]:
        found[text] = _ends(text, reader.settings.unknown)
        return [end.text for end in found[text]]

    reader = replace(reader, declaration=_of_numbers(reader))
    printed, members = cut_column(reader, cut, 2)
    cells = printed.texts
    ends = [found.get(unmarked(text)) for text in cells.distinct.tolist()]
    columns = []
    for side, name in enumerate(end_names(printed.name, (), reader.declaration)):
        column = members.column.take(np.arange(side, 2 * len(cells), 2))
        is_open = np.array([bool(one and not one[side].text) for one in ends], bool)[cells.codes]
        strict = np.array([bool(one and one[side].strict) for one in ends], bool)[cells.codes]
        outward = 1 if side else -1
        values = column.values - outward * strict * (np.abs(column.values) * _INSIDE + 1e-300)
        texts = np.where(is_open, NO_LIMIT, np.array(column.texts.tolist(), object)).tolist()
        values = np.where(is_open, outward * math.inf, values)
        columns.append(replace(column, name=name, values=values, texts=Cells.of(texts)))
    low, high = columns
    help = "Write the lower end first."
    faults = printed.faults + ColumnMessages(cells, reader.raw.origin, printed.name).errors(
        [
            (code, "bad-cell", f"holds `{cells.distinct[code]}`, which runs downwards.", help)
            for code in np.unique(cells.codes[low.values > high.values]).tolist()
        ]
    )
    ends_read = (replace(one, faults=faults, notices=printed.notices) for one in columns)
    return [replace(printed, faults=()), *ends_read]


def _of_numbers(reader: ColumnReader) -> Declaration:
    """With no unit in its type or title, a range is in that of its cells, or has none."""
    if reader.declaration.type or reader.heading.unit:
        return reader.declaration
    cells = (text.translate(_SPELLINGS) for text in reader.cells.distinct[:100].tolist())
    ends = (end for text in cells for pair in _readings(text) for end in pair)
    unit = next(filter(None, (unit_of(end.text) for end in ends)), "number")
    return replace(reader.declaration, type=unit)


def _ends(text: str, listed: tuple[str, ...]) -> tuple[_End, _End]:
    readings = list(dict.fromkeys(_readings(" ".join(text.translate(_SPELLINGS).split()))))
    if not readings:
        help = f"Write it as `12-48`, `10 to 30`, `≤ 48` or `≥ 12`. {as_unknown([text], listed)}"
        raise Unreadable("bad-cell", "which is not a range.", help)
    if len(readings) > 1:
        spelled = (
            f"`{low.text.replace('-', ' ')}`" if low == high else f"`{low.text} to {high.text}`"
            for low, high in readings
        )
        help = f"Write {' or '.join(spelled)}."
        raise Unreadable("ambiguous-cell", "which can be read in two ways.", help)
    low, high = readings[0]
    shared = sharing_units([low.text, high.text])
    return low._replace(text=shared[0]), high._replace(text=shared[1])


def _readings(text: str) -> Iterator[tuple[_End, _End]]:
    """Every way to read a cell: as one value, as one limit, or as two ends with a sign between."""
    if len(text) > MAX_VALUE_CHARACTERS:
        return
    if _ENDLESS.fullmatch(text) or unit_of(text) is not None:
        only = _End("" if _ENDLESS.fullmatch(text) else text)
        yield only, only
    if (both := _EITHER_WAY.fullmatch(text)) and unit_of(both[1]) is not None:
        yield _End(f"-{both[1]}"), _End(both[1])
    if low := _limit(text, _LOW):
        yield low, _End("")
    if high := _limit(text, _HIGH):
        yield _End(""), high
    if low or high:
        return  # in `≥ 1-1/8`, the dash is the number's own
    for sign in _BETWEEN.finditer(text):
        low = _end(text[: sign.start()].strip(), _LOW)
        high = _end(text[sign.end() :].strip(), _HIGH)
        if low and high:
            yield low, high


def _limit(text: str, form: re.Pattern[str]) -> _End | None:
    """A value with a word or a sign that makes it a limit."""
    found = form.fullmatch(text)
    if not found or unit_of(value := found["end"] or found["before"]) is None:
        return None
    return _End(value, bool(found["strict"]))


def _end(text: str, form: re.Pattern[str]) -> _End | None:
    if _ENDLESS.fullmatch(text):
        return _End("")
    return _End(text) if unit_of(text) is not None else _limit(text, form)
