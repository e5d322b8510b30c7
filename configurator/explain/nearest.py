"""The parts that come closest: overall, for each rule, and to one rejected part."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from configurator.evaluation.context import Rows
from configurator.explain.suggestions import departures
from configurator.solving.counting.space import Mask, Space
from configurator.solving.question import Question, Verdicts
from configurator.solving.ranking.ordering import Criterion
from configurator.solving.ranking.pages import first_parts

NEAREST = 5


def nearest_misses(question: Question) -> list[Rows]:
    """The parts that no rule rejects, then the nearest, with no model and no miss shown twice."""
    tree = question.compiled.tree
    # Picks that no part has are a miss too; then the whole range is searched.
    space = question.considered if question.considered.feasible() else Space(tree)
    order = _nearest_first(question)
    if space is not question.considered:
        order = [departures(question, question.picks), *order]
    unrejected = [(cluster, ~mask) for cluster, mask in question.failing]
    model = _main_choice(question)
    found: list[Rows] = []
    for masks in (unrejected, []) if question.doubtful and space is question.considered else ([],):
        while len(found) < NEAREST and (rows := question.best(space.where(masks), order)):
            found.append(rows)
            cluster, same = question.pick_mask(model, rows[model])
            space = space.where([(cluster, ~same), *_other_misses(question, rows)])
    return found


def _nearest_first(question: Question, tables: list[Verdicts] | None = None) -> list[Criterion]:
    """A rule that is unknown stands in the way as one that fails does, and by no known amount."""
    order = question.nearest_first(tables)
    if not question.doubtful:
        return order
    return [
        _how_many([*question.failing, *question.doubtful]),
        _how_many(question.doubtful),
        *order,
    ]


def _how_many(masks: list[Mask]) -> Criterion:
    return Criterion([(cluster, mask.astype(np.int64).take) for cluster, mask in masks])


def _other_misses(question: Question, rows: Rows) -> Iterator[Mask]:
    """Leave out the parts that miss a rule by just as much as this one: they tell nothing new."""
    for table in question.tables:
        columns = table.view.relation.columns
        own = np.logical_and.reduce([column == rows[c] for c, column in columns.items()])
        if columns and table.fails[own].any():
            cluster, shortfall = question.shortfall(table)
            missed = shortfall(np.arange(question.compiled.tree.clusters[cluster].table.length))
            yield (
                cluster,
                ~table.view.widen(table.fails) | (missed != missed[table.view.widen(own)][0]),
            )


def _main_choice(question: Question) -> int:
    """The first choice that is not picked and offers an alternative."""
    sizes = enumerate(question.compiled.sizes)
    return next((c for c, size in sizes if size > 1 and c not in question.picks), 0)


def misses_by_rule(question: Question) -> Iterator[tuple[Verdicts, int, Rows]]:
    """For each rule that rejects some parts: how many, and the one that is nearest to valid."""
    for table, mask in zip(question.tables, question.failing, strict=True):
        space = question.considered.where([mask])
        for rows in first_parts([space], _nearest_first(question, [table]), 1, question.meter):
            yield table, space.count(), rows


def repair(question: Question, rows: Rows) -> Rows | None:
    """The valid part that differs in the fewest choices; of several, the preferred one."""
    order = [departures(question, dict(enumerate(rows))), *question.affordable]
    return question.best(question.valid, order)
