"""Catalogs: YAML files, sheets and rows in memory, read into tables of typed columns."""

from configurator.catalog.cells.texts import Cells
from configurator.catalog.load import load_catalog, load_sheet, read_inputs
from configurator.catalog.memory import table_from_rows
from configurator.catalog.table import Column, Members, Table
from configurator.catalog.titles.headings import Heading

__all__ = [
    "Cells",
    "Column",
    "Heading",
    "Members",
    "Table",
    "load_catalog",
    "load_sheet",
    "read_inputs",
    "table_from_rows",
]
