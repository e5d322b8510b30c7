"""Where each cell of a table came from, so that a message can point at it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.texts import Rows
from configurator.diagnostics.errors import Place, listing
from configurator.support.records import dataclass

Numbers = NDArray[np.int32]


class Spot(NamedTuple):
    """Where one cell stands. All count from 1."""

    line: int  # in the file
    row: int  # as a spreadsheet numbers it, or among the rows written in YAML
    column: int  # of the sheet; in YAML, of the character
    length: int = 0  # in YAML


class Site(NamedTuple):
    """Where a column's title and cells stand."""

    title: Spot
    cells: Sequence[int | Numbers]  # the fields of `Spot`: each is one for all rows, or an array

    def spot(self, row: int) -> Spot:
        """Where the cell of one row stands."""
        return Spot(*(one if isinstance(one, int) else int(one[row]) for one in self.cells))

    def take(self, rows: Rows) -> Site:
        """The site of these rows alone."""
        return Site(self.title, [one if isinstance(one, int) else one[rows] for one in self.cells])


@dataclass(frozen=True, eq=False)
class Origin:
    """The file that a table was read from, and the place of each row and cell in it."""

    table: str
    start: Place  # the header, or what declares the table
    lines: Numbers  # of each row
    sheet: str = ""
    sites: Mapping[str, Site] = field(default_factory=dict)  # by the columns' names
    source: Sequence[str] = ()  # the file's lines, for rows written in YAML
    transposed: bool = False
    label_rows: tuple[int, ...] = ()  # left out, since they only number or name the columns
    strays: frozenset[str] = frozenset()  # the cells of rows that were left out with a notice

    @property
    def inline(self) -> bool:
        """Whether the rows are written out in a YAML catalog."""
        return bool(self.source)

    def take(self, rows: Rows) -> Origin:
        """The origin of these rows alone."""
        sites = {name: site.take(rows) for name, site in self.sites.items()}
        return replace(self, lines=self.lines[rows], sites=sites)

    def place(self, row: int, column: str = "") -> Place:
        """The place of a row, or of its cell in a column."""
        if column in self.sites:
            return self.place_of(self.sites[column].spot(row))
        return self._line(int(self.lines[row]))

    def place_of(self, spot: Spot) -> Place:
        """A spot as a place in the file."""
        if not self.inline:
            return self._line(spot.line)
        text = self.source[spot.line - 1]
        return Place(self.start.file, spot.line, spot.column, spot.length, text)

    def _line(self, line: int) -> Place:
        return self.start if line == self.start.line else Place(self.start.file, line)

    def address(self, row: int, column: str) -> str:
        """A cell in brief: `C7` in a sheet, and otherwise `row 7`."""
        if column not in self.sites:
            return f"row {row + 1}"
        spot = self.sites[column].spot(row)
        return f"row {spot.row}" if self.inline else f"{column_letter(spot.column - 1)}{spot.row}"

    def cell_name(self, row: int, column: str) -> str:
        """A cell in words, such as "cell C7 (`torque`)"."""
        address = self.address(row, column)
        if self.inline or column not in self.sites:
            return f"{address} of `{self.table}` (`{column}`)"
        return f"cell {address}{_of_sheet(self.sheet)} (`{column}`)"

    def label(self, position: int) -> str:
        """What the sheet calls a column: its letter, or its row's number if it is transposed."""
        return str(position + 1) if self.transposed else column_letter(position)

    def labels(self, positions: Iterable[int]) -> str:
        """Several columns at the start of a sentence: `Columns B and D`."""
        return f"{'Rows' if self.transposed else 'Columns'} {listing(map(self.label, positions))}"


def column_letter(index: int) -> str:
    """A column as a spreadsheet names it: 0 is A, and 26 is AA."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def cell_address(letter: str, line: int, sheet: str = "") -> str:
    """A cell of a sheet in words."""
    return f"cell {letter}{line}{_of_sheet(sheet)}"


def _of_sheet(sheet: str) -> str:
    return f" of sheet `{sheet}`" if sheet else ""


def sentence(words: str) -> str:
    """The words with a capital in front."""
    return words[:1].upper() + words[1:]
