"""Dimensions, units in their trade spellings, and values as people type them."""

from configurator.units.dimension import DIMENSIONLESS, Dimension
from configurator.units.doubts import second_reading
from configurator.units.gas import as_gas, gas_as_volume
from configurator.units.marked import read_marked
from configurator.units.numerals import format_number, parse_number
from configurator.units.spelling import parse_unit, was_unit
from configurator.units.systems import default_unit, in_system
from configurator.units.unit import PLAIN, VARIETIES, Unit, UnitError
from configurator.units.values import format_value, is_per_time, parse_value

__all__ = [
    "DIMENSIONLESS",
    "PLAIN",
    "VARIETIES",
    "Dimension",
    "Unit",
    "UnitError",
    "as_gas",
    "default_unit",
    "format_number",
    "format_value",
    "gas_as_volume",
    "in_system",
    "is_per_time",
    "parse_number",
    "parse_unit",
    "parse_value",
    "read_marked",
    "second_reading",
    "was_unit",
]
