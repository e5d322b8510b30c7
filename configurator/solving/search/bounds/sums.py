"""Small dense tables of numbers, and sums of them. NaN is unknown, and is never the least."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.totals.grid import common_step
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

Axes = tuple[int, ...]  # some choices, in the model's order


class Layout:
    """Numbers every option of every choice in one run, so that one array can hold them all."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self.sizes = np.array(sizes)
        edges = list(accumulate(sizes, initial=0))
        self.starts, self.length = np.array(edges[:-1]), edges[-1]
        self.spans = [slice(*edges[n : n + 2]) for n in range(len(sizes))]

    def least(self, values: Array) -> Array:
        """For each choice, the least value among its options."""
        least: Array = np.fmin.reduceat(values, self.starts, axis=-1)
        return least

    def tally(self, marks: Array) -> Array:
        """For each choice, how many of its options are marked."""
        return np.add.reduceat(marks, self.starts, dtype=np.int64)

    def only(self, live: Array, choice: int, options: int | Array) -> Array:
        """A copy of `live`, in which a choice keeps none but these options."""
        kept, span = live.copy(), self.spans[choice]
        kept[span] = False
        kept[span][options] = live[span][options]
        return kept

    def among(self, axes: Axes, values: Array, live: Array) -> Array:
        """A table's values, with infinity for what is unknown or has an option that is not live."""
        kept = values == values
        for place, choice in enumerate(axes):
            kept = kept & live[self.spans[choice]].reshape((-1,) + (1,) * (len(axes) - place - 1))
        return np.where(kept, values, np.inf)


@dataclass(frozen=True, eq=False)
class Table:
    """A value for each combination of a few choices."""

    layout: Layout
    axes: Axes
    values: Array

    def holding(self, values: Array) -> Table:
        """Other values for the same combinations."""
        return Table(self.layout, self.axes, values)

    @cached_property
    def negated(self) -> Table:
        """Its least is the greatest of this one."""
        return self.holding(-self.values)


def marginal(values: Array, place: int) -> Array:
    """For each option on one axis of a table, the least value that goes with it."""
    least: Array = values.min(axis=tuple(n for n in range(values.ndim) if n != place))
    return least


@dataclass(frozen=True, eq=False)
class Sum:
    """A constant, plus a term for each choice, plus some terms that tie a few choices together."""

    layout: Layout
    constant: float
    own: Array  # what each option adds
    joint: Mapping[Axes, Array]

    @classmethod
    def of(cls, layout: Layout, tables: Iterable[Table], constant: float = 0.0) -> Sum:
        """The sum of some tables."""
        own = np.zeros(layout.length)
        joint: dict[Axes, Array] = {}
        for table in tables:
            if not table.axes:
                constant += float(table.values)
            elif len(table.axes) == 1:
                own[layout.spans[table.axes[0]]] += table.values
            else:
                joint[table.axes] = joint.get(table.axes, 0.0) + table.values
        return cls(layout, constant, own, joint)

    def __add__(self, other: Sum | float) -> Sum:
        if not isinstance(other, Sum):
            return Sum(self.layout, self.constant + other, self.own, self.joint)
        joint = dict(self.joint)
        for axes, values in other.joint.items():
            joint[axes] = joint.get(axes, 0.0) + values
        return Sum(self.layout, self.constant + other.constant, self.own + other.own, joint)

    def __mul__(self, factor: float) -> Sum:
        joint = {axes: values * factor for axes, values in self.joint.items()}
        return Sum(self.layout, self.constant * factor, self.own * factor, joint)

    @cached_property
    def negated(self) -> Sum:
        """Its least is the greatest of this one."""
        return self * -1.0

    @cached_property
    def reach(self) -> float:
        """No partial sum is larger. Rounding errors are in proportion to it."""
        sizes = [np.fmin.reduce(-np.abs(values), axis=None) for values in self.joint.values()]
        own = self.layout.least(-np.abs(self.own))
        return float(np.nansum([abs(self.constant), -np.nansum(own), -np.nansum(sizes)]))

    @cached_property
    def step(self) -> float:
        """What every term is a whole multiple of; 0 if nothing is, or too little to be of use."""
        terms = np.concatenate([self.own, *(values.ravel() for values in self.joint.values())])
        step, exact = common_step(terms, self.reach)
        return step if exact and step > 1e-9 * self.reach else 0.0

    def least(self, live: Array) -> float:
        """A bound below the sum of every part that has only live options."""
        own = np.where(live & (self.own == self.own), self.own, np.inf)
        joint = sum(self.layout.among(*term, live).min() for term in self.joint.items())
        least = float(self.constant + self.layout.least(own).sum() + joint)
        return least if least == least else np.inf

    def least_with_each(self, live: Array) -> Array:
        """The same bound for each option, over the parts that have it. NaN is infinite too."""
        layout = self.layout
        own = np.where(live & (self.own == self.own), self.own, np.inf)
        least = layout.least(own)
        total, extra = self.constant + least.sum(), own - least.repeat(layout.sizes)
        for axes, values in self.joint.items():
            values = layout.among(axes, values, live)
            total += (lowest := values.min())
            for place, choice in enumerate(axes):
                extra[layout.spans[choice]] += marginal(values, place) - lowest
        bounds: Array = total + extra
        return bounds

    def is_nowhere_below(self, other: Sum) -> bool:
        """Whether each term is at least the other's, or unknown."""
        if self.constant < other.constant or self.joint.keys() != other.joint.keys():
            return False
        pairs = [(self.own, other.own), *((self.joint[k], other.joint[k]) for k in self.joint)]
        return all(((own >= theirs) | (own != own)).all() for own, theirs in pairs)

    def separated(self, live: Array) -> Array:
        """Terms for single options, whose sum is below this one's for the parts that are live."""
        layout, own = self.layout, self.own.copy()
        own[layout.spans[0]] += self.constant
        counts = layout.tally(live)
        for axes, values in self.joint.items():
            place = int(counts.take(axes).argmax())
            own[layout.spans[axes[place]]] += marginal(layout.among(axes, values, live), place)
        return own
