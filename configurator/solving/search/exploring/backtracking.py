"""The search itself: python-constraint backtracks, and one constraint looks ahead for it.

Given the choices made so far, the constraint extends them by every option of the next few choices,
as far as a width allows, and drops what its bounds rule out. It fails if nothing is left, and else
hides each option of the next choice that nothing left has. What it has worked out is handed down
the branch, so nothing is extended twice.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Protocol

import numpy as np
from constraint import Domain, OptimizedBacktrackingSolver, Problem

from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array
from configurator.solving.problem import Named
from configurator.solving.search.exploring.walk import Cutoff, Frontier, Walk

NARROWEST, WIDEST = 256, 40_000  # partial parts times options, in one step of looking ahead
_STEPS_PER_CELL = 8  # the look widens as the search goes on, so an easy one stays cheap
_LONGEST_PRUNED = 2_000

_Branches = dict[int, "partial[Frontier] | list[Configuration]"]  # by option, the best first


class Goal(Protocol):
    """What a search is for."""

    @property
    def cutoff(self) -> Cutoff:
        """The cost that a part must come under."""

    def wanted(self, parts: Array) -> Array:
        """Those of some parts, which meet every condition, that are to be solutions."""


class LookAhead(Named):
    """Propagates every rule and offer together. Its variables must get values in their order."""

    def __init__(self, walk: Walk, goal: Goal, in_order: bool) -> None:
        super().__init__("bounds", walk.order)
        self._walk, self._goal, self._in_order = walk, goal, in_order
        self._begun = walk.effort.spent
        held = 4 * walk.row_bytes * (len(walk.order) + 4)
        self._widest = min(WIDEST, walk.effort.meter.budget.megabytes * 2**20 / held)
        self._path = [self._branches(walk.start(goal.cutoff), 0)]

    @property
    def first_options(self) -> list[int]:
        """Those of the first choice that have some hope, the best first."""
        return list(self._path[0])

    def preProcess(self, *problem: object) -> None:
        """The box has narrowed the domains already."""

    def __call__(
        self,
        variables: Sequence[int],
        domains: Mapping[int, Domain],
        assignments: Mapping[int, int],
        forwardcheck: object = False,
    ) -> bool:
        depth = len(assignments)
        self._walk.effort.spend(8 + len(variables) / 8)
        del self._path[depth:]
        below = self._path[-1].get(assignments[variables[depth - 1]])
        if below is None or depth == len(variables):
            return below is not None
        branches = self._branches(below if isinstance(below, list) else below(), depth)
        self._path.append(branches)
        domain = domains[variables[depth]]
        if branches and forwardcheck and len(domain) <= _LONGEST_PRUNED:
            for option in [option for option in domain if option not in branches]:
                domain.hideValue(option)
            domain[:] = reversed(branches)  # the solver takes the last first
        return bool(branches)

    def _branches(self, below: Frontier | list[Configuration], depth: int) -> _Branches:
        """What lies under each option of the next choice."""
        choice = self._walk.order[depth]
        if isinstance(below, Frontier):
            below = self._looked_ahead(below, depth)
        if isinstance(below, list):
            parts: dict[int, list[Configuration]] = {}
            for part in below:
                parts.setdefault(part[choice], []).append(part)
            return dict(parts)
        # The partial parts are in the order of their options, so those of one are adjacent.
        options, starts = np.unique(below.rows[:, choice], return_index=True)
        stops = np.append(starts[1:], len(below.rows))
        order = np.arange(len(options))
        if not self._in_order and len(options) > 1:
            order = np.fmin.reduceat(self._walk.promise(below), starts).argsort(kind="stable")
        return {int(options[n]): partial(below.take, np.arange(starts[n], stops[n])) for n in order}

    def _looked_ahead(self, frontier: Frontier, depth: int) -> Frontier | list[Configuration]:
        walk, cutoff = self._walk, self._goal.cutoff
        width = min(NARROWEST + (walk.effort.spent - self._begun) / _STEPS_PER_CELL, self._widest)
        walk.effort.spend(60 + len(frontier.rows) * walk.row_bytes / 1200)
        frontier = walk.trimmed(frontier, cutoff)
        while len(frontier.rows) and frontier.depth < len(walk.order):
            cells = len(frontier.rows) * len(walk.options[frontier.depth])
            if cells > width and frontier.depth > depth:
                return frontier
            frontier = walk.extended(frontier, cutoff)
        return as_configurations(self._goal.wanted(frontier.rows)) if len(frontier.rows) else []


class _InOrder(OptimizedBacktrackingSolver):  # type: ignore[misc]
    def getSortedVariables(self, domains: Mapping[int, Domain], constraints: object) -> list[int]:
        return list(domains)


def solutions(walk: Walk, goal: Goal, in_order: bool = False) -> Iterator[Configuration]:
    """The parts that the goal wants. `in_order`, each choice's options are tried as listed."""
    start = walk.start(goal.cutoff).rows
    if not walk.order or not len(start):
        yield from as_configurations(goal.wanted(start)) if len(start) else ()
        return
    ahead = LookAhead(walk, goal, in_order)
    if not ahead.first_options:
        return
    problem = Problem(_InOrder())
    domains = [ahead.first_options, *(options.tolist() for options in walk.options[1:])]
    for choice, options in zip(walk.order, domains, strict=True):
        problem.addVariable(choice, options[::-1])
    problem.addConstraint(ahead, ahead.variables)
    settled = list(enumerate(start[0].tolist()))
    for found in problem.getSolutionIter():
        yield Configuration(tuple([found.get(choice, option) for choice, option in settled]))


def as_configurations(parts: Array) -> list[Configuration]:
    """The rows of a matrix that has a column for every choice."""
    return [Configuration(tuple(rows)) for rows in parts.tolist()]
