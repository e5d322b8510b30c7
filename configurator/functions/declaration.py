"""What must be said of a function for every pass to handle it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial, reduce
from typing import Literal, NamedTuple, TypeVar

from configurator.functions import intervals, spans, values
from configurator.functions.intervals import Interval
from configurator.functions.spans import Span
from configurator.functions.values import Curve, Numbers
from configurator.support.records import dataclass

Operand = TypeVar("Operand")

ATOM = 10  # how tightly a call binds, as against an operator


@dataclass(frozen=True)
class Signature:
    """How many values a function takes and in what units, and the unit of its result."""

    takes: str = "one value"  # in words, for the error when a call has another shape
    fewest: int = 1
    most: float = 1
    # An amount is any number but a reading in °C or °F. A plain number has no dimension.
    argument: Literal["number", "amount", "plain", "angle"] = "amount"
    power: Fraction = Fraction(1)  # the result has the arguments' unit, raised to this
    gives: str | None = None  # or else this unit
    stepped: bool = False  # whether the second value is a step, which only a plain number may omit


class Arithmetic(NamedTuple):
    """One function on three kinds of operand. Each takes as many as the function does."""

    value: Callable[..., Numbers]  # on one part's floats or many parts' arrays; NaN is unknown
    interval: Callable[..., Interval]  # bounds over ranges of the inputs, for `check`'s proofs
    span: Callable[..., Span]  # bounds on value and slope as one input moves, for headroom


@dataclass(frozen=True, kw_only=True)
class Builtin:
    """A name that can be called: its shape, and its line in the manual."""

    name: str
    usage: str  # as the manual shows a call
    meaning: str  # the manual's words for its value
    sample: str  # a call to show beside an error
    signature: Signature = Signature()


@dataclass(frozen=True, kw_only=True)
class Function(Builtin):
    """A function from numbers to a number. An operator is one too, written between its values."""

    arithmetic: Arithmetic
    folds: bool = False  # whether it takes any number of values, two at a time
    skips_absent: bool = False  # whether it can do without a value that was not given
    undefined: str = "has no value"  # what to say of a call that makes known values unknown
    binding: int = ATOM
    symbol: str = ""  # an operator's sign in working, with the spaces around it

    def applied(self, way: Callable[..., Operand], operands: Sequence[Operand]) -> Operand:
        """The function's result, by one of the ways in its `arithmetic`."""
        return reduce(way, operands) if self.folds else way(*operands)


def monotone(
    value: Curve, slope: Curve, low: float = -math.inf, high: float = math.inf
) -> Arithmetic:
    """The arithmetic of a numpy function that only rises, or only falls, from `low` to `high`.

    Its `slope` may turn at zero and nowhere else. Outside the range `value` must give NaN.
    """
    return Arithmetic(
        partial(values.along, value),
        partial(intervals.monotone, value, low, high),
        partial(spans.monotone, value, slope),
    )
