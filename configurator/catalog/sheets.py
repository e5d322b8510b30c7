"""Reads a table from a sheet of any kind. Its content, not its name, says which kind it is."""

from __future__ import annotations

import re

from configurator.catalog.build import build_table
from configurator.catalog.formats.delimited import read_delimited
from configurator.catalog.formats.grid import Grid
from configurator.catalog.layout.find import find_table
from configurator.catalog.origin import Numbers
from configurator.catalog.raw import RawTable
from configurator.catalog.settings import Settings
from configurator.catalog.table import Table
from configurator.diagnostics.errors import LoadError, Place
from configurator.support.files import Files, decode
from configurator.support.lazy import pattern

ZIP_START, XLS_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SAVE_AS = "Open it in a spreadsheet program, and save it as XLSX or CSV."
_OTHER_FORMAT = pattern(
    rb"(?:\xef\xbb\xbf)?\s*(?:<(?:\?xml|!doctype|html|table)|%PDF|\{\\rtf)", re.IGNORECASE
)


def read_sheet(path: str, files: Files, settings: Settings, named_at: Place | None) -> Table:
    """The table in a sheet, read as its settings say."""
    return build_table(read_raw(path, files, settings, named_at), settings)


def read_raw(path: str, files: Files, settings: Settings, named_at: Place | None) -> RawTable:
    """The table in a sheet, with its cells still texts."""
    return find_table(*_read_grid(path, files, settings, named_at), settings)


def is_workbook(start: bytes, path: str) -> bool:
    """Whether a file that starts so is a workbook rather than text. Other formats are refused."""
    if _OTHER_FORMAT.match(start):
        message = "This is a web page or a document, not a sheet."
        raise LoadError.one("not-a-sheet", message, SAVE_AS, Place(path))
    return start.startswith((ZIP_START, XLS_START))


def _read_grid(
    path: str, files: Files, settings: Settings, named_at: Place | None
) -> tuple[Grid, Numbers]:
    """The sheet, and the number that a spreadsheet shows beside each of its rows."""
    data = files.read_bytes(path, named_at)
    if is_workbook(data[:512], path):
        from configurator.catalog.formats.workbooks import (
            read_workbook,  # zip and XML take time to import
        )

        grid = read_workbook(data, path, settings)
        return grid, grid.lines
    if settings.sheet:
        message = f"`{path}` is a text file, so it has no sheet `{settings.sheet}`."
        raise LoadError.one(
            "unknown-sheet", message, "Remove `sheet`.", settings.places.get("sheet")
        )
    text = decode(data, path, settings.encoding or None)
    del data
    return read_delimited(text, path, settings.delimiter)
