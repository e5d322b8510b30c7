"""Reads the distinct texts of a column as numbers, and finds their unit if none is declared."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells import STORED
from configurator.limits import MAX_DECIMAL_EXPONENT, MAX_ERRORS_PER_COLUMN
from configurator.units import PLAIN, Unit, UnitError, is_per_time, parse_unit, parse_value
from configurator.units.values import reading, split_value

UNKNOWN = frozenset(
    {"", "*", "-", "–", "—", "−", "n/a", "n.a.", "#n/a", "nan", "inf", "+inf", "-inf"}
)
_USUAL_UNKNOWN = {*UNKNOWN, "N/A", "N.A.", "#N/A", "NaN", "Inf"}
_NOT_PLAIN = re.compile(r"[^0-9.eE+\-\0]")
_HUGE_EXPONENT = re.compile(r"[eE][+-]?[0-9]{3}")
_FRAME_LETTERS = ("C", "F", "K", "r", "R", "c", "f", "k")  # 56C is a motor frame

Values = NDArray[np.float64]


def plain_numbers(texts: Sequence[str], decimal: str) -> Values | None:
    """All the texts at once, when each is a bare decimal or unknown, as in most columns."""
    known = texts
    if not _USUAL_UNKNOWN.isdisjoint(texts):
        known = [text for text in texts if text not in _USUAL_UNKNOWN]
    joined = "\0".join(known).replace(STORED, "")
    if decimal not in ("", ".") and "." in joined:
        return None
    if "," in joined and decimal in ("", ",") and "." not in joined:
        joined = joined.replace(",", ".") if decimal or not _has_group(joined) else joined
    if _NOT_PLAIN.search(joined) or _HUGE_EXPONENT.search(joined):
        return None
    try:
        numbers = np.fromiter(map(float, joined.split("\0") if known else ()), float, len(known))
    except ValueError:
        return None
    if not (np.abs(numbers) < 10.0 ** (MAX_DECIMAL_EXPONENT / 2)).all():
        return None
    if known is texts:
        return numbers
    values = np.full(len(texts), np.nan)
    values[[text not in _USUAL_UNKNOWN for text in texts]] = numbers
    return values


def _has_group(joined: str) -> bool:
    return bool(re.search(r"(?<![0-9])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])", joined))


def read_numbers(
    texts: Sequence[str], unit: Unit, decimal: str, unknown: Collection[str]
) -> tuple[Values, list[tuple[int, UnitError]]]:
    """The texts in SI, and the first few that are no numbers of this kind."""
    values = np.full(len(texts), np.nan)
    errors = []
    for code, text in enumerate(texts):
        bare = text.lstrip(STORED)
        if bare.casefold() in unknown:
            continue
        try:
            values[code] = parse_value(bare, unit, decimal if bare == text else ".")
        except UnitError as error:
            errors.append((code, error))
            if len(errors) == MAX_ERRORS_PER_COLUMN:
                break
    return values, errors


def shared_unit(texts: Sequence[str], unknown: Collection[str]) -> Unit | int:
    """The unit of an untyped column whose cells are all values, or else the first that is not.

    A bare number among values with units is no such value: nothing says which unit it has.
    """
    unit: Unit | None = None
    first = bare = -1
    for code, text in enumerate(texts):
        if text.lstrip(STORED).casefold() in unknown:
            continue
        try:
            number, written = split_value(text.lstrip(STORED), ".")
            if not written:
                bare = code if bare < 0 and number else bare
            elif unit is None:
                unit, first = _cell_unit(written), code
            else:
                unit = _either(unit, written)
        except UnitError:
            return code
    if unit and bare >= 0 and not is_money(unit):
        return max(first, bare)
    return unit or PLAIN


def _cell_unit(written: str) -> Unit:
    unit = parse_unit(written)
    if written in _FRAME_LETTERS or is_per_time(unit):
        raise UnitError(f"`{written}` needs a declared type.")
    return unit


def _either(unit: Unit, written: str) -> Unit:
    """The unit for a column that also holds `written`: volts, if it holds both AC and DC."""
    with suppress(UnitError):
        reading(written, unit)
        return unit
    volts = parse_unit("V")
    for symbol in (written, unit.symbol):
        reading(symbol, volts)
    return volts


def is_money(unit: Unit) -> bool:
    return unit.dimension.name.startswith("money")


def holds_a_number(texts: Sequence[str]) -> bool:
    joined = "\0" + "\0".join(texts) + "\0"
    return bool(re.search(r"\0\x02?-?[0-9]+(?:[.,/][0-9]+)?\0", joined))
