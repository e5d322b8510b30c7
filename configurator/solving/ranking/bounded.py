"""The first few parts of a space that wide rules restrict.

A beam search on the diagram, in which a path's key is that of its best completion were there no
such rules, and a path is dropped once its totals rule it out. No part beats the key of a path that
leads to it. So the parts found are surely the first if they all beat every path that the beam had
no room for. Where they do not, the beam runs on the unfolded diagram, whose keys are exact.
"""

from __future__ import annotations

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array
from configurator.solving.ranking.keys import Words, ascending
from configurator.solving.totals.diagram import Diagram
from configurator.solving.totals.restricted import Restricted
from configurator.solving.totals.unfolding import Partials, Walk, taken

WIDENINGS = (1, 16, 256)
_WIDEST = 10_000
_GREATEST = np.iinfo(np.int64).max


def first_restricted(
    parts: Restricted, words: Words, count: int, meter: Meter
) -> tuple[Array, Array] | None:
    """Their paths and their keys; None if there are no parts."""
    with parts.blaming():
        if not parts.relaxed.layers:
            return None
        beam = _Beam(parts.walk, words, meter)
        for times in WIDENINGS:
            if times > 1 and (count * times > _WIDEST or parts.is_unfolded):
                break
            if found := beam.run(count, count * times):
                return found if len(found[0]) else None
        if not parts.unfolded.layers:
            return None
        return _Beam(Walk(parts.unfolded, {}), words, meter).run(count, count)


class _Beam:
    def __init__(self, walk: Walk, words: Words, meter: Meter) -> None:
        self._walk, self._meter = walk, meter
        self._key_bytes = 8 * words.count
        self._shares, self._bests = _best_completions(walk.diagram, words, meter)

    def run(self, count: int, width: int) -> tuple[Array, Array] | None:
        """None if a path that there was no room for might lead to one of the first parts."""
        diagram, trail = self._walk.diagram, []
        nodes, keys = np.zeros(1, int), np.zeros_like(self._bests[-1])
        partials: Partials = {}
        dropped: list[list[int]] = []
        for depth, layer in enumerate(diagram.layers):
            each = 4 * self._key_bytes + 40 * len(partials) + 100
            length = int(layer.sizes.take(nodes).sum())
            self._meter.reserve(length * each + len(nodes) * 20 * len(diagram.layers))
            runs, edges = layer.leaving(nodes)
            partials, useful = self._walk.step(depth, taken(partials, runs), edges)
            rows, nodes = layer.rows.take(edges), layer.targets.take(edges)
            keys = keys.take(runs, axis=0) + self._shares[depth].take(rows, axis=0)
            kept = np.flatnonzero(useful)
            if len(kept) > width:
                hopes = keys[kept] + self._bests[depth + 1][nodes[kept]]
                order = ascending(hopes)
                dropped.append(hopes[order[width]].tolist())
                kept = kept[order[:width]]
            trail.append((runs[kept], rows[kept]))
            nodes, keys, partials = nodes[kept], keys[kept], taken(partials, kept)
        order = ascending(keys)[:count]
        if dropped and (len(order) < count or keys[order[-1]].tolist() > min(dropped)):
            return None
        return diagram.retrace(trail)[order], keys[order]


def _best_completions(
    diagram: Diagram, words: Words, meter: Meter
) -> tuple[list[Array], list[Array]]:
    """For each layer: what each row adds to a key, and the least that can follow each node."""
    shares, bests, held = [], [np.zeros((1, words.count), np.int64)], 0
    for layer in reversed(diagram.layers):
        held += 8 * words.count * len(layer.sizes)
        meter.reserve(held + len(layer.rows) * (24 * words.count + 32))
        shares.append(words.share(layer.cluster, np.arange(int(layer.rows.max()) + 1)))
        keys = shares[-1].take(layer.rows, axis=0) + bests[-1].take(layer.targets, axis=0)
        if len(layer.sizes) == 1:
            bests.append(keys[ascending(keys)[:1]])
            continue
        best, tied = np.empty((len(layer.sizes), words.count), np.int64), np.True_
        for word, column in enumerate(keys.T):
            best[:, word] = np.minimum.reduceat(np.where(tied, column, _GREATEST), layer.starts)
            tied = tied & (column == best[:, word].take(layer.sources))
        bests.append(best)
    return shares[::-1], bests[::-1]
