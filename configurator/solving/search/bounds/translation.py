"""Expressions as formulas and figures. One that reads few choices is simply tabulated."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from configurator.evaluation.absence import counted
from configurator.evaluation.context import Context, Environment
from configurator.evaluation.relation import Relation, Scope
from configurator.functions import FUNCTIONS
from configurator.functions.values import Numbers, Truth
from configurator.language.model import expressions as e
from configurator.solving.compiled import Compiled
from configurator.solving.search.bounds import figures as f
from configurator.solving.search.bounds.algebra import combined
from configurator.solving.search.bounds.comparisons import Ordered, below
from configurator.solving.search.bounds.curves import piecewise
from configurator.solving.search.bounds.formula import (
    ALWAYS,
    NEVER,
    Formula,
    Whole,
    all_of,
    any_of,
    marked,
)
from configurator.solving.search.bounds.sums import Layout, Table
from configurator.solving.totals.plan import addends
from configurator.support.lazy import cached_property

MOST_CELLS = 20_000  # in a table of several choices
_NEARLY_HUGE = 1e308
_BYTES_PER_CELL = 64
_ALWAYS_DEFINED = ("+", "neg", "*", "min", "max", "abs", "sin", "cos", "atan")
_NEED_A_DIVISOR = ("/", "mod", "round", "floor", "ceil")
_NEED_A_POSITIVE = ("^", "sqrt", "ln", "log10")


class Outcomes(NamedTuple):
    """The parts for which a condition may be true, false, and unknown or absent."""

    true: Formula
    false: Formula
    unknown: Formula

    @property
    def opposite(self) -> Outcomes:
        """Those of its negation."""
        return Outcomes(self.false, self.true, self.unknown)


class Number(NamedTuple):
    """A number's known values, and the parts for which it may have none."""

    figure: f.Figure
    unknown: Formula


_ANYHOW = Outcomes(ALWAYS, ALWAYS, ALWAYS)


