"""Everything about a product that is worked out once, before any question."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter, Progress
from configurator.diagnostics.errors import Diagnostic, LimitError, LoadError, listing
from configurator.evaluation.causes import Reader
from configurator.evaluation.context import Configuration, Context, Environment
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Relation, Scope
from configurator.evaluation.verdicts import verdict
from configurator.language.model.statements import Model, Rule
from configurator.solving.blame import blame_table
from configurator.solving.counting.elimination import Elimination
from configurator.solving.counting.space import Space
from configurator.solving.counting.tree import Tree, View
from configurator.solving.offers import Clause, compile_clause, split
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.monotone import unrounded
from configurator.solving.totals.plan import Plan, addends, fits
from configurator.solving.totals.restricted import Restricted

# A range this small is kept as one table, because a pass over one table is the quickest.
FLAT_CELLS = 400_000
# So is a larger one that has wide rules, whose totals are then plain columns.
FLAT_CELLS_IF_WIDE = 4_000_000
WIDE_CELLS = 1_000_000  # a total over more combinations than this is a chain, and not a table
_MOST_RANKED_CELLS = 100_000
_MOST_REMEMBERED = 5_000

T = TypeVar("T")


class Compiled:
    """A model, its program, and the tree of its offered parts."""

    def __init__(self, model: Model, meter: Meter, progress: Progress | None = None) -> None:
        self.model = model
        self.sizes = [len(choice.keys) for choice in model.choices]
        self.variables = list(self.sizes)  # the sizes of the choices, then of the hidden variables
        self.program = Program(model)
        self.plans: dict[Rule, Plan] = {}  # of the wide rules
        self.too_tangled = False  # whether the tree lacks some rule's choices in one cluster
        self.tangle: Culprit | None = None  # the table for which there was then no room
        self.loose = False  # whether it also lacks the offers that tie choices, and holds too much
        self._constants: dict[Configuration, dict[object, Any]] = {}
        self._kept: dict[object, Any] = {}
        self._progress = progress or (lambda label, done, total: None)
        self.budget = meter.budget
        blank = self.blank(meter)
        self.clauses = self._clauses(blank)
        self.clauses_on: list[list[Clause]] = [[] for _ in self.sizes]
        for clause in self.clauses:
            for choice in clause.offer.choices:
                self.clauses_on[choice].append(clause)
        self.tree = self._tree_within_budget(meter)
        if not self.loose:
            self.refuse_unknown_offers(partial(self._doubtful, blank=blank), blank)

    def refuse_unknown_offers(
        self, doubtful: Callable[[Clause], Relation], blank: Environment
    ) -> None:
        """`doubtful` gives offered combinations, with one for which an offer is unknown, if any."""
        uncertain = (clause for clause in self.clauses if not clause.certain)
        unknown = [self._unknown(clause.offer, doubtful(clause), blank) for clause in uncertain]
        if any(unknown):
            raise LoadError(filter(None, unknown))

    def once(self, key: object, make: Callable[[], T]) -> T:
        """Keep what no input can change. Two threads may both make it; either result serves."""
        if key not in self._kept:
            self._kept[key] = make()
        kept: T = self._kept[key]
        return kept

    def constants(self, rows: Configuration) -> dict[object, Any] | None:
        """Where to keep one part's looked-up values, if the range is small enough to keep all."""
        return self._constants.setdefault(rows, {}) if self.tree.total <= _MOST_REMEMBERED else None

    def blank(self, meter: Meter) -> Environment:
        """The environment for what reads no input."""
        return Environment({}, frozenset(), self.program.words, meter)

    def excluding(self, rows: Configuration, environment: Environment) -> list[Rule]:
        """The offers that rule a combination out, each narrowed to the clause that does."""
        return [clause.offer for clause in self.clauses if not clause.allows(rows, environment)]

    def _clauses(self, blank: Environment) -> list[Clause]:
        offers = [clause for offer in self.model.offers for clause in split(offer)]
        clauses = []
        for done, offer in enumerate(offers):
            self._progress("Reading offers", done, len(offers))
            blank.meter.culprit = partial(self.blame, offer.choices)
            blank.meter.tick()
            clauses.append(
                compile_clause(offer, self.program, self.model.choices, self.variables, blank)
            )
        return clauses

    def _tree_within_budget(self, meter: Meter) -> Tree:
        """What ties too many choices together is left to search: rules first, then offers."""
        rules = [rule for rule in self.model.rules if len(rule.choices) > 1]
        tried: list[list[Scope]] = []
        refusal: Sequence[Diagnostic] = ()
        tangle = None
        # Totals that would each make a table may be too much together; then all become chains.
        for most, ranked in ((WIDE_CELLS, self._ranked()), (WIDE_CELLS, []), (0, [])):
            plans = ((r, Plan.of(r, self.program, self.model.choices, most)) for r in rules)
            self.plans = {rule: plan for rule, plan in plans if plan}
            each = (self.plans[r].scopes if r in self.plans else [r.choices] for r in rules)
            tied = [scope for scopes in (*each, ranked) for scope in scopes if len(scope) > 1]
            if tied in tried:
                continue
            tried.append(tied)
            try:
                return self._tree(tied, meter)
            except LimitError as error:
                refusal, tangle = error.errors, meter.culprit()
            meter.reset()
        self.plans, self.too_tangled, self.tangle = {}, True, tangle
        tree = None
        if [] not in tried:
            with suppress(LimitError):
                tree = self._tree([], meter)
        if tree is None:
            meter.reset()
            self.loose, tree = True, self._loose_tree(meter)
        tree.refusal = refusal
        return tree

    def _ranked(self) -> list[Scope]:
        """What the terms of each wide `prefer` tie together, if that makes it a sum to rank by."""
        choices, found = self.model.choices, []
        for preference in self.model.preferences:
            if not fits(choices, WIDE_CELLS, preference.value.choices):
                scopes = dict.fromkeys(t.choices for t in addends(unrounded(preference.value)))
                cells = (math.prod(self.sizes[choice] for choice in scope) for scope in scopes)
                found += list(scopes) if max(cells) <= _MOST_RANKED_CELLS else []
        return found

    def _loose_tree(self, meter: Meter) -> Tree:
        own = [c.relation for c in self.clauses if c.relation and len(c.offer.choices) < 2]
        return Tree(Elimination(self.sizes, own, [], meter).solve([], lambda *cluster: None))

    def chained(self, plan: Plan, environment: Environment) -> Chained:
        """A wide rule's totals along the tree, for one application."""
        return Chained(plan, environment, self.tree.held, self.tree.kept)

    def combinations(self, choices: Scope) -> View:
        """The table of some choices that a rule reads, which a wide rule does not have."""
        wide = [rule for rule in self.plans if rule.choices == choices]
        if wide and self.tree.view(choices) is None:
            culprit = blame_table(self.model, choices, [(wide[0], choices)])
            message = f"There is no room for a table of {culprit.words}."
            raise LimitError.one("memory-budget", message, f"{culprit.advice}.", wide[0].place)
        return self.tree.held(choices)

    def _tree(self, tied: list[Scope], meter: Meter) -> Tree:
        blank = self.blank(meter)

        def on_cluster(scope: Scope, done: int, total: int) -> None:
            meter.culprit = partial(self.blame, scope)
            self._progress("Combining choices", done, total)

        relations = [clause.relation for clause in self.clauses if clause.relation]
        relations += [link for clause in self.clauses for link in clause.links]
        filters = [c.filter(blank) for c in self.clauses if not c.relation and not c.links]
        elimination = Elimination(self.variables, relations, filters, meter)
        tree = Tree(elimination.solve(tied, on_cluster), len(self.sizes))
        # A flat table must leave most of the budget for the questions.
        most = min(FLAT_CELLS_IF_WIDE, self.budget.megabytes * 2**20 / 256) if self.plans else 0
        if len(tree.clusters) > 1 and tree.total * len(self.sizes) <= max(most, FLAT_CELLS):
            return Tree([tree.parts(Space(tree).paths(meter))])
        return tree

    def blame(self, scope: Scope) -> Culprit:
        """For a table of some variables. A hidden one stands for the choices of its offer."""
        hidden = {variable for variable in scope if variable >= len(self.sizes)}
        linked = (
            c
            for c in (self.clauses if hidden else ())
            if any(hidden & link.scope for link in c.links)
        )
        scope = (scope - hidden).union(*(clause.offer.choices for clause in linked))
        ties = [(rule, rule.choices) for rule in self.model.rules if rule not in self.plans]
        ties += [(rule, own) for rule, plan in self.plans.items() for own in plan.scopes]
        ties += [(offer, offer.choices) for offer in self.model.offers]
        return blame_table(self.model, scope, ties)

    def blame_largest(self) -> Culprit:
        """For work on the tree as a whole, whose largest table is the cause."""
        return self.blame(max((c.table for c in self.tree.clusters), key=lambda t: t.length).scope)

    def _doubtful(self, clause: Clause, blank: Environment) -> Relation:
        if not clause.plan or self.tree.view(clause.offer.choices):
            return self.tree.held(clause.offer.choices).relation
        offer = self.chained(clause.plan, blank)
        parts = self.tree.parts(Restricted(self.tree, {}, {offer: ~offer.passes}).witnesses())
        return Relation({c: parts.columns[c] for c in clause.offer.choices}, parts.length)

    def _unknown(self, offer: Rule, relation: Relation, blank: Environment) -> Diagnostic | None:
        with np.errstate(all="ignore"):
            holds = verdict(self.program, offer, Context(blank, relation.columns))[0]
        doubtful = np.flatnonzero(~np.broadcast_to(holds, relation.length))
        if not len(doubtful):
            return None
        rows = {choice: int(column[doubtful[0]]) for choice, column in relation.columns.items()}
        reader = Reader(self.model, self.program, Context(blank, rows))
        cause = reader.cause(
            offer.when if offer.when and reader.value(offer.when) is None else offer.test
        )
        choices = self.model.choices
        keys = listing(
            f"{choices[c].name} {choices[c].keys[row]}" for c, row in sorted(rows.items())
        )
        return Diagnostic(
            "unknown-offer",
            f"Offer `{offer.name}` cannot tell whether {keys or 'any part'} exists: "
            f"{cause.words} ({cause.place}).",
            "A part either exists or does not. Fill in the value, or make this a `rule`.",
            offer.place,
        )
