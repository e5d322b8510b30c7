"""Hold a space against some rules for many values of an input, in one evaluation of each rule."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.context import Context, Environment, Memo
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.verdicts import verdict
from configurator.language.model.statements import Rule
from configurator.solving import blocks
from configurator.solving.counting.space import Space
from configurator.solving.counting.tree import View
from configurator.solving.interface import Trial

_CELLS_AT_ONCE = 2_000_000
_SORTING_BYTES = 56


class _Tried(NamedTuple):
    rule: Rule
    cluster: int
    rows: Array  # of the cluster, those in the space
    combinations: Relation  # that the rule reads in those rows
    places: Array  # of each row among the combinations
    lasting: Memo


class TreeTrial(Trial):
    """A rule gives a mask for each value. The tree is asked only where masks of several meet."""

    def __init__(self, space: Space, rules: Sequence[Rule], program: Program, meter: Meter) -> None:
        self._space, self._program, self._meter = space, program, meter
        alive = space.alive()
        self._tried = []
        shared: dict[View, _Tried] = {}
        for rule in rules:
            view = space.tree.held(rule.choices)
            length = int(np.count_nonzero(alive[view.cluster]))
            meter.reserve(length * _SORTING_BYTES)
            if view not in shared:
                rows = np.flatnonzero(alive[view.cluster])
                cells, places = np.unique(view.locate(rows), return_inverse=True)
                shared[view] = _Tried(
                    rule, view.cluster, rows, view.relation.take(cells), places, {}
                )
                meter.hold(self, 16 * length + shared[view].combinations.nbytes)
            self._tried.append(shared[view]._replace(rule=rule))
        widest = max((len(tried.rows) for tried in self._tried), default=1)
        each = 2 * sum(len(tried.rows) for tried in self._tried) + 3 * widest  # of masks, per value
        self.most_values = max(2, min(_CELLS_AT_ONCE // widest, int(meter.free / 4 / each)))
        meter.hold(self, (self.most_values + 1) * each)
        lasting = sum(blocks.row_bytes(t.rule).lasting * t.combinations.length for t in self._tried)
        self._keeps = lasting < meter.free * blocks.ROOM / 2
        meter.hold(self, lasting * self._keeps)

    def run(self, environment: Environment, values: int) -> tuple[Array, Array]:
        self._meter.tick()
        masks = [self._passes(tried, environment, values) for tried in self._tried]
        return self._any([m[1:] for m in masks]), self._any([m[1:] | m[:-1] for m in masks])

    def _passes(self, tried: _Tried, environment: Environment, values: int) -> Array:
        rule, table = tried.rule, tried.combinations
        pieces: Iterable[tuple[Context, int]] = blocks.apart(rule, table, environment, values)
        if (
            self._keeps
            and sum(blocks.row_bytes(rule)) * table.length * values < self._meter.free * blocks.ROOM
        ):
            pieces = [(Context(environment, table.columns, tried.lasting), table.length)]
        with np.errstate(all="ignore"):
            passes = [
                np.broadcast_to(verdict(self._program, rule, context)[0], (values, length))
                for context, length in pieces
            ]
        return blocks.joined(passes).take(tried.places, axis=1)

    def _any(self, masks: list[Array]) -> Array:
        """For each value, whether some part passes in every mask."""
        merged: dict[int, tuple[Array, Array]] = {}
        for (_, cluster, rows, *_), mask in zip(self._tried, masks, strict=True):
            merged[cluster] = rows, merged[cluster][1] & mask if cluster in merged else mask
        possible: Array = np.logical_and.reduce([mask.any(axis=1) for _, mask in merged.values()])
        if len(merged) > 1:
            known: dict[bytes, bool] = {}
            for index in np.flatnonzero(possible):
                key = b"".join(mask[index].tobytes() for _, mask in merged.values())
                if key not in known:
                    known[key] = self._feasible({c: r[m[index]] for c, (r, m) in merged.items()})
                possible[index] = known[key]
        return possible

    def _feasible(self, kept: dict[int, Array]) -> bool:
        self._meter.tick()
        masks = {c: np.zeros(self._space.tree.clusters[c].table.length, bool) for c in kept}
        for cluster, rows in kept.items():
            masks[cluster][rows] = True
        return self._space.where(masks.items()).feasible()
