"""Writes a stored number's digits, never fewer than it has, or the date that it stands for."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from fractions import Fraction

from configurator.catalog.cells.texts import DATE, SHORT_DATE, STORED

Shown = Callable[[float], str]


def general(number: float) -> str:
    """To the 15 digits that a spreadsheet keeps, so 6205.0 is 6205 and 0.1 + 0.2 is 0.3."""
    digits = 17 if 1e15 <= abs(number) < 1e17 else 15  # a long part number is written out
    return f"{STORED}{number + 0.0:.{digits}g}"


def date_text(moment: datetime, short: bool) -> str:
    """A marked date in ISO form. A `short` one is shown without its day or its year."""
    text = moment.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return (SHORT_DATE if short else DATE) + text


def as_date(pattern: str, since_1904: bool, days: float) -> str:
    """A number of days as the date, or the time, that its format makes of it."""
    if not 0 <= days < 2_900_000:
        return DATE + general(days)[1:]
    seconds = round(days * 86_400)
    if not re.search("[yd]|mmm", pattern):
        return f"{DATE}{seconds // 3600}:{seconds // 60 % 60:02}" + (
            f":{seconds % 60:02}" if seconds % 60 else ""
        )
    start = datetime(1904, 1, 1) if since_1904 else datetime(1899, 12, 30 if days > 60 else 31)
    return date_text(start + timedelta(seconds=seconds), short=not {"y", "d"} <= set(pattern))


def digits_for(pattern: str) -> Shown:
    """Writes a number as a fraction, or with the zeros that a format's signs ask for."""
    return _fraction(pattern) if "/" in pattern else _padded("" if "e" in pattern else pattern)


def among(pattern: str, literals: list[str], number: float) -> str:
    """A number with a format's texts round and between its digits, as `"L"00-000` has them."""
    whole, _, decimals = digits_for(pattern)(number).partition(".")
    count = len(re.findall("[0#?]", pattern.partition(".")[0]))
    if "/" in pattern or not any(literals[1:count]) or not whole.isdigit():
        return literals[0] + digits_for(pattern)(number) + literals[-1]
    whole = whole.rjust(count)
    extra = len(whole) - count
    places = [whole[: extra + 1], *whole[extra + 1 :]]
    texts = [*literals[1:count], ""]
    text = "".join(place.strip() + after for place, after in zip(places, texts, strict=True))
    point = "." if decimals and "".join(texts) != "." else ""  # 0"."0 has set the point already
    return literals[0] + text + point + decimals + literals[-1]


def _padded(pattern: str) -> Shown:
    whole, _, decimals = pattern.partition(".")
    least_whole, least_decimals = whole.count("0"), decimals.count("0")

    def digits(number: float) -> str:
        text = general(abs(number))[1:]
        if "e" not in text and math.isfinite(number):
            left, _, right = text.partition(".")
            text = f"{left.zfill(least_whole)}.{right.ljust(least_decimals, '0')}".rstrip(".")
        return f"-{text}" if number < 0 else text

    return digits


def _fraction(pattern: str) -> Shown:
    largest = 10 ** min(max(len(pattern.partition("/")[2]), 3), 6)

    def digits(number: float) -> str:
        if not math.isfinite(number):
            return general(number)[1:]
        exact = Fraction(abs(number)).limit_denominator(largest)
        if exact.denominator == 1 or not math.isclose(exact, abs(number), rel_tol=1e-12):
            return general(number)[1:]
        whole, part = divmod(exact, 1)
        return ("-" if number < 0 else "") + (f"{whole} {part}" if whole else f"{part}")

    return digits
