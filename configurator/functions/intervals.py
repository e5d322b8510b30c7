"""Interval arithmetic: for each part, bounds on every known value that an expression can take.

The method is Moore's (Interval Analysis, 1966): an operation maps the ranges of its operands to a
range that holds every result. It takes the operands to be independent, so bounds may be too wide,
as for `x - x`, but never too narrow.

Floating-point `+`, `*` and `/` never reverse an order, so bounds worked out with them hold for
the engine's own results. Other functions are widened a little. NaN bounds mean no known value.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from configurator.functions import values as v
from configurator.functions.values import Curve, Mask, Numbers, Truth

HUGE = sys.float_info.max  # past it a value is unknown, so no bound need be infinite
_TINY = 5e-324
_SLACK = 1e-12


class Interval(NamedTuple):
    """The least and the greatest value, both included."""

    low: Numbers
    high: Numbers


ANYTHING = Interval(np.float64(-HUGE), np.float64(HUGE))
NOTHING = Interval(np.float64(np.nan), np.float64(np.nan))


def point(value: Numbers) -> Interval:
    """The interval that holds one value."""
    held = np.asarray(value, float)
    return Interval(held, held)


def hull(values: Iterable[Numbers]) -> Interval:
    """The least interval that holds those of the values that are known."""
    held = list(values)
    return Interval(*(np.clip(reduce(end, held), -HUGE, HUGE) for end in (np.fmin, np.fmax)))


def where(test: Mask, then: Interval, otherwise: Interval) -> Interval:
    """`then` where `test` marks, and `otherwise` elsewhere."""
    return Interval(
        np.where(test, then.low, otherwise.low), np.where(test, then.high, otherwise.high)
    )


def only(test: Mask, x: Interval) -> Interval:
    """No known value, except where `test` marks."""
    return where(test, x, NOTHING)


def known(x: Interval) -> Mask:
    """Where there is some known value."""
    return ~np.isnan(x.low)


def add(a: Interval, b: Interval) -> Interval:
    """The engine makes zero of a sum that nearly cancels, so an end may move there."""
    ends = [(x + y, v.slack(y)) for x, y in zip(a, b, strict=True)]
    return hull(
        end for at, slack in ends for end in (at, np.where(v.magnitude(at) <= slack, 0.0, at))
    )


def negate(x: Interval) -> Interval:
    """`-x`."""
    return Interval(-x.high, -x.low)


def multiply(a: Interval, b: Interval) -> Interval:
    """A product has its extremes at the corners."""
    return hull(x * y for x in a for y in b)


def divide(a: Interval, b: Interval) -> Interval:
    """A divisor that may be zero gives its largest quotients just beside zero."""
    return hull(x / y for x in a for y in _extremes(b, with_zero=False))


def _extremes(x: Interval, with_zero: bool) -> list[Numbers]:
    """The ends, and the values beside zero. Between these, division and powers never turn."""
    inner = [-_TINY, _TINY, 0.0] if with_zero else [-_TINY, _TINY]
    ends = [end if with_zero else np.where(end == 0, np.nan, end) for end in x]
    return ends + [np.where((x.low <= at) & (at <= x.high), at, np.nan) for at in inner]


def absolute(x: Interval) -> Interval:
    """`abs(x)`."""
    return hull(np.abs(value) for value in _extremes(x, with_zero=True))


def power(base: Interval, exponent: Interval) -> Interval:
    """`base ^ exponent`."""
    corners = hull(np.power(x, y) for x in _extremes(base, with_zero=True) for y in exponent)
    wild = (base.low < 0) & (exponent.low < exponent.high)  # the sign flips with each whole power
    return only(known(base) & known(exponent), hull([*widened(corners), *only(wild, ANYTHING)]))


def square_root(x: Interval) -> Interval:
    """`sqrt(x)`."""
    return power(x, point(0.5))


def monotone(curve: Curve, low: float, high: float, x: Interval) -> Interval:
    """A function that never turns has its extremes at the ends of what lies in its domain."""
    ends = hull(curve(np.clip(end, low, high)) for end in x)
    return only((x.high >= low) & (x.low <= high), widened(ends))


def widened(x: Interval) -> Interval:
    """A little wider, for a function whose rounding may reverse the order of two close values."""
    return hull([x.low - _SLACK * v.magnitude(x.low), x.high + _SLACK * v.magnitude(x.high)])


def smaller(a: Interval, b: Interval) -> Interval:
    """`min(a, b)`."""
    return Interval(np.minimum(a.low, b.low), np.minimum(a.high, b.high))


def larger(a: Interval, b: Interval) -> Interval:
    """`max(a, b)`."""
    return Interval(np.maximum(a.low, b.low), np.maximum(a.high, b.high))


def of_those_given(
    extreme: Callable[[Interval, Interval], Interval],
    certain: Sequence[Interval],
    optional: Sequence[Interval],
) -> Interval:
    """A `min` or `max` that may do without any of its `optional` operands."""
    result = reduce(extreme, certain) if certain else hull(end for x in optional for end in x)
    for x in optional:
        result = hull([*result, *extreme(result, x)])
    return result


def rounded(
    function: Callable[[Numbers, Numbers], Numbers], x: Interval, step: Interval | None = None
) -> Interval:
    """Rounding to one step keeps the order. With a step that varies, anything can come out."""
    step = step or point(1)
    ends = []
    for end, limit in zip(x, ANYTHING, strict=True):
        exact = function(np.atleast_1d(end), np.atleast_1d(step.low))
        ends.append(np.where((step.low == step.high) & np.isfinite(exact), exact, limit))
    return only(known(x) & known(step), Interval(*ends))


def interpolate(at: Interval, points: Sequence[tuple[Interval, Interval]]) -> Interval:
    """Between the ends of every stretch of the curve that `at` can touch."""
    ends: list[Numbers] = []
    for (x0, y0), (x1, y1) in pairwise(points):
        touches = v.at_least(at.high, x0.low)[0] & v.at_most(at.low, x1.high)[0]
        stretch = hull([*y0, *y1])
        slack = np.where(stretch.low < stretch.high, _SLACK * absolute(stretch).high, 0)
        ends += only(touches, Interval(stretch.low - slack, stretch.high + slack))
    return hull(ends)


# A comparison gives (it can be true, it can be false), which Kleene's logic combines as it stands.
# It holds most often with the usual tolerance, and fails most often with that of whole numbers.
def at_most(a: Interval, b: Interval) -> Truth:
    """`a <= b`."""
    return v.at_most(a.low, b.high)[0], v.at_most(a.high, b.low, whole=True)[1]


def at_least(a: Interval, b: Interval) -> Truth:
    """`a >= b`."""
    return v.at_least(a.high, b.low)[0], v.at_least(a.low, b.high, whole=True)[1]


def equal(a: Interval, b: Interval) -> Truth:
    """`a == b`, of numbers."""
    below, above = at_most(a, b), at_least(a, b)
    return below[0] & above[0], below[1] | above[1]


def same_text(a: Interval, b: Interval) -> Truth:
    """Texts are bounded by their codes, and have no tolerance."""
    return (a.low <= b.high) & (b.low <= a.high), (a.low < b.high) | (b.low < a.high)
