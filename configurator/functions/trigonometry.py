"""Sine, cosine and tangent of an angle in radians: values, intervals and spans."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from configurator.functions import intervals as i
from configurator.functions import spans as s
from configurator.functions import values as v
from configurator.functions.declaration import Arithmetic
from configurator.functions.intervals import Interval
from configurator.functions.spans import Span
from configurator.functions.values import Curve, Mask, Numbers

_MOST_NOISE = 1e-6  # however many turns an angle has, a larger value is not taken for zero
_DOUBT = 1e-12  # relative, in counting turns


class _Wave(NamedTuple):
    """Between a crest and a trough a wave never turns, so its extremes are those or its ends."""

    curve: Curve
    crest: float  # in turns

    def value(self, angle: Numbers) -> Numbers:
        """An angle that counts as equal to a zero of the wave gives zero."""
        height = v.along(self.curve, angle)
        return v.where(v.magnitude(height) <= v.smaller(v.slack(angle), _MOST_NOISE), 0.0, height)

    def interval(self, angle: Interval) -> Interval:
        ends = i.widened(i.hull(map(self.value, angle)))
        low = np.where(_reaches(angle, self.crest + 0.5), -1.0, np.maximum(ends.low, -1.0))
        high = np.where(_reaches(angle, self.crest), 1.0, np.minimum(ends.high, 1.0))
        return Interval(low, high)


def _reaches(angle: Interval, phase: float) -> Mask:
    """Where a range may hold an angle of `phase` turns, give or take whole ones."""
    low, high = (end / math.tau - phase for end in angle)
    doubt = _DOUBT * (1 + v.magnitude(low) + v.magnitude(high))
    reached: Mask = np.ceil(low - doubt) <= np.floor(high + doubt)
    return reached


_SINE, _COSINE = _Wave(np.sin, 0.25), _Wave(np.cos, 0.0)


def _span(wave: _Wave, slope: Callable[[Interval], Interval], angle: Span) -> Span:
    bounds = s.chained(wave.interval(angle.value), slope(angle.value), angle)
    return s.either(angle.known, bounds, s.ANYTHING)


SINE = Arithmetic(_SINE.value, _SINE.interval, partial(_span, _SINE, _COSINE.interval))
COSINE = Arithmetic(
    _COSINE.value,
    _COSINE.interval,
    partial(_span, _COSINE, lambda angle: i.negate(_SINE.interval(angle))),
)
TANGENT = Arithmetic(
    lambda angle: v.divide(SINE.value(angle), COSINE.value(angle)),
    lambda angle: i.divide(SINE.interval(angle), COSINE.interval(angle)),
    lambda angle: s.divide(SINE.span(angle), COSINE.span(angle)),
)
