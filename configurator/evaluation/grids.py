"""What a `between` reads for one part: its axes, the cells around the point, and the whole line.

`language/checking/expressions/grids.py` writes a `between` out as searches. This reads them back.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from configurator.evaluation.context import Context
from configurator.evaluation.program import Program
from configurator.language.model import expressions as e


class Axis(NamedTuple):
    """One `column: between VALUE`."""

    match: e.Match
    others: tuple[e.Match, ...]  # the matches that are made first
    printed: list[float]  # rising: the column's values in those rows that have a figure


class Grid:
    """A `between`, for one part."""

    def __init__(self, between: e.LetRef, program: Program, context: Context) -> None:
        self._program, self._context = program, context
        node = between.value
        while isinstance(node, e.Conditional) and isinstance(node.operands[2], e.Constant):
            node = node.operands[1]  # past the tests that keep a line off the rows with a `*`
        self._top, self._below = node, []
        while isinstance(node, e.Conditional):
            self._below.append(node.operands[0].children[0])
            node = node.operands[1]
        assert isinstance(node, e.Search)
        self.search = node

    def _number(self, node: e.Expr) -> float:
        return float(self._program.number[node](self._context))

    def axes(self) -> list[Axis]:
        """The one or two columns that it runs between."""
        return [self._axis(below) for below in self._below if isinstance(below, e.Search)]

    def _axis(self, below: e.Search) -> Axis:
        *others, match = below.matches
        rows = self._program.indexes[below].matching([self._number(c) for c in below.children])
        assert self.search.result
        places, figures = match.column.values[rows], self.search.result.values[rows]
        printed = np.unique(places[~np.isnan(places) & ~np.isnan(figures)])
        return Axis(match, tuple(others), printed.tolist())

    def cells(self) -> list[e.Search]:
        """The one, two or four cells that the value is read from."""
        return self._cells(self._top)

    def _cells(self, node: e.Expr) -> list[e.Search]:
        if isinstance(node, e.Search):
            return [node]
        if isinstance(node, e.Conditional):
            on_a_point, between = self._program.truth[node.operands[0]](self._context)
            return (
                self._cells(node.operands[1 if on_a_point else 2]) if on_a_point or between else []
            )
        if e.operator_of(node) == "/":  # the share of the way reads no figure
            return []
        return list(dict.fromkeys(cell for child in node.children for cell in self._cells(child)))

    def line(self) -> list[tuple[float, float]]:
        """The value at each printed point of the first axis, with the second as it is."""
        first, *second = self.axes()
        cells, points = self._cells(self._top.children[1]), []
        for place in first.printed:
            heights = [self._cell_at(cell, len(first.others), place) for cell in cells]
            if len(heights) == 2:
                ends = [self._number(cell.children[-1]) for cell in cells]
                heights = [float(np.interp(self._number(second[0].match.value), ends, heights))]
            points.append((place, heights[0] if heights else np.nan))
        return points

    def _cell_at(self, cell: e.Search, position: int, place: float) -> float:
        sought = [self._number(child) for child in cell.children]
        sought[position] = place
        return float(self._program.indexes[cell].find(sought, self._context.environment.meter))
