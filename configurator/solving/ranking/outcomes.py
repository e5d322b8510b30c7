"""Orders that turn on how wide rules come out: how many a part fails, and by how much.

Such an order is no sum over the clusters. Among the parts that give each rule one outcome it is,
so a space is cut by outcomes and each piece is ranked alone.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.counting.space import Space
from configurator.solving.ranking.ordering import SHORTFALL_STEPS, Addend, ByOutcome, Criterion
from configurator.solving.totals.chained import FAILS, Chained
from configurator.solving.totals.running import SETTLED

_MOST_SHORTFALL = 2.0**54


def shortfall(rule: Chained) -> ByOutcome:
    """How far a sum is past its limit, as a share of what is required.

    A failure of any other kind has no measure, and counts as 100%.
    """
    constants = rule.fails * np.int64(SHORTFALL_STEPS)
    addends: dict[int, list[Addend]] = {}
    for place, total in enumerate(rule.limits):
        if total.start or (total.total.comparison and total.total.comparison.operator == "!="):
            continue
        scale = SHORTFALL_STEPS * total.step / (total.required or total.reach or 1)
        scale = min(scale, _MOST_SHORTFALL / (total.reach / total.step + abs(total.limit) + 1))
        scale = round(scale) if scale >= 1 else scale  # so that equal sums miss by the same
        for outcome, sign in enumerate((-1, 1), FAILS + 1 + 2 * place):
            constants[outcome] = round(-sign * scale * total.limit)
            addends[outcome] = [
                (cluster, partial(_scaled, each, sign * scale))
                for cluster, each in total.addends.items()
            ]
    return ByOutcome(rule, constants, addends)


def _scaled(addends: Array, scale: float, rows: Array) -> Array:
    own = addends.take(rows)
    scaled: Array = np.rint(np.where(own < SETTLED, own, 0) * scale).astype(np.int64)
    return scaled


def cut_by_outcomes(
    space: Space, criteria: Sequence[Criterion]
) -> Iterator[tuple[int | None, Space, list[Criterion]]]:
    """Each piece and its order, after a floor under the first criterion, if there is one.

    The pieces come lowest floor first, so a caller that has enough parts can stop.
    """
    rules = list(dict.fromkeys(each.rule for c in criteria for each in c.by_outcome))
    counts = bool(rules) and criteria[0].counts
    numbers = count(1)
    waiting = [(0, 0, 0, space, list(criteria))]
    while waiting:
        floor, _, done, piece, own = heapq.heappop(waiting)
        if done == len(rules):
            yield floor if counts else None, piece, own
            continue
        rule = rules[done]
        rule.meter.tick()
        for outcomes in _alike(rule, piece, own):
            outcome = int(outcomes.argmax())
            added = sum(int(e.constants[outcome]) for e in own[0].by_outcome if e.rule is rule)
            settled = [_settled(criterion, rule, outcome) for criterion in own]
            narrowed = piece.where([(rule, outcomes)])
            heapq.heappush(waiting, (floor + added, -next(numbers), done + 1, narrowed, settled))


def _alike(rule: Chained, space: Space, criteria: Sequence[Criterion]) -> list[Array]:
    """The outcomes that the space allows a rule, in groups that the order does not tell apart."""
    terms = [each for criterion in criteria for each in criterion.by_outcome if each.rule is rule]
    groups: dict[object, Array] = {}
    for outcome in np.flatnonzero(rule.possible & space.restrictions.get(rule, True)).tolist():
        measured = any(outcome in each.addends for each in terms)
        key = outcome if measured else tuple(int(each.constants[outcome]) for each in terms)
        groups.setdefault(key, np.zeros(len(rule.possible), bool))[outcome] = True
    return list(groups.values())


def _settled(criterion: Criterion, rule: Chained, outcome: int) -> Criterion:
    own = [each for each in criterion.by_outcome if each.rule is rule]
    if not own:
        return criterion
    constant = sum(int(each.constants[outcome]) for each in own)
    addends: list[Addend] = [(0, lambda rows: np.full(len(rows), constant))]
    addends += [addend for each in own for addend in each.addends.get(outcome, ())]
    others = [each for each in criterion.by_outcome if each.rule is not rule]
    return replace(criterion, addends=[*criterion.addends, *addends], by_outcome=others)


def added_by_outcome(term: ByOutcome, paths: Array) -> Array:
    """What the term adds for each of some whole parts."""
    outcomes = term.rule.outcomes_of(paths)
    added: Array = term.constants.take(outcomes)
    for outcome, addends in term.addends.items():
        places = np.flatnonzero(outcomes == outcome)
        for cluster, values in addends if len(places) else ():
            added[places] += values(paths[places, cluster])
    return added
