"""A grid's rows as its author sees them: numbered, with gaps, and without those to be skipped."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.texts import Rows
from configurator.catalog.formats.grid import Grid
from configurator.catalog.layout.passed import Doubt, Kind
from configurator.catalog.layout.shapes import Row
from configurator.catalog.settings import Settings


class SheetRows:
    """Rows are given to its methods as indexes of the grid."""

    def __init__(self, grid: Grid, numbers: NDArray[np.int32], skip: Sequence[int]) -> None:
        self.grid, self.numbers = grid, numbers
        self.filled = grid.filled()
        skipped = np.isin(numbers, skip) & (self.filled > 0)
        self.wanted = (self.filled > 0) & ~skipped
        self._closed = np.cumsum(skipped, dtype=np.int32)  # a row that is skipped leaves no gap
        self.spacing = grid.lines - self._closed

    def within(self, settings: Settings) -> Rows:
        """The filled rows from `header_row` to `last_row`, but for those to be skipped."""
        wanted = self.wanted & (self.grid.lines >= settings.header_row)
        if settings.last_row:
            wanted &= self.grid.lines <= settings.last_row
        return np.flatnonzero(wanted)

    def cells(self, rows: Rows) -> list[Row]:
        """The texts of these rows."""
        columns = (column.at(rows) for column in self.grid.columns)
        return list(map(list, zip(*columns, strict=True)))

    def is_apart(self, row: int, earlier: int) -> bool:
        """Whether an empty row stands between two rows."""
        return bool(self.gaps(np.array([earlier, row]))[1])

    def gaps(self, rows: Rows) -> NDArray[np.bool_]:
        """Which of these rows have an empty row above them."""
        numbers = self.numbers[rows] - self._closed[rows]
        gaps: NDArray[np.bool_] = np.diff(numbers, prepend=numbers[:1]) > 1
        return gaps

    def doubt(self, kind: Kind, row: int) -> Doubt:
        """A row, as a notice names it."""
        return Doubt(kind, int(self.grid.lines[row]), int(self.numbers[row]), self.grid.row(row))
