"""The language's operations, alike on one part's Python values and on many parts' numpy arrays.

A number is a float and a text is its code in the product's vocabulary; NaN is unknown for both.
A truth is a pair (surely true, surely false), so unknown is neither and can never pass.

Truths combine by Kleene's strong three-valued logic (Introduction to Metamathematics, 1952): a
result is known when every way of filling in the unknowns agrees on it. So `false and unknown` is
false, and `true and unknown` is unknown.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Numbers = float | NDArray[np.float64]  # for one part, or for each of many
Mask = bool | np.bool_ | NDArray[np.bool_]  # marks all the parts, none, or each on its own
Truth = tuple[Mask, Mask]
Curve = Callable[[Numbers], Numbers]
Side = TypeVar("Side")

TOLERANCE = 1e-9
UNKNOWN = math.nan
TRUE: Truth = (True, False)
FALSE: Truth = (False, True)
UNDECIDED: Truth = (False, False)

magnitude = cast(Curve, abs)  # mypy loses the type of `abs` on a union


def where(test: Mask, then: Numbers, otherwise: Numbers) -> Numbers:
    """`then` for the parts that `test` marks, and `otherwise` for the rest."""
    if type(test) is bool:
        return then if test else otherwise
    return np.where(test, then, otherwise)


def some(mask: Mask) -> bool:
    """Whether any part is marked."""
    return mask if type(mask) is bool else bool(mask.any())


def every(mask: Mask) -> bool:
    """Whether all parts are marked."""
    return mask if type(mask) is bool else bool(mask.all())


def slack(number: Numbers, whole: bool = False) -> Numbers:
    """How far a number may be from this one and count as equal.

    With no unit it may be an article number, and two whole numbers are never equal.
    """
    allowed = TOLERANCE * magnitude(number)
    return smaller(allowed, 0.25) if whole else allowed


def add(left: Numbers, right: Numbers, whole: bool = False) -> Numbers:
    """Two numbers that count as equal differ by zero, and not by the noise of their units."""
    total = finite(left + right)
    return where(magnitude(total) <= slack(right, whole), 0.0, total)


def finite(number: Numbers) -> Numbers:
    """Overflow and division by zero give unknown. An array must be a fresh result."""
    if isinstance(number, float):
        return number if -math.inf < number < math.inf else UNKNOWN
    number[np.isinf(number)] = UNKNOWN
    return number


def multiply(left: Numbers, right: Numbers) -> Numbers:
    """The product, which is unknown if it overflows."""
    product = left * right
    return product if type(product) is float and math.isfinite(product) else finite(product)


def snapped(number: Numbers, *marks: float) -> Numbers:
    """A number that counts as equal to one of the marks is that mark."""
    for mark in marks:
        number = where(equal(number, mark)[0], mark, number)
    return number


def along(curve: Curve, number: Numbers) -> Numbers:
    """A numpy function's value, which is unknown outside its domain."""
    with np.errstate(all="ignore"):
        return finite(float(curve(number)) if type(number) is float else curve(number))


def divide(top: Numbers, bottom: Numbers) -> Numbers:
    """The quotient, which is unknown for a divisor of zero."""
    try:
        share = top / bottom
    except ZeroDivisionError:
        return UNKNOWN
    return share if type(share) is float and math.isfinite(share) else finite(share)


def power(base: Numbers, exponent: Numbers) -> Numbers:
    """The power, which is unknown unless it is a finite real number."""
    try:
        result = base**exponent
    except (OverflowError, ZeroDivisionError):
        return UNKNOWN
    if type(result) is complex:
        return UNKNOWN
    # IEEE makes NaN^0 and 1^NaN equal 1; the zero terms keep them unknown.
    return finite(result + base * 0.0 + exponent * 0.0)


def square_root(number: Numbers) -> Numbers:
    """The root, which is unknown below zero."""
    return power(number, 0.5)


def smaller(left: Numbers, right: Numbers) -> Numbers:
    """The lesser number, which is unknown if either is."""
    if type(left) is float and type(right) is float:
        return left if left <= right or left != left else right
    return np.minimum(left, right)


def larger(left: Numbers, right: Numbers) -> Numbers:
    """The greater number, which is unknown if either is."""
    return -smaller(-left, -right)


