"""`x within 3% of y`, and `x within 2 mm of y`."""

from __future__ import annotations

from collections.abc import Sequence

from configurator.language.checking.expressions.arithmetic import number
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.expressions.types import (
    advice,
    describe,
    fit,
    label,
    leading,
    measure,
    need_amount,
    need_number,
    unify,
    unit_in,
)
from configurator.language.checking.meaning.readings import compared_directly
from configurator.language.checking.meaning.varieties import heeding_varieties
from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import Expr, Within
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.units.kelvin import difference_of


def within(node: Node, operands: Sequence[Expr], scope: Scope) -> Expr:
    """The test that the size of `x - y` is at most what is allowed."""
    value, tolerance, target = each(lambda each: need_number(each, "`within`", scope), operands)
    value, target = unify(compared_directly([value, target], scope), "compare", node.place, scope)
    unit = unit_in(leading([target, value]))
    unit = difference_of(unit) if unit.point else unit
    if (size := constant_value(tolerance, scope)) is not None and size < 0:
        message = "A tolerance cannot be below zero."
        raise mistake("arguments", message, "It counts both ways. Leave out the sign.", node.place)
    share = unit_in(tolerance).symbol in ("%", "ppm")
    if share:
        need_amount(target, "A share", scope)
        allowed = number("*", [tolerance, number("abs", [target], unit, node)], unit, node)
    elif fitted := fit(tolerance, "number", unit, scope):
        allowed = number("abs", [fitted], unit, node)
    else:
        message = f"The tolerance {code(tolerance.source)} is {describe(tolerance)}, but it must "
        message += f"be a percentage or {measure('number', unit)}."
        help = advice(tolerance, "number", unit) or f"Write it like `3%` or `2 {unit.symbol}`."
        raise mistake("unit-mismatch", message, help, tolerance.place, label(tolerance))
    difference = number("+", [value, number("neg", [target], unit, node)], unit, node)
    distance = number("abs", [difference], unit, node)
    test = Within("<=", distance, allowed, share, kind="boolean", unit=None, **site(node))
    return heeding_varieties(test, scope, (value, target))
