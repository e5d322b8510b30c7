"""One application against the whole range: verdict tables, and the parts that they sort out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter, no_culprit
from configurator.evaluation.context import Application, Configuration, Context
from configurator.evaluation.margins import slack
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.verdicts import skipped_for, surely_skipped, verdict
from configurator.functions.values import TRUE
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Rule
from configurator.solving.blame import choice_names
from configurator.solving.blocks import SHORT, Evaluation, apart, filled, gathered, joined
from configurator.solving.compiled import Compiled
from configurator.solving.conditions import (
    Condition,
    Fails,
    Has,
    HowMany,
    Measure,
    Passes,
    Shortfall,
    Unknown,
)
from configurator.solving.counting.space import Mask, Space
from configurator.solving.counting.tree import View
from configurator.solving.interface import Availability, Question, Status, Subset
from configurator.solving.listing import list_valid, whole_problem
from configurator.solving.options import TreeDomains
from configurator.solving.ranking.ordering import (
    Addend,
    Criterion,
    catalog_order,
    in_shortfall_steps,
)
from configurator.solving.ranking.pages import SORTABLE, Ranking, in_chunks
from configurator.solving.ranking.preferences import preferred_order
from configurator.solving.subsets import TreeSubset, as_criterion, as_mask, having
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.skipping import lacking
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from constraint import Problem

    from configurator.solving.solver import Solver

NEAREST_FIRST = 1_000_000  # with more parts than this, the rejected come in catalog order
_BYTES_PER_EDGE, _EDGES_PER_SECOND = 60, 1e6  # of unfolding, with time left for the pages
_SORTING_BYTES = 64  # for each of some figures


class Verdicts(NamedTuple):
    """One rule's table, with a cell for each row of its view. Unknown is in neither array."""

    rule: Rule
    view: View
    passes: Array
    fails: Array

    @property
    def doubtful(self) -> bool:
        """Whether some cell is unknown."""
        return not (self.passes | self.fails).all()

    def mask(self, cells: Array) -> tuple[int, Array]:
        """The parts that have one of these cells."""
        return self.view.cluster, self.view.widen(cells)


