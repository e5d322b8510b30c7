"""Split a diagram's nodes by the partial results on the way to them, so that rules become paths.

Paths that reach a node with the same partial results have the same futures, and share a new node.
A sum that no future can bring back across its limit is replaced by a mark, so that many more do.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array, group, number_rows
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.diagram import EDGE_BYTES, Diagram, Layer, without_dead_ends
from configurator.solving.totals.running import ABOVE, BELOW, DECIDED, SETTLED, Running

Restrictions = Mapping[Chained, Array]  # the outcomes that each rule may have
Partials = dict[Running, Array]  # the partial results of some paths

_WORKING_BYTES = 120  # for each edge, while its layer is built; and for each total on it:
_TOTAL_BYTES = 40
_LARGEST_CODE = 2**31
_COUNTLESS = 1e200


class _Hope(NamedTuple):
    """Which partial results can still lead to an allowed outcome."""

    greatest: int = DECIDED
    below: bool = True


class Walk:
    """Carries the totals of some rules along a diagram's paths, a layer at a time."""

    def __init__(self, diagram: Diagram, restrictions: Restrictions) -> None:
        self.diagram, self._restrictions = diagram, restrictions
        layers = diagram.layers
        depths = {layer.cluster: depth for depth, layer in enumerate(layers)}
        self._adding: list[list[Running]] = [[] for _ in layers]
        self._ending: list[list[Chained]] = [[] for _ in layers]
        self._rests: list[dict[Running, tuple[Array, Array]]] = [{} for _ in layers]
        self._hopes: dict[Running, _Hope] = {}
        for rule, allowed in restrictions.items() if layers else ():
            last = 0
            for place, total in enumerate(rule.totals):
                own = sorted(depths[cluster] for cluster in total.addends)
                for depth in own:
                    self._adding[depth].append(total)
                if total.total.comparison and own:
                    self._bound(total, own[0], own[-1])
                self._hopes[total], last = _hope(rule, place, allowed), max([last, *own])
            self._ending[last].append(rule)

    def _bound(self, total: Running, first: int, last: int) -> None:
        """For each node, the least and the most that the layers after it can add."""
        layers = self.diagram.layers
        least = most = np.zeros(int(layers[last].targets.max()) + 1, np.int64)
        for depth in range(last, first - 1, -1):
            layer = layers[depth]
            self._rests[depth][total] = least, most
            added = _known(total, layer)
            least = np.minimum.reduceat(least.take(layer.targets) + added, layer.starts)
            most = np.maximum.reduceat(most.take(layer.targets) + added, layer.starts)

    def step(self, depth: int, partials: Partials, edges: Array) -> tuple[Partials, Array]:
        """The partial results beyond some edges, and which of those edges are still of use."""
        layer, partials = self.diagram.layers[depth], dict(partials)
        rows, useful = layer.rows.take(edges), np.ones(len(edges), bool)
        for total in self._adding[depth]:
            before = partials[total] if total in partials else _start(total, len(edges))
            partials[total] = total.add(before, total.addends[layer.cluster].take(rows))
        for total, (least, most) in self._rests[depth].items():
            sums, targets = partials[total], layer.targets.take(edges)
            above = (sums + least.take(targets) > total.high) & (sums < SETTLED)
            sums[sums + most.take(targets) < total.low] = BELOW
            sums[above] = ABOVE
        for total in self._adding[depth]:
            hope = self._hopes[total]
            useful &= partials[total] <= hope.greatest
            if not hope.below:
                useful &= partials[total] != BELOW
        for rule in self._ending[depth]:
            ends = [partials.pop(t) if t.addends else _start(t, len(edges)) for t in rule.totals]
            useful &= self._restrictions[rule].take(rule.outcomes(ends))
        return partials, useful

    def estimate(self) -> float:
        """At most so many edges come of unfolding. It takes one pass, and builds nothing."""
        edges = 0.0
        states: Array = np.ones(1)  # for each node, the most that it can be split into
        spans: dict[Running, float] = {}
        lowest: dict[Running, float] = {}
        for depth, layer in enumerate(self.diagram.layers):
            states = np.bincount(layer.targets, states.take(layer.sources, mode="clip"))
            edges += float(states.sum())
            for total in self._adding[depth]:
                added = _known(total, layer)
                span = spans.get(total, 1.0)
                lowest[total] = lowest.get(total, total.start) + float(added.min())
                spans[total] = span + np.ptp(added) if total.is_sum else max(span, added.max() + 1)
            for rule in self._ending[depth]:
                spans = {total: span for total, span in spans.items() if total not in rule.totals}
            values = dict(spans)
            for total, (least, most) in self._rests[depth].items():
                if total in spans:
                    # Only a sum that may still end on either side of its limit is told apart.
                    top = min(lowest[total] + spans[total] - 1, total.high - float(least.min()))
                    bottom = max(lowest[total], total.low - float(most.max()))
                    values[total] = min(max(top - bottom, 0), float((most - least).max())) + 1
            # Two limits on one sum, such as a least order and a budget, share their partial sums.
            shared: Counter[object] = Counter()
            for total, each in values.items():
                shared[total.summed] += int(each) + 2
            alike = math.prod(map(float, shared.values()))
            states = np.minimum(states, min(alike, _COUNTLESS))
        return edges

    def unfold(self, meter: Meter, most: float = math.inf) -> Diagram | None:
        """The diagram of the paths that meet the restrictions; None if it has over `most` edges."""
        layers, nodes, built = [], np.zeros(1, int), 0
        partials: Partials = {}
        for depth, layer in enumerate(self.diagram.layers):
            count = int(layer.sizes.take(nodes).sum())
            if built + count > most:
                return None
            totals = len(partials) + len(self._adding[depth])
            # Dropping the dead ends copies what is built.
            meter.reserve(2 * built * EDGE_BYTES + count * (_WORKING_BYTES + totals * _TOTAL_BYTES))
            sources, edges = layer.leaving(nodes)
            partials, useful = self.step(depth, taken(partials, sources), edges)
            if not useful.all():
                kept = np.flatnonzero(useful)
                sources, edges, partials = sources[kept], edges[kept], taken(partials, kept)
            if not len(edges):
                return Diagram(())
            nodes = layer.targets.take(edges)
            samples, targets = group(
                *number_rows([nodes, *map(_code, partials.values())], len(nodes))
            )
            layers.append(Layer(layer.cluster, sources, layer.rows.take(edges), targets))
            nodes, partials, built = nodes[samples], taken(partials, samples), built + len(edges)
        return without_dead_ends(layers, {})


