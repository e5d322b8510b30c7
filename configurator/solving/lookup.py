"""Find the rows of a relation by their values, and the paths of parts through the tree."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from configurator.evaluation.relation import Array, Relation, project
from configurator.solving.compiled import Compiled
from configurator.solving.counting.tree import Tree

_SMALL_SPACE = 4096


class RowIndex:
    """Reads each row as one mixed-radix number, its key. A key that no row has gives row -1.

    Each value that is looked up must be in its column, as every offered option is.
    """

    def __init__(self, relation: Relation) -> None:
        self._weights: dict[int, int] = {}
        space = 1
        for variable, column in sorted(relation.columns.items()):
            self._weights[variable] = space
            space *= int(column.max(initial=0)) + 1
        self._type = np.int64 if space < 2**63 else object
        keys = self._keys(relation)
        self._sorted: Array | None = None
        if space <= 4 * relation.length + _SMALL_SPACE:
            self._rows = np.full(space, -1)
            self._rows[keys] = np.arange(relation.length)
        else:
            self._rows = np.argsort(keys)
            self._sorted = keys.take(self._rows)

    def locate(self, combinations: Relation) -> Array:
        """The row that agrees with each combination."""
        return self._find(self._keys(combinations))

    def locate_product(self, domains: Mapping[int, Sequence[int]]) -> Array | int:
        """The row of each combination of the domains, in the order of `itertools.product`.

        A lone combination, which is the common case, may give a plain number.
        """
        fixed, keys = 0, [0]
        for variable, weight in self._weights.items():
            values = domains[variable]
            if len(values) == 1:
                fixed += weight * values[0]
            else:
                keys = [key + weight * value for key in keys for value in values]
        if len(keys) == 1 and self._sorted is None:
            return int(self._rows[fixed])
        return self._find(np.array(keys, self._type) + fixed)

    def _keys(self, combinations: Relation) -> Array:
        keys: Array = np.zeros(combinations.length, self._type)
        for variable, weight in self._weights.items():
            keys += combinations.columns[variable].astype(self._type, copy=False) * weight
        return keys

    def _find(self, keys: Array) -> Array:
        if self._sorted is None:
            return self._rows.take(keys)
        places = self._sorted.searchsorted(keys)
        found = self._sorted.take(places, mode="clip") == keys
        return np.where(found, self._rows.take(places, mode="clip"), -1)


def row_index(compiled: Compiled, relation: Relation) -> RowIndex:
    """The index of a relation that the product keeps."""
    return compiled.once(relation, partial(RowIndex, relation))


def paths_of(compiled: Compiled, parts: Relation) -> Array:
    """Each offered part's row in each cluster."""
    tree, columns = compiled.tree, dict(parts.columns)
    known = Relation(columns, parts.length)
    for variable, index, values in compiled.once("derivations", partial(_derivations, tree)):
        columns[variable] = values.take(index.locate(known))
    return np.column_stack([row_index(compiled, c.table).locate(known) for c in tree.clusters])


def _derivations(tree: Tree) -> list[tuple[int, RowIndex, Array]]:
    """Each hidden variable, with a table of its values by the variables known before it."""
    known, steps = set(tree.homes), []
    pending = [cluster.table for cluster in tree.clusters]
    while pending := [table for table in pending if not table.scope <= known]:
        before = len(known)
        for table in pending:
            for variable in sorted(table.scope - known):
                given, groups = project(table, table.scope & known)
                column = table.columns[variable]
                values = np.zeros(given.length, column.dtype)
                values[groups] = column
                if (values.take(groups) == column).all():
                    steps.append((variable, RowIndex(given), values))
                    known.add(variable)
        if len(known) == before:
            raise RuntimeError("The choices do not determine a hidden variable.")
    return steps
