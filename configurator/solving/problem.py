"""The python-constraint problem: choices are variables, and verdict tables are constraints."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from constraint import Constraint, Problem

# `Domain.hideValue` searches a list, so pruning a long domain costs more than it saves.
_LONGEST_PRUNED = 2_000

Table = tuple[Sequence[Hashable], Sequence[Sequence[Hashable]]]  # variables, and a column for each


class Allowed(Constraint):  # type: ignore[misc]
    """The variables must together be a row of a table."""

    def __init__(self, columns: Sequence[Sequence[Hashable]]) -> None:
        self._supports: list[dict[Hashable, set[int]]] = [{} for _ in columns]
        for supports, column in zip(self._supports, columns, strict=True):
            for row, value in enumerate(column):
                supports.setdefault(value, set()).add(row)

    def __call__(
        self,
        variables: Sequence[Hashable],
        domains: Mapping[Hashable, Any],
        assignments: Mapping[Hashable, Hashable],
        forwardcheck: object = False,
    ) -> bool:
        live: set[int] | None = None
        unassigned = []
        for variable, supports in zip(variables, self._supports, strict=True):
            if variable not in assignments:
                unassigned.append((domains[variable], supports))
                continue
            rows = supports.get(assignments[variable], set())
            live = rows if live is None else live & rows
            if not live:
                return False
        if forwardcheck and live:
            return all(_prune(domain, supports, live) for domain, supports in unassigned)
        return True


def _prune(domain: Any, supports: dict[Hashable, set[int]], live: set[int]) -> bool:
    if len(domain) <= _LONGEST_PRUNED:
        for value in [value for value in domain if live.isdisjoint(supports.get(value, ()))]:
            domain.hideValue(value)
    return bool(domain)


def build_problem(domains: Mapping[Any, Sequence[Hashable]], tables: Iterable[Table]) -> Problem:
    """A table of one variable prunes its domain beforehand; a wider one forward-checks."""
    pruned, wide = dict(domains), []
    for variables, columns in tables:
        if len(variables) == 1:
            allowed = set(columns[0])
            pruned[variables[0]] = [value for value in pruned[variables[0]] if value in allowed]
        else:
            wide.append((Allowed(columns), list(variables)))
    problem = Problem()
    for variable, values in pruned.items():
        # python-constraint refuses an empty domain, so a refused value stands in for none.
        problem.addVariable(variable, values or [None])
        if not values:
            problem.addConstraint(Allowed([[]]), [variable])
    for constraint, variables in wide:
        problem.addConstraint(constraint, variables)
    return problem
