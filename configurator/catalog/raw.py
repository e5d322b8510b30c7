"""A table whose rows and columns are known, but whose cells are still only texts."""

from __future__ import annotations

from configurator.catalog.cells.texts import Cells
from configurator.catalog.origin import Origin, Site
from configurator.catalog.titles.headings import Heading
from configurator.diagnostics.errors import Notice
from configurator.support.records import dataclass


@dataclass(frozen=True, eq=False)
class RawColumn:
    """A column's title, its texts, and where those stand."""

    heading: Heading
    cells: Cells
    site: Site | None = None
    # The title's own cell, with its mark: the `720` of a title `Speed (rpm)` above `720`.
    title_cell: str = ""

    @property
    def name(self) -> str:
        """The name that rules know it by."""
        return self.heading.name


@dataclass(frozen=True, eq=False)
class RawTable:
    """What a sheet, YAML or a program's rows give, and `build_table` types."""

    columns: list[RawColumn]
    origin: Origin
    delimiter: str = ""
    marked: bool = False  # whether cells may start with one of the marks in `cells/texts.py`
    left_out: tuple[int, ...] = ()
    notices: tuple[Notice, ...] = ()
