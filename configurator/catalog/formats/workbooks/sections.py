"""Takes a number format apart, as ECMA-376 part 1, 18.8.31 defines it."""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass, field
from functools import cached_property

_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]'
    r"|\[(?P<test><>|[<>]=?|=) *(?P<limit>[-+]?[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?) *\]"
    r"|[_*].|\[[^\]]*\]"  # padding, colours and locales
    r"|(?P<over>(?<=[0#?]) */ *(?:[1-9][0-9]*|[0#?]+))"
    r"|(?P<sign>General|e[+-]|[0#?.,%@;abeghmdsy])|(?P<bare>.)",
    re.IGNORECASE,
)
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">": operator.gt,
    ">=": operator.ge,
    "<>": operator.ne,
}
_LONGEST = 255


@dataclass
class Section:
    """One of the parts between a format's semicolons."""

    pattern: str = ""  # its signs, with `?` for `General`
    literals: list[str] = field(default_factory=lambda: [""])  # before and after each digit
    test: tuple[str, float] | None = None
    fixed_fraction: bool = False  # in sixteenths, say

    @property
    def is_date(self) -> bool:
        """Whether it shows a date or a time."""
        return bool(re.search("[ymdhs]", self.pattern))

    @cached_property
    def has_digits(self) -> bool:
        """Whether it shows the number at all."""
        return bool(re.search("[0#?]", self.pattern))

    @property
    def divisor(self) -> float:
        """Each comma that no digit follows divides by a thousand."""
        commas = re.search(r"[0#?]\.?(,+)(?![0#?,])", self.pattern)
        return 1000.0 ** min(len(commas[1]), 10) if commas else 1.0

    def applies(self, number: float) -> bool:
        """Whether its condition holds for a number."""
        return self.test is None or bool(_TESTS[self.test[0]](number, self.test[1]))


def sections_of(code: str) -> list[Section]:
    """The sections of a number format, between its semicolons."""
    sections = [Section()]
    for piece in _PIECE.finditer(code[:_LONGEST]):
        section, kind = sections[-1], piece.lastgroup
        sign = (piece["sign"] or "").lower().replace("general", "?")
        if sign == ";":
            sections.append(Section())
        elif kind == "limit":
            section.test = (piece["test"], float(piece["limit"]))
        elif kind == "over":
            section.pattern += "/" + "?" * len(over := piece["over"].strip("/ "))
            section.fixed_fraction = over[0] not in "0#?"
        elif sign:
            section.pattern += sign
            if sign in "0#?@":
                section.literals.append("")
        elif kind:
            section.literals[-1] += piece[kind]
    return sections


def for_numbers(sections: list[Section]) -> list[Section]:
    """The sections for numbers, each with its test: positive, negative, then zero, unless said."""
    found = [section for section in sections[:3] if "@" not in section.pattern]
    implied = [(">=", 0.0)] if len(found) == 2 else [(">", 0.0), ("<", 0.0)]
    for section, test in zip(found[:-1], implied, strict=False):
        section.test = section.test or test
    return found
