"""Writes an amount with its unit, so that money keeps its cents."""

from __future__ import annotations

import math
from functools import lru_cache

from configurator.units.dimension import BASE_SYMBOLS
from configurator.units.numerals import format_number
from configurator.units.spelling import parse_unit
from configurator.units.unit import UnitError

_LARGEST_WITH_CENTS = 1e13  # a float holds no cents beyond it


@lru_cache(maxsize=1024)
def counts_money(symbol: str) -> bool:
    """Whether a unit is a currency, or a currency for each of something, as `USD/m` is."""
    try:
        powers = parse_unit(symbol).dimension.powers
    except UnitError:  # no symbol, or powers too odd to spell
        return False
    return any(base not in BASE_SYMBOLS and power == 1 for base, power in powers)


def digits_for(amount: float, symbol: str, digits: int) -> int:
    """`digits` significant digits, or as many more as money needs to reach its cents."""
    if counts_money(symbol) and 1 <= abs(amount) < _LARGEST_WITH_CENTS:
        return max(digits, math.floor(math.log10(abs(amount))) + 3)
    return digits


def format_amount(amount: float, symbol: str, digits: int = 3) -> str:
    """An amount that is already in its unit: `2.58 hp`, `15%`, `218.50 USD` or `1150 USD`."""
    number = format_number(amount, digits_for(amount, symbol, digits))
    if number[-2:-1] == "." and counts_money(symbol):
        number += "0"
    return number + symbol if symbol in ("", "%", "°") else f"{number} {symbol}"
