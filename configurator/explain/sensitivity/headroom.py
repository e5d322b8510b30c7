"""How far each numeric input can move before one part stops being valid."""

from __future__ import annotations

from configurator.evaluation.context import Configuration
from configurator.explain.assessment import Assessor
from configurator.explain.records import Headroom, Quantity
from configurator.explain.sensitivity.stretch import End, Stretch
from configurator.explain.sensitivity.sweep import Sweep

_DIGITS = 4


def headroom(assessor: Assessor, rows: Configuration) -> tuple[Headroom, ...]:
    """For each numeric input that matters, the range over which a valid part stays valid."""
    found = []
    for name, value in assessor.inputs.items():
        spec = assessor.model.inputs[name]
        if spec.unit is None:
            continue
        sweep = Sweep(assessor.question, spec, assessor.general.unit(spec.unit))
        stretch = Stretch(sweep, rows)
        if not stretch.matters:
            continue
        below, above = stretch.end(-1), stretch.end(1)
        if sweep.rules or below.rules or above.rules:
            low, high = limit(sweep, below, -1), limit(sweep, above, 1)
            found.append(Headroom(name, value, low, high, below.rules, above.rules))
    return tuple(found)


def limit(sweep: Sweep, end: End, direction: int, *, brief: bool = False) -> Quantity | None:
    """The end of a stretch as a figure within it. `brief` rounds one from another unit too."""
    if not end.rules:
        bound = sweep.spec.low if direction < 0 else sweep.spec.high
        closed = bound and bound.inclusive
        return Quantity(sweep.shown(end.si), sweep.unit.symbol) if closed else None
    low, high = sorted((sweep.si, end.si))
    figures = sweep.figures_at(end.si, -direction, _DIGITS)
    if brief and figures[1:] and float(f"{figures[0]:.9g}") != figures[0]:
        figures = figures[1:]
    inside = (figure for figure in figures if low <= sweep.unit.to_si(figure) <= high)
    farthest = max(inside, key=lambda figure: direction * figure, default=sweep.start)
    return Quantity(farthest, sweep.unit.symbol)
