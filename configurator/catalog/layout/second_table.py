"""Spots another table in a sheet: its header among the rows, or its rows above the header."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import Literal

from configurator.catalog.cells.texts import unmarked
from configurator.catalog.layout.notes import NoteSpotter
from configurator.catalog.layout.shapes import (
    NUMBER,
    Row,
    are_codes,
    cells_at,
    figure_columns,
    has_amount,
    is_words,
    span,
    stands_for_no_figure,
)
from configurator.catalog.layout.subheads import is_index_row
from configurator.catalog.titles.headings import Heading, heading, name_of
from configurator.support.lazy import pattern

Judgement = Literal["", "perhaps", "second", "again"]  # "again": the first table's own titles

ROWS_BELOW = 5  # that are looked at under a row
_LONGEST_TITLE = 6  # words
_YEAR = pattern(r"\b(?:19|20)[0-9]{2}\b")
_TITLE_WORD = pattern(
    r"\b(?:length|width|height|depth|diameter|weight|mass|price|cost|qty|quantity|value|factor"
    r"|description|meaning|count)\b",
    re.IGNORECASE,
)


class HeaderSpotter:
    """Judges whether a row is a header, by how it differs from the rows above and below it."""

    def __init__(self, headings: Sequence[Heading], unknown: Collection[str] = ()) -> None:
        self._titles = {one.position: one.title.casefold() for one in headings}
        self._names = {one.name.casefold() for one in headings if one.title}
        self._unknown = {word.casefold() for word in unknown}

    def shares_a_title(self, row: Row) -> bool:
        """Whether a row names one of the first table's columns."""
        return any(heading(unmarked(cell)).name.casefold() in self._names for cell in row if cell)

    def could_be_header(self, row: Row, apart: bool) -> bool:
        """The quick test, of the row alone. With no gap above it, it must show itself a header."""
        cells = [cell for cell in row if cell]
        return (
            len(set(cells)) > 1
            and is_words(cells)
            and all(len(cell.split()) <= _LONGEST_TITLE for cell in cells)
            and not any(cell.casefold() in self._unknown for cell in cells)
            and not are_codes(cells)
            and (apart or any(map(_reads_as_title, cells)) or self.shares_a_title(row))
        )

    def judge(self, row: Row, above: list[Row], below: list[Row], apart: bool) -> Judgement:
        """`apart` says that an empty row or a title stands between the row and those above."""
        above = [other for other in above if sum(map(bool, other)) > 1]
        if not above or not below or sum(map(bool, below[0])) < 2:
            return ""
        others = [(index, cell.casefold()) for index, cell in enumerate(row) if cell][1:]
        if all(self._titles.get(index) == cell for index, cell in others):
            return "again" if figure_columns(above) - {0} else ""
        figures = figure_columns(above)
        if any(stands_for_no_figure(row[index]) for index in figures if row[index]):
            return ""
        # A word stands where the rows above have numbers, or where only those below have.
        columns = (figures - {0}) | {
            index
            for index in figure_columns(below)
            if cells_at(above, index) and not has_amount(cells_at(above, index))
        }
        odd = {row[index] for index in columns if row[index]}
        titled = self.shares_a_title(row) or any(map(_reads_as_title, odd))
        if not titled and _is_like_data(row, odd, above):
            return ""
        reach = max(map(span, [row, *below[:2]]))
        reshaped = not min(map(span, above)) <= reach <= max(map(span, above))
        signs = titled + apart + (reshaped or len(odd) > 1)
        if odd and signs > 1 and (apart or len(odd) > 1) and (titled or has_amount(below[0])):
            return "second"
        return "perhaps" if (odd and (apart or titled)) or (apart and titled) else ""


def _is_like_data(row: Row, odd: set[str], above: list[Row]) -> bool:
    """With a key like the others, or with only grades such as `B` or `DC` among the figures."""
    keyed = are_codes([row[0], *cells_at(above, 0)])
    return keyed or (len(odd) < 3 and all(len(word) < 3 for word in odd))


def _reads_as_title(cell: str) -> bool:
    return bool(heading(cell).unit or _TITLE_WORD.search(name_of(cell).replace("_", " ")))


def rows_above_header(rows: list[Row], lines: list[int], table: NoteSpotter) -> list[int]:
    """Which rows above a header are no titles: they fit its table, or stand under a header.

    `lines` are their numbers, and then the header's.
    """
    found, width = [], 0
    for index, row in enumerate(rows):
        cells = [cell for cell in row if cell]
        under_header = len(cells) == width and any(map(NUMBER.match, cells))
        apart = lines[-1] - lines[index] > len(rows) - index
        # Set apart, `Fans | 2031` and `Customer | Acme` are titles, whatever the table is like.
        titles = apart and all(_YEAR.search(cell) or not has_amount([cell]) for cell in cells)
        fits = table.fits(row) and not titles
        if (under_header or fits) and not is_index_row([row, ["x"] * len(row)]):
            found.append(index)
        if not under_header:
            titles = is_words(cells) and not cells[0].endswith(":") and len(set(cells)) > 1
            titles = titles and (len(cells) > 2 or any(map(_reads_as_title, cells)))
            width = len(cells) * titles
    return found
