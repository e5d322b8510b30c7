"""Which options are open, by a search for parts that have them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.conditions import Condition, picked
from configurator.solving.domains import ValidDomains
from configurator.solving.search.exploring.finding import parts_with_each

if TYPE_CHECKING:
    from configurator.solving.search.question import SearchQuestion


class SearchDomains(ValidDomains):
    """The valid domains of a question that is answered by search."""

    def __init__(self, question: SearchQuestion) -> None:
        super().__init__(question, question.compiled)
        self._searching = question

    @np.errstate(all="ignore")
    def reached(
        self, conditions: Sequence[Condition], among: Sequence[Array] | None = None
    ) -> list[Array]:
        question, layout = self._searching, self._searching.regions.translator.layout
        wanted = np.ones(layout.length, bool) if among is None else np.concatenate(among)
        found, picks = np.zeros(layout.length, bool), question.picks
        for freed in (None, *picks):
            asked = wanted.copy() if freed is None else np.zeros(layout.length, bool)
            for choice in picks:
                asked[layout.spans[choice]] = wanted[layout.spans[choice]] & (choice == freed)
            if asked.any():
                others = picked({choice: row for choice, row in picks.items() if choice != freed})
                subset = question.offered.where(*others, *conditions)
                parts = parts_with_each(subset.box, subset.region.checks, asked)
                found[parts + layout.starts] |= asked[parts + layout.starts]
        return [found[span] for span in layout.spans]
