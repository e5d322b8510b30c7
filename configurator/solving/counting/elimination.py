"""Solve the offers once per product: fill each cluster with the combinations that some part has."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import (
    UNIT,
    Array,
    Join,
    Relation,
    Scope,
    agrees,
    domain,
    project,
    stack,
)
from configurator.solving.counting.triangulation import cliques, span
from configurator.support.records import dataclass

_BLOCK = 500_000
_WORKING_BYTES = 56  # for each row, of the keys and indexes that joining and linking need
_JOINS_TRIED = 3


@dataclass(frozen=True)
class Filter:
    """A test of combinations, for an offer whose own table would be too large to write out."""

    scope: Scope
    test: Callable[[Relation], Array]


class Elimination:
    """`sizes` counts each choice's rows; each scope in `tied` must end up inside one cluster."""

    def __init__(
        self,
        sizes: Sequence[int],
        relations: Sequence[Relation],
        filters: Sequence[Filter],
        meter: Meter,
    ) -> None:
        self._sizes, self._filters, self._meter = sizes, filters, meter
        self._relations = [(relation.scope, relation) for relation in relations]
        self._naming: dict[int | None, list[int]] = defaultdict(list)  # None, for no choice at all
        for number, relation in enumerate(relations):
            for choice in relation.columns or [None]:
                self._naming[choice].append(number)
        self._limiting: dict[int, list[int]] = {}
        self._shadows: dict[tuple[int, Scope], Relation | None] = {}

    def solve(
        self, tied: Sequence[Scope], on_cluster: Callable[[Scope, int, int], None]
    ) -> list[Relation]:
        """One table for each cluster, every row of which is in some whole combination."""
        known = [scope for scope, _ in self._relations] + [f.scope for f in self._filters]
        scopes = cliques(self._sizes, [*known, *tied], self._meter)
        weights = [sum(math.log(self._sizes[c] or 1) for c in scope) for scope in scopes]
        tree = span(scopes, weights, len(scopes) - 1)
        tables: dict[int, Relation] = {}
        messages: dict[int, list[Relation]] = {cluster: [] for cluster, _ in tree}
        for done, (cluster, parent) in enumerate(reversed(tree)):
            on_cluster(scopes[cluster], done, len(tree))
            table = tables[cluster] = self._fill(scopes[cluster], messages.pop(cluster))
            self._meter.keep(table.nbytes + 16 * table.length)
            if parent >= 0:
                messages[parent].append(project(table, table.scope & scopes[parent])[0])
        for cluster, parent in tree[1:]:
            self._meter.tick()
            tables[cluster] = tables[cluster].where(agrees(tables[cluster], tables[parent]))
        return [tables[cluster] for cluster, _ in tree]

    def _fill(self, scope: Scope, messages: list[Relation]) -> Relation:
        pieces = messages + self._offer_projections(scope, [message.scope for message in messages])
        filters = [test for test in self._filters if test.scope <= scope]
        bound = [piece.scope for piece in pieces] + [test.scope for test in filters]
        free = math.prod(self._sizes[choice] for choice in scope.difference(*bound))
        self._meter.reserve(min(free, 2**80) * _WORKING_BYTES)
        piece = max(pieces, key=lambda piece: len(piece.columns), default=UNIT)
        blocks: Iterable[Relation] = [piece]
        reach = piece.scope
        while True:
            covered = [other for other in pieces if other.scope <= reach and other is not piece]
            table = self._sift(blocks, covered, [f for f in filters if f.scope <= reach])
            if reach == scope:
                return table
            pieces = [other for other in pieces if not other.scope <= reach]
            filters = [test for test in filters if not test.scope <= reach]
            join, piece = self._next_join(table, pieces, scope - reach)
            blocks, reach = join.blocks(self._block(scope)), reach | piece.scope
            tests = [each.scope for each in pieces if each is not piece] + [
                f.scope for f in filters
            ]
            if not any(own <= reach for own in tests):
                self._meter.reserve(join.length * _row_bytes(reach))  # nothing will thin it out

    def _block(self, scope: Scope) -> int:
        return max(1, int(min(_BLOCK, self._meter.free / 4 / _row_bytes(scope))))

    def _offer_projections(self, scope: Scope, settled: list[Scope]) -> list[Relation]:
        """What each offer says about this cluster's choices, unless a child has applied it.

        Offers that only overlap the cluster matter too: without them its table can hold
        millions of combinations that no part has.
        """
        # A choice may be in thousands of offers, of which few say anything of it alone.
        hub = max(scope, key=lambda choice: len(self._naming[choice]))
        if hub not in self._limiting:
            alone = frozenset([hub])
            self._limiting[hub] = [n for n in self._naming[hub] if self._shadow(n, alone)]
        others = (n for choice in (None, *scope) if choice != hub for n in self._naming[choice])
        shadows = []
        for number in sorted({*self._limiting[hub], *others}):
            shared = self._relations[number][0] & scope
            if not any(shared <= done for done in settled):
                shadows.append(self._shadow(number, shared))
        return [shadow for shadow in shadows if shadow]

    def _shadow(self, number: int, scope: Scope) -> Relation | None:
        """An offer's combinations of some of its choices; None if it allows them all."""
        if (number, scope) not in self._shadows:
            own, relation = self._relations[number]
            shadow = relation if scope == own else project(relation, scope)[0]
            limits = shadow.length < math.prod(self._sizes[choice] for choice in scope)
            self._shadows[number, scope] = shadow if limits else None
        return self._shadows[number, scope]

    def _next_join(
        self, table: Relation, pieces: list[Relation], missing: Scope
    ) -> tuple[Join, Relation]:
        """Of the pieces that overlap the table most, the one that grows it least."""
        have = table.scope
        useful = [piece for piece in pieces if piece.scope & missing]
        useful.sort(key=lambda piece: (-len(piece.scope & have), -len(piece.scope)))
        if not useful:
            choice = min(missing, key=self._sizes.__getitem__)
            useful = [domain(choice, self._sizes[choice])]
        joins = [(Join(table, piece), piece) for piece in useful[:_JOINS_TRIED]]
        return min(joins, key=lambda pair: pair[0].length ** (1 / len(pair[1].scope - have)))

    def _sift(
        self, blocks: Iterable[Relation], covered: list[Relation], filters: list[Filter]
    ) -> Relation:
        kept, length = [], 0
        for block in blocks:
            for piece in covered:
                block = block.where(agrees(block, piece))
            for test in filters:
                block = block.where(test.test(block))
            length += block.length
            self._meter.reserve(length * _row_bytes(block.scope))
            kept.append(block)
        return stack(kept)


def _row_bytes(scope: Scope) -> int:
    return _WORKING_BYTES + 4 * len(scope)
