"""Group the choices into a tree of small overlapping clusters, by min-fill elimination."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Scope


def cliques(sizes: Sequence[int], scopes: Iterable[Scope], meter: Meter) -> list[Scope]:
    """The largest groups of choices that elimination ties together. Every scope is inside one."""
    neighbours = dict.fromkeys(range(len(sizes)), 0)
    for scope in scopes:
        bits = sum(1 << choice for choice in scope)
        for choice in scope:
            neighbours[choice] |= bits & ~(1 << choice)
    costs = {choice: _cost(choice, neighbours, sizes) for choice in neighbours}
    found: list[int] = []
    while costs:
        meter.tick()
        choice = min(costs, key=costs.__getitem__)
        fill, around = costs.pop(choice)[0], neighbours.pop(choice)
        for other in _members(around):
            neighbours[other] = (neighbours[other] | around) & ~(1 << other | 1 << choice)
        for other, theirs in neighbours.items():
            if around >> other & 1 or (fill and (theirs & around).bit_count() > 1):
                costs[other] = _cost(other, neighbours, sizes)
        clique = around | 1 << choice
        if all(clique & ~earlier for earlier in found):
            found.append(clique)
    return [frozenset(_members(clique)) for clique in found]


def _members(bits: int) -> list[int]:
    members = []
    while bits:
        members.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return members


def _cost(choice: int, neighbours: dict[int, int], sizes: Sequence[int]) -> tuple[int, float]:
    """The new ties that eliminating a choice would make, then the size of its cross product."""
    around = neighbours[choice]
    members = _members(around)
    fill = sum((around & ~neighbours[other]).bit_count() - 1 for other in members)
    return fill, sum(math.log(sizes[other] or 1) for other in (choice, *members))


def span(scopes: Sequence[Scope], weights: Sequence[float], root: int) -> list[tuple[int, int]]:
    """A junction tree as (cluster, parent) pairs, parents first; the root's parent is -1.

    Any spanning tree with the largest overlaps is one. Among equal overlaps a cluster hangs from
    the lightest parent, because a pass over the tree reads the parent's rows once for each child.
    """
    tree = [(root, -1)]
    offers = {
        other: (-1, 0.0, 0.0, root) for other in range(len(scopes)) if other != root
    }  # overlap, the parent's lightness, its own lightness, parent
    while offers:
        newest = tree[-1][0]
        for other, best in offers.items():
            overlap = len(scopes[other] & scopes[newest])
            offers[other] = max(best, (overlap, -weights[newest], -weights[other], newest))
        chosen = max(offers, key=offers.__getitem__)
        tree.append((chosen, offers.pop(chosen)[-1]))
    return tree
