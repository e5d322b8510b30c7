"""One application against the whole range: verdict tables, and the parts that they sort out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter, no_culprit
from configurator.evaluation.absence import passed_over
from configurator.evaluation.context import Application, Context, Environment, Rows
from configurator.evaluation.margins import slack
from configurator.evaluation.relation import Array
from configurator.evaluation.verdicts import skipped_for, surely_skipped, verdict
from configurator.functions.values import TRUE
from configurator.language.model.statements import Rule
from configurator.solving.compiled import Compiled
from configurator.solving.counting.space import Mask, Space
from configurator.solving.counting.tree import View
from configurator.solving.ranking.ordering import Addend, Criterion, catalog_order, preferred_order
from configurator.solving.ranking.pages import SORTABLE, Ranking, first_parts
from configurator.support.lazy import cached_property

Status = Literal["valid", "consult", "rejected"]

NEAREST_FIRST = 1_000_000  # with more parts than this, the rejected come in catalog order
_SHORTFALL_STEPS = 1e9
_WORST_SHORTFALL = 1e4
_BYTES_PER_CELL = 64


class Verdicts(NamedTuple):
    """One rule's table, with a cell for each row of its view. Unknown is in neither array."""

    rule: Rule
    view: View
    context: Context
    passes: Array
    fails: Array

    def mask(self, cells: Array) -> Mask:
        return self.view.cluster, self.view.widen(cells)


