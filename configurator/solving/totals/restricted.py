"""The parts of a masked tree that give some wide rules their allowed outcomes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter
from configurator.diagnostics.errors import listing
from configurator.evaluation.relation import Array
from configurator.solving.blame import choice_names
from configurator.solving.counting.tree import Tree
from configurator.solving.totals.cap import Cap
from configurator.solving.totals.diagram import EDGE_BYTES, Diagram, lay_out
from configurator.solving.totals.unfolding import Restrictions, Walk
from configurator.support.lazy import cached_property


class Restricted:
    """Each question is answered in the cheapest way that is exact.

    Whatever cannot be answered otherwise reads `unfolded`. `effort` says beforehand what that may
    take, for a caller that would sooner search.
    """

    def __init__(self, tree: Tree, masks: Mapping[int, Array], restrictions: Restrictions) -> None:
        self._tree, self._masks, self._restrictions = tree, masks, restrictions
        rule, allowed = next(iter(restrictions.items()))
        self._meter = rule.meter
        self._cap = Cap.of(rule, allowed) if len(restrictions) == 1 else None
        self._hopeless = not all((own & r.possible).any() for r, own in restrictions.items())

    @cached_property
    def relaxed(self) -> Diagram:
        """The parts within the masks, whatever the wide rules make of them."""
        with self.blaming():
            whole = Diagram(()) if self._hopeless else laid_out(self._tree, self._meter)
        return whole.where(self._masks)

    @cached_property
    def walk(self) -> Walk:
        """What carries the totals along the paths of `relaxed`."""
        return Walk(self.relaxed, self._restrictions)

    @property
    def effort(self) -> float:
        """At most so many edges are unfolded for a count. It is found without building any."""
        return 0.0 if self._cap and self._cap.convolves(self.relaxed) else self.unfolding

    @cached_property
    def unfolding(self) -> float:
        """At most so many edges has `unfolded`."""
        return self.walk.estimate()

    @cached_property
    def unfolded(self) -> Diagram:
        """Exactly the parts."""
        with self.blaming():
            diagram = self.walk.unfold(self._meter) or Diagram(())
            self._meter.hold(diagram, EDGE_BYTES * sum(len(each.rows) for each in diagram.layers))
        return diagram

    @cached_property
    def count(self) -> int:
        """The number of parts."""
        with self.blaming():
            counted = self._cap.count(self.relaxed, self._meter) if self._cap else None
        return self.unfolded.count() if counted is None else counted

    @property
    def is_unfolded(self) -> bool:
        """Whether `unfolded` is at hand, and costs nothing more."""
        return "unfolded" in vars(self)

    def paths(self) -> Array:
        """Every part, in no order."""
        diagram = self.unfolded
        self._meter.reserve(diagram.count() * (12 * len(diagram.layers) + 48))
        return diagram.paths(self._meter) if diagram.layers else self._no_paths

    def witnesses(self) -> Array:
        """A few parts that between them have every row that any part has."""
        return self.unfolded.cover(self._meter) if self.unfolded.layers else self._no_paths

    @property
    def _no_paths(self) -> Array:
        return np.zeros((0, len(self._tree.clusters)), np.int32)

    def feasible(self) -> bool:
        """Whether there is a part."""
        return any(map(len, self._rows.values()))

    def alive(self) -> list[Array]:
        """For each cluster, the rows that are in some part."""
        return self._as_masks(self._rows)

    def alive_beside(self, picks: Mapping[int, Array]) -> list[Array] | None:
        """`alive` under the masks of the other clusters, if one pass can tell."""
        if not (self._cap and self._cap.one_sided):
            return None
        return self._as_masks(self._cap.completable(self.relaxed, picks))

    @cached_property
    def _rows(self) -> dict[int, Array]:
        self._meter.tick()
        if self._cap and self._cap.one_sided:
            return self._cap.completable(self.relaxed, {})
        return self.unfolded.rows()

    def _as_masks(self, rows: Mapping[int, Array]) -> list[Array]:
        masks = [np.zeros(cluster.table.length, bool) for cluster in self._tree.clusters]
        for cluster, own in rows.items():
            masks[cluster][own] = True
        return masks

    @contextmanager
    def blaming(self) -> Iterator[None]:
        """If the budget runs out in here, the wide rules are the cause."""
        earlier, self._meter.culprit = self._meter.culprit, self._culprit
        try:
            yield
        finally:
            self._meter.culprit = earlier

    def _culprit(self) -> Culprit:
        wide = sorted(self._restrictions, key=lambda rule: -rule.variety)
        choices = frozenset().union(*(each.rule.choices for each in wide))
        rules = listing((f"rule `{each.rule.name}`" for each in wide), most=3)
        names = choice_names(wide[0].choices, choices)
        advice = "Pick some of those choices, or give the figures fewer digits"
        return Culprit(
            f"the totals of {rules}, over the choices {names}", advice, wide[0].rule.place
        )


def laid_out(tree: Tree, meter: Meter) -> Diagram:
    """The tree's diagram, which is built once."""
    if Diagram not in tree.kept:
        tree.kept[Diagram] = lay_out(tree, meter)
    diagram: Diagram = tree.kept[Diagram]
    return diagram
