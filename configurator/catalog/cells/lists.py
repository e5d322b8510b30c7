"""Reads a column whose cells hold several values, such as `230/400` or `oil, water`."""

from __future__ import annotations

import re
from dataclasses import replace

from configurator.catalog.cells.columns import ColumnReader
from configurator.catalog.cells.pieces import Unreadable, cut_column, sharing_units, unit_of
from configurator.catalog.cells.slashes import INCHES, Slashed
from configurator.catalog.settings import setting
from configurator.catalog.table import Column
from configurator.support.files import straighten
from configurator.support.lazy import pattern
from configurator.support.records import dataclass

_OUTSIDE_BRACKETS = r"(?![^()]{0,200}\))"
# What parts two members beyond doubt. A comma between two digits may be within a number.
_PLAINLY = rf"(?:[;|\n]|(?<![0-9]),|,(?![0-9])| / ){_OUTSIDE_BRACKETS}"
_BETWEEN_TEXTS = pattern(_PLAINLY)
_BETWEEN_NUMBERS = pattern(rf"{_PLAINLY}| (?:or|and|&) ")
_COMMA, _SLASH = pattern(f",{_OUTSIDE_BRACKETS}"), pattern(f"/{_OUTSIDE_BRACKETS}")
_SLASH_BEFORE_NUMBER = pattern(r"/(?= ?[-+±]?[.,]?[0-9])")
_FRACTION = pattern(r"([0-9]+[ -])?([0-9]{1,9})/([0-9]{1,9})([^0-9/.,][^/]*)?")
_THOUSANDS = pattern(r"[0-9],[0-9]{3}(?![0-9])")
_SPACED = pattern(r"[0-9] [0-9]{3}(?![0-9/])")


def read_list(reader: ColumnReader) -> Column:
    """The cells as printed, with their members."""
    texts = reader.cells.distinct.tolist()
    type, unit = reader.declaration.type, reader.heading.unit
    named = {piece.strip().casefold() for text in texts for piece in _BETWEEN_TEXTS.split(text)}
    splitter = _Splitter(
        words=type == "text" or not (type or unit or any(map(unit_of, named))),
        decimal=reader.settings.decimal,
        inches=type in INCHES or unit in INCHES,
        named=named if any(map(_BETWEEN_TEXTS.search, texts)) else None,
    )
    column, members = cut_column(reader, splitter.cut, 1)
    return replace(column, members=members)


@dataclass(frozen=True)
class _Splitter:
    words: bool  # whether the members are texts
    decimal: str  # the mark that the settings name
    inches: bool
    named: set[str] | None  # the column's members; None if slashes are all that could part them

    def cut(self, text: str) -> list[str]:
        if text.casefold() == "none":
            return []
        pieces = (_BETWEEN_TEXTS if self.words else _BETWEEN_NUMBERS).split(text)
        alone = len(pieces) == 1  # so that nothing shows how this cell parts its members
        by_slash = self._texts if self.words else self._numbers
        pieces = [part for piece in pieces for part in by_slash(piece.strip(), alone)]
        pieces = [part.strip() for piece in pieces for part in self._commas(piece, alone)]
        pieces = list(filter(None, pieces)) or [""]
        return pieces if self.words else sharing_units(pieces)

    def _texts(self, piece: str, alone: bool) -> list[str]:
        """Where commas part the members, a slash is within a name, as in `EtherNet/IP`."""
        halves = [half.strip() for half in _SLASH.split(piece)]
        if self.named is None:
            return halves
        if alone and len(halves) > 1 and not self.named.isdisjoint(map(str.casefold, halves)):
            raise _two_readings(", ".join(halves), f"{piece};")
        return [piece]

    def _numbers(self, piece: str, alone: bool) -> list[str]:
        parts = _SLASH_BEFORE_NUMBER.split(piece)
        if fraction := _FRACTION.fullmatch(straighten(piece)):
            whole, top, bottom, unit = fraction.groups("")
            inches = self.inches or unit.strip() in INCHES
            if whole or Slashed(0, int(top), int(bottom), inches).is_usual:
                if alone and not whole:
                    raise _two_readings(", ".join(parts), f"{piece};")
                return [piece]
        if alone and len(parts) == 1 and _SPACED.search(piece):
            raise _two_readings(re.sub(" (?=[0-9])", ", ", piece), f"{piece};")
        return parts

    def _commas(self, piece: str, alone: bool) -> list[str]:
        parts = _COMMA.split(piece)
        if len(parts) == 1 or unit_of(piece) is None:
            return parts
        if not alone or self.decimal == ",":
            return [piece]
        if self.decimal and not _THOUSANDS.search(piece):
            return parts
        also = "" if self.decimal else f" For decimal commas, {setting('decimal: comma')}."
        raise _two_readings(", ".join(parts), f"{piece};", also)


def _two_readings(several: str, one: str, also: str = "") -> Unreadable:
    help = f"Write `{several}` for several, or `{one}` for one.{also}"
    return Unreadable("ambiguous-cell", "which may be one value or several.", help)
