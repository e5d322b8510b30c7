"""Which offers exclude an option, given the picks on the other choices."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from configurator.engine.compiled import Compiled
from configurator.engine.relation import Array, Relation


class Blame:
    """An offer is to blame when none of its rows with the option is still possible."""

    def __init__(
        self, compiled: Compiled, picks: Mapping[int, int], offered: Sequence[Array]
    ) -> None:
        self._compiled, self._picks = compiled, picks
        narrowed = ((c, options) for c, options in enumerate(offered) if c not in picks)
        self._gone = {choice: ~options for choice, options in narrowed if not options.all()}
        self._near: dict[Relation, Relation] = {}

    def offers(self, choice: int, rows: list[int]) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Where no one offer is to blame, those on the choice share it; failing those, all do."""
        clauses = self._compiled.clauses_on[choice]
        supports = [
            (c.offer.name, self._supported(c.relation, choice)) for c in clauses if c.relation
        ]
        shared = tuple(dict.fromkeys(c.offer.name for c in clauses or self._compiled.clauses))
        for row in rows:
            names = [name for name, supported in supports if row not in supported]
            yield row, tuple(dict.fromkeys(names)) or shared

    def _supported(self, relation: Relation, choice: int) -> set[int]:
        if choice in self._picks:
            # What is gone depends on this choice's own pick, so only the other picks count.
            return set(self._with_picks(relation, choice).columns[choice].tolist())
        if relation not in self._near:
            self._near[relation] = self._nearly_possible(self._with_picks(relation, choice))
        return set(self._near[relation].columns[choice].tolist())

    def _with_picks(self, relation: Relation, but: int) -> Relation:
        for choice in self._picks.keys() & relation.columns.keys() - {but}:
            relation = relation.take((relation.columns[choice] == self._picks[choice]).nonzero()[0])
        return relation

    def _nearly_possible(self, relation: Relation) -> Relation:
        """The rows with at most one value that is gone. Such a row supports that value."""
        misses = np.zeros(relation.length, np.int16)
        for choice in self._gone.keys() & relation.columns.keys():
            misses += self._gone[choice].take(relation.columns[choice])
        return relation.take((misses <= 1).nonzero()[0])
