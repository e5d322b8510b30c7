"""Each declared function's `interval` and `span` are held to its `value`, on random ranges."""

import math
from dataclasses import replace

import numpy as np
import pytest

from configurator.functions import FUNCTIONS
from configurator.functions.intervals import Interval, point
from configurator.functions.spans import STEEP, Span

RANGES = 4000
SHARES = np.linspace(0, 1, 33)[:, None]
# Where functions turn, jump or end.
MARKS = [0, 0.1, 0.5, 1, 1 + 1e-10, 2, 3, 10, math.pi / 2, math.pi, 2 * math.pi, 1e3]

each_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)


@pytest.fixture(autouse=True)
def _quiet():
    with np.errstate(all="ignore"):
        yield


def ends(random):
    """The two ends of many ranges: wide, narrow and of one value, on a mark and off it."""

    def somewhere():
        anywhere = 10 ** random.uniform(-2, 2, RANGES)
        size = np.where(random.random(RANGES) < 0.4, random.choice(MARKS, RANGES), anywhere)
        return size * random.choice([-1, 1], RANGES)

    first = somewhere()
    near = first + random.normal(0, 0.2, RANGES)
    return first, np.choose(random.integers(3, size=RANGES), [first, near, somewhere()])


def calls(function):
    """For each number of values that the function takes, the ends of that many operands."""
    random, signature = np.random.default_rng(1), function.signature
    counts = [2] if function.folds else range(signature.fewest, int(signature.most) + 1)
    return [[ends(random) for _ in range(count)] for count in counts]


def between(first, last, shares):
    return np.where(shares == 1, last, first + (last - first) * shares).clip(*spanned(first, last))


def spanned(first, last):
    return Interval(np.minimum(first, last), np.maximum(first, last))


def escapes_from_interval(function):
    escaped, random = 0, np.random.default_rng(2)
    for operands in calls(function):
        low, high = function.arithmetic.interval(*(spanned(*each) for each in operands))
        for _ in range(4):  # the operands move on their own
            inside = [between(*each, random.permutation(SHARES)) for each in operands]
            value = function.arithmetic.value(*inside)
            assert np.isfinite(value).any()
            escaped += np.sum(~np.isnan(value) & ~((low <= value) & (value <= high)))
    return escaped


def escapes_from_span(function):
    """Each operand goes straight from one end to the other, as an input goes from 0 to 1."""
    escaped = 0
    for operands in calls(function):
        span = function.arithmetic.span(*(Span(spanned(a, b), point(b - a)) for a, b in operands))
        value = function.arithmetic.value(*(between(*each, SHARES) for each in operands))
        assert span.monotone.any()
        noise = 1e-8 * (abs(value).max(axis=0) + sum(abs(a) + abs(b) for a, b in operands))
        held = (span.value.low - noise <= value) & (value <= span.value.high + noise)
        slope, noise = np.diff(value, axis=0) * 32, noise * 32
        low, high = span.slope  # a multiple of STEEP stands for any slope at all
        low = np.where(low < -STEEP / 1e15, -np.inf, low)
        high = np.where(high > STEEP / 1e15, np.inf, high)
        strays = (slope < low - noise) | (slope > high + noise)
        escaped += np.sum(span.known & (~held.all(axis=0) | strays.any(axis=0)))
    return escaped


@each_function
def test_the_interval_holds_every_known_value(function):
    assert escapes_from_interval(function) == 0


@each_function
def test_the_span_holds_every_value_and_slope(function):
    assert escapes_from_span(function) == 0


@each_function
def test_one_part_gets_what_many_get(function):
    for operands in calls(function):
        columns = [first[:300] for first, _ in operands]
        rows = np.transpose(columns).tolist()
        singly = [function.arithmetic.value(*row) for row in rows]
        assert {type(value) for value in singly} == {float}
        assert not np.isinf(singly).any()
        np.testing.assert_allclose(singly, function.arithmetic.value(*columns), rtol=1e-12)


@each_function
def test_an_unknown_operand_leaves_the_value_unknown(function):
    for operands in calls(function):
        for gap in range(len(operands)):
            values = [math.nan if at == gap else 1.0 for at in range(len(operands))]
            assert math.isnan(function.arithmetic.value(*values))


def test_a_wrong_declaration_is_caught():
    root = FUNCTIONS["sqrt"]
    wrong = replace(root, arithmetic=root.arithmetic._replace(value=abs))
    assert escapes_from_interval(wrong) and escapes_from_span(wrong)
