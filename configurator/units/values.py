"""Reads and writes a value with its unit, as typed for an input or in a cell."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from configurator.support.lazy import pattern
from configurator.units.definitions import FORCE, LENGTH, MASS, RATE, TIME, UNITS
from configurator.units.dimension import DIMENSIONLESS
from configurator.units.gas import as_gas, as_volume
from configurator.units.hints import UnknownUnit
from configurator.units.money import format_amount
from configurator.units.numerals import not_a_number, split_number
from configurator.units.spelling import factors, other_readings, parse_unit
from configurator.units.unit import Unit, UnitError, quoted

# The usual case, `60 in`, which needs none of the care that other numbers take.
_SIMPLE = pattern(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?) ?((?![eE])[A-Za-z%][A-Za-z./^]{0,20})?")
_INCHES_AFTER_FEET = pattern(r"(?:'|ft\.?|feet|foot)[ -]*([0-9].*?) ?(?:\"|''|in\.?|inch|inches)")
_NOT_A_UNIT = pattern(r"(?!1 ?/)[-+±~.,:0-9]|/ ?[0-9]")


def parse_value(text: str, unit: Unit, decimal: str = "") -> float:
    """A typed value in SI. A bare number is in `unit`; any other unit must fit it."""
    number, written = split_value(text, decimal)
    if written:
        unit = reading(written, unit)
    si = number * unit.factor + unit.offset
    if math.isinf(si):
        raise UnitError(f"{quoted(text)} is too large to work with.", "Check the exponent.")
    if unit.point and si < -1e-9:
        raise UnitError(f"{quoted(text)} is below absolute zero.", "Check the temperature.")
    return si


def split_value(text: str, decimal: str = "") -> tuple[float, str]:
    """A value's number, and its unit as written."""
    if decimal in ("", ".") and (simple := _SIMPLE.fullmatch(text)):
        return float(simple[1]), simple[2] or ""
    number, written = split_number(text, decimal)
    if inches := _INCHES_AFTER_FEET.fullmatch(written):
        extra, rest = split_number(inches[1], decimal)
        if not rest:
            return number * 12 + math.copysign(extra, number), "in"
    if _NOT_A_UNIT.match(written):
        raise not_a_number(text)
    return number, written


@lru_cache(maxsize=4096)
def reading(written: str, wanted: Unit) -> Unit:
    """What a typed unit means where `wanted` is expected."""
    if written == wanted.symbol:
        return wanted
    try:
        others = list(other_readings(written))
    except UnknownUnit as error:
        raise _unknown(error, wanted) from None
    try:
        usual = parse_unit(written)
    except UnitError:
        if len({unit.factor for unit in others if _fits(unit, wanted)}) > 1:
            raise
        usual = others[0]
    for unit in (usual, *others):
        if _fits(unit, wanted):
            return unit
    if adapted := _as_the_same_gas(usual, wanted) or _per_turn(usual, wanted):
        return adapted
    if is_per_time(usual) and wanted.dimension == RATE and wanted.angle == 1:
        # 1/s could be radians or revolutions, unless revolutions are what is counted there.
        in_radians = any(unit.symbol == "rad" for unit, _ in factors(wanted.symbol))
        if usual.factor != 1 or not in_radians:
            return replace(usual, factor=usual.factor * 2 * math.pi, angle=1)
    raise _misfit(usual, wanted)


def _unknown(error: UnknownUnit, wanted: Unit) -> UnitError:
    """The error for an unknown unit, with no hint at one that would be refused in its turn."""
    with suppress(UnitError):
        if error.explained or (error.guess and reading(error.guess, wanted)):
            return error
    help = f"Give it in `{wanted.symbol}` or a unit of the same kind."
    return UnitError(error.message, help if wanted.symbol else "Leave the unit out.", error.code)


def _as_the_same_gas(unit: Unit, wanted: Unit) -> Unit | None:
    """`scfm` where `Nm3/h` is wanted, and the reverse."""
    if (gas := as_gas(unit)) and gas.dimension == wanted.dimension:
        return gas
    if (gas := as_gas(wanted)) and gas.dimension == unit.dimension:
        return as_volume(unit)
    return None