class TreeQuestion(Question):
    """Each rule is a table over one cluster, so the tree counts the parts of each status."""

    def __init__(
        self, solver: Solver, compiled: Compiled, application: Application, meter: Meter
    ) -> None:
        super().__init__(solver, application, meter)
        self.compiled = compiled
        self._masks: dict[Condition, Mask] = {}
        self._criteria: dict[Measure, Criterion] = {}
        self._evaluation = Evaluation(self.environment)
        self._tables: dict[Rule, Verdicts | Chained | None] = {}
        self._needs: dict[Rule, list[str]] = {}
        self._shortfalls: dict[Rule, Array] = {}

    def table(self, rule: Rule) -> Verdicts | Chained | None:
        """The rule over just the choices that it reads; None when it is skipped."""
        if rule not in self._tables:
            earlier = self.meter.culprit
            with np.errstate(all="ignore"):
                self.meter.culprit = partial(self._blame, rule)
                wide = self.solver.is_wide(rule)
                self._tables[rule] = self._chain(rule) if wide else self._evaluate(rule)
            self.meter.culprit = self.compiled.blame_largest if earlier is no_culprit else earlier
        return self._tables[rule]

    def _blame(self, rule: Rule) -> Culprit:
        names = choice_names(self.model.choices, rule.choices)
        over = f", over the choice{'s' * (len(rule.choices) > 1)} {names}" if names else ""
        return Culprit(f"rule `{rule.name}`{over}", "Simplify it", rule.place)

    def _chain(self, rule: Rule) -> Chained | None:
        chained = self.compiled.chained(self.compiled.plans[rule], self.environment)
        if absent := lacking(chained, self.compiled.tree, self.program, self.environment):
            self._needs[rule] = [name for name in self.model.inputs if name in absent]
            return None
        return chained

    def _evaluate(self, rule: Rule) -> Verdicts | None:
        program, view = self.compiled.program, self.compiled.tree.held(rule.choices)
        length, rows = view.relation.length, self.compiled.tree.clusters[view.cluster].table.length
        self.meter.tick()
        if rows > SHORT:  # the table, and the masks that it gives
            self.meter.hold(self, 2 * length + rows * (1 if view.index is None else 3))
        passes, fails, gaps = [], [], []
        for context, size in self._evaluation.pieces(rule, view):
            truths = verdict(program, rule, context) if size else TRUE
            passes.append(filled(truths[0], size))
            fails.append(filled(truths[1], size))
            gaps.append(set(skipped_for(program, rule, context) if size else ()))
        if all(gaps):
            self._needs[rule] = [n for n in self.model.inputs if any(n in own for own in gaps)]
            return None
        return Verdicts(rule, view, joined(passes), joined(fails))

    def skips(self, rule: Rule) -> bool:
        if rule in self.decided or self.environment.missing.isdisjoint(rule.inputs):
            return False
        if not self.compiled.tree.total:
            return False
        context = Context(self.environment)
        return surely_skipped(self.compiled.program, rule, context) or self.table(rule) is None

    def needs(self, rule: Rule) -> list[str]:
        wanted = rule.inputs & self.environment.missing
        tabulated = rule in self.compiled.plans or self.compiled.tree.view(rule.choices)
        if len(wanted) == 1 or not tabulated:
            return sorted(wanted)
        self.table(rule)
        return self._needs.get(rule, [])

    @cached_property
    def tables(self) -> list[Verdicts | Chained]:
        return [table for rule in self.compiled.model.rules if (table := self.table(rule))]

    @cached_property
    def rules(self) -> list[Rule]:
        return [table.rule for table in self.tables]

    @cached_property
    def doubtful_rules(self) -> list[Rule]:
        return [table.rule for table in self.tables if table.doubtful]

    def mask(self, condition: Condition) -> Mask:
        """The rows of one cluster whose parts meet the condition."""
        if (mask := self._masks.get(condition)) is None:
            mask = as_mask(self, condition)
            if isinstance(condition, Has | Passes | Fails | Unknown):  # the others are used once
                self._masks[condition] = mask
        return mask

    def criterion(self, measure: Measure) -> Criterion:
        """The measure as a sum over the clusters."""
        if measure not in self._criteria:
            self._criteria[measure] = as_criterion(self, measure)
        return self._criteria[measure]

    def pick_mask(self, choice: int, row: int) -> tuple[int, Array]:
        """The rows that have one option."""
        return having(self.compiled.tree, choice, (row,))

    @cached_property
    def passing(self) -> list[Mask]:
        return [table.mask(table.passes) for table in self.tables]

    @cached_property
    def failing(self) -> list[Mask]:
        return [table.mask(table.fails) for table in self.tables]

    @cached_property
    def doubtful(self) -> list[Mask]:
        return [self.mask(Unknown(rule)) for rule in self.doubtful_rules]

    @property
    def offered(self) -> Subset:
        return TreeSubset(self, Space(self.compiled.tree))

    @cached_property
    def considered_space(self) -> Space:
        return Space(self.compiled.tree).where(map(self.mask, self.narrowing))

    @cached_property
    def valid_space(self) -> Space:
        return self.considered_space.where(self.passing)

    @cached_property
    def unrejected(self) -> Space:
        return self.considered_space.where((cluster, ~mask) for cluster, mask in self.failing)

    @cached_property
    def counts(self) -> dict[str, int]:
        offered, valid = self.considered_space.count(), self.valid_space.count()
        consult = self.unrejected.count() - valid if self.doubtful else 0
        rejected = offered - valid - consult
        self.meter.tick()
        return {"offered": offered, "valid": valid, "consult": consult, "rejected": rejected}

    def affords(self, effort: float) -> bool:
        """Whether so many edges can be unfolded within the budget."""
        budget = self.meter.budget
        edges = min(budget.megabytes * 2**20 / _BYTES_PER_EDGE, budget.seconds * _EDGES_PER_SECOND)
        return effort <= edges

    @cached_property
    def preferred(self) -> list[Criterion]:
        return preferred_order(self.compiled, self.environment)

    def _ranking(self, status: Status) -> Ranking:
        if status == "consult":
            return Ranking(self.unrejected.where_any(self.doubtful), self.preferred, self.meter)
        near = self.counts["offered"] <= NEAREST_FIRST
        order = self._nearest_first() if near else catalog_order(self.compiled)
        return Ranking(self.considered_space.where_any(self.failing), order, self.meter)

    def page(self, status: Status, start: int, stop: int) -> Iterator[Relation]:
        if start >= (stop := min(stop, self.counts[status])):
            return
        if status == "valid":
            yield from list_valid(self, start, stop, self.preferred)
        else:
            for paths in self._ranking(status).stretch(start, stop):
                yield from in_chunks(self.compiled.tree, paths)

    def best_valid(self, order: Sequence[Measure] = ()) -> Configuration | None:
        if not self.valid_space.feasible():
            return None
        page = list_valid(self, 0, 1, self.best_first(self.valid_space, order))
        return next((Configuration(rows) for parts in page for rows in parts.rows()), None)

    def best_first(self, space: Space, order: Sequence[Measure]) -> list[Criterion]:
        """The measures, then as many of the `prefer` terms as the space is small enough for."""
        ties = self.affordable if order or space.count() > SORTABLE else self.preferred
        return [*map(self.criterion, order), *ties]

    def options(self) -> list[Availability]:
        return TreeDomains(self).availability()

    def problem(self) -> Problem:
        return whole_problem(self)

    def figures(self, node: Expr) -> Array:
        view = self.compiled.tree.view(node.choices)
        if view is None or view.relation.length * _SORTING_BYTES > self.meter.free:
            return np.zeros(0)
        return gathered(self.program.number[node], self._evaluation.pieces(node, view))

    def _nearest_first(self) -> list[Criterion]:
        """Fewest failed rules, then least total shortfall, then as preferred."""
        failures, shortfall = HowMany(tuple(map(Fails, self.rules))), Shortfall(tuple(self.rules))
        return [self.criterion(failures), self.criterion(shortfall), *self.affordable]

    @cached_property
    def affordable(self) -> list[Criterion]:
        """The preferred order, less any term that would need the parts listed."""
        return [criterion for criterion in self.preferred if not criterion.whole]

    def shortfall(self, table: Verdicts) -> Addend:
        """By how much each part misses a rule, in `SHORTFALL_STEPS` of what is required."""
        view, rule = table.view, table.rule

        def steps(context: Context) -> Array:
            with np.errstate(all="ignore"):
                return in_shortfall_steps(slack(self.compiled.program, rule.test, context))

        def at(rows: Array) -> Array:
            cells = view.locate(rows)
            size = 8 * view.relation.length
            worth_keeping = len(cells) >= view.relation.length and size < self.meter.free / 16
            if worth_keeping and rule not in self._shortfalls:
                self.meter.hold(self, size)
                pieces = self._evaluation.pieces(rule, view)
                whole = gathered(steps, pieces) if table.fails.any() else 0
                self._shortfalls[rule] = (whole * table.fails).astype(np.int64)
            if rule in self._shortfalls:
                return self._shortfalls[rule].take(cells)
            found, failed = np.zeros(len(cells), np.int64), np.flatnonzero(table.fails.take(cells))
            if len(failed):
                subset = view.relation.take(cells.take(failed))
                found[failed] = gathered(steps, apart(rule, subset, self.environment))
            return found

        return view.cluster, at
