"""The offered parts as a junction tree: small tables whose join is exactly the range."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import field

import numpy as np

from configurator.diagnostics.errors import Diagnostic, LimitError
from configurator.evaluation.context import Memo
from configurator.evaluation.relation import Array, Relation, Scope, align, group, project
from configurator.functions.values import Mask, Numbers
from configurator.solving.counting.triangulation import span
from configurator.support.records import dataclass

_INT64_SAFE = 2.0**62


@dataclass(frozen=True, eq=False)
class Cluster:
    """Rows that agree with the parent on the same choices form a group; groups are contiguous."""

    table: Relation
    parent: int  # -1 for the root
    groups: Array  # of each row
    starts: Array  # of each group
    wanted: Array  # the group that each of the parent's rows joins with
    children: list[int] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class View:
    """The offered combinations of just the choices that an expression reads."""

    cluster: int
    relation: Relation
    index: Array | None  # for each of the cluster's rows, its row here; None when they are the same
    lasting: Memo = field(default_factory=dict)

    def widen(self, values: Numbers | Mask) -> Array:
        """One value for each of the cluster's rows."""
        if not isinstance(values, np.ndarray) or not values.ndim:
            values = np.full(self.relation.length, values)
        wide: Array = values if self.index is None else values.take(self.index, axis=-1)
        return wide

    def locate(self, rows: Array) -> Array:
        return rows if self.index is None else self.index.take(rows)


class Tree:
    """`tables` must come from elimination, so that no row is a dead end. Parents come first.

    Variables numbered from `choices` up are hidden: the choices determine them.
    """

    def __init__(self, tables: Sequence[Relation], choices: float = math.inf) -> None:
        weights = [float(table.length) for table in tables]
        order = span([table.scope for table in tables], weights, weights.index(min(weights)))
        numbers = {old: new for new, (old, _) in enumerate(order)}
        self.refusal: Sequence[Diagnostic] = ()  # why some rule's choices are in no one cluster
        self.clusters: list[Cluster] = []
        for old, parent in order:
            self._attach(tables[old], numbers.get(parent, -1))
        self._by_size = sorted(range(len(order)), key=lambda c: self.clusters[c].table.length)
        self._holding: dict[int, list[int]] = defaultdict(list)  # each variable, smallest first
        for number in self._by_size:
            for variable in self.clusters[number].table.columns:
                self._holding[variable].append(number)
        self._scopes = [cluster.table.scope for cluster in self.clusters]
        self._views: dict[Scope, View | None] = {}
        self.homes = {c: holding[0] for c, holding in self._holding.items() if c < choices}
        self.kept: Memo = {}  # for what others work out from the tree alone
        self._types = self._count_types()
        self._completions: dict[int, Array] = {}
        for number in reversed(range(len(order))):
            self._completions[number] = self.completions(number, None, {})
        self.total = int(self._completions[0].sum())

    def _attach(self, table: Relation, parent: int) -> None:
        keys, above, space = np.zeros(table.length, int), np.zeros(int(table.length > 0), int), 1
        if parent >= 0:
            keys, above, space = align(table, self.clusters[parent].table)
            order = np.argsort(keys, kind="stable")
            table, keys = table.take(order), keys.take(order)
            self.clusters[parent].children.append(len(self.clusters))
        _, groups = group(np.concatenate((keys, above)), space)
        own = groups[: table.length]
        starts = np.flatnonzero(np.diff(own, prepend=-1))
        self.clusters.append(Cluster(table, parent, own, starts, groups[table.length :]))

    def _count_types(self) -> dict[int, type]:
        """Machine integers where the counts fit them, and Python's exact ones where not."""
        sizes: dict[int, Array] = {}
        for number, cluster in reversed(list(enumerate(self.clusters))):
            weights = np.ones(cluster.table.length)
            for child in cluster.children:
                weights = np.minimum(weights * sizes[child][self.clusters[child].wanted], 1e30)
            sizes[number] = np.bincount(cluster.groups, weights)
        return {n: object if (s >= _INT64_SAFE).any() else np.int64 for n, s in sizes.items()}

    def completions(self, number: int, mask: Array | None, changed: dict[int, Array]) -> Array:
        """For each group of a cluster, the ways to complete it with the clusters below."""
        cluster = self.clusters[number]
        weights = np.ones(cluster.table.length, np.int64) if mask is None else mask.astype(np.int64)
        weights = weights.astype(self._types[number], copy=False)
        for child in cluster.children:
            below = changed.get(child, self._completions[child])
            weights *= below.take(self.clusters[child].wanted).astype(weights.dtype, copy=False)
        return np.add.reduceat(weights, cluster.starts)

    def view(self, scope: Scope) -> View | None:
        """None when no one cluster holds all these choices."""
        if scope not in self._views:
            holding = min((self._holding.get(c, []) for c in scope), key=len, default=self._by_size)
            home = next((c for c in holding if scope <= self._scopes[c]), None)
            self._views[scope] = None if home is None else self._view(home, scope)
        return self._views[scope]

    def held(self, scope: Scope) -> View:
        """The view of a rule's choices, an offer's, or one choice."""
        view = self.view(scope)
        if view is None:
            raise LimitError(self.refusal)
        return view

    def _view(self, home: int, scope: Scope) -> View:
        table = self.clusters[home].table
        if scope == self._scopes[home]:
            return View(home, table, None)
        return View(home, *project(table, scope))

    def parts(self, paths: Array) -> Relation:
        """The parts that paths name. A path holds a row of each cluster."""
        columns = {
            choice: self.clusters[home].table.columns[choice].take(paths[:, home])
            for choice, home in sorted(self.homes.items())
        }
        return Relation(columns, len(paths))
