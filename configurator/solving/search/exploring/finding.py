"""Searches that need no cost: any part, the first ones, each option's part, and their number."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array
from configurator.solving.search.exploring.backtracking import as_configurations, solutions
from configurator.solving.search.exploring.beams import beam, beams_towards
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.strategy import Guides, choice_order, guides
from configurator.solving.search.exploring.walk import NO_CUTOFF, Check, Walk

QUICK = 30_000  # steps, for a way that is worth a try before a surer one
BEAMS = (4, 200)
FEW_CHOICES = 3  # with options left in doubt, for which no table is worth making
_SAMPLE = 100
_AT_ONCE = 100_000  # partial parts times options, while counting


class _First:
    """The goal of finding some parts, whatever they cost."""

    cutoff = NO_CUTOFF

    def __init__(self, count: int) -> None:
        self._count = count

    def wanted(self, parts: Array) -> Array:
        return parts[: self._count]


def _walk(box: Box, checks: Sequence[Check]) -> Walk:
    guiding = guides(box, None)
    order = choice_order(box, next(iter(guiding.excesses), None))
    return Walk(box, order, guiding, checks)


def _open_choices(box: Box) -> list[int]:
    choices: list[int] = np.flatnonzero(box.layout.tally(box.live) > 1).tolist()
    return choices


def any_parts(box: Box, checks: Sequence[Check], count: int = 1) -> list[Configuration]:
    """At least so many parts, in no order, or else all that there are."""
    found: dict[Configuration, None] = {}
    unsettled = []
    for case in box.cases():
        walk = _walk(case, checks)
        for width in BEAMS:
            parts, whole = beam(walk, width * count)
            found |= dict.fromkeys(as_configurations(parts))
            if len(found) >= count:
                return list(found)
            if whole:
                break
        else:
            unsettled.append(walk)
    for walk in unsettled:
        walk.sharpen()
        found |= dict.fromkeys(islice(solutions(walk, _First(count)), count))
        if len(found) >= count:
            break
    return list(found)


def first_parts(box: Box, checks: Sequence[Check], count: int) -> list[Configuration]:
    """The first parts in catalog order."""
    if box.empty:
        return []
    if (found := _plainly(_catalog_walk(box, checks), count, QUICK)) is not None:
        return found
    found = []
    for case in box.cases():
        walk = _catalog_walk(case, checks)
        own = _plainly(walk, count, QUICK * (10 if walk.sharpen() else 1))
        found += _surely(case, checks, count) if own is None else own
    return sorted(set(found))[:count]


def _catalog_walk(box: Box, checks: Sequence[Check]) -> Walk:
    return Walk(box, _open_choices(box), guides(box, None), checks)


def _plainly(walk: Walk, count: int, steps: float) -> list[Configuration] | None:
    """None if more than so many steps go on what leads to no part."""
    found: list[Configuration] = []

    def search() -> None:
        for part in islice(solutions(walk, _First(count), in_order=True), count):
            walk.effort.refund(len(walk.order) * (8 + len(walk.order) / 8))
            found.append(part)

    return found if walk.effort.finishes(search, steps * (1 + walk.work / 8_000)) else None


def _surely(box: Box, checks: Sequence[Check], count: int) -> list[Configuration]:
    """Catalog order may be a poor one to search in. Then a better one says where parts lie.

    Each known part is bettered until none comes before it: by halving, this finds how many of the
    leading choices can keep their first options, and then the next choice is settled.
    """
    found: list[Configuration] = []
    waiting = [box.live]
    while waiting and len(found) < count:
        inner, wanted = box.within(waiting.pop()), count - len(found)
        some = any_parts(inner, checks, wanted + 1)
        if len(some) <= wanted:
            found += sorted(some)
            continue
        choices = _open_choices(inner)
        leading = np.array([inner.options(choice)[0] for choice in choices])
        kept = _longest_lead(inner, checks, choices, leading, some)
        # What leaves the first options later comes earlier, and so goes on the stack last.
        live = inner.live
        for choice, option in zip(choices[: kept + 1], leading.tolist(), strict=False):
            waiting.append(live.copy())
            waiting[-1][box.layout.starts[choice] + option] = False
            live = box.layout.only(live, choice, option)
        if kept == len(choices):
            waiting.append(live)
    return found


def _longest_lead(
    box: Box,
    checks: Sequence[Check],
    choices: list[int],
    leading: Array,
    known: list[Configuration],
) -> int:
    """How many of the first choices can all have their `leading` options."""
    low, high = 0, len(choices)
    while True:
        if known:
            agree = np.array(known).take(choices, axis=1) == leading
            low = max(low, int(agree.cumprod(axis=1).sum(axis=1).max()))
        if low == high:
            return low
        middle, live = (low + high + 1) // 2, box.live
        for choice, option in zip(choices[:middle], leading.tolist(), strict=False):
            live = box.layout.only(live, choice, option)
        if not (known := any_parts(box.within(live), checks)):
            high = middle - 1


def parts_with_each(box: Box, checks: Sequence[Check], wanted: Array) -> Array:
    """Some parts, which between them have each of the wanted options that any part has."""
    layout, unseen = box.layout, wanted.copy()
    found = [np.zeros((0, len(layout.sizes)), int)]

    def note(parts: Array) -> None:
        found.append(parts[unseen[parts + layout.starts].any(axis=1)])
        unseen[parts + layout.starts] = False

    for case in box.cases():
        if not (unseen & case.live).any() or not (first := any_parts(case, checks)):
            continue
        note(np.array(first))
        walk, live = _walk(case, checks), case.live
        for some in _batches(unseen & live, walk, 1):
            note(beams_towards(walk, some & unseen, 1))
        if np.count_nonzero(layout.tally(unseen & live)) > FEW_CHOICES and walk.sharpen():
            live = live & ~walk.hopeless()
        for some in _batches(unseen & live, walk, BEAMS[0]):
            note(beams_towards(walk, some & unseen, BEAMS[0]))
        for choice, span in enumerate(layout.spans):
            while (unseen[span] & live[span]).any():
                rest = case.within(layout.only(live, choice, unseen[span]))
                if not (parts := any_parts(rest, checks)):
                    live = layout.only(live, choice, ~unseen[span])
                    break
                note(np.array(parts))
    return np.concatenate(found)


def _batches(wanted: Array, walk: Walk, width: int) -> Iterator[Array]:
    """The wanted options, as many at a time as there is room to keep a beam for."""
    room = walk.effort.meter.budget.megabytes * 2**20 / (16 * walk.row_bytes)
    size = max(int(min(room, _AT_ONCE) / width / max(map(len, walk.options), default=1)), 1)
    numbers = np.cumsum(wanted) - 1
    for batch in range(0, int(np.count_nonzero(wanted)), size):
        yield wanted & (numbers >= batch) & (numbers < batch + size)


def count_parts(box: Box, checks: Sequence[Check], steps: float) -> int | None:
    """The number of parts, if going through them takes no more than so many steps.

    A sample says beforehand whether it might (Knuth, "Estimating the efficiency of backtrack
    programs", 1975), so that a hopeless count costs next to nothing.
    """
    if box.empty:
        return 0
    walk = Walk(box, choice_order(box, None), Guides(), checks)
    frontier, weight, size = walk.start(NO_CUTOFF), 1.0, 0.0
    random = np.random.default_rng(0)
    while len(frontier.rows) and frontier.depth < len(walk.order):
        frontier = walk.extended(frontier, NO_CUTOFF)
        size += weight * len(frontier.rows)
        if size * walk.row_bytes / 600 > steps:
            return None
        if len(frontier.rows) > _SAMPLE:
            weight *= len(frontier.rows) / _SAMPLE
            frontier = frontier.take(random.choice(len(frontier.rows), _SAMPLE, replace=False))
    counts: list[int] = []
    return sum(counts) if box.effort.finishes(lambda: counts.extend(_counts(walk)), steps) else None


def _counts(walk: Walk) -> Iterator[int]:
    room = walk.effort.meter.budget.megabytes * 2**20 / (4 * walk.row_bytes * (len(walk.order) + 4))
    waiting = [walk.start(NO_CUTOFF)]
    while waiting:
        frontier = waiting.pop()
        length = len(frontier.rows)
        if not length or frontier.depth == len(walk.order):
            yield length
        elif length > 1 and length * len(walk.options[frontier.depth]) > min(room, _AT_ONCE):
            waiting += map(frontier.take, np.array_split(np.arange(length), 2))
        else:
            waiting.append(walk.extended(frontier, NO_CUTOFF))
