"""Gathers a workbook's rows and merged cells, whatever its format."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from configurator.catalog.cells import MARKS, Cells
from configurator.catalog.grid import BATCH, Grid, GridBuilder, check_extent
from configurator.errors import LimitError, LoadError, Place
from configurator.limits import MAX_COLUMNS, MAX_PACKING_RATIO, MAX_UNPACKED_BYTES

SMALL_BYTES = 10_000_000  # what any workbook may unpack to, however well it is packed
_MAX_LINE = 2**31 - 1


class Book:
    def __init__(self, path: str, size: int, wanted: str) -> None:
        self.path = path
        self.names: list[str] = []
        self.sheets: list[Sheet] = []
        self._wanted = wanted.strip().casefold()
        self.allowance = min(max(size * MAX_PACKING_RATIO, SMALL_BYTES), MAX_UNPACKED_BYTES)

    def sheet(self, name: str, visible: bool) -> Sheet | None:
        """Somewhere to put a sheet's rows, unless it need not be read."""
        self.names.append(name)
        if not (name.strip().casefold() == self._wanted if self._wanted else visible):
            return None
        self.sheets.append(Sheet(self, name))
        return self.sheets[-1]

    def spend(self, characters: int) -> None:
        """Count what the cells expand to: one stored text may stand in a million of them."""
        self.allowance -= characters
        if self.allowance < 0:
            raise unpacks_too_far(self.path)


class Sheet:
    def __init__(self, book: Book, name: str) -> None:
        self._book, self._name = book, name
        self._builder = GridBuilder(book.path)
        self._rows: list[list[str]] = []
        self._lines: list[int] = []
        self._last = 0
        self._merges: list[tuple[int, int, int, int]] = []

    def add_row(self, line: int, cells: list[str]) -> None:
        if not self._last < line < _MAX_LINE:
            raise damaged(self._book.path)
        if len(cells) > MAX_COLUMNS:
            check_extent(self._book.path, 1, len(cells), 1)
        self._book.spend(sum(map(len, cells)))
        self._last = line
        self._rows.append(cells)
        self._lines.append(line)
        if len(self._rows) == BATCH:
            self._flush()

    def merge(self, top: int, bottom: int, left: int, right: int) -> None:
        """Lines count from 1 and columns from 0; both ends are included."""
        self._merges.append((top, min(bottom, _MAX_LINE), left, right))

    def finish(self) -> Grid:
        self._flush()
        grid = self._builder.finish(sheet=self._name)
        return self._with_merges(grid) if self._merges else grid

    def _flush(self) -> None:
        self._builder.add(self._rows, self._lines)
        self._rows, self._lines = [], []

    def _with_merges(self, grid: Grid) -> Grid:
        """Each merged cell's text in all the cells that it covers, but for titles and notes."""
        filled = grid.filled()
        changed: dict[int, list[str]] = {}
        for top, bottom, left, right in self._merges:
            first, stop = np.searchsorted(grid.lines, [top, bottom + 1]).tolist()
            if first >= stop or grid.lines[first] != top or left >= len(grid.columns):
                continue
            text = grid.columns[left][first]
            if not text or (right > left and filled[first] == 1):
                continue
            for index in range(left, min(right + 1, len(grid.columns))):
                self._book.spend((stop - first) * len(text))
                if index not in changed:
                    changed[index] = grid.columns[index].tolist()
                changed[index][first:stop] = [text] * (stop - first)
        columns = [
            Cells.of(changed[index]) if index in changed else column
            for index, column in enumerate(grid.columns)
        ]
        return replace(grid, columns=columns)


def as_text(text: str) -> str:
    """A text cell, with nothing that could pass for a mark or a separator."""
    return text.replace("\0", "").replace("\r\n", "\n").strip().lstrip(MARKS)


def damaged(path: str) -> LoadError:
    message = "This workbook is damaged, protected by a password, or not XLSX, XLS or ODS."
    help = "Open it in a spreadsheet program, and save it as XLSX or CSV with no password."
    return LoadError.one("damaged-workbook", message, help, Place(path))


def unpacks_too_far(path: str) -> LimitError:
    message = (
        f"This workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6:,} MB, "
        f"or of {MAX_PACKING_RATIO} times its own size."
    )
    help = "Save the table by itself as a CSV file."
    return LimitError.one("workbook-too-large", message, help, Place(path))