def _per_turn(unit: Unit, wanted: Unit) -> Unit | None:
    """A lead of `5 mm` where `mm/rev` is wanted: the declaration has said what it is per."""
    if not (unit.dimension == wanted.dimension == LENGTH and (unit.angle, wanted.angle) == (0, -1)):
        return None
    if not any(part.symbol in ("rev", "ipr") for part, _ in factors(wanted.symbol)):
        return None
    return replace(unit, factor=unit.factor / (2 * math.pi), angle=-1)


def is_per_time(unit: Unit) -> bool:
    """Whether a unit, like `1/min`, leaves unsaid what it counts."""
    if unit.dimension != RATE or unit.angle:
        return False
    return [part.dimension for part, _ in factors(unit.symbol)] == [TIME]


def _fits(unit: Unit, wanted: Unit) -> bool:
    if unit.dimension != wanted.dimension or unit.angle != wanted.angle:
        return False
    if unit.point != wanted.point:
        return _simple_symbol(wanted if unit.point else unit) == "K"
    if unit.variety == "absolute":  # a pressure that says neither is most often a gauge's
        return wanted.variety == "absolute"
    return unit.variety == wanted.variety or not (unit.variety and wanted.variety)


def _simple_symbol(unit: Unit) -> str:
    try:
        parts = factors(unit.symbol)
    except UnitError:
        return ""
    return parts[0][0].symbol if len(parts) == 1 else ""


def measure_of(unit: Unit) -> str:
    """What a unit measures, in words that tell apart the units of one dimension."""
    if unit.dimension == RATE:
        return "rotational speed" if unit.angle else "frequency"
    if unit.dimension == DIMENSIONLESS and unit.angle:
        return "angle"
    if unit.dimension == UNITS["K"].dimension and not unit.point and unit.symbol != "K":
        return "temperature difference"
    return f"{unit.variety} {unit.dimension.name}".strip()


def _misfit(unit: Unit, wanted: Unit) -> UnitError:
    given, help = quoted(unit.symbol), f"Give it in `{wanted.symbol}` or a unit of the same kind."
    if unit.dimension == wanted.dimension and unit.angle != wanted.angle:
        if unit.dimension != DIMENSIONLESS:
            message = (
                f"{given} is ambiguous where `{wanted.symbol}` is needed: "
                "it could count revolutions, radians or cycles."
            )
            return UnitError(message, f"Give it in `{wanted.symbol}`.", "ambiguous-unit")
        help = f"Give it in `{wanted.symbol}`."
    if not wanted.symbol:
        help = "Leave the unit out."
    elif (unit.dimension, wanted.dimension) == (MASS, FORCE):
        help = f"For the weight of a mass write `kgf` or `lbf`, or give it in `{wanted.symbol}`."
    elif unit.dimension == wanted.dimension and unit.variety in ("gauge", "absolute"):
        help = f"Absolute and gauge pressures never convert. Give it in `{wanted.symbol}`."
        if not wanted.variety:
            message = f"{given} is an absolute pressure, and `{wanted.symbol}` may be a gauge one."
            return UnitError(message, help, "wrong-dimension")
    elif "flow of gas" in (unit.dimension.name, wanted.dimension.name):
        help = f"The volume of a gas depends on its pressure and temperature. {help}"
    elif {unit.dimension.name[:5], wanted.dimension.name[:5]} == {"money"}:
        help = f"Currencies never convert. Give it in `{wanted.symbol}`."
    needed = measure_of(wanted) + (f" (`{wanted.symbol}`)" if wanted.symbol else "")
    message = f"{given} measures {measure_of(unit)}, but {needed} is needed."
    return UnitError(message, help, "wrong-dimension")


def format_value(si: float, unit: Unit, digits: int = 3) -> str:
    """A value in a unit, such as `2.58 hp` or `15%`. `parse_value` reads it back."""
    amount = (si - unit.offset) / unit.factor
    return format_amount(round(amount, 10) if unit.point else amount, unit.symbol, digits)
