"""`listed` and `lookup`: finding the rows of a table that match some values."""

from __future__ import annotations

import math
import operator
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from configurator.catalog import Column
from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array, Relation, agrees, group, number_rows
from configurator.evaluation.vocabulary import Vocabulary
from configurator.functions import values as v
from configurator.functions.values import UNKNOWN, Numbers
from configurator.language.model.expressions import Kind, Match, Search
from configurator.support.lazy import cached_property
from configurator.units import PLAIN

# Cells and sought values become the rank of their value among the column's, from FIRST up.
EMPTY, ANY, NOWHERE, FIRST = 0, 1, 2, 3
_REMEMBERED = 4096


def cells(
    column: Column, kind: Kind, vocabulary: Vocabulary, blanks: frozenset[str] = frozenset()
) -> Array:
    """A column as the evaluator holds it. The texts in `blanks` are unknown."""
    if kind != "text":
        return column.values
    codes = vocabulary.codes(column.texts)
    if blanks:
        codes[np.isin(codes, [vocabulary.code(text) for text in blanks])] = UNKNOWN
    return codes


class _Axis:
    """One matched column. `at most` is `at least` on the negated values."""

    def __init__(self, match: Match, vocabulary: Vocabulary) -> None:
        self.exact = match.mode == "equal"
        self._sign = -1.0 if match.mode == "at most" else 1.0
        values = self._sign * cells(match.column, match.value.kind, vocabulary, match.blanks)
        self._whole = match.column.unit == PLAIN
        distinct = np.sort(values[~np.isnan(values)])  # `unique` would import numpy.ma
        apart = np.diff(distinct, prepend=-np.inf) > v.slack(distinct, self._whole)
        self._levels = np.append(distinct[apart], np.inf)
        self.ranks = np.searchsorted(self._levels, values, side="right") - 1 + FIRST
        self.ranks[np.isnan(values)] = EMPTY
        if match.column.wild is not None:
            self.ranks[match.column.wild] = ANY

    @cached_property
    def _level_list(self) -> list[float]:
        return list(self._levels.tolist())

    def rank(self, value: Numbers) -> int | Array:
        """Where a sought value stands among the column's, by binary search."""
        value = self._sign * value
        slack = v.slack(value, self._whole)
        if type(value) is float:
            if value != value:
                return EMPTY
            level = bisect_left(self._level_list, value - slack)
            missed = self.exact and self._level_list[level] > value + slack
            return NOWHERE if missed else level + FIRST
        levels = np.searchsorted(self._levels[:-1], value - slack)
        missed = self.exact & (self._levels.take(levels) > value + slack)
        return np.where(np.isnan(value), EMPTY, np.where(missed, NOWHERE, levels + FIRST))


