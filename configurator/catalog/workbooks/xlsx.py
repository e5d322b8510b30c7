"""Reads the sheets of an XLSX workbook."""

from __future__ import annotations

import posixpath
import re
from datetime import datetime
from functools import cache

from configurator.catalog.cells import UNSAVED
from configurator.catalog.workbooks.archive import Archive, Attributes, LocalNames
from configurator.catalog.workbooks.book import Book, Sheet, as_text, damaged
from configurator.catalog.workbooks.formats import BUILT_IN, Shown, date_text, formatter, general

_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]+):([A-Z]{1,3})([0-9]+)")
_YES = ("1", "true")


def read_xlsx(archive: Archive, book: Book) -> None:
    main = _related(archive, "").get("officeDocument", "xl/workbook.xml")
    parts, elements = _related(archive, main), archive.elements(main)
    since_1904 = any(given.get("date1904") in _YES for _, given in elements)
    # Programs that cannot calculate store 0 for each formula, and ask Excel to do it on opening.
    uncalculated = any(given.get("fullCalcOnLoad") in _YES for _, given in elements)
    formats = _formats(archive, parts.get("styles", ""), since_1904)
    strings = _shared_strings(archive, parts.get("sharedStrings", ""))
    for tag, given in elements:
        if tag != "sheet":
            continue
        if given.get("id") not in parts:
            raise damaged(book.path)
        if sheet := book.sheet(given.get("name", ""), given.get("state", "visible") == "visible"):
            reader = _SheetReader(sheet, strings, formats, uncalculated)
            archive.parse(parts[given["id"]], reader.start, reader.end, reader.pieces.append)


def _related(archive: Archive, part: str) -> dict[str, str]:
    """The parts that a part refers to, each under its id and under its kind."""
    folder, name = posixpath.split(part)
    found = {}
    for _, given in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels")):
        target = posixpath.normpath(posixpath.join(folder, given.get("Target", ""))).lstrip("/")
        found[given.get("Id", "")] = found[given.get("Type", "").rpartition("/")[2]] = target
    found.pop("", None)
    return found


def _formats(archive: Archive, part: str, since_1904: bool) -> dict[str, Shown]:
    """How each style shows a number."""
    codes = {str(number): code for number, code in BUILT_IN.items()}
    formats: dict[str, Shown] = {}
    section = ""
    for tag, given in archive.elements(part):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            codes[given.get("numFmtId", "")] = given.get("formatCode", "")
        elif tag == "xf" and section == "cellXfs":
            code = codes.get(given.get("numFmtId", ""), "")
            formats[str(len(formats))] = formatter(code, since_1904)
    return formats


def _shared_strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    pieces: list[str] = []
    runs: list[str] = []
    local = LocalNames()

    def end(tag: str) -> None:
        name = local[tag]
        if name == "t":
            runs.append("".join(pieces))
        elif name == "rPh":  # how to pronounce the text, which is no part of it
            runs.pop()
        elif name == "si":
            strings.append(_unescaped("".join(runs)))
            runs.clear()

    if part in archive:
        archive.parse(part, lambda *_: pieces.clear(), end, pieces.append)
    return strings


def _unescaped(text: str) -> str:
    return as_text(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text)


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(sign) - 64) * 26**place for place, sign in enumerate(reversed(letters))) - 1


class _SheetReader:
    def __init__(
        self, sheet: Sheet, strings: list[str], formats: dict[str, Shown], uncalculated: bool
    ) -> None:
        self._sheet, self._strings, self._formats = sheet, strings, formats
        self._uncalculated = uncalculated
        self._local = LocalNames()
        self.pieces: list[str] = []
        self._line, self._column = 0, -1
        self._row: list[str] = []
        self._cell: Attributes = {}
        self._value: str | None = None
        self._formula = self._spoken = False

    def start(self, tag: str, given: Attributes) -> None:
        self.pieces.clear()
        name = self._local[tag]
        if name == "c":
            self._cell, self._value, self._formula = given, None, False
        elif name == "row":
            self._line = int(given["r"]) if "r" in given else self._line + 1
            self._row, self._column = [], -1
        elif name == "f":
            self._formula = True
        elif name == "rPh":
            self._spoken = True
        elif name == "mergeCell" and (cells := _RANGE.fullmatch(given.get("ref", ""))):
            left, right = _column_index(cells[1]), _column_index(cells[3])
            self._sheet.merge(int(cells[2]), int(cells[4]), left, right)

    def end(self, tag: str) -> None:
        name = self._local[tag]
        if name == "v":
            self._value = "".join(self.pieces)
        elif name == "c":
            self._end_cell()
        elif name == "t" and not self._spoken:
            self._value = (self._value or "") + "".join(self.pieces)
        elif name == "rPh":
            self._spoken = False
        elif name == "row" and self._row:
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
        if self._formula and (
            value is None or (not value and kind != "str") or (value == "0" and self._uncalculated)
        ):
            return UNSAVED + "="
        if not value:
            return ""
        if kind == "n":
            return self._formats.get(self._cell.get("s", "0"), general)(float(value))
        if kind == "s":
            return self._strings[abs(int(value))]
        if kind == "b":
            return "TRUE" if value in _YES else "FALSE"
        if kind == "d" and value[4:5] == "-":
            return date_text(datetime.fromisoformat(value), short=False)
        return _unescaped(value)
