"""The nearest value of one input at which some part turns valid."""

from __future__ import annotations

import numpy as np

from configurator.evaluation.relation import Array
from configurator.explain.sensitivity.sweep import DIGITS, Sweep
from configurator.solving.counting.space import Space

_CELLS_AT_ONCE = 2_000_000
_MOST_DIGITS = 9


class TurnFinder:
    """Finds the first value at which a part of `settled` passes the rules that read the input."""

    def __init__(self, sweep: Sweep, settled: Space) -> None:
        self._sweep, self._settled = sweep, settled
        tree, alive = settled.tree, settled.alive()
        self._tables = []
        for rule in sweep.rules:
            view = tree.held(rule.choices)
            rows = np.flatnonzero(alive[view.cluster])
            cells, places = np.unique(view.locate(rows), return_inverse=True)
            lasting: dict[object, object] = {}
            self._tables.append(
                (rule, view.cluster, rows, view.relation.take(cells), places, lasting)
            )
        self._step = max(2, _CELLS_AT_ONCE // max((len(t[2]) for t in self._tables), default=1))

    def first(self, start: float, values: Array, digits: int = DIGITS) -> float | None:
        rungs = np.concatenate(([start], values))
        for offset in range(0, len(values), self._step):
            chunk = rungs[offset : offset + self._step + 1]
            allowed, masks = self._masks(chunk)
            works = allowed[1:] & self._any([mask[1:] for mask in masks])
            # Where one rule starts to pass and another stops, a window may lie between two rungs.
            hopeful = (allowed[1:] | allowed[:-1]) & self._any([m[1:] | m[:-1] for m in masks])
            for index in np.flatnonzero(hopeful).tolist():
                near, far = chunk[index : index + 2].tolist()
                inner = self._inside(near, far, digits, works[index])
                if inner is not None or works[index]:
                    return far if inner is None else inner
        return None

    def _inside(self, near: float, far: float, digits: int, far_works: bool) -> float | None:
        values = self._sweep.between(near, far, digits)
        if not len(values) and not far_works and digits < _MOST_DIGITS:
            return self._inside(near, far, digits + 2, far_works)
        if not len(values) or abs(far - near) < 1e-9:
            return None
        found = self.first(near, np.append(values, far), digits)
        return None if found == far else found

    def _masks(self, values: Array) -> tuple[Array, list[Array]]:
        sweep = self._sweep
        sweep.question.meter.tick()
        si = sweep.unit.to_si(values)
        environment = sweep.environment(si)
        masks = []
        for rule, _, _, cells, places, lasting in self._tables:
            passes = sweep.passes(rule, environment, cells.columns, lasting)
            masks.append(np.broadcast_to(passes, (len(values), cells.length)).take(places, axis=1))
        return sweep.allows(si, environment), masks

    def _any(self, masks: list[Array]) -> Array:
        """For each value, whether some part passes in every mask."""
        merged: dict[int, tuple[Array, Array]] = {}
        for (_, cluster, rows, *_), mask in zip(self._tables, masks, strict=True):
            merged[cluster] = rows, merged[cluster][1] & mask if cluster in merged else mask
        possible: Array = np.logical_and.reduce([mask.any(axis=1) for _, mask in merged.values()])
        if len(merged) > 1:
            known: dict[bytes, bool] = {}
            for index in np.flatnonzero(possible):
                key = b"".join(mask[index].tobytes() for _, mask in merged.values())
                if key not in known:
                    known[key] = self._inhabited({c: r[m[index]] for c, (r, m) in merged.items()})
                possible[index] = known[key]
        return possible

    def _inhabited(self, kept: dict[int, Array]) -> bool:
        self._sweep.question.meter.tick()
        masks = {c: np.zeros(self._settled.tree.clusters[c].table.length, bool) for c in kept}
        for cluster, rows in kept.items():
            masks[cluster][rows] = True
        return self._settled.where(masks.items()).feasible()
