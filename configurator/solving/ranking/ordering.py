"""Orders of parts. Each criterion is a whole number that is a sum over the tree's clusters."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.relation import Array, Relation
from configurator.functions.values import Numbers, divide
from configurator.language.model import expressions as e
from configurator.language.model.statements import Preference
from configurator.solving.compiled import Compiled
from configurator.solving.counting.tree import View
from configurator.solving.totals.chained import Chained

LAST = 2**62  # where unknown sorts
SHORTFALL_STEPS = 1e9  # in a miss by 100%
_NOISE_BITS = 16  # values that differ by less than about 1 in 10^11 tie
_SUM_DIGITS = 14
_MOST_ADDENDS = 100_000
_MOST_PRESORTED = 5_000

Addend = tuple[int, Callable[[Array], Array]]  # a cluster, and what some of its rows add


class ByOutcome(NamedTuple):
    """What a wide rule adds to a criterion: for each outcome, a constant and some addends."""

    rule: Chained
    constants: Array
    addends: Mapping[int, Sequence[Addend]]


@dataclass(frozen=True, eq=False)
class Criterion:
    """One term of an order, as a whole number for each part. Lower comes first."""

    addends: Sequence[Addend] = ()
    bound: int | None = None  # when known, above every value; small criteria share one word
    unknown: Sequence[tuple[int, Array]] = ()  # rows that make the whole sum unknown
    whole: Callable[[Relation], Array] | None = None  # for a term that is no such sum
    preference: Preference | None = None
    by_outcome: Sequence[ByOutcome] = ()
    counts: bool = False  # whether it counts conditions, so that nothing adds less than zero

    @property
    def cluster(self) -> int | None:
        """The one cluster that settles it, if there is one."""
        clusters = {cluster for cluster, _ in self.addends}
        spread = self.whole or self.unknown or self.by_outcome or len(clusters) > 1
        return None if spread else min(clusters, default=0)

    def at(self, cluster: int, rows: Array) -> Array:
        """What some rows of one cluster add."""
        parts = [values(rows) for home, values in self.addends if home == cluster]
        return sum(parts[1:], parts[0]) if parts else np.zeros(len(rows), np.int64)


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


def preferred_order(compiled: Compiled, environment: Environment) -> list[Criterion]:
    """The `prefer` terms, then catalog order."""
    tree, preferences = compiled.tree, compiled.model.preferences
    small = len(tree.clusters) == 1 and tree.total <= _MOST_PRESORTED
    if small and not any(preference.value.inputs for preference in preferences):
        return compiled.once(
            "preferred order", lambda: _presorted(_terms(compiled, environment), tree.total)
        )
    return _terms(compiled, environment)


def _presorted(criteria: list[Criterion], total: int) -> list[Criterion]:
    """One table's whole order as one criterion."""
    rows = np.arange(total)
    ranks = np.argsort(np.lexsort([criterion.at(0, rows) for criterion in reversed(criteria)]))
    return [Criterion([(0, ranks.take)], max(total, 1))]


def _terms(compiled: Compiled, environment: Environment) -> list[Criterion]:
    criteria = []
    for preference in compiled.model.preferences:
        if preference.value.inputs:
            criteria.append(_Term(compiled, environment, preference).criterion())
        else:
            term = _Term(compiled, compiled.blank(environment.meter), preference)
            criteria.append(compiled.once(preference, term.criterion))
    return criteria + catalog_order(compiled)


def sortable(values: Array) -> Array:
    """Whole numbers in the same order as the values, without their rounding noise."""
    bits = np.abs(values).view(np.int64)
    rounded = (bits + (1 << _NOISE_BITS - 1)) >> _NOISE_BITS
    return np.where(np.isnan(values), LAST, np.where(values < 0, -rounded, rounded))


class _NotASumError(Exception):
    """The term cannot be taken apart into pieces that each fit a cluster."""


class _Term:
    """One `prefer` term. An absent one is unknown for every part, so it orders nothing."""

    def __init__(
        self, compiled: Compiled, environment: Environment, preference: Preference
    ) -> None:
        self._compiled, self._environment, self._preference = compiled, environment, preference
        self._sign = -1.0 if preference.high else 1.0
        self._visits = 0

    def criterion(self) -> Criterion:
        made = partial(Criterion, preference=self._preference)
        try:
            pieces = list(self._pieces(self._preference.value, self._sign))
        except _NotASumError:
            return made(whole=self._of_whole_parts)
        if any(np.isnan(values).all() for _, values in pieces):
            return made(bound=1)
        if len(pieces) == 1:
            return made([by_view(pieces[0][0], sortable(pieces[0][1]))])
        # On a decimal grid, sums of prices are exact in whatever order they are added.
        reach = sum(float(np.nanmax(np.abs(values))) for _, values in pieces)
        step = 10.0 ** max(math.ceil(math.log10(min(reach, 1e300) or 1)) - _SUM_DIGITS, -300)
        addends = [by_view(v, np.rint(np.nan_to_num(x) / step).astype(np.int64)) for v, x in pieces]
        gaps = [(v.cluster, v.widen(np.isnan(x))) for v, x in pieces if np.isnan(x).any()]
        return made(addends, unknown=gaps)

    def _number(self, node: e.Expr, context: Context) -> Numbers:
        with np.errstate(all="ignore"):
            return self._compiled.program.number[node](context)

    def _of_whole_parts(self, parts: Relation) -> Array:
        values = self._number(self._preference.value, Context(self._environment, parts.columns))
        return sortable(self._sign * np.broadcast_to(values, parts.length))

    def _pieces(self, node: e.Expr, factor: float) -> Iterator[tuple[View, Array]]:
        self._visits += 1
        view = self._compiled.tree.view(node.choices)
        if view:
            values = self._number(
                node, Context(self._environment, view.relation.columns, view.lasting)
            )
            yield view, factor * np.broadcast_to(values, view.relation.length)
        elif self._visits > _MOST_ADDENDS:
            raise _NotASumError
        else:
            for operand, scale in self._linear(node):
                yield from self._pieces(operand, factor * scale)

    def _linear(self, node: e.Expr) -> list[tuple[e.Expr, float]]:
        """The node as a sum of multiples of its operands."""
        name = node.operator if isinstance(node, e.Operation) else ""
        operands, context = node.children, Context(self._environment)
        if isinstance(node, e.LetRef) or name in ("+", "neg"):
            return [(operand, -1.0 if name == "neg" else 1.0) for operand in operands]
        if name in ("*", "/") and not operands[1].choices:
            scale = float(self._number(operands[1], context))
            return [(operands[0], scale if name == "*" else float(divide(1.0, scale)))]
        if name in ("*", "if") and not operands[0].choices:
            first = float(self._number(operands[0], context))
            if name == "*" or first != first:
                return [(operands[1] if name == "*" else operands[0], first)]
            return [(operands[1 if first else 2], 1.0)]
        raise _NotASumError
