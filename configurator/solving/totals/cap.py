"""One limit on one sum, which needs no unfolding.

A row is in some part under the cap exactly when its cheapest completion is. The parts are counted
by convolution: for each node, an array of how many paths reach it with each sum. The two halves of
the diagram are convolved apart and meet in the middle, so that machine integers hold the counts.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.diagram import Diagram
from configurator.solving.totals.running import ABOVE, ABSENT, BELOW, SETTLED, UNKNOWN, Running

SPARSE = 30  # with fewer paths than one for so many cells of convolution, unfolding is quicker
_CELLS_PER_CALL = 2_000  # what a call to numpy costs
_MOST_CELLS = 2e10
_INT64_SAFE = 2**62
_LIMB = 21
_CHUNK = 2**16

_Edges = tuple[Array, Array, Array]  # where each starts and ends, and what it adds


class Cap:
    """Says which ends of the sum are allowed: below its limit, at it, above it, and unknown."""

    def __init__(self, total: Running, allowed: Sequence[bool]) -> None:
        self._total = total
        self._below, self._equal, self._above, self._unknown = allowed

    @classmethod
    def of(cls, rule: Chained, allowed: Array) -> Cap | None:
        """None unless the rule's outcome rests on just one comparison of a sum."""
        total = rule.totals[0]
        if len(rule.totals) > 1 or not total.total.comparison or total.start or not rule.endings:
            return None
        (ends,), outcomes = rule.endings
        allows: dict[int, bool] = dict(
            zip(ends.tolist(), allowed.take(outcomes).tolist(), strict=True)
        )
        gaps = {allows[mark] for mark in (UNKNOWN, ABSENT) if mark in allows}
        sides = allows[BELOW], allows.get(total.low, allows[BELOW]), allows[ABOVE]
        return None if len(gaps) > 1 else cls(total, (*sides, True in gaps))

    @property
    def one_sided(self) -> bool:
        """Whether the allowed sums are all those on one side of some figure."""
        return self._equal in (self._below, self._above)

    def completable(self, diagram: Diagram, picks: Mapping[int, Array]) -> dict[int, Array]:
        """Each cluster's rows that are in an allowed part, under the other clusters' `picks`."""
        total, layers = self._total, diagram.layers
        if self._below == self._above:
            sign, limit = 1, math.inf if self._below else -(2.0**60)
        elif self._below:
            sign, limit = 1, total.high if self._equal else total.low - 1
        else:
            sign, limit = -1, -(total.low if self._equal else total.high + 1)
        # NaN is no way through, and an unknown sum that is allowed is under any limit.
        gap = -math.inf if self._unknown else math.nan
        costs, picked = [], []
        for layer in layers:
            added = _added(total, layer.cluster, layer.rows)
            costs.append(np.where(added < SETTLED, sign * added, gap))
            mask = picks.get(layer.cluster)
            own = costs[-1] if mask is None else np.where(mask.take(layer.rows), costs[-1], np.nan)
            picked.append(own)
        edges = zip(layers, costs, diagram.cheapest_beside(picked), strict=True)
        return {layer.cluster: layer.rows[own + rest <= limit] for layer, own, rest in edges}

    def convolves(self, diagram: Diagram) -> bool:
        """Whether the sums are surely few enough to count by convolution."""
        added = (_added(self._total, layer.cluster, layer.rows) for layer in diagram.layers)
        room = sum(int(np.ptp(np.where(each < SETTLED, each, 0))) for each in added) // 2
        return _cells(diagram, room) <= _MOST_CELLS

    def count(self, diagram: Diagram, meter: Meter) -> int | None:
        """None where the sums are so scattered that unfolding is the better way."""
        total = self._total
        masks = {c: each < SETTLED for c, each in total.addends.items() if each.max() >= SETTLED}
        known = diagram.where(masks)
        paths = known.count()
        found = paths * self._above + (diagram.count() - paths if self._unknown and masks else 0)
        turns = {total.high: self._equal - self._above}
        turns[total.low - 1] = turns.get(total.low - 1, 0) + self._below - self._equal
        for limit, change in turns.items():
            within = _at_most(known, total, limit, paths, meter) if change and paths else 0
            if within is None:
                return None
            found += change * within
        return found


