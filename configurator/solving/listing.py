"""List the valid parts with python-constraint.

The counts say where a page lies in the order, and that narrows the domains. The solver gets those
domains with the offers and rules. Its solutions, sorted and cut at the page's ends, are the page.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import compress
from operator import itemgetter
from typing import TYPE_CHECKING

import numpy as np
from constraint import Problem

from configurator.evaluation.relation import UNIT, Array, Relation
from configurator.solving.compiled import Compiled
from configurator.solving.constraints import (
    Domains,
    Restriction,
    Tabulated,
    as_relation,
    constraint_within,
    restrictions,
)
from configurator.solving.lookup import paths_of
from configurator.solving.narrowing import boxes, rows_between
from configurator.solving.problem import Allowed, Named, Satisfied, build_problem
from configurator.solving.ranking.keys import ascending, sort_keys
from configurator.solving.ranking.ordering import Criterion
from configurator.solving.ranking.pages import CHUNK, Ranking

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion

_FIRST_SLICE = 256  # a stream's first parts come soon; each later slice is longer
_MOST_OFFERED_PER_PART = 4


def list_valid(
    question: TreeQuestion, start: int, stop: int, criteria: Sequence[Criterion]
) -> Iterator[Relation]:
    """The valid parts from `start` up to `stop` in an order, some at a time."""
    listing, one_choice = _Listing(question, criteria), len(question.compiled.model.choices) == 1
    ranking = Ranking([question.valid_space], criteria, question.meter)
    size = _FIRST_SLICE
    after: Array | None = None  # the part before the slice
    for paths in ranking.stretch(max(start - 1, 0), stop):
        if start and after is None:
            after, paths = paths[:1], paths[1:]
        while len(paths):
            length = len(paths) if one_choice else size
            stretch, paths = paths[:length], paths[length:]
            parts, order = listing.between(after, stretch)
            for place in range(0, len(order), CHUNK):
                yield parts.take(order[place : place + CHUNK])
            after, size = stretch[-1:], min(4 * size, CHUNK)


class _Listing:
    """Solves one question, a stretch of one order at a time."""

    def __init__(self, question: TreeQuestion, criteria: Sequence[Criterion]) -> None:
        self._question, self._criteria = question, criteria
        self._tree, self._restrictions = question.compiled.tree, restrictions(question)

    def between(self, after: Array | None, stretch: Array) -> tuple[Relation, Array]:
        """Some solutions, and in order, which of them lie past `after` and within the stretch."""
        parts = self._solve(self._candidates(after, stretch))
        if parts.length == len(stretch) == 1:
            return parts, np.zeros(1, int)
        paths = paths_of(self._question.compiled, parts)
        # The two ends are sorted with the solutions, and the sort keeps each behind its equal.
        paths = np.concatenate([paths, stretch[-1:], *([] if after is None else [after])])
        order = ascending(sort_keys(self._tree, self._criteria, paths, self._question.meter))
        ends = np.flatnonzero(order >= parts.length)
        return parts, order[0 if after is None else ends[0] + 1 : ends[-1]]

    def _candidates(self, after: Array | None, stretch: Array) -> Relation:
        """The parts whose options make up the domains.

        In a range that is one table, these are all that are offered along the stretch, valid or
        not. Where those are too many to search, just the options with a valid part there stay.
        """
        tree = self._tree
        one_choice = len(tree.homes) == 1
        if len(tree.clusters) == 1 and (one_choice or len(stretch) > 1):
            rows = rows_between(
                np.flatnonzero(self._question.considered_space.alive()[0]),
                self._criteria,
                None if after is None else after[0, 0],
                stretch[-1, 0],
            )
            if one_choice or len(rows) <= _MOST_OFFERED_PER_PART * len(stretch):
                stretch = rows[:, None]
        return tree.parts(stretch)

    def _solve(self, candidates: Relation) -> Relation:
        """Every solution within the domains that the candidates span."""
        if len(candidates.columns) == 1:
            return _solutions_of_one_choice(candidates, self._restrictions)
        found = []
        for domains in boxes({c: column.tolist() for c, column in candidates.columns.items()}):
            self._question.meter.tick()
            found.append(_solutions(domains, self._restrictions))
        return as_relation(list(candidates.columns), np.concatenate(found))


def _solutions_of_one_choice(domain: Relation, restrictions: Iterable[Restriction]) -> Relation:
    """The domain can be a million rows long, so each restriction prunes it in bulk."""
    for restriction in restrictions:
        domain = domain.where(restriction.allows(domain))
    values = domain.columns[0].tolist()
    solutions = build_problem([(0, values)], ()).getSolutionIter() if values else ()
    column = np.fromiter(map(itemgetter(0), solutions), np.int64)
    return Relation({0: column}, len(column))


def _solutions(domains: Domains, restrictions: Iterable[Restriction]) -> Array:
    """A row for each solution. A variable that has one value is left out of the search."""
    free = [variable for variable, values in domains.items() if len(values) > 1] or [0]
    constraints = [c for each in restrictions if (c := constraint_within(each, domains, free[0]))]
    problem = build_problem(((variable, domains[variable]) for variable in free), constraints)
    solutions = list(map(itemgetter(*free), problem.getSolutionIter()))
    matrix = np.empty((len(solutions), len(domains)), np.int32)
    matrix[:] = [values[0] for values in domains.values()]
    matrix[:, free] = np.array(solutions, np.int32).reshape(-1, len(free))
    return matrix


def whole_problem(question: TreeQuestion) -> Problem:
    """The problem of every valid part, over the choices' names and keys."""
    choices, tree = question.compiled.model.choices, question.compiled.tree
    alive, kept = question.valid_space.alive(), []
    for number, home in sorted(tree.homes.items()):
        column = tree.clusters[home].table.columns[number].compress(alive[home])
        kept.append(np.bincount(column, minlength=len(choices[number].keys)) > 0)
    constraints = [
        _by_keys(restriction, question.compiled, kept)
        for restriction in restrictions(question)
        if restriction.rule.choices
    ]
    if not kept[0].any():
        # python-constraint refuses an empty domain, so None stands in, and is refused here.
        constraints.insert(0, Allowed(_in_the_way(question), [choices[0].name], ()))
    domains = [
        (choice.name, list(compress(choice.keys, mask.tolist())) or (None,))
        for choice, mask in zip(choices, kept, strict=True)
    ]
    return build_problem(domains, constraints)


