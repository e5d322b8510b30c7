"""What to follow in a box, and in which order to make the choices."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.search.bounds.sums import Layout, Sum
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.relaxation import weights

_MOST_WEIGHED = 24  # caps
_MOST_VARIED = 8
_MOST_JOINT = 30  # terms; each is followed by itself, in every guide
_LONG = 200  # options; a choice with more is made early, so that they are gone through once
_ROUNDING = 1e-13


class Weighed(NamedTuple):
    """A cap, its best weight, and one to try where that is zero."""

    cap: Sum
    weight: float
    usual: float


class Guides(NamedTuple):
    """Sums that the caps imply. A partial part is the more promising the lower they are."""

    excesses: Sequence[Sum] = ()  # none may pass zero
    costs: Sequence[Sum] = ()  # each is below the cost of every part within the caps
    cost: Sum | None = None
    weighed: Sequence[Weighed] = ()


def guides(box: Box, cost: Sum | None) -> Guides:
    """The best weighted sum, then some with one weight changed, which suit other partial parts."""
    costs, weighed, priced = [cost] if cost else [], *_weighed(box, cost)

    def mixed(shares: Array, start: Sequence[Sum] = ()) -> Sum:
        terms = [each.cap * share for each, share in zip(weighed, shares, strict=True) if share]
        total: Sum = reduce(add, [*start, *terms])
        return total + -_ROUNDING * float(shares @ [each.cap.reach for each in weighed])

    best, usual = np.array([each[1:] for each in weighed]).reshape(-1, 2).T
    varied = [each for each in variations(best, usual) if each.any()]
    if sum(len(each.cap.joint) for each in weighed) + len(cost.joint if cost else ()) > _MOST_JOINT:
        varied = varied[:1]
    if not priced:
        shares = {tuple((each / usual / (each / usual).sum()).round(9)): each for each in varied}
        excesses = [mixed(each / (each / usual).sum()) for each in shares.values()]
        unweighed = [each._replace(weight=0.0) for each in weighed]
        return Guides(excesses, costs, cost, unweighed if cost else weighed)
    excesses = [mixed(best)] if np.count_nonzero(best) > 1 else []
    bounds = [mixed(each, costs) for each in varied]
    return Guides(excesses, [*bounds, *costs] if best.any() else [*costs, *bounds], cost, weighed)


def _weighed(box: Box, cost: Sum | None) -> tuple[list[Weighed], bool]:
    """The caps that may bind, and whether they were weighed against the cost."""
    live, layout = box.live, Layout(box.layout.tally(box.live).tolist())

    def scaled(total: Sum) -> tuple[Sum, Array, float]:
        own = total.separated(live)[live]
        spread = -float((layout.least(own) + layout.least(-own)).sum())
        return total, own / spread, spread

    caps = [c for c in map(scaled, box.caps) if 0 < c[2] < np.inf and layout.least(-c[1]).sum() < 0]
    caps = sorted(caps, key=lambda cap: -layout.least(cap[1]).sum())[:_MOST_WEIGHED]
    if not caps:
        return [], False
    _, own, spread = scaled(cost) if cost else (None, None, 0.0)
    priced = 0 < spread < np.inf
    best = weights(layout, np.array([cap[1] for cap in caps]), own if priced else None, box.effort)
    scale, usual = (spread, 0.5) if priced else (1.0, 0.1)
    pairs = zip(caps, best.tolist(), strict=True)
    return [Weighed(c[0], w * scale / c[2], usual * scale / c[2]) for c, w in pairs], priced


def variations(best: Array, usual: Array) -> list[Array]:
    """Some weights, and then the same with one of them changed, the most telling changes first."""
    caps = np.argsort(-best / usual, kind="stable")[:_MOST_VARIED].tolist()
    changes = [(cap, best[cap] * factor) for factor in (1.6, 0.6, 0) for cap in caps if best[cap]]
    found = [best]
    for cap, weight in [*changes, *((cap, usual[cap]) for cap in caps if not best[cap])]:
        found.append(best.copy())
        found[-1][cap] = weight
    return found


def choice_order(box: Box, guide: Sum | None) -> list[int]:
    """The choices that are still open.

    First come those that are tied most to the ones before. Then come those where any option but
    the best costs most, because few partial parts can afford to differ there.
    """
    layout, counts = box.layout, box.layout.tally(box.live)
    regrets = np.zeros(len(counts))
    if guide:
        own = np.where(box.live, guide.separated(box.live), np.inf)
        extra = np.nan_to_num(own - layout.least(own).repeat(layout.sizes), nan=np.inf)
        ties = layout.tally(extra == 0) > 1
        regrets = np.where(ties, 0.0, layout.least(np.where(extra > 0, extra, np.inf)))
    order = np.lexsort((-regrets, counts <= _LONG)).tolist()
    order = [choice for choice in order if counts[choice] > 1]
    scopes = [*(each.table.axes for each in box.tables), *(tuple(r.columns) for r in box.sparse)]
    return _by_ties(order, scopes, counts) if scopes else order


def _by_ties(order: list[int], scopes: Sequence[tuple[int, ...]], counts: Array) -> list[int]:
    """The maximum cardinality order (Tarjan and Yannakakis, 1984), with short choices favoured."""
    places = {choice: place for place, choice in enumerate(order)}
    on: list[list[list[int]]] = [[] for _ in order]
    ties = np.zeros(len(order))
    for scope in scopes:
        open_ = [places[choice] for choice in scope if choice in places]
        for place in open_:
            on[place].append(open_)
            ties[place] += len(open_) < len(scope)
    sizes, found = np.sqrt(counts.take(order)), []
    for _ in order:
        found.append(place := int((ties / sizes).argmax()))
        ties[place] = -np.inf
        for scope_places in on[place]:
            ties[scope_places] += 1
    return [order[place] for place in found]
