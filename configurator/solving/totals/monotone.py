"""A limit on a sum that is rounded or clamped first, as a price is rounded to the cent.

Such steps keep the order of the sums, so the comparison is still a limit on the sum itself. The
sums at which it turns are found by bisection with the plain evaluator, so the two always agree.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from configurator.evaluation.absence import Absence, absence, anywhere
from configurator.evaluation.context import Context, Environment
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Array
from configurator.functions.values import Numbers
from configurator.language.model import expressions as e

_ROUNDINGS = ("round", "floor", "ceil")
FARTHEST = 2**53  # in steps, beyond every sum
_BENDS = (*_ROUNDINGS, "min", "max")
_CUTS = 2048


class Monotone(NamedTuple):
    """A comparison as `<` and as `>`, each with the sum under a `let` so that it can be preset."""

    inner: e.Expr
    below: e.Expr
    above: e.Expr

    @classmethod
    def of(cls, node: e.Comparison, program: Program) -> Monotone | None:
        """None unless the choices reach the comparison only through some rounding or clamp."""
        way: list[e.Expr] = [node]
        while (child := _way_down(way[-1], program)) and (
            way[-1] is node or _keeps(way[-1], child)
        ):
            way.append(child)
        while len(way) > 1 and e.operator_of(way[-2]) not in _BENDS:
            way.pop()
        if len(way) == 1:
            return None
        inner = way[-1]
        source, place = inner.source, inner.place
        new: e.Expr = e.LetRef(
            "", inner, kind="number", unit=inner.unit, source=source, place=place
        )
        for outer in way[-2:0:-1]:
            new = outer.over([new if child.choices else child for child in outer.children])
        probe = node.over([new if child.choices else child for child in node.children])
        return cls(inner, replace(probe, operator="<"), replace(probe, operator=">"))

    def _context(self, program: Program, environment: Environment, sums: Numbers) -> Context:
        context = Context(environment)
        context.memo[program.number[self.inner]] = sums
        context.memo[absence, self.inner] = Absence()
        return context

    def sides(self, program: Program, environment: Environment, sums: Numbers) -> Array:
        """For each sum: 0, 1 or 2 as the left is below, at or above the right; 3 if unknown."""
        context = self._context(program, environment, sums)
        below, not_below = program.truth[self.below](context)
        above = program.truth[self.above](context)[0]
        return np.broadcast_to(
            np.where(below, 0, np.where(not_below, 1 + above, 3)), np.shape(sums)
        )

    def is_absent(self, program: Program, environment: Environment) -> bool:
        """Whether a missing input leaves the comparison open, whatever the sum."""
        context = self._context(program, environment, 0.0)
        return bool(anywhere(absence(program, self.below, context)))


def _way_down(node: e.Expr, program: Program) -> e.Expr | None:
    varying = [child for child in node.children if child.choices]
    return varying[0] if len(varying) == 1 and node not in program.figures else None


def _keeps(node: e.Expr, child: e.Expr) -> bool:
    """Whether a node only rises, or only falls, with this child of it."""
    if not isinstance(node, e.Call):
        return isinstance(node, e.LetRef)
    if node.operator in (*_ROUNDINGS, "/"):
        return child is node.operands[0]
    return node.operator in ("+", "*", "neg", "min", "max")


def first_where(holds: Callable[[Array], Array]) -> int:
    """The least whole number from which a test holds, or `FARTHEST` if it never does."""
    fails, found = -FARTHEST, FARTHEST
    while found - fails > 1:
        tried = np.arange(fails + 1, found, max((found - fails) // _CUTS, 1))
        place = len(tried) - np.count_nonzero(holds(tried))
        fails = int(tried[place - 1]) if place else fails
        found = int(tried[place]) if place < len(tried) else found
    return found


def unrounded(value: e.Expr) -> e.Expr:
    """What a value is rounded from, to a fixed step; the value itself if it is not so rounded."""
    node = e.underlying(value)
    fixed = all(isinstance(step, e.Constant) and step.value for step in node.children[1:])
    return node.children[0] if e.operator_of(node) in _ROUNDINGS and fixed else value
