"""A column of texts, held as its distinct texts and one small number for each row."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.packed import Packed, first_rows, narrowed, pack, unpack, unusual
from configurator.support.lazy import pattern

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

LONG = 10_000  # from so many texts on, numpy works on them faster than Python does
_MANY = 150_000  # from here on, numpy's strings save more memory than they cost time
_ODD_SPACES = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " ")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff")
)
_QUOTED_FORMULA = pattern(r'="([^"]*)"')  # how exports keep the zero of 035 in Excel
# What a failed formula leaves, in the languages of Excel, LibreOffice and Google Sheets.
_ERROR = pattern(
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


class Texts(list[str]):
    """Texts that are searched often, and so keep their `framed` form. They must not be changed."""

    framed: str


def framed(texts: Sequence[str]) -> str:
    """The texts with a zero before and after each, so that one search covers them all."""
    return texts.framed if isinstance(texts, Texts) else "\0".join(["", *texts, ""])


class Cells(Sequence[str]):
    """`distinct` holds each text once, in order of first appearance; `codes` indexes it."""

    __slots__ = ("_distinct", "_framed", "_held", "codes")

    def __init__(self, distinct: Sequence[str] | NDArray[Any], codes: NDArray[np.int32]) -> None:
        self.codes, self._framed = codes, ""
        self._distinct: NDArray[Any] | None = None
        if not isinstance(distinct, np.ndarray):
            distinct = _as_array(distinct)
        elif distinct.dtype.kind == "S" and len(distinct) < LONG:
            distinct = _as_array(unpack(distinct).split("\0")[:-1])
        self._held: NDArray[Any] = distinct

    @classmethod
    def of(cls, texts: Sequence[str]) -> Cells:
        """A column with these texts in its rows."""
        packed = pack("\0".join(texts), len(texts)) if len(texts) >= LONG else None
        if packed is not None:
            return cls.of_packed(packed)
        seen: dict[str, int] = {}
        first = np.fromiter(map(seen.setdefault, texts, count()), np.int32, len(texts))
        return cls(list(seen), _numbered(first)[1])

    @classmethod
    def of_packed(cls, texts: Packed) -> Cells:
        """The same, from texts that are packed."""
        is_first, codes = _numbered(first_rows(texts))
        return cls(texts[is_first], codes)

    @property
    def _is_packed(self) -> bool:
        return self._held.dtype.kind == "S"

    @property
    def distinct(self) -> NDArray[Any]:
        """As an array. `texts`, `framed` and `variety` are quicker for a long column."""
        if self._distinct is None:
            self._distinct = _as_array(self.texts()) if self._is_packed else self._held
        return self._distinct

    @property
    def variety(self) -> int:
        """How many distinct texts there are."""
        return len(self._held)

    @property
    def framed(self) -> str:
        """The distinct texts, with a zero before and after each."""
        if not self._framed:
            held = self._held
            self._framed = f"\0{unpack(held)}" if self._is_packed else framed(held.tolist())
        return self._framed

    def texts(self) -> Texts:
        """The distinct texts."""
        texts = Texts(self.framed[1:-1].split("\0") if self._is_packed else self._held.tolist())
        texts.framed = self.framed
        return texts

    def at(self, rows: Rows | slice) -> list[str]:
        """The texts of some rows."""
        found = self._held[self.codes[rows]]
        return unpack(found).split("\0")[:-1] if self._is_packed else list(found.tolist())

    def not_before(self, sign: str) -> NDArray[np.bool_]:
        """Which distinct texts start with this ASCII sign, or sort after it."""
        found: NDArray[np.bool_] = self._held >= (sign.encode() if self._is_packed else sign)
        return found

    def tidied(self) -> Cells:
        """The column with each cell made `tidy`."""
        if self._is_packed:
            texts = unpack(self._held[unusual(self._held)]).split("\0")
        else:
            texts = self._held.tolist()
        joined = "".join(texts)
        plain = joined.isascii() and "=" not in joined
        if plain and not any(space in joined for space in " \t\n\r\v\f"):
            return self
        change = str.strip if plain else tidy
        return self if list(map(change, texts)) == texts else self.mapped(change)

    def mapped(self, change: Callable[[str], str]) -> Cells:
        """The column with each text changed. Those that become alike are merged."""
        changed = Cells.of(list(map(change, self.texts())))
        return Cells(changed._held, changed.codes[self.codes])

    def take(self, rows: Rows) -> Cells:
        """These rows alone, without the texts that only the others held."""
        codes = self.codes[rows]
        first = np.full(self.variety, len(codes), np.int32)
        np.minimum.at(first, codes, np.arange(len(codes), dtype=np.int32))
        is_first, renumbered = _numbered(first[codes])
        kept = self._held[codes[is_first]]
        return Cells(narrowed(kept) if self._is_packed else kept, renumbered)

    def code(self, text: str) -> int:
        """The code of a text, or -1 if no cell holds it."""
        wanted = text.encode(errors="surrogatepass") if self._is_packed else text
        found = np.flatnonzero(self._held == wanted)
        return int(found[0]) if len(found) else -1

    def first_row(self, code: int) -> int:
        """The first row that holds the text of this code."""
        return int(np.argmax(self.codes == code))

    def tolist(self) -> list[str]:
        """The text of each row."""
        if self._is_packed:
            return self.at(slice(None))
        texts: list[str] = self._held.astype(object, copy=False)[self.codes].tolist()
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
            return self.at(row)
        text = self._held[self.codes[row]]
        return text.decode(errors="surrogatepass") if isinstance(text, bytes) else str(text)


def _as_array(texts: Sequence[str]) -> NDArray[Any]:
    return np.asarray(texts, dtype=np.dtypes.StringDType() if len(texts) > _MANY else object)


def _numbered(first: NDArray[np.int32]) -> tuple[NDArray[np.bool_], NDArray[np.int32]]:
    """From the first row with each row's text: which rows are such, and each row's code."""
    is_first = first == np.arange(len(first), dtype=np.int32)
    return is_first, (np.cumsum(is_first, dtype=np.int32) - 1)[first]
