"""Subsets on the junction tree: a condition is a mask over one cluster, a measure a sum of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, assert_never

import numpy as np

from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array, Relation, Scope, agrees
from configurator.language.model.statements import Rule
from configurator.solving import conditions as c
from configurator.solving.counting.space import Mask, Space
from configurator.solving.counting.tree import Tree
from configurator.solving.interface import Subset, Trial
from configurator.solving.ranking.ordering import (
    Addend,
    ByOutcome,
    Criterion,
    by_view,
    catalog_order,
)
from configurator.solving.ranking.outcomes import shortfall
from configurator.solving.ranking.pages import Ranking, as_rows, first_parts, in_chunks
from configurator.solving.ranking.rounded import first_paths
from configurator.solving.totals.chained import Chained
from configurator.solving.trials import TreeTrial
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion, Verdicts

_HOPEFULS = 100


class TreeSubset(Subset):
    """A `Space`, and the question that says what each rule makes of its parts."""

    def __init__(self, question: TreeQuestion, space: Space) -> None:
        self._question, self._space = question, space

    def where(self, *conditions: c.Condition) -> TreeSubset:
        return TreeSubset(self._question, self._space.where(map(self._question.mask, conditions)))

    def feasible(self) -> bool:
        return self._space.feasible()

    def count(self) -> int:
        return self._space.count()

    @cached_property
    def _alive(self) -> list[Array]:
        return self._space.alive()

    def combinations(self, choices: Scope) -> Relation:
        view = self._question.compiled.combinations(choices)
        present = np.zeros(view.relation.length, bool)
        present[view.locate(np.flatnonzero(self._alive[view.cluster]))] = True
        return view.relation.where(present)

    def page(self, start: int, stop: int, order: Sequence[c.Measure] = ()) -> Iterator[Relation]:
        question, space = self._question, self._space
        criteria = [*map(question.criterion, order), *catalog_order(question.compiled)]
        ranking = Ranking([space] if space.feasible() else [], criteria, question.meter)
        for paths in ranking.stretch(start, min(stop, space.tree.total)):
            yield from in_chunks(space.tree, paths)

    def unordered(self, bytes_each: int) -> Iterator[Configuration]:
        return as_rows(self._space.tree, self._space.paths(self._question.meter, bytes_each))

    def best(self, order: Sequence[c.Measure] = ()) -> Configuration | None:
        criteria = self._question.best_first(self._space, order)
        return next(first_parts([self._space], criteria, 1, self._question.meter), None)

    def trial(self, rules: Sequence[Rule]) -> Trial:
        question, space = self._question, self._space
        if any(isinstance(question.table(rule), Chained) for rule in rules):
            space = Space(Tree([self._hopefuls(tuple(rules))]))
        return TreeTrial(space, rules, question.program, question.meter)

    def _hopefuls(self, rules: tuple[Rule, ...]) -> Relation:
        """The parts nearest to passing all the rules, or one. They stand in for the rest."""
        question, found = self._question, []
        for some in dict.fromkeys([rules, *((rule,) for rule in rules)]):
            failures, missed = c.HowMany(tuple(map(c.Fails, some))), c.Shortfall(some)
            known = self._space.where(question.mask(c.Not(c.Unknown(rule))) for rule in some)
            order = [question.criterion(failures), question.criterion(missed), *question.affordable]
            found.append(first_paths([known], order, _HOPEFULS, question.meter))
        found.append(first_paths([self._space], question.affordable, _HOPEFULS, question.meter))
        return self._space.tree.parts(np.unique(np.concatenate(found), axis=0))


def as_mask(question: TreeQuestion, condition: c.Condition) -> Mask:
    """The rows of one cluster whose parts meet the condition."""
    tree = question.compiled.tree
    match condition:
        case c.Has(choice, options):
            return having(tree, choice, options)
        case c.Within(combinations):
            view = question.compiled.combinations(combinations.scope)
            return view.cluster, view.widen(agrees(view.relation, combinations))
        case c.Passes(rule):
            table = _table(question, rule)
            return table.mask(table.passes)
        case c.Fails(rule):
            table = _table(question, rule)
            return table.mask(table.fails)
        case c.Unknown(rule):
            table = _table(question, rule)
            return table.mask(~(table.passes | table.fails))
        case c.MissesAlike(rule, other):
            return _missing_alike(question, _table(question, rule), other)
        case c.Not(opposite):
            cluster, mask = question.mask(opposite)
            return cluster, ~mask
        case _:
            assert_never(condition)


def as_criterion(question: TreeQuestion, measure: c.Measure) -> Criterion:
    """The measure as a sum over the clusters."""
    match measure:
        case c.HowMany(conditions):
            return _how_many([question.mask(condition) for condition in conditions])
        case c.Shortfall(rules):
            tables = [_table(question, rule) for rule in rules]
            return Criterion(
                [question.shortfall(t) for t in tables if not isinstance(t, Chained)],
                by_outcome=[shortfall(t) for t in tables if isinstance(t, Chained)],
            )
        case c.Cost(costs):
            held = question.compiled.tree.held
            views = [(held(frozenset([choice])), choice, own) for choice, own in costs]
            return Criterion([by_view(v, own.take(v.relation.columns[n])) for v, n, own in views])
        case _:
            assert_never(measure)


def having(tree: Tree, choice: int, options: Sequence[int] | Array) -> tuple[int, Array]:
    """The rows that have one of these options for the choice."""
    home = tree.homes[choice]
    column = tree.clusters[home].table.columns[choice]
    return home, column == options[0] if len(options) == 1 else np.isin(column, options)


def _table(question: TreeQuestion, rule: Rule) -> Verdicts | Chained:
    table = question.table(rule)
    if table is None:
        raise ValueError(f"Rule `{rule.name}` is skipped, so no part passes or fails it.")
    return table


def _missing_alike(question: TreeQuestion, table: Verdicts | Chained, other: Configuration) -> Mask:
    if isinstance(table, Chained):
        return table.mask(np.zeros_like(table.fails))  # its outcomes do not say by how much
    cluster, fails = table.mask(table.fails)
    own = fails.copy()
    for choice, column in table.view.relation.columns.items():
        own &= table.view.widen(column == other[choice])
    if not own.any():
        return cluster, own
    missed = question.shortfall(table)[1](np.arange(len(fails)))
    return cluster, fails & (missed == missed[own][0])


def _how_many(masks: Sequence[Mask]) -> Criterion:
    totals: dict[int, Array] = {}
    kind = np.min_scalar_type(len(masks))
    wide = []
    for cluster, mask in masks:
        if isinstance(cluster, Chained):
            wide.append(ByOutcome(cluster, mask.astype(np.int64), {}))
            continue
        if cluster not in totals:
            totals[cluster] = np.zeros(len(mask), kind)
        totals[cluster] += mask.view(np.uint8)
    addends: list[Addend] = [(cluster, total.take) for cluster, total in totals.items()]
    return Criterion(addends, by_outcome=wide, counts=True)