def _added(total: Running, cluster: int, rows: Array) -> Array:
    addends = total.addends.get(cluster)
    return np.zeros(len(rows), np.int64) if addends is None else addends.take(rows)


def _at_most(diagram: Diagram, total: Running, limit: int, paths: int, meter: Meter) -> int | None:
    """How many paths add up to the limit or less; or all but those above, if that is less work."""
    layers = diagram.layers
    added = [_added(total, layer.cluster, layer.rows) for layer in layers]
    lows, highs = [int(each.min()) for each in added], [int(each.max()) for each in added]
    flipped = limit - sum(lows) > sum(highs) - limit - 1
    room = sum(highs) - limit - 1 if flipped else limit - sum(lows)
    if room < 0:
        return paths if flipped else 0
    edges = [
        (layer.sources, layer.targets, high - each if flipped else each - low)
        for layer, each, low, high in zip(layers, added, lows, highs, strict=True)
    ]
    if _cells(diagram, room) > min(SPARSE * paths, _MOST_CELLS):
        return None
    bits = list(accumulate(math.log(len(each.rows) / len(each.sizes)) for each in layers))
    middle = int(np.searchsorted(bits, bits[-1] / 2 * (1 + 1e-9), "right"))
    first = _convolve(edges[:middle], room, meter, 0)
    backward = [(targets, sources, each) for sources, targets, each in edges[middle:][::-1]]
    second = _convolve(backward, room, meter, _bytes(first.size, first.dtype == object))
    within = _meet(first, second, room, meter)
    return paths - within if flipped else within


def _cells(diagram: Diagram, room: int) -> int:
    return sum(len(layer.rows) for layer in diagram.layers) * (room + _CELLS_PER_CALL)


def _bytes(cells: int, boxed: bool) -> int:
    return cells * (64 if boxed else 8)


def _convolve(layers: Sequence[_Edges], room: int, meter: Meter, held: int) -> Array:
    """For each node after some layers, how many paths reach it with each sum up to `room`."""
    counts, most = np.ones((1, 1), np.int64), 1  # no node is reached by more than `most` paths
    for sources, targets, added in layers:
        entering = np.bincount(targets)
        most *= int(entering.max())
        if most >= _INT64_SAFE and counts.dtype != object:
            most = int(counts.sum(axis=1).max()) * int(entering.max())
        boxed, width = most >= _INT64_SAFE, counts.shape[1]
        shape = len(entering), min(width + int(added.max()), room + 1)
        meter.reserve(held + _bytes(counts.size + 2 * math.prod(shape), boxed))
        counts = counts.astype(object, copy=False) if boxed else counts
        after = np.zeros(shape, counts.dtype)
        for source, target, shift in zip(
            sources.tolist(), targets.tolist(), added.tolist(), strict=True
        ):
            if shift <= room and source < len(counts):
                meter.tick()
                after[target, shift : shift + width] += counts[source, : shape[1] - shift]
        counts = after
    return counts


def _meet(first: Array, second: Array, room: int, meter: Meter) -> int:
    """The pairs of half paths that meet in a node and fit the room together."""
    found = 0
    for before, after in zip(first, second, strict=False):
        at_most = np.cumsum(after, out=after)
        for start in range(0, len(before), _CHUNK):
            meter.tick()
            counts = before[start : start + _CHUNK]
            left = np.arange(room - start, room - start - len(counts), -1)
            found += _dot(counts, at_most.take(left, mode="clip"))
    return found


def _dot(left: Array, right: Array) -> int:
    """Exactly, however large."""
    if left.dtype == object or right.dtype == object or len(left) < 100:
        return int(np.dot(left.astype(object), right.astype(object)))
    rights = list(_limbs(right))
    return sum(int(np.dot(a, b)) << i + j for i, a in _limbs(left) for j, b in rights)


def _limbs(counts: Array) -> Iterator[tuple[int, Array]]:
    for shift in range(0, int(counts.max()).bit_length(), _LIMB):
        yield shift, counts >> shift & (1 << _LIMB) - 1
