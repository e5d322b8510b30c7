"""The python-constraint problem: choices are variables, and rules and offers are constraints."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from constraint import Constraint, Domain, Problem

# `Domain.hideValue` searches a list, so pruning a long domain costs more than it saves.
_LONGEST_PRUNED = 2_000
_NO_ROWS: frozenset[int] = frozenset()


class Named(Constraint):  # type: ignore[misc]
    """A constraint that carries the name of its rule or offer."""

    def __init__(self, name: str, variables: Sequence[Hashable]) -> None:
        self.name, self.variables = name, list(variables)

    def __repr__(self) -> str:
        return f"<{self.name}: {', '.join(map(str, self.variables))}>"


class Satisfied(Named):
    """A rule or an offer too wide for a table. It is tested once all its variables have values."""

    def __init__(
        self, name: str, variables: Sequence[Hashable], test: Callable[[list[Hashable]], bool]
    ) -> None:
        super().__init__(name, variables)
        self._test = test

    def __call__(
        self,
        variables: Sequence[Hashable],
        domains: Mapping[Hashable, Domain],
        assignments: Mapping[Hashable, Hashable],
        forwardcheck: object = False,
    ) -> bool:
        values = [assignments[variable] for variable in variables if variable in assignments]
        return len(values) < len(variables) or self._test(values)


class Allowed(Named):
    """A rule or an offer as a table constraint: its variables must together be one of the rows.

    It forward-checks (Haralick and Elliott, 1980): once some variables have values, it hides
    from the others each value that no row agreeing with those has.
    """

    def __init__(
        self, name: str, variables: Sequence[Hashable], rows: Iterable[Sequence[Hashable]]
    ) -> None:
        super().__init__(name, variables)
        self.supports: list[dict[Hashable, set[int]]] = [{} for _ in variables]
        for number, row in enumerate(rows):
            for supports, value in zip(self.supports, row, strict=True):
                if value in supports:
                    supports[value].add(number)
                else:
                    supports[value] = {number}

    def __call__(
        self,
        variables: Sequence[Hashable],
        domains: Mapping[Hashable, Domain],
        assignments: Mapping[Hashable, Hashable],
        forwardcheck: object = False,
    ) -> bool:
        live: set[int] | None = None
        unassigned = []
        for variable, supports in zip(variables, self.supports, strict=True):
            if variable not in assignments:
                unassigned.append((domains[variable], supports))
                continue
            rows = supports.get(assignments[variable])
            live = live & rows if live and rows else rows
            if not live:
                return False
        if forwardcheck and live:
            for domain, supports in unassigned:
                if len(domain) <= _LONGEST_PRUNED:
                    for value in [v for v in domain if live.isdisjoint(supports.get(v, _NO_ROWS))]:
                        domain.hideValue(value)
                    if not domain:
                        return False
        return True


def build_problem(
    domains: Iterable[tuple[Hashable, Sequence[Hashable]]], constraints: Sequence[Named]
) -> Problem:
    """A constraint on one variable prunes its domain here: the solver's own way is quadratic."""
    pruned = dict(domains)
    for constraint in constraints:
        if isinstance(constraint, Allowed) and len(constraint.variables) == 1:
            (variable,), (allowed,) = constraint.variables, constraint.supports
            # python-constraint refuses an empty domain, so a value is left for it to refuse.
            kept = [value for value in pruned[variable] if value in allowed]
            pruned[variable] = kept or pruned[variable][:1]
    problem = Problem()
    for variable, values in pruned.items():
        problem.addVariable(variable, values)
    for constraint in constraints:
        problem.addConstraint(constraint, constraint.variables)
    return problem
