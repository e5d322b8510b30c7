"""A part's place in an order, as a row of whole numbers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array
from configurator.solving.counting.tree import Tree
from configurator.solving.ranking.ordering import LAST, Criterion
from configurator.solving.ranking.outcomes import added_by_outcome


def ascending(keys: Array) -> Array:
    """The order of a matrix's rows. Columns that tell nothing apart are not sorted on."""
    telling = keys[:, (keys != keys[:1]).any(axis=0)]
    return np.lexsort(telling.T[::-1]) if telling.size else np.arange(len(keys))


class Words:
    """Criteria packed into as few 64-bit words as hold them. A part's key is a row of words."""

    def __init__(self, criteria: Sequence[Criterion]) -> None:
        placed, word, room = [], -1, LAST
        for criterion in reversed(criteria):
            bound = criterion.bound or LAST
            if room * bound > LAST or word < 0:
                word, room = word + 1, 1
            placed.append((criterion, word, room))
            room *= bound
        self.count = word + 1
        self.placed = [(c, self.count - 1 - word, weight) for c, word, weight in placed]
        self._by_cluster: dict[int, list[tuple[Criterion, int, int]]] = {}
        for entry in self.placed:
            for cluster in {cluster for cluster, _ in entry[0].addends}:
                self._by_cluster.setdefault(cluster, []).append(entry)

    def share(self, cluster: int, rows: Array) -> Array:
        """What some rows of one cluster add to the key."""
        keys = np.zeros((len(rows), self.count), np.int64)
        for criterion, word, weight in self._by_cluster.get(cluster, ()):
            keys[:, word] += criterion.at(cluster, rows) * np.int64(weight)
        return keys


def sort_keys(tree: Tree, criteria: Sequence[Criterion], paths: Array, meter: Meter) -> Array:
    """A row of whole numbers for each part; the parts are in order when these rows are."""
    words = Words(criteria)
    keys = np.zeros((len(paths), words.count), np.int64)
    for criterion, word, weight in words.placed:
        meter.tick()
        if criterion.rounded:
            keys[:, word] = criterion.rounded.whole(tree.parts(paths))
            continue
        if criterion.whole:
            keys[:, word] = criterion.whole(tree.parts(paths))
        for cluster, values in criterion.addends:
            keys[:, word] += values(paths[:, cluster]) * np.int64(weight)
        for term in criterion.by_outcome:
            keys[:, word] += added_by_outcome(term, paths)
        for cluster, gaps in criterion.unknown:
            keys[gaps.take(paths[:, cluster]), word] = LAST
    return keys
