"""The functions of numbers: min, max, abs, sqrt, round, floor, ceil and interpolate."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from configurator.diagnostics.errors import LoadError
from configurator.language.checking.expressions.arithmetic import number
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.expressions.types import (
    label,
    leading,
    need_amount,
    need_number,
    unify,
    unit_in,
)
from configurator.language.checking.meaning.misreadings import notice_decimals
from configurator.language.checking.meaning.readings import notice_bare
from configurator.language.checking.meaning.varieties import notice_mixed
from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import Expr, Interpolation
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node

Check = Callable[[Node], Expr]

# Each function: the fewest and the most values that it takes, in words, and a sample.
SHAPES = {
    "min": (2, math.inf, "two or more values", "min(speed, 500 rpm)"),
    "max": (2, math.inf, "two or more values", "max(speed, 50 rpm)"),
    "abs": (1, 1, "one value", "abs(load)"),
    "sqrt": (1, 1, "one value", "sqrt(area)"),
    "round": (1, 2, "a value and, if it has a unit, a step", "round(length, 10 mm)"),
    "floor": (1, 2, "a value and, if it has a unit, a step", "floor(length, 10 mm)"),
    "ceil": (1, 2, "a value and, if it has a unit, a step", "ceil(length, 10 mm)"),
    "given": (1, 1, "the name of an optional input", "given(shaft)"),
    "interpolate": (
        3,
        math.inf,
        "a value and then two or more points",
        "interpolate(speed, 50 rpm: 1 hp, 100 rpm: 1.5 hp)",
    ),
    "listed": (
        2,
        math.inf,
        "a table and then columns with their values",
        "listed(fits, hub: hub, spider: spider)",
    ),
    "lookup": (
        2,
        math.inf,
        "a table's column and then other columns with their values",
        "lookup(ratings.torque, size: size, speed: at least speed)",
    ),
}


def misshapen(call: Node, at: Node) -> LoadError:
    _, _, takes, sample = SHAPES[call.name]
    return mistake(
        "arguments", f"`{call.name}` takes {takes}.", f"Write it like `{sample}`.", at.place
    )


def apply(call: Node, check: Check, scope: Scope) -> Expr:
    name, arguments = call.name, call.parts[1:]
    if name == "interpolate":
        return _interpolate(call, check, scope)
    if pair := call.find("pair"):
        raise misshapen(call, pair)
    need = need_number if name in ("min", "max") else need_amount
    values = each(lambda argument: need(check(argument), f"`{name}`", scope), arguments)
    notice_bare(values, scope)
    notice_mixed(values, scope)
    if name == "sqrt":
        root = unit_in(values[0]).dimension ** Fraction(1, 2)
        return number(name, values, scope.unit_for(root), call)
    if name in ("round", "floor", "ceil"):
        _check_step(call, values, scope)
        notice_decimals(call, scope)
    values = unify(values, "compare" if name in ("min", "max") else "mix", call.place, scope)
    return number(name, values, unit_in(leading(values)), call)


def _check_step(call: Node, values: list[Expr], scope: Scope) -> None:
    value, unit = values[0], unit_in(values[0])
    needs_step = bool(unit.dimension.powers) or unit.factor != 1
    if needs_step and (
        len(values) == 1 or (not unit_in(values[1]).symbol and unit.dimension.powers)
    ):
        message = f"`{call.name}` needs a step with a unit, since {code(value.source)} has one."
        help = f"Write {code(f'{call.name}({value.source}, 1 {unit.symbol})')}, or any other step."
        raise mistake("arguments", message, help, value.place, label(value))
    step = constant_value(values[1], scope) if len(values) > 1 else None
    if step is not None and step <= 0:
        message = f"The step of `{call.name}` must be above zero."
        help = f"For two decimals, write `{call.name}(x, 0.01)`."
        raise mistake("arguments", message, help, values[1].place)


def _interpolate(call: Node, check: Check, scope: Scope) -> Expr:
    at, *points = call.parts[1:]
    for argument in (at, *points):
        if (argument.kind == "pair") == (argument is at) or argument.find("mode"):
            raise misshapen(call, argument)
    written = [at, *(half for point in points for half in point.parts)]
    values = each(lambda node: need_number(check(node), "`interpolate`", scope), written)
    notice_bare(values, scope)
    notice_mixed([values[0], *values[1::2]], scope)
    value, *across = unify([values[0], *values[1::2]], "compare", call.place, scope)
    up = unify(values[2::2], "mix", call.place, scope)
    fixed = [(x, point) for point in across if (x := constant_value(point, scope)) is not None]
    for (low, before), (high, after) in pairwise(fixed):
        if high <= low or math.isclose(low, high, rel_tol=1e-9):
            message = (
                f"The points must rise, but {code(after.source)} follows {code(before.source)}."
            )
            raise mistake("points-order", message, "List them from lowest to highest.", after.place)
    pairs = tuple(zip(across, up, strict=True))
    return Interpolation(value, pairs, kind="number", unit=leading(up).unit, **site(call))
