"""The first parts in an order, by branch and bound (Land and Doig, 1960).

The last of the best parts so far is the cutoff, and beam searches bring it down before the search
proper. That goes by one criterion. Where too many parts tie at the cutoff, it passes over them,
and they are searched again by the next criterion, and in the end in catalog order.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array, Relation
from configurator.solving.ranking.keys import ascending
from configurator.solving.search.bounds.formula import NEVER, AtMostZero, all_of
from configurator.solving.search.effort import Attempt
from configurator.solving.search.exploring.backtracking import as_configurations, solutions
from configurator.solving.search.exploring.beams import beam
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.finding import any_parts, first_parts
from configurator.solving.search.exploring.strategy import Guides, choice_order, guides
from configurator.solving.search.exploring.walk import NO_CUTOFF, Check, Cutoff, Walk, as_parts
from configurator.solving.search.ordering.costs import Cost
from configurator.solving.search.ordering.criteria import Criterion, Piece
from configurator.solving.search.regions import Region, Regions

FEW_PARTS = 10_000  # are quicker to go through than to bound
MOST_TIES = 3_000
BEAM = 300
PLAIN = 100_000  # steps of search, before tighter bounds are worth their cost


class _Leaders:
    """The best parts seen. A row of `keys` is a part's value by each criterion, then the part."""

    cutoff = NO_CUTOFF

    def __init__(self, regions: Regions, criteria: Sequence[Criterion], count: int) -> None:
        self._criteria, self._count, self._effort = criteria, count, regions.effort
        self.keys = np.zeros((0, len(criteria) + len(regions.compiled.sizes)))

    @property
    def parts(self) -> list[Configuration]:
        return as_configurations(self.keys[:, len(self._criteria) :].astype(int))

    def last(self, levels: tuple[float, ...]) -> float:
        """The greatest next value with which a part that has these first ones can still lead."""
        if len(self.keys) < self._count:
            return math.inf
        *first, value = self.keys[-1, : len(levels) + 1].tolist()
        return value if tuple(first) == levels else math.inf if levels < tuple(first) else -math.inf

    def wanted(self, parts: Array) -> Array:
        return parts.take(self.offer(parts)[1], axis=0)

    def offer(self, parts: Array) -> tuple[Array, Array]:
        """The parts' keys, and which of the parts are now among the leaders."""
        work = parts.shape[1] * (1 + len(self._criteria))
        self._effort.meter.reserve((len(parts) + len(self.keys)) * self.keys.shape[1] * 40)
        relation = as_parts(parts)
        own = np.column_stack([*(each.values(relation) for each in self._criteria), parts])
        keys = np.concatenate([own, self.keys])
        places = np.arange(len(keys))
        if self._criteria and len(keys) > 2 * self._count:
            # A part is there twice at most.
            bar = np.partition(keys[:, 0], 2 * self._count - 1)[2 * self._count - 1]
            places = places[keys[:, 0] <= bar]
        places = places.take(ascending(keys.take(places, axis=0)))
        fresh = np.append(True, np.diff(keys.take(places, axis=0), axis=0).any(axis=1))
        places = places[fresh][: self._count]
        self.keys = keys.take(places, axis=0)
        self._effort.spend(work * (10 + len(parts) / 50))
        return own, places[places < len(parts)]


class _Stage:
    """The goal of one criterion, among the parts that have given values by those before it."""

    def __init__(self, leaders: _Leaders, levels: tuple[float, ...]) -> None:
        self._leaders, self._levels = leaders, levels
        self._ties: dict[float, int] = {}

    @property
    def value(self) -> float:
        return self._leaders.last(self._levels)

    @property
    def crowded(self) -> bool:
        return self._ties.get(self.value, 0) > MOST_TIES

    def wanted(self, parts: Array) -> Array:
        keys, leading = self._leaders.offer(parts)
        value = self.value
        tied = int(np.count_nonzero(keys[:, len(self._levels)] == value))
        self._ties[value] = self._ties.get(value, 0) + tied
        return parts.take(leading, axis=0)


class _Case:
    """One box of one piece, as the goal of a search."""

    def __init__(self, stage: _Stage, cost: Cost, box: Box, checks: Sequence[Check]) -> None:
        self._stage, self._cost, self._box, self._checks = stage, cost, box, checks
        self._guides, self.wanted = guides(box, cost.total), stage.wanted
        self.steered_by_cutoff = cost.total is None
        self.least = max((each.least(box.live) for each in self._guides.costs[:1]), default=0.0)

    @property
    def cutoff(self) -> Cutoff:
        return self._cost.cutoff(self._stage.value, self._stage.crowded)

    def walk(self) -> Walk | None:
        """Over the options that the cutoff leaves, if any."""
        box, guiding, limit = self._box, self._guides, self.cutoff.of_sums
        if limit == -math.inf:
            return None
        if limit < math.inf and not guiding.costs:
            # Held under a figure, a cost that is no sum may be a cap like any other.
            if (box := box.within(box.live, self._cost.up_to(self._stage.value))).empty:
                return None
            guiding = guides(box, None)
        elif limit < math.inf:
            fixing = Box(box.layout, box.live, AtMostZero(guiding.costs[0] + -limit), box.effort)
            if fixing.empty or (box := box.within(fixing.live)).empty:
                return None
        order = choice_order(box, next(iter(guiding.costs or guiding.excesses), None))
        return Walk(box, order, guiding, self._checks, self._cost.floor)


