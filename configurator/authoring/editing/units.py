"""The units to offer at a place: those that the product uses, and then the others that suit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from configurator.authoring.editing.analysis import Analysis
from configurator.language.checking.expressions.types import measure
from configurator.language.model.expressions import Kind
from configurator.units import Unit, UnitError, default_unit, in_system, parse_unit
from configurator.units.definitions import JOINED, UNITS
from configurator.units.trades import trade_units


def suitable_units(like: Unit | None, analysis: Analysis) -> list[Unit]:
    """Every unit that measures what `like` does; with none, every unit."""
    own = list(_used(analysis))
    if like is None:
        return list({unit.symbol: unit for unit in (*own, *_listed()) if unit.symbol}.values())
    kin = [like, in_system(like, "metric"), in_system(like, "imperial")]
    units = [like, *own, *kin, *_listed(), default_unit(like.dimension)]
    return list({u.symbol: u for u in units if u.symbol and _suits(u, like)}.values())


def currency(analysis: Analysis) -> Unit | None:
    """The one that the product's prices are in, if it has any."""
    currencies = (unit for unit in _used(analysis) if unit.symbol in UNITS)
    return next((unit for unit in currencies if unit.dimension.name.startswith("money")), None)


def measured(kind: Kind, unit: Unit | None) -> str:
    """What a value measures, with its unit: `length (mm)`."""
    if unit and unit.angle and not unit.dimension.powers:
        return f"angle ({unit.symbol})"
    return re.sub(r"^money in (\w+) \(\1\)", r"money (\1)", measure(kind, unit))


def _suits(unit: Unit, like: Unit) -> bool:
    varieties = {unit.variety, like.variety} - {""}
    return (unit.dimension, unit.angle) == (like.dimension, like.angle) and len(varieties) < 2


def _used(analysis: Analysis) -> Iterator[Unit]:
    for statement in analysis.statements:
        for word in statement.words if statement.node else ():
            if word.kind == "UNIT":
                with suppress(UnitError):
                    yield parse_unit(word.value)
    for scope in analysis.scopes:
        for table in (scope.tables.named | scope.tables.sheets).values():
            yield from (column.unit for column in table.columns.values() if column.unit)


@cache
def _listed() -> list[Unit]:
    """The declared units, the products among them, and everyday speeds and flows."""
    rates = [
        f"{top}/{time}" for top in ("mm", "m", "in", "ft", "L", "m^3") for time in ("s", "min")
    ]
    powers = [f"{length}^{power}" for length in ("mm", "cm", "m", "in", "ft") for power in (2, 3)]
    compounds = [*(".".join(pair) for pair in JOINED.values()), *rates, *powers]
    simple = [*UNITS.values(), *trade_units().values()]
    return [*simple, *map(parse_unit, compounds)]
