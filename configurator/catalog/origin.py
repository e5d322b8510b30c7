"""Where each cell of a table came from, so that a message can point at it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells import Rows
from configurator.errors import Place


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

    def take(self, rows: Rows) -> Origin:
        spots = {name: spots[rows] for name, spots in self.spots.items()}
        return replace(self, lines=self.lines[rows], spots=spots)

    def place(self, row: int, column: str = "") -> Place:
        if column in self.spots:
            line, start, length = self.spots[column][row].tolist()
            return Place(self.start.file, line, start, length, self.source[line - 1])
        line = int(self.lines[row])
        return self.start if line == self.start.line else Place(self.start.file, line)

    def cell_name(self, row: int, column: str) -> str:
        if column in self.letters:
            return f"{cell_address(self.letters[column], self.lines[row], self.sheet)} (`{column}`)"
        return f"row {row + 1} of `{self.table}` (`{column}`)"


def column_letter(index: int) -> str:
    """A column as a spreadsheet names it: 0 is A, and 26 is AA."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def cell_address(letter: str, line: int, sheet: str = "") -> str:
    return f"cell {letter}{line}" + (f" of sheet `{sheet}`" if sheet else "")


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:]
