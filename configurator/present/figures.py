"""How margins, values, counts and places are written: as briefly as stays true."""

from __future__ import annotations

import math
import re
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from pathlib import Path

from configurator.explain.phrases import percent
from configurator.explain.records import PartCount, Quantity, Reason
from configurator.present.blocks import Span
from configurator.support import resources
from configurator.units.money import digits_for

_WITHOUT_MARGIN = {"passed": "ok", "failed": "fails", "unknown": "?", "skipped": "-"}
_LONGEST_COUNT = 10**27  # written out in a view; `count` and JSON have every digit
_MOST_DIGITS = 15


def margin(check: Reason) -> Span:
    """A failure never reads as 0%, and a pass never as less."""
    size, outcome = check.margin, check.outcome
    text = _WITHOUT_MARGIN[outcome]
    if size is None or outcome not in ("passed", "failed"):
        return Span(text, "margin", outcome)
    if math.isfinite(size) and outcome == "passed":
        text = "0%" if size <= 0 else f"+{percent(size)}" if size < 9.995 else ">999%"
    elif math.isfinite(size) and size < 0:
        text = f"-{percent(size)}" if size > -10 else "<-999%"
    share = -min(1, abs(size)) if outcome == "failed" else min(1, max(0, size))
    return Span(text, "margin", outcome, share=share)


def tightness(check: Reason) -> tuple[int, float]:
    """A sort key: failures, then unknowns, then the least to spare."""
    standing = ("failed", "unknown", "passed", "skipped").index(check.outcome)
    return standing, math.inf if check.margin is None else check.margin


def as_given(value: Quantity) -> str:
    """Every digit of what was typed, but not every digit of a conversion."""
    return f"{value:12}" if f"{value:12}" == f"{value:9}" else f"{value:6}"


def rows_as_given(typed: str) -> str:
    """The same for the typed form of a list."""
    return re.sub(r"\b[0-9]+\.[0-9]{8,}(?= )", lambda n: as_given(Quantity(float(n[0]))), typed)


def inward(end: Quantity, present: Quantity, digits: int, *, upper: bool) -> str:
    """An end rounded to its safe side, with the digits that keep it from passing `present`."""
    if not isinstance(end.value, float) or not isinstance(present.value, float):
        return str(end)
    rounding, side = (ROUND_FLOOR, 1) if upper else (ROUND_CEILING, -1)
    # Without the last digits, which are a conversion's noise, 2.25 in is not cut to 2.2499 in.
    exact, now = (Decimal(f"{x:.{_MOST_DIGITS - 1}g}") for x in (end.value, present.value))
    for kept in range(digits_for(end.value, end.unit, digits), _MOST_DIGITS + 1):
        cut = Context(prec=kept, rounding=rounding).plus(exact)
        if side * (cut - now) >= 0:
            break
    return f"{Quantity(float(cut), end.unit):{kept}}"


def amount(number: int | PartCount | None) -> str:
    """A count, with its thousands set apart. None is one that is beyond the budget."""
    if number is None:
        return "uncounted"
    if isinstance(number, PartCount):
        return ("" if number.exact else "at least ") + amount(number.least)
    return f"{number:,}" if number < _LONGEST_COUNT else f"{Decimal(number):.2e}".replace("+", "")


def counted(number: int | PartCount | None, noun: str) -> str:
    """`1 part`, or `1,200 parts`."""
    return f"{amount(number)} {noun}{'' if number in (1, PartCount(1)) else 's'}"


def stretch(total: int | None, offset: int, limit: int | None) -> str:
    """Which of a list are shown: `7` for all of them, or `2 to 3 of 7`."""
    if total is None:
        shown = f"from {offset + 1:,}" if limit is None else f"{offset + 1:,} to {offset + limit:,}"
        return f"{'none' if limit == 0 else shown} of too many to count"
    end = total if limit is None else min(offset + limit, total)
    if max(end - offset, 0) == total:
        return amount(total)
    shown = f"{offset + 1:,} to {end:,}" if end > offset else "none"
    return f"{shown} of {amount(total)}"


def place(file: str | None, line: int | None) -> Span:
    """What is sent to others names no folder. A terminal has the path that the user gave."""
    if not file:
        return Span("", "aside")
    path = Path(file)
    if path.is_relative_to(resources.RULES):
        file = path.relative_to(resources.RULES).as_posix()
    if not line:
        return Span(path.name, "aside", typed=file)
    return Span(f"{path.name}, line {line}", "aside", typed=f"{file}:{line}")
