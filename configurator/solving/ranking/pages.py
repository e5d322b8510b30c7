"""Pages and streams of parts in order, from spaces of any size.

A deep page is found as in quickselect (Hoare, 1961): split the parts at a middle value of the
order, count each half, and pass over a half that ends before the page begins.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter
from configurator.evaluation.context import Configuration, configurations
from configurator.evaluation.relation import Array, Relation
from configurator.solving.counting.space import Space
from configurator.solving.counting.tree import Tree
from configurator.solving.ranking.keys import Words, ascending, sort_keys
from configurator.solving.ranking.ordering import Criterion
from configurator.solving.ranking.rounded import first_paths

FIRST_PAGES = 2_000  # up to here, a page is found directly
SORTABLE = 20_000  # a stretch this short is listed and sorted
CHUNK = 4096

Task = tuple[Sequence[Space], Sequence[Criterion]]


class Ranking:
    """The parts of some spaces that do not overlap, as paths through the tree, in order."""

    def __init__(
        self, spaces: Sequence[Space], criteria: Sequence[Criterion], meter: Meter
    ) -> None:
        self._spaces, self._criteria, self._meter = spaces, criteria, meter

    def stretch(self, start: int, stop: int) -> Iterator[Array]:
        """The parts from `start` up to `stop`, some at a time."""
        if not self._spaces or start >= stop:
            return
        one_table = len(self._spaces[0].tree.clusters) == 1
        if one_table or (stop <= FIRST_PAGES and not any(c.whole for c in self._criteria)):
            count = min(stop, self._spaces[0].tree.total)
            yield first_paths(self._spaces, self._criteria, count, self._meter)[start:]
        else:
            yield from self._descend(start, stop)

    def _descend(self, start: int, stop: int) -> Iterator[Array]:
        """Halve the parts until a stretch is short; the counts say which halves to pass over."""
        tasks: list[Task] = [(self._spaces, self._criteria)]
        while tasks and stop > 0:
            self._meter.tick()
            spaces, criteria = tasks.pop()
            count = sum(space.count() for space in spaces)
            if start < count:
                halves = self._halve(spaces, criteria) if count > SORTABLE else None
                if halves and len(halves) > 1:
                    tasks.extend(reversed(halves))
                    continue
                criteria = halves[0][1] if halves else criteria
                yield from self._finish(spaces, criteria, count, start, min(stop, count))
            start, stop = max(start - count, 0), stop - count

    def _halve(self, spaces: Sequence[Space], criteria: Sequence[Criterion]) -> list[Task]:
        """Split on the first criterion that tells parts apart, if one cluster settles it."""
        alive = [space.alive() for space in spaces]
        for position, criterion in enumerate(criteria):
            cluster, rest = criterion.cluster, criteria[position:]
            if cluster is None:
                return [(spaces, rest)]
            live = np.logical_or.reduce([masks[cluster] for masks in alive])
            values = criterion.at(cluster, np.arange(len(live)))
            levels = np.unique(values[live])
            if len(levels) > 1:
                low = values < levels[len(levels) // 2]
                halves = (
                    [space.where([(cluster, mask)]) for space in spaces] for mask in (low, ~low)
                )
                return [([space for space in half if space.feasible()], rest) for half in halves]
        return [(spaces, criteria)]

    def _finish(
        self,
        spaces: Sequence[Space],
        criteria: Sequence[Criterion],
        count: int,
        start: int,
        stop: int,
    ) -> Iterator[Array]:
        self._meter.culprit = partial(_blame, criteria, count)
        if count <= SORTABLE or any(criterion.whole for criterion in criteria):
            yield self._sorted(spaces, criteria)[start:stop]
            return
        while start < stop:
            reach = min(stop, max(4 * start, FIRST_PAGES))
            self._meter.reserve(reach * 8 * (len(spaces[0].tree.clusters) + len(criteria)))
            yield first_paths(spaces, criteria, reach, self._meter)[start:]
            start = reach

    def _sorted(self, spaces: Sequence[Space], criteria: Sequence[Criterion]) -> Array:
        tree, words = spaces[0].tree, Words(criteria)
        extra = 32 * words.count + 24 * len(tree.homes) * any(
            c.whole or c.rounded for c in criteria
        )
        paths = np.concatenate([space.paths(self._meter, extra * len(spaces)) for space in spaces])
        return paths[ascending(sort_keys(tree, criteria, paths, self._meter))]


def in_chunks(tree: Tree, paths: Array) -> Iterator[Relation]:
    """The parts that the paths name, some at a time."""
    for start in range(0, len(paths), CHUNK):
        yield tree.parts(paths[start : start + CHUNK])


def as_rows(tree: Tree, paths: Array) -> Iterator[Configuration]:
    """The parts that the paths name, one at a time."""
    return chain.from_iterable(map(configurations, in_chunks(tree, paths)))


def first_parts(
    spaces: Sequence[Space], criteria: Sequence[Criterion], count: int, meter: Meter
) -> Iterator[Configuration]:
    """The first `count` parts of some spaces that do not overlap, in order."""
    feasible = [space for space in spaces if space.feasible()]
    for paths in Ranking(feasible, criteria, meter).stretch(0, count):
        yield from as_rows(spaces[0].tree, paths)


def _blame(criteria: Sequence[Criterion], count: int) -> Culprit:
    terms = [c for c in criteria if c.whole] or [c for c in criteria if c.cluster is None]
    preference = terms[0].preference if terms else None
    if preference is None:
        return Culprit(f"ranking {count:,} parts")
    words = f"ranking {count:,} parts by `prefer {preference.value.source}`"
    return Culprit(words, "Pick some choices, or prefer one choice or a sum", preference.place)
