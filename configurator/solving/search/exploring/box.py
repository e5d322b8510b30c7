"""The domains of one search, narrowed by every constraint until none narrows them further.

Tables are made arc consistent (Mackworth, 1977), and sums consistent in their bounds. Where a
condition has alternatives, each becomes a search of its own, in which it prunes as firmly.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from configurator.evaluation.relation import Array, Relation
from configurator.solving.search.bounds.formula import (
    Among,
    AnyOf,
    AtMostZero,
    Formula,
    Marked,
    Whole,
    all_of,
    conjuncts,
)
from configurator.solving.search.bounds.sums import Layout, Sum
from configurator.solving.search.effort import Effort
from configurator.solving.search.exploring.pairs import Pairs

_MOST_CASES = 48
_FEWEST_SPOKES = 4  # terms that all read one choice, which is then made first


class Box:
    """The options that are `live`, and what is left to check, by kind. It may be `empty`."""

    def __init__(self, layout: Layout, live: Array, formula: Formula, effort: Effort) -> None:
        self.layout, self.live, self.effort = layout, live.copy(), effort
        self.caps: list[Sum] = []  # none may pass zero
        self.tables: list[Marked] = []
        self.sparse: list[Relation] = []
        self.others: list[Formula] = []
        self.pairs: Pairs | None = None
        self.dense: list[Sum] = []  # the tables that are not among the pairs, as one sum
        self._add(formula)
        self.empty = not self._narrow()

    def _add(self, formula: Formula) -> None:
        known = len(self.tables)
        for each in conjuncts(formula):
            if isinstance(each, Marked) and len(each.table.axes) == 1:
                self.live[self.layout.spans[each.table.axes[0]]] &= each.marks
            elif isinstance(each, Marked):
                self.tables.append(each)
            elif isinstance(each, AtMostZero):
                self.caps.append(each.total)
            elif isinstance(each, Among):
                self.sparse.append(each.relation)
            else:
                self.others.append(each)
        if len(self.tables) > known:
            self.effort.spend(10 * len(self.tables))
            paired = dict.fromkeys(Pairs.suited(self.tables))
            self.pairs = Pairs(self.layout, list(paired)) if paired else None
            rest = [each.table for each in self.tables if each not in paired]
            self.dense = [Sum.of(self.layout, rest)] if rest else []

    def _narrow(self) -> bool:
        layout, live, before = self.layout, self.live, -1
        while before != (before := int(np.count_nonzero(live))):
            for total in (*self.caps, *self.dense):
                self.effort.spend(40 * (1 + len(total.joint)) + layout.length / 30)
                live &= total.least_with_each(live) <= 0
            if self.pairs:
                self.effort.spend(30 + self.pairs.supports.size / 300)
                self.pairs.narrow(live)
            self.sparse = [self._supporting(relation) for relation in self.sparse]
            if not layout.tally(live).all() or not all(each.length for each in self.sparse):
                return False
            others, self.others = self.others, []
            bounds = Whole(live.copy())
            for each in others:
                self.effort.spend(200)
                ways = each.members if isinstance(each, AnyOf) else (each,)
                ways = tuple(way for way in ways if bounds.once(way.possible))
                if not ways:
                    return False
                if len(ways) == 1 and isinstance(each, AnyOf):
                    self._add(ways[0])
                    before = -1
                else:
                    self.others.append(AnyOf(ways) if len(ways) > 1 else each)
        return True

    def _supporting(self, relation: Relation) -> Relation:
        """The rows that are live. An option that is in none is struck out."""
        spans, kept = self.layout.spans, np.ones(relation.length, bool)
        self.effort.spend(len(relation.columns) * (15 + relation.length / 100))
        for choice, column in relation.columns.items():
            kept &= self.live[spans[choice]].take(column)
        relation = relation.where(kept)
        for choice, column in relation.columns.items():
            self.live[spans[choice]] &= np.bincount(column, minlength=self.layout.sizes[choice]) > 0
        return relation

    def within(self, live: Array, *more: Formula, without: Formula | None = None) -> Box:
        """The same constraints and some more, on other options."""
        kept = [*map(AtMostZero, self.caps), *self.tables, *map(Among, self.sparse)]
        others = (each for each in self.others if each is not without)
        return Box(self.layout, live, all_of([*kept, *others, *more]), self.effort)

    def options(self, choice: int) -> Array:
        """The live options of a choice."""
        return np.flatnonzero(self.live[self.layout.spans[choice]])

    def cases(self, costs: Sequence[Sum] = (), room: int = _MOST_CASES) -> Iterator[Box]:
        """Boxes that between them hold the same parts, and may overlap."""
        if self.empty:
            return
        branching = (each for each in self.others if isinstance(each, AnyOf))
        if fork := next((each for each in branching if len(each.members) <= room), None):
            for way in fork.members:
                case = self.within(self.live, way, without=fork)
                yield from case.cases(costs, room // len(fork.members))
            return
        counts = self.layout.tally(self.live)
        ties = (axes for total in (*self.caps, *costs) for axes in total.joint)
        spokes = Counter(choice for axes in ties for choice in axes if 1 < counts[choice] <= room)
        hub, most = next(iter(spokes.most_common(1)), (0, 0))
        if most < _FEWEST_SPOKES:
            yield self
            return
        for option in self.options(hub).tolist():
            case = self.within(self.layout.only(self.live, hub, option))
            yield from case.cases(costs, room // int(counts[hub]))
