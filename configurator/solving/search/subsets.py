"""Subsets by search: the conditions are kept, and every question about them is a search."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.context import Configuration, configurations
from configurator.evaluation.relation import Array, Relation, Scope
from configurator.language.model.statements import Rule
from configurator.solving.conditions import Condition, Measure
from configurator.solving.constraints import as_relation
from configurator.solving.interface import Subset, Trial
from configurator.solving.search.effort import Purse
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.finding import any_parts, count_parts, parts_with_each
from configurator.solving.search.ordering.criteria import as_criterion
from configurator.solving.search.ordering.listing import Listing
from configurator.solving.search.ordering.ranking import Ranking
from configurator.solving.search.regions import Region, within_all
from configurator.solving.search.trials import SearchTrial
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from configurator.solving.search.question import SearchQuestion

COUNTING_SHARE = 1 / 6  # of the time budget, for going through the parts to count them
_BEST_SHARE = 1 / 20  # for the part that a suggestion names
_OFTEN, _MOST_IN_ONE_PASS = 3, 5_000
MOST_COMBINATIONS = 2_000  # that are each searched for


class SearchSubset(Subset):
    """The offered parts that meet some conditions."""

    def __init__(self, question: SearchQuestion, conditions: Sequence[Condition] = ()) -> None:
        self._question, self._regions, self._conditions = question, question.regions, conditions
        self._asked = 0

    @cached_property
    def region(self) -> Region:
        """The offers and the conditions together."""
        with np.errstate(all="ignore"):
            return within_all([self._question.offers, *map(self._regions.of, self._conditions)])

    @cached_property
    def box(self) -> Box:
        """The domains that they leave."""
        with np.errstate(all="ignore"):
            return self._regions.box(self.region)

    def where(self, *conditions: Condition) -> SearchSubset:
        return SearchSubset(self._question, (*self._conditions, *conditions))

    @np.errstate(all="ignore")
    def feasible(self) -> bool:
        return bool(any_parts(self.box, self.region.checks))

    def count(self) -> int:
        count = self.known_count()
        return self._question.count_at_any_cost(self._conditions) if count is None else count

    @np.errstate(all="ignore")
    def known_count(self) -> int | None:
        count = self._question.count_by_tree(self._conditions)
        steps = self._regions.effort.share(COUNTING_SHARE)
        return count_parts(self.box, self.region.checks, steps) if count is None else count

    def options(self, choice: int) -> Array:
        # Whoever asks about one choice after another is served sooner by one pass for all.
        self._asked += 1
        if self._asked < _OFTEN or self.box.layout.length > _MOST_IN_ONE_PASS:
            return super().options(choice)
        return np.unique(self._witnesses[:, choice])

    @cached_property
    def _witnesses(self) -> Array:
        with np.errstate(all="ignore"):
            return parts_with_each(self.box, self.region.checks, self.box.live)

    @np.errstate(all="ignore")
    def combinations(self, choices: Scope) -> Relation:
        scope = sorted(choices)
        if (
            math.prod(self._regions.compiled.sizes[choice] for choice in scope[:-1])
            > MOST_COMBINATIONS
        ):
            raise self._question.too_many(choices)
        found = list(self._combinations(self.box, scope))
        return as_relation(scope, np.array(found, int).reshape(len(found), len(scope)))

    def _combinations(self, box: Box, scope: Sequence[int]) -> Iterator[tuple[int, ...]]:
        if not scope:
            yield from [()] if any_parts(box, self.region.checks) else []
            return
        first, *rest = scope
        wanted = np.arange(len(box.layout.sizes)).repeat(box.layout.sizes) == first
        for option in np.unique(
            parts_with_each(box, self.region.checks, wanted)[:, first]
        ).tolist():
            live = box.layout.only(box.live, first, option)
            tails = self._combinations(box.within(live), rest) if rest else [()]
            yield from ((option, *tail) for tail in tails)

    def page(self, start: int, stop: int, order: Sequence[Measure] = ()) -> Iterator[Relation]:
        with np.errstate(all="ignore"):
            criteria = [as_criterion(self._regions, measure) for measure in order]
        return Listing(self._regions, self.region, criteria).page(start, stop)

    def unordered(self, bytes_each: int) -> Iterator[Configuration]:
        self._question.meter.reserve((count := self.count()) * bytes_each)
        return (part for parts in self.page(0, count) for part in configurations(parts))

    @np.errstate(all="ignore")
    def best(self, order: Sequence[Measure] = ()) -> Configuration | None:
        question, effort = self._question, self._regions.effort
        criteria = [*(as_criterion(self._regions, each) for each in order), *question.preferred]
        attempt = (question.for_nearest if order else Purse(effort, _BEST_SHARE, 1)).attempt
        found, proved = Ranking(self._regions, criteria, 1).first(self.region, attempt)
        self.proved &= proved
        return found[0] if found else None

    def trial(self, rules: Sequence[Rule]) -> Trial:
        return SearchTrial(self._question, self.region, rules)
