"""Reads the sheets of an XLS workbook, the format of Excel before 2007."""

from __future__ import annotations

import io
from typing import Any

from configurator.catalog.workbooks.book import Book, Sheet, as_text, damaged
from configurator.catalog.workbooks.formats import BUILT_IN, Shown, formatter
from configurator.errors import ConfiguratorError

XLS_START = b"\xd0\xcf\x11\xe0"
_LOCAL_CURRENCY = (
    5,
    6,
    7,
    8,
    42,
    44,
)  # built-in formats whose sign is that of the reader's country


def read_xls(data: bytes, book: Book) -> None:
    import xlrd

    try:
        workbook = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        formats = [_format(workbook, style.format_key) for style in workbook.xf_list]
        for source in workbook.sheets():
            if sheet := book.sheet(source.name, not source.visibility):
                _read_sheet(source, sheet, formats)
    except ConfiguratorError:
        raise
    except Exception:  # xlrd meets a damaged file with errors of every kind
        raise damaged(book.path) from None


def _format(workbook: Any, key: int) -> Shown:
    known = workbook.format_map.get(key)
    code = BUILT_IN.get(key) or (known and key not in _LOCAL_CURRENCY and known.format_str) or ""
    return formatter(code, bool(workbook.datemode))


def _read_sheet(source: Any, sheet: Sheet, formats: list[Shown]) -> None:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return formats[int(cell.xf_index)](cell.value)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        return as_text(cell.value)

    for index in range(source.nrows):
        if any(cells := [text(cell) for cell in source.row(index)]):
            sheet.add_row(index + 1, cells)
    for top, below, left, beyond in source.merged_cells:
        sheet.merge(top + 1, below, left, beyond - 1)
