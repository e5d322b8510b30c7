"""The way in to solving: one compiled product, and what is known of it without an application."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from configurator.diagnostics.budget import Meter, Progress
from configurator.diagnostics.errors import LimitError
from configurator.evaluation.context import Application
from configurator.evaluation.relation import Array, Relation, Scope, count_distinct, project
from configurator.language.model.statements import Model, Rule
from configurator.solving import routing
from configurator.solving.common_parts import CommonParts, Spellings
from configurator.solving.compiled import Compiled
from configurator.solving.conditions import Unknown
from configurator.solving.interface import Question, Subset
from configurator.solving.offers import Clause
from configurator.solving.question import TreeQuestion
from configurator.solving.redundancy import redundant_offers
from configurator.solving.routing import RoutedQuestion, searching
from configurator.solving.totals.restricted import laid_out
from configurator.support.lazy import cached_property

_NO_APPLICATION = Application({}, frozenset(), frozenset(), {})


class Solver:
    """A product with its offers solved. It is safe to share, and it chooses how to answer."""

    def __init__(self, model: Model, meter: Meter, progress: Progress | None = None) -> None:
        self._compiled = compiled = Compiled(model, meter, progress)
        self.model, self.program, self.budget = model, compiled.program, meter.budget
        self.sizes = [len(choice.keys) for choice in model.choices]
        # Bound directly: `validate` goes through each of them, and a wrapper would show.
        self.once, self.constants = compiled.once, compiled.constants
        self.blank, self.excluding = compiled.blank, compiled.excluding
        if compiled.loose:
            compiled.refuse_unknown_offers(partial(self._doubtful, meter), self.blank(meter))

    def _doubtful(self, meter: Meter, clause: Clause) -> Relation:
        part = self.offered(meter).where(Unknown(clause.offer)).best()
        rows = {
            choice: np.array([part[choice]] if part else [], int) for choice in clause.offer.choices
        }
        return Relation(rows, int(part is not None))

    def ask(self, application: Application, meter: Meter) -> Question:
        """Put one application to the product."""
        tree = TreeQuestion(self, self._compiled, application, meter)
        if self._compiled.too_tangled:
            return searching(tree)
        return RoutedQuestion(tree) if self._may_search else tree

    @cached_property
    def _may_search(self) -> bool:
        """Whether a rule or a `prefer` term might be more than the tree can soon answer for."""
        tree = self._compiled.tree
        scopes = [rule.choices for rule in self.model.rules]
        scopes += [preference.value.choices for preference in self.model.preferences]
        views = [tree.view(scope) for scope in scopes if len(scope) > 1]
        return any(view is None or view.relation.length > routing.MOST_SORTED for view in views)

    def offered(self, meter: Meter) -> Subset:
        """Every offered part. A condition on them may name only a rule that reads no input."""
        return self.ask(_NO_APPLICATION, meter).offered

        """Every offered part. With no application, no condition or measure may name a rule."""
        tree = TreeQuestion(self, self._compiled, _NO_APPLICATION, meter)
        return (searching(tree) if self._compiled.too_tangled else tree).offered

    @property
    def total(self) -> int:
        """The number of offered parts."""
        total = self.known_total
        return self.offered(Meter(self.budget)).count() if total is None else total

    @cached_property
    def known_total(self) -> int | None:
        """The same, or None where the offers are too tangled to count."""
        if self._compiled.loose:
            return self.offered(Meter(self.budget)).known_count()
        return self._compiled.tree.total

    def combinations(self, choices: Scope) -> Relation:
        """What the offered parts have for one choice, or for those that one rule or offer reads."""
        compiled = self._compiled
        if compiled.loose or (compiled.too_tangled and not compiled.tree.view(choices)):
            return compiled.once(
                choices, lambda: self.offered(Meter(self.budget)).combinations(choices)
            )
        return compiled.combinations(choices).relation

    def is_wide(self, rule: Rule) -> bool:
        """Whether a rule reads too many choices for `combinations` to list them."""
        return rule in self._compiled.plans and not self._compiled.tree.view(rule.choices)

    def witnesses(self, rule: Rule, meter: Meter) -> Relation:
        """The rule's `combinations`; of a wide one, a few that have each term's between them."""
        if not self.is_wide(rule):
            return self.combinations(rule.choices)
        tree = self._compiled.tree
        return project(tree.parts(laid_out(tree, meter).cover(meter)), rule.choices)[0]

    def settles(self, labels: Sequence[Array], choice: int) -> bool:
        """Whether a label on each option of each choice tells a part's option of this choice.

        True is a proof, and False is none.
        """
        for table in (cluster.table for cluster in self._compiled.tree.clusters):
            if choice in table.columns:
                columns = table.columns.items()
                seen = [labels[c].take(rows) for c, rows in columns if 0 <= c < len(labels)]
                with_choice = [*seen, table.columns[choice]]
                if count_distinct(seen, table.length) == count_distinct(with_choice, table.length):
                    return True
        return False

    def allowed_by_offers(self, choice: int) -> dict[str, Array]:
        """For each offer on a choice, whether it might allow each option if it stood alone."""
        allowed: dict[str, Array] = {}
        for clause in self._compiled.clauses_on[choice]:
            options = allowed.setdefault(clause.offer.name, np.ones(self.sizes[choice], bool))
            if clause.relation:
                options &= np.isin(np.arange(len(options)), clause.relation.columns[choice])
        return allowed

    def empty_offers(self) -> list[Rule]:
        """The offers that are seen to allow nothing, even alone."""
        clauses = self._compiled.clauses
        return [c.offer for c in clauses if any(t and not t.length for t in (c.relation, *c.links))]

    @property
    def _solved(self) -> Compiled:
        """For what needs the offers solved in the tree."""
        if self._compiled.loose:
            raise LimitError(self._compiled.tree.refusal)
        return self._compiled

    def redundant_offers(self, meter: Meter) -> Iterator[Rule]:
        """Offers that can all be deleted together and leave the same parts. There must be parts."""
        return redundant_offers(self._solved, meter)

    def common_parts(self, new: Solver, alike: Sequence[Spellings], meter: Meter) -> CommonParts:
        """The parts that this product and another both spell the same."""
        return CommonParts(self._solved, new._solved, alike, meter)
