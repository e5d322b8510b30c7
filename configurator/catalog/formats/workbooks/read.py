"""Opens a workbook of any kind, and picks the sheet that holds the table."""

from __future__ import annotations

import numpy as np

from configurator.catalog.formats.grid import Grid
from configurator.catalog.formats.workbooks.archive import Archive
from configurator.catalog.formats.workbooks.book import Book, Sheet, damaged
from configurator.catalog.formats.workbooks.ods import read_ods
from configurator.catalog.formats.workbooks.xls import XLS_START, read_xls
from configurator.catalog.formats.workbooks.xlsx import read_xlsx
from configurator.catalog.layout.header import HEAD_ROWS, find_header
from configurator.catalog.settings import Settings, setting
from configurator.catalog.titles.headings import find_name, heading, name_of
from configurator.diagnostics.errors import LoadError, Place, did_you_mean, listing


def read_workbook(data: bytes, path: str, settings: Settings) -> Grid:
    """The sheet that the settings name, or the only one that holds a table."""
    book = Book(path, len(data), settings.sheet)
    if data.startswith(XLS_START):
        read_xls(data, book)
    else:
        archive = Archive(data, path)
        (read_ods if "content.xml" in archive else read_xlsx)(archive, book)
    grids = [sheet.finish() for sheet in book.sheets]
    if not book.names:
        raise damaged(path)
    if settings.sheet and not grids:
        help = did_you_mean(settings.sheet, book.names) or f"It has {_names(book.names)}."
        message = f"`{path}` has no sheet `{settings.sheet}`."
        raise LoadError.one("unknown-sheet", message, help, settings.places.get("sheet"))
    titled = [_with_titles(*pair, settings) for pair in zip(grids, book.sheets, strict=True)]
    return _only_table(titled, book, settings)


def _with_titles(grid: Grid, sheet: Sheet, settings: Settings) -> Grid:
    """A raised figure in the header is part of a column's name, as it is in an export to CSV."""
    if not sheet.titles:
        return grid
    rows = np.flatnonzero((grid.filled() > 0) & (grid.lines >= settings.header_row))[:HEAD_ROWS]
    lines = grid.lines[rows].tolist()
    try:
        header = find_header([grid.row(row) for row in rows], lines, grid.file, settings)
    except LoadError:  # which is reported if this is the sheet that is meant
        return grid
    return sheet.with_titles(grid, lines[header.last])


def _only_table(grids: list[Grid], book: Book, settings: Settings) -> Grid:
    """The one sheet that can be meant. Covers and pages of notes are passed over."""
    name, expected = name_of(settings.name).casefold(), settings.expected_names
    for test in (
        lambda grid: len(grid.columns) > 0,
        lambda grid: _holds_names(grid, expected),
        lambda grid: np.count_nonzero(grid.filled() > 1) > 1,
        lambda grid: name_of(grid.sheet).casefold() == name,
    ):
        grids = list(filter(test, grids)) or grids
    if len(grids) == 1 or (grids and not grids[0].columns):
        return grids[0]
    names = [grid.sheet for grid in grids] or book.names
    message = f"This workbook does not say which sheet holds the table: {_names(names, 'or')}."
    help = f"Save that sheet by itself, or {setting(f'sheet: {names[0]}')}."
    raise LoadError.one("which-sheet", message, help, Place(book.path))


def _holds_names(grid: Grid, expected: list[str]) -> bool:
    top = (text for column in grid.columns for text in column[:HEAD_ROWS])
    names = {heading(text).name for text in top} if expected else set()
    return all(find_name(name, names) for name in expected)


def _names(names: list[str], last: str = "and") -> str:
    return listing((f"`{name}`" for name in names), last)
