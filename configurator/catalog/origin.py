"""Where each cell of a table came from, so that a message can point at it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.texts import Rows
from configurator.diagnostics.errors import Place


@dataclass(frozen=True, eq=False)
class Origin:
    table: str
    start: Place  # the header, or what declares the table
    lines: NDArray[np.int32]
    sheet: str = ""
    letters: Mapping[str, str] = field(default_factory=dict)  # of a sheet's columns, by name
    # For rows written in YAML: each cell's line, column and length, and the file's lines.
    spots: Mapping[str, NDArray[np.int32]] = field(default_factory=dict)
    source: Sequence[str] = ()
    # Each row's number in a spreadsheet, where a cell of several lines makes that differ.
    rows: NDArray[np.int32] | None = None
    label_rows: tuple[int, ...] = ()  # left out, since they only number or name the columns
    strays: frozenset[str] = frozenset()  # the cells of rows that were left out with a notice

    def take(self, rows: Rows) -> Origin:
        spots = {name: spots[rows] for name, spots in self.spots.items()}
        numbers = None if self.rows is None else self.rows[rows]
        return replace(self, lines=self.lines[rows], spots=spots, rows=numbers)

    def place(self, row: int, column: str = "") -> Place:
        if column in self.spots:
            line, start, length = self.spots[column][row].tolist()
            return Place(self.start.file, line, start, length, self.source[line - 1])
        line = int(self.lines[row])
        return self.start if line == self.start.line else Place(self.start.file, line)

    def row_number(self, row: int) -> int:
        """The number that a spreadsheet shows beside a row."""
        return int((self.lines if self.rows is None else self.rows)[row])

    def address(self, row: int, column: str) -> str:
        """A cell of a sheet, such as `C7`."""
        return f"{self.letters[column]}{self.row_number(row)}"

    def cell_name(self, row: int, column: str) -> str:
        if column in self.letters:
            address = cell_address(self.letters[column], self.row_number(row), self.sheet)
            return f"{address} (`{column}`)"
        return f"row {row + 1} of `{self.table}` (`{column}`)"


def column_letter(index: int) -> str:
    """A column as a spreadsheet names it: 0 is A, and 26 is AA."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def cell_address(letter: str, line: int, sheet: str = "") -> str:
    return f"cell {letter}{line}" + (f" of sheet `{sheet}`" if sheet else "")


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:]
