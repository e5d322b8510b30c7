"""Sparse tables of combinations, and the relational algebra on them.

The operations are Codd's (A Relational Model of Data for Large Shared Data Banks, 1970). Each
reads a row's columns as the digits of one integer, so that equal rows meet by indexing an array.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from configurator.support.records import dataclass

Array = NDArray[Any]
Scope = frozenset[int]

_KEY_SPACE = 2**62
_SMALL_SPACE = 2**16


@dataclass(frozen=True, eq=False)
class Relation:
    """Distinct combinations. Each column holds catalog row numbers of one choice."""

    columns: Mapping[int, Array]
    length: int

    @property
    def scope(self) -> Scope:
        """The choices that it has a column for."""
        return frozenset(self.columns)

    @property
    def nbytes(self) -> int:
        """The memory that its columns take."""
        return sum(column.nbytes for column in self.columns.values())

    def take(self, rows: Array, scope: Iterable[int] | None = None) -> Relation:
        """Some of the rows, and all the columns or those of `scope`."""
        kept = self.columns if scope is None else scope
        return Relation({choice: self.columns[choice].take(rows) for choice in kept}, len(rows))

    def rows(self) -> Iterator[tuple[int, ...]]:
        """Each combination, in the order of the columns."""
        return zip(*(column.tolist() for column in self.columns.values()), strict=True)

    def where(self, mask: Array) -> Relation:
        """The rows that a mask marks."""
        return self if np.count_nonzero(mask) == mask.size else self.take(np.flatnonzero(mask))


UNIT = Relation({}, 1)  # joins with any relation to give that relation


def narrow(rows: Array, size: int) -> Array:
    """Row numbers in the smallest type that holds them."""
    return rows.astype(np.min_scalar_type(max(size - 1, 0)), copy=False)


def domain(choice: int, size: int) -> Relation:
    """Every row of one choice."""
    return Relation({choice: narrow(np.arange(size), size)}, size)


def every_combination(scope: Iterable[int], sizes: Sequence[int]) -> Relation:
    """The cross product of some choices."""
    choices = sorted(scope)
    length = run = math.prod(sizes[choice] for choice in choices)
    columns = {}
    for choice in choices:
        run //= sizes[choice] or 1
        rows = narrow(np.arange(sizes[choice]), sizes[choice]).repeat(run)
        columns[choice] = np.tile(rows, length // len(rows)) if len(rows) < length else rows
    return Relation(columns, length)


def stack(relations: Sequence[Relation]) -> Relation:
    """The rows of several relations of one scope, one after another."""
    if len(relations) == 1:
        return relations[0]
    columns = {
        choice: np.concatenate([relation.columns[choice] for relation in relations])
        for choice in relations[0].columns
    }
    return Relation(columns, sum(relation.length for relation in relations))


def number_rows(columns: Iterable[Array], length: int) -> tuple[Array, int]:
    """A number for each row, equal for equal rows, and a bound small enough to index by."""
    keys, space = np.zeros(length, np.int64), 1
    for column in columns:
        radix = int(column[column.argmax()]) + 1 if length else 1  # `max` is slow to start
        if space * radix > _KEY_SPACE:
            keys, space = _densify(keys)
        keys *= radix
        keys += column
        space *= radix
    return (keys, space) if space <= max(4 * length, _SMALL_SPACE) else _densify(keys)


def _densify(keys: Array) -> tuple[Array, int]:
    distinct, numbers = np.unique(keys, return_inverse=True)
    return numbers, len(distinct)


def group(keys: Array, space: int) -> tuple[Array, Array]:
    """One row of each group, in key order, and each row's group."""
    sample = np.full(space, -1)
    sample[keys] = np.arange(len(keys))
    present = sample >= 0
    return sample[present], (present.cumsum() - 1).take(keys)


def count_distinct(columns: Iterable[Array], length: int) -> int:
    """How many different rows some columns hold."""
    return len(group(*number_rows(columns, length))[0])


def project(relation: Relation, scope: Iterable[int]) -> tuple[Relation, Array]:
    """The distinct combinations of some columns, and which of them each row has."""
    kept = sorted(scope)
    samples, groups = group(*number_rows((relation.columns[c] for c in kept), relation.length))
    return relation.take(samples, kept), groups


def align(left: Relation, right: Relation) -> tuple[Array, Array, int]:
    """Both sides' rows, numbered alike by the columns that they share."""
    shared = sorted(left.scope & right.scope)
    both = (np.concatenate((left.columns[c], right.columns[c])) for c in shared)
    keys, space = number_rows(both, left.length + right.length)
    return keys[: left.length], keys[left.length :], space


def agrees(left: Relation, right: Relation) -> Array:
    """Which rows of `left` agree with some row of `right`: the semijoin."""
    left_keys, right_keys, space = align(left, right)
    present = np.zeros(space, bool)
    present[right_keys] = True
    return present.take(left_keys)


def spread(starts: Array, counts: Array) -> tuple[Array, Array]:
    """For runs of positions: which run each position is in, and the position itself."""
    runs = np.arange(len(counts)).repeat(counts)
    return runs, np.arange(len(runs)) + (starts - (counts.cumsum() - counts)).take(runs)


class Join:
    """A natural join whose size is known before it is built, and which is built in blocks."""

    def __init__(self, left: Relation, right: Relation) -> None:
        left_keys, right_keys, space = align(left, right)
        sizes = np.bincount(right_keys, minlength=space)
        self._left = left
        self._added = right.take(right_keys.argsort(kind="stable"), right.scope - left.scope)
        self._starts = (sizes.cumsum() - sizes).take(left_keys)
        self._counts = sizes.take(left_keys)
        self.length = int(self._counts.sum())

    def blocks(self, size: int) -> Iterator[Relation]:
        """The joined rows, about `size` at a time; at least one block, even if empty."""
        ends = range(size, self.length, size)
        cuts = self._counts.cumsum().searchsorted(ends).tolist() if ends else []
        edges = [0, *sorted(set(cuts) - {0}), self._left.length]
        for start, stop in pairwise(edges):
            runs, rows = spread(self._starts[start:stop], self._counts[start:stop])
            columns = {**self._left.take(runs + start).columns, **self._added.take(rows).columns}
            yield Relation(columns, len(rows))

    def whole(self) -> Relation:
        """All the joined rows at once."""
        return next(self.blocks(self.length + 1))
