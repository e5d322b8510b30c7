"""Finds the table in a grid: its header, its rows, and what is only said around it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from configurator.catalog.cells.texts import Rows
from configurator.catalog.formats.grid import Grid
from configurator.catalog.layout.body import Body
from configurator.catalog.layout.header import HEAD_ROWS, empty_sheet, find_header
from configurator.catalog.layout.sheet_rows import SheetRows
from configurator.catalog.layout.transposed import find_transposed
from configurator.catalog.origin import Numbers, Origin, Site, Spot
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Settings, setting
from configurator.diagnostics.errors import Diagnostic, LoadError, Notice, Place
from configurator.diagnostics.limits import MAX_ERRORS_PER_COLUMN


def find_table(grid: Grid, numbers: Numbers, settings: Settings) -> RawTable:
    """`numbers` are those that a spreadsheet shows beside the grid's rows."""
    sheet = SheetRows(grid, numbers, settings.skip_rows)
    settings = replace(settings, header_row=_header_line(sheet, settings.header_row))
    if settings.transposed:
        return find_transposed(sheet, settings)
    rows = sheet.within(settings)
    head = rows[:HEAD_ROWS]
    lines, spacing = grid.lines[head].tolist(), sheet.spacing[head].tolist()
    header = find_header(sheet.cells(head), lines, grid.file, settings, spacing)
    top, titles = int(rows[header.first]), int(rows[header.titles_at])
    body = Body(sheet, header, rows, settings)
    rows = body.kept
    if grid.delimiter:
        _refuse_long_rows(grid, int(grid.widths[top]), rows, numbers, settings)
    columns, row_lines, row_numbers = [], grid.lines[rows], numbers[rows]
    for one in header.headings:
        whole, column = grid.columns[one.position], one.position + 1
        cells = whole.take(rows)
        if one.title or cells.variety > 1 or any(cells[:1]):
            title = Spot(int(grid.lines[titles]), int(numbers[titles]), column)
            site = Site(title, (row_lines, row_numbers, column))
            columns.append(RawColumn(one, cells, site, whole[titles] or whole[top]))
    if not columns:
        raise empty_sheet(grid.file)
    start = Place(grid.file, int(grid.lines[top]))
    origin = Origin(settings.name, start, row_lines, grid.sheet)
    labels = tuple(numbers[body.labels].tolist())
    return RawTable(
        columns,
        replace(origin, label_rows=labels, strays=body.stray_texts()),
        grid.delimiter or "\t",  # numbers typed as text follow their country, as in a TSV file
        marked=not grid.delimiter,
        left_out=tuple(grid.lines[body.left_out].tolist()),
        notices=(
            *grid.notices_on(origin.lines),
            *body.notices(),
            *_cut_short(sheet, body, settings),
        ),
    )


def _header_line(sheet: SheetRows, number: int) -> int:
    """The line that `header_row` means: that line, unless only the row so numbered has titles."""
    lines = sheet.grid.lines
    as_line, as_row = (sheet.filled[own == number].sum() for own in (lines, sheet.numbers))
    return int(lines[sheet.numbers == number][0]) if as_line < min(as_row, 2) else number


def _cut_short(sheet: SheetRows, body: Body, settings: Settings) -> list[Notice]:
    """`last_row` counts lines, so after a cell of several it ends the table above that row."""
    grid, last = sheet.grid, settings.last_row
    cut = np.flatnonzero(sheet.wanted & (grid.lines > last) & (sheet.numbers <= last))
    if not len(cut) or not len(body.kept) or sheet.is_apart(cut[0], body.kept[-1]):
        return []
    if not body.spotter.fits(grid.row(cut[0])):
        return []
    first, rows = sheet.numbers[cut[0]], sheet.numbers[cut].tolist()
    message = f"`last_row: {last}` counts the lines of the file, so row {first} is left out."
    help = (
        f"To end with row {rows[-1]}, write `last_row: {grid.lines[cut[-1]]}`. "
        f"To leave it out, add `skip_rows: {sorted({*settings.skip_rows, *rows})}`."
    )
    return [Notice("left-out-row", message, help, Place(grid.file, int(grid.lines[cut[0]])))]


def _refuse_long_rows(
    grid: Grid, width: int, rows: Rows, numbers: Numbers, settings: Settings
) -> None:
    """A cell beyond the header's last means that a delimiter has split a cell and shifted more."""
    long = np.zeros(len(rows), bool)
    for column in grid.columns[width:]:
        long |= column.codes[rows] != column.code("")
    if long.any():
        named = numbers[rows[long][:MAX_ERRORS_PER_COLUMN]].tolist()
        skip = f"skip_rows: {sorted({*settings.skip_rows, *named})}"
        help = (
            f"Put quotes round any cell that holds `{grid.delimiter}`, or name every column. "
            f"If it is no row of the table, {setting(skip)}."
        )
        raise LoadError(
            Diagnostic(
                "ragged-row",
                f"This row has {grid.widths[row]} cells, but the header has {width}.",
                help,
                Place(grid.file, int(grid.lines[row])),
            )
            for row in rows[long][:MAX_ERRORS_PER_COLUMN].tolist()
        )