def floor(number: Numbers, step: Numbers = 1.0) -> Numbers:
    """Rounds down, but 2.9999999999 steps are 3 steps."""
    steps = divide(number, magnitude(step))
    nearest = (steps + 0.5) // 1.0
    # Among billions of steps, such as cents, the tolerance alone would reach a whole one.
    close = equal(steps, nearest)[0] & (magnitude(steps - nearest) < 1e-3)
    return where(close, nearest, steps // 1.0) * magnitude(step)


def ceil(number: Numbers, step: Numbers = 1.0) -> Numbers:
    """Rounds up, but 3.0000000001 steps are 3 steps."""
    return 0.0 - floor(-number, step)


def nearest(number: Numbers, step: Numbers = 1.0) -> Numbers:
    """Halves round away from zero, as in a spreadsheet."""
    size = floor(magnitude(number) + magnitude(step) / 2, step)
    return where(number < 0, 0.0 - size, size)


# The tolerance goes on the right, where the compiler puts the side that varies least.
def at_most(left: Numbers, right: Numbers, whole: bool = False) -> Truth:
    """`<=`, within the tolerance."""
    limit = right + slack(right, whole)
    return left <= limit, left > limit


def at_least(left: Numbers, right: Numbers, whole: bool = False) -> Truth:
    """`>=`, within the tolerance."""
    limit = right - slack(right, whole)
    return left >= limit, left < limit


def equal(left: Numbers, right: Numbers, whole: bool = False) -> Truth:
    """`==` of numbers, within the tolerance."""
    allowed = slack(right, whole)
    low, high = right - allowed, right + allowed
    return (left >= low) & (left <= high), (left < low) | (left > high)


def same_text(left: Numbers, right: Numbers) -> Truth:
    """`==` of texts, by their codes."""
    return left == right, (left < right) | (left > right)


def same_truth(left: Truth, right: Truth) -> Truth:
    """`==` of truths."""
    return (left[0] & right[0]) | (left[1] & right[1]), (left[0] & right[1]) | (left[1] & right[0])


def both(left: Truth, right: Truth) -> Truth:
    """Kleene's `and`. It serves too for pairs that say what a test can be."""
    return left[0] & right[0], left[1] | right[1]


def either(left: Truth, right: Truth) -> Truth:
    """Kleene's `or`."""
    return left[0] | right[0], left[1] & right[1]


def implies(left: Truth, right: Truth) -> Truth:
    """Kleene's `implies`, which is `not left or right`."""
    return left[1] | right[0], left[0] & right[1]


CONNECTIVES = {"and": both, "or": either, "implies": implies}


def chosen(test: Truth, then: Numbers, otherwise: Numbers) -> Numbers:
    """An `if`, which is unknown where its test is."""
    return where(test[0], then, where(test[1], otherwise, UNKNOWN))


def chosen_truth(test: Truth, then: Truth, otherwise: Truth) -> Truth:
    """An `if` whose branches are truths."""
    yes, no = test
    return (yes & then[0]) | (no & otherwise[0]), (yes & then[1]) | (no & otherwise[1])


def opposite(test: Callable[[Side, Side], Truth]) -> Callable[[Side, Side], Truth]:
    """The comparison that holds where this one fails."""
    return lambda left, right: test(left, right)[::-1]


def to_truth(number: Numbers) -> Truth:
    """1 is true and 0 is false, as a yes-or-no column holds them."""
    return number == 1.0, number == 0.0


def to_number(truth: Truth) -> Numbers:
    """True is 1 and false is 0."""
    return chosen(truth, 1.0, 0.0)


def interpolate(at: Numbers, points: Sequence[tuple[Numbers, Numbers]]) -> Numbers:
    """Linear between rising points and unknown outside. A printed point needs no neighbour."""
    if type(at) is float and all(type(x) is float for x, _ in points):
        return _interpolate_once(at, points)
    result: Numbers = UNKNOWN
    rising: Mask = True
    for (x0, y0), (x1, y1) in pairwise(points):
        rising = rising & (x0 < x1)
        result = where((x0 < at) & (at < x1), y0 + (y1 - y0) * divide(at - x0, x1 - x0), result)
    for x, y in points:
        result = where(equal(at, x)[0], y, result)
    return where(rising, result, UNKNOWN)


def _interpolate_once(at: float, points: Sequence[tuple[Numbers, Numbers]]) -> Numbers:
    result: Numbers = UNKNOWN
    for (x0, y0), (x1, y1) in pairwise(points):
        if not x0 < x1:
            return UNKNOWN
        if x0 < at < x1:
            result = y0 + (y1 - y0) * ((at - x0) / (x1 - x0))
    for x, y in points:
        if magnitude(at - x) <= TOLERANCE * magnitude(x):
            result = y
    return result
