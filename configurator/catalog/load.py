"""The ways in: a catalog, a sheet by itself, a file of inputs, or the rows of a list input.

The YAML parser is imported only when a YAML file is read.
"""

from __future__ import annotations

from pathlib import PurePath
from typing import TYPE_CHECKING

from configurator.catalog.cells.decimals import DOUBTFUL
from configurator.catalog.layout.stream import RowStream
from configurator.catalog.settings import Settings
from configurator.catalog.sheets import read_sheet
from configurator.catalog.table import Table
from configurator.catalog.titles.headings import in_full, name_of
from configurator.diagnostics.errors import Diagnostic, LoadError, Notice, Place
from configurator.diagnostics.limits import MAX_INPUT_FILE_BYTES, MAX_YAML_BYTES
from configurator.support.files import Files
from configurator.units import UnitError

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
    return read_sheet(path, files, Settings(name_of(PurePath(path).stem) or "sheet"), named_at)


def read_inputs(path: str, files: Files) -> dict[str, Typed]:
    """The values in a YAML or JSON file, as typed. One that is null is not given."""
    from configurator.catalog.inputs import inputs_in

    return inputs_in(files.read_text(path, limit=MAX_INPUT_FILE_BYTES), path)


def read_rows(path: str, files: Files) -> tuple[list[dict[str, str]], list[Notice]]:
    """The rows of a sheet as texts by column name, and the notices about them.

    A bare number gets the unit and the factor of its title. Totals and notes are left out.
    """
    rows, errors = [], []
    notices: list[Notice] = []
    with RowStream(path, "", files=files) as stream:
        headings = [in_full(one, (one.fuller or one).name) for one in stream.headings]
        for row in stream:
            notices += row.notices
            place, cells = Place(path, row.line), {}
            if row.error:
                errors.append(Diagnostic("bad-inputs", row.error, "", place))
                continue
            for index, (one, cell) in enumerate(zip(headings, row.cells, strict=True)):
                # Other cells stay as they are typed, since they may be codes, such as 035.
                worked = one.unit or one.scale != 1 or DOUBTFUL.search(cell)
                try:
                    cells[one.name] = stream.number_text(row, index, None, one) if worked else cell
                except UnitError as error:
                    message = f"{stream.address(row, index)} is ambiguous: {error.message}"
                    errors.append(Diagnostic(error.code, message, error.help, place))
            rows.append(cells)
    if errors:
        raise LoadError(errors)
    return rows, list(dict.fromkeys([*notices, *stream.notices]))
