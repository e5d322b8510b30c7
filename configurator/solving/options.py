"""For each choice, which options still lead to a valid part, and what rules out the others.

These are the valid domains of interactive configuration. They come from min-sum message passing
on the junction tree (Aji and McEliece, "The generalized distributive law", 2000). A row costs 1
for each pick that it breaks. A pass up the tree and a pass down give each row the cost of its
cheapest whole part. An option is open if some row with it breaks no pick but its own choice's.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial, reduce
from operator import and_
from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.counting.levels import Levels
from configurator.solving.counting.space import Mask, Space
from configurator.solving.exclusions import Exclusions
from configurator.solving.totals.restricted import Restricted
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion


class ValidDomains:
    """Each answer is, for every choice, a truth for each of its options."""

    def __init__(self, question: TreeQuestion) -> None:
        self._question, self._compiled = question, question.compiled
        self._tree = question.compiled.tree

    def _reached(self, masks: Iterable[Mask]) -> list[Array]:
        """The options that some part within the masks has, given the picks on other choices."""
        self._question.meter.tick()
        picks, space = self._question.picks, Space(self._tree).where(masks)
        if space.restricted:
            return self._reached_under_totals(space, space.restricted)
        build = partial(Levels, self._tree, self._compiled.sizes, self._question.meter)
        return self._compiled.once(Levels, build).reached(space.masks, picks)

    def _reached_under_totals(self, space: Space, restricted: Restricted) -> list[Array]:
        """One pass serves under one cap. Otherwise each picked choice is asked about apart."""
        picks = {c: self._question.pick_mask(c, row) for c, row in self._question.picks.items()}
        beside = restricted.alive_beside(Space(self._tree).where(picks.values()).masks)
        alive = beside or space.where(picks.values()).alive()
        reached = []
        for choice, size in enumerate(self._compiled.sizes):
            home = self._tree.homes[choice]
            rows, others = alive[home], [mask for c, mask in picks.items() if c != choice]
            if beside:
                rows = reduce(and_, (mask for cluster, mask in others if cluster == home), rows)
            elif choice in picks:
                rows = space.where(others).alive()[home]
            reached.append(np.zeros(size, bool))
            reached[-1][self._tree.clusters[home].table.columns[choice][rows]] = True
        return reached

    @cached_property
    def offered(self) -> list[Array]:
        """The options that some offered part has."""
        return self._reached([])

    @cached_property
    def valid(self) -> list[Array]:
        """The options that some valid part has."""
        return self._reached(self._question.passing) if self._question.tables else self.offered

    @cached_property
    def unrejected(self) -> list[Array]:
        """The options of some part that fails no rule."""
        return self._reached(self._not_failing) if self._question.doubtful else self.valid

    @cached_property
    def _not_failing(self) -> list[Mask]:
        return [(cluster, ~mask) for cluster, mask in self._question.failing]

    @cached_property
    def _surviving(self) -> list[list[Array]]:
        return [self._reached([mask]) for mask in self._not_failing]

    @cached_property
    def _failed(self) -> list[list[Array]]:
        return [self._reached([mask]) for mask in self._question.failing]

    @cached_property
    def _doubted(self) -> list[list[Array]]:
        passing = self._question.passing
        return [self._reached([*self._not_failing, (cluster, ~mask)]) for cluster, mask in passing]

    @cached_property
    def _exclusions(self) -> Exclusions:
        return Exclusions(self._compiled, self._question.picks, self.offered)

    def reasons(self, choice: int) -> list[tuple[str, ...]]:
        """For each option, the rules or offers that stand in its way; none if it is available."""
        found: list[tuple[str, ...]] = [()] * self._compiled.sizes[choice]
        valid, offered = self.valid[choice], self.offered[choice]
        if np.count_nonzero(valid) == len(valid):  # on a few options, far quicker than `all`
            return found
        for row in (~offered).nonzero()[0].tolist():
            found[row] = self._exclusions.offers(choice, row)
        if valid is offered or (valid == offered).all():
            return found
        rules = [table.rule.name for table in self._question.tables]
        unrejected = self.unrejected[choice]
        if (unrejected != valid).any():
            _name(found, unrejected & ~valid, rules, [each[choice] for each in self._doubted])
        alone = [~each[choice] for each in self._surviving]
        _name(found, offered & ~unrejected, rules, alone)
        # Where no one rule rejects every part with the option, those that reject some share it.
        shared = offered & ~unrejected & ~np.logical_or.reduce(alone)
        if shared.any():
            _name(found, shared, rules, [each[choice] for each in self._failed])
        return found


def _name(
    found: list[tuple[str, ...]], options: Array, names: list[str], marks: list[Array]
) -> None:
    rows = np.flatnonzero(options)
    if not names or not len(rows):
        return
    marked = np.array(marks)[:, rows].T
    spelt: dict[bytes, tuple[str, ...]] = {}
    for row, pattern in zip(rows.tolist(), marked, strict=True):
        key = pattern.tobytes()
        if key not in spelt:
            spelt[key] = tuple(dict.fromkeys(names[i] for i in np.flatnonzero(pattern)))
        found[row] = spelt[key]
