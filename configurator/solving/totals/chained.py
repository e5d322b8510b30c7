"""A wide rule under one application: its running totals, and the outcome that they come to."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from configurator.evaluation.context import Context, Environment, Memo
from configurator.evaluation.relation import Array
from configurator.evaluation.verdicts import anywhere, rule_absence, verdict
from configurator.language.model import expressions as e
from configurator.solving.totals.plan import Plan
from configurator.solving.totals.running import Locate, Running
from configurator.support.lazy import cached_property

# After these, each comparison that the rule insists on has two: it fails too low, or too high.
PASSES, IS_UNKNOWN, IS_ABSENT, FAILS = range(4)

_MOST_ENDINGS = 20_000


class Chained:
    """A set of its outcomes is a truth for each, as a set of a cluster's rows is."""

    def __init__(self, plan: Plan, environment: Environment, locate: Locate, kept: Memo) -> None:
        self.rule, self.meter, self._environment = plan.rule, environment.meter, environment
        self.choices = plan.choices

        def start(plan: Plan) -> list[Running]:
            with np.errstate(all="ignore"):
                return [Running(t, plan.program, environment, locate, kept) for t in plan.totals]

        self._plan, self.totals = plan, start(plan)
        if any(total.blurred for total in self.totals):
            self._plan, self.totals = plan.side_by_side, start(plan.side_by_side)
        insisted = set(_conjuncts(self._plan.remainder.test))
        self.limits = [t for t in self.totals if t.total.comparison and t.total.node in insisted]
        outcomes = np.arange(FAILS + 1 + 2 * len(self.limits))
        self.passes, self.fails = outcomes == PASSES, outcomes >= FAILS
        self.absent = outcomes == IS_ABSENT

    def mask(self, outcomes: Array) -> tuple[Chained, Array]:
        """The parts that give the rule one of these outcomes."""
        return self, outcomes

    @property
    def doubtful(self) -> bool:
        """Whether the rule may be unknown for some part."""
        return bool((self.possible & ~self.passes & ~self.fails).any())

    @property
    def variety(self) -> float:
        """Roughly how many partial results there can be."""
        return math.prod(t.reach / t.step + 1 if t.is_sum else 2.0 for t in self.totals)

    def outcomes_of(self, paths: Array) -> Array:
        """The rule's outcome for each of some whole parts."""
        ends = []
        for total in self.totals:
            addends = (each.take(paths[:, cluster]) for cluster, each in total.addends.items())
            ends.append(reduce(total.add, addends, np.full(len(paths), total.start)))
        return self.outcomes(ends)

    def outcomes(self, ends: Sequence[Array]) -> Array:
        """The rule's outcome, given how each total ends. The plain evaluator does the rest."""
        program, rule, context = (
            self._plan.program,
            self._plan.remainder,
            Context(self._environment),
        )
        failure = np.full(len(ends[0]), FAILS)
        with np.errstate(all="ignore"):
            for total, own in reversed(list(zip(self.totals, ends, strict=True))):
                total.preset(context, own)
                if total in self.limits:
                    way = FAILS + 1 + 2 * self.limits.index(total) + (total.side(own) == 2)
                    failure = np.where(total.truth(own)[1], way, failure)
            passes, fails = verdict(program, rule, context)
            neither = np.where(
                anywhere(rule_absence(program, rule, context)), IS_ABSENT, IS_UNKNOWN
            )
        return np.where(passes, PASSES, np.where(fails, failure, neither))

    @cached_property
    def endings(self) -> tuple[list[Array], Array] | None:
        """Every way in which the totals may end together, and its outcome; None if too many."""
        each = [own for total in self.totals if (own := total.ends)]
        count = math.prod(map(len, each))
        if len(each) < len(self.totals) or count > _MOST_ENDINGS:
            return None
        ends, run = [], count
        for own in each:
            run //= len(own)
            ends.append(np.array(own).take(np.arange(count) // run % len(own)))
        return ends, self.outcomes(ends)

    @cached_property
    def possible(self) -> Array:
        """The outcomes that are not ruled out before any part is looked at."""
        if self.endings:
            return np.isin(np.arange(len(self.passes)), self.endings[1])
        lacking = not self._environment.missing.isdisjoint(self.rule.inputs)
        outcomes: Array = ~self.absent | lacking
        return outcomes


def _conjuncts(test: e.Expr) -> Iterator[e.Expr]:
    waiting, seen = [test], set()
    while waiting:
        node = e.underlying(waiting.pop())
        if node not in seen:
            seen.add(node)
            yield node
            waiting += node.children if e.operator_of(node) == "and" else ()
