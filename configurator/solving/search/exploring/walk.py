"""Make the choices of a box one after another, for many partial parts at once.

Each partial part carries the least that every sum can still come to. It is dropped when a cap can
no longer be kept, a table has no row for it, or its cost cannot come under the cutoff.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from configurator.evaluation.relation import Array, Relation, Scope
from configurator.functions.values import Mask, Numbers
from configurator.solving.search.bounds.formula import Bounds, Whole, all_of
from configurator.solving.search.bounds.sums import Sum, Table
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.completions import Completions
from configurator.solving.search.exploring.strategy import Guides

T = TypeVar("T")
_RADIX = np.uint64(0x9E3779B97F4A7C15)  # hashes a row; a clash only lets a part through to `Check`
_NOISE = 1e-11  # of a weighted excess
_MOST_BOUNDED = 8  # choices; a check that reads more is put off until the part is whole


class Check(NamedTuple):
    """The exact test of a condition, for parts that have all its choices."""

    scope: Scope
    holds: Callable[[Relation], Mask]


class Frontier(NamedTuple):
    """Partial parts that have the first `depth` choices of the order."""

    depth: int
    rows: Array  # for each part, its option of each choice that is made
    sums: Array  # for each sum that is followed, each part's least
    open: Array  # for each part, the options that `Pairs` leaves
    marks: Array  # a number for each part, which its extensions keep

    def take(self, places: Array) -> Frontier:
        """Some of the partial parts."""
        rows, sums = self.rows.take(places, axis=0), self.sums.take(places, axis=1)
        words, marks = self.open.take(places, axis=0), self.marks.take(places)
        return Frontier(self.depth, rows, sums, words, marks)

    def where(self, mask: Mask) -> Frontier:
        """Those that are marked."""
        return self if np.all(mask) else self.take(np.flatnonzero(mask))


class Cutoff(NamedTuple):
    """How great a cost is still of interest."""

    of_sums: float = np.inf  # in the terms of `Guides.costs`
    of_floor: float = np.inf


NO_CUTOFF = Cutoff()
Floor = Callable[[Bounds], Numbers]  # a bound below a cost that is no sum


class Walk:
    """One order of the open choices, and what making each of them does to the bounds."""

    def __init__(
        self,
        box: Box,
        order: Sequence[int],
        guides: Guides,
        checks: Sequence[Check],
        floor: Floor | None = None,
    ) -> None:
        self.box, self.order, self.effort, self._floor = box, order, box.effort, floor
        layout, live = box.layout, box.live
        self._depths = np.zeros(len(layout.sizes), int)  # at which each choice has been made
        self._depths[list(order)] = np.arange(1, len(order) + 1)
        self.options = [box.options(choice) for choice in order]
        self._others, whole = all_of(box.others), Whole(live)
        self._others.possible(whole)
        if floor:
            floor(whole)
        hard = [*guides.excesses, *box.caps, *box.dense]
        followed = [*guides.costs, *hard, *whole.sums]
        self._costs, self.limited = len(guides.costs), len(guides.costs) + len(hard)
        self._guiding = self._costs or len(guides.excesses)
        self.columns = {total: column for column, total in enumerate(followed)}
        self.row_bytes = 8 * len(followed) + 12 * len(layout.sizes)
        self.effort.meter.reserve(32 * len(followed) * layout.length)
        own = np.array([total.own for total in followed]).reshape(-1, layout.length)
        own = np.where(live & (own == own), own, np.inf)
        least = layout.least(own)
        extra = np.nan_to_num(own - least.repeat(layout.sizes, 1), posinf=np.inf)
        # At each depth, what each option adds to each sum, beyond the least that one does.
        self.extras = [
            extra[:, layout.starts[c] + o] for c, o in zip(order, self.options, strict=True)
        ]
        self._guides = guides
        self._completions: Completions | None = None
        self._shadows: dict[tuple[Table, int], Array] = {}
        self._joint: list[list[tuple[int, Table]]] = [[] for _ in range(len(order) + 1)]
        self._sparse: list[list[Relation]] = [[] for _ in self._joint]
        self._checks: list[list[Check]] = [[] for _ in self._joint]
        self._prefixes: dict[tuple[Relation, int], Array] = {}
        self._file(followed, checks)
        firsts = np.flatnonzero(live)
        rows = (firsts.take(firsts.searchsorted(layout.starts)) - layout.starts)[None]
        sums = least.sum(axis=1) + [total.constant for total in followed]
        for column, table in self._joint[0]:
            sums[column] += self.lowest(table, rows, 0).item()
        words = box.pairs.open(live) if box.pairs else np.zeros(0, np.uint64)
        rows = rows.astype(np.min_scalar_type(layout.sizes.max()))
        sums = np.where(sums == sums, sums, np.inf)[:, None]
        self._root = Frontier(0, rows, sums, words[None], np.zeros(1, int))
        self.effort.spend(300 + own.size / 20 + 40 * len(self._joint[0]))

    def _file(self, followed: Sequence[Sum], checks: Sequence[Check]) -> None:
        """Put each table and check at the depths where it has something new to say."""
        for column, total in enumerate(followed):
            for axes, values in total.joint.items():
                table = Table(total.layout, axes, values)
                for depth in {0, *self._depths.take(axes).tolist()}:
                    self._joint[depth].append((column, table))
        for relation in self.box.sparse:
            for depth in sorted({0, *self._depths.take(list(relation.columns)).tolist()})[2:]:
                self._sparse[depth].append(relation)
        for check in checks:
            depth = self._depths.take(list(check.scope)).max(initial=0)
            self._checks[depth if len(check.scope) <= _MOST_BOUNDED else -1].append(check)

    def start(self, cutoff: Cutoff) -> Frontier:
        """The one partial part that has no choice made; or none, if it is hopeless."""
        return self._sifted(self.trimmed(self._root, cutoff), cutoff)

    @property
    def work(self) -> float:
        """Roughly, the steps in taking one partial part all the way."""
        return 150 * len(self.order) + 60 * sum(map(len, self._joint))

    def sharpen(self) -> bool:
        """Spend some work on tighter bounds. False if there are none to be had."""
        start = self._root.sums[:, 0]
        if self.order and (start[self._costs : self.limited] <= 0).all():
            with np.errstate(all="ignore"):
                self._completions = Completions.of(
                    self._guides, self.columns, start, self.extras, self.effort
                )
        return self._completions is not None

    def hopeless(self) -> Array:
        """The options that the tighter bounds show no part to have, where there is no cost."""
        layout = self.box.layout
        found = np.zeros(layout.length, bool)
        if self._completions:
            bounds = self._completions.least_with_each(self._root.sums[:, 0])
            for choice, options, least in zip(self.order, self.options, bounds, strict=True):
                found[layout.starts[choice] + options] = least > _NOISE
        return found

    def _limits(self, cutoff: Cutoff) -> Array:
        limits = np.zeros(self.limited)
        limits[: self._costs] = min(cutoff.of_sums, np.finfo(float).max)
        return limits

    def trimmed(self, frontier: Frontier, cutoff: Cutoff) -> Frontier:
        """The partial parts that a cutoff, which may have come down, still leaves."""
        within = frontier.sums[: self.limited] <= self._limits(cutoff)[:, None]
        return frontier.where(within.all(axis=0))

    def extended(self, frontier: Frontier, cutoff: Cutoff) -> Frontier:
        """Each partial part with each option of the next choice that leaves it some hope."""
        depth, pairs = frontier.depth, self.box.pairs
        choice, options = self.order[depth], self.options[depth]
        cells = len(frontier.rows) * len(options)
        self.effort.meter.reserve(cells * (self.limited + 3 * self.row_bytes))
        extra = self.extras[depth]
        room = self._limits(cutoff)[:, None] - frontier.sums[: self.limited]
        fits = (extra[: self.limited, :, None] <= room[:, None, :]).all(axis=0).T
        place = pairs.places.get(choice) if pairs else None
        if place is not None:
            fits &= (frontier.open[:, place, None] >> options.astype(np.uint64)) & 1 > 0
        sources, picks = fits.nonzero()
        _, rows, sums, words, marks = frontier.take(sources)
        rows[:, choice] = options.take(picks)
        sums += extra.take(picks, axis=1)
        found = Frontier(depth + 1, rows, sums, words, marks)
        self.effort.spend(60 + cells * self.limited / 600 + len(rows) * self.row_bytes / 1200)
        if pairs and place is not None:
            words &= pairs.supports[pairs.layout.spans[place]].take(rows[:, choice], axis=0)
            found = found.where(words.all(axis=1))
        return self._sifted(self._with_joint_terms(found, cutoff), cutoff)

    def _with_joint_terms(self, frontier: Frontier, cutoff: Cutoff) -> Frontier:
        depth, rows, sums, *_ = frontier
        for column, table in self._joint[depth]:
            self.effort.spend(25 + len(rows) / 40)
            rise = self.lowest(table, rows, depth) - self.lowest(table, rows, depth - 1)
            sums[column] += np.fmax(rise, 0.0)
        return self.trimmed(frontier, cutoff) if self._joint[depth] else frontier

    def _sifted(self, frontier: Frontier, cutoff: Cutoff) -> Frontier:
        depth = frontier.depth
        if self._completions:
            least = self._completions.least(frontier.sums, depth)
            limit = (
                cutoff.of_sums + self._guides.cost.reach * _NOISE / 100
                if self._guides.cost
                else _NOISE
            )
            frontier = self._keep(frontier, (least <= limit) & (least < np.inf), 60)
        for relation in self._sparse[depth]:
            frontier = frontier.where(self._has_prefix(relation, frontier))
        if self.box.others and len(frontier.rows):
            frontier = self._keep(frontier, self._others.possible(_Partial(self, frontier)), 30)
        if self._floor and cutoff.of_floor < np.inf and len(frontier.rows):
            floor = self._floor(_Partial(self, frontier))
            frontier = self._keep(frontier, floor <= cutoff.of_floor, 30)
        for check in self._checks[depth]:
            if len(frontier.rows):
                holds = check.holds(as_parts(frontier.rows))
                frontier = self._keep(frontier, holds, 20 * (1 + len(check.scope)))
        return frontier

    def _keep(self, frontier: Frontier, mask: Mask, steps: float) -> Frontier:
        self.effort.spend(steps * (1 + len(frontier.rows) / 1000))
        return frontier.where(np.broadcast_to(mask, len(frontier.rows)))

    def _has_prefix(self, relation: Relation, frontier: Frontier) -> Array:
        made = [choice for choice in relation.columns if self._depths[choice] <= frontier.depth]
        if (key := (relation, frontier.depth)) not in self._prefixes:
            self.effort.spend(relation.length / 10)
            self._prefixes[key] = np.sort(_hashed([relation.columns[choice] for choice in made]))
        self.effort.spend(20 + len(frontier.rows) / 10)
        known, own = self._prefixes[key], _hashed([frontier.rows[:, choice] for choice in made])
        found: Array = known.take(known.searchsorted(own), mode="clip") == own
        return found

    def lowest(self, table: Table, rows: Array, depth: int) -> Array:
        """For each partial part, the least of a table over the choices that it has yet to make."""
        made = [choice for choice in table.axes if self._depths[choice] <= depth]
        if (key := (table, len(made))) not in self._shadows:
            values = table.layout.among(table.axes, table.values, self.box.live)
            rest = tuple(n for n, choice in enumerate(table.axes) if choice not in made)
            self._shadows[key] = np.asarray(values.min(axis=rest))
        lowest: Array = self._shadows[key][tuple(rows[:, choice] for choice in made)]
        return lowest

    def promise(self, frontier: Frontier) -> Array:
        """A number for each partial part, which is lower for those that are better tried first."""
        if self._completions:
            return self._completions.least(frontier.sums, frontier.depth)
        if self._floor and not self._guiding:
            return np.broadcast_to(self._floor(_Partial(self, frontier)), len(frontier.rows))
        if self._guiding:
            highest: Array = frontier.sums[: self._guiding].max(axis=0)
            return highest
        freedom: Array = np.log(np.bitwise_count(frontier.open), dtype=np.float32).sum(axis=1)
        return -freedom


class _Partial(Bounds):
    def __init__(self, walk: Walk, frontier: Frontier) -> None:
        super().__init__()
        self._walk, self._frontier = walk, frontier

    def once(self, work: Callable[[Bounds], T]) -> T:
        self._walk.effort.spend(60 + len(self._frontier.rows) / 30)
        return super().once(work)

    def least(self, total: Sum) -> Numbers:
        least: Array = self._frontier.sums[self._walk.columns[total]]
        return least

    def lowest(self, table: Table) -> Numbers:
        self._walk.effort.spend(40 + len(self._frontier.rows) / 20)
        return self._walk.lowest(table, self._frontier.rows, self._frontier.depth)


def as_parts(rows: Array) -> Relation:
    """The parts in a matrix that has a column for every choice."""
    return Relation(dict(enumerate(np.ascontiguousarray(rows.T))), len(rows))


def _hashed(columns: Sequence[Array]) -> Array:
    codes = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        codes = codes * _RADIX + column.astype(np.uint64)
    return codes
