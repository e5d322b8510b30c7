"""Reads a stored number as its format shows it: scaled, with a unit or as a code, but unrounded."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

from configurator.catalog.cells.texts import BARE, SPELLED, STORED, held
from configurator.catalog.formats.workbooks.digits import Shown, among, as_date, digits_for, general
from configurator.catalog.formats.workbooks.sections import Section, for_numbers, sections_of
from configurator.units import UnitError, parse_unit, was_unit

# The formats that Excel knows by number, as far as they change what a cell says.
BUILT_IN = (
    {2: "0.00", 4: "0.00", 9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??", 16: "d-mmm"}
    | dict.fromkeys((14, 15, 22, *range(27, 37), *range(50, 59)), "yyyy-mm-dd")
    | dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm")
    | {17: "mmm-yy", 39: "0.00", 40: "0.00"}
)
_CURRENCY_SIGNS = ("$", "US$", "€", "£", "¥", "₹")
# Words that undo a format's scale: 25000 shown as `25k` is still 25000.
_MAGNITUDES = {
    1e3: re.compile(r"(?:[kK]|(?i:thousands?|tsd|ths))\b|,?000\b"),
    1e6: re.compile(r"(?:MM?|(?i:millions?|mill?|mio|mln|mn))\b"),
    1e9: re.compile(r"(?:[BG]|(?i:billions?|bn|mrd))\b"),
}
# What is said beside a number and is no part of a code: `pcs`, `approx.`, the `:1` of a ratio.
_REMARK = re.compile(r"[^0-9]*[a-zß-ÿ]{2}[^0-9]*|: ?1|1 ?:|x|[^A-Za-z0-9#]*")
_NOT_KNOWN = re.compile(r"n/a|n\.a\.|tb[acd]|\?+", re.IGNORECASE)
_DECIMAL = re.compile(r"[0-9]+(?:\.[0-9]+)?")


@dataclass(frozen=True)
class Format:
    """What a number format does to a cell's number or text."""

    number: Shown = general
    # Whether a number is shown in thousands or millions, with no unit that says so.
    hides_scale: Callable[[float], bool] | None = None
    around_text: tuple[str, str] | None = None

    def text(self, text: str) -> str:
        """A text with what the format puts round it. Words get no unit, and `N/A` gets nothing."""
        if not self.around_text or _NOT_KNOWN.fullmatch(text) or not re.search(r"\w", text):
            return text
        if was_unit(self.around_text[1].strip()) and not re.search("[0-9]", text):
            return text
        return text.join(self.around_text)


@lru_cache(maxsize=1024)
def format_of(code: str, since_1904: bool = False, padded: bool = True) -> Format:
    """Unless `padded`, a number keeps its own digits, and a code keeps its number too."""
    every = sections_of(code)
    conditional = any(section.test for section in every)
    texts = [one.literals for one in every if "@" in one.pattern and "".join(one.literals).strip()]
    around = (texts[0][0], texts[0][-1]) if texts else None
    if every[0].is_date:
        return Format(partial(as_date, every[0].pattern, since_1904), None, around)
    readers = [_Reader(one, padded, conditional) for one in for_numbers(every)]
    if not readers:
        return Format(general, None, around)
    if not conditional and not any(one.differs_from(readers[0]) for one in readers[1:]):
        only = readers[0]
        return Format(only.read, (lambda _: True) if only.hides_scale else None, around)
    choice = _Choice(readers, conditional)
    hides = any(one.hides_scale for one in readers)
    return Format(choice.read, choice.hides_scale if hides else None, around)