class Ranking:
    """Finds the first `count` parts of a region."""

    def __init__(self, regions: Regions, criteria: Sequence[Criterion], count: int) -> None:
        self._regions, self._criteria, self._count = regions, criteria, count
        self._leaders = _Leaders(regions, criteria, count)
        self._solutions: list[Configuration] = []

    def first(self, region: Region, attempt: Attempt) -> tuple[list[Configuration], bool]:
        """The parts, and whether they were proved the first within an attempt.

        Either way, there are fewer than `count` only if the region has no more.
        """
        regions, leaders = self._regions, self._leaders
        if proved := attempt(partial(self._rank, region, ())):
            leaders, found = _Leaders(regions, self._criteria, self._count), self._solutions
        elif len(leaders.keys) < self._count:
            found = any_parts(regions.box(region), region.checks, self._count)
            proved = len(found) < self._count
        else:
            found = []
        if found:
            leaders.offer(np.array(list(dict.fromkeys(found))))
        return leaders.parts, proved

    def _rank(self, region: Region, levels: tuple[float, ...]) -> None:
        regions = self._regions
        if (box := regions.box(region)).empty:
            return
        if len(levels) == len(self._criteria):
            if found := first_parts(box, region.checks, self._count):
                self._solutions += found
                self._leaders.offer(np.array(found))
        elif math.prod(box.layout.tally(box.live).tolist()) <= FEW_PARTS:
            walk = Walk(box, choice_order(box, None), Guides(), region.checks)
            self._solutions += solutions(walk, self._leaders)
        else:
            self._rank_by_criterion(region, levels)

    def _rank_by_criterion(self, region: Region, levels: tuple[float, ...]) -> None:
        regions = self._regions
        criterion, stage = self._criteria[len(levels)], _Stage(self._leaders, levels)
        searched: list[tuple[Piece, Cost]] = []
        waiting: list[_Case] = []
        floor = -math.inf
        for piece in criterion.pieces(region):
            if piece.floor > floor:
                self._search(waiting)
                floor, waiting = piece.floor, []
            if floor > stage.value:
                break
            regions.effort.spend(50)
            if piece.region.formula is NEVER:
                continue
            cost = Cost(piece, criterion.noise, regions.translator.layout)
            box = regions.box(Region(all_of([piece.region.formula, cost.is_known])))
            if box.empty:
                continue
            if (level := cost.level(box.live)) is not None:
                self._rank_level(piece.region, criterion, levels, criterion.rounded(level))
                continue
            searched.append((piece, cost))
            cases = box.cases([cost.total] if cost.total else [])
            waiting += [_Case(stage, cost, case, piece.region.checks) for case in cases]
        self._search(waiting)
        if stage.crowded:
            value = stage.value
            for piece, cost in searched:
                self._rank_level(piece.region & Region(cost.up_to(value)), criterion, levels, value)

    def _search(self, cases: list[_Case]) -> None:
        cases.sort(key=lambda case: case.least)
        promising = [self._scout(case, case.walk()) for case in cases]
        for case in (each for each in cases if each.steered_by_cutoff):
            cutoff = None
            while cutoff != (cutoff := case.cutoff):  # the iteration of Dinkelbach (1967)
                self._scout(case, case.walk())
        for case, hopeful in zip(cases, promising, strict=True):
            steps = (PLAIN + 1_000 * self._count) * hopeful
            if not self._regions.effort.finishes(partial(self._solve, case, case.walk()), steps):
                if (walk := case.walk()) and walk.sharpen():
                    self._scout(case, walk)
                self._solve(case, walk)

    def _scout(self, case: _Case, walk: Walk | None) -> bool:
        """Bring the cutoff down by a beam. False if there may be parts, and yet it found none."""
        if walk is None:
            return True
        parts, whole = beam(walk, BEAM + 2 * self._count, case.cutoff)
        if len(parts):
            case.wanted(parts)
        return whole or case.cutoff.of_floor < math.inf

    def _solve(self, case: _Case, walk: Walk | None) -> None:
        self._solutions += solutions(walk, case) if walk else ()

    def _rank_level(
        self, region: Region, criterion: Criterion, levels: tuple[float, ...], value: float
    ) -> None:
        """Rank the parts that have one value, by the criteria that follow."""

        def has_value(parts: Relation) -> Array:
            level: Array = np.abs(criterion.values(parts) - value) <= 4 * criterion.noise
            return level

        if value <= self._leaders.last(levels):
            everything = frozenset(range(len(self._regions.compiled.sizes)))
            self._rank(region & Region(checks=(Check(everything, has_value),)), (*levels, value))
