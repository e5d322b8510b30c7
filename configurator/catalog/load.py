"""The ways in: a catalog, a sheet by itself, or a file of inputs.

The YAML parser is imported only when a YAML file is read, and the readers of sheets for a sheet.
"""

from __future__ import annotations

from pathlib import PurePath
from typing import TYPE_CHECKING

from configurator.catalog.settings import Settings
from configurator.catalog.table import Table
from configurator.catalog.titles.headings import name_of
from configurator.diagnostics.errors import Place
from configurator.diagnostics.limits import MAX_INPUT_FILE_BYTES, MAX_YAML_BYTES
from configurator.support.files import Files

if TYPE_CHECKING:
    from configurator.catalog.inputs import Typed

SHEET_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")


def load_catalog(path: str, files: Files, named_at: Place | None = None) -> dict[str, Table]:
    """The tables of a YAML catalog. A sheet is a catalog of one table, named after its file."""
    if path.lower().endswith(SHEET_SUFFIXES):
        table = load_sheet(path, files, named_at)
        return {table.name: table}
    from configurator.catalog.yaml_catalog import read_catalog

    return read_catalog(files.read_text(path, named_at, MAX_YAML_BYTES), path, files)


def load_sheet(path: str, files: Files, named_at: Place | None = None) -> Table:
    """The table in a CSV, TSV, XLSX, XLS or ODS file, with no settings."""
    from configurator.catalog.sheets import read_sheet

    return read_sheet(path, files, Settings(name_of(PurePath(path).stem) or "sheet"), named_at)


def read_inputs(path: str, files: Files) -> dict[str, Typed]:
    """The values in a YAML or JSON file, as typed. One that is null is not given."""
    from configurator.catalog.inputs import inputs_in

    return inputs_in(files.read_text(path, limit=MAX_INPUT_FILE_BYTES), path)
