"""What a piece's figure gives a search: a sum to follow, a floor, and where to cut them off."""

from __future__ import annotations

import math

import numpy as np

from configurator.evaluation.relation import Array
from configurator.functions import intervals
from configurator.functions.values import Numbers
from configurator.solving.search.bounds.comparisons import below
from configurator.solving.search.bounds.figures import NOISE, Cells, constant_of
from configurator.solving.search.bounds.formula import ALWAYS, AtMostZero, Bounds, Formula
from configurator.solving.search.bounds.sums import Layout, Sum, Table
from configurator.solving.search.exploring.walk import Cutoff, Floor
from configurator.solving.search.ordering.criteria import DIGITS, Piece

_TIE = 10.0 ** (1 - DIGITS)


class Cost:
    """`total` is below the criterion, or below its logarithm. `floor` serves if that is loose."""

    def __init__(self, piece: Piece, noise: float, layout: Layout) -> None:
        self._piece, self._noise, self._layout = piece, noise, layout
        self.total: Sum | None = None
        self.floor: Floor | None = self._floor
        self._step, self._is_logarithm = 0.0, False
        if around := piece.figure.envelope:
            self.total = around.total * piece.sign + (
                around.under if piece.sign > 0 else -around.over
            )
            self._step = around.step if piece.exact else 0.0
            self.floor = self._floor if around.over - around.under > 1.5 * around.step else None
        elif logarithm := piece.figure.logarithm:
            self.total, self.floor, self._is_logarithm = logarithm * piece.sign, None, True

    def _floor(self, bounds: Bounds) -> Numbers:
        interval = bounds.once(self._piece.figure.interval)
        return (interval if self._piece.sign > 0 else intervals.negate(interval)).low

    @property
    def is_known(self) -> Formula:
        """Holds for the parts whose cost is known."""
        return AtMostZero(self.total * 0.0) if self.total else ALWAYS

    def level(self, live: Array) -> float | None:
        """The value, if it is the same for every part that is live."""
        total, constant = self.total, constant_of(self._piece.figure)
        if constant is not None and self._piece.exact:
            return self._piece.sign * constant
        if not total or not self._piece.exact or self._is_logarithm or self.floor:
            return None
        around, least = self._piece.figure.envelope, total.least(live)
        plain = around is not None and around.under == around.over
        return least if plain and least == -total.negated.least(live) else None

    def cutoff(self, value: float, strictly: bool) -> Cutoff:
        """Lets through the parts whose value is up to this, or if `strictly`, short of it."""
        if not math.isfinite(value):
            return Cutoff(value, value)
        reach = self.total.reach if self.total else abs(value)
        noise = self._noise + NOISE * (0.0 if self._is_logarithm else reach)
        if strictly:
            value -= max(0.99 * self._step, 0.1 * _TIE * abs(value) + 3 * noise, 1e-300)
        else:
            value += _TIE * abs(value) + noise
        if not self._is_logarithm:
            return Cutoff(value, value)
        sign = self._piece.sign
        logarithm = sign * math.log(sign * value) if sign * value > 0 else -sign * math.inf
        return Cutoff(logarithm + NOISE * reach, value)

    def up_to(self, value: float) -> Formula:
        """Holds for the parts whose value is no more than this."""
        cutoff = self.cutoff(value, strictly=False)
        if self.total and not self.floor:
            return AtMostZero(self.total + -cutoff.of_sums)
        figure, sign = self._piece.figure, self._piece.sign
        limit = Cells(Table(self._layout, (), np.array(sign * cutoff.of_floor)))
        return below(figure, limit, False) if sign > 0 else below(limit, figure, False)
