"""A `lookup` or an `interpolate` that is read at a total, such as a freight rate by weight."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.context import Context
from configurator.evaluation.relation import Array
from configurator.functions import values as v
from configurator.language.model import expressions as e
from configurator.solving.search.bounds.algebra import MOST_BRANCHES
from configurator.solving.search.bounds.comparisons import below
from configurator.solving.search.bounds.figures import Chosen, Figure, Piecewise
from configurator.solving.search.bounds.formula import Formula, all_of, any_of

if TYPE_CHECKING:
    from configurator.solving.search.bounds.translation import Translator

_MOST_POINTS = 500


def piecewise(node: e.Expr, at: Figure, translator: Translator) -> tuple[Figure, Formula] | None:
    """The figure, and where it has gaps. `at` is the one operand that reads choices."""
    context = Context(translator.environment)
    place = next(n for n, child in enumerate(node.children) if child.choices)
    operands = [0.0 if c.choices else translator.program.number[c](context) for c in node.children]
    if isinstance(node, e.Search) and node.children[place].kind == "number":
        points = node.matches[place].column.values
    elif isinstance(node, e.Interpolation) and not place:
        points = np.array(operands[1::2], float)
    else:
        return None
    points = np.unique(points[np.isfinite(points)])
    if not 0 < len(points) <= _MOST_POINTS:
        return None
    # Each point, with one value on either side of it.
    beyond = 1 + 2 * np.abs(points).max()
    edges = np.concatenate(([-beyond], points, [beyond]))
    operands[place] = np.insert((edges[:-1] + edges[1:]) / 2, range(1, len(points) + 1), points)
    if isinstance(node, e.Search):
        found = translator.program.indexes[node].find(operands, translator.environment.meter)
    else:
        found = v.interpolate(operands[0], list(zip(operands[1::2], operands[2::2], strict=True)))
    values = np.broadcast_to(found, 2 * len(points) + 1)
    gaps = _stretches(at, points, np.isnan(values), translator)
    levels = np.unique(values[~np.isnan(values)])
    if isinstance(node, e.Search) and 0 < len(levels) <= MOST_BRANCHES:
        where = (_stretches(at, points, values == level, translator) for level in levels)
        return Chosen(list(zip(where, map(translator.constant, levels), strict=True))), gaps
    padded = np.concatenate(([np.nan], values, [np.nan]))
    around = np.stack([padded[:-2:2], padded[1::2], padded[2::2]])
    figure = Piecewise(at, points, np.fmin.reduce(around), np.fmax.reduce(around))
    return figure, gaps


def _stretches(at: Figure, points: Array, marks: Array, translator: Translator) -> Formula:
    """Where a figure is marked. `marks` has the stretch before each point, then the point."""
    turns = np.flatnonzero(np.diff(marks, prepend=False, append=False)).tolist()
    found = []
    for start, stop in zip(turns[::2], turns[1::2], strict=True):
        ends = []
        if start:
            ends.append(below(translator.constant(points[(start - 1) // 2]), at, start % 2 == 0))
        if stop < len(marks):
            ends.append(below(at, translator.constant(points[(stop - 1) // 2]), stop % 2 == 1))
        found.append(all_of(ends))
    return any_of(found)
