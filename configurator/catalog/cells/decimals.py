"""Decides whether `1,250` and `1.250` are thousands or decimals, from the numbers around them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from configurator.catalog.cells.texts import STORED, framed
from configurator.support import lazy
from configurator.units import UnitError
from configurator.units.numerals import EITHER_MARK, decimal_mark
from configurator.units.values import split_value

DOUBTFUL = lazy.pattern(r"[.,][0-9]{3}(?![0-9.,])")
_CLUES = 20  # distinct cells that settle a column's habit
_IN_DOUBT = r"[^\x000-9]{0,5}[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])"
_HAS_MARK = {
    mark: lazy.pattern(rf"\0(?!{_IN_DOUBT})([^\0\x02{mark}]*[{mark}][^\0]*)") for mark in ".,"
}
# Odd eighths are left out: 1.125 and 2.375 are sizes far more often than thousands.
_POINT = r"[^\x00-\x020-9]{0,5}[1-9][0-9]{0,2}\.(?![16]25|[38]75)[0-9]{3}(?![0-9.,eE])"
_LONE_POINT, _ANY_LONE_POINT = lazy.pattern(_POINT), lazy.pattern(rf"\0{_POINT}")


class DecimalMarks:
    """The decimal mark of each column: its own habit, or else that of the whole table."""

    def __init__(
        self, columns: Callable[[], Iterable[Sequence[str]]], delimiter: str, chosen: str = ""
    ) -> None:
        self._columns, self._delimiter, self._chosen = columns, delimiter, chosen

    def of(self, texts: Sequence[str]) -> str:
        """The mark to read a column with. Empty when only `1,250` would be in doubt."""
        return self.settle(texts) if self._chosen or DOUBTFUL.search(framed(texts)) else ""

    def settle(self, texts: Sequence[str]) -> str:
        """The mark that a column's cells show, or else the table's. Empty if nothing shows one."""
        if self._chosen:
            return self._chosen
        own = _marks(texts)
        marks = own or self._table_marks
        if marks == {","}:
            # Points group thousands only in the kinds of file that such countries write.
            if self._delimiter in (";", "\t"):
                return ","
            points = [text for text in texts if "." in text and not text.startswith(STORED)]
            return "," if not points or any("," in text for text in points) else EITHER_MARK
        if marks == {"."}:
            return "."
        return EITHER_MARK if self._delimiter == ";" or len(own) > 1 else ""

    def unsettled_points(self, texts: Sequence[str]) -> list[int]:
        """The cells such as `14.250` that are read as decimals with no clue in their own column."""
        if self._chosen or not self._delimiter:
            return []
        joined = framed(texts)
        if "." not in joined or _marks(texts[:_CLUES]) or not _ANY_LONE_POINT.search(joined):
            return []
        if _marks(texts) or self.settle(texts) not in ("", "."):
            return []
        return [code for code, text in enumerate(texts) if _LONE_POINT.match(text)]

    @cached_property
    def _table_marks(self) -> set[str]:
        return {mark for texts in self._columns() if _is_numeric(texts) for mark in _marks(texts)}


def _is_numeric(texts: Sequence[str]) -> bool:
    sample = [text for text in texts[:_CLUES] if any(map(str.isalnum, text))]
    return sum(map(_is_value, sample)) * 2 > len(sample)


def _is_value(text: str) -> bool:
    try:
        return len(split_value(text.lstrip(STORED), ".")[1]) < 10
    except UnitError:
        return False


def _marks(texts: Sequence[str]) -> set[str]:
    """The decimal marks that a column's cells show beyond doubt."""
    joined = framed(texts)
    found = set()
    for written, pattern in _HAS_MARK.items():
        clues = 0
        for cell in pattern.finditer(joined) if written in joined else ():
            mark = decimal_mark(cell[1])
            if mark in (".", ","):
                found.add(mark)
                clues += 1
                if clues == _CLUES:
                    break
    return found
