"""A column of texts, held as its distinct texts and one small number for each row."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[np.intp]

# A workbook knows more about a cell than its text. It says so with a first character, which is
# gone by the time that the cell is in a table.
STORED = "\x02"  # a true number, so its point is a decimal point
DATE = "\x03"
SHORT_DATE = "\x04"  # shown without its year, as Excel does with 3/8
UNSAVED = "\x05"  # a formula with no saved value
MARKS = STORED + DATE + SHORT_DATE + UNSAVED
# Between a cell's value and its spelling, where a format makes `6205-2RS` of the number 6205.
SPELLED = "\x06"
# Between a value with its format's unit and its bare number, which is what rules may be reading.
BARE = SPELLED + "\x07"

_MANY = 150_000  # from here on, packed strings save more memory than they cost time
_ODD_SPACES = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " ")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff")
)
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')  # how exports keep the zero of 035 in Excel
# What a failed formula leaves, in the languages of Excel, LibreOffice and Google Sheets.
_ERROR = re.compile(
    r"#(?:[¡¿]?[^\W\d_]{3,12}(?:/0)?[!?]|N/[ABD]|NV|GETTING_DATA)|(?:Err|Fehler) ?:[57][0-9]{2}"
)


def tidy(text: str) -> str:
    """A cell without its padding and its invisible characters."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_ODD_SPACES))
    text = text.strip()
    formula = _QUOTED_FORMULA.fullmatch(text) if text.startswith("=") else None
    return formula[1].strip() if formula else text


def unmarked(text: str) -> str:
    """A cell as it is spelled."""
    if SPELLED in text:
        text = text.partition(BARE)[0].rpartition(SPELLED)[2]
    return text.lstrip(MARKS)


def held(text: str) -> str:
    """A cell's value with its mark, whatever its spelling."""
    return text.partition(SPELLED)[0]


def is_error(text: str) -> bool:
    """Whether a cell is a spreadsheet's error, such as `#REF!`, in a workbook or its export."""
    return bool(_ERROR.fullmatch(text))


class Cells(Sequence[str]):
    """`distinct` holds each text once, in order of first appearance; `codes` indexes it."""

    __slots__ = ("codes", "distinct")

    def __init__(self, distinct: Sequence[str] | NDArray[Any], codes: NDArray[np.int32]) -> None:
        kind = np.dtypes.StringDType() if len(distinct) > _MANY else object
        self.distinct: NDArray[Any] = np.asarray(distinct, dtype=kind)
        self.codes = codes

    @classmethod
    def of(cls, texts: Sequence[str]) -> Cells:
        return cls(*_encode(texts))

    @classmethod
    def tidied(cls, texts: Sequence[str]) -> Cells:
        distinct, codes = _encode(texts)
        joined = "".join(distinct)
        plain = joined.isascii() and "=" not in joined
        if not plain or any(space in joined for space in " \t\n\r\v\f"):
            clean = list(map(str.strip if plain else tidy, distinct))
            if clean != distinct:
                distinct, merged = _encode(clean)
                codes = merged[codes]
        return cls(distinct, codes)

    def mapped(self, change: Callable[[str], str]) -> Cells:
        distinct, merged = _encode(list(map(change, self.distinct.tolist())))
        return Cells(distinct, merged[self.codes])

    def take(self, rows: Rows) -> Cells:
        """These rows alone, without the texts that only the others held."""
        codes = self.codes[rows]
        first = np.full(len(self.distinct), len(codes))
        np.minimum.at(first, codes, np.arange(len(codes)))
        kept = codes[np.sort(first[first < len(codes)])]
        renumbered = np.empty(len(self.distinct), np.int32)
        renumbered[kept] = np.arange(len(kept))
        return Cells(self.distinct[kept], renumbered[codes])

    def code(self, text: str) -> int:
        """The code of a text, or -1 if no cell holds it."""
        found = np.flatnonzero(self.distinct == text)
        return int(found[0]) if len(found) else -1

    def first_row(self, code: int) -> int:
        return int(np.argmax(self.codes == code))

    def tolist(self) -> list[str]:
        texts: list[str] = self.distinct.astype(object, copy=False)[self.codes].tolist()
        return texts

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[str]:
        return iter(self.tolist())

    @overload
    def __getitem__(self, row: int) -> str: ...
    @overload
    def __getitem__(self, row: slice) -> list[str]: ...
    def __getitem__(self, row: int | slice) -> str | list[str]:
        if isinstance(row, slice):
            return list(self.distinct[self.codes[row]])
        return str(self.distinct[self.codes[row]])


def _encode(texts: Sequence[str]) -> tuple[list[str], NDArray[np.int32]]:
    """The distinct texts and each row's code, hashing every text only once."""
    seen: dict[str, int] = {}
    first = np.fromiter(map(seen.setdefault, texts, count()), np.int32, len(texts))
    codes = np.cumsum(first == np.arange(len(texts)), dtype=np.int32) - 1
    return list(seen), codes[first]
