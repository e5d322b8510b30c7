"""Tells the notes, headings and totals under a header from the rows of the table."""

from __future__ import annotations

import re

from configurator.catalog.cells.texts import unmarked
from configurator.catalog.layout.shapes import (
    NUMBER,
    Row,
    are_codes,
    cells_at,
    figure_columns,
    first_filled,
)
from configurator.support.lazy import cached_property, pattern

_NOTE = pattern(
    r"(?:notes?|sources?|remarks?|footnotes?|legend|copyright|page|rev|revision|printed|exported"
    r"|generated|updated|confidential|end of)\b[ :.]|notes?$|confidential$"
    r"|[*†‡©¹²³]+ ?\w|\(?[0-9a-z]\) |# |// |[^:]+:(?: |$)"
    r"|https?://|www\.|[-=_]{3,}$|\(?[0-9]+ (?:rows?|records?)\b",
    re.IGNORECASE,
)
_TOTAL = pattern(r"(?:grand |sub-?)?totals?:?|sum:?", re.IGNORECASE)
# What no part or ban starts with, and the words that make a sentence of a phrase.
_SURELY = pattern(
    r"(?:notes?|sources?|remarks?|footnotes?|legend|rev|revision|version|date|issued?|printed"
    r"|exported|generated|updated|confidential)(?: ?[0-9]*[:.]| *$| (?:on|by|at|from|[0-9]+|\w)\b)"
    r"|page [0-9]|copyright|end of|©|# \D|// |https?://|www\.|[-=_]{3,}$"
    r"|\(?[0-9]+ (?:rows?|records?)\b",
    re.IGNORECASE,
)
_FOOTNOTE = pattern(r"[*†‡¹²³]+ ?\w|\(?[0-9a-z]\) ", re.IGNORECASE)
_SENTENCE = pattern(
    r"\b(?:is|are|was|were|be|has|have|may|must|shall|will|should|appl(?:y|ies)|[ie][nx]cludes?"
    r"|subject to|based on|please|prices|dimensions|ratings|values|figures|specifications"
    r"|valid|until|reserved|available|on request|not for use)\b"
    r"|^(?:see|ask|contact (?:us|our|the|your)|consult|do not|measured|tested)\b",
    re.IGNORECASE,
)
_WORD = pattern(r"[^\W\d_A-Z]{2,}")
_DIGIT = pattern(r"[0-9]")


def ends_table(cell: str) -> bool:
    """Whether the last row is a total by this first cell alone."""
    return bool(_TOTAL.fullmatch(cell))


def _is_worded(text: str) -> bool:
    """Whether a text is made of words, unlike a part number with spaces in it."""
    return len(_WORD.findall(text)) > 1 or sum(map(str.isalpha, text.split())) > 3


class NoteSpotter:
    """Judges a row against a sample of the table's own rows. In doubt, it is one of them."""

    def __init__(self, sample: list[list[str]], width: int) -> None:
        self._width = width
        self._sample = [row for row in sample if len(row) - row.count("") > width / 2]
        if width == 1:
            self._sample = self._sample[: max(1, len(self._sample) // 2)]
        self._kinds: dict[int, tuple[int, bool, bool]] = {}

    def is_note(self, row: list[str], after_gap: bool) -> bool:
        """Whether a row is prose about the table, and no row of it."""
        filled = [(index, unmarked(cell)) for index, cell in enumerate(row) if cell]
        index, text = filled[0]
        most_words, digits, marked = self._kind(index)
        words = len(text.split())
        prose = words > max(most_words + (not after_gap), 2) and _is_worded(text)
        plainly = bool(_NOTE.match(text)) and not marked
        long = words > most_words + 2
        if len(filled) > 1:  # a sentence that its commas have split, or `Revision: | 3`
            if any(_DIGIT.match(cell) and " " not in cell for _, cell in filled[1:]):
                labelled = plainly and (prose or text.endswith(":"))
                return len(filled) == 2 and (labelled or (after_gap and long and prose))
            return (plainly and (after_gap or prose)) or (after_gap and long)
        if self._width == 1:
            return after_gap and (plainly or long)
        unlike = words > most_words or (digits and not _DIGIT.search(text))
        return plainly or prose or (after_gap and unlike)

    def could_be_data(self, row: Row, after_gap: bool) -> bool:
        """Whether a row that `is_note` may still be a part or a ban, unlike a plain footnote."""
        index = first_filled(row)
        text, others = unmarked(row[index]), [at for at, cell in enumerate(row) if cell][1:]
        if _SURELY.match(text) or text.endswith(":"):
            return False
        words, figures = text.split(), self._figures - {index}
        if _SENTENCE.search(text):
            return not (after_gap or figures or _FOOTNOTE.match(text) or text.endswith("."))
        if any(at in figures and NUMBER.match(row[at]) for at in others):
            return True
        if _FOOTNOTE.match(text):
            return not (after_gap or figures) and len(words) <= self._kind(index)[0] + 1
        if (after_gap or figures) and (": " in text or (text.endswith(".") and len(words) > 3)):
            return False
        # Beside figures, the keys show whether mere words can be one of them.
        if not figures or are_codes(words[:1]):
            return True
        if are_codes(cells_at(self._sample, index)):
            return len(words) <= self._kind(index)[0]
        return not after_gap or len(words) <= self._kind(index)[0] + 1

    def fits(self, row: Row) -> bool:
        """Whether a row from outside the table has the shape of those in it."""
        cells = [unmarked(cell) for cell in row if cell]
        if not self._sample or cells[0].endswith(":") or _SURELY.match(cells[0]):
            return False
        if len(cells) < max(2, min(len(other) - other.count("") for other in self._sample)):
            return False
        index = first_filled(row)
        most_words, digits, _ = self._kind(index)
        if (digits and not are_codes(cells[:1])) or len(cells[0].split()) > most_words + 1:
            return False
        return all(_DIGIT.search(row[at]) for at in self._figures if row[at])

    @cached_property
    def _figures(self) -> set[int]:
        return figure_columns(self._sample)

    def _kind(self, index: int) -> tuple[int, bool, bool]:
        """A column's most words, whether all cells have digits, and whether most read as notes."""
        if index not in self._kinds:
            cells = [row[index] for row in self._sample if index < len(row) and row[index]]
            self._kinds[index] = (
                max((len(cell.split()) for cell in cells), default=1),
                all(map(_DIGIT.search, cells)),
                sum(bool(_NOTE.match(cell)) for cell in cells) * 2 > len(cells),
            )
        return self._kinds[index]
