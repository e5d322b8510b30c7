"""How far each numeric input can move before one part stops being valid."""

from __future__ import annotations

import numpy as np

from configurator.engine.context import Rows
from configurator.engine.relation import Array
from configurator.explain.assessment import Assessor
from configurator.explain.records import Headroom, Quantity
from configurator.explain.sweep import Sweep

_DIGITS = 4


def headroom(assessor: Assessor, rows: Rows) -> tuple[Headroom, ...]:
    found = []
    for name, value in assessor.inputs.items():
        spec = assessor.model.inputs[name]
        if spec.unit is None:
            continue
        sweep = Sweep(assessor.question, spec, assessor.general.unit(spec.unit))
        if sweep.rules:
            (low, below), (high, above) = (_edge(sweep, rows, direction) for direction in (-1, 1))
            found.append(Headroom(name, value, low, high, below, above))
    return tuple(found)


def _edge(sweep: Sweep, rows: Rows, direction: int) -> tuple[Quantity | None, tuple[str, ...]]:
    """The last good value on the way out, and the rules that the next one breaks."""
    good, values = sweep.start, sweep.ladder(direction)
    broken: tuple[str, ...] | None = None
    bad = None
    while len(values):
        refusals = _refusals(sweep, rows, values)
        refused = np.logical_or.reduce([mask for _, mask in refusals])
        index = int(refused.argmax()) if refused.any() else len(values)
        good = float(values[index - 1]) if index else good
        if index < len(values):
            bad, broken = float(values[index]), tuple(n for n, mask in refusals if mask[index])
        if (
            bad is None
            or abs(bad - good) < 1e-9
            or (broken and "" in broken and _at_bound(sweep, bad, good))
        ):
            break
        values = sweep.between(good, bad, _DIGITS)
    if broken is None:
        return None, ()
    if "" in broken and bad is not None and _at_bound(sweep, bad, good):
        bound = sweep.spec.low if direction < 0 else sweep.spec.high
        return (Quantity(good, sweep.unit.symbol) if bound and bound.inclusive else None), ()
    return Quantity(good, sweep.unit.symbol), tuple(filter(None, broken))


def _at_bound(sweep: Sweep, bad: float, good: float) -> bool:
    bounds = (bound for bound in (sweep.spec.low, sweep.spec.high) if bound)
    ends = sweep.unit.to_si(np.array([bad, good]))
    return any(np.isclose(ends[int(bound.inclusive)], bound.value, 1e-9, 0) for bound in bounds)


def _refusals(sweep: Sweep, rows: Rows, values: Array) -> list[tuple[str, Array]]:
    situation, part = sweep.situation(values), dict(enumerate(rows))
    refusals = list(sweep.refusals(values, situation))
    for rule in sweep.rules:
        passes = sweep.passes(rule, situation, part, {})
        refusals.append((rule.name, ~np.broadcast_to(passes, (len(values), 1))[:, 0]))
    return refusals
