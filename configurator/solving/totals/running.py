"""One total under one application: what each row adds to it, and what a partial result means.

A partial result is one integer. Below `SETTLED` it is a sum in steps, or the rank of the extreme so
far. From there up it is a mark, and the greater of two marks prevails.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from configurator.evaluation.absence import absence, anywhere, counted
from configurator.evaluation.context import Context, Environment, Memo
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Array, Scope
from configurator.functions import values as v
from configurator.language.model import expressions as e
from configurator.solving.counting.tree import View
from configurator.solving.totals.grid import common_step
from configurator.solving.totals.monotone import FARTHEST, Monotone, first_where
from configurator.solving.totals.plan import Total
from configurator.support.lazy import cached_property
from configurator.units import PLAIN

SETTLED = 2**61
BELOW, ABOVE, UNKNOWN, ABSENT, DECIDED = range(SETTLED, SETTLED + 5)

Locate = Callable[[Scope], View]  # where a term's choices are to be found together

_NOISE = 1e-13
_FAR = 2.0**55  # in steps, beyond every sum
# Whether a comparison holds when its left is below, equal to and above its right.
_HOLDS = {
    "<": (1, 0, 0),
    "<=": (1, 1, 0),
    "==": (0, 1, 0),
    "!=": (1, 0, 1),
    ">=": (0, 1, 1),
    ">": (0, 0, 1),
}


class _Scaled(NamedTuple):
    addends: dict[int, Array]  # for some clusters, what each row adds
    marks: list[int]  # that some row gives
    levels: Array  # of a `min` or `max`, the value of each rank
    step: float
    reach: float  # no sum is larger
    rounding: float  # how far a sum in steps may be from the true one


class Running:
    """A sum that settles a comparison is `BELOW` under `low` steps, and `ABOVE` over `high`."""

    def __init__(
        self, total: Total, program: Program, environment: Environment, locate: Locate, kept: Memo
    ) -> None:
        self.total, self._program, self._environment = total, program, environment
        self.is_sum = total.operator == "+"
        terms = total.terms
        if total.node in program.figures and terms != (total.node,):
            terms = counted(program, total.node, environment)
        varying = [term for term in terms if term.choices]
        if total in kept:
            scaled: _Scaled = kept[total]
        else:
            scaled = self._scale(varying, locate)
            if not any(t.inputs for t in total.terms if t.choices):
                kept[total] = scaled
        self.addends, self.step, self.reach = scaled.addends, scaled.step, scaled.reach
        self._scaled = scaled
        self._fixed, self.start = self._fix([term for term in terms if not term.choices])
        self.low, self.high, self.blurred = 0, 0, False
        self.limit = 0.0  # the sum, in steps, at which the two sides of a comparison are equal
        if total.monotone:
            self._bisect(total.monotone)
        elif total.comparison and not self.start:
            self._cut(total.comparison)
        if total.comparison:
            self._merge_equal(total.comparison)

    @cached_property
    def summed(self) -> object:
        """Equal for two sums whose partial results tell each other, because their terms do."""
        if not self.is_sum:
            return self
        own = sorted(self.addends.items())
        signs = [np.sign(each[each < SETTLED]) for _, each in own]
        sign = next((int(each[each != 0][0]) for each in signs if each.any()), 1)
        return hash(tuple((c, np.where(a < SETTLED, sign * a, a).tobytes()) for c, a in own))

    def add(self, partial: Array, addend: Array) -> Array:
        """The partial results after one more term."""
        greater: Array = np.maximum(partial, addend)
        return np.where(greater < SETTLED, partial + addend, greater) if self.is_sum else greater

    @property
    def ends(self) -> list[int] | None:
        """Every way in which the total may end; None for a sum whose own value is wanted."""
        if self.total.comparison:
            known = [BELOW, ABOVE] if self.low > self.high else [BELOW, self.low, ABOVE]
        elif self.is_sum:
            return None
        else:
            known = list(range(max(len(self._scaled.levels), 1)))
        return sorted({max(end, self.start or end) for end in (*known, *self._scaled.marks)})

    def side(self, ends: Array) -> Array:
        """For a comparison, 0, 1 or 2 as it ends below, equal or above, and 3 if it is unknown."""
        sums = (ends >= self.low).astype(int) + (ends > self.high)
        return np.where(ends < SETTLED, sums, np.where(ends > ABOVE, 3, 2 * (ends == ABOVE)))

    def truth(self, ends: Array) -> v.Truth:
        """What a comparison, an `and` or an `or` comes to."""
        if comparison := self.total.comparison:
            holds = np.array([*_HOLDS[comparison.operator], v.UNKNOWN])
            return v.to_truth(holds.take(self.side(ends)))
        some, none = ends == DECIDED, ends == 0
        return (some, none) if self.total.operator == "or" else (none, some)

    def preset(self, context: Context, ends: Array) -> None:
        """Give the total's node these values, so that the evaluator never looks inside it."""
        node, program = self.total.node, self._program
        if node.kind == "boolean":
            context.memo[program.truth[node]] = self.truth(ends)
        else:
            context.memo[program.number[node]] = self._number(ends)
        lacking = sorted(node.inputs & self._environment.missing)[:1]
        context.memo[absence, node] = dict.fromkeys(lacking, ends == ABSENT)

    @property
    def required(self) -> float:
        """The size of a comparison's side that reads no choice; 0 if both do."""
        sides = [side for side in self.total.node.children if not side.choices]
        context = Context(self._environment)
        return abs(float(self._program.number[sides[0]](context))) if sides else 0.0

    def _number(self, ends: Array) -> v.Numbers:
        values: v.Numbers
        if self.is_sum:
            values = ends * self.step
            for fixed in self._fixed:
                values = v.add(values, fixed, self.total.node.unit == PLAIN)
        else:
            values = np.append(self._scaled.levels, v.UNKNOWN).take(ends, mode="clip")
            for fixed in self._fixed:
                values = (v.smaller if self.total.operator == "min" else v.larger)(values, fixed)
        return v.where(ends < SETTLED, values, v.UNKNOWN)

    def _read(self, term: e.Expr, context: Context, length: int) -> tuple[Array, Array]:
        """A term's values, and where it is absent."""
        values, absent = np.empty(length), np.empty(length, bool)
        values[:] = self._program.number[term](context)
        absent[:] = anywhere(absence(self._program, term, context))
        return values, absent

    def _marks(self, values: Array, absent: Array) -> Array:
        marks = np.where(absent, ABSENT, np.where(np.isnan(values), UNKNOWN, 0))
        if self.total.node.kind == "boolean" and not self.is_sum:
            marks[values == (self.total.operator == "or")] = DECIDED
        return marks

    def _fix(self, terms: Sequence[e.Expr]) -> tuple[list[v.Numbers], int]:
        """The values of the terms that read no choice, and the mark that they leave."""
        read = [self._read(term, Context(self._environment), 1) for term in terms]
        mark = max((int(self._marks(*each)[0]) for each in read), default=0)
        return [float(values[0]) for values, _ in read], mark

    def _scale(self, terms: Sequence[e.Expr], locate: Locate) -> _Scaled:
        views = [locate(term.choices) for term in terms]
        self._environment.meter.reserve(64 * sum(view.relation.length for view in views))
        read = [
            self._read(t, Context(self._environment, at.relation.columns), at.relation.length)
            for t, at in zip(terms, views, strict=True)
        ]
        values = np.concatenate([np.zeros(0), *(each for each, _ in read)])
        marks = self._marks(values, np.concatenate([np.zeros(0, bool), *(a for _, a in read)]))
        known, levels = np.where(marks > 0, 0.0, values), np.zeros(0)
        codes: Array = np.zeros(len(values), np.int64)
        step, reach, exact = 1.0, 0.0, True
        if self.is_sum:
            reach = sum(float(np.fmax.reduce(np.abs(each), initial=0)) for each, _ in read)
            step, exact = common_step(known, min(reach, 1e308))
            codes = np.rint(known / step).astype(np.int64)
        elif self.total.node.kind != "boolean":
            sign = -1.0 if self.total.operator == "min" else 1.0
            levels = np.unique(sign * values[marks == 0])
            codes, levels = levels.searchsorted(sign * known), sign * levels
        codes = np.where(marks > 0, marks, codes)
        addends: dict[int, Array] = {}
        done = 0
        for view in views:
            own = view.widen(codes[done : (done := done + view.relation.length)])
            earlier = addends.get(view.cluster)
            addends[view.cluster] = own if earlier is None else self.add(earlier, own)
        found = np.unique(marks[marks > 0]).tolist()
        return _Scaled(addends, found, levels, step, reach, 0.0 if exact else len(terms) * step)

    def _cut(self, node: e.Comparison) -> None:
        """Find the sums at which the comparison turns, with the language's own tolerance."""
        fixed = sum(abs(float(each)) for each in self._fixed)
        limit = self.limit = max(-_FAR, min(_FAR, -math.fsum(self._fixed) / self.step))
        band = max(_NOISE * fixed, self._scaled.rounding)
        whole = all(s.unit == PLAIN for s in node.children) and any(map(e.is_stated, node.children))
        if node.left.choices and node.right.choices:
            # The tolerance then differs from part to part, so no sum may come within it.
            widest = v.TOLERANCE * (self.reach + fixed) / self.step
            gap = abs(limit - round(limit))
            self.blurred = (gap if gap > band / self.step else 1 - gap) <= widest
        else:
            band = max(band, float(v.slack(self.required or fixed, whole)))
        spread = min(band / self.step, _FAR) if abs(limit) < _FAR else 0
        self.low, self.high = math.ceil(limit - spread), math.floor(limit + spread)

    def _bisect(self, monotone: Monotone) -> None:
        """The same for a rounded sum. Where the left falls as it rises, the sum is negated."""
        program, environment, sign = self._program, self._environment, 1

        def sides(sums: Array) -> Array:
            return monotone.sides(program, environment, self._number(sign * sums))

        first, last = sides(np.array([-FARTHEST, FARTHEST])).tolist()
        if monotone.is_absent(program, environment):
            self.start = ABSENT
        elif 3 in (first, last):
            self.start = max(self.start, UNKNOWN)
        else:
            if first > last:
                sign = -1
                self.addends = {c: np.where(a < SETTLED, -a, a) for c, a in self.addends.items()}
            self.low = first_where(lambda sums: sides(sums) > 0)
            self.high = first_where(lambda sums: sides(sums) > 1) - 1
            self.limit = (self.low + self.high) / 2

    def _merge_equal(self, node: e.Comparison) -> None:
        """Equal sums go with the side that has the same truth."""
        below, equal, above = _HOLDS[node.operator]
        if equal == below:
            self.low = self.high + 1
        elif equal == above:
            self.high = self.low - 1
