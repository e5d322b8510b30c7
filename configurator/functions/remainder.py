"""`mod`, the remainder of a floored division (Knuth, The Art of Computer Programming, 1.2.4).

It is a sawtooth. On one tooth it is `a - n * b` for a fixed whole `n`, so its extremes are at the
corners of the operands' ranges. Across teeth it can be anything from zero to the divisor.
"""

from __future__ import annotations

from functools import reduce
from operator import and_

import numpy as np

from configurator.functions import intervals as i
from configurator.functions import spans as s
from configurator.functions import values as v
from configurator.functions.declaration import Arithmetic
from configurator.functions.intervals import Interval
from configurator.functions.spans import Span
from configurator.functions.values import Numbers

_MOST_TEETH = 1e14  # past this, floats cannot tell one from the next


def _value(a: Numbers, b: Numbers) -> Numbers:
    """A number that counts as equal to a multiple leaves nothing, but a whole 1 is never noise."""
    try:
        rest = a % b
    except ZeroDivisionError:
        return v.UNKNOWN
    off = v.smaller(v.magnitude(rest), v.magnitude(b - rest))
    return v.where(off <= v.slack(a, whole=True), 0.0, rest)


def _bounds(a: Interval, b: Interval) -> tuple[Interval, Numbers]:
    """The remainder's bounds, and `n` where it is fixed."""
    corners = [(x, y, _value(x, y)) for x in a for y in b]
    tooth, *others = (np.rint((x - rest) / y) for x, y, rest in corners)
    one = reduce(and_, (tooth == other for other in others), abs(tooth) < _MOST_TEETH)
    one = one & ((b.low > 0) | (b.high < 0))
    bounds = i.where(one, i.hull(rest for _, _, rest in corners), i.hull([0.0, *b]))
    return bounds, np.where(one, tooth, np.nan)


def _interval(a: Interval, b: Interval) -> Interval:
    return i.only(i.known(a) & ((b.low < 0) | (b.high > 0)), _bounds(a, b)[0])


def _span(a: Span, b: Span) -> Span:
    bounds, tooth = _bounds(a.value, b.value)
    slope = s.difference(a, s.multiply(s.constant(tooth), b)).slope
    known = a.known & b.known & ((b.value.low > 0) | (b.value.high < 0))
    return s.either(known, Span(bounds, slope), s.ANYTHING)


REMAINDER = Arithmetic(_value, _interval, _span)
