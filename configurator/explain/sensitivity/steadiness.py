"""Proof that a test keeps its outcome while one input crosses each of many short stretches."""

from __future__ import annotations

from functools import reduce
from itertools import product
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from configurator.evaluation.absence import counted
from configurator.evaluation.context import Context
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Array
from configurator.evaluation.search import NOWHERE
from configurator.evaluation.totals import terms
from configurator.functions import FUNCTIONS, spans
from configurator.functions import values as v
from configurator.functions.intervals import Interval, point
from configurator.functions.spans import ANYTHING, STEEP, Span
from configurator.functions.values import Mask, Numbers
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.visitor import Visitor
from configurator.units import PLAIN


class _Course(NamedTuple):
    span: Span
    steady: Mask  # where it has one value throughout, which may be unknown
    start: Numbers  # the engine's value at the lower end; a truth is 1 or 0

    def always(self, value: float) -> Mask:
        return self.steady & (self.start == value)


# A node's bounds, and where it is steady though what it reads is not.
_Inside = tuple[Span, Mask]


class Steadiness(Visitor[_Inside]):
    """`lower` and `upper` hold the stretches' ends. True is a proof, and False is none.

    Every value at an end is the engine's own. What has no bounds here is steady only where all
    that it reads is.
    """

    def __init__(self, program: Program, name: str, lower: Context, upper: Context) -> None:
        self._program, self._name, self._ends = program, name, (lower, upper)
        self._missing = lower.environment.missing
        self._courses: dict[e.Expr, _Course] = {}
        self._rows: dict[e.Total, list[_Course]] = {}

    def of_test(self, test: e.Expr) -> Mask:
        """The stretches on which a condition keeps its outcome."""
        return self._course(test).steady

    def of_rule(self, rule: Rule) -> Mask:
        """The stretches on which a rule keeps its verdict."""
        test = self._course(rule.test)
        if rule.when is None:
            return test.steady
        when = self._course(rule.when)
        passes = test.always(1) & self._missing.isdisjoint(rule.when.inputs)
        return (when.steady & test.steady) | when.always(0) | passes

    def _at(self, node: e.Expr, end: int) -> Numbers:
        return np.asarray(self._program.number[node](self._ends[end]), float)

    def _counted(self, node: e.Expr) -> tuple[e.Expr, ...]:
        return counted(self._program, node, self._ends[0].environment)

    def _course(self, node: e.Expr) -> _Course:
        if node not in self._courses:
            self._courses[node] = self._follow(node)
        return self._courses[node]

    def _follow(self, node: e.Expr) -> _Course:
        if isinstance(node, e.LetRef):
            return self._course(node.value)
        start = self._at(node, 0)
        if self._name not in node.inputs or (not node.children and node.kind != "number"):
            return _Course(spans.constant(start), np.True_, start)
        end = self._at(node, 1)
        if isinstance(node, e.InputRef):
            return _Course(Span(Interval(start, end), point(1)), start == end, start)
        if not (parts := self._operands(node)):  # a total of a list that was not given
            return _Course(spans.constant(start), np.True_, start)
        span, steady = self.visit(node)
        ends = Span(spans.hull([start, end]), span.slope)
        span = spans.either(span.known, spans.either(span.monotone, ends, span), ANYTHING)
        steady = (
            steady | (span.value.low == span.value.high) | reduce(and_, (p.steady for p in parts))
        )
        steady = steady & ((start == end) | (np.isnan(start) & np.isnan(end)))
        return _Course(spans.either(steady, spans.constant(start), span), steady, start)

    def _operands(self, node: e.Expr) -> list[_Course]:
        if not isinstance(node, e.Total):
            return list(map(self._course, self._counted(node)))
        if node not in self._rows:
            ends = zip(*(terms(node, end) for end in self._ends), strict=True)
            self._rows[node] = [
                Steadiness(self._program, self._name, lower, upper)._course(term)
                for (term, lower), (_, upper) in ends
            ]
        return self._rows[node]

    def _unbounded(self, node: e.Expr) -> _Inside:
        return ANYTHING, np.False_

    # `_follow` settles these before it visits.
    visit_constant = visit_input = visit_given = visit_let = _unbounded
    visit_cell = visit_key = visit_position = _unbounded

    def visit_call(self, node: e.Call) -> _Inside:
        parts, function = self._operands(node), node.function
        operands = [part.span for part in parts]
        span = function.applied(function.arithmetic.span, operands)
        return span, self._void(node, parts)

    def visit_logic(self, node: e.Logic) -> _Inside:
        pairs = zip(self._operands(node), node.deciding, strict=False)
        return ANYTHING, reduce(or_, (part.always(way) for part, way in pairs), np.False_)

    def visit_conditional(self, node: e.Conditional) -> _Inside:
        test, then, otherwise = self._operands(node)
        yes, no = test.always(1), test.always(0)
        span = spans.either(yes, then.span, spans.either(no, otherwise.span, ANYTHING))
        undecided = test.steady & np.isnan(test.start)
        return span, (yes & then.steady) | (no & otherwise.steady) | undecided

    def visit_total(self, node: e.Total) -> _Inside:
        parts, name = self._operands(node), node.operator
        if name in ("and", "or"):
            return ANYTHING, reduce(or_, (part.always(name == "or") for part in parts))
        operands = [part.span for part in parts]
        span = (
            operands[0] if name == "previous" else reduce(FUNCTIONS[name].arithmetic.span, operands)
        )
        return span, np.False_

    def visit_comparison(self, node: e.Comparison) -> _Inside:
        void = self._void(node, self._operands(node))
        if node.left.kind != "number":
            return ANYTHING, void
        return ANYTHING, self._ordered(node.operator, *node.children) | void

    def visit_one_of(self, node: e.OneOf) -> _Inside:
        if node.value.kind != "number":
            return self._unbounded(node)
        return ANYTHING, reduce(and_, (self._ordered("==", node.value, o) for o in node.options))

    def visit_interpolation(self, node: e.Interpolation) -> _Inside:
        parts = self._operands(node)
        at, *halves = (part.span for part in parts)
        points = list(zip(halves[::2], halves[1::2], strict=True))
        before = v.at_least(at.value.high, points[0][0].value.low)[1]
        beyond = v.at_most(at.value.low, points[-1][0].value.high)[1]
        return spans.on_curve(at, points), before | beyond | self._void(node, parts[:1])

    def _void(self, node: e.Expr, parts: list[_Course]) -> Mask:
        """Where an operand has no value throughout, and so leaves the node none."""
        whole = self._missing.isdisjoint(node.inputs)
        gaps = (
            part.steady & np.isnan(part.start)
            for child, part in zip(self._counted(node), parts, strict=False)
            if whole or not self._missing.isdisjoint(child.inputs)
        )
        return reduce(or_, gaps, np.False_)

    def _ordered(self, sign: str, left: e.Expr, right: e.Expr) -> Mask:
        """Where two numbers cannot cross between the ends of a stretch."""
        a, b = self._course(left), self._course(right)
        gap = spans.difference(a.span, b.span)
        (a_low, a_high), (b_low, b_high) = a.span.value, b.span.value
        tests = {"<": [v.at_least], ">=": [v.at_least], ">": [v.at_most], "<=": [v.at_most]}
        ends = (a.start, b.start), (self._at(left, 1), self._at(right, 1))
        steady: Mask = np.True_
        tolerances = {False, left.unit == right.unit == PLAIN}  # the engine takes one of the two
        for test, whole in product(tests.get(sign, [v.at_least, v.at_most]), tolerances):
            apart = test(a_low, b_high, whole)[0] == test(a_high, b_low, whole)[0]
            alike = test(*ends[0], whole)[0] == test(*ends[1], whole)[0]
            steady = steady & ((gap.known & apart) | (gap.monotone & alike))
        return steady | (a.steady & b.steady)

    def visit_search(self, node: e.Search) -> _Inside:
        """Steady between two rows. Across one step, a `lookup` has just the values at its ends."""
        parts, start, end = self._operands(node), self._at(node, 0), self._at(node, 1)
        steps: int | Array = 0
        axes = self._program.indexes[node].axes
        for axis, match, part in zip(axes, node.matches, parts, strict=True):
            if np.all(part.steady):
                continue
            low, high = (np.atleast_2d(bound) for bound in part.span.value)
            first, last = axis.rank(low), axis.rank(high)
            crossed = np.where(part.span.monotone, np.abs(last - first), 2 * (first != last))
            if axis.exact:
                figures = np.sort(match.column.values)
                between = figures.searchsorted(low) != figures.searchsorted(high)
                crossed = 2 * ((first != last) | (between & (first == NOWHERE)))
            steps = steps + np.where(part.steady, 0, np.where(part.span.known, crossed, 2))
        step = Span(spans.hull([start, end]), spans.hull([0, STEEP * np.sign(end - start)]))
        return spans.either(steps == 1, step, ANYTHING), (steps == 0) | self._void(node, parts)
