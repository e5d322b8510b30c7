"""A comparison of two figures as a formula: by sums where it can be, and else by intervals."""

from __future__ import annotations

import math

import numpy as np

from configurator.functions.values import TOLERANCE, Mask, Numbers, slack
from configurator.solving.search.bounds.figures import (
    LARGEST_TERM,
    Applied,
    Cells,
    Chosen,
    Envelope,
    Exponential,
    Figure,
    constant_of,
)
from configurator.solving.search.bounds.formula import (
    AtMostZero,
    Bounds,
    Formula,
    all_of,
    any_of,
    marked,
)
from configurator.solving.search.bounds.sums import Sum
from configurator.support.records import dataclass

_DEEPEST = 6  # `if`s, `min`s and `max`es within each other that are taken apart


@dataclass(frozen=True, eq=False)
class Ordered(Formula):
    """One figure is below another, or if not `strictly`, may also count as equal to it."""

    lower: Figure
    upper: Figure
    strictly: bool

    def possible(self, bounds: Bounds) -> Mask:
        low, high = bounds.once(self.lower.interval).low, bounds.once(self.upper.interval).high
        return _may_be_below(low, high, self.strictly)


def _may_be_below(low: Numbers, high: Numbers, strictly: bool) -> Mask:
    return low + slack(low, whole=True) / 2 < high if strictly else low <= high + 2 * slack(high)


def below(lower: Figure, upper: Figure, strictly: bool, depth: int = 0) -> Formula:
    """The parts for which both figures are known, and in this order."""
    for figure, is_lower in ((lower, True), (upper, False)):
        if depth < _DEEPEST and (ways := _ways(figure)):
            pairs = [(each, upper) if is_lower else (lower, each) for _, each in ways]
            deeper = depth + (1 if len(ways) < 3 else _DEEPEST // 2)
            held = [below(*pair, strictly, deeper) for pair in pairs]
            if isinstance(figure, Applied) and (figure.function.name == "max") == is_lower:
                return all_of(held)
            return any_of(all_of([way[0], each]) for way, each in zip(ways, held, strict=True))
    return _of_quotient(lower, upper) or _directly(lower, upper, strictly)


def _of_quotient(lower: Figure, upper: Figure) -> Formula | None:
    """`a / b <= c` is `a - c × b <= 0`, where `a` and `b` are sums and `b` is above zero."""
    for figure, other, sign in ((lower, upper, 1.0), (upper, lower, -1.0)):
        limit = constant_of(other)
        if limit is not None and isinstance(figure, Applied) and (sums := figure.quotient):
            top, bottom = sums[0], sums[1] * limit
            margin = 2 * TOLERANCE * (top.reach + bottom.reach)
            if margin < LARGEST_TERM:
                return AtMostZero((top + bottom.negated) * sign + -margin)
    return None


def _ways(figure: Figure) -> list[tuple[Formula, Figure]]:
    """The figures that an `if`, a `min` or a `max` is one of."""
    if isinstance(figure, Applied) and figure.function.name in ("min", "max"):
        return [(all_of(()), operand) for operand in figure.operands]
    return list(figure.branches) if isinstance(figure, Chosen) else []


def _directly(lower: Figure, upper: Figure, strictly: bool) -> Formula:
    ordered = Ordered(lower, upper, strictly)
    if isinstance(lower, Cells) and isinstance(upper, Cells):
        left, right = lower.table, upper.table
        if left.axes == right.axes or not (left.axes and right.axes):
            marks = _may_be_below(left.values, right.values, strictly)
            return marked(left if left.axes else right, marks)
    if (first := lower.envelope) and (second := upper.envelope):
        row = _by_sums(first, second, strictly)
        return all_of([row, ordered]) if first.under or second.over else row
    is_product = isinstance(lower, Exponential) or isinstance(upper, Exponential)
    if is_product and (small := lower.logarithm) and (large := upper.logarithm):
        whole = max(constant_of(lower) or 0, constant_of(upper) or 0)
        margin = (
            -min(TOLERANCE, 0.25 / whole) / 2 if strictly and 0 < whole < 1e8 else 2 * TOLERANCE
        )
        return AtMostZero(small + large.negated + -margin)
    return ordered


def _by_sums(lower: Envelope, upper: Envelope, strictly: bool) -> Formula:
    excess = lower.total + upper.total.negated
    margin = 2 * TOLERANCE * (lower.total.reach + upper.total.reach)
    moved, exact = upper.over - lower.under, not (upper.over or lower.under)
    return at_most(excess, margin + moved, strictly and exact and excess.step > 4 * margin)


def at_most(total: Sum, limit: float, not_level: bool = False) -> Formula:
    """`total <= limit`, with the limit drawn in to the last value that the sum can take.

    With `not_level`, a sum that is no farther below zero than `limit` is above it is refused too.
    """
    step = total.step
    if step and math.isfinite(steps := (limit - total.constant) / step):
        last = total.constant + step * math.floor(steps + 1e-3)
        level = not_level and abs(last) <= min(step * 1e-3, 1e-4 * limit)
        limit = last - step * level + step * 1e-3
    return AtMostZero(total + -limit) if np.isfinite(total.constant) else any_of(())
