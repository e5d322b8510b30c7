"""Group the choices into a tree of small overlapping clusters, by min-fill elimination."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Scope

_TIE_BYTES = 150
_LOG_STEPS = 2**30  # whole logarithms add up alike in any order


class _Graph:
    """Which choices are tied, and what eliminating each would cost. Each change updates that."""

    def __init__(self, sizes: Sequence[int], scopes: Iterable[Scope], meter: Meter) -> None:
        self._logs = [round(_LOG_STEPS * math.log(size or 1)) for size in sizes]
        self.neighbours: dict[int, set[int]] = {choice: set() for choice in range(len(sizes))}
        for scope in scopes:
            meter.reserve(len(scope) ** 2 * _TIE_BYTES)
            for choice in scope:
                self.neighbours[choice] |= scope - {choice}
        bits = [sum(1 << other for other in around) for around in self.neighbours.values()]
        self._fills, self._weights = [], []
        for choice, around in self.neighbours.items():
            meter.tick()
            tied = sum((bits[choice] & bits[other]).bit_count() for other in around) // 2
            self._fills.append(math.comb(len(around), 2) - tied)
            self._weights.append(sum(self._logs[other] for other in (choice, *around)))

    def cost(self, choice: int) -> tuple[int, int, int]:
        """The new ties that eliminating a choice would make, then the size of its cross product."""
        return self._fills[choice], self._weights[choice], choice

    def tie(self, scope: Scope) -> set[int]:
        """Tie some choices to each other. Gives those whose cost changes."""
        changed = set(scope)
        for first in scope:
            for second in scope - self.neighbours[first] - {first}:
                common = self.neighbours[first] & self.neighbours[second]
                changed |= common
                for third in common:
                    self._fills[third] -= 1
                for one, other in ((first, second), (second, first)):
                    self._fills[one] += len(self.neighbours[one]) - len(common)
                    self._weights[one] += self._logs[other]
                    self.neighbours[one].add(other)
        return changed

    def remove(self, choice: int) -> None:
        """Take out a choice whose neighbours are all tied to each other."""
        around = self.neighbours.pop(choice)
        for other in around:
            self._fills[other] -= len(self.neighbours[other]) - len(around)
            self._weights[other] -= self._logs[choice]
            self.neighbours[other].remove(choice)


def cliques(sizes: Sequence[int], scopes: Iterable[Scope], meter: Meter) -> list[Scope]:
    """The largest groups of choices that elimination ties together. Every scope is inside one."""
    graph = _Graph(sizes, scopes, meter)
    waiting = sorted(map(graph.cost, graph.neighbours))
    found: list[Scope] = []
    holding: dict[int, list[Scope]] = defaultdict(list)
    while graph.neighbours:
        cost = heapq.heappop(waiting)
        choice = cost[-1]
        if choice not in graph.neighbours or cost != graph.cost(choice):
            continue
        meter.tick()
        around = frozenset(graph.neighbours[choice])
        changed = graph.tie(around) if cost[0] else around
        graph.remove(choice)
        for other in changed - {choice}:
            heapq.heappush(waiting, graph.cost(other))
        if not any(around <= earlier for earlier in holding.pop(choice, ())):
            found.append(around | {choice})
            for other in around:
                holding[other].append(found[-1])
    return found


def span(scopes: Sequence[Scope], weights: Sequence[float], root: int) -> list[tuple[int, int]]:
    """A junction tree as (cluster, parent) pairs, parents first; the root's parent is -1.

    Maximum cardinality search (Tarjan and Yannakakis, 1984): next comes the cluster that shares
    the most with those placed, and one of those holds all that it shares. It hangs from the
    lightest such, because a pass over the tree reads the parent's rows once for each child.
    """
    holding: dict[int, list[int]] = defaultdict(list)
    for number, scope in enumerate(scopes):
        for choice in scope:
            holding[choice].append(number)
    shared = dict.fromkeys(range(len(scopes)), 0)
    waiting = [(0, -math.inf, root), *sorted((0, weights[n], n) for n in shared)]
    placed, tree = _Placed(scopes, weights), []
    while shared:
        number = heapq.heappop(waiting)[-1]
        if shared.pop(number, None) is None:
            continue
        known = placed.known(scopes[number])
        tree.append((number, placed.lightest(known)))
        placed.add(number)
        for choice in scopes[number] - known:
            for other in holding[choice]:
                if other in shared:
                    shared[other] += 1
                    heapq.heappush(waiting, (-shared[other], weights[other], other))
    return tree


class _Placed:
    """The clusters that are in the tree so far."""

    def __init__(self, scopes: Sequence[Scope], weights: Sequence[float]) -> None:
        self._scopes, self._weights = scopes, weights
        self._all: list[int] = []
        self._holding: dict[int, list[int]] = {}
        self._searches: dict[Scope, tuple[list[int], int, int]] = {}  # where, how far, the best

    def add(self, number: int) -> None:
        self._all.append(number)
        for choice in self._scopes[number]:
            self._holding.setdefault(choice, []).append(number)

    def known(self, scope: Scope) -> Scope:
        return frozenset(choice for choice in scope if choice in self._holding)

    def lightest(self, scope: Scope) -> int:
        """Of those that hold some choices; -1 if none does. A search resumes where it left off."""
        fewest = min((self._holding[choice] for choice in scope), key=len, default=self._all)
        among, done, best = self._searches.get(scope, (fewest, 0, -1))
        for number in among[done:]:
            lighter = best < 0 or self._weights[number] < self._weights[best]
            best = number if lighter and scope <= self._scopes[number] else best
        self._searches[scope] = among, len(among), best
        return best
