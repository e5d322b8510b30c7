"""The unit to show a member's value in, where its dimension has no unit of its own.

The square of a torque times a time is `(N.m)^2.s` to its author, and not `m^4.kg^2/s^3`.
"""

from __future__ import annotations

from collections import Counter

from configurator.language.model import expressions as e
from configurator.units import Unit, UnitError, default_unit, parse_unit
from configurator.units.dimension import exponent_text, named_dimensions

_MOST_LEVELS = 12  # that are looked through


def shown_unit(node: e.Expr) -> Unit | None:
    """A product of the units that the formula multiplies, or else the value's own unit."""
    unit = node.unit
    if unit is None or not _is_bare(unit) or not (node.members or _is_total(node)):
        return unit
    powers = [(symbol, power) for symbol, power in _powers(node, 0).items() if power]
    above = [_raised(symbol, power) for symbol, power in powers if power > 0]
    below = [_raised(symbol, -power) for symbol, power in powers if power < 0]
    try:
        written = parse_unit("/".join([".".join(above) or "1", *below]))
    except UnitError:  # powers too high to spell
        return unit
    return written if written.dimension == unit.dimension else unit


def _is_bare(unit: Unit) -> bool:
    return unit.dimension not in named_dimensions() and unit == default_unit(unit.dimension)


def _is_total(node: e.Expr) -> bool:
    while isinstance(node, e.LetRef) and node.form != "total":
        node = node.value
    return isinstance(node, e.LetRef)


def _raised(symbol: str, power: int) -> str:
    compound = not symbol.isalpha() and (power != 1 or "/" in symbol)
    return (f"({symbol})" if compound else symbol) + exponent_text(power)


def _powers(node: e.Expr, level: int) -> Counter[str]:
    name, operands, unit = e.operator_of(node), node.children, node.unit
    if unit is None or not (unit.dimension.powers or unit.angle):
        return Counter()
    if not operands or level > _MOST_LEVELS or not _is_bare(unit) or isinstance(node, e.Search):
        return Counter({unit.symbol: 1})
    found = _powers(operands[name == "if"], level + 1)
    if name in ("*", "/"):
        for operand in operands[1:]:
            (found.update if name == "*" else found.subtract)(_powers(operand, level + 1))
    elif name == "^" and isinstance(times := operands[1], e.Constant):
        found = Counter(
            {symbol: int(power * float(times.value or 0)) for symbol, power in found.items()}
        )
    return found