def _in_the_way(question: TreeQuestion) -> str:
    """The name of an offer or a rule that reads no choice and refuses every part, or `pick`."""
    general = (each for each in restrictions(question) if not each.rule.choices)
    return next((each.rule.name for each in general if not each.allows(UNIT).all()), "pick")


def _by_keys(restriction: Restriction, compiled: Compiled, kept: Sequence[Array]) -> Named:
    """The restriction over names and keys. `kept` marks the options in each choice's domain."""
    name, scope = restriction.rule.name, sorted(restriction.rule.choices)
    choices, view = compiled.model.choices, compiled.tree.view(restriction.rule.choices)
    names = [choices[number].name for number in scope]
    table = restriction.relation if isinstance(restriction, Tabulated) else view and view.relation
    if table:
        masks = [kept[number].take(table.columns[number]) for number in scope]
        table = table.where(np.logical_and.reduce([restriction.allows(table), *masks]))
        keys = ([choices[c].keys[row] for row in table.columns[c].tolist()] for c in scope)
        return Allowed(name, names, zip(*keys, strict=True))
    rows: list[dict[Hashable, int]] = [
        {key: row for row, key in enumerate(choices[number].keys)} for number in scope
    ]

    def test(keys: list[Hashable]) -> bool:
        part = [[known[key] for known, key in zip(rows, keys, strict=True)]]
        return bool(restriction.allows(as_relation(scope, np.array(part)))[0])

    return Satisfied(name, names, test)
