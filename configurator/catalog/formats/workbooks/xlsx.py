"""Reads the sheets of an XLSX workbook."""

from __future__ import annotations

import posixpath
import re
from datetime import datetime
from functools import cache

from configurator.catalog.cells.texts import UNSAVED
from configurator.catalog.formats.workbooks.archive import Archive, Attributes, LocalNames, Shortcut
from configurator.catalog.formats.workbooks.book import Book, Sheet, Style, as_text, damaged
from configurator.catalog.formats.workbooks.digits import date_text
from configurator.catalog.formats.workbooks.runs import Run
from configurator.catalog.formats.workbooks.xlsx_rows import PlainRows
from configurator.catalog.formats.workbooks.xlsx_styles import (
    YES,
    Parts,
    TextReader,
    read_styles,
    shared_strings,
    unescaped,
)

_RANGE = re.compile(r"([A-Z]{1,3})([0-9]+):([A-Z]{1,3})([0-9]+)")
_UNSTYLED = Style()


def read_xlsx(archive: Archive, book: Book) -> None:
    """Give the book the rows of each sheet that it wants."""
    main = _related(archive, "").get("officeDocument", "xl/workbook.xml")
    parts, elements = _related(archive, main), archive.elements(main)
    since_1904 = any(given.get("date1904") in YES for _, given in elements)
    # Programs that cannot calculate store 0 for each formula, and ask Excel to do it on opening.
    uncalculated = any(given.get("fullCalcOnLoad") in YES for _, given in elements)
    styles = read_styles(archive, parts.get("styles", ""), since_1904)
    strings = shared_strings(archive, parts.get("sharedStrings", ""))
    for tag, given in elements:
        if tag != "sheet":
            continue
        if given.get("id") not in parts:
            raise damaged(book.path)
        if sheet := book.sheet(given.get("name", ""), given.get("state", "visible") == "visible"):
            reader = _SheetReader(sheet, strings, styles, uncalculated)
            handlers = reader.start, reader.end, reader.pieces.append
            archive.parse(parts[given["id"]], *handlers, Shortcut(b"</row>", reader.add_rows))


def _related(archive: Archive, part: str) -> dict[str, str]:
    """The parts that a part refers to, each under its id and under its kind."""
    folder, name = posixpath.split(part)
    found = {}
    for _, given in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels")):
        target = posixpath.normpath(posixpath.join(folder, given.get("Target", ""))).lstrip("/")
        found[given.get("Id", "")] = found[given.get("Type", "").rpartition("/")[2]] = target
    found.pop("", None)
    return found


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(sign) - 64) * 26**place for place, sign in enumerate(reversed(letters))) - 1


class _SheetReader:
    def __init__(
        self, sheet: Sheet, strings: list[str | Parts], styles: dict[str, Style], uncalculated: bool
    ) -> None:
        self._sheet, self._strings, self._styles = sheet, strings, styles
        self._uncalculated = uncalculated
        self._local = LocalNames()
        self.pieces: list[str] = []
        self._line, self._column = 0, -1
        self._row: list[str] = []
        self._cell: Attributes = {}
        self._value: str | None = None
        self._formula = self._is_inline = False
        self._inline = TextReader()
        self._plain = PlainRows(sheet, self._plain_text)

    def add_rows(self, xml: str) -> bool:
        if taken := self._plain.add(xml):
            self._line = self._plain.last_line
        return taken

    def _plain_text(
        self, given: Attributes, value: str | None, own: bool, formula: bool
    ) -> str | None:
        """A cell's text, unless it depends on where the cell stands."""
        if not self._styles.get(given.get("s", "0"), _UNSTYLED).plain:
            return None
        if own:
            return as_text(unescaped(value or ""))
        if value and given.get("t") == "s" and not isinstance(self._strings[abs(int(value))], str):
            return None
        self._cell, self._value, self._formula = given, value, formula
        return self._text()

    def start(self, tag: str, given: Attributes) -> None:
        self.pieces.clear()
        name = self._local[tag]
        if name == "c":
            self._cell, self._value, self._formula = given, None, False
        elif name == "v":
            pass
        elif name == "row":
            self._line = int(given["r"]) if "r" in given else self._line + 1
            self._row, self._column = [], -1
        elif name == "f":
            self._formula = True
        elif name == "is":
            self._is_inline = True
        elif self._is_inline:
            self._inline.start(name, given)
        elif name == "mergeCell" and (cells := _RANGE.fullmatch(given.get("ref", ""))):
            left, right = _column_index(cells[1]), _column_index(cells[3])
            self._sheet.merge(int(cells[2]), int(cells[4]), left, right)

    def end(self, tag: str) -> None:
        name = self._local[tag]
        if name == "v":
            self._value = "".join(self.pieces)
        elif name == "c":
            self._end_cell()
        elif self._is_inline:
            self._inline.end(name, self.pieces)
        elif name == "row" and self._row:
            self._plain.width = max(self._plain.width, self._column + 1)
            self._sheet.add_row(self._line, self._row)

    def _end_cell(self) -> None:
        address = self._cell.get("r")
        self._column = _column_index(address.rstrip("0123456789")) if address else self._column + 1
        if text := self._text():
            gap = self._column - len(self._row)
            if gap < 0:
                self._row[self._column] = text
            else:
                self._row += [""] * gap
                self._row.append(text)

    def _text(self) -> str:
        kind, value = self._cell.get("t", "n"), self._value
        style = self._styles.get(self._cell.get("s", "0"), _UNSTYLED)
        if self._is_inline:  # which stands in place of any value
            self._is_inline = False
            if text := self._inline.take():
                return self._shown(text, style)
        if self._formula and (
            value is None or (not value and kind != "str") or (value == "0" and self._uncalculated)
        ):
            return UNSAVED + "="
        if not value:
            return ""
        if kind == "n":
            if style.plain:
                return style.format.number(float(value))
            return self._sheet.number(self._line, self._column, float(value), style)
        if kind == "s":
            return self._shown(self._strings[abs(int(value))], style)
        return self._rarer(kind, value, style)

    def _rarer(self, kind: str, value: str, style: Style) -> str:
        if kind == "b":
            value = "TRUE" if value in YES else "FALSE"
        elif kind == "d" and value[4:5] == "-":
            value = date_text(datetime.fromisoformat(value), short=False)
        elif kind != "e":
            return self._shown(as_text(unescaped(value)), style)
        return self._sheet.styled(self._column, value, style.font.struck)

    def _shown(self, text: str | Parts, style: Style) -> str:
        if not isinstance(text, str):
            runs = [Run(part, style.font if font is None else font) for part, font in text]
            return self._sheet.text(self._line, self._column, runs, style)
        return text if style.plain else self._sheet.text(self._line, self._column, text, style)
