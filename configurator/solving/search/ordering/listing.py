"""The parts of a region in an order, found in batches that grow."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Relation
from configurator.solving.search.exploring.walk import as_parts
from configurator.solving.search.ordering.criteria import Criterion
from configurator.solving.search.ordering.ranking import Ranking
from configurator.solving.search.regions import Region, Regions

FIRST_BATCH = 21  # a page, and one more to show that there are more
PROOF_SHARE = 1 / 6  # of the time budget, for proving one batch's order
_GROWTH = 5


class Listing:
    """The batches are the same whichever page is read, so even unproved pages never overlap."""

    def __init__(self, regions: Regions, region: Region, criteria: Sequence[Criterion]) -> None:
        self._regions, self._region, self._criteria = regions, region, criteria
        self.parts: list[Configuration] = []
        self.complete = False  # whether `parts` are all that there are
        self.proved = True  # whether they are in their true order

    def reach(self, count: int) -> None:
        """Find so many parts, or all."""
        while len(self.parts) < count and not self.complete:
            wanted, effort = _GROWTH * len(self.parts) or FIRST_BATCH, self._regions.effort
            effort.meter.reserve(wanted * 120 * (4 + len(self._regions.compiled.sizes)))
            steps = effort.share(PROOF_SHARE if self.proved else PROOF_SHARE / 10)
            if self.parts and self.proved:
                steps = math.inf  # the order has been called true, so it must stay so
            with np.errstate(all="ignore"):
                ranking = Ranking(self._regions, self._criteria, wanted)
                found, proved = ranking.first(self._region, partial(effort.finishes, steps=steps))
            self.parts = list(dict.fromkeys([*self.parts, *found]))[:wanted]
            self.complete, self.proved = len(found) < wanted, self.proved and proved

    def page(self, start: int, stop: int) -> Iterator[Relation]:
        """The parts from `start` up to `stop`, some at a time."""
        while start < stop:
            self.reach(start + 1)
            if not (parts := self.parts[start:stop]):
                return
            yield as_parts(np.array(parts))
            start += len(parts)