class Question:
    def __init__(self, compiled: Compiled, application: Application, meter: Meter) -> None:
        self.compiled, self.application, self.meter = compiled, application, meter
        self.picks = application.picks
        words = compiled.program.words
        self.environment = Environment(application.facts, application.missing, words, meter)
        self.decided: set[Rule] = set()  # rules seen to pass or fail a part, and so not skipped
        self._contexts: dict[View, Context] = {}
        self._tables: dict[Rule, Verdicts | None] = {}
        self._needs: dict[Rule, list[str]] = {}
        self._shortfalls: dict[Rule, Array] = {}

    def table(self, rule: Rule) -> Verdicts | None:
        """The rule over just the choices that it reads; None when it is skipped."""
        if rule not in self._tables:
            with np.errstate(all="ignore"):
                self._tables[rule] = self._evaluate(rule)
            self.meter.culprit = no_culprit
        return self._tables[rule]

    def _evaluate(self, rule: Rule) -> Verdicts | None:
        program, view = self.compiled.program, self.compiled.tree.held(rule.choices)
        length = view.relation.length
        self.meter.culprit = lambda: Culprit(f"rule `{rule.name}`", "Simplify it", rule.place)
        self.meter.reserve(length * _BYTES_PER_CELL)
        if view not in self._contexts:
            self._contexts[view] = Context(self.environment, view.relation.columns, view.lasting)
        context = self._contexts[view]
        passes, fails = verdict(program, rule, context) if length else TRUE
        if length and (absent := skipped_for(program, rule, context)):
            self._needs[rule] = [name for name in self.compiled.model.inputs if name in absent]
            return None
        if not (isinstance(passes, np.ndarray) and isinstance(fails, np.ndarray)):
            passes, fails = np.full(length, passes), np.full(length, fails)
        return Verdicts(rule, view, context, passes, fails)

    def skips(self, rule: Rule) -> bool:
        if rule in self.decided or self.environment.missing.isdisjoint(rule.inputs):
            return False
        if not self.compiled.tree.total:
            return False
        context = Context(self.environment)
        return surely_skipped(self.compiled.program, rule, context) or self.table(rule) is None

    def lacks(self, rule: Rule) -> list[str]:
        """The inputs without which a rule is skipped, or is checked only in part."""
        if self.environment.missing.isdisjoint(rule.inputs):
            return []
        if self.skips(rule):
            return self.needs(rule)
        if not (program := self.compiled.program).figures:
            return []
        tests, when = [rule.test], rule.when
        if when:
            exempt = not when.choices and program.run[when](Context(self.environment))[1]
            tests = [when] if exempt else [when, rule.test]
        return sorted(passed_over(program, tests, self.environment))

    def needs(self, rule: Rule) -> list[str]:
        """The inputs that would enable a skipped rule."""
        wanted = rule.inputs & self.environment.missing
        if len(wanted) == 1 or self.compiled.tree.view(rule.choices) is None:
            return sorted(wanted)
        self.table(rule)
        return self._needs.get(rule, [])

    @cached_property
    def tables(self) -> list[Verdicts]:
        return [table for rule in self.compiled.model.rules if (table := self.table(rule))]

    def pick_mask(self, choice: int, row: int) -> Mask:
        tree = self.compiled.tree
        home = tree.homes[choice]
        return home, tree.clusters[home].table.columns[choice] == row

    @cached_property
    def passing(self) -> list[Mask]:
        return [table.mask(table.passes) for table in self.tables]

    @cached_property
    def failing(self) -> list[Mask]:
        return [table.mask(table.fails) for table in self.tables]

    @cached_property
    def doubtful(self) -> list[Mask]:
        known = [table.passes | table.fails for table in self.tables]
        return [
            t.mask(~cells) for t, cells in zip(self.tables, known, strict=True) if not cells.all()
        ]

    @cached_property
    def considered(self) -> Space:
        return Space(self.compiled.tree).where(self.pick_mask(*pick) for pick in self.picks.items())

    @cached_property
    def valid(self) -> Space:
        return self.considered.where(self.passing)

    @cached_property
    def unrejected(self) -> Space:
        return self.considered.where((cluster, ~mask) for cluster, mask in self.failing)

    @cached_property
    def counts(self) -> dict[str, int]:
        offered, valid = self.considered.count(), self.valid.count()
        consult = self.unrejected.count() - valid if self.doubtful else 0
        rejected = offered - valid - consult
        self.meter.tick()
        return {"offered": offered, "valid": valid, "consult": consult, "rejected": rejected}

    @cached_property
    def preferred(self) -> list[Criterion]:
        return preferred_order(self.compiled, self.environment)

    def ranking(self, status: Status) -> Ranking:
        if status == "valid":
            return Ranking([self.valid], self.preferred, self.meter)
        if status == "consult":
            return Ranking(self.unrejected.where_any(self.doubtful), self.preferred, self.meter)
        near = self.counts["offered"] <= NEAREST_FIRST
        order = self.nearest_first() if near else catalog_order(self.compiled)
        return Ranking(self.considered.where_any(self.failing), order, self.meter)

    def best(self, space: Space, criteria: Sequence[Criterion] | None = None) -> Rows | None:
        """The first part of a space, by default as preferred."""
        criteria = criteria or (self.preferred if space.count() <= SORTABLE else self.affordable)
        return next(first_parts([space], criteria, 1, self.meter), None)

    def nearest_first(self, tables: Iterable[Verdicts] | None = None) -> list[Criterion]:
        """Fewest failed rules, then least total shortfall on `tables`, then as preferred."""
        shortfalls = [self.shortfall(table) for table in (tables or self.tables)]
        return [self._failures, Criterion(shortfalls), *self.affordable]

    @cached_property
    def affordable(self) -> list[Criterion]:
        """The preferred order, less any term that would need the parts listed."""
        return [criterion for criterion in self.preferred if not criterion.whole]

    @cached_property
    def _failures(self) -> Criterion:
        totals: dict[int, Array] = {}
        kind = np.min_scalar_type(len(self.failing))
        for cluster, mask in self.failing:
            if cluster not in totals:
                totals[cluster] = np.zeros(len(mask), kind)
            totals[cluster] += mask.view(np.uint8)
        return Criterion([(cluster, total.take) for cluster, total in totals.items()])

    def shortfall(self, table: Verdicts) -> Addend:
        view, rule = table.view, table.rule

        def steps(context: Context) -> Array:
            with np.errstate(all="ignore"):
                short = -slack(self.compiled.program, rule.test, context) * _SHORTFALL_STEPS
            clipped: Array = np.fmax(np.fmin(short, _WORST_SHORTFALL * _SHORTFALL_STEPS), 0)
            return clipped.round()

        def at(rows: Array) -> Array:
            cells = view.locate(rows)
            if len(cells) >= view.relation.length or rule in self._shortfalls:
                if rule not in self._shortfalls:
                    whole = steps(table.context) if table.fails.any() else 0
                    self._shortfalls[rule] = (whole * table.fails).astype(np.int64)
                return self._shortfalls[rule].take(cells)
            found, failed = np.zeros(len(cells), np.int64), np.flatnonzero(table.fails.take(cells))
            if len(failed):
                subset = view.relation.take(cells.take(failed))
                found[failed] = steps(Context(self.environment, subset.columns))
            return found

        return view.cluster, at
