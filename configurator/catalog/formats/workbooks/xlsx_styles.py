"""The fonts and number formats of an XLSX workbook, and the texts that carry fonts of their own."""

from __future__ import annotations

import re

from configurator.catalog.formats.workbooks.archive import Archive, Attributes, LocalNames, Shortcut
from configurator.catalog.formats.workbooks.book import Style, as_text
from configurator.catalog.formats.workbooks.formats import BUILT_IN, format_of
from configurator.catalog.formats.workbooks.runs import Font
from configurator.catalog.formats.workbooks.xlsx_rows import plain_strings

YES = ("1", "true")
Parts = list[tuple[str, Font | None]]  # a part with no font of its own has the cell's
_ESCAPE = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_RISES = {"superscript": 1, "subscript": -1}


def read_styles(archive: Archive, part: str, since_1904: bool) -> dict[str, Style]:
    """The cells' styles, by their numbers."""
    codes = {str(number): code for number, code in BUILT_IN.items()}
    fonts: dict[str, Font] = {}
    styles: dict[str, Style] = {}
    section = ""
    for tag, given in archive.elements(part):
        if tag in ("numFmts", "fonts", "fills", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            codes[given.get("numFmtId", "")] = given.get("formatCode", "")
        elif tag == "font" and section == "fonts":
            fonts[str(len(fonts))] = Font()
        elif fonts and section == "fonts":
            last = str(len(fonts) - 1)
            fonts[last] = _with(fonts[last], tag, given)
        elif tag == "xf" and section == "cellXfs":
            format = format_of(codes.get(given.get("numFmtId", ""), ""), since_1904)
            styles[str(len(styles))] = Style(format, fonts.get(given.get("fontId", "0"), Font()))
    return styles


class TextReader:
    """Gathers one text after another from the elements inside an `si` or an `is`."""

    def __init__(self) -> None:
        self._parts: Parts = []
        self._font: Font | None = None
        self._spoken = False

    def start(self, name: str, given: Attributes) -> None:
        """Take the start of an element."""
        if name == "rPr":
            self._font = Font()
        elif name == "rPh":  # how to pronounce the text, which is no part of it
            self._spoken = True
        elif self._font is not None:
            self._font = _with(self._font, name, given)

    def end(self, name: str, pieces: list[str]) -> None:
        """Take the end of an element, and its text."""
        if name == "t" and not self._spoken:
            self._parts.append((unescaped("".join(pieces)), self._font))
        elif name == "r":
            self._font = None
        elif name == "rPh":
            self._spoken = False

    def take(self) -> str | Parts:
        """The text so far: in parts if any has a font."""
        parts, self._parts = self._parts, []
        if len(parts) == 1 and parts[0][1] is None:
            return as_text(parts[0][0])
        return parts or ""


def shared_strings(archive: Archive, part: str) -> list[str | Parts]:
    """The texts that cells name by their numbers."""
    strings: list[str | Parts] = []
    pieces: list[str] = []
    reader, local = TextReader(), LocalNames()

    def start(tag: str, given: Attributes) -> None:
        pieces.clear()
        if tag not in ("si", "t"):
            reader.start(local[tag], given)

    def end(tag: str) -> None:
        name = local[tag]
        if name == "si":
            strings.append(reader.take())
        else:
            reader.end(name, pieces)

    def take(xml: str) -> bool:
        texts = plain_strings(xml)
        strings.extend(map(as_text, map(unescaped, texts or ())))
        return texts is not None

    if part in archive:
        archive.parse(part, start, end, pieces.append, Shortcut(b"</si>", take))
    return strings


def unescaped(text: str) -> str:
    """A text with each `_x000A_` made its character."""
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _with(font: Font, tag: str, given: Attributes) -> Font:
    if tag == "strike":
        return font._replace(struck=given.get("val", "1") in YES)
    if tag == "vertAlign":
        return font._replace(rise=_RISES.get(given.get("val", ""), 0))
    return font
