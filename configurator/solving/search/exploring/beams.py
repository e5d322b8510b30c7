"""Beam search: keep only the most promising partial parts at each depth. It is quick, not sure."""

from __future__ import annotations

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.search.exploring.walk import NO_CUTOFF, Cutoff, Frontier, Walk


def beam(walk: Walk, width: int, cutoff: Cutoff = NO_CUTOFF) -> tuple[Array, bool]:
    """Some good parts, and whether they are all that there are."""
    frontier, whole = walk.start(cutoff), True
    while len(frontier.rows) and frontier.depth < len(walk.order):
        frontier = walk.extended(frontier, cutoff)
        if len(frontier.rows) > width:
            walk.effort.spend(30 + len(frontier.rows) / 10)
            frontier, whole = (
                frontier.take(walk.promise(frontier).argsort(kind="stable")[:width]),
                False,
            )
    return frontier.rows, whole


def beams_towards(walk: Walk, wanted: Array, width: int) -> Array:
    """Parts that have some of the wanted options: a beam for each option, all in one pass.

    Until a beam comes to its option, it carries what that adds beyond the likeliest option.
    """
    layout, pairs, start = walk.box.layout, walk.box.pairs, walk.start(NO_CUTOFF)
    aims = [
        (depth, place)
        for depth, choice in enumerate(walk.order)
        for place in np.flatnonzero(wanted[layout.starts[choice] + walk.options[depth]]).tolist()
    ]
    if not aims or not len(start.rows):
        return start.rows
    likeliest = [extra[:, extra[:1].sum(axis=0).argmin()] for extra in walk.extras]
    carried = np.nan_to_num(np.array([walk.extras[d][:, n] - likeliest[d] for d, n in aims]).T)
    carried[walk.limited :] = 0.0
    depths, options = np.array([(depth, walk.options[depth][n]) for depth, n in aims]).T
    frontier = start.take(np.zeros(len(aims), int))._replace(marks=np.arange(len(aims)))
    frontier.sums[...] += carried
    for aim, (depth, option) in enumerate(zip(depths, options, strict=True)):
        if pairs and (place := pairs.places.get(walk.order[depth])) is not None:
            frontier.open[aim] &= pairs.supports[pairs.layout.starts[place] + option]
    while len(frontier.rows) and (depth := frontier.depth) < len(walk.order):
        due = depths.take(frontier.marks) == depth
        frontier.sums[:, due] -= carried.take(frontier.marks[due], axis=1)
        frontier = walk.extended(frontier, NO_CUTOFF)
        missed = frontier.rows[:, walk.order[depth]] != options.take(frontier.marks)
        frontier = frontier.where(~missed | (depths.take(frontier.marks) != depth))
        frontier = _best_of_each(walk, frontier, width)
    return frontier.rows


def _best_of_each(walk: Walk, frontier: Frontier, width: int) -> Frontier:
    walk.effort.spend(30 + len(frontier.rows) / 5)
    best = np.lexsort((walk.promise(frontier), frontier.marks))
    marks = frontier.marks.take(best)
    return frontier.take(best[np.arange(len(best)) - marks.searchsorted(marks) < width])
