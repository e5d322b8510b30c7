"""The step of which some figures are all whole multiples, so that they add up as integers."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from configurator.evaluation.relation import Array

_NOISE = 1e-14  # what reading a decimal and changing its unit can do to it, and no more
_MOST_STEPS = 2.0**50  # in a whole sum, so that a float holds every partial sum exactly
_DENOMINATORS = (10**2, 10**4, 10**6, 10**8)


def common_step(values: Array, reach: float) -> tuple[float, bool]:
    """The step, and whether it divides every value. No sum of them is larger than `reach`.

    It is Euclid's greatest common measure, so it finds cents, and tenths of a pound in kilograms,
    alike. Figures with no common measure get a step as fine as their sum's own last digits.
    """
    sizes = np.unique(np.abs(values[np.abs(values) > 0]))
    if not len(sizes):
        return 1.0, True
    smallest, parts = float(sizes[0]), 1
    while reach / smallest * parts <= _MOST_STEPS:
        ratios = sizes / (smallest / parts)
        between = ratios[np.abs(ratios - np.rint(ratios)) > _NOISE * ratios]
        if not len(between):
            return smallest / parts, True
        if (finer := _denominator(float(between[0]))) == 1:
            break
        parts *= finer
    return reach / _MOST_STEPS, False


def _denominator(ratio: float) -> int:
    """Of the simplest fraction that the ratio is, but for noise; 1 if there is none."""
    for most in _DENOMINATORS:
        fraction = Fraction(ratio).limit_denominator(most)
        if abs(fraction - ratio) <= _NOISE * ratio / 2:
            return fraction.denominator
    return 1
