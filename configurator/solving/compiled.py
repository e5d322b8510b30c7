"""Everything about a product that is worked out once, before any question."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter, Progress
from configurator.diagnostics.errors import Diagnostic, LimitError, LoadError, listing
from configurator.evaluation.causes import Reader
from configurator.evaluation.context import Configuration, Context, Environment
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Scope
from configurator.evaluation.verdicts import verdict
from configurator.language.model.statements import Model, Rule
from configurator.solving.counting.elimination import Elimination
from configurator.solving.counting.space import Space
from configurator.solving.counting.tree import Tree
from configurator.solving.offers import Clause, compile_clause, split

# A range this small is kept as one table, because a pass over one table is the quickest.
FLAT_CELLS = 400_000
_MOST_REMEMBERED = 5_000

T = TypeVar("T")


class Compiled:
    def __init__(self, model: Model, meter: Meter, progress: Progress | None = None) -> None:
        self.model = model
        self.sizes = [len(choice.keys) for choice in model.choices]
        self.program = Program(model)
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
        unknown = [self._unknown(clause, blank) for clause in self.clauses if not clause.certain]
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
            blank.meter.culprit = partial(self._blame, offer.choices)
            blank.meter.tick()
            clauses.append(compile_clause(offer, self.program, self.sizes, blank))
        return clauses

    def _tree_within_budget(self, meter: Meter) -> Tree:
        """If the rules tie too many choices together, one part can still be judged alone."""
        tied = [rule.choices for rule in self.model.rules if len(rule.choices) > 1]
        try:
            return self._tree(tied, meter)
        except LimitError as error:
            if not tied:
                raise
            refusal = error.errors
        meter.reset()
        tree = self._tree([], meter)
        tree.refusal = refusal
        return tree

    def _tree(self, tied: list[Scope], meter: Meter) -> Tree:
        blank = self.blank(meter)

        def on_cluster(scope: Scope, done: int, total: int) -> None:
            meter.culprit = partial(self._blame, scope)
            self._progress("Combining choices", done, total)

        relations = [clause.relation for clause in self.clauses if clause.relation]
        filters = [clause.filter(blank) for clause in self.clauses if not clause.relation]
        elimination = Elimination(self.sizes, relations, filters, meter)
        tree = Tree(elimination.solve(tied, on_cluster))
        if len(tree.clusters) > 1 and tree.total * len(self.sizes) <= FLAT_CELLS:
            return Tree([tree.parts(Space(tree).paths(meter))])
        return tree

    def _blame(self, scope: Scope) -> Culprit:
        model = self.model
        named = [(f"rule `{rule.name}`", rule) for rule in model.rules]
        named += [(f"offer `{offer.name}`", offer) for offer in model.offers]
        ties = [(name, rule) for name, rule in named if len(rule.choices & scope) > 1]
        ties.sort(key=lambda tie: -len(tie[1].choices & scope))
        choices = listing(model.choices[choice].name for choice in sorted(scope))
        combinations = math.prod(self.sizes[choice] for choice in scope)
        words = f"the choices {choices} (up to {combinations:,} combinations)"
        if not ties:
            return Culprit(words, "Shorten the catalog", model.place)
        words += f", tied together by {listing((name for name, _ in ties), most=3)}"
        return Culprit(
            words, "Write rules and offers that each read fewer choices", ties[0][1].place
        )

    def _unknown(self, clause: Clause, blank: Environment) -> Diagnostic | None:
        offer = clause.offer
        relation = self.tree.held(offer.choices).relation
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
