"""What keeps a display from promising more than an answer says."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from configurator.diagnostics.errors import listing
from configurator.explain.assessment import Assessor
from configurator.explain.records import Quantity, Reason, Skipped
from configurator.units.money import digits_for

_MOST_DIGITS = 15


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


def unchecked(assessor: Assessor) -> dict[str, list[Skipped]]:
    """An answer's skipped rules under their headings. `max(load, peak)` is checked in part."""
    whole = {rule.name for rule in assessor.model.rules if assessor.question.skips(rule)}
    found: dict[str, list[Skipped]] = {}
    for skipped in assessor.skipped:
        heading = "Not checked" if skipped.rule in whole else "Checked only in part"
        found.setdefault(heading, []).append(skipped)
    return found


def also_unknown(others: Iterable[Reason]) -> str:
    """To follow a nearest miss's reason, which alone reads as if one change would mend it."""
    names = [f"`{other.rule}`" for other in others if other.outcome == "unknown"]
    return f"; {listing(names)} {'are' if names[1:] else 'is'} unknown too" if names else ""
