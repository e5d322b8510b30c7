"""Reads the distinct texts of a column as numbers, and finds their unit if none is declared."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.decimals import DOUBTFUL
from configurator.catalog.cells.texts import STORED, framed
from configurator.support.lazy import pattern
from configurator.units import (
    PLAIN,
    Unit,
    UnitError,
    is_per_time,
    parse_unit,
    parse_value,
    read_marked,
)
from configurator.units.values import reading, split_value

UNKNOWN = frozenset(
    {"", "*", "-", "–", "—", "−", "n/a", "n.a.", "#n/a", "nan", "inf", "+inf", "-inf"}
)
_USUAL_UNKNOWN = {*UNKNOWN, "N/A", "N.A.", "#N/A", "NaN", "Inf"}
_PLAIN_VALUE = pattern(r"\x02?[-+]?[0-9.,]+(?:[eE][-+]?[0-9]+)?((?: ?[^\W\d]| ?[%°€\"]).{0,20}|)")
_ORDINARY = 1e100  # no unit takes a smaller number out of range
_HUGE_EXPONENT = pattern(r"[eE][+-]?[0-9]{3}")
_FRAME_LETTERS = ("C", "F", "K", "r", "R", "c", "f", "k")  # 56C is a motor frame

Values = NDArray[np.float64]


class Bulk(NamedTuple):
    """A column's numbers as written, and the unit that follows each, if any does."""

    amounts: Values
    written: str

    def to_si(self, unit: Unit, mixed: bool) -> Values | None:
        """None if something is amiss, which reading the cells one by one will then name."""
        try:
            own = reading_in(self.written, unit, mixed) if self.written else unit
        except UnitError:
            return None
        values = own.to_si(self.amounts)
        return None if unit.point and (values < 0).any() else values


def in_bulk(texts: Sequence[str], decimal: Callable[[], str]) -> Bulk | None:
    """All the texts at once, if they are plain decimals with one unit, as in most columns."""
    if texts and (bulk := _all_known(texts, decimal)):
        return bulk
    if _USUAL_UNKNOWN.isdisjoint(texts) and texts:
        return None
    amounts, is_known = np.full(len(texts), np.nan), [t not in _USUAL_UNKNOWN for t in texts]
    if not any(is_known):
        return Bulk(amounts, "")
    if bulk := _all_known(list(compress(texts, is_known)), decimal):
        amounts[is_known] = bulk.amounts
    return bulk and Bulk(amounts, bulk.written)


def _all_known(texts: Sequence[str], decimal: Callable[[], str]) -> Bulk | None:
    if not (first := _PLAIN_VALUE.fullmatch(texts[0])):
        return None
    joined, suffix = framed(texts), first[1]
    if suffix and joined.count(f"{suffix}\0") != len(texts):
        return None
    digits = _with_points(joined.replace(f"{suffix}\0", "\0") if suffix else joined, decimal)
    if digits is None:
        return None
    figures = texts if digits == joined else digits[1:-1].split("\0")
    try:
        amounts = np.fromiter(map(float, figures), float, len(texts))
    except ValueError:
        return None
    return Bulk(amounts, suffix.strip()) if (np.abs(amounts) < _ORDINARY).all() else None


def _with_points(joined: str, decimal: Callable[[], str]) -> str | None:
    """The numbers as `float` reads them, if they are nothing but plain decimals."""
    if "," in joined:
        if (
            "." in joined
            or decimal() not in ("", ",")
            or (not decimal() and DOUBTFUL.search(joined))
        ):
            return None
        joined = joined.replace(",", ".")
    elif "." in joined and decimal() not in ("", "."):
        return None
    joined = joined.replace(STORED, "") if STORED in joined else joined
    if joined.encode().translate(None, b"0123456789.eE+-\0"):
        return None
    if ("e" in joined or "E" in joined) and _HUGE_EXPONENT.search(joined):
        return None
    return joined


