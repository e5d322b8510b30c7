"""Finds the factor in a title such as `Load (×1000 N)` or `J (10^-4 kg.m²)`."""

from __future__ import annotations

import re

from configurator.support.lazy import pattern

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_TIMES = r"(?:[×*·]|(?<![^\W\d])[xX]) ?"
# A number with no sign of times or power is a condition: `Torque (1000 rpm)`.
_FACTOR = pattern(
    rf"(?<![\w.,])(?<![0-9] )(?:{_TIMES})?(?:10 ?(?:\^|\*\*) ?\(?(?P<power>[-+]?[0-9]{{1,2}})"
    r"(?:(?<=\(.)\)|(?<=\(..)\)|(?<=\(...)\))?"
    r"|10(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]{1,2})|1[eE](?P<exponent>[-+]?[0-9]{1,2}))(?![0-9])"
    rf"|(?<![0-9])(?<![0-9] ){_TIMES}"
    r"(?:10(?P<flat>-[0-9]{1,2})|(?P<whole>10+|10{0,2}(?:[,.' ]000)+)|(?P<small>0[.,]0*1))"
    r"(?![0-9]|[.,][0-9])"
)
_CONDITION = pattern(r"(?:\bat|\bfor|\bbei|@) ?$", re.IGNORECASE)


def split_factor(title: str) -> tuple[float, str]:
    """A title's factor, which is a power of ten, and its words without that; 1 if it has none."""
    found = _FACTOR.search(title)
    if not found or _CONDITION.search(title[: found.start()]):
        return 1, title
    if found["whole"]:
        power = found["whole"].count("0")
    elif found["small"]:
        power = 2 - len(found["small"])
    else:
        written = found["power"] or found["raised"] or found["exponent"] or found["flat"]
        power = int(written.translate(_RAISED))
    rest = title[found.end() :].lstrip(" ×·*")
    return float(f"1e{power}"), f"{title[: found.start()]} {rest}"
