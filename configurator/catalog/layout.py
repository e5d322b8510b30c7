"""Finds the table in a grid: its header, its rows, and what is only said around it."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells import Rows
from configurator.catalog.draft import Draft
from configurator.catalog.grid import Grid
from configurator.catalog.header import HEAD_ROWS, Header, empty_sheet, find_header
from configurator.catalog.notes import NoteSpotter, is_total
from configurator.catalog.origin import Origin, column_letter
from configurator.catalog.settings import Settings, setting
from configurator.errors import Diagnostic, LoadError, Place
from configurator.limits import MAX_ERRORS_PER_COLUMN

_LAST_ROWS = 30  # where notes of several cells are looked for


def find_table(grid: Grid, settings: Settings) -> Draft:
    filled = grid.filled()
    wanted = (filled > 0) & (grid.lines >= settings.header_row)
    if settings.last_row:
        wanted &= grid.lines <= settings.last_row
    rows = np.flatnonzero(wanted)
    head = rows_of(grid, rows[:HEAD_ROWS])
    header = find_header(head, grid.lines[rows[:HEAD_ROWS]].tolist(), grid.file, settings)
    top, body = int(rows[header.first]), rows[header.last + 1 :]
    left_out = _repeated_headers(grid, rows[header.first : header.last + 1], body)
    if not settings.last_row:
        left_out |= _notes(grid, header, head[header.last + 1 :], body, filled)
    rows = body[~left_out]
    if grid.delimiter:
        _refuse_long_rows(grid, int(grid.widths[top]), rows)
    columns = [(one, grid.columns[one.position].take(rows)) for one in header.headings]
    columns = [(one, cells) for one, cells in columns if one.title or any(cells.distinct[:2])]
    if not columns:
        raise empty_sheet(grid.file)
    letters = {one.name: column_letter(one.position) for one, _ in columns}
    start = Place(grid.file, int(grid.lines[top]))
    return Draft(
        [one for one, _ in columns],
        [cells for _, cells in columns],
        Origin(settings.name, start, grid.lines[rows], grid.sheet, letters),
        grid.delimiter or "\t",  # numbers typed as text follow their country, as in a TSV file
        marked=not grid.delimiter,
        left_out=tuple(grid.lines[body[left_out]].tolist()),
    )


def rows_of(grid: Grid, rows: Rows) -> list[list[str]]:
    columns = (column.distinct[column.codes[rows]].tolist() for column in grid.columns)
    return list(map(list, zip(*columns, strict=True)))


def _repeated_headers(grid: Grid, header: Rows, body: Rows) -> NDArray[np.bool_]:
    """The rows that repeat the header, as at the top of each printed page."""
    repeated = np.zeros(len(body), bool)
    for top in header.tolist() if len(grid.columns) > 1 else ():
        same = np.ones(len(body), bool)
        for column in grid.columns:
            same &= column.codes[body] == column.codes[top]
            if not same.any():
                break
        repeated |= same
    return repeated


def _notes(
    grid: Grid, header: Header, sample: list[list[str]], body: Rows, filled: NDArray[np.int32]
) -> NDArray[np.bool_]:
    """Which rows are notes or headings: lone cells anywhere, and whatever prose ends the sheet."""
    notes = np.zeros(len(body), bool)
    if not len(body):
        return notes
    width = sum(bool(one.title) for one in header.headings)
    gaps = np.diff(grid.lines[body], prepend=grid.lines[body[0]]) > 1
    end = len(body)
    start = max(1, end - _LAST_ROWS)
    breaks = [index for index in range(start, end) if gaps[index]]
    spotter = NoteSpotter(sample[: breaks[-1]] if breaks else sample, width)
    for index in range(end - 1, start - 1, -1):
        row = grid.row(body[index])
        total = width > 1 and is_total(next(filter(None, row)))
        if not total and not spotter.is_note(row, bool(breaks) and breaks[0] <= index):
            break
        notes[index], end = True, index
    lone = np.flatnonzero(filled[body[:end]] == 1) if width > 1 else body[:0]
    for index, row in zip(lone.tolist(), rows_of(grid, body[lone]), strict=True):
        notes[index] = spotter.is_note(row, bool(gaps[index] or (index and notes[index - 1])))
    return notes


def _refuse_long_rows(grid: Grid, width: int, rows: Rows) -> None:
    """A cell beyond the header's last means that a delimiter has split a cell and shifted more."""
    long = np.zeros(len(rows), bool)
    for column in grid.columns[width:]:
        long |= column.codes[rows] != column.code("")
    if long.any():
        help = (
            f"Put quotes round any cell that holds `{grid.delimiter}`, or name every column. "
            f"If it is no row of the table, {setting('last_row')}."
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
