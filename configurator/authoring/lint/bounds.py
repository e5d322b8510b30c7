"""What an expression can come to, for each part, over one case of the inputs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from configurator.authoring.lint.cases import Case
from configurator.evaluation.program import MIRRORED, Program
from configurator.evaluation.search import cells
from configurator.functions import intervals as i
from configurator.functions import values as v
from configurator.functions.values import Truth, Value
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule

EITHER = (np.True_, np.True_)


def _either(a: Truth, b: Truth) -> Truth:
    return a[0] | b[0], a[1] & b[1]


_FOLDS: dict[str, Callable[[Value, Value], Value]] = {
    "+": i.add,
    "*": i.multiply,
    "/": i.divide,
    "^": i.power,
    "min": i.smaller,
    "max": i.larger,
    "and": lambda a, b: (a[0] & b[0], a[1] | b[1]),
    "or": _either,
    "implies": lambda a, b: _either(a[::-1], b),
}
_FUNCTIONS: dict[str, Callable[..., Value]] = {
    "neg": i.negate,
    "not": lambda truth: truth[::-1],
    "abs": i.absolute,
    "sqrt": i.square_root,
    "round": partial(i.rounded, v.nearest),
    "floor": partial(i.rounded, v.floor),
    "ceil": partial(i.rounded, v.ceil),
}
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


class Bounds:
    """A number or a text gives an Interval; a condition gives (can be true, can be false).

    Both may allow more than can happen, and never less.
    """

    def __init__(self, program: Program, case: Case) -> None:
        self.program, self.case = program, case
        self._known: dict[e.Expr, Value] = {}

    def verdict(self, rule: Rule) -> Truth:
        """Where the rule can pass, and where it can fail."""
        test: Truth = self.of(rule.test)
        return _either(self.of(rule.when)[::-1], test) if rule.when else test

    def of(self, node: e.Expr) -> Value:
        if node not in self._known:
            self._known[node] = self._exact(node) if self.case.settles(node) else self._range(node)
        return self._known[node]

    def _exact(self, node: e.Expr) -> Value:
        value = self.program.run[node](self.case.context)
        if node.kind == "boolean":
            return np.asarray(value[0]), np.asarray(value[1])
        return i.Interval(np.asarray(value, float), np.asarray(value, float))

    def _range(self, node: e.Expr) -> Value:
        if isinstance(node, e.InputRef) and node.variety:
            return i.ANYTHING
        if isinstance(node, e.InputRef):
            return EITHER if node.kind == "boolean" else self.case.ranges[node.name]
        if isinstance(node, e.Search):
            return self._search(node)
        parts = list(map(self.of, node.children))
        if isinstance(node, e.Operation) and node in self.program.figures:
            return self._of_those_given(node)
        if isinstance(node, e.Operation):
            return _operation(node, parts)
        if isinstance(node, e.Comparison):
            return _comparison(node, parts)
        if isinstance(node, e.OneOf):
            return reduce(_either, (_EQUALITIES[node.value.kind](parts[0], o) for o in parts[1:]))
        if isinstance(node, e.Interpolation):
            return i.interpolate(parts[0], list(zip(parts[1::2], parts[2::2], strict=True)))
        return parts[0] if isinstance(node, e.LetRef) else EITHER

    def _of_those_given(self, node: e.Operation) -> Value:
        certain = [c for c in node.operands if self.case.optional.isdisjoint(c.inputs)]
        optional = [self.of(c) for c in node.operands if c not in certain]
        return i.of_those_given(_FOLDS[node.operator], list(map(self.of, certain)), optional)

    def _search(self, node: e.Search) -> Value:
        if node.result is None or node.kind == "boolean":
            return EITHER
        column = cells(node.result, node.kind, self.program.words)
        return i.hull(end.reduce(column, initial=np.nan) for end in (np.fmin, np.fmax))


def _operation(node: e.Operation, parts: list[Value]) -> Value:
    if node.operator in _FOLDS:
        return reduce(_FOLDS[node.operator], parts)
    if node.operator != "if":
        return _FUNCTIONS[node.operator](*parts)
    (yes, no), then, otherwise = parts
    if node.kind == "boolean":
        return (yes & then[0]) | (no & otherwise[0]), (yes & then[1]) | (no & otherwise[1])
    return i.hull([*i.only(yes, then), *i.only(no, otherwise)])


def _comparison(node: e.Comparison, parts: list[Value]) -> Truth:
    sign = node.operator
    if len(node.left.choices) < len(node.right.choices):  # as the engine places its tolerance
        sign, parts = MIRRORED[sign], parts[::-1]
    equal = _EQUALITIES[node.left.kind]
    return {**_ORDERINGS, "==": equal, "!=": v.opposite(equal)}[sign](*parts)
