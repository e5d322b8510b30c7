"""List valid parts with python-constraint, a slice of the ranking at a time."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter
from typing import TYPE_CHECKING

import numpy as np
from constraint import Problem

from configurator.evaluation.relation import Array, Relation
from configurator.solving.problem import Table, build_problem

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion

_SLICE_OF_ONE_CHOICE = 4096
_SLICE = 64  # short, so that few choices vary within it


def solve(question: TreeQuestion, paths: Array) -> Iterator[Relation]:
    """The solutions within a stretch of the ranking, in its order."""
    size = _SLICE_OF_ONE_CHOICE if len(question.compiled.sizes) == 1 else _SLICE
    for start in range(0, len(paths), size):
        yield _solve_slice(question, paths[start : start + size])


def _solve_slice(question: TreeQuestion, paths: Array) -> Relation:
    parts = question.compiled.tree.parts(paths)
    columns = [column.tolist() for column in parts.columns.values()]
    # A choice with one value in the slice needs no variable.
    varying = [c for c, column in enumerate(columns) if column.count(column[0]) < len(column)] or [
        0
    ]
    tables: list[Table] = [(varying, [columns[c] for c in varying])] if len(varying) > 1 else []
    allowed = np.ones(len(paths), bool)
    for table in question.tables:
        passes = table.passes.take(table.view.locate(paths[:, table.view.cluster]))
        scope = [choice for choice in varying if choice in table.rule.choices]
        if len(scope) > 1:
            tables.append((scope, [parts.columns[c].compress(passes).tolist() for c in scope]))
        else:
            allowed &= passes  # a table of one choice prunes the domains
    domains = {c: list(set(parts.columns[c].compress(allowed).tolist())) for c in varying}
    solutions = set(map(itemgetter(*varying), build_problem(domains, tables).getSolutionIter()))
    ranked = (
        zip(*(columns[c] for c in varying), strict=True) if varying[1:] else columns[varying[0]]
    )
    if solutions != set(ranked):
        raise RuntimeError("The solver and the counts disagree on which parts are valid.")
    return parts


def whole_problem(question: TreeQuestion) -> Problem:
    """The problem of every valid part, over the choices' names and keys."""
    choices, tree = question.compiled.model.choices, question.compiled.tree

    def spelt(relation: Relation) -> Table:
        columns = [
            [choices[c].keys[row] for row in rows.tolist()] for c, rows in relation.columns.items()
        ]
        return [choices[c].name for c in relation.columns], columns

    live = [
        c.table.where(mask)
        for c, mask in zip(tree.clusters, question.valid_space.alive(), strict=True)
    ]
    domains = {
        choice.name: [
            choice.keys[row] for row in sorted(set(live[tree.homes[c]].columns[c].tolist()))
        ]
        for c, choice in enumerate(choices)
    }
    return build_problem(domains, map(spelt, live))
