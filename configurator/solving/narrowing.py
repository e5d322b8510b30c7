"""Narrow the domains to a stretch of an order, so that the solver lists little else."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.ranking.ordering import Criterion

# Domains may multiply out to this many combinations for each part in them, and this many more.
_SLACK_PER_PART = 8
_SLACK = 64


def rows_between(rows: Array, criteria: Sequence[Criterion], after: int | None, last: int) -> Array:
    """Of some rows of a range that is one table, those past row `after` and up to row `last`."""
    inside = ~_later(rows, criteria, last)
    if after is not None:
        inside &= _later(rows, criteria, after)
    return rows if inside.all() else rows.compress(inside)


def _later(rows: Array, criteria: Sequence[Criterion], bound: int) -> Array:
    """Which rows come after row `bound`. Each criterion is worked out only for the ties so far."""
    values, edge = criteria[0].at(0, rows), criteria[0].at(0, np.array([bound]))
    later: Array = values > edge
    if criteria[1:] and len(tied := np.flatnonzero(values == edge)):
        later[tied] = _later(rows.take(tied), criteria[1:], bound)
    return later


def boxes(columns: Mapping[int, Sequence[int]]) -> Iterator[dict[int, tuple[int, ...]]]:
    """Sets of domains that share no combination, and between them hold all the given ones.

    A few parts that differ in many choices have domains with a vast cross product. So one domain
    is halved and the others shrink to what each half uses, as in a k-d tree (Bentley, 1975).
    """
    pending: list[tuple[dict[int, tuple[int, ...]], Mapping[int, Sequence[int]]]] = [({}, columns)]
    while pending:
        outer, columns = pending.pop()
        domains = {variable: tuple(sorted(set(column))) for variable, column in columns.items()}
        free = [variable for variable, values in domains.items() if len(values) > 1]
        combinations = math.prod(len(domains[variable]) for variable in free)
        if not free or combinations <= _SLACK_PER_PART * len(columns[free[0]]) + _SLACK:
            yield outer | domains
            continue
        values = domains[free[0]]
        middle = values[len(values) // 2]
        low = [value < middle for value in columns[free[0]]]
        for half in (low, [not chosen for chosen in low]):
            pending.append((outer | domains, {v: list(compress(columns[v], half)) for v in free}))
