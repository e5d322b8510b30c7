"""Reads a long XLSX sheet's ordinary rows with one pattern, in place of a call for each element.

The pattern takes only what the usual programs write, and only where the XML parser stands between
two rows. A stretch with anything else in it is left to that parser.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from configurator.catalog.formats.workbooks.archive import Attributes
from configurator.catalog.formats.workbooks.book import Sheet
from configurator.catalog.origin import column_letter

# A cell's attributes, its value or its own text, and whether it has a formula. None if it is more
# than a text, as when it needs a notice.
ReadCell = Callable[[Attributes, str | None, bool, bool], str | None]

_WIDEST = 200
_MOST_KNOWN = 200_000
_GIVEN = r'(?: [\w:]++="[^"<&]*+")*+'
_TEXT = r"((?:[^<&\0-\x08\x0b-\x1f]++|&(?:amp|lt|gt|quot|apos);)*+)"
_OPENING = re.compile(r'(?: s="(?P<s>[0-9]+)"| t="(?P<t>\w+)"){0,2} ?(?P<closed>/?)')
_CONTENT = re.compile(
    rf"(<f{_GIVEN} ?(?:/>|>[^<]*+</f>))?(?:<v>{_TEXT}</v>|<v ?/>())?</c>"
    rf'|<is><t(?: xml:space="preserve")?>{_TEXT}</t></is></c>'
)
_STRING = re.compile(rf'<si><t(?: xml:space="preserve")?>{_TEXT}</t></si>')
_ENTITIES = (("&lt;", "<"), ("&gt;", ">"), ("&quot;", '"'), ("&apos;", "'"), ("&amp;", "&"))


class _UnusualError(Exception):
    """A cell is for the XML parser."""


class PlainRows(dict[str | None, str]):
    """Holds the text of each cell by its XML, so that cells which are alike are read once."""

    def __init__(self, sheet: Sheet, read: ReadCell) -> None:
        self._sheet, self._read = sheet, read
        self.width = 0  # the most cells in a row that the parser has read
        self.last_line = 0

    def add(self, xml: str) -> bool:
        """Give the sheet these whole rows, or else none of them."""
        width = self.width
        if not 0 < width <= _WIDEST:
            return False
        pieces = _row_pattern(width).split(xml)
        between, lines, *cells = (pieces[place :: width + 2] for place in range(width + 2))
        if "".join(between).strip():
            return False
        if len(self) > _MOST_KNOWN:
            self.clear()
        try:
            columns = [list(map(self.__getitem__, column)) for column in cells]
        except _UnusualError:
            return False
        self._sheet.add_columns(np.fromiter(map(int, lines), np.int64), columns)
        self.last_line = int(lines[-1])
        return True

    def __missing__(self, cell: str | None) -> str:
        opening, _, content = (cell or "/>").partition(">")
        given, closed = _attributes(opening)
        if found := _CONTENT.fullmatch("</c>" if closed else content):
            formula, value, empty, own = found.groups()
            value = own or value or (None if value is empty is None else "")
            value = _without_entities(value) if value and "&" in value else value
            if (text := self._read(given, value, own is not None, bool(formula))) is not None:
                self[cell] = text
                return text
        raise _UnusualError


def plain_strings(xml: str) -> list[str] | None:
    """These whole shared strings, unless one has fonts of its own."""
    pieces = _STRING.split(xml)
    if "".join(pieces[::2]).strip():
        return None
    return list(map(_without_entities, pieces[1::2])) if "&" in xml else pieces[1::2]


@lru_cache(maxsize=4096)
def _attributes(opening: str) -> tuple[Attributes, bool]:
    if not (found := _OPENING.fullmatch(opening)):
        raise _UnusualError
    return {name: found[name] for name in "st" if found[name]}, bool(found["closed"])


@lru_cache(maxsize=8)
def _row_pattern(width: int) -> re.Pattern[str]:
    """A row's number, and for each column what follows its cell's address, if it has a cell."""
    rest = r"[^>]*+>(?:(?<=/>)|<v>[^<]*+</v></c>|(?:<[^<]*+){0,6}?</c>)"
    cells = "".join(rf'(?><c r="{column_letter(at)}\1"({rest})|)' for at in range(width))
    return re.compile(rf'<row r="([0-9]{{1,9}})"[^<>]*+(?<!/)>{cells}</row>')


def _without_entities(text: str) -> str:
    for entity, sign in _ENTITIES:
        text = text.replace(entity, sign)
    return text
