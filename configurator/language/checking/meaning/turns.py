"""Where an angle appears in a formula or vanishes from it, and whether it counts turns.

The radian is 1, so units alone cannot tell `speed * radius` from `speed * lead`. Each number
therefore has a power of angle, which must agree wherever two numbers meet. Beside a torque or an
inertia it is free. A circumference, `pi` times a length, is a length for each turn.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from configurator.diagnostics.errors import Respelling
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.scope import Scope, site
from configurator.language.model import expressions as e
from configurator.language.problems import code
from configurator.units import PLAIN, Dimension, Unit, parse_unit

_LENGTH, _RATE = Dimension.of(length=1), Dimension.of(time=-1)
_MOST_FACTORS = 64  # a longer product is taken as one value


class _Turn(e.Constant):
    """A `1 rev` that a circumference implies."""


class _Factor(NamedTuple):
    value: e.Expr
    power: float


def angle_of(value: e.Expr, scope: Scope) -> float | None:
    """The power of angle in a number; None where any will do."""
    if value not in scope.angles:
        scope.angles[value] = None if _is_mechanical(value.unit) else _angle(value, scope)
    return scope.angles[value]


def _angle(value: e.Expr, scope: Scope) -> float | None:
    if isinstance(value, e.Constant) and not value.value:
        return None
    if isinstance(value, e.LetRef) and not scope.is_typed(value):
        return angle_of(value.value, scope)
    if not isinstance(value, e.Operation | e.Interpolation):
        return (value.unit or PLAIN).angle
    if terms := _terms(value, scope):
        angles = [angle_of(term, scope) for term, _ in terms]
        known = [a * power for a, (_, power) in zip(angles, terms, strict=True) if a is not None]
        return sum(known) if len(known) == len(terms) else None
    if e.operator_of(value) == "^":
        return None
    if isinstance(value, e.Call) and value.function.signature.gives is not None:
        return (value.unit or PLAIN).angle
    alike = value.children[2::2] if isinstance(value, e.Interpolation) else value.children
    found = (angle_of(child, scope) for child in alike if child.kind == "number")
    return next((angle for angle in found if angle is not None), None)


def _terms(value: e.Expr, scope: Scope) -> list[_Factor]:
    """The operands of a product, a quotient or a fixed power, each with its power."""
    name, operands = e.operator_of(value), value.children
    if name in ("*", "/"):
        return [_Factor(operands[0], 1), _Factor(operands[1], 1 if name == "*" else -1)]
    power = constant_value(operands[1], scope) if name == "^" else None
    if isinstance(value, e.Call) and value.function.signature.power != 1:
        power = float(value.function.signature.power)
    return [] if power is None else [_Factor(operands[0], power)]


def _is_mechanical(unit: Unit | None) -> bool:
    """Whether it is an inertia, a torque, a power or their like: a mass times an area."""
    powers = dict((unit or PLAIN).dimension.powers)
    powers.pop("time", None)
    return powers == {"mass": 1, "length": 2}


def _factors(value: e.Expr, scope: Scope) -> list[_Factor]:
    """A product's factors, in order, through brackets, powers and `let`s."""
    found, waiting, steps = [], [_Factor(value, 1)], 0
    while waiting:
        if (steps := steps + 1) > 4 * _MOST_FACTORS:
            return [_Factor(value, 1)]
        part, power = waiting.pop()
        if _is_mechanical(part.unit) and part is not value and isinstance(part, e.LetRef):
            found.append(_Factor(part, power))
        elif isinstance(part, e.LetRef) or e.operator_of(part) in ("neg", "abs"):
            waiting.append(_Factor(part.children[0], power))
        elif terms := _terms(part, scope):
            waiting += [_Factor(term, times * power) for term, times in reversed(terms)]
        else:
            found.append(_Factor(part, power))
    return found


def _pi_power(factor: _Factor) -> float:
    value = factor.value
    if isinstance(value, e.Constant) and value.unit == PLAIN and isinstance(value.value, float):
        return factor.power * math.isclose(value.value, math.pi, rel_tol=6e-4)
    return 0


def _done_by_hand(factors: Sequence[_Factor]) -> bool:
    """Whether the author has dealt with the turn: by naming an angle, or by cancelling `pi`."""
    own = [factor for factor in factors if not isinstance(factor.value, _Turn)]
    pis = [power for factor in own if (power := _pi_power(factor))]
    if pis and not sum(pis):
        return True
    for value, _ in own:
        unit = value.unit or PLAIN
        if unit.angle and "time" not in dict(unit.dimension.powers):
            if isinstance(value, e.Constant) or unit.dimension.powers:
                return True
        elif pis and unit == PLAIN and isinstance(value, e.Constant) and _is_two_pi(value):
            return True
    return False


def _is_two_pi(number: e.Constant) -> bool:
    size = number.value if isinstance(number.value, float) else 0.0
    sizes = (size, 1 / size) if size else ()
    return any(math.isclose(each, 2 * math.pi, rel_tol=2e-3) for each in sizes)


