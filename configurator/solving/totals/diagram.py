"""A junction tree laid out in a line, as a decision diagram: each path through it is one part.

There is a layer of edges for each cluster. An edge is one of the cluster's rows, and a node between
two layers stands for all that the later layers need to know of the earlier ones.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array, Join, Relation, project, spread
from configurator.solving.counting.tree import Tree
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

EDGE_BYTES = 40
_INT64_SAFE = 2**62
_NODE, _ROW = -1, -2  # as columns of a relation


@dataclass(frozen=True, eq=False)
class Layer:
    """Edges in the order of their sources. Every source node has at least one."""

    cluster: int
    sources: Array
    rows: Array
    targets: Array

    @cached_property
    def sizes(self) -> Array:
        """How many edges leave each node."""
        return np.bincount(self.sources)

    @cached_property
    def starts(self) -> Array:
        """Each node's first edge."""
        starts: Array = self.sizes.cumsum() - self.sizes
        return starts

    def leaving(self, nodes: Array) -> tuple[Array, Array]:
        """The edges out of some nodes: which of those each one leaves, and its own number."""
        return spread(self.starts.take(nodes), self.sizes.take(nodes))


@dataclass(frozen=True, eq=False)
class Diagram:
    """It starts and ends in node 0, and no edge is a dead end. With no path it has no layers."""

    layers: Sequence[Layer]

    def where(self, masks: Mapping[int, Array]) -> Diagram:
        """The paths whose rows are in the masks of their clusters."""
        return without_dead_ends(self.layers, masks) if masks else self

    def count(self) -> int:
        """The number of paths."""
        counts, most = np.ones(1, np.int64), 1
        for layer in reversed(self.layers):
            most *= len(layer.rows)
            if most >= _INT64_SAFE and counts.dtype != object:
                most = int(counts.max()) * int(layer.sizes.max())
                counts = counts.astype(object) if most >= _INT64_SAFE else counts
            counts = np.add.reduceat(counts.take(layer.targets), layer.starts)
        return int(counts[0]) if self.layers else 0

    def rows(self) -> dict[int, Array]:
        """For each cluster, its rows that are on some path; one may come more than once."""
        found, reached = {}, np.zeros(1, int)
        for layer in self.layers:
            entered = np.zeros(len(layer.sizes), bool)
            entered[reached] = True
            used = entered.take(layer.sources)
            found[layer.cluster], reached = layer.rows[used], layer.targets[used]
        return found

    def cheapest_beside(self, costs: Sequence[Array]) -> list[Array]:
        """For each edge, the least that the other edges of a path with it cost. NaN bars a way."""
        rests = [np.zeros(1)]
        for layer, cost in zip(self.layers[::-1], costs[::-1], strict=True):
            rests.append(np.fmin.reduceat(rests[-1].take(layer.targets) + cost, layer.starts))
        found, so_far = [], np.zeros(1)
        for layer, cost, rest in zip(self.layers, costs, rests[-2::-1], strict=True):
            before = so_far.take(layer.sources)
            found.append(before + rest.take(layer.targets))
            so_far = np.full(len(rest), np.nan)
            np.fmin.at(so_far, layer.targets, before + cost)
        return found

    def paths(self, meter: Meter) -> Array:
        """Every path, as a row of each cluster."""
        nodes, trail = np.zeros(1, int), []
        for layer in self.layers:
            meter.tick()
            runs, edges = layer.leaving(nodes)
            trail.append((runs.astype(np.int32), layer.rows.take(edges).astype(np.int32)))
            nodes = layer.targets.take(edges)
        return self.retrace(trail)

    def retrace(self, trail: Sequence[tuple[Array, Array]]) -> Array:
        """Whole paths, from each layer's pairs of the path that was extended and the row taken."""
        places = np.arange(len(trail[-1][0]) if trail else 0)
        paths = np.zeros((len(places), len(self.layers)), np.int32)
        for layer, (runs, rows) in zip(self.layers[::-1], trail[::-1], strict=True):
            paths[:, layer.cluster], places = rows.take(places), runs.take(places)
        return paths

    def cover(self, meter: Meter) -> Array:
        """A few paths that between them use every row that any path does."""
        nodes, trail = np.zeros(1, int), []
        for layer in self.layers:
            meter.reserve((len(nodes) + len(layer.rows)) * 16 * len(self.layers))
            # One path at each node takes all of its edges, and the others take the first.
            sizes, leaders = np.ones(len(nodes), int), np.unique(nodes, return_index=True)[1]
            sizes[leaders] = layer.sizes.take(nodes.take(leaders))
            runs, edges = spread(layer.starts.take(nodes), sizes)
            trail.append((runs, layer.rows.take(edges)))
            nodes = layer.targets.take(edges)
        return self.retrace(trail)


