"""The first parts in an order that has a rounded sum in it, such as a price after a discount.

The sum before rounding orders the parts rightly, except that it breaks the ties which rounding
makes. So the first parts by that sum hold every whole tie but the last, which is ranked apart.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.relation import Array
from configurator.solving.counting.space import Space
from configurator.solving.ranking.beam import first_by_sums
from configurator.solving.ranking.keys import ascending, sort_keys
from configurator.solving.ranking.ordering import Criterion

SPARE = 20  # so many more are fetched, in the hope that they end the last tie


def first_paths(
    spaces: Sequence[Space], criteria: Sequence[Criterion], count: int, meter: Meter
) -> Array:
    """The first `count` parts of some spaces that do not overlap, in order."""
    place = next((n for n, criterion in enumerate(criteria) if criterion.rounded), 0)
    if not criteria or not (rounded := criteria[place].rounded):
        return first_by_sums(spaces, criteria, count, meter)
    tree, before, after = spaces[0].tree, criteria[:place], criteria[place + 1 :]
    unrounded = replace(criteria[place], rounded=None)
    paths = first_paths(spaces, [*before, unrounded, *after], count + SPARE, meter)
    if len(paths) == count + SPARE:
        ends = paths[[count - 1, -1]]
        last, beyond = sort_keys(tree, criteria[: place + 1], ends, meter).tolist()
        if last == beyond and (tie := rounded.tied_with(tree.parts(ends[:1]))):
            tied = first_paths([s.where([tie]) for s in spaces], [*before, *after], count, meter)
            paths = np.unique(np.concatenate((paths, tied)), axis=0)
    return paths[ascending(sort_keys(tree, criteria, paths, meter))[:count]]
