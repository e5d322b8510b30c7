"""Bounds on a number, and on its slope, while one input crosses each of many short stretches.

A bound of NaN says nothing: of a value, that it may be unknown somewhere on the stretch.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from configurator.functions import values as v
from configurator.functions.values import Curve, Value

STEEP = 1e100  # the slope of a step

Range = tuple[Value, Value]
NO_RANGE = (np.float64(np.nan), np.float64(np.nan))


class Span(NamedTuple):
    """The slope is what shows that `max(x, 5) - x` never turns, which the values alone do not."""

    value: Range
    slope: Range

    @property
    def known(self) -> Value:
        return np.isfinite(self.value[0]) & np.isfinite(self.value[1])

    @property
    def monotone(self) -> Value:
        """Where it is known throughout and never turns, so that its ends are its extremes."""
        return self.known & ((self.slope[0] >= 0) | (self.slope[1] <= 0))


ANYTHING = Span(NO_RANGE, NO_RANGE)


def constant(value: Value) -> Span:
    """A value that does not move."""
    value = np.asarray(value, float)
    return Span((value, value), (np.float64(0), np.float64(0)))


def either(test: Value, then: Span, otherwise: Span) -> Span:
    """`then` on the stretches that `test` marks."""
    return Span(*(_where(test, a, b) for a, b in zip(then, otherwise, strict=True)))


def hull(values: Iterable[Value]) -> Range:
    """The least range that holds all the values."""
    held = list(values)
    return reduce(np.minimum, held), reduce(np.maximum, held)


def _where(test: Value, then: Range, otherwise: Range) -> Range:
    return np.where(test, then[0], otherwise[0]), np.where(test, then[1], otherwise[1])


def _plus(a: Range, b: Range) -> Range:
    return a[0] + b[0], a[1] + b[1]


def _minus(a: Range) -> Range:
    return -a[1], -a[0]


def _times(a: Range, b: Range) -> Range:
    return hull(x * y for x in a for y in b)


def _over(a: Range, b: Range) -> Range:
    return _where((b[0] > 0) | (b[1] < 0), hull(x / y for x in a for y in b), NO_RANGE)


def _raised(base: Range, exponent: Range) -> Range:
    middle = np.clip(0.0, *base)  # an even power is least at zero, and a negative one has a pole
    return hull(np.power(x, y) for x in (*base, middle) for y in exponent)


def add(a: Span, b: Span) -> Span:
    return Span(_plus(a.value, b.value), _plus(a.slope, b.slope))


def negate(a: Span) -> Span:
    return Span(_minus(a.value), _minus(a.slope))


def difference(a: Span, b: Span) -> Span:
    """`a - b`."""
    return add(a, negate(b))


def multiply(a: Span, b: Span) -> Span:
    return Span(_times(a.value, b.value), _plus(_times(a.slope, b.value), _times(a.value, b.slope)))


def divide(a: Span, b: Span) -> Span:
    quotient = _over(a.value, b.value)
    return Span(quotient, _over(_plus(a.slope, _minus(_times(quotient, b.slope))), b.value))


def power(base: Span, exponent: Span) -> Span:
    times, fixed = exponent.value, exponent.value[0] == exponent.value[1]
    value = _where(fixed | (base.value[0] > 0), _raised(base.value, times), NO_RANGE)
    lowered = _raised(base.value, (times[0] - 1, times[1] - 1))
    lowered = _where(np.isinf(lowered[1]) & (base.value[0] < 0), NO_RANGE, lowered)
    slope = _times(_times(times, (lowered[0], np.minimum(lowered[1], STEEP))), base.slope)
    logarithm = (np.log(base.value[0]), np.log(base.value[1]))
    growing = _plus(slope, _times(_times(value, logarithm), exponent.slope))
    return Span(_where(base.known & exponent.known, value, NO_RANGE), _where(fixed, slope, growing))


def larger(a: Span, b: Span) -> Span:
    value = np.maximum(a.value[0], b.value[0]), np.maximum(a.value[1], b.value[1])
    slope = _where(b.value[0] >= a.value[1], b.slope, hull([*a.slope, *b.slope]))
    return Span(value, _where(a.value[0] >= b.value[1], a.slope, slope))


def smaller(a: Span, b: Span) -> Span:
    return negate(larger(negate(a), negate(b)))


def absolute(x: Span) -> Span:
    return larger(x, negate(x))


def square_root(x: Span) -> Span:
    return power(x, constant(0.5))


def monotone(curve: Curve, slope: Curve, x: Span) -> Span:
    """A function that never turns, by the chain rule. Its slope may turn at zero."""
    slopes = hull(slope(at) for at in (*x.value, np.clip(0.0, *x.value)))
    steepest = np.clip(slopes[0], -STEEP, STEEP), np.clip(slopes[1], -STEEP, STEEP)
    return Span(hull(map(curve, x.value)), _times(steepest, x.slope))


def rounded(function: Callable[[Value, Value], Value], x: Span, step: Span | None = None) -> Span:
    step = step or constant(1)
    size = np.maximum(abs(step.value[0]), abs(step.value[1]))
    low, high = (function(np.atleast_2d(end), np.atleast_2d(size)) for end in x.value)
    stepped = Span((low, high), _times(x.slope, (0, STEEP)))
    loose = _plus(x.value, (-size, size))
    loose = _where(step.value[0] * step.value[1] > 0, loose, NO_RANGE)
    return either(step.value[0] == step.value[1], stepped, Span(loose, NO_RANGE))


def on_curve(at: Span, points: Sequence[tuple[Span, Span]]) -> Span:
    """`interpolate`: the hull of every piece of the curve that `at` touches."""
    first, last = points[0][0].value[1], points[-1][0].value[0]
    inside = v.at_least(at.value[0], first)[0] & v.at_most(at.value[1], last)[0]
    found, started = ANYTHING, np.False_
    for (x0, y0), (x1, y1) in pairwise(points):
        inside = inside & (x0.value[1] < x1.value[0])
        touched = (at.value[1] >= x0.value[0]) & (at.value[0] <= x1.value[1])
        if touched.any():
            share = divide(difference(at, x0), difference(x1, x0))
            share = Span((share.value[0].clip(0, 1), share.value[1].clip(0, 1)), share.slope)
            piece = add(y0, multiply(difference(y1, y0), share))
            both = Span(hull([*found.value, *piece.value]), hull([*found.slope, *piece.slope]))
            found, started = either(touched, either(started, both, piece), found), started | touched
    for x, y in points:  # a printed point needs no neighbour
        level = v.equal(at.value[0], x.value[1])[0] & v.equal(at.value[1], x.value[0])[0]
        found = either(level, y, found) if level.any() else found
    return either(inside, found, ANYTHING)
