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
from configurator.solving.ranking.ordering import Criterion, by_view, catalog_order
from configurator.solving.ranking.pages import Ranking, as_rows, first_parts, in_chunks
from configurator.solving.trials import TreeTrial
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion, Verdicts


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
        view = self._space.tree.held(choices)
        present = np.zeros(view.relation.length, bool)
        present[view.locate(np.flatnonzero(self._alive[view.cluster]))] = True
        return view.relation.where(present)

    def page(self, start: int, stop: int, order: Sequence[c.Measure] = ()) -> Iterator[Relation]:
        question, space = self._question, self._space
        criteria = [*map(question.criterion, order), *catalog_order(question.compiled)]
        ranking = Ranking([space] if space.feasible() else [], criteria, question.meter)
        for paths in ranking.stretch(start, stop):
            yield from in_chunks(space.tree, paths)

    def unordered(self, bytes_each: int) -> Iterator[Configuration]:
        return as_rows(self._space.tree, self._space.paths(self._question.meter, bytes_each))

    def best(self, order: Sequence[c.Measure] = ()) -> Configuration | None:
        criteria = self._question.best_first(self._space, order)
        return next(first_parts([self._space], criteria, 1, self._question.meter), None)

    def trial(self, rules: Sequence[Rule]) -> Trial:
        return TreeTrial(self._space, rules, self._question.program, self._question.meter)


def as_mask(question: TreeQuestion, condition: c.Condition) -> Mask:
    """The rows of one cluster whose parts meet the condition."""
    tree = question.compiled.tree
    match condition:
        case c.Has(choice, options):
            return having(tree, choice, options)
        case c.Within(combinations):
            view = tree.held(combinations.scope)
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
            return Criterion([question.shortfall(_table(question, rule)) for rule in rules])
        case c.Cost(costs):
            held = question.compiled.tree.held
            views = [(held(frozenset([choice])), choice, own) for choice, own in costs]
            return Criterion([by_view(v, own.take(v.relation.columns[n])) for v, n, own in views])
        case _:
            assert_never(measure)


def having(tree: Tree, choice: int, options: Sequence[int] | Array) -> Mask:
    """The rows that have one of these options for the choice."""
    home = tree.homes[choice]
    column = tree.clusters[home].table.columns[choice]
    return home, column == options[0] if len(options) == 1 else np.isin(column, options)


def _table(question: TreeQuestion, rule: Rule) -> Verdicts:
    table = question.table(rule)
    if table is None:
        raise ValueError(f"Rule `{rule.name}` is skipped, so no part passes or fails it.")
    return table


def _missing_alike(question: TreeQuestion, table: Verdicts, other: Configuration) -> Mask:
    cluster, fails = question.mask(c.Fails(table.rule))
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
    for cluster, mask in masks:
        if cluster not in totals:
            totals[cluster] = np.zeros(len(mask), kind)
        totals[cluster] += mask.view(np.uint8)
    return Criterion([(cluster, total.take) for cluster, total in totals.items()])
