"""Min-sum passes over the tree, with all the clusters of one depth taken in a few numpy calls."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, groupby, pairwise

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array
from configurator.solving.counting.tree import Tree

BARRED = 2  # costs are counted as far as this
SHORT = 2_000  # a table with more rows is worth numpy calls of its own


class _Level:
    """Some clusters side by side, with their groups numbered in one run."""

    def __init__(self, tree: Tree, numbers: list[int], rows: slice) -> None:
        self.numbers, self.rows = numbers, rows
        clusters = [tree.clusters[number] for number in numbers]
        self.parents = [cluster.parent for cluster in clusters]
        *self.firsts, self.size = accumulate((len(c.starts) for c in clusters), initial=0)
        runs = list(zip(clusters, self.firsts, strict=True))
        self.wanted = np.concatenate([cluster.wanted + first for cluster, first in runs])
        self.groups = np.concatenate([cluster.groups + first for cluster, first in runs])


class Levels:
    """The rows of all the clusters in one run, level by level, and all the options in another."""

    def __init__(self, tree: Tree, sizes: Sequence[int], meter: Meter) -> None:
        self._tree, clusters = tree, tree.clusters
        meter.reserve(sum(16 * (len(c.wanted) + len(c.groups)) for c in clusters[1:]))
        self._type = np.min_scalar_type(BARRED * (len(clusters) + 1) + len(sizes))  # of any cost
        depths = [0] * len(clusters)
        for number, cluster in enumerate(clusters[1:], 1):
            depths[number] = depths[cluster.parent] + 1
        order = sorted(range(len(clusters)), key=depths.__getitem__)
        edges = list(accumulate((clusters[n].table.length for n in order), initial=0))
        places = dict(zip(order, pairwise(edges), strict=True))
        self._rows, self._length = [slice(*places[n]) for n in range(len(clusters))], edges[-1]
        levels = (list(numbers) for _, numbers in groupby(order[1:], depths.__getitem__))
        self._levels = [_Level(tree, n, slice(places[n[0]][0], places[n[-1]][1])) for n in levels]
        self._options = list(pairwise(accumulate(sizes, initial=0)))
        self._long = {c for c, home in tree.homes.items() if clusters[home].table.length > SHORT}
        short = [(c, home) for c, home in tree.homes.items() if c not in self._long]
        none = np.zeros(0, int)
        self._short_rows = np.concatenate([none, *(np.arange(*places[home]) for _, home in short)])
        options = (self._column(c).astype(int) + self._options[c][0] for c, _ in short)
        self._short_options = np.concatenate([none, *options])

    def _column(self, choice: int) -> Array:
        return self._tree.clusters[self._tree.homes[choice]].table.columns[choice]

    def reached(self, masks: Mapping[int, Array], picks: Mapping[int, int]) -> list[Array]:
        """The options that some part within the masks has, given the picks on other choices.

        A row costs 1 for each pick that it breaks. One pass then serves every choice: another
        option of a picked choice breaks that pick, and is open when it need break no other.
        """
        flat, homes = np.zeros(self._length, self._type), self._tree.homes
        costs = [flat[rows] for rows in self._rows]
        for number, mask in masks.items():
            costs[number][~mask] = BARRED
        for choice, row in picks.items():
            costs[homes[choice]] += self._column(choice) != row
        if masks or picks:
            self._downward(
                flat, costs, self._upward(costs, [*masks, *map(homes.__getitem__, picks)])
            )
        found = np.zeros(self._options[-1][1], bool)
        found[self._short_options.compress(flat.take(self._short_rows) == 0)] = True
        reached = [found[start:stop] for start, stop in self._options]
        unbroken = {
            home: (costs[home] == 0).nonzero()[0] for home in {homes[c] for c in self._long}
        }
        for choice in self._long.difference(picks):
            reached[choice].put(self._column(choice).take(unbroken[homes[choice]]), True)
        for choice, row in picks.items():
            column = self._column(choice)
            reached[choice].put(column.compress(costs[homes[choice]] <= (column != row)), True)
        return reached

    def _upward(self, costs: list[Array], changed: Iterable[int]) -> dict[int, Array]:
        """Add to each row the least that the clusters below it cost, and give that by group."""
        clusters, touched, below = self._tree.clusters, set(changed), {}
        for number in range(max(touched), 0, -1):
            if number in touched:
                cluster = clusters[number]
                least = np.minimum.reduceat(costs[number], cluster.starts)
                below[number] = np.minimum(least, BARRED)
                costs[cluster.parent] += below[number].take(cluster.wanted)
                touched.add(cluster.parent)
        return below

    def _downward(self, flat: Array, costs: list[Array], below: Mapping[int, Array]) -> None:
        """Add to each row the least that the rest of the tree costs."""
        for level in self._levels:
            best = np.full(level.size, BARRED, flat.dtype)
            np.minimum.at(best, level.wanted, np.concatenate([costs[n] for n in level.parents]))
            for number, first in zip(level.numbers, level.firsts, strict=True):
                if number in below:
                    own = best[first : first + len(below[number])]
                    own[:] = np.where(own < BARRED, own - below[number], BARRED)
            flat[level.rows] += best.take(level.groups)
