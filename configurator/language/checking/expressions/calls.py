"""The functions of numbers: min, max, abs, sqrt, round, floor, ceil and interpolate."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

from configurator.diagnostics.errors import LoadError
from configurator.functions import BUILTINS
from configurator.language.checking.expressions.arithmetic import number
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.expressions.types import (
    describe,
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
from configurator.units import PLAIN, parse_unit

Check = Callable[[Node], Expr]


def misshapen(call: Node, at: Node) -> LoadError:
    """The error for a call with the wrong number or sort of arguments."""
    builtin = BUILTINS[call.name]
    message = f"`{call.name}` takes {builtin.signature.takes}."
    return mistake("arguments", message, f"Write it like `{builtin.sample}`.", at.place)


def apply(call: Node, check: Check, scope: Scope) -> Expr:
    """A call of a function of numbers, checked against its signature."""
    name, signature = call.name, BUILTINS[call.name].signature
    if name == "interpolate":
        return _interpolate(call, check, scope)
    if pair := call.find("pair"):
        raise misshapen(call, pair)
    need = need_number if signature.argument == "number" else need_amount
    values = each(lambda argument: need(check(argument), f"`{name}`", scope), call.parts[1:])
    notice_bare(values, scope)
    notice_mixed(values, scope)
    if signature.argument in ("plain", "angle"):
        each(lambda value: _need_no_dimension(value, call, signature.argument), values)
    if signature.gives is not None:
        unit = parse_unit(signature.gives) if signature.gives else PLAIN
    elif signature.power != 1:
        unit = scope.unit_for(unit_in(values[0]).dimension ** signature.power)
    else:
        if signature.stepped:
            _check_step(call, values, scope)
            notice_decimals(call, scope)
        values = unify(values, "compare" if need is need_number else "mix", call.place, scope)
        unit = unit_in(leading(values))
    return number(name, values, unit, call)


def _need_no_dimension(value: Expr, call: Node, argument: str) -> None:
    unit = unit_in(value)
    if unit.dimension.powers:
        wanted = "an angle" if argument == "angle" else "a plain number"
        message = f"`{call.name}` needs {wanted}, but {code(value.source)} is {describe(value)}."
        plain = code(f"{call.name}({value.source} / 1 {unit.symbol})")
        help = f"Divide it by a value of its own kind first, as in {plain}."
        raise mistake("unit-mismatch", message, help, value.place, label(value))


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
