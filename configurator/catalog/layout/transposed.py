"""Reads a sheet that lies on its side: a part in each column, and the titles down the first."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from configurator.catalog.cells.texts import Cells, unmarked
from configurator.catalog.layout.header import HEAD_ROWS, empty_sheet, find_header, header_index
from configurator.catalog.layout.shapes import Row, span
from configurator.catalog.layout.sheet_rows import SheetRows
from configurator.catalog.layout.subheads import unit_in
from configurator.catalog.origin import Origin, Site, Spot
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Settings
from configurator.catalog.titles.headings import find_name, heading, told_apart
from configurator.diagnostics.errors import LoadError, Place
from configurator.support.lazy import pattern

_UNITS = pattern(r"\W*(?:units?|uom|einheit(?:en)?|unités?|unidad(?:es)?)\W*", re.IGNORECASE)
_NO_PART = pattern(
    r"\W*(?:symbols?|notes?|remarks?|comments?|(?:test )?conditions?)\W*", re.IGNORECASE
)


def find_transposed(sheet: SheetRows, settings: Settings) -> RawTable:
    """`header_row`, `last_row` and `skip_rows` count the sheet's own rows."""
    grid, wanted = sheet.grid, sheet.within(settings)
    rows = dict(zip(wanted.tolist(), sheet.cells(wanted), strict=True))
    if not rows:
        raise empty_sheet(grid.file)
    if settings.header_row:
        top = int(wanted[header_index(grid.lines[wanted].tolist(), grid.file, settings)])
    else:
        top = _top(rows)
    kept = [at for at, row in rows.items() if at == top or (at > top and _is_data(row, settings))]
    start = Place(grid.file, int(grid.lines[top]))
    turned = [list(column) for column in zip(*(rows[at] for at in kept), strict=True)]
    filled = [at for at, column in enumerate(turned) if any(column)]
    corner, *others = filled
    units = next((at for at in others if _UNITS.fullmatch(turned[at][0])), None)
    others = [at for at in others if at != units and not _NO_PART.fullmatch(turned[at][0])]
    # What stands beside the titles is read as what stands under them in an upright sheet.
    head = [turned[at] for at in (corner, *others)][:HEAD_ROWS]
    upright = Settings(settings.name, header_row=1, last_row=len(head))
    header = find_header(head, list(range(1, len(head) + 1)), grid.file, upright)
    parts = [at for at in others[header.last :] if turned[at] != turned[corner]]
    if not parts:
        message = f"`{grid.file}` has titles in its first column, but no part beside them."
        help = "Put each part in a column of its own, or remove `transposed`."
        raise LoadError.one("empty-table", message, help, settings.places.get("transposed"))
    headings = told_apart(
        [
            heading(
                one.title,
                int(sheet.numbers[at]) - 1,
                one.unit if units is None else unit_in(turned[units][one.position]),
            )
            for one, at in zip(header.headings, kept, strict=True)
        ]
    )
    columns, titles = [], (corner, *others)[header.titles_at]
    for index, (one, at) in enumerate(zip(headings, kept, strict=True)):
        line, number = int(grid.lines[at]), int(sheet.numbers[at])
        site = Site(Spot(line, number, titles + 1), (line, number, np.array(parts, np.int32) + 1))
        one = one if one.title else replace(one, name=f"row_{number}")
        cells = Cells.of([turned[part][index] for part in parts])
        columns.append(RawColumn(one, cells, site, turned[titles][index] or turned[corner][index]))
    lines = np.full(len(parts), start.line, np.int32)
    return RawTable(
        columns,
        Origin(settings.name, start, lines, grid.sheet, transposed=True),
        grid.delimiter or "\t",
        marked=not grid.delimiter,
        left_out=tuple(int(grid.lines[at]) for at in sorted(rows.keys() - kept) if at > top),
        notices=grid.notices_on(grid.lines[kept]),
    )


def _top(rows: dict[int, Row]) -> int:
    """The first row that reaches as far as most do, and is no caption."""
    usual = sorted(span(row) for row in rows.values() if _says_more(row)) or [0]
    for at, row in rows.items():
        label = next(filter(None, row))
        if _says_more(row) and span(row) >= usual[len(usual) // 2] and ": " not in label:
            return at
    return next(iter(rows))


def _says_more(row: Row) -> bool:
    """Whether a row is more than one text, which may be merged across the sheet."""
    return len(set(row) - {""}) > 1


def _is_data(row: Row, settings: Settings) -> bool:
    """A title with nothing beside it is a heading or a note, unless it has a unit or a setting."""
    title = heading(unmarked(next(filter(None, row))))
    named = any(find_name(name, [title.name]) for name in settings.expected_names)
    return _says_more(row) or bool(title.unit) or named