class Translator:
    """Translates for one application. What reads no input is kept with the product."""

    def __init__(self, compiled: Compiled, environment: Environment) -> None:
        self.compiled, self.environment, self.program = compiled, environment, compiled.program
        self.layout = compiled.once(Layout, partial(Layout, compiled.sizes))
        self._truths: tuple[dict[e.Expr, Outcomes], ...] = (compiled.once(Outcomes, dict), {})
        self._numbers: tuple[dict[e.Expr, Number], ...] = (compiled.once(Number, dict), {})

    @cached_property
    def _whole_range(self) -> Whole:
        return Whole(np.ones(self.layout.length, bool))

    def is_narrow(self, scope: Scope) -> bool:
        """Whether a table of these choices is small enough."""
        return len(scope) < 2 or math.prod(self.compiled.sizes[c] for c in scope) <= MOST_CELLS

    def grid(self, scope: Scope) -> tuple[Table, Context]:
        """A table of zeros, and the context of its cells in one row."""
        table, cells = self.cells(scope)
        return table, Context(self.environment, cells.columns)

    def cells(self, scope: Scope) -> tuple[Table, Relation]:
        """A table of zeros, and the combination in each of its cells."""
        axes = tuple(sorted(scope))
        shape = [self.compiled.sizes[choice] for choice in axes]
        self.environment.meter.reserve(math.prod(shape) * _BYTES_PER_CELL)
        rows = {choice: each.ravel() for choice, each in zip(axes, np.indices(shape), strict=True)}
        return Table(self.layout, axes, np.zeros(shape)), Relation(rows, math.prod(shape))

    def constant(self, value: float) -> f.Cells:
        """A figure that reads no choice."""
        return f.Cells(Table(self.layout, (), np.array(value)))

    def truth(self, node: e.Expr) -> Outcomes:
        """A condition's outcomes."""
        known = self._truths[bool(node.inputs)]
        if (node := e.underlying(node)) not in known:
            if self.is_narrow(node.choices):
                table, context = self.grid(node.choices)
                known[node] = tabulated(table, self.program.truth[node](context))
            else:
                known[node] = self._wide_truth(node)
        return known[node]

    def _wide_truth(self, node: e.Expr) -> Outcomes:
        name = e.operator_of(node)
        if isinstance(node, e.Comparison):
            return self._comparison(node.operator, node.left, node.right)
        if isinstance(node, e.OneOf):
            return _either([self._comparison("==", node.value, each) for each in node.options])
        if name not in ("and", "or", "not", "implies", "if"):
            return _ANYHOW
        first, *rest = operands = [own.truth(each) for own, each in self._operands(node)]
        if name == "if":
            return _chosen(first, *rest)
        if name in ("not", "implies"):
            return _either([first.opposite, *rest])
        return (
            _either(operands) if name == "or" else _either([o.opposite for o in operands]).opposite
        )

    def _operands(self, node: e.Expr) -> list[tuple[Translator, e.Expr]]:
        """A total over a list input has an operand for each row."""
        environment = self.environment
        if not isinstance(node, e.Total) or node.collection not in environment.lists:
            return [(self, each) for each in counted(self.program, node, environment)]
        rows = range(len(environment.lists[node.collection]))
        inner = (environment.in_row(node.collection, row) for row in rows)
        return [(Translator(self.compiled, each), node.operands[0]) for each in inner]

    def _comparison(self, sign: str, left: e.Expr, right: e.Expr) -> Outcomes:
        if left.kind == "boolean":
            other = self.truth(right) if sign == "==" else self.truth(right).opposite
            return _chosen(self.truth(left), other, other.opposite)
        (a, a_unknown), (b, b_unknown) = self.number(left), self.number(right)
        unknown = any_of([a_unknown, b_unknown])
        if sign in ("==", "!="):
            level = all_of([below(a, b, False), below(b, a, False)])
            same = Outcomes(level, any_of([below(a, b, True), below(b, a, True)]), unknown)
            return same if sign == "==" else same.opposite
        a, b = (a, b) if sign[0] == "<" else (b, a)
        return Outcomes(below(a, b, len(sign) == 1), below(b, a, len(sign) == 2), unknown)

    def number(self, node: e.Expr) -> Number:
        """A number, or a text's code, or a truth as 1 or 0."""
        known = self._numbers[bool(node.inputs)]
        if (node := e.underlying(node)) not in known:
            known[node] = self._sum(node) or self._whole(node)
        return known[node]

    def _sum(self, node: e.Expr) -> Number | None:
        if len(node.choices) < 2 or node.kind != "number" or isinstance(node, e.Total):
            return None
        terms = self.compiled.once((addends, node), partial(self._addends, node))
        if len(terms) < 2:
            return None
        return self._applied("+", [self._whole(e.underlying(term)) for term in terms])

    def _addends(self, node: e.Expr) -> Sequence[e.Expr]:
        terms = addends(node)
        for term in terms:
            self.program.visit(term)
        return terms

    def _whole(self, node: e.Expr) -> Number:
        name = e.operator_of(node)
        if self.is_narrow(node.choices):
            table, context = self.grid(node.choices)
            table = filled(table, self.program.number[node](context))
            return Number(f.Cells(table), marked(table, np.isnan(table.values)))
        if node.kind == "boolean":
            true, false, unknown = self.truth(node)
            return Number(f.Chosen([(true, self.constant(1)), (false, self.constant(0))]), unknown)
        if name == "if":
            return self._branches(self.truth(node.children[0]), node.children[1:])
        if name in FUNCTIONS:
            return self._applied(name, [own.number(each) for own, each in self._operands(node)])
        if not name and len(varying := [each for each in node.children if each.choices]) == 1:
            at = self.number(varying[0])
            if curve := piecewise(node, at.figure, self):
                return Number(curve[0], any_of([at.unknown, curve[1]]))
        return Number(f.Opaque(), ALWAYS)

    def _branches(self, test: Outcomes, branches: Sequence[e.Expr]) -> Number:
        taken = [
            (way, self.number(branch))
            for way, branch in zip(test[:2], branches, strict=True)
            if way is not NEVER
        ]
        unknown = any_of([test.unknown, *(all_of([way, each.unknown]) for way, each in taken)])
        if len(taken) < 2:
            return Number(taken[0][1].figure if taken else self.constant(np.nan), unknown)
        return Number(f.Chosen([(way, each.figure) for way, each in taken]), unknown)

    def _applied(self, name: str, operands: Sequence[Number]) -> Number:
        figures = [operand.figure for operand in operands]
        unknown = any_of([*(each.unknown for each in operands), self._undefined(name, figures)])
        figure = combined(name, figures, self.layout)
        overflow = self._overflow(figure) if name in ("*", "/", "^") else NEVER
        return Number(figure, any_of([unknown, overflow]))

    def _overflow(self, figure: f.Figure) -> Formula:
        size = f.Applied(FUNCTIONS["abs"], [figure])
        overflows = Ordered(self.constant(_NEARLY_HUGE), size, strictly=True)
        return overflows if np.any(overflows.possible(self._whole_range)) else NEVER

    def _undefined(self, name: str, operands: Sequence[f.Figure]) -> Formula:
        """The parts for which a function may make known values unknown."""
        zero, last = self.constant(0), operands[-1]
        power = f.constant_of(last) if name == "^" else None
        if name in _ALWAYS_DEFINED or (power is not None and power >= 0 and power % 1 == 0):
            return NEVER
        if name in _NEED_A_DIVISOR:
            if len(operands) == 1 or last.logarithm:
                return NEVER
            return all_of([below(last, zero, False), below(zero, last, False)])
        if name in _NEED_A_POSITIVE:
            return NEVER if operands[0].logarithm else below(operands[0], zero, name == "sqrt")
        return ALWAYS


def filled(like: Table, values: Numbers) -> Table:
    """A table of the values that an expression has in the context of `Translator.grid`."""
    return like.holding(np.broadcast_to(values, like.values.size).reshape(like.values.shape))


def tabulated(like: Table, truth: Truth) -> Outcomes:
    """The outcomes of a condition, from its truth in the context of `Translator.grid`."""
    true, false = (filled(like, np.asarray(each)).values for each in truth)
    return Outcomes(marked(like, true), marked(like, false), marked(like, ~(true | false)))


def _either(operands: Sequence[Outcomes]) -> Outcomes:
    """Kleene's `or`."""
    unknown = any_of(each.unknown for each in operands)
    if unknown is not NEVER:
        unknown = all_of([unknown, *(any_of(each[1:]) for each in operands)])
    return Outcomes(
        any_of(each.true for each in operands), all_of(each.false for each in operands), unknown
    )


def _chosen(test: Outcomes, then: Outcomes, otherwise: Outcomes) -> Outcomes:
    true, false, unknown = (
        any_of([all_of([test.true, first]), all_of([test.false, second])])
        for first, second in zip(then, otherwise, strict=True)
    )
    return Outcomes(true, false, any_of([test.unknown, unknown]))
