"""Vary one numeric input over many values at once, and find where a verdict turns."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping

import numpy as np

from configurator.engine.application import in_range
from configurator.engine.context import Context, Situation
from configurator.engine.question import Question
from configurator.engine.relation import Array
from configurator.engine.values import Value
from configurator.engine.verdicts import absence, anywhere, verdict
from configurator.language import expressions as e
from configurator.language.model import Input, Rule
from configurator.units import PLAIN, Unit, parse_value

DIGITS = 3
_RATIOS = np.concatenate((1.04 ** np.arange(1, 60), 10 * 1.25 ** np.arange(1, 63)))  # to 10^7
_FROM_ZERO = 10.0 ** np.arange(-6, 9, 0.125)
_MOST_LANDMARKS = 200


class Sweep:
    """Values are in `unit`, so that a round one is round as the user sees it."""

    def __init__(self, question: Question, spec: Input, unit: Unit | None) -> None:
        self.question, self.spec, self.unit = question, spec, unit or PLAIN
        self._si = float(question.application.facts[spec.name])
        self.start = self._shown(self._si)
        model = question.compiled.model
        self.rules = [r for r in model.rules if spec.name in r.inputs and not question.skips(r)]
        self._requirements = [r for r in model.requirements if spec.name in r.test.inputs]
        self._landmarks = self._find_landmarks()

    def _shown(self, si: float) -> float:
        return float(f"{round(self.unit.from_si(si), 12):.12g}")

    def situation(self, values: Array) -> Situation:
        """The application with a column of values, which broadcasts against a row of parts."""
        application = self.question.application
        facts = {**application.facts, self.spec.name: self.unit.to_si(values)[:, None]}
        words = self.question.compiled.program.words
        return Situation(facts, application.missing, words, self.question.meter)

    def passes(
        self,
        rule: Rule,
        situation: Situation,
        rows: Mapping[int, Value],
        lasting: dict[object, Value],
    ) -> Value:
        with np.errstate(all="ignore"):
            return verdict(self.question.compiled.program, rule, Context(situation, rows, lasting))[
                0
            ]

    def refusals(self, values: Array, situation: Situation) -> Iterator[tuple[str, Array]]:
        """The values that each `require` refuses; the input's own range has no name."""
        program, context = self.question.compiled.program, Context(situation)
        yield "", ~np.broadcast_to(in_range(self.spec, self.unit.to_si(values)), len(values))
        for requirement in self._requirements:
            with np.errstate(all="ignore"):
                holds = program.run[requirement.test](context)[0]
                holds = holds | anywhere(absence(program, requirement.test, context))
            yield requirement.name, ~np.broadcast_to(holds, (len(values), 1))[:, 0]

    @np.errstate(all="ignore")
    def ladder(self, direction: int) -> Array:
        """Values that lead away from the present one: close together at first, then far apart."""
        start = self.start
        if self.spec.options:
            rungs = np.array(
                [self._shown(parse_value(o, self.spec.unit or PLAIN)) for o in self.spec.options]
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
        tests = [r.test for r in self._requirements] + [r.test for r in self.rules]
        tests += [rule.when for rule in self.rules if rule.when]
        for node in _below(tests, lambda node: self.spec.name in node.inputs):
            if isinstance(node, e.Comparison | e.OneOf):
                others = [side for side in node.children if self.spec.name not in side.inputs]
                figures += [self._figures(side) for side in others if self._alike(side.unit)]
            elif isinstance(node, e.Search):
                columns = [m.column for m in node.matches if self.spec.name in m.value.inputs]
                figures += [column.values for column in columns if self._alike(column.unit)]
        known = np.unique(np.concatenate(figures))
        known = known[np.isfinite(known)]
        nearest = known[np.argsort(np.abs(known - self._si))[:_MOST_LANDMARKS]]
        return np.array([self._shown(figure) for figure in nearest.tolist()])

    def _alike(self, unit: Unit | None) -> bool:
        return unit is not None and unit.dimension == self.unit.dimension

    def _figures(self, node: e.Expr) -> Array:
        view = self.question.compiled.tree.view(node.choices)
        if view is None or node.kind != "number":
            return np.zeros(0)
        context = Context(self.question.situation, view.relation.columns, view.lasting)
        return np.ravel(self.question.compiled.program.evaluate(node, context))


def _below(roots: list[e.Expr], wanted: Callable[[e.Expr], bool]) -> Iterator[e.Expr]:
    pending, seen = list(roots), set()
    while pending:
        node = pending.pop()
        if node not in seen and wanted(node):
            seen.add(node)
            pending += node.children
            yield node


def _round(values: Array, digits: int = DIGITS) -> Array:
    with np.errstate(all="ignore"):
        places = digits - 1 - np.floor(np.log10(np.abs(values)))
        places = np.where(np.isfinite(places), np.clip(places, -300, 300), 0)
        up, down = 10.0 ** np.maximum(places, 0), 10.0 ** np.maximum(-places, 0)
        rounded: Array = np.rint(values * up / down) * down / up
    return rounded[np.abs(rounded) < math.inf]
