"""Reads the sheets of an ODS workbook."""

from __future__ import annotations

import math
import re
from datetime import datetime

from configurator.catalog.cells import DATE, STORED, UNSAVED
from configurator.catalog.grid import check_extent
from configurator.catalog.headings import is_unit
from configurator.catalog.workbooks.archive import Archive, Attributes, LocalNames
from configurator.catalog.workbooks.book import Book, Sheet, as_text
from configurator.catalog.workbooks.formats import date_text, general
from configurator.errors import LimitError, Place
from configurator.limits import MAX_COLUMNS, MAX_REPEATED_CELLS
from configurator.units import UnitError
from configurator.units.numerals import split_number

_CELLS = ("table-cell", "covered-table-cell")
_ASIDES = ("annotation", "frame", "custom-shape", "shapes")
_CODE = re.compile(r"[A-Za-z]+-?[0-9]+|[0-9]+(?:-[0-9]+)+")
_USUAL_REPEATS = 16  # neighbours that happen to be equal are always stored as a repeat


def read_ods(archive: Archive, book: Book) -> None:
    reader = _Reader(book)
    archive.parse("content.xml", reader.start, reader.end, reader.text)


class _Reader:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._local = LocalNames()
        self._sheet: Sheet | None = None
        self._style, self._hidden_styles = "", set[str]()
        self._line = self._column = self._aside = self._copied = 0
        self._row_repeats = 1
        self._row: list[str] = []
        self._cell: Attributes = {}
        self._pieces: list[str] = []
        self._in_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        name = self._local[tag]
        self._aside += name in _ASIDES
        if self._aside:
            return
        if name == "p":
            self._in_paragraph = True
            self._pieces.append("\n")
        elif name in ("s", "tab", "line-break"):
            self._pieces.append("\n" if name == "line-break" else " ")
        else:
            # LibreOffice adds a `value-type` of its own, which alone tells an error from a zero.
            self._start_structure(name, {self._local[key]: attributes[key] for key in attributes})

    def _start_structure(self, name: str, given: Attributes) -> None:
        if name in _CELLS:
            self._cell, self._pieces = given, []
        elif name == "table-row":
            self._row, self._column = [], 0
            self._row_repeats = _count(given, "number-rows-repeated")
        elif name == "table":
            visible = given.get("style-name") not in self._hidden_styles
            self._sheet, self._line = self._book.sheet(given.get("name", ""), visible), 1
        elif name == "style":
            self._style = given.get("name", "")
        elif name == "table-properties" and given.get("display") == "false":
            self._hidden_styles.add(self._style)

    def text(self, text: str) -> None:
        if self._in_paragraph and not self._aside:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        name = self._local[tag]
        if self._aside:
            self._aside -= name in _ASIDES
        elif name == "p":
            self._in_paragraph = False
        elif self._sheet and name in _CELLS:
            self._end_cell(self._sheet)
        elif self._sheet and name == "table-row":
            if self._row:
                self._copy((self._row_repeats - 1) * len(self._row))
                for line in range(self._line, self._line + self._row_repeats):
                    self._sheet.add_row(line, list(self._row))
            self._line += self._row_repeats

    def _end_cell(self, sheet: Sheet) -> None:
        repeats = _count(self._cell, "number-columns-repeated")
        if text := _cell_text(self._cell, as_text("".join(self._pieces))):
            if self._column + repeats > MAX_COLUMNS:
                check_extent(self._book.path, 1, self._column + repeats, 1)
            self._copy(max(repeats - _USUAL_REPEATS, 0))
            self._row += [""] * (self._column - len(self._row)) + [text] * repeats
            down = _count(self._cell, "number-rows-spanned")
            across = _count(self._cell, "number-columns-spanned")
            if down * across > 1:
                line, column = self._line, self._column
                sheet.merge(line, line + down - 1, column, column + across - 1)
        self._column += repeats

    def _copy(self, cells: int) -> None:
        self._copied += cells
        if self._copied > MAX_REPEATED_CELLS:
            message = f"This workbook repeats more than the limit of {MAX_REPEATED_CELLS:,} cells."
            help = "Clear any value that was filled down a whole column, or save the table as CSV."
            raise LimitError.one("sheet-too-large", message, help, Place(self._book.path))


def _count(given: Attributes, name: str) -> int:
    return max(int(given[name]), 1) if name in given else 1


def _cell_text(cell: Attributes, shown: str) -> str:
    kind = cell.get("value-type")
    if kind in ("float", "percentage", "currency") and "value" in cell:
        number = float(cell["value"])
        if kind == "float":
            return _number(number, shown)
        if kind == "percentage":
            return f"{general(number * 100)}%"
        return f"{general(number)} {cell.get('currency', '')}".strip()
    if kind == "date" and "date-value" in cell:
        short = len(re.findall(r"\w+", shown)) == 2
        return date_text(datetime.fromisoformat(cell["date-value"]), short)
    if kind == "time":
        return DATE + (shown or cell.get("time-value", ""))
    if kind == "boolean":
        return "TRUE" if cell.get("boolean-value") == "true" else "FALSE"
    if "formula" in cell and not shown and kind not in ("string", "error"):
        return UNSAVED + "="
    return shown or as_text(cell.get("string-value", ""))


def _number(number: float, shown: str) -> str:
    """As shown if that is exact, as 035 and 1 1/8 are; otherwise as stored, with its unit."""
    stored = general(number)
    if shown.removesuffix(".0") in ("", stored[1:]):
        return stored
    if _CODE.fullmatch(shown):
        return shown
    try:
        seen, unit = split_number(shown, "," if "," in shown[-4:] and abs(number) < 1000 else ".")
    except UnitError:
        return stored
    unit = unit if is_unit(unit) else ""
    if (
        math.isclose(seen, number, rel_tol=1e-14)
        and not unit
        and re.fullmatch(r"[-0-9./ ]+", shown)
    ):
        return STORED + shown
    return f"{stored} {unit}".strip()
