"""Vary one numeric input over many values at once, and find where a verdict turns."""

from __future__ import annotations

import math
from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

import numpy as np

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.facts import in_range
from configurator.evaluation.relation import Array
from configurator.evaluation.verdicts import absence, anywhere
from configurator.explain.requirements import asked_as_now
from configurator.functions.values import TOLERANCE
from configurator.language.model import expressions as e
from configurator.language.model.statements import Input
from configurator.language.model.walk import walk
from configurator.solving import Question
from configurator.units import PLAIN, Unit, parse_value
from configurator.units.money import digits_for

DIGITS = 3
_RATIOS = np.concatenate((1.04 ** np.arange(1, 60), 10 * 1.25 ** np.arange(1, 63)))  # to 10^7
_FROM_ZERO = 10.0 ** np.arange(-6, 9, 0.125)
_MOST_LANDMARKS = 200
_DECADES = 10.0 ** np.arange(-30, 31)  # beyond them lies only overflow
_JUST_OFF_ZERO = 1e-6
_LOST = 1e-5  # an edge this near zero may be what the tolerance leaves of a larger sum


class Sweep:
    """Values are in `unit`, so that a round one is round as the user sees it."""

    def __init__(self, question: Question, spec: Input, unit: Unit | None) -> None:
        self.question, self.spec, self.unit = question, spec, unit or PLAIN
        self.si = float(question.application.facts[spec.name])
        self.start = self.shown(self.si)
        model = question.model
        self.rules = [r for r in model.rules if spec.name in r.inputs and not question.skips(r)]
        requirements = (*model.requirements, *asked_as_now(question))
        self.requirements = [r for r in requirements if spec.name in r.test.inputs]
        self._landmarks = self._find_landmarks()

    def shown(self, si: float) -> float:
        """A value in the sweep's unit, without the noise of conversion."""
        return 0.0 + float(f"{round(self.unit.from_si(si), 12):.12g}")

    def environment(self, si: Array) -> Environment:
        """The application with a column of values, which broadcasts against a row of parts."""
        application = self.question.application
        facts = {**application.facts, self.spec.name: si[:, None]}
        words = self.question.program.words
        return Environment(facts, application.missing, words, self.question.meter)

    def allows(self, si: Array, environment: Environment) -> Array:
        """The values that the input's own range and every `require` take."""
        refused = [~np.broadcast_to(in_range(self.spec, si), len(si))]
        allowed: Array = ~np.logical_or.reduce(
            refused + [m for _, m in self.unmet(si, environment)]
        )
        return allowed

    def unmet(self, si: Array, environment: Environment) -> Iterator[tuple[str, Array]]:
        """The values that each `require` refuses."""
        program, context = self.question.program, Context(environment)
        for requirement in self.requirements:
            with np.errstate(all="ignore"):
                holds = program.truth[requirement.test](context)[0]
                holds = holds | anywhere(absence(program, requirement.test, context))
            yield requirement.name, ~np.broadcast_to(holds, (len(si), 1))[:, 0]

    @np.errstate(all="ignore")
    def cuts(self, direction: int) -> Array:
        """In SI: the present value, then the ladder, to the end of the input's range."""
        si, last = self.unit.to_si(self.ladder(direction)), self._last(direction)
        if not self.spec.options:
            si = np.concatenate((si, _DECADES, -_DECADES, [0.0, last]))
        si = np.unique(np.rint(si) if self.spec.integer else si)[::direction]
        ahead = ((si - self.si) * direction > 0) & ((last - si) * direction >= 0)
        return np.concatenate(([self.si], si[ahead]))

    def _last(self, direction: int) -> float:
        bound = self.spec.low if direction < 0 else self.spec.high
        if bound is None:
            return 0.0 if self.unit.point and direction < 0 else direction * float(_DECADES[-1])
        gap = 0.0 if bound.inclusive else max(2 * TOLERANCE * abs(bound.value), float(_DECADES[0]))
        last = bound.value - direction * gap
        return float(direction * math.floor(direction * last)) if self.spec.integer else last

    def figures_at(self, si: float, inward: int, digits: int) -> list[float]:
        """Ways to quote the edge of a range, best first. The caller takes one that lies within it.

        The tolerance moves an edge a little off the author's figure, so that comes first. Where
        the figure itself is outside, as for `<`, the next round one inward follows.
        """
        edge = self.unit.from_si(si)
        if self.spec.integer or self.spec.options:
            return [self.shown(si)]
        slack = 3 * TOLERANCE * abs(si / self.unit.factor)
        exact = self._landmarks[abs(self._landmarks - edge) <= slack].tolist()
        if abs(edge) <= slack or (not exact and abs(edge) < _LOST * min(abs(self.start), 10)):
            step = 10.0 ** (Decimal(self.start or 1).adjusted() + 1 - digits)
            steps = [float(f"{step / 10**n:.1g}") for n in range(digits)]
            return [0.0, *(inward * size for size in (*steps, _JUST_OFF_ZERO))]
        digits = digits_for(edge, self.unit.symbol, digits)
        rounded = [_towards(edge + side * inward * slack, inward, digits) for side in (-1, 1)]
        return [*exact, *rounded]

    @np.errstate(all="ignore")
    def ladder(self, direction: int) -> Array:
        """Values that lead away from the present one: close together at first, then far apart."""
        start = self.start
        if self.spec.options:
            rungs = np.array(
                [self.shown(parse_value(o, self.spec.unit or PLAIN)) for o in self.spec.options]
            )
        else:
            size = abs(start)
            sizes = np.concatenate((size * _RATIOS, [size], size / _RATIOS)) if size else _FROM_ZERO
            rungs = np.concatenate((_round(np.concatenate((sizes, [0], -sizes))), self._landmarks))
        rungs = np.unique(np.rint(rungs) if self.spec.integer else rungs)[::direction]
        ahead = (rungs - start) * direction
        rungs = rungs[(ahead > 0) & np.isfinite(self.unit.to_si(ahead + np.abs(rungs)))]
        si = self.unit.to_si(rungs)
        inside = np.broadcast_to(in_range(self.spec, si), len(rungs)) & (
            (si >= 0) | (not self.unit.point)
        )
        # One rung beyond the input's range shows where the range ends.
        ladder: Array = rungs[: np.count_nonzero(inside) + 1]
        return ladder

    @np.errstate(all="ignore")
    def between(self, near: float, far: float, digits: int = DIGITS) -> Array:
        """Round values strictly between two others, starting from `near`."""
        if self.spec.options:
            return np.zeros(0)
        digits = digits_for(max(abs(near), abs(far)), self.unit.symbol, digits)
        values = _round(np.linspace(near, far, 120), digits)
        values = np.unique(np.rint(values) if self.spec.integer else values)[
            :: 1 if far > near else -1
        ]
        inner: Array = values[(values > min(near, far)) & (values < max(near, far))]
        return inner

    def _find_landmarks(self) -> Array:
        """The figures that the input is held against. A rule such as `==` passes only there."""
        bounds = [bound.value for bound in (self.spec.low, self.spec.high) if bound]
        figures = [np.array(bounds)]
        tests = [r.test for r in self.requirements] + [r.test for r in self.rules]
        tests += [rule.when for rule in self.rules if rule.when]
        for node in walk(tests, lambda node: self.spec.name in node.inputs):
            if isinstance(node, e.Comparison | e.OneOf):
                others = [side for side in node.children if self.spec.name not in side.inputs]
                figures += [self._figures(side) for side in others if self._alike(side.unit)]
            elif isinstance(node, e.Search):
                columns = [m.column for m in node.matches if self.spec.name in m.value.inputs]
                figures += [column.values for column in columns if self._alike(column.unit)]
        known = np.unique(np.concatenate(figures))
        known = known[np.isfinite(known)]
        nearest = known[np.argsort(np.abs(known - self.si))[:_MOST_LANDMARKS]]
        return np.array([self.shown(figure) for figure in nearest.tolist()])

    def _alike(self, unit: Unit | None) -> bool:
        return unit is not None and unit.dimension == self.unit.dimension

    def _figures(self, node: e.Expr) -> Array:
        return self.question.figures(node) if node.kind == "number" else np.zeros(0)


def _towards(value: float, direction: int, digits: int) -> float:
    """Rounded up (1) or down (-1) to so many significant digits."""
    exact = Decimal(value)
    place = Decimal(1).scaleb(exact.adjusted() + 1 - digits)
    return float(exact.quantize(place, ROUND_CEILING if direction > 0 else ROUND_FLOOR))


def _round(values: Array, digits: int = DIGITS) -> Array:
    with np.errstate(all="ignore"):
        places = digits - 1 - np.floor(np.log10(np.abs(values)))
        places = np.where(np.isfinite(places), np.clip(places, -300, 300), 0)
        up, down = 10.0 ** np.maximum(places, 0), 10.0 ** np.maximum(-places, 0)
        rounded: Array = np.rint(values * up / down) * down / up
    return rounded[np.abs(rounded) < math.inf]
