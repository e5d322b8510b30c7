"""The parts that two huge products share, counted as the join of both sets of offers.

Choices that spell the same text become one variable, or are tied through a variable for the text.
The join of both products' offers is then a junction tree like any other, and is counted as one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array, Relation, agrees, narrow
from configurator.solving.compiled import Compiled
from configurator.solving.counting.elimination import Filter
from configurator.solving.counting.space import Space
from configurator.solving.counting.tree import Tree
from configurator.solving.joins import join
from configurator.solving.ranking.ordering import catalog_order
from configurator.solving.ranking.pages import first_parts
from configurator.solving.subsets import having


class Spellings(NamedTuple):
    """A text that the old part and the new must spell alike. Equal texts have equal codes."""

    choices: tuple[int | None, int | None]  # that spell it; None where the text is fixed
    codes: tuple[Array, Array]  # for each option, or the one for a fixed text


class _Side:
    """One product, with each choice standing for a variable of the join."""

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self.variables: dict[int, int] = {}
        self.values: dict[int, Array] = {}  # the variable's value for each of the choice's rows

    def translated(self, table: Relation) -> Relation:
        columns = {self.variables[c]: self.values[c].take(r) for c, r in table.columns.items()}
        return Relation(columns, table.length)

    def relations(self) -> Iterator[Relation]:
        for choice, values in self.values.items():
            yield Relation({self.variables[choice]: values}, len(values))
        for clause in self.compiled.clauses:
            yield from map(self.translated, [clause.relation] if clause.relation else clause.links)

    def filters(self, sizes: Sequence[int], meter: Meter) -> Iterator[Filter]:
        for clause in self.compiled.clauses:
            if not clause.relation and not clause.links:
                own = clause.filter(self.compiled.blank(meter))
                rows = {
                    choice: np.zeros(sizes[self.variables[choice]], int) for choice in own.scope
                }
                for choice, inverse in rows.items():
                    inverse[self.values[choice]] = np.arange(self.compiled.sizes[choice])
                scope = frozenset(self.variables[choice] for choice in own.scope)
                yield Filter(scope, partial(self._test, own, rows))

    def _test(self, own: Filter, rows: dict[int, Array], block: Relation) -> Array:
        columns = {c: rows[c].take(block.columns[self.variables[c]]) for c in rows}
        return own.test(Relation(columns, block.length))


class CommonParts:
    """Side 0 is the old product, and side 1 the new."""

    def __init__(
        self, old: Compiled, new: Compiled, alike: Sequence[Spellings], meter: Meter
    ) -> None:
        self._sides = _Side(old), _Side(new)
        self._sizes: list[int] = []
        links = self._link(alike)
        relations = [*links, *(r for side in self._sides for r in side.relations())]
        filters = [test for side in self._sides for test in side.filters(self._sizes, meter)]
        self._tree = Tree(join(self._sizes, _distinct(relations), filters, frozenset(), meter))
        self.total = self._tree.total

    def _variable(self, size: int) -> int:
        self._sizes.append(size)
        return len(self._sizes) - 1

    def _link(self, alike: Sequence[Spellings]) -> list[Relation]:
        """Give each choice its variable, and tie those that must spell the same text."""
        unmerged = [each for each in alike if not self._merge(*each)]
        for side in self._sides:
            for choice, size in enumerate(side.compiled.variables):
                if choice not in side.variables:
                    side.variables[choice], side.values[choice] = (
                        self._variable(size),
                        np.arange(size),
                    )
        return [link for choices, codes in unmerged for link in self._tie(choices, codes)]

    def _merge(self, choices: Sequence[int | None], codes: Sequence[Array]) -> bool:
        """Two choices are one variable when the text tells each one's rows apart."""
        sides = list(zip(self._sides, choices, codes, strict=True))
        free = [
            (side, c, own) for side, c, own in sides if c is not None and c not in side.variables
        ]
        if len(free) < 2 or any(np.bincount(own).max() > 1 for own in codes):
            return False
        variable = self._variable(max(int(own.max()) for own in codes) + 1)
        for side, choice, own in free:
            side.variables[choice], side.values[choice] = (
                variable,
                narrow(own, self._sizes[variable]),
            )
        return True

    def _tie(self, choices: Sequence[int | None], codes: Sequence[Array]) -> Iterator[Relation]:
        """The text is a variable too, which each side's row decides."""
        text = self._variable(max(int(own.max()) for own in codes) + 1)
        for side, choice, own in zip(self._sides, choices, codes, strict=True):
            row = {} if choice is None else {side.variables[choice]: side.values[choice]}
            yield Relation({**row, text: own}, len(own))

    def others(self, number: int, count: int, meter: Meter) -> Iterator[Configuration]:
        """So many of one side's parts that the other side lacks."""
        side, seen = self._sides[number], set[Configuration]()
        spaces = self._spaces(side, meter)
        while len(seen) < count and (space := next(spaces, None)):
            for rows in first_parts([space], catalog_order(side.compiled), count, meter):
                if rows not in seen and len(seen) < count:
                    seen.add(rows)
                    yield rows

    def _spaces(self, side: _Side, meter: Meter) -> Iterator[Space]:
        """Sets of parts with no common one. The quick ones come first; the last cover them all."""
        tree = side.compiled.tree
        for number, cluster in enumerate(tree.clusters if self.total else ()):
            meter.tick()
            table = side.translated(cluster.table)
            nearest = max(self._tree.clusters, key=lambda c: len(c.table.scope & table.scope))
            if (lacking := ~agrees(table, nearest.table)).any():
                yield Space(tree).where([(number, lacking)])
        yield from self._halves(side, meter)

    def _halves(self, side: _Side, meter: Meter) -> Iterator[Space]:
        """Halve the options of one choice after another, going where the two counts differ."""
        tree = side.compiled.tree
        everything = {choice: range(size) for choice, size in enumerate(side.compiled.sizes)}
        waiting: list[dict[int, Sequence[int]]] = [{}]
        while waiting:
            meter.tick()
            picks = waiting.pop()
            own = Space(tree).where(having(tree, *pick) for pick in picks.items())
            common = self._count(side, picks)
            if not common:
                yield own
            elif common < own.count():
                choice, rows = next((c, r) for c, r in (everything | picks).items() if len(r) > 1)
                middle = len(rows) // 2
                waiting += [picks | {choice: half} for half in (rows[middle:], rows[:middle])]

    def _count(self, side: _Side, picks: dict[int, Sequence[int]]) -> int:
        masks = [
            having(self._tree, side.variables[choice], side.values[choice][list(rows)])
            for choice, rows in picks.items()
        ]
        return Space(self._tree).where(masks).count() if self.total else 0


def _distinct(relations: Sequence[Relation]) -> list[Relation]:
    """Most offers are the same in both versions, and need be joined only once."""
    found = {}
    for relation in relations:
        columns = [(c, rows.tobytes()) for c, rows in sorted(relation.columns.items())]
        found[relation.length, *columns] = relation
    return list(found.values())
