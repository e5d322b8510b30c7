"""Solve tables of combinations that are not, as they stand, a product's offers.

The choices that the tables name are numbered afresh, so that elimination sees no others.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array, Relation, Scope
from configurator.solving.counting.elimination import Elimination, Filter


def join(
    sizes: Sequence[int],
    relations: Sequence[Relation],
    filters: Sequence[Filter],
    tied: Scope,
    meter: Meter,
) -> list[Relation]:
    """The join's clusters, over only the choices that are named. One of them holds `tied`."""
    named = sorted(tied.union(*(r.scope for r in relations), *(f.scope for f in filters)))
    local, back = {choice: n for n, choice in enumerate(named)}, dict(enumerate(named))
    elimination = Elimination(
        [sizes[choice] for choice in named],
        [renamed(relation, local) for relation in relations],
        [Filter(_scope(f.scope, local), partial(_test, f, back)) for f in filters],
        meter,
    )
    tables = elimination.solve([_scope(tied, local)], lambda scope, done, total: None)
    return [renamed(table, back) for table in tables]


def renamed(relation: Relation, names: Mapping[int, int]) -> Relation:
    """The same rows, with each choice under its new number."""
    return Relation({names[c]: rows for c, rows in relation.columns.items()}, relation.length)


def _scope(choices: Iterable[int], names: Mapping[int, int]) -> Scope:
    return frozenset(names[choice] for choice in choices)


def _test(test: Filter, names: Mapping[int, int], block: Relation) -> Array:
    return test.test(renamed(block, names))
