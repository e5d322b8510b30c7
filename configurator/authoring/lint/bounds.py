"""What an expression can come to, for each part, over one case of the inputs."""

from __future__ import annotations

from functools import reduce

import numpy as np

from configurator.authoring.lint.cases import Case
from configurator.evaluation.program import MIRRORED, Program
from configurator.evaluation.search import cells
from configurator.functions import intervals as i
from configurator.functions import values as v
from configurator.functions.intervals import Interval
from configurator.functions.values import Truth
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.visitor import Remembering

EITHER = (np.True_, np.True_)

Bound = Interval | Truth

_ORDERINGS = {
    "<=": i.at_most,
    ">=": i.at_least,
    "<": v.opposite(i.at_least),
    ">": v.opposite(i.at_most),
}


class Bounds(Remembering[Bound]):
    """A number or a text gives an Interval; a condition gives (can be true, can be false).

    Both may allow more than can happen, and never less.
    """

    def __init__(self, program: Program, case: Case) -> None:
        super().__init__()
        self.program, self.case = program, case

    def verdict(self, rule: Rule) -> Truth:
        """Where the rule can pass, and where it can fail."""
        test = self.truth(rule.test)
        return v.implies(self.truth(rule.when), test) if rule.when else test

    def interval(self, node: e.Expr) -> Interval:
        """The bounds of a number or a text."""
        bound = self.visit(node)
        assert isinstance(bound, Interval)
        return bound

    def truth(self, node: e.Expr) -> Truth:
        """Where a condition can be true, and where it can be false."""
        bound = self.visit(node)
        assert not isinstance(bound, Interval)
        return bound

    def work_out(self, node: e.Expr) -> Bound:
        return self._exact(node) if self.case.settles(node) else node.accept(self)

    def _exact(self, node: e.Expr) -> Bound:
        if node.kind != "boolean":
            return i.point(self.program.number[node](self.case.context))
        yes, no = self.program.truth[node](self.case.context)
        return np.asarray(yes), np.asarray(no)

    visit_constant = visit_cell = visit_key = visit_position = _exact

    def _operands(self, node: e.Expr) -> list[Interval]:
        return [self.interval(child) for child in node.children]

    def visit_input(self, node: e.InputRef) -> Bound:
        if node.variety:
            return i.ANYTHING
        return EITHER if node.kind == "boolean" else self.case.ranges[node.name]

    def visit_given(self, node: e.Given) -> Bound:
        return EITHER

    def visit_let(self, node: e.LetRef) -> Bound:
        return self.visit(node.value)

    def visit_call(self, node: e.Call) -> Bound:
        interval = node.function.arithmetic.interval
        if node not in self.program.figures:
            return node.function.applied(interval, self._operands(node))
        certain = [c for c in node.operands if self.case.optional.isdisjoint(c.inputs)]
        optional = [self.interval(c) for c in node.operands if c not in certain]
        return i.of_those_given(interval, list(map(self.interval, certain)), optional)

    def visit_logic(self, node: e.Logic) -> Bound:
        operands = list(map(self.truth, node.operands))
        if node.operator == "not":
            return operands[0][::-1]
        return reduce(v.CONNECTIVES[node.operator], operands)

    def visit_conditional(self, node: e.Conditional) -> Bound:
        test, branches = self.truth(node.operands[0]), node.operands[1:]
        if node.kind == "boolean":
            return v.chosen_truth(test, *map(self.truth, branches))
        then, otherwise = map(self.interval, branches)
        return i.hull([*i.only(test[0], then), *i.only(test[1], otherwise)])

    def visit_total(self, node: e.Total) -> Bound:
        return EITHER if node.kind == "boolean" else i.ANYTHING  # a list may hold anything

    def visit_comparison(self, node: e.Comparison) -> Bound:
        sign, sides = node.operator, node.children
        if len(node.left.choices) < len(node.right.choices):  # as the engine places its tolerance
            sign, sides = MIRRORED[sign], sides[::-1]
        if sign in _ORDERINGS:
            return _ORDERINGS[sign](*map(self.interval, sides))
        return self._equal(*sides) if sign == "==" else self._equal(*sides)[::-1]

    def _equal(self, left: e.Expr, right: e.Expr) -> Truth:
        if left.kind == "boolean":
            return v.same_truth(self.truth(left), self.truth(right))
        equal = i.equal if left.kind == "number" else i.same_text
        return equal(self.interval(left), self.interval(right))

    def visit_one_of(self, node: e.OneOf) -> Bound:
        return reduce(v.either, (self._equal(node.value, option) for option in node.options))

    def visit_interpolation(self, node: e.Interpolation) -> Bound:
        at, *halves = self._operands(node)
        return i.interpolate(at, list(zip(halves[::2], halves[1::2], strict=True)))

    def visit_search(self, node: e.Search) -> Bound:
        if node.result is None or node.kind == "boolean":
            return EITHER
        column = cells(node.result, node.kind, self.program.words)
        return i.hull(end.reduce(column, initial=np.nan) for end in (np.fmin, np.fmax))
