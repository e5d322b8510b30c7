"""The kelvin, which may be a temperature or a rise."""

from configurator.units.spelling import parse_unit
from configurator.units.unit import Unit

COLDEST_READING = 200.0  # K. Below this, a figure in kelvins is more likely a rise


def is_kelvin(unit: Unit) -> bool:
    """The kelvin starts from zero, so it serves as a temperature and as a difference."""
    return unit.symbol.casefold() in ("k", "kelvin", "kelvins")


def difference_of(temperature: Unit) -> Unit:
    """The unit of a rise or a drop, in the same degrees."""
    return parse_unit("delta_degC" if temperature.factor == 1 else "delta_degF")
