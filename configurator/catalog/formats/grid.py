"""A sheet as a rectangle of texts, before anything is known of its header or types."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.texts import Cells
from configurator.diagnostics.errors import LimitError, Notice, Place
from configurator.diagnostics.limits import MAX_COLUMNS, MAX_EMPTY_CELLS, MAX_SHEET_CELLS

BATCH = 2048  # rows at a time: few enough to stay in the processor's cache
_NARROW = 20
FEW_NOTICES = 5


@dataclass(frozen=True, eq=False)
class Grid:
    file: str
    columns: list[Cells]
    lines: NDArray[np.int32]
    widths: NDArray[np.int32]  # how many cells each row was written with
    delimiter: str = ""  # empty for a workbook
    sheet: str = ""
    notices: tuple[Notice, ...] = ()

    def row(self, index: int) -> list[str]:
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
        self._batches: list[list[str]] = []
        self._lines: list[NDArray[np.int32]] = []
        self._widths: list[NDArray[np.int32]] = []
        self._rows = self._width = self._filled = 0

    def add(self, rows: list[list[str]], lines: Sequence[int] | NDArray[np.int32]) -> None:
        if not rows:
            return
        widths = np.fromiter(map(len, rows), np.int32, len(rows))
        if widths.max() > _NARROW:
            for row in rows:
                _trim(row)
            self._filled += sum(len(row) - row.count("") for row in rows)
        else:
            self._filled += int(widths.sum())
        self._rows += len(rows)
        self._width = max(self._width, *map(len, rows))
        check_extent(self._file, self._rows, self._width, self._filled)
        self._batches.append(["\0".join(cells) for cells in zip_longest(*rows, fillvalue="")])
        self._lines.append(np.asarray(lines, np.int32))
        self._widths.append(widths)

    def finish(self, delimiter: str = "", sheet: str = "") -> Grid:
        columns = [Cells.tidied(self._column(index)) for index in range(self._width)]
        none = [np.zeros(0, np.int32)]
        lines, widths = np.concatenate(self._lines or none), np.concatenate(self._widths or none)
        return Grid(self._file, columns, lines, widths, delimiter, sheet)

    def _column(self, index: int) -> list[str]:
        cells: list[str] = []
        for batch, lines in zip(self._batches, self._lines, strict=True):
            if index < len(batch):
                cells += batch[index].split("\0")
                batch[index] = ""
            else:
                cells += [""] * len(lines)
        return cells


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
