"""`scfm`, which is an amount of gas beside `Nm3/h` and a volume of free air beside `L/min`."""

from __future__ import annotations

from dataclasses import replace

from configurator.units.definitions import FORCE, LENGTH, SUBSTANCE, UNITS
from configurator.units.dimension import Dimension
from configurator.units.spelling import combine, factors
from configurator.units.trades import SCFM_AS_GAS
from configurator.units.unit import Unit, UnitError

_SCFM = UNITS["scfm"]


def as_gas(unit: Unit) -> Unit | None:
    """`scfm`, or a compound of it, as an amount of gas. None for any other unit."""
    if "scfm" not in unit.symbol.casefold():
        return None
    try:
        parts = factors(unit.symbol)
    except UnitError:
        return None
    return combine([(SCFM_AS_GAS if one == _SCFM else one, n) for one, n in parts], unit.symbol)


def as_volume(gas: Unit) -> Unit:
    """A unit of a flow of gas, as the volume that the gas takes at the conditions of `scfm`."""
    dimension = gas.dimension * _SCFM.dimension / SCFM_AS_GAS.dimension
    return replace(gas, dimension=dimension, factor=gas.factor * _SCFM.factor / SCFM_AS_GAS.factor)


def in_revision(dimension: Dimension) -> Dimension:
    """A dimension as a revision hashes it. Stored revisions have `Nm3` as N.m^3."""
    gas = dict(dimension.powers).get("substance", 0)
    return dimension * (FORCE * LENGTH**3 / SUBSTANCE) ** gas


def gas_as_volume(one: Unit, other: Unit) -> tuple[str, str] | None:
    """A notice's message and help, where `scfm` meets a plain volume flow such as `cfm`."""
    if one.dimension != other.dimension or (as_gas(one) is None) == (as_gas(other) is None):
        return None
    gas, volume = (one, other) if as_gas(one) else (other, one)
    return (
        f"`{gas.symbol}` is an amount of gas and `{volume.symbol}` a volume. "
        "The volume is taken to be at 60 °F and 1 atm.",
        "If it is free air, give both in `scfm` or `Nm3/h`. If it is the volume at working "
        "pressure, correct it for that pressure and temperature first.",
    )
