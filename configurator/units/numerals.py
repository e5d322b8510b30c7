"""Reads and writes numbers: decimals in either convention, fractions and mixed numbers."""

from __future__ import annotations

import math
import re
import unicodedata

from configurator.diagnostics.limits import MAX_DECIMAL_EXPONENT, MAX_VALUE_CHARACTERS
from configurator.support.files import straighten
from configurator.support.lazy import pattern
from configurator.units.unit import UnitError, quoted

_VULGAR = pattern("([0-9]?) ?([¼-¾⅐-⅞])")
_NUMBER = pattern(
    r"(?P<sign>[+-]?) ?(?:(?P<currency>(?:US)?\$|[€£¥₹]|[A-Z]{3}(?= ?[-0-9])) ?(?P<late>-?))?(?:"
    r"(?:(?P<whole>[0-9]+)(?: ?- ?| ))?(?P<top>[0-9]+) ?/ ?(?P<bottom>[0-9]+)"
    r"|(?P<digits>[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?"
    r"|[0-9]+(?:[.,][0-9]+)+|[0-9]+\.?|[.,][0-9]+)(?:[eE](?P<exponent>[+-]?[0-9]+))?"
    r") ?(?P<rest>.*)"
)
_GROUPED = {
    ",": pattern(r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]+)?"),
    ".": pattern(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),
}
_SIGNS_WITH_POINTS = ("$", "US$", "£", "¥", "₹")  # $1,250 is never a dollar and a quarter
_OTHER_MARK = {".": ",", ",": "."}
NO_LIMIT = "no limit"  # how an infinite value reads: the open end of a range
EITHER_MARK = "?"  # for `decimal`: nothing is known, so `1.250` is as doubtful as `1,250`


def parse_number(text: str) -> float:
    """A number with no unit: `2.5`, `1e-3`, `5/8`, `1 1/8`, `1-1/8`, `⅝` or `1,250.5`."""
    number, rest = split_number(text)
    if rest:
        raise not_a_number(text)
    return number


def split_number(text: str, decimal: str = "") -> tuple[float, str]:
    """The number that a text starts with, and the unit that follows it or precedes it.

    `decimal` is the decimal mark, if known. It matters only where both readings are possible.
    """
    match = _match(text)
    if not match or (match["sign"] and match["late"]):
        raise not_a_number(text)
    number = _fraction(match, text) if match["top"] else _decimal(match, text, decimal)
    sign = -1 if "-" in (match["sign"], match["late"]) else 1
    if match["currency"] and match["rest"][:1] not in ("", "/"):
        raise not_a_number(text)
    return sign * number, (match["currency"] or "") + match["rest"]


def decimal_mark(text: str) -> str:
    """The decimal mark that a number shows: `.`, `,`, EITHER_MARK, or nothing if it has none."""
    match = _match(text)
    return _mark(match["digits"]) if match and match["digits"] else ""


def not_a_number(text: str) -> UnitError:
    """The error for a text that is no number."""
    if len(text) > MAX_VALUE_CHARACTERS:
        message = (
            f"{quoted(text)} has {len(text):,} characters, "
            f"and the limit for a value is {MAX_VALUE_CHARACTERS}."
        )
        return UnitError(message, "Write fewer digits, or use an exponent, as in `1.5e20`.")
    if text.strip().lstrip("+-").casefold() in ("nan", "inf", "infinity", "∞"):
        return UnitError(f"{quoted(text)} is not a finite number.", "Give an ordinary number.")
    message = f"{quoted(text)} is not a number." if text.strip() else "The value is empty."
    return UnitError(message, "Write one number, such as `12`, `2.5` or `1 1/8`.")


def _match(text: str) -> re.Match[str] | None:
    if len(text) > MAX_VALUE_CHARACTERS:
        return None
    if not text.isascii():
        text = straighten(_VULGAR.sub(_spell_fraction, text)).replace("⁄", "/")
    return _NUMBER.fullmatch(" ".join(text.split()))


def _spell_fraction(match: re.Match[str]) -> str:
    return f"{match[1]} {unicodedata.normalize('NFKC', match[2])}"


def _fraction(match: re.Match[str], text: str) -> float:
    top, bottom = int(match["top"]), int(match["bottom"])
    if not bottom or (match["whole"] and top >= bottom):
        raise not_a_number(text)
    return (int(match["whole"] or 0) * bottom + top) / bottom


def _mark(digits: str) -> str:
    last = max(".,", key=digits.rfind)
    if last not in digits:
        return ""
    if _OTHER_MARK[last] in digits:
        return last
    if not _GROUPED[last].fullmatch(digits):
        return last if digits.count(last) == 1 else ""
    return EITHER_MARK if digits.count(last) == 1 else _OTHER_MARK[last]


def _decimal(match: re.Match[str], text: str, decimal: str) -> float:
    digits = match["digits"]
    mark = _mark(digits) or "."
    if mark == EITHER_MARK:
        written = "," if "," in digits else "."
        if match["exponent"]:
            mark = written
        elif written == "," and decimal != "," and match["currency"] in _SIGNS_WITH_POINTS:
            mark = "."
        else:
            mark = decimal or ("." if written == "." else mark)
    if mark == EITHER_MARK:
        whole, small = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
        message = f"{quoted(text)} could mean {whole} or {small:g}."
        raise UnitError(message, f"Write `{whole}` or `{small:g}`.", "ambiguous-number")
    grouping = _OTHER_MARK[mark]
    if digits.count(mark) > 1 or (grouping in digits and not _GROUPED[grouping].fullmatch(digits)):
        raise not_a_number(text)
    plain = re.sub(f"[ '{grouping}]", "", digits).replace(",", ".")
    exponent = int(match["exponent"] or 0)
    number = float(f"{plain}e{exponent}")
    if abs(exponent) > MAX_DECIMAL_EXPONENT or math.isinf(number):
        message = f"{quoted(text)} is too {'large' if exponent > 0 else 'small'} to work with."
        raise UnitError(message, f"The limit for an exponent is {MAX_DECIMAL_EXPONENT}.")
    return number


def format_number(x: float, digits: int = 3) -> str:
    """At least `digits` significant digits and every whole digit, with no trailing zeros."""
    size = abs(x)
    if size == 0:
        return "0"
    if not 1e-6 <= size < 1e15:
        mantissa, _, exponent = f"{x:.{max(digits, 1)}g}".partition("e")
        return f"{mantissa}e{int(exponent)}" if exponent else mantissa
    decimals = digits - 1 - math.floor(math.log10(size))
    if digits < 15 and size < 1e12:
        x = math.nextafter(x, 2 * x)  # a half rounds away from zero, as in a spreadsheet
    return f"{x:.{decimals}f}".rstrip("0").rstrip(".") if decimals > 0 else f"{x:.0f}"
