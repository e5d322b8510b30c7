"""The least that the choices still to be made must add, by dynamic programming.

Weighing caps against each other forgets that points, slots and cards come in whole numbers. Here
the caps that take few values are kept exactly, as the state of a table, and only the others are
weighed. This is state-space relaxation (Christofides, Mingozzi and Toth, 1981).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.search.bounds.sums import Sum
from configurator.solving.search.effort import Effort
from configurator.solving.search.exploring.strategy import Guides, variations

MOST_CELLS = 2e7  # states times options, over all the choices
_MOST_WEIGHINGS = 5


class _Axis(NamedTuple):
    """One cap, by the steps of it that are used up. At each depth, fewer than `low` are as good."""

    column: int
    start: float
    step: float
    added: list[Array]  # at each depth, by each option
    low: Array
    high: Array

    @classmethod
    def of(cls, column: int, start: float, step: float, extras: Sequence[Array]) -> _Axis:
        added = [np.rint(extra[column] / step).astype(np.int64) for extra in extras]
        most, room = np.cumsum([0, *(each.max() for each in added)]), int(1e-6 - start / step)
        high = np.minimum(most, room)
        return cls(column, start, step, added, np.clip(room - (most[-1] - most), 0, high), high)

    def size(self, depth: int) -> int:
        return int(self.high[depth] - self.low[depth]) + 1

    def places(self, used: Array, depth: int) -> Array:
        """One past the last place is for too many steps."""
        places: Array = np.clip(used - self.low[depth], 0, self.size(depth))
        return places


class Completions:
    """Each row of `weights` mixes the sums that a walk follows into one bound, and has a table."""

    def __init__(
        self, axes: Sequence[_Axis], weights: Array, extras: Sequence[Array], effort: Effort
    ) -> None:
        self._axes, self._effort = axes, effort
        self._columns = np.flatnonzero(weights.any(axis=0))
        self._weights = weights.take(self._columns, axis=1)
        self._added = [self._weights @ extra.take(self._columns, axis=0) for extra in extras]
        depths = range(len(extras) + 1)
        effort.meter.hold(self, 8 * len(weights) * sum(math.prod(self._shape(d)) for d in depths))
        self._tables = [self._padded(np.zeros((len(weights), 1)), len(extras))]
        for depth in reversed(range(len(extras))):
            targets, pairs = (
                self._targets(depth),
                zip(self._tables[0], self._added[depth], strict=True),
            )
            least = [(after.take(targets) + added[:, None]).min(axis=0) for after, added in pairs]
            self._tables.insert(0, self._padded(np.array(least), depth))

    @classmethod
    def of(
        cls,
        guides: Guides,
        columns: dict[Sum, int],
        start: Array,
        extras: Sequence[Array],
        effort: Effort,
    ) -> Completions | None:
        """`extras` holds what each option adds to each sum, at each depth. None if no cap suits."""
        cells = min(MOST_CELLS, effort.meter.budget.megabytes * 2**20 / 50)
        most = cells / sum(extra.shape[1] for extra in extras)
        candidates = [
            (not weight, _Axis.of(columns[cap], start[columns[cap]], cap.step, extras))
            for cap, weight, _ in guides.weighed
            if cap.step and not cap.joint
        ]
        axes, states = [], 1
        for _, axis in sorted(candidates, key=lambda c: (c[0], (c[1].high - c[1].low).max())):
            if states * (size := int((axis.high - axis.low).max()) + 2) <= most:
                axes.append(axis)
                states *= size
        if not axes:
            return None
        kept = {axis.column for axis in axes}
        rest = [each for each in guides.weighed if columns[each.cap] not in kept]
        mixes = variations(np.array([e.weight for e in rest]), np.array([e.usual for e in rest]))
        if not guides.cost:
            mixes = list({(m / m.sum()).tobytes(): m for m in mixes if m.any()}.values()) or mixes
        weights = np.zeros((min(len(mixes), _MOST_WEIGHINGS), len(start)))
        weights[:, [columns[each.cap] for each in rest]] = mixes[: len(weights)]
        if guides.cost:
            weights[:, columns[guides.cost]] = 1.0
        return cls(axes, weights, extras, effort)

    def _shape(self, depth: int) -> list[int]:
        return [axis.size(depth) + 1 for axis in self._axes]

    def _padded(self, values: Array, depth: int) -> Array:
        """A table of each state, with infinity one past the end of each axis."""
        shape = self._shape(depth)
        table = np.full((len(values), *shape), np.inf)
        inner = table[(slice(None), *(slice(-1) for _ in shape))]
        inner[...] = values.reshape(inner.shape)
        return table.reshape(len(values), -1)

    def _targets(self, depth: int) -> Array:
        """For each option and each state, the place in the next table."""
        count = self._added[depth].shape[1]
        self._effort.spend(
            200 + count * math.prod(self._shape(depth)) * (1 + len(self._weights)) / 300
        )
        self._effort.meter.reserve(24 * count * math.prod(self._shape(depth)))
        targets = np.zeros((count, 1), np.int64)
        for axis in self._axes:
            used = axis.added[depth][:, None] + axis.low[depth] + np.arange(axis.size(depth))
            places = axis.places(used, depth + 1)[:, None, :]
            targets = (targets[:, :, None] * (axis.size(depth + 1) + 1) + places).reshape(count, -1)
        return targets

    def least(self, sums: Array, depth: int) -> Array:
        """For each partial part, a bound below its cost; or without a cost, below its excess."""
        states = np.zeros(sums.shape[1], np.int64)
        for axis in self._axes:
            used = np.rint((sums[axis.column] - axis.start) / axis.step).astype(np.int64)
            states = states * (axis.size(depth) + 1) + axis.places(used, depth)
        so_far = self._weights @ sums.take(self._columns, axis=0)
        least: Array = (so_far + self._tables[depth].take(states, axis=1)).max(axis=0)
        return least

    def least_with_each(self, start: Array) -> list[Array]:
        """The same bound for each option at each depth, by a pass forwards."""
        before, found = (self._weights @ start.take(self._columns))[:, None], []
        for depth, added in enumerate(self._added):
            reached = np.flatnonzero((before < np.inf).any(axis=0))
            targets, table = self._targets(depth).take(reached, axis=1), self._tables[depth + 1]
            after, bounds = np.full(table.shape, np.inf), []
            for n in range(len(table)):
                values = added[n][:, None] + before[n].take(reached)
                bounds.append((values + table[n].take(targets)).min(axis=1, initial=np.inf))
                np.minimum.at(after[n], targets.ravel(), values.ravel())
            found.append(np.max(bounds, axis=0))
            shape = self._shape(depth + 1)
            inner = after.reshape(-1, *shape)[(slice(None), *(slice(-1) for _ in shape))]
            before = inner.reshape(len(table), -1)
        return found
