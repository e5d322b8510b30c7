"""Dimensions, units in their trade spellings, and values as people type them."""

from configurator.units.dimension import DIMENSIONLESS, Dimension
from configurator.units.numerals import format_number, parse_number
from configurator.units.spelling import parse_unit
from configurator.units.systems import default_unit, in_system
from configurator.units.unit import PLAIN, Unit, UnitError
from configurator.units.values import format_value, is_per_time, parse_value

__all__ = [
    "DIMENSIONLESS",
    "PLAIN",
    "Dimension",
    "Unit",
    "UnitError",
    "default_unit",
    "format_number",
    "format_value",
    "in_system",
    "is_per_time",
    "parse_number",
    "parse_unit",
    "parse_value",
]
