"""Calls of the functions of numbers, checked against the signatures that they declare."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

from configurator.diagnostics.errors import LoadError, Respelling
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
from configurator.language.checking.meaning.turns import angle_of
from configurator.language.checking.meaning.varieties import notice_mixed
from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import Constant, Expr, Interpolation, operator_of
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN, parse_unit

Check = Callable[[Node], Expr]
# Functions that authors know from spreadsheets, and how each is said here.
INSTEAD = {
    name: f"Write it like `{sample}`."
    for names, sample in {
        "average avg mean": "sum(loads) / count(loads)",
        "rms": "sqrt(sum(moves.torque^2 * moves.time) / sum(moves.time))",
        "total sumproduct": "sum(cards.current)",
        "sumif": 'sum(cards.points when cards.kind == "input")',
        "len countif": 'count(cards when cards.kind == "analog")',
        "vlookup hlookup xlookup": "lookup(ratings.power, size: gearbox, speed: between n)",
    }.items()
    for name in names.split()
}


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
    if signature.argument == "plain":
        each(lambda value: _need_plain(value, name), values)
    elif signature.argument == "angle":
        each(lambda value: _need_angle(value, name, scope), values)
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


def _need_plain(value: Expr, name: str) -> None:
    unit = unit_in(value)
    if unit.dimension.powers:
        message = f"`{name}` needs a plain number, but {code(value.source)} is {describe(value)}."
        plain = code(f"{name}({_as_factor(value)} / (1 {unit.symbol}))")
        help = f"Divide it by a value of its own kind first, as in {plain}."
        raise mistake("unit-mismatch", message, help, value.place, label(value))


def _need_angle(value: Expr, name: str, scope: Scope) -> None:
    """A number with no unit of angle is in radians, which only `pi` in it shows to be meant."""
    source, angle = code(value.source), angle_of(value, scope)
    if unit_in(value).dimension.powers or angle not in (None, 0, 1):
        what = describe(value) if unit_in(value).dimension.powers else "a power of one"
        message = f"`{name}` needs an angle, but {source} is {what}."
        help = f"Write it like `{BUILTINS[name].sample}`."
        raise mistake("unit-mismatch", message, help, value.place, label(value))
    if angle != 0 or _names_pi(value):
        return
    written = isinstance(value, Constant) and value.unit == PLAIN
    start = value.source if written else f"{_as_factor(value)} * 1"
    help = f"Write {code(f'{name}({start} deg)')}, or {code(f'{name}({start} rad)')} for radians."
    if constant_value(value, scope) is not None:
        message = f"{source} has no unit of angle, so it would count radians."
        raise mistake("ambiguous-unit", message, help, value.place)
    message = f"{source} has no unit of angle, so `{name}` counts it in radians."
    ways = [
        Respelling(value.source, f"{start} deg", "degrees"),
        Respelling(value.source, f"{start} rad", "radians"),
    ]
    scope.notice("unsaid-angle", message, help, value.place, respellings=ways)


def _names_pi(value: Expr) -> bool:
    waiting, seen = [value], {value}
    while waiting:
        node = waiting.pop()
        if isinstance(node, Constant) and node.value == math.pi:
            return True
        fresh = set(node.children) - seen
        waiting += fresh
        seen |= fresh
    return False


def _as_factor(value: Expr) -> str:
    return f"({value.source})" if operator_of(value) in ("+", "if") else value.source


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
    if all(point.kind == "cell" and point.name in scope.tables.named for point in points):
        help = "To read between a table's rows, write `lookup(table.column, other: between x)`."
        raise mistake("arguments", "`interpolate` takes points, and not columns.", help, call.place)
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
