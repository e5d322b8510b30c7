"""The rows of a sheet that are in doubt, and the notices that say how each was read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal

from configurator.catalog.cells.texts import unmarked
from configurator.catalog.layout.shapes import Row, first_filled
from configurator.catalog.settings import setting
from configurator.diagnostics.errors import Notice, Place, listing
from configurator.support.records import dataclass
from configurator.units.unit import quoted

Kind = Literal["title", "label", "note", "total", "again", "second", "kept total", "kept header"]

_MOST_NAMED = 5
_MOST_PASTED = 100
_READINGS: dict[Kind, str] = {  # what became of the row
    "title": "taken for a title above the header, and left out",
    "label": "taken for numbers or names of the columns, and left out",
    "note": "taken for a note, and left out",
    "total": "taken for a total, and left out",
    "again": "taken for a repeat of the header, and left out",
    "second": "taken for the header of a second table, which is left out",
    "kept total": "read like any other, but may be a total",
    "kept header": "read like any other, but may be a second table's header",
}


@dataclass(frozen=True)
class Doubt:
    """A row that was left out though it may be data, or kept though it may be none."""

    kind: Kind
    line: int  # in the file
    row: int  # as a spreadsheet numbers it
    cells: Row


def notice(doubts: Sequence[Doubt], file: str, help: str, noun: str = "Row") -> Notice:
    """One notice for rows of one kind."""
    kind, place = doubts[0].kind, Place(file, doubts[0].line)
    named = (
        f"{one.row} ({quoted(unmarked(one.cells[first_filled(one.cells)]))})" for one in doubts
    )
    rows = listing(named, most=_MOST_NAMED)
    subject = f"{noun} {rows} was" if len(doubts) == 1 else f"{noun}s {rows} were each"
    message = f"{subject} {_READINGS[kind]}."
    if kind == "second":
        return Notice("second-table", message, help, place)
    if kind.startswith("kept"):
        return Notice("doubtful-row", message, help, place)
    return Notice("left-out-row", message, help, place)


@dataclass(frozen=True)
class Advice:
    """Settings that can be pasted. `last_row` ends all guessing, so it needs `skip_rows` too."""

    skipped: frozenset[int]  # the rows that `skip_rows` names already
    left_out: frozenset[int]  # those under the header, up to the end of the table
    header_line: int
    last_line: int  # of the last row that is data, or may be
    last_row: int

    def notices(self, doubts: Sequence[Doubt], file: str) -> Iterator[Notice]:
        """A notice for each kind of doubt."""
        for kind in dict.fromkeys(one.kind for one in doubts):
            alike = [one for one in doubts if one.kind == kind]
            yield notice(alike, file, self._help(alike))

    def _help(self, doubts: list[Doubt]) -> str:
        kind, rows = doubts[0].kind, {one.row for one in doubts}
        skip = _skip_rows(self.skipped | rows)
        if kind == "title":
            agree = setting(f"header_row: {self.header_line}")
            return f"If that is right, {agree}. If not, move it under the header."
        if kind == "second":
            return f"If that is right, set {self._ending(set())} for this table in a YAML catalog."
        if kind.startswith("kept"):
            cure = setting(skip) if kind == "kept total" else "move that table to its own sheet"
            return f"If it is, {cure}. If not, set {self._ending(set())}."
        return f"If that is right, {setting(skip)}. If it is data, set {self._ending(rows)}."

    def _ending(self, data: set[int]) -> str:
        others = {row for row in self.left_out - data if row < self.last_row}
        skip = f" and `{_skip_rows(self.skipped | others)}`" if others else ""
        return f"`last_row: {self.last_line}`{skip}"


def _skip_rows(rows: frozenset[int]) -> str:
    return f"skip_rows: {sorted(rows)}" if len(rows) <= _MOST_PASTED else "skip_rows"
