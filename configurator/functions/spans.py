"""Bounds on a number, and on its slope, while one input crosses each of many short stretches.

This is interval arithmetic with derivatives carried along by the chain rule, as in forward
automatic differentiation. A slope that keeps one sign proves that the number never turns: the
monotonicity test of Moore's Interval Analysis (1966).

A bound of NaN says nothing: of a value, that it may be unknown somewhere on the stretch.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from configurator.functions import intervals as i
from configurator.functions import values as v
from configurator.functions.intervals import NOTHING, Interval, point, where
from configurator.functions.values import Curve, Mask, Numbers

STEEP = 1e100  # the slope of a step


class Span(NamedTuple):
    """The slope is what shows that `max(x, 5) - x` never turns, which the values alone do not."""

    value: Interval
    slope: Interval

    @property
    def known(self) -> Mask:
        """Where it has a value throughout."""
        return np.isfinite(self.value.low) & np.isfinite(self.value.high)

    @property
    def monotone(self) -> Mask:
        """Where it is known throughout and never turns, so that its ends are its extremes."""
        return self.known & ((self.slope.low >= 0) | (self.slope.high <= 0))


ANYTHING = Span(NOTHING, NOTHING)


def constant(value: Numbers) -> Span:
    """A value that does not move."""
    return Span(point(value), point(0))


def either(test: Mask, then: Span, otherwise: Span) -> Span:
    """`then` on the stretches that `test` marks."""
    return Span(*(where(test, a, b) for a, b in zip(then, otherwise, strict=True)))


def hull(values: Iterable[Numbers]) -> Interval:
    """The least interval that holds all the values. One that is unknown leaves no bounds."""
    held = list(values)
    return Interval(reduce(np.minimum, held), reduce(np.maximum, held))


def _plus(a: Interval, b: Interval) -> Interval:
    return Interval(a.low + b.low, a.high + b.high)


def _times(a: Interval, b: Interval) -> Interval:
    return hull(x * y for x in a for y in b)


def _over(a: Interval, b: Interval) -> Interval:
    return where((b.low > 0) | (b.high < 0), hull(x / y for x in a for y in b), NOTHING)


def _raised(base: Interval, exponent: Interval) -> Interval:
    middle = np.clip(0.0, *base)  # an even power is least at zero, and a negative one has a pole
    return hull(np.power(x, y) for x in (*base, middle) for y in exponent)


def add(a: Span, b: Span) -> Span:
    """`a + b`."""
    return Span(_plus(a.value, b.value), _plus(a.slope, b.slope))


def negate(a: Span) -> Span:
    """`-a`."""
    return Span(i.negate(a.value), i.negate(a.slope))


def difference(a: Span, b: Span) -> Span:
    """`a - b`."""
    return add(a, negate(b))


def multiply(a: Span, b: Span) -> Span:
    """`a * b`, by the product rule."""
    return Span(_times(a.value, b.value), _plus(_times(a.slope, b.value), _times(a.value, b.slope)))


def divide(a: Span, b: Span) -> Span:
    """`a / b`, by the quotient rule."""
    quotient = _over(a.value, b.value)
    return Span(quotient, _over(_plus(a.slope, i.negate(_times(quotient, b.slope))), b.value))


def power(base: Span, exponent: Span) -> Span:
    """`base ^ exponent`. An exponent that moves needs a base above zero."""
    times, fixed = exponent.value, exponent.value.low == exponent.value.high
    value = where(fixed | (base.value.low > 0), _raised(base.value, times), NOTHING)
    lowered = _raised(base.value, _plus(times, point(-1)))
    lowered = where(np.isinf(lowered.high) & (base.value.low < 0), NOTHING, lowered)
    slope = _times(
        _times(times, Interval(lowered.low, np.minimum(lowered.high, STEEP))), base.slope
    )
    logarithm = Interval(np.log(base.value.low), np.log(base.value.high))
    growing = _plus(slope, _times(_times(value, logarithm), exponent.slope))
    return Span(where(base.known & exponent.known, value, NOTHING), where(fixed, slope, growing))


def larger(a: Span, b: Span) -> Span:
    """`max(a, b)`. Where the two may cross, it may have the slope of either."""
    slope = where(b.value.low >= a.value.high, b.slope, hull([*a.slope, *b.slope]))
    return Span(i.larger(a.value, b.value), where(a.value.low >= b.value.high, a.slope, slope))


def smaller(a: Span, b: Span) -> Span:
    """`min(a, b)`."""
    return negate(larger(negate(a), negate(b)))


def absolute(x: Span) -> Span:
    """`abs(x)`."""
    return larger(x, negate(x))


def square_root(x: Span) -> Span:
    """`sqrt(x)`."""
    return power(x, constant(0.5))


def chained(value: Interval, slope: Interval, x: Span) -> Span:
    """A function of `x` with these bounds on its own value and slope, by the chain rule."""
    return Span(value, _times(slope, x.slope))


def monotone(curve: Curve, slope: Curve, x: Span) -> Span:
    """A function that never turns. Its slope may turn at zero."""
    slopes = hull(slope(at) for at in (*x.value, np.clip(0.0, *x.value)))
    steepest = Interval(*(np.clip(end, -STEEP, STEEP) for end in slopes))
    value = hull(map(curve, x.value))
    level = (value.low == value.high) & (x.value.low < x.value.high)
    return chained(value, where(level, point(0), steepest), x)


def rounded(
    function: Callable[[Numbers, Numbers], Numbers], x: Span, step: Span | None = None
) -> Span:
    """A staircase: flat or steep, and never against the direction of `x`."""
    step = step or constant(1)
    size = np.maximum(v.magnitude(step.value.low), v.magnitude(step.value.high))
    low, high = (function(np.atleast_2d(end), np.atleast_2d(size)) for end in x.value)
    stepped = Span(Interval(low, high), _times(x.slope, Interval(0, STEEP)))
    loose = _plus(x.value, Interval(-size, size))
    loose = where(step.value.low * step.value.high > 0, loose, NOTHING)
    return either(step.value.low == step.value.high, stepped, Span(loose, NOTHING))


def on_curve(at: Span, points: Sequence[tuple[Span, Span]]) -> Span:
    """`interpolate`: the hull of every piece of the curve that `at` touches."""
    first, last = points[0][0].value.high, points[-1][0].value.low
    inside = v.at_least(at.value.low, first)[0] & v.at_most(at.value.high, last)[0]
    found = ANYTHING
    started: Mask = False
    for (x0, y0), (x1, y1) in pairwise(points):
        inside = inside & (x0.value.high < x1.value.low)
        touched = (at.value.high >= x0.value.low) & (at.value.low <= x1.value.high)
        if v.some(touched):
            share = divide(difference(at, x0), difference(x1, x0))
            share = Span(Interval(*(np.clip(end, 0, 1) for end in share.value)), share.slope)
            piece = add(y0, multiply(difference(y1, y0), share))
            both = Span(hull([*found.value, *piece.value]), hull([*found.slope, *piece.slope]))
            found, started = either(touched, either(started, both, piece), found), started | touched
    for x, y in points:  # a printed point needs no neighbour
        level = v.equal(at.value.low, x.value.high)[0] & v.equal(at.value.high, x.value.low)[0]
        found = either(level, y, found) if v.some(level) else found
    return either(inside, found, ANYTHING)
