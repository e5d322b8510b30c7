"""Choose between counting and search, for each question, by estimates that build nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from configurator.diagnostics.errors import LimitError
from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array, Relation
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Rule
from configurator.solving.conditions import Measure
from configurator.solving.counting.space import Space
from configurator.solving.interface import Availability, Question, Status, Subset
from configurator.solving.question import TreeQuestion
from configurator.solving.ranking.pages import first_parts
from configurator.solving.totals.chained import Chained
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from constraint import Problem

QUICK_EDGES = 300_000  # with more to unfold, search is the quicker way to a page
MOST_SORTED = 1_000_000  # parts, that are listed to rank them by a term that is no sum
MOST_UNFOLDED = 2_000_000  # edges, to find the parts nearest to one cap
_FIRST_PAGE, _TRIAL_BYTES = 100, 32 * 2**20
_DEEP = 2_000  # a page beyond so many parts is quicker by counting, where that can be afforded


class RoutedQuestion(Question):
    """Hands each thing that is asked to the tree, or to search where the tree would be slow."""

    def __init__(self, tree: TreeQuestion) -> None:
        self.solver, self.application, self.meter = tree.solver, tree.application, tree.meter
        self.model, self.program, self.picks = tree.model, tree.program, tree.picks
        self.environment, self.decided, self._tree = tree.environment, tree.decided, tree

    @cached_property
    def _search(self) -> Question:
        return searching(self._tree)

    def _way_through(self, space: Space) -> Question:
        """The tree, if it can soon say any verdict of each rule within a space."""
        try:
            tables = self._tree.tables
        except LimitError as error:
            if error.errors[0].code != "memory-budget":
                raise
            return self._search
        wide = [t for t in tables if isinstance(t, Chained) and np.count_nonzero(t.possible) > 1]
        if len(wide) == 1:
            space = space.where([wide[0].mask(wide[0].passes)])
        elif wide:
            space = Space(space.tree, space.masks, {each: each.possible for each in wide})
        return self._tree if space.effort <= QUICK_EDGES else self._search

    @cached_property
    def _way(self) -> Question:
        """For the considered parts."""
        picks = (self._tree.pick_mask(*pick) for pick in self.picks.items())
        return self._way_through(Space(self._tree.compiled.tree).where(picks))

    @cached_property
    def _open_way(self) -> Question:
        """For what also looks beyond the picks."""
        return self._way_through(Space(self._tree.compiled.tree)) if self.picks else self._way

    @cached_property
    def _ranking_way(self) -> Question:
        tree = self._tree
        unsorted = self._way is tree and any(each.whole for each in tree.preferred)
        many = unsorted and tree.counts["valid"] + tree.counts["consult"] > MOST_SORTED
        if many:
            return self._search
        if self._in_any_order(self._way) is self._way or self._ranks_on_tree(_TRIAL_BYTES):
            return self._way
        return self._search if self._search.ranked or not self._ranks_on_tree(math.inf) else tree

    def _in_any_order(self, way: Question) -> Question:
        """One cap is counted at any size. But to find the parts nearest to it, it is unfolded."""
        return self._search if way is self._tree and self._unfolding > MOST_UNFOLDED else way

    @cached_property
    def _unfolding(self) -> float:
        tree = self._tree
        space = tree.considered_space if self._open_way is not tree else Space(tree.compiled.tree)
        return space.where(tree.passing).unfolding

    def _ranks_on_tree(self, memory: float) -> bool:
        """Whether the tree is sure to find any page, or finds the first within so many bytes."""
        tree = self._tree
        if tree.affords(self._unfolding) or any(each.whole for each in tree.preferred):
            return True
        try:
            with self.meter.using(max(self.meter.free - memory, 0)):
                for spaces in ([tree.valid_space], tree.unrejected.where_any(tree.doubtful)):
                    list(first_parts(spaces, tree.preferred, _FIRST_PAGE, self.meter))
        except LimitError as error:
            if error.errors[0].code != "memory-budget":
                raise
            return False
        return True

    @property
    def offered(self) -> Subset:
        return self._in_any_order(self._open_way).offered

    @cached_property
    def considered(self) -> Subset:
        return self._in_any_order(self._way).considered

    @property
    def rules(self) -> list[Rule]:
        return self._way.rules

    @property
    def doubtful_rules(self) -> list[Rule]:
        return self._way.doubtful_rules

    @property
    def counts(self) -> dict[str, int]:
        return self._way.counts

    @property
    def known_counts(self) -> dict[str, int | None]:
        return self._way.known_counts

    def at_least(self, status: Status) -> int:
        return self._way.at_least(status)

    @property
    def ranked(self) -> bool:
        return self._ranking_way.ranked

    def page(self, status: Status, start: int, stop: int) -> Iterator[Relation]:
        way = self._way if status == "rejected" else self._ranking_way
        if way is self._tree or stop <= _DEEP:
            yield from way.page(status, start, stop)
            return
        yield from way.page(status, start, _DEEP)
        counted = status == "valid" and self._counting_ranks() and way.ranked
        yield from (self._tree if counted else way).page(status, max(start, _DEEP), stop)

    def _counting_ranks(self) -> bool:
        tree = self._tree
        sums = not any(each.whole for each in tree.preferred)
        return sums and tree.affords(tree.valid_space.unfolding)

    def best_valid(self, order: Sequence[Measure] = ()) -> Configuration | None:
        return (self._in_any_order(self._way) if order else self._ranking_way).best_valid(order)

    def options(self) -> list[Availability]:
        return self._way.options()

    def problem(self) -> Problem:
        return self._way.problem()

    def figures(self, node: Expr) -> Array:
        return self._tree.figures(node)

    def skips(self, rule: Rule) -> bool:
        return self._tree.skips(rule)

    def needs(self, rule: Rule) -> list[str]:
        return self._tree.needs(rule)


def searching(tree: TreeQuestion) -> Question:
    """The same question, answered by search. Most products never load that package."""
    from configurator.solving.search.question import SearchQuestion

    return SearchQuestion(tree)
