"""The terms of an order: each part's exact value, and pieces in which a figure bounds it."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations, product
from operator import add
from typing import NamedTuple, assert_never

import numpy as np

from configurator.evaluation.relation import Array, Relation, Scope
from configurator.language.model.statements import Preference, Rule
from configurator.solving import conditions as c
from configurator.solving.search.bounds import figures as f
from configurator.solving.search.bounds.algebra import combined
from configurator.solving.search.bounds.formula import NEVER
from configurator.solving.search.bounds.shortfalls import misses, shortfall_steps
from configurator.solving.search.bounds.sums import Sum, Table
from configurator.solving.search.bounds.translation import filled
from configurator.solving.search.regions import (
    ANY_VERDICT,
    Region,
    Regions,
    on_a_rule,
    scope_of,
    within_all,
)

LAST = 1e305  # where unknown sorts
DIGITS = 11  # values that agree in so many tie
_MOST_PIECES = 32


class Piece(NamedTuple):
    """In `region`, a criterion is no less than `sign` times `figure`; and if `exact`, no more."""

    region: Region
    figure: f.Figure
    sign: float = 1.0
    exact: bool = True
    floor: float = -math.inf  # of this piece and of all that follow it


class Criterion(ABC):
    """Lower comes first."""

    noise = 0.0  # by how much a piece's figure may be off

    def __init__(self, regions: Regions) -> None:
        self._regions, self._translator = regions, regions.translator

    def rounded(self, value: float) -> float:
        """A figure's value as `values` would give it."""
        return value

    @abstractmethod
    def values(self, parts: Relation) -> Array:
        """Each part's value."""

    @abstractmethod
    def pieces(self, region: Region) -> Iterator[Piece]:
        """Pieces that between them hold every part of a region."""


class Preferred(Criterion):
    """One `prefer` term."""

    def __init__(self, regions: Regions, preference: Preference) -> None:
        super().__init__(regions)
        self._node, self._sign = preference.value, -1.0 if preference.high else 1.0

    def values(self, parts: Relation) -> Array:
        values = self._translator.program.number[self._node](self._regions.context(parts))
        return _rounded(self._sign * np.broadcast_to(values, parts.length))

    def rounded(self, value: float) -> float:
        return value if value == LAST else float(_rounded(np.array(value)))

    def pieces(self, region: Region) -> Iterator[Piece]:
        figure, unknown = self._translator.number(self._node)
        if isinstance(figure, f.Chosen):
            for test, branch in figure.branches:
                yield Piece(region & Region(test), branch, self._sign)
        else:
            yield Piece(region, figure, self._sign)
        yield Piece(region & Region(unknown), self._translator.constant(LAST), floor=LAST)


def _rounded(values: Array) -> Array:
    """Without the noise of adding, which would part two equal prices."""
    places = np.clip(DIGITS - 1 - np.floor(np.log10(np.abs(values))), -290, 290)
    up, down = 10.0 ** np.maximum(places, 0), 10.0 ** np.maximum(-places, 0)
    return np.where(
        values == values, np.minimum(np.rint(values * up / down) * down / up, LAST / 2), LAST
    )


class _Costs(Criterion):
    def __init__(self, regions: Regions, costs: Sequence[tuple[int, Array]]) -> None:
        super().__init__(regions)
        self._costs = costs

    def values(self, parts: Relation) -> Array:
        each = (own.take(parts.columns[choice]) for choice, own in self._costs)
        return reduce(add, each, np.zeros(parts.length))

    def pieces(self, region: Region) -> Iterator[Piece]:
        layout = self._translator.layout
        tables = (Table(layout, (choice,), own) for choice, own in self._costs)
        yield Piece(region, f.Linear(Sum.of(layout, tables)))


class _Tally(Criterion):
    """Narrow conditions are terms of a sum. There is a piece for each way to meet the others."""

    def __init__(self, regions: Regions, conditions: Sequence[c.Condition]) -> None:
        super().__init__(regions)
        self._conditions = [each for each in conditions if regions.of(each).formula is not NEVER]

    def values(self, parts: Relation) -> Array:
        met = (self._regions.meets(each, parts) for each in self._conditions)
        return reduce(add, met, np.zeros(parts.length))

    def pieces(self, region: Region) -> Iterator[Piece]:
        regions, tables, unsettled, least = self._regions, [], [], 0
        for condition in self._conditions:
            if (met := _settled(region, condition)) is not None:
                least += met
            elif self._translator.is_narrow(scope := scope_of(condition)):
                table, cells = self._translator.cells(scope)
                tables.append(filled(table, 1.0 * regions.meets(condition, cells)))
            else:
                unsettled.append(condition)
        total = Sum.of(self._translator.layout, tables)
        for count in range(len(unsettled) + 1):
            figure = f.Linear(total + (least + count))
            for chosen in combinations(unsettled, count):
                ways = (each if each in chosen else c.Not(each) for each in unsettled)
                yield Piece(
                    within_all([region, *map(regions.of, ways)]), figure, floor=least + count
                )


def _settled(region: Region, condition: c.Condition) -> bool | None:
    """Whether a region's parts meet a condition, if its own conditions say."""
    if held := on_a_rule(condition):
        left = region.verdicts.get(held[0], ANY_VERDICT)
        return True if left <= held[1] else None if left & held[1] else False
    return None


class _Shortfall(Criterion):
    def __init__(self, regions: Regions, rules: Sequence[Rule]) -> None:
        super().__init__(regions)
        self._rules, self.noise = rules, len(rules)  # each is rounded to a whole step

    def values(self, parts: Relation) -> Array:
        program, context = self._translator.program, self._regions.context(parts)
        each = (shortfall_steps(program, rule, context) for rule in self._rules)
        return reduce(add, each, np.zeros(parts.length))

    def pieces(self, region: Region) -> Iterator[Piece]:
        translator, regions, count = self._translator, self._regions, 1
        narrow: list[f.Figure] = []
        forks, exact = [], True
        for rule in self._rules:
            if (fails := _settled(region, c.Fails(rule))) is False:
                continue
            if translator.is_narrow(rule.choices):
                narrow.append(self._tabulated(rule, rule.choices))
                continue
            failing, exact = regions.of(c.Fails(rule)), False
            ways = [
                (failing & Region(way), figure) for way, figure in misses(translator, rule.test)
            ]
            ways += [] if fails else [(regions.of(c.Not(c.Fails(rule))), translator.constant(0))]
            if count * len(ways) <= _MOST_PIECES:
                count *= len(ways)
                forks.append(ways[::-1])
        for chosen in product(*forks):
            figure = combined("+", [*narrow, *(each for _, each in chosen)], translator.layout)
            yield Piece(within_all([region, *(way for way, _ in chosen)]), figure, exact=exact)

    def _tabulated(self, rule: Rule, scope: Scope) -> f.Cells:
        table, context = self._translator.grid(scope)
        return f.Cells(filled(table, shortfall_steps(self._translator.program, rule, context)))


def as_criterion(regions: Regions, measure: c.Measure) -> Criterion:
    """A measure of the interface."""
    match measure:
        case c.HowMany(conditions):
            return _Tally(regions, conditions)
        case c.Shortfall(rules):
            return _Shortfall(regions, rules)
        case c.Cost(costs):
            return _Costs(regions, costs)
        case _:
            assert_never(measure)