def _circumferences(factors: Sequence[_Factor]) -> float:
    """The power of `pi` times a length in a product. `pi` in an area or a volume is none."""
    power = sum(map(_pi_power, factors))
    beside = Counter[tuple[str, Dimension]]()
    for value, times in factors:
        dimension = (value.unit or PLAIN).dimension
        if power and times * power > 0 and dimension.powers:
            beside[value.source, dimension] += round(times / power)
    lengths = [count for (_, dimension), count in beside.items() if dimension == _LENGTH]
    solid = any(dict(dimension.powers).get("length", 0) < 0 for _, dimension in beside)
    return power if lengths and max(lengths) == 1 and not solid else 0


def _turns_needed(factors: Sequence[_Factor], rotation: bool) -> float:
    """The power of `1 rev` that a product's circumference calls for."""
    around = 0 if _done_by_hand(factors) else _circumferences(factors)
    if not around:
        return 0
    speeds = [f for f in factors if (f.value.unit or PLAIN).dimension == _RATE]
    if sum((f.value.unit or PLAIN).angle * f.power for f in speeds) == around:
        return -around  # pi * diameter * speed
    rest = Dimension()
    for factor in factors:
        if not _is_mechanical(factor.value.unit) and float(factor.power).is_integer():
            rest *= (factor.value.unit or PLAIN).dimension ** int(factor.power)
    meets_torque = any(_is_mechanical(factor.value.unit) for factor in factors)
    becomes_speed = float(around).is_integer() and rest == _RATE ** -int(around)
    angle = sum((f.value.unit or PLAIN).angle * f.power for f in factors if not _is_turn(f))
    return -around if becomes_speed and not angle and (rotation or meets_torque) else 0


def _is_turn(factor: _Factor) -> bool:
    return isinstance(factor.value, _Turn)


def counting_turns(value: e.Expr, scope: Scope, rotation: bool | None = None) -> e.Expr:
    """A product in which each circumference counts turns.

    `rotation` is whether it is a speed of rotation, where its unit does not tell.
    """
    unit = value.unit or PLAIN
    factors = _factors(value, scope)
    implied = sum(factor.power for factor in factors if _is_turn(factor))
    change = _turns_needed(factors, bool(unit.angle) if rotation is None else rotation)
    change -= implied
    if not change or not float(change).is_integer():
        return value
    if implied and (plain := _as_written(value, scope)) is not value:
        return counting_turns(plain, scope, rotation)
    sign, rev = "*" if change > 0 else "/", parse_unit("rev")
    for _ in range(abs(int(change))):
        turn = _Turn(rev.factor, kind="number", unit=rev, source="1 rev", place=value.place)
        if not implied:
            _notice_circumference(value, sign, turn, scope)
        value = e.Call(sign, (value, turn), kind="number", unit=unit, **site(value))
    return value


def _as_written(value: e.Expr, scope: Scope) -> e.Expr:
    """A product without the turns that were implied in its own brackets, or their notices."""
    if not _terms(value, scope):
        return value
    if isinstance(value.children[-1], _Turn):
        scope.notices.pop(value.children[-1], None)
        return _as_written(value.children[0], scope)
    return value.over([_as_written(child, scope) for child in value.children])


def _notice_circumference(value: e.Expr, sign: str, turn: _Turn, scope: Scope) -> None:
    message = f"In {code(value.source)}, `pi` times a length is taken for a circumference, "
    message += "so it counts turns."
    help = f"To say so, write `{sign} 1 rev` after it. For radians, write `{sign} 1 rad`."
    ways = _saying_which(value, value.source, sign)
    scope.notice("circumference", message, help, value.place, about=turn, respellings=ways)


def _saying_which(value: e.Expr, source: str, sign: str) -> list[Respelling]:
    """A value with its unit of angle said, in turns and in radians."""
    ways = ("rev", "turns"), ("rad", "radians")
    return [Respelling(value.source, f"{source} {sign} 1 {unit}", what) for unit, what in ways]


def with_angle(value: e.Expr, wanted: float | None, scope: Scope) -> e.Expr:
    """A number where it meets one whose power of angle is `wanted`."""
    if wanted is None or angle_of(value, scope) in (None, wanted):
        return value
    value = counting_turns(value, scope, rotation=bool(wanted))
    angle = angle_of(value, scope)
    if angle is not None and angle != wanted and not _done_by_hand(_factors(value, scope)):
        sign, what = ("*", "appears in") if wanted > angle else ("/", "vanishes from")
        bare = e.operator_of(value) in ("", "*", "/")
        source = value.source if bare else f"({value.source})"
        message = f"An angle {what} {code(value.source)}, and it is counted in radians."
        help = (
            f"If it counts turns, as a lead does, write {code(f'{source} {sign} 1 rev')}. "
            f"If radians are right, as with a radius, write {code(f'{source} {sign} 1 rad')}."
        )
        ways = _saying_which(value, source, sign)
        scope.notice("unsaid-angle", message, help, value.place, respellings=ways)
    return value


def angle_for(unit: Unit) -> float | None:
    """The power of angle that a declared unit asks of a value."""
    return None if _is_mechanical(unit) else unit.angle


def agreeing(values: Sequence[e.Expr], scope: Scope) -> list[e.Expr]:
    """Numbers that meet, each with the power of angle of the one that states its unit."""
    angles = [(value, angle_of(value, scope)) for value in values]
    known = [(not scope.states_unit(value), angle) for value, angle in angles if angle is not None]
    wanted = min(known, key=lambda each: each[0])[1] if known else None
    return [with_angle(value, wanted, scope) for value in values]
