"""One application against a range that cannot be counted, or only slowly."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from configurator.diagnostics.budget import Culprit
from configurator.diagnostics.errors import LimitError, listing
from configurator.evaluation.context import Configuration, Context
from configurator.evaluation.relation import Array, Relation, Scope
from configurator.evaluation.verdicts import surely_skipped
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Rule
from configurator.solving import conditions as c
from configurator.solving.blame import choice_names
from configurator.solving.counting.space import Space
from configurator.solving.interface import Availability, Question, Status
from configurator.solving.question import NEAREST_FIRST, TreeQuestion
from configurator.solving.search.bounds.formula import NEVER
from configurator.solving.search.effort import Effort, Purse
from configurator.solving.search.options import SearchDomains
from configurator.solving.search.ordering.criteria import Criterion, Preferred, as_criterion
from configurator.solving.search.ordering.listing import Listing
from configurator.solving.search.problem import whole_problem
from configurator.solving.search.regions import Region, Regions, on_a_rule
from configurator.solving.search.skipping import lacking
from configurator.solving.search.subsets import SearchSubset
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from constraint import Problem

_ADVICE = "Pick some of those choices"


class SearchQuestion(Question):
    """Each part is found by search. The tree still gives what it can, such as some counts."""

    def __init__(self, tree: TreeQuestion) -> None:
        super().__init__(tree.solver, tree.application, tree.meter)
        self.environment, self.decided = tree.environment, tree.decided
        self._tree, self.compiled = tree, tree.compiled
        self.regions = Regions(self.compiled, self.environment, Effort(self.meter))
        self.for_nearest = Purse(self.regions.effort, 1 / 15, portion=1 / 5)
        self.for_trials = Purse(self.regions.effort, 1 / 3, portion=1 / 10)
        self._lacks: dict[Rule, list[str]] = {}
        self._listings: dict[Status, Listing] = {}

    def blame(self) -> Culprit:
        """The rules and offers that make a search long."""
        model = self.model
        named = [(f"rule `{rule.name}`", rule) for rule in model.rules]
        named += [(f"offer `{offer.name}`", offer) for offer in model.offers]
        ties = sorted((t for t in named if len(t[1].choices) > 1), key=lambda t: -len(t[1].choices))
        if not ties:
            return Culprit("the search for the best parts")
        scope = sorted(frozenset().union(*(rule.choices for _, rule in ties)))
        words = f"the choices {choice_names(model.choices, scope)}"
        words += f", tied together by {listing((name for name, _ in ties), most=3)}"
        return Culprit(words, _ADVICE, ties[0][1].place)

    def too_many(self, choices: Scope | None = None) -> LimitError:
        """The error for what would need every part, or every combination of some choices."""
        culprit = self.compiled.tangle or self.blame()
        what = "count the parts" if choices is None else "list the combinations"
        message = f"The budget is too small to {what}, because of {culprit.words}."
        help = f"{_ADVICE}, or raise the budget. `select` and `options` need no count."
        return LimitError.one("memory-budget", message, help, culprit.place)

    @cached_property
    def offers(self) -> Region:
        """The offered parts."""
        with np.errstate(all="ignore"):
            return self.regions.offered()

    @cached_property
    def offered(self) -> SearchSubset:
        self.meter.culprit = self.blame
        return SearchSubset(self)

    def _is_held(self, rule: Rule) -> bool:
        """Whether the tree knows just which combinations of a rule's choices are offered."""
        compiled = self.compiled
        return not compiled.loose and (
            rule in compiled.plans or bool(compiled.tree.view(rule.choices))
        )

    def skips(self, rule: Rule) -> bool:
        if rule in self.decided or self.environment.missing.isdisjoint(rule.inputs):
            return False
        if self._is_held(rule):
            return self._tree.skips(rule)
        if surely_skipped(self.program, rule, Context(self.environment)):
            return self._has_parts
        return bool(self._lacking(rule))

    @cached_property
    def _has_parts(self) -> bool:
        return self.compiled.once("has parts", self.offered.feasible)

    def _lacking(self, rule: Rule) -> list[str]:
        if rule not in self._lacks:
            absent = lacking(self, rule)
            self._lacks[rule] = [name for name in self.model.inputs if name in absent]
        return self._lacks[rule]

    def needs(self, rule: Rule) -> list[str]:
        wanted = rule.inputs & self.environment.missing
        if len(wanted) == 1:
            return list(wanted)
        return self._tree.needs(rule) if self._is_held(rule) else self._lacking(rule)

    @cached_property
    def rules(self) -> list[Rule]:
        return [rule for rule in self.model.rules if not self.skips(rule)]

    @cached_property
    def doubtful_rules(self) -> list[Rule]:
        with np.errstate(all="ignore"):
            return [r for r in self.rules if self.regions.outcomes(r).unknown is not NEVER]

    @cached_property
    def valid(self) -> SearchSubset:
        """The considered parts that pass every rule."""
        return self.offered.where(*self.narrowing, *map(c.Passes, self.rules))

    @cached_property
    def _unrejected(self) -> SearchSubset:
        return self.offered.where(*self.narrowing, *(c.Not(c.Fails(r)) for r in self.rules))

    @cached_property
    def preferred(self) -> list[Criterion]:
        """The `prefer` terms."""
        return [Preferred(self.regions, preference) for preference in self.model.preferences]

    def _space(self, conditions: Sequence[c.Condition]) -> Space | None:
        """The same parts on the tree, if it can hold them."""
        held = (on_a_rule(each) for each in conditions if not isinstance(each, c.Has))
        if self.compiled.loose or not all(each and self._is_held(each[0]) for each in held):
            return None
        return Space(self.compiled.tree).where(map(self._tree.mask, conditions))

    def count_by_tree(self, conditions: Sequence[c.Condition]) -> int | None:
        """The count, if the tree is seen beforehand to give it within the budget."""
        try:
            space = self._space(conditions)
            return space.count() if space and self._tree.affords(space.effort) else None
        except LimitError as error:
            if error.errors[0].code != "memory-budget":
                raise
            self.meter.culprit = self.blame
            return None

    def count_at_any_cost(self, conditions: Sequence[c.Condition]) -> int:
        """The count, though it may take the whole budget to find that there is none."""
        if space := self._space(conditions):
            return space.count()
        raise self.too_many()

    @cached_property
    def counts(self) -> dict[str, int]:
        offered, valid = self.considered.count(), self.valid.count()
        consult = self._unrejected.count() - valid if self._has("consult") else 0
        rejected = offered - valid - consult
        return {"offered": offered, "valid": valid, "consult": consult, "rejected": rejected}

    @cached_property
    def _considered_count(self) -> int | None:
        return self.considered.known_count()

    @cached_property
    def known_counts(self) -> dict[str, int | None]:
        offered, valid = self._considered_count, self.valid.known_count()
        valid = self._listed("valid") if valid is None else valid
        consult = self._listed("consult")
        if consult is None and valid is not None:
            unrejected = self._unrejected.known_count()
            consult = None if unrejected is None else unrejected - valid
        counts = {"offered": offered, "valid": valid, "consult": consult}
        if offered is None or valid is None or consult is None:
            counts["rejected"] = rejected = self._listed("rejected")
            if offered is not None and rejected is not None and consult is not None:
                counts["valid"] = offered - rejected - consult
            return counts
        return {**counts, "rejected": offered - valid - consult}

    def _has(self, status: Status) -> bool:
        return self.at_least(status) > 0

    def _listed(self, status: Status) -> int | None:
        """The count, if the first batch holds all the parts of a status."""
        found = self.at_least(status)
        return found if self._listing(status).complete else None

    def at_least(self, status: Status) -> int:
        (listed := self._listing(status)).reach(1)
        return len(listed.parts)

    @property
    def ranked(self) -> bool:
        statuses: list[Status] = ["valid", "consult"]
        return all(not self._has(status) or self._listing(status).proved for status in statuses)

    @np.errstate(all="ignore")
    def _listing(self, status: Status) -> Listing:
        if status not in self._listings:
            regions, order = self.regions, self.preferred
            if status == "valid":
                region = self.valid.region
            elif status == "consult":
                doubt = regions.of_any(map(c.Unknown, self.doubtful_rules))
                region = doubt if doubt.formula is NEVER else self._unrejected.region & doubt
            else:
                failures = tuple(map(c.Fails, self.rules))
                region = self.offered.where(*self.narrowing).region & regions.of_any(failures)
                measures: list[c.Measure] = [c.HowMany(failures), c.Shortfall(tuple(self.rules))]
                near = (count := self._considered_count) is not None and count <= NEAREST_FIRST
                order = [*(as_criterion(regions, m) for m in measures), *order] if near else []
            self._listings[status] = Listing(regions, region, order)
        return self._listings[status]

    def page(self, status: Status, start: int, stop: int) -> Iterator[Relation]:
        return self._listing(status).page(start, stop)

    def best_valid(self, order: Sequence[c.Measure] = ()) -> Configuration | None:
        return self.valid.best(order)

    def options(self) -> list[Availability]:
        return SearchDomains(self).availability()

    def problem(self) -> Problem:
        with np.errstate(all="ignore"):
            return whole_problem(self)

    def figures(self, node: Expr) -> Array:
        return self._tree.figures(node)