def without_dead_ends(layers: Sequence[Layer], masks: Mapping[int, Array]) -> Diagram:
    """Drop the masked edges, and then from the end backward those that lead nowhere."""
    kept: list[Layer] = []
    numbers: Array | None = None  # the next nodes' new numbers, -1 for none; None if unchanged
    for depth in reversed(range(len(layers))):
        layer, mask = layers[depth], masks.get(layers[depth].cluster)
        if numbers is not None or mask is not None:
            targets = layer.targets if numbers is None else numbers.take(layer.targets)
            live = targets >= 0 if mask is None else (targets >= 0) & mask.take(layer.rows)
            layer = Layer(layer.cluster, layer.sources[live], layer.rows[live], targets[live])
        if not len(layer.rows):
            return Diagram(())
        width = int(layers[depth - 1].targets.max(initial=0)) + 1 if depth else 1
        numbers = None
        if len(layer.sizes) < width or not layer.sizes.all():
            numbers = np.full(max(width, len(layer.sizes)), -1)
            present = np.flatnonzero(layer.sizes)
            numbers[present] = np.arange(len(present))
            if not depth and numbers[0] < 0:
                return Diagram(())
            layer = Layer(layer.cluster, numbers.take(layer.sources), layer.rows, layer.targets)
        kept.append(layer)
    return Diagram(kept[::-1])


def lay_out(tree: Tree, meter: Meter) -> Diagram:
    """A node is a combination of the variables that clusters on both sides of it have."""
    if not tree.total:
        return Diagram(())
    order = _order(tree)
    last = {c: depth for depth, n in enumerate(order) for c in tree.clusters[n].table.columns}
    layers, nodes = [], Relation({}, 1)
    for depth, number in enumerate(order):
        table = tree.clusters[number].table
        join = Join(_numbered(nodes, _NODE), _numbered(table, _ROW))
        meter.reserve(join.length * (2 * EDGE_BYTES + 4 * len(nodes.scope | table.scope)))
        meter.keep(join.length * EDGE_BYTES)
        edges = join.whole()
        nodes, targets = project(edges, [c for c in edges.columns if last.get(c, 0) > depth])
        layers.append(Layer(number, edges.columns[_NODE], edges.columns[_ROW], targets))
    return Diagram(layers)


def _numbered(table: Relation, column: int) -> Relation:
    return Relation({**table.columns, column: np.arange(table.length)}, table.length)


def _order(tree: Tree) -> list[int]:
    """Depth first, small branches before large, which keeps the nodes few; else as declared."""
    clusters = tree.clusters
    names = [sorted(cluster.table.columns) for cluster in clusters]
    neighbours: list[list[int]] = [[] for _ in clusters]
    for number, cluster in enumerate(clusters[1:], 1):
        if cluster.table.scope & clusters[cluster.parent].table.scope:
            neighbours[number].append(cluster.parent)
            neighbours[cluster.parent].append(number)
    order: list[int] = []
    children: dict[int, list[int]] = {}
    weights: dict[int, int] = {}
    for root in sorted(range(len(clusters)), key=names.__getitem__):
        if root in children:
            continue
        found = [root]
        for number in found:
            children[number] = [other for other in neighbours[number] if other not in children]
            found += children[number]
        for number in reversed(found):
            weights[number] = 1 + sum(weights[child] for child in children[number])
        waiting = [root]
        while waiting:
            order.append(waiting.pop())
            ranked = sorted((weights[child], names[child], child) for child in children[order[-1]])
            waiting += [child for *_, child in reversed(ranked)]
    return order