class _Reader:
    """Reads the numbers that one section shows."""

    def __init__(self, section: Section, padded: bool, conditional: bool) -> None:
        self.section = section
        pattern, literals = section.pattern, [text.strip() for text in section.literals]
        before, after = literals[0], literals[-1]
        self.words = "" if section.has_digits else _words(before)
        if before.startswith("(") and after.endswith(")"):
            before, after = before[1:].strip(), after[:-1].strip()
        money = before if _is_money(before) else ""
        divisor = section.divisor
        if said := _magnitude(after, divisor, bool(money)):
            divisor, after = 1.0, after[said:].strip()
        self.unit = money or ("%" if "%" in pattern else _unit(after, section.literals[-1]))
        self.scale = (100.0 if "%" in pattern else 1.0) / divisor
        self.hides_scale = divisor > 1 and self.unit in ("", money)
        self._digits = digits_for(pattern if padded else "")
        joined = padded and self.unit in ("%", '"')
        self._before = STORED + (money if padded else "")
        self._after = self.unit if joined else f" {self.unit}".rstrip()
        if money and padded:
            self._after = ""
        lettered = before.isascii() and before.rstrip("-").isalpha() and not money
        split = any(literals[1:-1])
        is_text = padded and not conditional and set(pattern) <= set("0#")
        self._whole_codes = is_text and (lettered or split)
        # Such a unit is optional to a rule, as is that of a title like `Pulse (ns)`.
        optional = conditional or section.fixed_fraction or not was_unit(self.unit)
        self._also_bare = padded and optional and self.unit not in ("", "%")
        self._bare = digits_for("" if conditional else pattern)
        self._is_code = lettered or split or (not money and not said and self._adds_to_code())

    def differs_from(self, first: _Reader) -> bool:
        """Most later sections only colour a negative number, or put a dash for zero."""
        own_unit = self.unit and (self.unit, self.scale) != (first.unit, first.scale)
        return bool(self.words or (self.section.has_digits and own_unit))

    def read(self, number: float) -> str:
        if not self.section.has_digits:
            return self.worded(general(number))
        stored, number = number, number * self.scale
        value = f"{self._before}{self._digits(number)}{self._after}"
        if not self._is_code or number < 0:
            return f"{value}{BARE}{self._bare(stored)}" if self._also_bare else value
        code = among(self.section.pattern, self.section.literals, number).strip()
        if self._whole_codes and number.is_integer():
            return code
        if _DECIMAL.fullmatch(code.removesuffix(self.unit).strip()):  # as 0"00" and 0"."0 make
            return STORED + code
        return value + SPELLED + code

    def worded(self, value: str) -> str:
        """A value that is shown as words alone, as 0 is by `0;-0;"none"`."""
        if _NOT_KNOWN.fullmatch(self.words):
            value = "N/A"
        return value + SPELLED + self.words if self.words else value

    def _adds_to_code(self) -> bool:
        pattern, (before, *between, after) = self.section.pattern, self._ends()
        if self.unit:  # the N of 6205N may be a unit, but no space comes before it
            return after.isascii() and after.isalpha() and after.isupper() and not before
        spaced = any(between) and set(pattern) == {"0"}
        return spaced or not all(_REMARK.fullmatch(text.strip()) for text in (before, after))

    def _ends(self) -> list[str]:
        return self.section.literals if self.section.has_digits else ["", ""]


class _Choice:
    """Reads each number by the section that applies to it."""

    def __init__(self, readers: list[_Reader], conditional: bool) -> None:
        self._readers, self._conditional = readers, conditional

    def read(self, number: float) -> str:
        reader, first = self._reader(number), self._readers[0]
        if reader.words and first.section.has_digits and not self._conditional:
            return reader.worded(held(first.read(number)))
        if not reader.section.has_digits:  # zero is in the unit of the others
            unit = next((one.unit for one in self._readers if one.section.has_digits), "")
            if unit and not number and not reader.words:
                return f"{general(0)} {unit}{BARE}0"
        return reader.read(number)

    def hides_scale(self, number: float) -> bool:
        return self._reader(number).hides_scale

    def _reader(self, number: float) -> _Reader:
        found = next((one for one in self._readers if one.section.applies(number)), _GENERAL)
        first = self._readers[0]
        return found if self._conditional or first.words or found.differs_from(first) else first


def _is_money(text: str) -> bool:
    return text in _CURRENCY_SIGNS or (len(text) == 3 and text.isupper() and was_unit(text))


def _words(text: str) -> str:
    """What a section with no digits says, unless that is a dash, with or without a unit."""
    text = text.strip("-–— ")
    said = _NOT_KNOWN.fullmatch(text) or (re.search(r"\w", text) and not was_unit(text))
    return text if said else ""


def _unit(text: str, written: str) -> str:
    """The unit that follows a number, if that is one. The GT of `5GT` is no gigatesla."""
    if was_unit(text):
        return text
    try:
        parse_unit(text)
    except UnitError:
        return ""
    return "" if written.isalpha() and written.isupper() else text


def _magnitude(after: str, divisor: float, money: bool) -> int:
    """The length of the word, if one follows the digits, that says what they were divided by."""
    if money and divisor == 1e6 and after == "m":
        return 1
    found = _MAGNITUDES[divisor].match(after) if divisor in _MAGNITUDES else None
    return found.end() if found else 0


_GENERAL = _Reader(sections_of("General")[0], True, False)
