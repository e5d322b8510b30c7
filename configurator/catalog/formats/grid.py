"""A sheet as a rectangle of texts, before anything is known of its header or types."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile, zip_longest
from typing import cast

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.packed import Packed, pack, unpack
from configurator.catalog.cells.texts import LONG, Cells
from configurator.diagnostics.errors import LimitError, Notice, Place
from configurator.diagnostics.limits import MAX_COLUMNS, MAX_EMPTY_CELLS, MAX_SHEET_CELLS
from configurator.support.records import dataclass

BATCH = 2048  # rows at a time: few enough to stay in the processor's cache
_NARROW = 20
FEW_NOTICES = 5

Strip = Packed | str  # some cells of a column: packed, or with a zero between them


@dataclass(frozen=True, eq=False)
class Grid:
    """Every cell of a sheet, by columns."""

    file: str
    columns: list[Cells]
    lines: NDArray[np.int32]
    widths: NDArray[np.int32]  # how many cells each row was written with
    delimiter: str = ""  # empty for a workbook
    sheet: str = ""
    notices: tuple[Notice, ...] = ()

    def row(self, index: int) -> list[str]:
        """The cells of one row."""
        return [column[index] for column in self.columns]

    def notices_on(self, lines: NDArray[np.int32]) -> tuple[Notice, ...]:
        """The notices about these rows: the first few of each kind, and a count of the others."""
        wanted = set(lines.tolist()) if self.notices else set()
        kinds: dict[str, list[Notice]] = {}
        for notice in self.notices:
            if notice.line in wanted:
                kinds.setdefault(notice.code, []).append(notice)
        return tuple(notice for kind in kinds.values() for notice in first_few(kind, len(kind)))

    def filled(self) -> NDArray[np.int32]:
        """How many cells of each row hold something."""
        counts = np.zeros(len(self.lines), np.int32)
        for column in self.columns:
            counts += column.codes != column.code("")
        return counts


class GridBuilder:
    """Gathers rows. Each batch of a column is joined into one text, which takes little memory."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._batches: list[list[Strip]] = []
        self._lines: list[NDArray[np.int32]] = []
        self._widths: list[NDArray[np.int32]] = []
        self._rows = self._width = self._filled = 0

    def add(self, rows: list[list[str]], lines: Sequence[int] | NDArray[np.int32]) -> None:
        """Some rows, which may differ in length, and the line of each."""
        if not rows:
            return
        widths = np.fromiter(map(len, rows), np.int32, len(rows))
        if widths.max() > _NARROW:
            for row in rows:
                _trim(row)
            self._filled += sum(len(row) - row.count("") for row in rows)
        else:
            self._filled += int(widths.sum())
        self._grow(len(rows), max(map(len, rows)))
        self._batches.append(["\0".join(cells) for cells in zip_longest(*rows, fillvalue="")])
        self._lines.append(np.asarray(lines, np.int32))
        self._widths.append(widths)

    def add_columns(
        self, strips: list[Strip], lines: NDArray[np.int32], width: int, filled: int
    ) -> None:
        """Rows of one `width`, by columns. Empty ones at the end may be left out."""
        self._filled += filled if width > _NARROW else len(lines) * width
        self._grow(len(lines), len(strips) if width > _NARROW else width)
        self._batches.append(strips)
        self._lines.append(lines)
        self._widths.append(np.full(len(lines), width, np.int32))

    def _grow(self, rows: int, width: int) -> None:
        self._rows, self._width = self._rows + rows, max(self._width, width)
        check_extent(self._file, self._rows, self._width, self._filled)

    def finish(self, delimiter: str = "", sheet: str = "") -> Grid:
        """The grid, with its cells made tidy."""
        columns = [self._column(index).tidied() for index in range(self._width)]
        none = [np.zeros(0, np.int32)]
        lines, widths = np.concatenate(self._lines or none), np.concatenate(self._widths or none)
        return Grid(self._file, columns, lines, widths, delimiter, sheet)

    def _column(self, index: int) -> Cells:
        strips: list[tuple[Strip, int]] = []
        for batch, lines in zip(self._batches, self._lines, strict=True):
            if index < len(batch):
                strips.append((batch[index], len(lines)))
                batch[index] = ""
            else:
                strips.append(("\0" * (len(lines) - 1), len(lines)))
        if self._rows >= LONG:
            each = (pack(one, count) if isinstance(one, str) else one for one, count in strips)
            packed = list(takewhile(lambda one: one is not None, each))
            if len(packed) == len(strips):
                return Cells.of_packed(np.concatenate(cast(list[Packed], packed)))
        joined = (one if isinstance(one, str) else unpack(one)[:-1] for one, _ in strips)
        return Cells.of("\0".join(joined).split("\0"))


def first_few(notices: Sequence[Notice], total: int) -> list[Notice]:
    """The first of `total` like notices, of which the last counts those that are not shown."""
    *few, last = notices[:FEW_NOTICES]
    if total > FEW_NOTICES:
        last = replace(
            last, message=f"{last.message} There are {total - FEW_NOTICES:,} more like it."
        )
    return [*few, last]


def _trim(row: list[str]) -> None:
    """Drop the empty cells that end a row, of which Excel may write sixteen thousand."""
    if row and not row[-1]:
        joined = "\0".join(row)
        del row[len(row) - (len(joined) - len(joined.rstrip("\0"))) :]


def check_extent(file: str, rows: int, width: int, filled: int) -> None:
    """Refuse a sheet that is too wide, too large or too empty to hold."""
    cells = rows * width
    if width > MAX_COLUMNS:
        message = f"This sheet reaches column {width:,}; the limit is {MAX_COLUMNS:,}."
    elif cells > MAX_SHEET_CELLS:
        message = f"This sheet has more than the limit of {MAX_SHEET_CELLS:,} cells."
    elif cells - filled > MAX_EMPTY_CELLS and filled * 20 < cells:
        message = f"This sheet spans more than the limit of {MAX_EMPTY_CELLS:,} empty cells."
    else:
        return
    help = "Look for a stray cell far from the table, or copy the table alone to a new sheet."
    raise LimitError.one("sheet-too-large", message, help, Place(file))
