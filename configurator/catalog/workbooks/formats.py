"""Writes a stored number as its format shows it, but never with fewer digits than it has."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from fractions import Fraction
from functools import lru_cache, partial

from configurator.catalog.cells import DATE, SHORT_DATE, STORED
from configurator.catalog.headings import is_unit

Shown = Callable[[float], str]

# The formats that Excel knows by number, as far as they change what a cell says.
BUILT_IN = (
    {2: "0.00", 4: "0.00", 9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??", 16: "d-mmm"}
    | dict.fromkeys((14, 15, 22, *range(27, 37), *range(50, 59)), "yyyy-mm-dd")
    | dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm")
    | {17: "mmm-yy", 39: "0.00", 40: "0.00"}
)
_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|(General|[eE][+-]|.)', re.I
)
_DIGITS = "0#?.,/"
_CURRENCY_SIGNS = ("$", "US$", "€", "£", "¥", "₹")


def general(number: float) -> str:
    """To the 15 digits that a spreadsheet keeps, so 6205.0 is 6205 and 0.1 + 0.2 is 0.3."""
    digits = 17 if 1e15 <= abs(number) < 1e17 else 15  # a long part number is written out
    return f"{STORED}{number + 0.0:.{digits}g}"


def date_text(moment: datetime, short: bool) -> str:
    text = moment.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return (SHORT_DATE if short else DATE) + text


@lru_cache(maxsize=1024)
def formatter(code: str, since_1904: bool = False) -> Shown:
    pattern, literals = _split(code[:255])
    lowered = pattern.lower().replace("general", "#").replace("e+", "").replace("e-", "")
    if re.search("[ymdhs]", lowered):
        return partial(_date, lowered, since_1904)
    if re.search(r"\[[<>=]", code) or not re.search("[0#?]", lowered):
        return general
    before, *between, after = (text.strip() for text in literals)
    if any(between) or (
        before.isascii() and before.rstrip("-").isalpha() and not is_unit_of_money(before)
    ):
        return partial(_code, pattern, literals)
    sign = before if is_unit_of_money(before) else ""
    unit = "%" if "%" in pattern else after if is_unit(after) else ""
    scale = 100.0 if "%" in pattern else 1.0
    if unit and (thousands := re.search(r"[0#](,+)(?![0#?,])", pattern)):
        scale /= 1000.0 ** len(thousands[1])
    digits = (
        _fraction(pattern)
        if "/" in pattern
        else _padded(lowered if "e" not in pattern.lower() else "")
    )
    suffix = unit if unit in ("", "%", '"') else f" {unit}"
    return lambda number: f"{STORED}{sign}{digits(number * scale)}{'' if sign else suffix}"


def is_unit_of_money(text: str) -> bool:
    return text in _CURRENCY_SIGNS or (len(text) == 3 and text.isupper() and is_unit(text))


def _split(code: str) -> tuple[str, list[str]]:
    """The signs of a format's first section, and the literal texts before and after each digit."""
    pattern, literals = "", [""]
    for piece in _PIECE.finditer(code):
        sign = piece[4] or ""
        if sign == ";":
            break
        if sign and (sign in _DIGITS or sign == "%" or (sign.isascii() and sign[0].isalpha())):
            pattern += sign
            if sign in "0#?" or sign.lower() == "general":
                literals.append("")
        else:
            literals[-1] += piece[1] or piece[2] or piece[3] or sign
    return pattern, literals


def _date(pattern: str, since_1904: bool, days: float) -> str:
    if not 0 <= days < 2_900_000:
        return DATE + general(days)[1:]
    seconds = round(days * 86_400)
    if not re.search("[yd]|mmm", pattern):
        return f"{DATE}{seconds // 3600}:{seconds // 60 % 60:02}" + (
            f":{seconds % 60:02}" if seconds % 60 else ""
        )
    start = datetime(1904, 1, 1) if since_1904 else datetime(1899, 12, 30 if days > 60 else 31)
    return date_text(start + timedelta(seconds=seconds), short=not {"y", "d"} <= set(pattern))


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


def _code(pattern: str, literals: list[str], number: float) -> str:
    """A whole number in a format that makes a code of it, as `"L"000` and `0000-000` do."""
    if number < 0 or not number.is_integer() or not set(pattern) <= set("0#"):
        return general(number)
    digits = f"{number:.0f}".zfill(pattern.count("0")).rjust(len(pattern))
    extra = len(digits) - len(pattern)
    places = [digits[: extra + 1], *digits[extra + 1 :]]
    shown = (place.strip() + after for place, after in zip(places, literals[1:], strict=True))
    return literals[0] + "".join(shown)
