"""What a typed quantity says besides its size, and where it may not be read as it was meant."""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache

from configurator.diagnostics.errors import Notice
from configurator.language.model.statements import Input
from configurator.units import PLAIN, Unit, UnitError, gas_as_volume, parse_unit, second_reading
from configurator.units.kelvin import COLDEST_READING, is_kelvin
from configurator.units.values import split_value


@lru_cache(maxsize=4096)
def _typed_unit(text: str) -> tuple[str, Unit] | None:
    try:
        written = split_value(text.strip())[1]
        return (written, parse_unit(written)) if written else None
    except UnitError:
        return None


def typed_variety(text: str) -> str:
    """`AC` for `24 VAC`, and nothing for `24 V`."""
    typed = _typed_unit(text)
    return typed[1].variety if typed else ""


def doubts_about(
    name: str, spec: Input, value: object, si: float, varieties: Collection[str]
) -> list[Notice]:
    """Notices on a number that was given. `varieties` are those that the rules hold it against."""
    wanted, found = spec.unit or PLAIN, []
    tail = value.lstrip("0123456789. ") if isinstance(value, str) else ""
    if len(varieties) < 2 and tail in ("", wanted.symbol):
        return []
    typed = _typed_unit(str(value)) if tail else None
    if len(varieties) > 1 and not (typed and typed[1].variety):
        message = f"`{name}` does not say whether it is {' or '.join(sorted(varieties))}, "
        message += "so parts for either can pass."
        help = "Give it with a unit that says which, such as `VDC` or `barg`."
        found.append(Notice("mixed-varieties", message, help, name=name))
    if typed is None or typed[0] == wanted.symbol or typed[1].dimension != wanted.dimension:
        return found
    written, unit = typed
    if other := second_reading(written):
        found.append(Notice("unit-case", *other, name=name))
    if other := gas_as_volume(unit, wanted):
        found.append(Notice("gas-volume", *other, name=name))
    if (is_kelvin(wanted) and unit.point) or (
        is_kelvin(unit) and wanted.point and si < COLDEST_READING
    ):
        message = f"`{name}` is read as a temperature: {si:.5g} K, or {si - 273.15:.5g} °C."
        help = f"If it is a rise, give it in `{wanted.symbol}`, as the product declares it."
        found.append(Notice("kelvin-reading", message, help, name=name))
    return found