class Index:
    """Answers one `listed` with 1, 0 or unknown, or one `lookup` with its cell or unknown."""

    def __init__(self, node: Search, vocabulary: Vocabulary) -> None:
        self.axes = [_Axis(match, vocabulary) for match in node.matches]
        self._length = len(node.table)
        self._results = (
            None if node.result is None else cells(node.result, node.kind, vocabulary, node.blanks)
        )
        self._answer = lru_cache(_REMEMBERED)(self._work_out)

    @cached_property
    def plain(self) -> bool:
        """Whether this is a `listed` of exact values in a table with no gaps."""
        whole = all(axis.exact and axis.ranks.all() for axis in self.axes)
        return whole and self._results is None

    def find(self, values: Sequence[Numbers], meter: Meter) -> Numbers:
        """The answer for one part's values, or for each of many parts'."""
        ranks = [axis.rank(value) for axis, value in zip(self.axes, values, strict=True)]
        single = [rank for rank in ranks if type(rank) is int]
        if len(single) == len(ranks):
            return self._answer(tuple(single))
        shaped = np.broadcast_arrays(*ranks)
        columns = [rank.ravel() for rank in shaped]
        found = self._match_all(columns) if self.plain else self._answer_each(columns, meter)
        return found.reshape(shaped[0].shape)

    def patterns(self) -> Iterator[tuple[list[int], Array]]:
        """The rows, grouped by which exact columns they name a value in."""
        named = [(axis.ranks >= FIRST) & axis.exact for axis in self.axes]
        samples, groups = group(*number_rows(named, self._length))
        for number, sample in enumerate(samples):
            axes = [position for position, column in enumerate(named) if column[sample]]
            yield axes, np.flatnonzero(groups == number)

    def _match_all(self, ranks: list[Array]) -> Array:
        sought = Relation(dict(enumerate(ranks)), len(ranks[0]))
        found = np.zeros(sought.length, bool)
        for axes, rows in self.patterns():
            table = Relation({axis: self.axes[axis].ranks[rows] for axis in axes}, len(rows))
            found |= agrees(sought, table)
        return np.where(np.all(ranks, axis=0), found, UNKNOWN)

    def _answer_each(self, ranks: list[Array], meter: Meter) -> Array:
        samples, groups = group(*number_rows(ranks, len(ranks[0])))
        answers = []
        for sought in zip(*(rank[samples].tolist() for rank in ranks), strict=True):
            meter.tick()
            answers.append(self._answer(sought))
        return np.array(answers, float).take(groups)

    @cached_property
    def _rows(self) -> list[tuple[int, ...]]:
        return list(zip(*(axis.ranks.tolist() for axis in self.axes), strict=True))

    @cached_property
    def _buckets(self) -> list[tuple[list[int], dict[tuple[int, ...], list[int]]]]:
        buckets = []
        for axes, rows in self.patterns():
            bucket: dict[tuple[int, ...], list[int]] = {}
            for row in rows.tolist():
                bucket.setdefault(tuple(self._rows[row][axis] for axis in axes), []).append(row)
            buckets.append((axes, bucket))
        return buckets

    def rows(self, sought: Sequence[int]) -> tuple[list[int], list[int]]:
        """The rows that match best, and those that might match but for an empty cell."""
        bounds = [position for position, axis in enumerate(self.axes) if not axis.exact]
        table = self._rows
        possible = [
            row
            for axes, bucket in self._buckets
            for row in bucket.get(tuple(sought[axis] for axis in axes), ())
            if all(table[row][axis] < FIRST or table[row][axis] >= sought[axis] for axis in bounds)
        ]
        best = [row for row in possible if EMPTY not in table[row]]
        return self._nearest(self._most_specific(best), bounds), [
            row for row in possible if EMPTY in table[row]
        ]

    def ranks(self, values: Sequence[Numbers]) -> list[int]:
        """One part's values, as `rows` takes them."""
        return [int(axis.rank(value)) for axis, value in zip(self.axes, values, strict=True)]

    def matching(self, values: Sequence[float]) -> list[int]:
        """The rows that hold the values that must be equal, whatever they have for the bounds."""
        sought = self.ranks(values)
        found = (bucket.get(tuple(sought[a] for a in axes), []) for axes, bucket in self._buckets)
        return self._most_specific([row for rows in found for row in rows])

    def _most_specific(self, rows: list[int]) -> list[int]:
        """A part's own rows come before those that match it by a `*`."""
        exact = [position for position, axis in enumerate(self.axes) if axis.exact]
        stars = [sum(self._rows[row][axis] == ANY for axis in exact) for row in rows]
        fewest = min(stars, default=0)
        return [row for row, count in zip(rows, stars, strict=True) if count == fewest]

    def _nearest(self, rows: list[int], bounds: list[int]) -> list[int]:
        """The rows that no other beats in every bound at once, so no bound counts first."""
        at: dict[tuple[float, ...], list[int]] = {}
        for row in rows:
            ranks = (self._rows[row][axis] for axis in bounds)
            at.setdefault(tuple(math.inf if r == ANY else r for r in ranks), []).append(row)
        front: list[tuple[float, ...]] = []
        for point in sorted(at):
            if not any(all(map(operator.le, nearer, point)) for nearer in front):
                front.append(point)
        return [row for point in front for row in at[point]]

    def _work_out(self, sought: tuple[int, ...]) -> float:
        if EMPTY in sought:
            return UNKNOWN
        best, doubtful = self.rows(sought)
        if self._results is None:
            return 1.0 if best else UNKNOWN if doubtful else 0.0
        # Rows that disagree leave no cell to trust.
        answers = {float(self._results[row]) for row in best + doubtful}
        return answers.pop() if best and len(answers) == 1 else UNKNOWN
