"""A wide offer as a chain of small tables, joined by hidden variables for its partial results.

The choices determine each hidden variable, so the tree that takes these tables in counts each part
once. No input can change an offer, so this is done once per product.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from configurator.evaluation.context import Environment
from configurator.evaluation.relation import Relation, every_combination, narrow
from configurator.solving.counting.tree import View
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.diagram import Diagram, Layer
from configurator.solving.totals.plan import Plan
from configurator.solving.totals.unfolding import Walk

_MOST_ROWS = 5_000_000


class Chain(NamedTuple):
    """An offer's tables. The rows of each are the edges of one layer of the diagram."""

    links: Sequence[Relation]
    diagram: Diagram
    certain: bool  # the offer is never unknown


def link(plan: Plan, sizes: list[int], blank: Environment) -> Chain | None:
    """None if the tables would be too large.

    The hidden variables are numbered on from the end of `sizes`, and are added to it.
    """
    scopes = plan.scopes
    cells = sum(math.prod(sizes[choice] for choice in scope) for scope in scopes)
    if cells > _MOST_ROWS or not all(sizes[choice] for choice in plan.rule.choices):
        return None
    blank.meter.reserve(cells * 64)
    views = {
        scope: View(n, every_combination(scope, sizes), None) for n, scope in enumerate(scopes)
    }
    offer = Chained(plan, blank, views.__getitem__, {})
    layers = []
    for view in views.values():
        nodes = np.zeros(view.relation.length, int)
        layers.append(Layer(view.cluster, nodes, np.arange(len(nodes)), nodes))
    diagram = Walk(Diagram(layers), {offer: ~offer.fails}).unfold(blank.meter, _MOST_ROWS)
    if diagram is None:
        return None
    tables = [view.relation for view in views.values()]
    links = _tables(diagram, tables, sizes) or [tables[0].take(np.zeros(0, int))]
    return Chain(links, diagram, not offer.doubtful)


def _tables(diagram: Diagram, combinations: Sequence[Relation], sizes: list[int]) -> list[Relation]:
    """Where all paths pass through one node, there is nothing for a variable to hold."""
    tables = []
    for layer in diagram.layers:
        columns = dict(combinations[layer.cluster].take(layer.rows).columns)
        if len(layer.sizes) > 1:
            columns[len(sizes) - 1] = narrow(layer.sources, sizes[-1])
        if width := int(layer.targets.max()):
            sizes.append(width + 1)
            columns[len(sizes) - 1] = narrow(layer.targets, sizes[-1])
        tables.append(Relation(columns, len(layer.rows)))
    return tables
