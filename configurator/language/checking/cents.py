"""Rounds money to the cent, unless it is seen to be whole cents already."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import NDArray

from configurator.language.checking.scope import Scope, site
from configurator.language.model import expressions as e

_CENT = 0.01


def to_cents(value: e.Expr) -> e.Expr:
    """The amount, rounded as a line of an invoice is."""
    cent = e.Constant(_CENT, kind="number", unit=value.unit, source="0.01", place=value.place)
    return e.Call("round", (value, cent), kind="number", unit=value.unit, **site(value))


def in_whole_cents(amount: e.Expr, scope: Scope) -> bool:
    """True is a proof, and False is none. Left unrounded, a bill stays a plain sum to solve."""

    @cache
    def multiple(node: e.Expr, step: float) -> bool:
        operator, operands = e.operator_of(node), node.children
        if isinstance(node, e.Constant):
            return not isinstance(node.value, float) or _multiples(node.value, step)
        if isinstance(node, e.Cell):
            return _multiples(node.column.values, step)
        if isinstance(node, e.Search):
            return node.result is not None and _multiples(node.result.values, step)
        if isinstance(node, e.InputRef):
            return scope.spec(node).integer
        if isinstance(node, e.Total) and node.cents:
            return step == _CENT
        if operator in ("round", "floor", "ceil"):
            return all(multiple(stride, step) for stride in operands[1:])
        if operator == "*":
            broken = [each for each in operands if not multiple(each, 1.0)]
            return len(broken) < 2 and all(multiple(each, step) for each in broken)
        closed = isinstance(node, e.LetRef) or operator in ("+", "neg", "min", "max", "if")
        return closed and all(multiple(each, step) for each in operands[operator == "if" :])

    return multiple(amount, _CENT)


def _multiples(numbers: float | NDArray[np.float64], step: float) -> bool:
    with np.errstate(all="ignore"):
        steps = np.asarray(numbers) / step
        return not (np.abs(steps - np.rint(steps)) > 1e-6).any()
