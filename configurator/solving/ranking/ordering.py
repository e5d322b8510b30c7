"""Orders of parts. Each criterion is a whole number that is a sum over the tree's clusters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from configurator.evaluation.relation import Array, Relation
from configurator.functions.values import Numbers
from configurator.language.model.statements import Preference
from configurator.solving.compiled import Compiled
from configurator.solving.counting.space import Mask
from configurator.solving.counting.tree import View
from configurator.solving.totals.chained import Chained
from configurator.support.records import dataclass

LAST = 2**62  # where unknown sorts
SHORTFALL_STEPS = 1e9  # in a miss by 100%
_WORST_SHORTFALL = 1e4
_NOISE_BITS = 16  # values that differ by less than about 1 in 10^11 tie

Addend = tuple[int, Callable[[Array], Array]]  # a cluster, and what some of its rows add


class ByOutcome(NamedTuple):
    """What a wide rule adds to a criterion: for each outcome, a constant and some addends."""

    rule: Chained
    constants: Array
    addends: Mapping[int, Sequence[Addend]]


class Rounded(NamedTuple):
    """A criterion's true value, where its addends are those of the sum before it is rounded."""

    whole: Callable[[Relation], Array]
    tied_with: Callable[[Relation], Mask | None]  # one part; None if its value is unknown


@dataclass(frozen=True, eq=False)
class Criterion:
    """One term of an order, as a whole number for each part. Lower comes first."""

    addends: Sequence[Addend] = ()
    bound: int | None = None  # when known, above every value; small criteria share one word
    unknown: Sequence[tuple[int, Array]] = ()  # rows that make the whole sum unknown
    whole: Callable[[Relation], Array] | None = None  # for a term that is no such sum
    preference: Preference | None = None
    by_outcome: Sequence[ByOutcome] = ()
    rounded: Rounded | None = None
    counts: bool = False  # whether it counts conditions, so that nothing adds less than zero

    @property
    def cluster(self) -> int | None:
        """The one cluster that settles it, if there is one."""
        clusters = {cluster for cluster, _ in self.addends}
        spread = self.whole or self.unknown or self.by_outcome or self.rounded
        return None if spread or len(clusters) > 1 else min(clusters, default=0)

    def at(self, cluster: int, rows: Array) -> Array:
        """What some rows of one cluster add."""
        parts = (values(rows) for home, values in self.addends if home == cluster)
        first = next(parts, None)
        return np.zeros(len(rows), np.int64) if first is None else sum(parts, first)


def by_view(view: View, values: Array) -> Addend:
    """The addend that has a value for each row of a view."""
    return view.cluster, lambda rows: values.take(view.locate(rows))


def catalog_order(compiled: Compiled) -> list[Criterion]:
    """The choices as declared, each in catalog order. No two parts tie."""
    tree = compiled.tree

    def build() -> list[Criterion]:
        return [
            Criterion([(home, tree.clusters[home].table.columns[c].take)], compiled.sizes[c])
            for c, home in sorted(tree.homes.items())
        ]

    return compiled.once("catalog order", build)


def in_shortfall_steps(slack: Numbers) -> Array:
    """A rule's slack as the whole steps by which it is missed."""
    short = np.fmin(-slack * SHORTFALL_STEPS, _WORST_SHORTFALL * SHORTFALL_STEPS)
    steps: Array = np.fmax(short, 0).round()
    return steps


def sortable(values: Array) -> Array:
    """Whole numbers in the same order as the values, without their rounding noise."""
    bits = np.abs(values).view(np.int64)
    rounded = (bits + (1 << _NOISE_BITS - 1)) >> _NOISE_BITS
    return np.where(np.isnan(values), LAST, np.where(values < 0, -rounded, rounded))
