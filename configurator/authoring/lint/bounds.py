"""What an expression can come to, for each part, over one case of the inputs."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import numpy as np

from configurator.authoring.lint.cases import Case
from configurator.evaluation.program import MIRRORED, Program
from configurator.evaluation.search import cells
from configurator.functions import intervals as i
from configurator.functions import values as v
from configurator.functions.values import Truth, Value
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.visitor import Remembering

EITHER = (np.True_, np.True_)


_ORDERINGS = {
    "<=": i.at_most,
    ">=": i.at_least,
    "<": v.opposite(i.at_least),
    ">": v.opposite(i.at_most),
}
_EQUALITIES: dict[str, Callable[[Value, Value], Truth]] = {
    "number": i.equal,
    "text": i.same_text,
    "boolean": v.same_truth,
}


class Bounds(Remembering[Value]):
    """A number or a text gives an Interval; a condition gives (can be true, can be false).

    Both may allow more than can happen, and never less.
    """

    def __init__(self, program: Program, case: Case) -> None:
        super().__init__()
        self.program, self.case = program, case

    def verdict(self, rule: Rule) -> Truth:
        """Where the rule can pass, and where it can fail."""
        test: Truth = self.visit(rule.test)
        return v.implies(self.visit(rule.when), test) if rule.when else test

    def work_out(self, node: e.Expr) -> Value:
        return self._exact(node) if self.case.settles(node) else node.accept(self)

    def _exact(self, node: e.Expr) -> Value:
        value = self.program.run[node](self.case.context)
        if node.kind == "boolean":
            return np.asarray(value[0]), np.asarray(value[1])
        return i.Interval(np.asarray(value, float), np.asarray(value, float))

    visit_constant = visit_cell = visit_key = visit_position = _exact

    def _operands(self, node: e.Expr) -> list[Value]:
        return [self.visit(child) for child in node.children]

    def visit_input(self, node: e.InputRef) -> Value:
        if node.variety:
            return i.ANYTHING
        return EITHER if node.kind == "boolean" else self.case.ranges[node.name]

    def visit_given(self, node: e.Given) -> Value:
        return EITHER

    def visit_let(self, node: e.LetRef) -> Value:
        return self.visit(node.value)

    def visit_call(self, node: e.Call) -> Value:
        interval = node.function.arithmetic.interval
        if node not in self.program.figures:
            return node.function.applied(interval, self._operands(node))
        certain = [c for c in node.operands if self.case.optional.isdisjoint(c.inputs)]
        optional = [self.visit(c) for c in node.operands if c not in certain]
        return i.of_those_given(interval, list(map(self.visit, certain)), optional)

    def visit_logic(self, node: e.Logic) -> Value:
        operands = self._operands(node)
        if node.operator == "not":
            return operands[0][::-1]
        return reduce(v.CONNECTIVES[node.operator], operands)

    def visit_conditional(self, node: e.Conditional) -> Value:
        (yes, no), then, otherwise = self._operands(node)
        if node.kind == "boolean":
            return (yes & then[0]) | (no & otherwise[0]), (yes & then[1]) | (no & otherwise[1])
        return i.hull([*i.only(yes, then), *i.only(no, otherwise)])

    def visit_comparison(self, node: e.Comparison) -> Value:
        sign, sides = node.operator, self._operands(node)
        if len(node.left.choices) < len(node.right.choices):  # as the engine places its tolerance
            sign, sides = MIRRORED[sign], sides[::-1]
        equal = _EQUALITIES[node.left.kind]
        return {**_ORDERINGS, "==": equal, "!=": v.opposite(equal)}[sign](*sides)

    def visit_one_of(self, node: e.OneOf) -> Value:
        value, *options = self._operands(node)
        return reduce(v.either, (_EQUALITIES[node.value.kind](value, each) for each in options))

    def visit_interpolation(self, node: e.Interpolation) -> Value:
        at, *halves = self._operands(node)
        return i.interpolate(at, list(zip(halves[::2], halves[1::2], strict=True)))

    def visit_search(self, node: e.Search) -> Value:
        if node.result is None or node.kind == "boolean":
            return EITHER
        column = cells(node.result, node.kind, self.program.words)
        return i.hull(end.reduce(column, initial=np.nan) for end in (np.fmin, np.fmax))
