"""Gathers a workbook's rows and merged cells, whatever its format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.texts import MARKS, SPELLED, Cells, tidy
from configurator.catalog.formats.grid import BATCH, Grid, GridBuilder, Strip, check_extent
from configurator.catalog.formats.workbooks.digits import general
from configurator.catalog.formats.workbooks.formats import Format
from configurator.catalog.formats.workbooks.remarks import Remarks
from configurator.catalog.formats.workbooks.runs import Font, Run, as_title, is_struck, read_runs
from configurator.catalog.layout.header import HEAD_ROWS
from configurator.diagnostics.errors import LimitError, LoadError, Notice, Place
from configurator.diagnostics.limits import MAX_COLUMNS, MAX_PACKING_RATIO, MAX_UNPACKED_BYTES

SMALL_BYTES = 10_000_000  # what any workbook may unpack to, however well it is packed
_MAX_LINE = 2**31 - 1


@dataclass
class Style:
    """How a cell is shown: its number format and its font."""

    format: Format = field(default_factory=Format)
    font: Font = field(default_factory=Font)
    plain: bool = field(init=False)  # whether its cells can do without `Sheet.number` and the like

    def __post_init__(self) -> None:
        self.plain = not (self.font.struck or self.format.hides_scale or self.format.around_text)


class Book:
    """A workbook's sheets as they are read, and how much more it may unpack to."""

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
    """Gathers one sheet's rows, and the notices about their cells."""

    def __init__(self, book: Book, name: str) -> None:
        self._book, self._name = book, name
        self._builder = GridBuilder(book.path)
        self._rows: list[list[str]] = []
        self._lines: list[int] = []
        self._last = 0
        self._merges: list[tuple[int, int, int, int]] = []
        self._remarks = Remarks(book.path, name)
        self._notices: list[Notice] = []
        self._struck: list[int] = []  # the columns, in the row being read
        self._count = 0
        self.titles: dict[tuple[int, int], str] = {}  # cells that read otherwise in a header

    def number(self, line: int, column: int, number: float, style: Style) -> str:
        """A number as its style shows it."""
        text, hides_scale = style.format.number(number), style.format.hides_scale
        if number and hides_scale and hides_scale(number):
            self._notices.append(self._remarks.scaled(line, column, general(number), text))
        return self.styled(column, text, style.font.struck)

    def text(self, line: int, column: int, text: str | Sequence[Run], style: Style) -> str:
        """A text as its style and its own fonts show it."""
        struck = style.font.struck if isinstance(text, str) else is_struck(text)
        if not isinstance(text, str):
            text = self._of_runs(line, column, text)
        if style.format.around_text and SPELLED not in text:
            if self._count < HEAD_ROWS:  # a title often has the format of its whole column
                self.titles.setdefault((line, column), tidy(text))
            text = as_text(style.format.text(text))
        return self.styled(column, text, struck)

    def styled(self, column: int, text: str, struck: bool) -> str:
        """Any cell, which is noted if it is struck through."""
        if struck and text:
            self._struck.append(column)
        return text

    def _of_runs(self, line: int, column: int, runs: Sequence[Run]) -> str:
        runs = [Run(_printable(run.text), run.font) for run in runs]
        self._book.spend(len(runs))
        if not any(any(run.font) for run in runs):
            return as_text("".join(run.text for run in runs))
        reading = read_runs(runs)
        self._notices += self._remarks.of_runs(line, column, reading)
        if self._count < HEAD_ROWS:
            self.titles[line, column] = tidy(as_text(as_title(runs)))
        return reading.text.strip().lstrip(MARKS)

    def add_row(self, line: int, cells: list[str], times: int = 1) -> None:
        """A row whose cells have just been read, on this line and as often as it is repeated."""
        if not self._last < line <= _MAX_LINE - times:
            raise damaged(self._book.path)
        if len(cells) > MAX_COLUMNS:
            check_extent(self._book.path, 1, len(cells), 1)
        self._book.spend(sum(map(len, cells)) * times)
        for number in range(line, line + times):
            if self._struck:
                whole_row = len(self._struck) >= len(cells) - cells.count("")
                self._notices.append(self._remarks.struck(number, self._struck, whole_row))
            self._rows.append(cells)
            self._lines.append(number)
            if len(self._rows) == BATCH:
                self._flush()
        self._struck.clear()
        self._last, self._count = line + times - 1, self._count + times

    def add_columns(self, lines: NDArray[np.int64], columns: list[list[str]]) -> None:
        """Many rows at once, by columns. No cell of them is struck through."""
        if (np.diff(lines, prepend=self._last) <= 0).any():
            raise damaged(self._book.path)
        if not any(map(all, columns)):  # some rows may be empty
            kept = list(map(any, zip(*columns, strict=True)))
            lines, columns = lines[kept], [list(compress(one, kept)) for one in columns]
        if not len(lines):
            return
        while not any(columns[-1]):
            columns.pop()
        self._book.spend(sum(sum(map(len, one)) for one in columns))
        self._flush()
        filled = sum(len(one) - one.count("") for one in columns)
        strips: list[Strip] = ["\0".join(one) for one in columns]
        self._builder.add_columns(strips, lines.astype(np.int32), len(columns), filled)
        self._last, self._count = int(lines[-1]), self._count + len(lines)

    def merge(self, top: int, bottom: int, left: int, right: int) -> None:
        """Lines count from 1 and columns from 0; both ends are included."""
        self._merges.append((top, min(bottom, _MAX_LINE), left, right))

    def finish(self) -> Grid:
        """The grid, with each merged cell filled in."""
        self._flush()
        grid = replace(self._builder.finish(sheet=self._name), notices=tuple(self._notices))
        return self._with_merges(grid) if self._merges else grid

    def with_titles(self, grid: Grid, last_line: int) -> Grid:
        """The finished grid, with the cells down to this line read as titles."""
        columns = list(grid.columns)
        areas = {(top, left): (bottom, right) for top, bottom, left, right in self._merges}
        for (line, left), title in self.titles.items():
            if line > last_line or left >= len(columns):
                continue
            bottom, right = areas.get((line, left), (line, left))
            first, stop = np.searchsorted(grid.lines, [line, min(bottom, last_line) + 1]).tolist()
            for index in range(left, min(right + 1, len(columns))):
                texts = columns[index].tolist()
                texts[first:stop] = [text and title for text in texts[first:stop]]
                columns[index] = Cells.of(texts)
        return replace(grid, columns=columns)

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
    return _printable(text).strip().lstrip(MARKS)


def _printable(text: str) -> str:
    if text.isprintable():
        return text
    return text.replace("\0", "").replace(SPELLED, "").replace("\r\n", "\n")


def damaged(path: str) -> LoadError:
    """The error for a file that cannot be read as a workbook."""
    message = "This workbook is damaged, protected by a password, or not XLSX, XLS or ODS."
    help = "Open it in a spreadsheet program, and save it as XLSX or CSV with no password."
    return LoadError.one("damaged-workbook", message, help, Place(path))


def unpacks_too_far(path: str) -> LimitError:
    """The error for a workbook that expands beyond the limit."""
    message = (
        f"This workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6:,} MB, "
        f"or of {MAX_PACKING_RATIO} times its own size."
    )
    help = "Save the table by itself as a CSV file."
    return LimitError.one("workbook-too-large", message, help, Place(path))
