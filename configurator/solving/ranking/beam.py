"""The first few parts of a space in a given order, exactly, without listing the rest.

The method is k-best dynamic programming on a tree (Nilsson, 1998). One pass from the leaves finds
each row's best completion. A pass from the root then extends only the k best partial parts.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array, spread
from configurator.solving.counting.space import Space
from configurator.solving.ranking.bounded import first_restricted
from configurator.solving.ranking.keys import Words, ascending
from configurator.solving.ranking.ordering import LAST, Criterion
from configurator.solving.ranking.outcomes import cut_by_outcomes

_SORT_AT_ONCE = 400
_ROW_BYTES = 56
_UNKNOWN_SUM = Criterion([(0, lambda rows: np.full(len(rows), LAST))])


def first_by_sums(
    spaces: Sequence[Space], criteria: Sequence[Criterion], count: int, meter: Meter
) -> Array:
    """The first `count` parts of some spaces that do not overlap, in order."""
    clusters = len(spaces[0].tree.clusters)
    if clusters == 1 and len(spaces) == 1:
        return _first_rows(spaces[0], criteria, count, meter)[:, None]
    words = Words(criteria).count
    paths, keys = np.zeros((0, clusters), np.int32), np.zeros((0, words), np.int64)
    pieces = [cut_by_outcomes(space, criteria) for space in spaces]
    for floor, piece, settled in heapq.merge(*pieces, key=lambda each: each[0] or 0):
        if len(paths) == count and floor is not None and keys[-1, 0] < floor:
            break
        for variant, own in _variants(piece, settled, 0):
            if len(paths) == count and own[0] is _UNKNOWN_SUM and keys[-1, 0] < LAST:
                continue
            if more := _first(variant, Words(own), count, meter):
                paths, keys = np.concatenate((paths, more[0])), np.concatenate((keys, more[1]))
                order = ascending(keys)[:count]
                paths, keys = paths[order], keys[order]
    return paths


def _first(space: Space, words: Words, count: int, meter: Meter) -> tuple[Array, Array] | None:
    if space.restricted:
        return first_restricted(space.restricted, words, count, meter)
    return _Beam(space, words, count, meter).run() if space.feasible() else None


def _places_within(groups: Array) -> Array:
    """For each item, its place among those of its group, from 1."""
    order = np.argsort(groups, kind="stable")
    ordered = groups.take(order)
    places = np.empty(len(groups), np.int64)
    places[order] = np.arange(1, len(groups) + 1) - np.searchsorted(ordered, ordered)
    return places


def _first_rows(space: Space, criteria: Sequence[Criterion], count: int, meter: Meter) -> Array:
    """In one table: each criterion is worked out only for the rows that are still in the race."""
    alive = space.alive()[0]
    length = int(np.count_nonzero(alive))
    size = length * _ROW_BYTES + min(length, count) * 16 * len(criteria)
    with meter.using(size):
        return _race(np.flatnonzero(alive), criteria, count)


def _race(rows: Array, criteria: Sequence[Criterion], count: int) -> Array:
    winners, wanted = [], count
    for criterion in criteria:
        if len(rows) <= max(wanted, _SORT_AT_ONCE):
            break
        values = criterion.at(0, rows)
        tied = values == values.min()
        if np.count_nonzero(tied) < wanted:
            cut = np.partition(values, wanted - 1)[wanted - 1]
            winners.append(rows.compress(values < cut))
            wanted -= len(winners[-1])
            tied = values == cut
        rows = rows.compress(tied)
    rows = np.concatenate((*winners, rows))
    return rows.take(np.lexsort([c.at(0, rows) for c in reversed(criteria)])[:count])


def _variants(
    space: Space, criteria: list[Criterion], start: int
) -> Iterator[tuple[Space, list[Criterion]]]:
    """Part the space by which sums are unknown, since an unknown total is not a sum."""
    position = next((i for i in range(start, len(criteria)) if criteria[i].unknown), None)
    if position is None:
        yield space, criteria
        return
    gaps = criteria[position].unknown
    known = space.where((cluster, ~mask) for cluster, mask in gaps)
    if known.feasible():
        yield from _variants(known, criteria, position + 1)
    replaced = [*criteria[:position], _UNKNOWN_SUM, *criteria[position + 1 :]]
    for piece in space.where_any(gaps):
        yield from _variants(piece, replaced, position + 1)


class _Ranked(NamedTuple):
    """A cluster's live rows, best first within each group."""

    rows: Array
    keys: Array  # of each row's best completion below it
    starts: Array  # of each group, among those rows
    sizes: Array


class _Beam:
    """Find each row's best completion from the leaves up, then grow the best paths downward.

    A path's key is that of its best completion, so the paths that lead to the first `count`
    parts are always among the first `count` paths.
    """

    def __init__(self, space: Space, words: Words, count: int, meter: Meter) -> None:
        self._clusters, self._alive = space.tree.clusters, space.alive()
        self._words, self._count, self._meter = words, count, meter
        self._ranked: dict[int, _Ranked] = {}
        self._held = 0  # the bytes of those

    def run(self) -> tuple[Array, Array]:
        for number in reversed(range(len(self._clusters))):
            self._ranked[number] = self._rank(number)
        root = self._ranked[0]
        keys = root.keys[: self._count]
        paths = np.zeros((len(keys), len(self._clusters)), np.int32)
        paths[:, 0] = root.rows[: self._count]
        for number in range(1, len(self._clusters)):
            paths, keys = self._extend(number, paths, keys)
        return paths, keys

    def _rank(self, number: int) -> _Ranked:
        cluster, rows = self._clusters[number], np.flatnonzero(self._alive[number])
        self._held += len(rows) * (24 + 8 * self._words.count)
        self._meter.reserve(self._held + len(rows) * (_ROW_BYTES + 24 * self._words.count))
        keys = self._words.share(number, rows)
        for child in cluster.children:
            below = self._ranked[child]
            best = below.starts.take(self._clusters[child].wanted.take(rows))
            keys += below.keys.take(best, axis=0)
        groups = cluster.groups.take(rows)
        sizes = np.bincount(groups, minlength=len(cluster.starts))
        if sizes.max(initial=0) > 1:
            order = ascending(np.column_stack((groups, keys)))
            rows, keys = rows.take(order), keys.take(order, axis=0)
        return _Ranked(rows, keys, np.cumsum(sizes) - sizes, sizes)

    def _extend(self, number: int, paths: Array, keys: Array) -> tuple[Array, Array]:
        cluster, ranked = self._clusters[number], self._ranked[number]
        wanted = cluster.wanted.take(paths[:, cluster.parent])
        starts = ranked.starts.take(wanted)
        sizes = ranked.sizes.take(wanted)
        if sizes.sum() > 4 * self._count:
            # Among paths that join one group, the i-th with its j-th row is at best i × j-th.
            sizes = np.minimum(sizes, self._count // _places_within(wanted))
        length = int(sizes.sum())
        self._meter.reserve(
            self._held + length * (32 * self._words.count + 8 * len(self._clusters))
        )
        if length > len(paths):
            runs, places = spread(starts, sizes)
            keys = keys[runs] + ranked.keys[places] - ranked.keys[starts.take(runs)]
            order = ascending(keys)[: self._count]
            paths, keys, starts = paths[runs.take(order)], keys[order], places.take(order)
        paths[:, number] = ranked.rows.take(starts)
        return paths, keys
