"""Reads the sheets of an XLS workbook, the format of Excel before 2007."""

from __future__ import annotations

import io
from typing import Any

from configurator.catalog.formats.workbooks.book import Book, Sheet, Style, as_text, damaged
from configurator.catalog.formats.workbooks.formats import BUILT_IN, Format, format_of
from configurator.catalog.formats.workbooks.runs import Font, Run
from configurator.diagnostics.errors import ConfiguratorError

XLS_START = b"\xd0\xcf\x11\xe0"
# The built-in formats whose sign is that of the reader's country.
_LOCAL_CURRENCY = (5, 6, 7, 8, 42, 44)
_RISES = {1: 1, 2: -1}


def read_xls(data: bytes, book: Book) -> None:
    """Give the book the rows of each sheet that it wants."""
    import xlrd

    try:
        workbook = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        fonts = {
            index: Font(bool(font.struck_out), _RISES.get(font.escapement, 0))
            for index, font in enumerate(workbook.font_list)
        }
        styles = [
            Style(_format(workbook, style.format_key), fonts.get(style.font_index, Font()))
            for style in workbook.xf_list
        ]
        for source in workbook.sheets():
            if sheet := book.sheet(source.name, not source.visibility):
                _read_sheet(source, sheet, styles, fonts)
    except ConfiguratorError:
        raise
    except Exception:  # xlrd meets a damaged file with errors of every kind
        raise damaged(book.path) from None


def _format(workbook: Any, key: int) -> Format:
    known = workbook.format_map.get(key)
    code = BUILT_IN.get(key) or (known and key not in _LOCAL_CURRENCY and known.format_str) or ""
    return format_of(code, bool(workbook.datemode))


def _read_sheet(source: Any, sheet: Sheet, styles: list[Style], fonts: dict[int, Font]) -> None:
    import xlrd

    def text(row: int, column: int, cell: Any) -> str:
        if cell.value == "":
            return ""
        style = styles[cell.xf_index]
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return sheet.number(row + 1, column, cell.value, style)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return sheet.styled(column, "TRUE" if cell.value else "FALSE", style.font.struck)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return sheet.styled(column, xlrd.error_text_from_code[cell.value], style.font.struck)
        if changes := source.rich_text_runlist_map.get((row, column)):
            starts = [(0, style.font), *((at, fonts.get(font, Font())) for at, font in changes)]
            return sheet.text(row + 1, column, _runs(cell.value, starts), style)
        plain = as_text(cell.value)
        return plain if style.plain else sheet.text(row + 1, column, plain, style)

    for index in range(source.nrows):
        if any(cells := [text(index, *cell) for cell in enumerate(source.row(index))]):
            sheet.add_row(index + 1, cells)
    for top, below, left, beyond in source.merged_cells:
        sheet.merge(top + 1, below, left, beyond - 1)


def _runs(text: str, starts: list[tuple[int, Font]]) -> list[Run]:
    ends = [at for at, _ in starts[1:]] + [len(text)]
    return [Run(text[at:end], font) for (at, font), end in zip(starts, ends, strict=True)]
