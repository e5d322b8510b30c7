"""A question's offers and rules, and the constraint that each puts on some domains."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import partial
from itertools import compress, product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.verdicts import verdict
from configurator.language.model.statements import Rule
from configurator.solving.compiled import Compiled
from configurator.solving.lookup import RowIndex, row_index
from configurator.solving.problem import Allowed
from configurator.solving.totals.chained import Chained

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion

Domains = Mapping[int, Sequence[int]]


class Tabulated(NamedTuple):
    """An offer or a rule that allows the rows of a relation, or just those that `passes` marks."""

    rule: Rule
    relation: Relation
    rows: RowIndex
    passes: Array | None = None

    def allows(self, combinations: Relation) -> Array:
        """Whether each combination is allowed."""
        return self._allowed(self.rows.locate(combinations))

    def allows_product(self, domains: Domains) -> list[bool]:
        """The same for each combination of the domains, in the order of `itertools.product`."""
        rows = self.rows.locate_product(domains)
        if isinstance(rows, int):
            return [rows >= 0 and (self.passes is None or self.passes[rows])]
        allowed: list[bool] = self._allowed(rows).tolist()
        return allowed

    def _allowed(self, rows: Array) -> Array:
        if self.passes is None or not self.relation.length:
            return rows >= 0
        return self.passes.take(rows) & (rows >= 0)


class Evaluated(NamedTuple):
    """An offer or a rule too wide to tabulate. It allows the combinations that pass it."""

    rule: Rule
    program: Program
    environment: Environment

    def allows(self, combinations: Relation) -> Array:
        """Whether each combination is allowed."""
        context = Context(self.environment, combinations.columns)
        with np.errstate(all="ignore"):
            passes = verdict(self.program, self.rule, context)[0]
        return np.broadcast_to(passes, combinations.length)

    def allows_product(self, domains: Domains) -> list[bool]:
        """The same for each combination of the domains, in the order of `itertools.product`."""
        scope = sorted(self.rule.choices)
        grid = np.array(list(product(*(domains[choice] for choice in scope))))
        allowed: list[bool] = self.allows(as_relation(scope, grid)).tolist()
        return allowed


Restriction = Tabulated | Evaluated


def as_relation(choices: Sequence[int], matrix: Array) -> Relation:
    """The combinations in a matrix that has a column for each choice."""
    return Relation(dict(zip(choices, matrix.T, strict=True)), len(matrix))


def restrictions(question: TreeQuestion) -> list[Restriction]:
    """Every offer, and every rule that is not skipped."""
    compiled = question.compiled
    wide = [
        Evaluated(clause.offer, compiled.program, compiled.blank(question.meter))
        for clause in compiled.clauses
        if clause.relation is None
    ]
    rules: list[Restriction] = [
        Evaluated(t.rule, compiled.program, question.environment)
        if isinstance(t, Chained)
        else Tabulated(t.rule, t.view.relation, row_index(compiled, t.view.relation), t.passes)
        for t in question.tables
    ]
    return [*compiled.once("tabulated offers", partial(_tabulated_offers, compiled)), *wide, *rules]


def _tabulated_offers(compiled: Compiled) -> list[Tabulated]:
    return [
        Tabulated(clause.offer, clause.relation, row_index(compiled, clause.relation))
        for clause in compiled.clauses
        if clause.relation
    ]


def constraint_within(
    restriction: Restriction, domains: Domains, spare: Hashable
) -> Allowed | None:
    """The constraint on the choices that have several values; None if it refuses nothing there.

    One that leaves no such choice, and is broken, refuses every value of the variable `spare`.
    """
    allowed, rule = restriction.allows_product(domains), restriction.rule
    if all(allowed):
        return None
    scope = [choice for choice in sorted(rule.choices) if len(domains[choice]) > 1]
    rows = compress(product(*(domains[choice] for choice in scope)), allowed)
    return Allowed(rule.name, scope or [spare], rows)