def read_numbers(
    texts: Sequence[str], unit: Unit, decimal: str, mixed: bool, most: int
) -> tuple[Values, list[tuple[int, UnitError]]]:
    """The texts in SI, and the first few, at `most`, that are no numbers of this kind.

    In a `mixed` column each cell may have its own variety, such as AC or DC.
    """
    values = np.full(len(texts), np.nan)
    errors = []
    for code, text in enumerate(texts):
        bare = text.lstrip(STORED)
        if bare.casefold() in UNKNOWN:
            continue
        mark = decimal if bare == text else "."
        try:
            values[code] = parse_value(bare, unit, mark)
        except UnitError as error:
            value = _otherwise(bare, unit, mark, mixed)
            if value is not None:
                values[code] = value
                continue
            errors.append((code, error))
            if len(errors) == most:
                break
    return values, errors


def _otherwise(text: str, unit: Unit, decimal: str, mixed: bool) -> float | None:
    """A cell that is not plainly in its column's unit: `24 VDC` among `VAC`, or `4k7`."""
    if mixed:
        with suppress(UnitError):
            return parse_value(text, _for(split_value(text, decimal)[1], unit), decimal)
    return read_marked(text, unit)


def written_units(texts: Sequence[str]) -> list[str]:
    """The unit that each text is written with, if it is a value and has one."""
    tails = [text.lstrip(f"{STORED}0123456789.,/+- ") for text in texts]
    simple = {tail for tail in set(tails) if not tail or (tail.isalpha() and tail not in "eE")}
    return [
        tail if tail in simple and tail != text and "/" not in text else _written_unit(text)
        for text, tail in zip(texts, tails, strict=True)
    ]


def _written_unit(text: str) -> str:
    if text.casefold() in UNKNOWN:
        return ""
    try:
        return split_value(text.lstrip(STORED), ".")[1]
    except UnitError:
        return ""


def shared_unit(texts: Sequence[str], bulk: Bulk | None) -> Unit | int:
    """The unit of an untyped column whose cells are all values, or else the first that is not.

    A bare number among values with units is no such value: nothing says which unit it has.
    """
    if bulk:
        with suppress(UnitError):
            return cell_unit(bulk.written)
    unit: Unit | None = None
    first = bare = -1
    for code, text in enumerate(texts):
        if text.lstrip(STORED).casefold() in UNKNOWN:
            continue
        try:
            number, written = split_value(text.lstrip(STORED), ".")
            if not written:
                bare = code if bare < 0 and number else bare
            elif unit is None:
                unit, first = cell_unit(written), code
            else:
                reading_in(written, unit, mixed=True)
        except UnitError:
            return code
    if unit and bare >= 0 and not is_money(unit):
        return max(first, bare)
    return unit or PLAIN


def cell_unit(written: str) -> Unit:
    """The unit that a cell gives to a column with no type."""
    unit = parse_unit(written)
    if written in _FRAME_LETTERS or is_per_time(unit):
        raise UnitError(f"`{written}` needs a declared type.")
    return unit


@lru_cache(maxsize=1024)
def reading_in(written: str, unit: Unit, mixed: bool) -> Unit:
    """What a cell's unit means in a column of `unit`."""
    return reading(written, _for(written, unit) if mixed else unit)


@lru_cache(maxsize=1024)
def _for(written: str, unit: Unit) -> Unit:
    """A column's unit, in the variety of one of its cells."""
    return replace(unit, variety=variety_of(written))


def variety_of(written: str) -> str:
    """Whether a unit is AC or DC, gauge or absolute; empty if it does not say."""
    try:
        return parse_unit(written).variety
    except UnitError:
        return ""


def is_money(unit: Unit) -> bool:
    """Whether a unit is a currency, of any country."""
    return unit.dimension.name.startswith("money")


def holds_a_number(texts: Sequence[str]) -> bool:
    """Whether any of the texts is a plain number."""
    return bool(re.search(r"\0\x02?-?[0-9]+(?:[.,/][0-9]+)?\0", framed(texts)))
