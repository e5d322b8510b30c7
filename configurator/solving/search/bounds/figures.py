"""Numbers that can be bounded for a partly chosen part, by interval arithmetic (Moore, 1966).

Where it can, a figure also gives a sum on either side of it, because sums can be weighed against
each other. A product of positive factors is a sum of logarithms.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from configurator.evaluation.relation import Array
from configurator.functions import Function, intervals
from configurator.functions.intervals import Interval
from configurator.functions.values import TOLERANCE, Numbers
from configurator.solving.search.bounds.formula import Bounds, Formula, Whole
from configurator.solving.search.bounds.sums import Sum, Table
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

NOISE = 1e-13  # of a sum's reach: what adding in another order can change
LARGEST_TERM = 1e100  # one beyond it would swamp the other terms of a sum
_LARGEST_LOGARITHM = 600.0
_ROUNDINGS = {"round": (-0.5, 0.5), "floor": (-1.0, 0.0), "ceil": (0.0, 1.0)}


class Envelope(NamedTuple):
    """A figure is a sum, plus something from `under` to `over`. Its values differ by `step`s."""

    total: Sum
    step: float
    under: float = 0.0
    over: float = 0.0

    def scaled(self, factor: float) -> Envelope:
        """That of the figure times a constant."""
        under, over = sorted((self.under * factor, self.over * factor))
        return Envelope(self.total * factor, self.step * abs(factor), under, over)

    def rounded(self, name: str, step: float) -> Envelope:
        """That of `round`, `floor` or `ceil` of the figure, which move it by a step at most."""
        under, over = (step * share for share in _ROUNDINGS[name])
        slack = 2 * TOLERANCE * (self.total.reach + abs(self.under) + abs(self.over) + step)
        return Envelope(self.total, step, self.under + under - slack, self.over + over + slack)


class Figure(ABC):
    """The known values of a number. When it is unknown is said apart, by a formula."""

    @abstractmethod
    def interval(self, bounds: Bounds) -> Interval:
        """Holds the value of every completion."""

    @property
    def envelope(self) -> Envelope | None:
        """The sum that it is, or lies close to."""
        return None

    @property
    def logarithm(self) -> Sum | None:
        """The sum that its logarithm is, if it is surely positive."""
        return None


def _between(least: Numbers, least_negated: Numbers) -> Interval:
    known = (least < np.inf) & (least_negated < np.inf)
    return Interval(np.where(known, least, np.nan), np.where(known, -least_negated, np.nan))


@dataclass(frozen=True, eq=False)
class Cells(Figure):
    """A number that reads few choices, or none, and so is a table."""

    table: Table

    def interval(self, bounds: Bounds) -> Interval:
        return _between(bounds.lowest(self.table), bounds.lowest(self.table.negated))

    @property
    def can_be_summed(self) -> bool:
        """Whether no value is huge, as those are that a `min` gives to a member left out."""
        return not (np.abs(self.table.values) > LARGEST_TERM).any()

    @cached_property
    def envelope(self) -> Envelope | None:
        total = Sum.of(self.table.layout, [self.table])
        return Linear(total).envelope if self.can_be_summed else None

    @cached_property
    def logarithm(self) -> Sum | None:
        table = self.table
        if (table.values <= 0).any():
            return None
        return Sum.of(table.layout, [table.holding(np.log(table.values))])


@dataclass(frozen=True, eq=False)
class Linear(Figure):
    """A sum of tables."""

    total: Sum

    def interval(self, bounds: Bounds) -> Interval:
        reach = self.total.reach
        low, high = _between(bounds.least(self.total), bounds.least(self.total.negated))
        # The evaluator makes zero of a sum that nearly cancels.
        low = np.where((low > 0) & (low <= TOLERANCE * reach), 0.0, low - NOISE * reach)
        high = np.where((high < 0) & (high >= -TOLERANCE * reach), 0.0, high + NOISE * reach)
        return Interval(low, high)

    @property
    def envelope(self) -> Envelope:
        return Envelope(self.total, self.total.step)


@dataclass(frozen=True, eq=False)
class Exponential(Figure):
    """A product of positive factors."""

    exponent: Sum

    @classmethod
    def of(cls, exponent: Sum) -> Exponential | None:
        """None if the product might overflow."""
        return cls(exponent) if exponent.reach < _LARGEST_LOGARITHM else None

    def interval(self, bounds: Bounds) -> Interval:
        low, high = _between(bounds.least(self.exponent), bounds.least(self.exponent.negated))
        noise = NOISE * (1 + self.exponent.reach)
        return Interval(np.exp(low - noise), np.exp(high + noise))

    @property
    def logarithm(self) -> Sum:
        return self.exponent


@dataclass(frozen=True, eq=False)
class Applied(Figure):
    """A function of other figures."""

    function: Function
    operands: Sequence[Figure]

    def interval(self, bounds: Bounds) -> Interval:
        operands = [bounds.once(operand.interval) for operand in self.operands]
        return self.function.applied(self.function.arithmetic.interval, operands)

    @cached_property
    def quotient(self) -> tuple[Sum, Sum] | None:
        """The two sums, if it is one over another that is surely above zero."""
        sums = [each.envelope for each in self.operands] if self.function.name == "/" else []
        exact = [each.total for each in sums if each and not (each.under or each.over)]
        if len(exact) != 2 or len(sums) != 2:
            return None
        least = exact[1].least(np.ones(exact[1].layout.length, bool))
        return (exact[0], exact[1]) if least > TOLERANCE * exact[1].reach else None

    @cached_property
    def envelope(self) -> Envelope | None:
        name, (first, *rest) = self.function.name, self.operands
        if name == "*" and constant_of(first) is not None:
            first, *rest = reversed(self.operands)
        constant = constant_of(rest[0]) if len(rest) == 1 else None if rest else 1.0
        if not (around := first.envelope):
            return None
        if name == "+":
            return _added(around, rest)
        if constant and name in ("*", "/", "neg"):
            return around.scaled({"*": constant, "/": 1 / constant, "neg": -1.0}[name])
        return around.rounded(name, abs(constant)) if constant and name in _ROUNDINGS else None


def _added(first: Envelope, terms: Sequence[Figure]) -> Envelope | None:
    """A term that is no sum counts as anything between its bounds."""
    total, _, under, over = first
    for term in terms:
        if around := term.envelope:
            total, low, high = total + around.total, around.under, around.over
        else:
            ends = term.interval(Whole(np.ones(total.layout.length, bool)))
            low, high = (np.asarray(end).item() for end in ends)
        under, over = under + low, over + high
    return Envelope(total, 0.0, under, over) if abs(under) + abs(over) < LARGEST_TERM else None


@dataclass(frozen=True, eq=False)
class Chosen(Figure):
    """An `if`: each branch, and when it is taken."""

    branches: Sequence[tuple[Formula, Figure]]

    def interval(self, bounds: Bounds) -> Interval:
        taken = (
            intervals.only(bounds.once(test.possible), bounds.once(figure.interval))
            for test, figure in self.branches
        )
        return intervals.hull(end for interval in taken for end in interval)


@dataclass(frozen=True, eq=False)
class Piecewise(Figure):
    """A curve or a table, read at one figure. Between two of its points it never turns."""

    at: Figure
    points: Array  # rising
    lows: Array  # of the values up to each point from the one before, and then beyond the last
    highs: Array

    def interval(self, bounds: Bounds) -> Interval:
        low, high = np.broadcast_arrays(*bounds.once(self.at.interval))
        ends = (low - 2 * TOLERANCE * np.abs(low), high + 2 * TOLERANCE * np.abs(high))
        first, last = self.points.searchsorted(ends[0]), self.points.searchsorted(ends[1], "right")
        # Given pairs of places, `reduceat` reduces each stretch and then the gap to the next.
        pairs = np.stack([first, last + 1], axis=-1).ravel()
        least = np.fmin.reduceat(np.append(self.lows, np.nan), pairs)[::2]
        most = np.fmax.reduceat(np.append(self.highs, np.nan), pairs)[::2]
        return intervals.only(
            low == low, Interval(least.reshape(low.shape), most.reshape(low.shape))
        )


@dataclass(frozen=True, eq=False)
class Opaque(Figure):
    """A number of which nothing is known until every choice that it reads is made."""

    def interval(self, bounds: Bounds) -> Interval:
        return intervals.ANYTHING


def constant_of(figure: Figure) -> float | None:
    """The known value of a figure that reads no choice."""
    if not isinstance(figure, Cells) or figure.table.axes or np.isnan(figure.table.values):
        return None
    return float(figure.table.values)
