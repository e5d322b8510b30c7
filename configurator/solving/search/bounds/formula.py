"""What a part must be like, in a form that can be tested when it is only partly chosen.

A formula is a relaxation: it holds for every part that meets the condition, and maybe for more.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from functools import reduce
from operator import and_, or_
from typing import TypeVar, cast

import numpy as np

from configurator.evaluation.relation import Array, Relation
from configurator.functions.values import Mask, Numbers
from configurator.solving.search.bounds.sums import Axes, Sum, Table
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

T = TypeVar("T")
_FEWEST_SUMMED = 3  # tables, of which one sum is quicker to follow than each


class Bounds(ABC):
    """Some partly chosen parts. Each answer is a bound below all the ways to complete each."""

    def __init__(self) -> None:
        self._known: dict[object, object] = {}

    @abstractmethod
    def least(self, total: Sum) -> Numbers:
        """Of a sum's known values; infinite if it has none."""

    @abstractmethod
    def lowest(self, table: Table) -> Numbers:
        """The same for a table."""

    def once(self, work: Callable[[Bounds], T]) -> T:
        """Works out what several `let`s share only once."""
        if work not in self._known:
            self._known[work] = work(self)
        return cast(T, self._known[work])


class Whole(Bounds):
    """The bounds before any choice is made. It notes the sums that are asked for."""

    def __init__(self, live: Array) -> None:
        super().__init__()
        self._live = live
        self.sums: dict[Sum, float] = {}

    def least(self, total: Sum) -> float:
        if total not in self.sums:
            self.sums[total] = total.least(self._live)
        return self.sums[total]

    def lowest(self, table: Table) -> float:
        return float(table.layout.among(table.axes, table.values, self._live).min())


class Known(Bounds):
    """Whole parts, whose bounds are their values."""

    def __init__(self, parts: Array) -> None:
        super().__init__()
        self._parts = parts

    def least(self, total: Sum) -> Array:
        own = total.own.take(self._parts + total.layout.starts).sum(axis=1) + total.constant
        joint = (self.lowest(Table(total.layout, *term)) for term in total.joint.items())
        least: Array = sum(joint, np.fmin(own, np.inf))
        return least

    def lowest(self, table: Table) -> Array:
        lowest: Array = np.fmin(table.values[tuple(self._parts.T[list(table.axes)])], np.inf)
        return lowest


class Formula(ABC):
    """A condition on parts, in negation normal form."""

    @abstractmethod
    def possible(self, bounds: Bounds) -> Mask:
        """False is a proof that no completion meets it."""


@dataclass(frozen=True, eq=False)
class Marked(Formula):
    """The part has a cell of the table that is 0. The others are NaN."""

    table: Table

    def possible(self, bounds: Bounds) -> Mask:
        return bounds.lowest(self.table) == 0

    @cached_property
    def marks(self) -> Array:
        """The cells that are allowed."""
        marks: Array = self.table.values == 0
        return marks

    @cached_property
    def supports(self) -> tuple[Array, Array]:
        """Of a table of two short choices: for each option of each, the other's that go with it."""
        first, second = (np.uint64(1) << np.arange(n, dtype=np.uint64) for n in self.marks.shape)
        return self.marks @ second, first @ self.marks


@dataclass(frozen=True, eq=False)
class Among(Formula):
    """The part has a row of a sparse table. It prunes only where it must hold in any case."""

    relation: Relation

    def possible(self, bounds: Bounds) -> Mask:
        return self.relation.length > 0


@dataclass(frozen=True, eq=False)
class AtMostZero(Formula):
    """A sum is known, and not above zero."""

    total: Sum

    def possible(self, bounds: Bounds) -> Mask:
        return bounds.least(self.total) <= 0


@dataclass(frozen=True, eq=False)
class AllOf(Formula):
    """Every member holds."""

    members: tuple[Formula, ...]

    def possible(self, bounds: Bounds) -> Mask:
        start: Mask = True
        return reduce(and_, [bounds.once(each.possible) for each in self.members], start)


@dataclass(frozen=True, eq=False)
class AnyOf(Formula):
    """Some member holds."""

    members: tuple[Formula, ...]

    def possible(self, bounds: Bounds) -> Mask:
        start: Mask = False
        return reduce(or_, [bounds.once(each.possible) for each in self.members], start)


ALWAYS, NEVER = AllOf(()), AnyOf(())


def marked(like: Table, marks: Mask) -> Formula:
    """The parts that have one of the marked cells of a table."""
    if not np.any(marks):
        return NEVER
    return ALWAYS if np.all(marks) else Marked(like.holding(np.where(marks, 0.0, np.nan)))


def all_of(formulas: Iterable[Formula]) -> Formula:
    """A conjunction, simplified."""
    members = dict.fromkeys(m for f in formulas for m in conjuncts(f))
    if NEVER in members:
        return NEVER
    return (
        next(iter(members)) if len(members) == 1 else AllOf(tuple(members)) if members else ALWAYS
    )


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    """What must all hold for a formula to."""
    return formula.members if isinstance(formula, AllOf) else (formula,)


def any_of(formulas: Iterable[Formula]) -> Formula:
    """A disjunction, simplified. Many tables become one sum, which counts those that hold."""
    flat = dict.fromkeys(m for f in formulas for m in (f.members if isinstance(f, AnyOf) else [f]))
    united: dict[Axes, Table] = {}
    for table in (each.table for each in flat if isinstance(each, Marked)):
        united[table.axes] = table.holding(
            np.fmin(table.values, united.get(table.axes, table).values)
        )
    members = [marked(table, table.values == 0) for table in united.values()]
    if ALWAYS in flat or ALWAYS in members:
        return ALWAYS
    if len(united) >= _FEWEST_SUMMED:
        held = [table.holding(-1.0 * (table.values == 0)) for table in united.values()]
        members = [AtMostZero(Sum.of(held[0].layout, held, 1.0))]
    others = [each for each in flat if not isinstance(each, Marked)]
    members += map(_compact, others) if len(members) + len(others) > 1 else others
    return members[0] if len(members) == 1 else AnyOf(tuple(members)) if members else NEVER


def _compact(formula: Formula) -> Formula:
    tables = [each.table for each in conjuncts(formula) if isinstance(each, Marked)]
    if len(tables) < _FEWEST_SUMMED:
        return formula
    others = [each for each in conjuncts(formula) if not isinstance(each, Marked)]
    return all_of([AtMostZero(Sum.of(tables[0].layout, tables)), *others])


def implies(stricter: Formula, looser: Formula) -> bool:
    """True is a proof, by their form, that one formula holds wherever another does."""
    if stricter is looser or stricter is NEVER:
        return True
    if isinstance(looser, AllOf):
        have = conjuncts(stricter)
        alike = zip(have, looser.members, strict=True) if len(have) == len(looser.members) else None
        if alike and all(implies(*pair) for pair in alike):
            return True
        return all(any(implies(own, each) for own in have) for each in looser.members)
    if isinstance(stricter, AllOf):
        return any(implies(each, looser) for each in stricter.members)
    if isinstance(stricter, AnyOf):
        return all(implies(each, looser) for each in stricter.members)
    if isinstance(looser, AnyOf):
        return any(implies(stricter, each) for each in looser.members)
    if isinstance(stricter, Marked) and isinstance(looser, Marked):
        return (
            stricter.table.axes == looser.table.axes and not (stricter.marks > looser.marks).any()
        )
    if isinstance(stricter, AtMostZero) and isinstance(looser, AtMostZero):
        return stricter.total.is_nowhere_below(looser.total)
    return False
