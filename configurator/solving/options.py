"""Which options are open, by min-sum message passing on the junction tree.

The method is in Aji and McEliece, "The generalized distributive law" (2000). A row costs 1 for
each pick that it breaks. A pass up the tree and a pass down give each row the cost of its
cheapest whole part. An option is open if some row with it breaks no pick but its own choice's.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce
from operator import and_
from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.conditions import Condition
from configurator.solving.counting.levels import Levels
from configurator.solving.counting.space import Space
from configurator.solving.domains import ValidDomains
from configurator.solving.totals.restricted import Restricted

if TYPE_CHECKING:
    from configurator.solving.question import TreeQuestion


class TreeDomains(ValidDomains):
    """The valid domains of a question that the tree answers."""

    def __init__(self, question: TreeQuestion) -> None:
        super().__init__(question, question.compiled)
        self._question, self._tree = question, question.compiled.tree

    def reached(
        self, conditions: Sequence[Condition], among: Sequence[Array] | None = None
    ) -> list[Array]:
        masks = map(self._question.mask, conditions)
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
