"""The order that the `prefer` terms give, as criteria."""

from __future__ import annotations

import math
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.relation import Array, Relation
from configurator.functions.values import Numbers, divide
from configurator.language.model import expressions as e
from configurator.language.model.statements import Preference, Rule
from configurator.solving.blocks import SHORT, apart, gathered
from configurator.solving.compiled import Compiled
from configurator.solving.counting.space import Mask
from configurator.solving.counting.tree import View
from configurator.solving.ranking.ordering import (
    Criterion,
    Rounded,
    by_view,
    catalog_order,
    sortable,
)
from configurator.solving.totals.monotone import unrounded
from configurator.solving.totals.plan import Plan, addends

_SUM_DIGITS = 14
_MOST_ADDENDS = 100_000
_MOST_PRESORTED = 5_000
_SORTABLE_BYTES = 56  # for each value, while it is made a whole number
_LEVEL = "the level of a tie"  # the name of an input that no author can declare


def preferred_order(compiled: Compiled, environment: Environment) -> list[Criterion]:
    """The `prefer` terms, then catalog order."""
    tree, preferences = compiled.tree, compiled.model.preferences

    def terms() -> list[Criterion]:
        criteria = [_Term(compiled, environment, each).criterion() for each in preferences]
        return criteria + catalog_order(compiled)

    small = len(tree.clusters) == 1 and tree.total <= _MOST_PRESORTED
    if small and not any(preference.value.inputs for preference in preferences):
        return compiled.once("preferred order", lambda: _presorted(terms(), tree.total))
    return terms()


def _presorted(criteria: list[Criterion], total: int) -> list[Criterion]:
    """One table's whole order as one criterion."""
    rows = np.arange(total)
    ranks = np.argsort(np.lexsort([criterion.at(0, rows) for criterion in reversed(criteria)]))
    return [Criterion([(0, ranks.take)], max(total, 1))]


class _NotASumError(Exception):
    """The term cannot be taken apart into pieces that each fit a cluster."""


class _Term:
    """One `prefer` term. An absent one is unknown for every part, so it orders nothing."""

    def __init__(
        self, compiled: Compiled, environment: Environment, preference: Preference
    ) -> None:
        self._compiled, self._environment, self._preference = compiled, environment, preference
        self._sign = -1.0 if preference.high else 1.0
        self._visits = 0
        value = preference.value
        self._sum = value if compiled.tree.view(value.choices) else unrounded(value)

    def criterion(self) -> Criterion:
        preference = self._preference
        inputs = preference.value.inputs
        found = self._as_sum() if inputs else self._compiled.once(preference, self._as_sum)
        if found is None:
            return Criterion(whole=self._of_whole_parts, preference=preference)
        if self._sum is preference.value or not found.addends:
            return found
        return replace(found, rounded=Rounded(self._of_whole_parts, self._tied_with))

    def _as_sum(self) -> Criterion | None:
        made = partial(Criterion, preference=self._preference)
        try:
            nodes = [self._sum] if self._sum is self._preference.value else self._spread(self._sum)
            pieces = [piece for node in nodes for piece in self._pieces(node, self._sign)]
        except _NotASumError:
            return None
        if any(np.isnan(values).all() for _, values in pieces):
            return made(bound=1)
        if len(pieces) == 1:
            return made([by_view(pieces[0][0], sortable(pieces[0][1]))])
        # On a decimal grid, sums of prices are exact in whatever order they are added.
        reach = sum(float(np.nanmax(np.abs(values))) for _, values in pieces)
        step = 10.0 ** max(math.ceil(math.log10(min(reach, 1e300) or 1)) - _SUM_DIGITS, -300)
        steps = [by_view(v, np.rint(np.nan_to_num(x) / step).astype(np.int64)) for v, x in pieces]
        gaps = [(v.cluster, v.widen(np.isnan(x))) for v, x in pieces if np.isnan(x).any()]
        return made(steps, unknown=gaps)

    def _number(self, node: e.Expr, context: Context) -> Numbers:
        return self._compiled.program.evaluate(node, context)

    def _of_whole_parts(self, parts: Relation) -> Array:
        return sortable(self._sign * self._values(self._preference.value, parts))

    def _values(self, node: e.Expr, table: Relation) -> Array:
        return gathered(self._compiled.program.number[node], apart(node, table, self._environment))

    def _tied_with(self, part: Relation) -> Mask | None:
        compiled, environment = self._compiled, copy(self._environment)
        value = self._number(self._preference.value, Context(environment, part.columns))
        if math.isnan(level := float(np.ravel(value)[0])):
            return None
        environment.numbers = {**environment.numbers, _LEVEL: level}
        tie = compiled.chained(compiled.once((Plan, self._preference), self._tie), environment)
        return tie.mask(tie.passes)

    def _tie(self) -> Plan:
        """The rule that the term equals a given level."""
        compiled, value, place = self._compiled, self._preference.value, self._preference.place
        level = e.InputRef(_LEVEL, kind="number", unit=value.unit, source="", place=place)
        test = e.Comparison("==", value, level, kind="boolean", unit=None, source="", place=place)
        rule = Rule(f"prefer {value.source}", "", None, test, (), place)
        choices, view = compiled.model.choices, compiled.tree.view
        return Plan(rule, compiled.program, choices, lambda scope: bool(view(scope))).built()

    def _pieces(self, node: e.Expr, factor: float) -> Iterator[tuple[View, Array]]:
        self._visits += 1
        view = self._compiled.tree.view(node.choices)
        if view:
            meter, length = self._environment.meter, view.relation.length
            meter.reserve(length * _SORTABLE_BYTES)
            if length > SHORT:
                meter.hold(self._environment, 8 * length)
            yield view, factor * self._values(node, view.relation)
        elif self._visits > _MOST_ADDENDS:
            raise _NotASumError
        else:
            for operand, scale in self._linear(node):
                yield from self._pieces(operand, factor * scale)

    def _linear(self, node: e.Expr) -> list[tuple[e.Expr, float]]:
        """The node as a sum of multiples of its operands."""
        name = "" if isinstance(node, e.Total) else e.operator_of(node)
        operands, context = node.children, Context(self._environment)
        if isinstance(node, e.LetRef) or name in ("+", "neg"):
            return [(operand, -1.0 if name == "neg" else 1.0) for operand in operands]
        if name in ("*", "/") and not operands[1].choices:
            scale = float(self._number(operands[1], context))
            return [(operands[0], scale if name == "*" else float(divide(1.0, scale)))]
        if name in ("*", "if") and not operands[0].choices:
            first = float(self._number(operands[0], context))
            if name == "*" or first != first:
                return [(operands[1] if name == "*" else operands[0], first)]
            return [(operands[1 if first else 2], 1.0)]
        return [(term, 1.0) for term in self._spread(node)]

    def _spread(self, node: e.Expr) -> list[e.Expr]:
        """The node as a sum of terms that each fit a cluster."""
        compiled = self._compiled
        terms = compiled.once((addends, node), partial(addends, node))
        if not all(compiled.tree.view(term.choices) for term in terms):
            raise _NotASumError
        for term in terms:
            compiled.program.visit(term)
        return terms