def taken(partials: Partials, places: Array) -> Partials:
    """The partial results of some of the paths."""
    return {total: each.take(places) for total, each in partials.items()}


def _start(total: Running, length: int) -> Array:
    return np.full(length, total.start, np.int64)


def _known(total: Running, layer: Layer) -> Array:
    """What each edge adds. A mark settles the total whatever is added, so it counts as nothing."""
    if layer.cluster not in total.addends:
        return np.zeros(len(layer.rows), np.int64)
    added = total.addends[layer.cluster].take(layer.rows)
    return np.where(added < SETTLED, added, 0)


def _hope(rule: Chained, place: int, allowed: Array) -> _Hope:
    if not rule.endings:
        return _Hope()
    ends, outcomes = rule.endings
    useful = ends[place][allowed.take(outcomes)]
    greatest = int(useful.max(initial=-1))
    if not rule.totals[place].is_sum:
        return _Hope(greatest)
    return _Hope(max(greatest, SETTLED - 1), greatest > ABOVE or BELOW in useful)


def _code(partials: Array) -> Array:
    """Small numbers from zero up, equal where the partial results are."""
    least = int(partials.min())
    codes = np.where(
        partials < SETTLED, partials + (DECIDED + 1 - SETTLED - least), partials - SETTLED
    )
    return codes if codes.max() < _LARGEST_CODE else np.unique(codes, return_inverse=True)[1]
