"""A set of parts, held as masks over the tree's rows and counted without being listed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import field

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array, spread
from configurator.solving.counting.tree import Tree
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.restricted import Restricted
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

# A cluster and a truth for each of its rows, or a wide rule and a truth for each of its outcomes.
Mask = tuple[int | Chained, Array]


@dataclass(frozen=True, eq=False)
class Space:
    """The parts whose rows are in the masks, and which give each wide rule an allowed outcome."""

    tree: Tree
    masks: Mapping[int, Array] = field(default_factory=dict)
    restrictions: Mapping[Chained, Array] = field(default_factory=dict)

    def where(self, masks: Iterable[Mask]) -> Space:
        """Those of the parts that every mask marks."""
        merged, restrictions = dict(self.masks), dict(self.restrictions)
        for key, mask in masks:
            if not isinstance(key, Chained):
                merged[key] = merged[key] & mask if key in merged else mask
            elif (key.possible & ~mask).any():
                restrictions[key] = restrictions[key] & mask if key in restrictions else mask
        return Space(self.tree, merged, restrictions)

    @cached_property
    def restricted(self) -> Restricted | None:
        """What answers for the space when wide rules have a say, and the tree alone cannot."""
        return Restricted(self.tree, self.masks, self.restrictions) if self.restrictions else None

    @property
    def effort(self) -> float:
        """At most so many edges are unfolded for a count; 0 where the tree or one cap gives it."""
        return self.restricted.effort if self.restricted else 0.0

    @property
    def unfolding(self) -> float:
        """The same for the worst order. One cap is no help where the best parts crowd up to it."""
        return self.restricted.unfolding if self.restricted else 0.0

    def where_any(self, masks: Iterable[Mask]) -> list[Space]:
        """The parts that some mask marks, as spaces that do not overlap."""
        pieces, rest = [], self
        for cluster, mask in _either(masks).items():
            pieces.append(rest.where([(cluster, mask)]))
            rest = rest.where([(cluster, ~mask)])
        return [piece for piece in pieces if piece.feasible()]

    def count(self) -> int:
        """The number of parts."""
        if self.restricted:
            return self.restricted.count
        if not self.masks:
            return self.tree.total
        if len(self.tree.clusters) == 1:
            return int(np.count_nonzero(self.masks[0]))
        changed: dict[int, Array] = {}
        for number in self._affected():
            changed[number] = self.tree.completions(number, self.masks.get(number), changed)
        return int(changed[0].sum())

    def feasible(self) -> bool:
        """Whether there is a part."""
        if self.restricted:
            return self.restricted.feasible()
        return bool(self.completable()[0].any()) if self.masks else self.tree.total > 0

    def _affected(self) -> list[int]:
        """The masked clusters and those above them, children first."""
        found: set[int] = set()
        for number in self.masks:
            while number >= 0 and number not in found:
                found.add(number)
                number = self.tree.clusters[number].parent
        return sorted(found, reverse=True)

    def completable(self) -> dict[int, Array]:
        """The rows that the clusters below can complete; a cluster that is left out has all."""
        masks = dict(self.masks)
        for number in self._affected()[:-1]:
            cluster = self.tree.clusters[number]
            mask = np.logical_or.reduceat(masks[number], cluster.starts).take(cluster.wanted)
            masks[cluster.parent] = mask & masks.get(cluster.parent, True)
        return masks

    def alive(self) -> list[Array]:
        """For each cluster, the rows that are in some part of the space."""
        if self.restricted:
            return self.restricted.alive()
        masks, clusters = self.completable(), self.tree.clusters
        alive = [masks[0] if masks else np.ones(clusters[0].table.length, bool)]
        for number, cluster in enumerate(clusters[1:], 1):
            reached = np.zeros(len(cluster.starts), bool)
            reached[cluster.wanted.compress(alive[cluster.parent])] = True
            mask = reached.take(cluster.groups)
            alive.append(mask & masks[number] if number in masks else mask)
        return alive

    def paths(self, meter: Meter, extra_bytes: int = 0) -> Array:
        """Every part, in no order. `extra_bytes` is what the caller will spend on each."""
        clusters = self.tree.clusters
        meter.reserve(min(self.count(), 2**80) * (8 * len(clusters) + 32 + extra_bytes))
        if self.restricted:
            return self.restricted.paths()
        alive = self.alive()
        paths = np.zeros((np.count_nonzero(alive[0]), len(clusters)), np.int32)
        paths[:, 0] = np.flatnonzero(alive[0])
        for number, cluster in enumerate(clusters[1:], 1):
            meter.tick()
            rows = np.flatnonzero(alive[number])
            sizes = np.bincount(cluster.groups.take(rows), minlength=len(cluster.starts))
            wanted = cluster.wanted.take(paths[:, cluster.parent])
            runs, places = spread((np.cumsum(sizes) - sizes).take(wanted), sizes.take(wanted))
            paths = paths.take(runs, axis=0) if len(runs) > len(paths) else paths
            paths[:, number] = rows.take(places)
        return paths


def _either(masks: Iterable[Mask]) -> dict[int | Chained, Array]:
    merged: dict[int | Chained, Array] = {}
    for cluster, mask in masks:
        merged[cluster] = merged[cluster] | mask if cluster in merged else mask
    return merged
