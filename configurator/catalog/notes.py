"""Tells the notes, headings and totals under a header from the rows of the table."""

from __future__ import annotations

import re

from configurator.catalog.cells import unmarked

_NOTE = re.compile(
    r"(?:notes?|sources?|remarks?|footnotes?|legend|copyright|page|rev|revision|printed|exported"
    r"|generated|updated|confidential|end of)\b[ :.]|notes?$|confidential$"
    r"|[*†‡©¹²³]+ ?\w|\(?[0-9a-z]\) |# |// |[^:]+:(?: |$)"
    r"|https?://|www\.|[-=_]{3,}$|\(?[0-9]+ (?:rows?|records?)\b",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?:?|sum:?", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_A-Z]{2,}")
_DIGIT = re.compile(r"[0-9]")


def is_total(cell: str) -> bool:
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
