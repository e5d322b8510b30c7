"""Weigh several caps against each other, and against a cost: Lagrangian relaxation.

Every part within the caps has `cost >= cost + Σ weight × excess`, whatever the weights are, and the
right side is one sum (Fisher, "The Lagrangian relaxation method", 1981). The best weights are the
duals of the linear relaxation. They come from the simplex method, with a column for each part that
is generated when it is needed (Dantzig and Wolfe, 1960). Poor weights cost time, and nothing else.
"""

from __future__ import annotations

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.search.bounds.sums import Layout
from configurator.solving.search.effort import Effort

_PENALTY = 1e4  # on an excess, where the cost and each cap have a spread of 1
_CLOSE = 1e-7


def weights(layout: Layout, caps: Array, cost: Array | None, effort: Effort) -> Array:
    """A weight for each row of `caps`. A row and `cost` say what each option adds.

    Without a cost, they make the weighted excess as hard as can be to keep from passing zero.
    """
    count = len(caps)
    if cost is None:
        # The least greatest excess may be below zero, and the simplex method wants none that is.
        shift = 1 - layout.least(caps).sum(axis=1).min()
        return (
            _duals(layout, caps, np.zeros(layout.length), 1.0, shift, effort)
            if count > 1
            else np.ones(count)
        )
    return _duals(layout, caps, cost, _PENALTY, 0.0, effort)


def _duals(
    layout: Layout, caps: Array, cost: Array, penalty: float, shift: float, effort: Effort
) -> Array:
    """Mix parts so that the cost, plus a penalty on the greatest excess, is least."""
    count = len(caps)

    def cheapest(prices: Array) -> tuple[Array, float]:
        values = cost + prices @ caps
        hits = np.flatnonzero(values == layout.least(values).repeat(layout.sizes))
        part = hits.take(hits.searchsorted(layout.starts))
        return np.append(caps.take(part, axis=1).sum(axis=1) + shift, 1.0), cost.take(part).sum()

    # The columns that are no parts: each cap's slack, and then the greatest excess.
    spare, spare_costs = np.eye(count + 1), np.append(np.zeros(count), penalty)
    spare[:, count] = np.append(-np.ones(count), 0.0)
    basis, costs = np.eye(count + 1), np.zeros(count + 1)
    best = np.zeros(count)
    basis[:, count], costs[count] = cheapest(best)
    if basis[worst := int(basis[:count, count].argmax()), count] > 0:
        basis[:, worst], costs[worst] = spare[:, count], penalty
    inverse, highest = np.linalg.inv(basis), -np.inf
    for _ in range(30 + 20 * count):
        effort.spend(60 + caps.size / 200)
        duals = costs @ inverse
        gains = spare_costs - duals @ spare
        if gains[entering := int(gains.argmin())] < -_CLOSE:
            column, price = spare[:, entering], spare_costs[entering]
        else:
            prices = np.maximum(-duals[:count], 0.0)
            column, price = cheapest(prices)
            if (bound := float(price + prices @ column[:count])) > highest:
                best, highest = prices, bound
            if duals[count] - highest < _CLOSE:
                break
        direction = inverse @ column
        ratios = np.where(direction > 1e-10, inverse[:, count] / direction, np.inf)
        if not ratios[leaving := int(ratios.argmin())] < np.inf:
            break
        pivot = inverse[leaving] / direction[leaving]
        inverse -= np.outer(direction, pivot)
        inverse[leaving], costs[leaving] = pivot, price
        if not np.isfinite(inverse).all():
            break
    return best
