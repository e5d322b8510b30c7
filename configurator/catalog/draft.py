"""A table whose rows and columns are known, but whose cells are still only texts."""

from __future__ import annotations

from dataclasses import dataclass

from configurator.catalog.cells.texts import Cells
from configurator.catalog.origin import Origin
from configurator.catalog.titles.headings import Heading
from configurator.diagnostics.errors import Notice


@dataclass(frozen=True, eq=False)
class Draft:
    headings: list[Heading]
    cells: list[Cells]
    origin: Origin
    delimiter: str = ""
    marked: bool = False  # whether cells may start with one of the marks in `cells.py`
    left_out: tuple[int, ...] = ()
    notices: tuple[Notice, ...] = ()
