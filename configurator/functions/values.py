"""The language's operations, alike on one part's Python values and on many parts' numpy arrays.

A number is a float and a text is its code in the product's vocabulary; NaN is unknown for both.
A truth is a pair (surely true, surely false), so unknown is neither and can never pass.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

Value = Any
Truth = tuple[Value, Value]
Curve = Callable[[Value], Value]

TOLERANCE = 1e-9
UNKNOWN = math.nan
TRUE, FALSE, UNDECIDED = (True, False), (False, True), (False, False)


def where(test: Value, then: Value, otherwise: Value) -> Value:
    if type(test) is bool:
        return then if test else otherwise
    return np.where(test, then, otherwise)


def some(mask: Value) -> bool:
    return mask if type(mask) is bool else bool(mask.any())


def every(mask: Value) -> bool:
    return mask if type(mask) is bool else bool(mask.all())


def slack(number: Value, whole: bool = False) -> Value:
    """How far a number may be from this one and count as equal.

    With no unit it may be an article number, and two whole numbers are never equal.
    """
    allowed = TOLERANCE * abs(number)
    return smaller(allowed, 0.25) if whole else allowed


def add(left: Value, right: Value, whole: bool = False) -> Value:
    """Two numbers that count as equal differ by zero, and not by the noise of their units."""
    total = finite(left + right)
    return where(abs(total) <= slack(right, whole), 0.0, total)


def finite(number: Value) -> Value:
    """Overflow and division by zero give unknown. An array must be a fresh result."""
    if type(number) is float:
        return number if -math.inf < number < math.inf else UNKNOWN
    number[np.isinf(number)] = UNKNOWN
    return number


def multiply(left: Value, right: Value) -> Value:
    return finite(left * right)


def along(curve: Curve, number: Value) -> Value:
    """A numpy function's value, which is unknown outside its domain."""
    with np.errstate(all="ignore"):
        return finite(float(curve(number)) if type(number) is float else curve(number))


def divide(top: Value, bottom: Value) -> Value:
    try:
        return finite(top / bottom)
    except ZeroDivisionError:
        return UNKNOWN


def power(base: Value, exponent: Value) -> Value:
    try:
        result = base**exponent
    except (OverflowError, ZeroDivisionError):
        return UNKNOWN
    if type(result) is complex:
        return UNKNOWN
    # IEEE makes NaN^0 and 1^NaN equal 1; the zero terms keep them unknown.
    return finite(result + base * 0.0 + exponent * 0.0)


def square_root(number: Value) -> Value:
    return power(number, 0.5)


def smaller(left: Value, right: Value) -> Value:
    if type(left) is float and type(right) is float:
        return left if left <= right or left != left else right
    return np.minimum(left, right)


def larger(left: Value, right: Value) -> Value:
    return -smaller(-left, -right)


def floor(number: Value, step: Value = 1.0) -> Value:
    """Rounds down, but 2.9999999999 steps are 3 steps."""
    steps = divide(number, abs(step))
    nearest = (steps + 0.5) // 1.0
    return where(equal(steps, nearest)[0], nearest, steps // 1.0) * abs(step)


def ceil(number: Value, step: Value = 1.0) -> Value:
    return 0.0 - floor(-number, step)


def nearest(number: Value, step: Value = 1.0) -> Value:
    """Halves round away from zero, as in a spreadsheet."""
    size = floor(abs(number) + abs(step) / 2, step)
    return where(number < 0, 0.0 - size, size)


# The tolerance goes on the right, where the compiler puts the side that varies least.
def at_most(left: Value, right: Value, whole: bool = False) -> Truth:
    limit = right + slack(right, whole)
    return left <= limit, left > limit


def at_least(left: Value, right: Value, whole: bool = False) -> Truth:
    limit = right - slack(right, whole)
    return left >= limit, left < limit


def equal(left: Value, right: Value, whole: bool = False) -> Truth:
    allowed = slack(right, whole)
    low, high = right - allowed, right + allowed
    return (left >= low) & (left <= high), (left < low) | (left > high)


def same_text(left: Value, right: Value) -> Truth:
    return left == right, (left < right) | (left > right)


def same_truth(left: Truth, right: Truth) -> Truth:
    return (left[0] & right[0]) | (left[1] & right[1]), (left[0] & right[1]) | (left[1] & right[0])


def both(left: Truth, right: Truth) -> Truth:
    """Kleene's `and`. It serves too for pairs that say what a test can be."""
    return left[0] & right[0], left[1] | right[1]


def either(left: Truth, right: Truth) -> Truth:
    return left[0] | right[0], left[1] & right[1]


def implies(left: Truth, right: Truth) -> Truth:
    return left[1] | right[0], left[0] & right[1]


CONNECTIVES = {"and": both, "or": either, "implies": implies}


def opposite(test: Callable[[Value, Value], Truth]) -> Callable[[Value, Value], Truth]:
    return lambda left, right: test(left, right)[::-1]


def to_truth(number: Value) -> Truth:
    return number == 1.0, number == 0.0


def to_number(truth: Truth) -> Value:
    return where(truth[0], 1.0, where(truth[1], 0.0, UNKNOWN))


def interpolate(at: Value, points: Sequence[tuple[Value, Value]]) -> Value:
    """Linear between rising points and unknown outside. A printed point needs no neighbour."""
    if type(at) is float and all(type(x) is float for x, _ in points):
        return _interpolate_once(at, points)
    result: Value = UNKNOWN
    rising: Value = True
    for (x0, y0), (x1, y1) in pairwise(points):
        rising = rising & (x0 < x1)
        result = where((x0 < at) & (at < x1), y0 + (y1 - y0) * divide(at - x0, x1 - x0), result)
    for x, y in points:
        result = where(equal(at, x)[0], y, result)
    return where(rising, result, UNKNOWN)


def _interpolate_once(at: float, points: Sequence[tuple[float, Value]]) -> Value:
    result: Value = UNKNOWN
    for (x0, y0), (x1, y1) in pairwise(points):
        if not x0 < x1:
            return UNKNOWN
        if x0 < at < x1:
            result = y0 + (y1 - y0) * ((at - x0) / (x1 - x0))
    for x, y in points:
        if abs(at - x) <= TOLERANCE * abs(x):
            result = y
    return result
