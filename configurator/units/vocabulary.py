"""What one word of a unit means: a core spelling in any case, or else a further unit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache

from configurator.diagnostics.errors import listing
from configurator.units import hints, prefixes
from configurator.units.definitions import JOINED, UNITS
from configurator.units.trades import trade_units
from configurator.units.unit import Unit, UnitError, quoted

Power = Fraction | int
Factor = tuple[Unit, Power]

_WITH_VARIETY = r"(?i)(psi|m?bar|[hkm]?pa)([ga])|(.?[av])([ad]c)"
_VARIETIES = {"g": "gauge", "a": "absolute", "ac": "AC", "dc": "DC"}
# Core spellings that a typed value may also mean as the SI symbols that they are.
_ALSO_SI = ("F", "C", "S", "T", "mS", "uS", "μS", "pS", "ps", "pA", "GN")
_JOINED = {"Ns": ("N", "s"), "Pas": ("Pa", "s"), "Vs": ("V", "s")}


def usual(word: str, power: Power, core: bool = False) -> list[Factor]:
    """The simple units that a word stands for in a rule or a declaration."""
    spellings = _core_spellings(word)
    if len(spellings) > 1 and spellings[0] != word:
        options = listing((f"`{spelling}`" for spelling in spellings), "or")
        message = f"{quoted(word)} could be {options}."
        raise UnitError(message, "Write it with the capitals that you mean.", "ambiguous-unit")
    if core and not spellings:
        raise UnitError(f"{quoted(word)} is not a core unit.", code="unknown-unit")
    return next(meanings(word, power))


def meanings(word: str, power: Power) -> Iterator[list[Factor]]:
    """All that a word may stand for, the usual reading first: `T` is a tonne, or else a tesla."""
    spellings = _core_spellings(word)
    for spelling in spellings:
        yield _expand(spelling, power)
    if word in _JOINED:
        yield _expand(word, power)
    elif (word in _ALSO_SI or not spellings) and (unit := _further(word)):
        yield [(unit, power)]
    elif not spellings:
        raise hints.unknown(word)


def _further(word: str) -> Unit | None:
    if word in hints.NOT_SI:
        return None
    unit = prefixes.by_symbol(word) or trade_units().get(word.lower()) or prefixes.by_name(word)
    return unit or _with_variety(word)


def _with_variety(word: str) -> Unit | None:
    """A pressure with `g` or `a` after it, or volts or amperes with `AC` or `DC`."""
    found = re.fullmatch(_WITH_VARIETY, word)
    if not found:
        return None
    stem, ending = found[1] or found[3], found[2] or found[4]
    spellings = _core_spellings(stem)
    if len(spellings) > 1 and spellings[0] != stem:
        return None
    unit = UNITS.get(spellings[0]) if spellings else prefixes.by_symbol(stem)
    kinds = ("pressure",) if found[1] else ("voltage", "current")
    if unit is None or unit.dimension.name not in kinds or unit.variety:
        return None
    symbol = unit.symbol + (ending.lower() if found[1] else ending.upper())
    return replace(unit, symbol=symbol, variety=_VARIETIES[ending.lower()])


@cache
def _by_folded_case() -> dict[str, list[str]]:
    folded: dict[str, dict[object, str]] = {}
    for spelling in (*UNITS, *JOINED):
        meaning = UNITS.get(spelling) or JOINED[spelling]
        folded.setdefault(spelling.casefold(), {}).setdefault(meaning, spelling)
    return {word: list(meanings.values()) for word, meanings in folded.items()}


def _core_spellings(word: str) -> list[str]:
    """The core spellings that a word may be, the exact one first."""
    near = _by_folded_case().get(word.casefold(), [])
    if word in UNITS or word in JOINED:
        # `mW` is never `MW`, but `nm` may be `Nm`.
        return [word, *(other for other in near if other != word and word[0] not in "mM")]
    if word[0] in "mM" and not (word.islower() or word.isupper()):
        return [other for other in near if other[0] == word[0] or not _is_prefixed(other)]
    return near


def _is_prefixed(spelling: str) -> bool:
    return spelling != "min" and (spelling[1:] in UNITS or spelling[1:] in JOINED)


def _expand(spelling: str, power: Power) -> list[Factor]:
    if spelling in UNITS:
        return [(UNITS[spelling], power)]
    *first, last = JOINED.get(spelling) or _JOINED[spelling]
    sign = 1 if power > 0 else -1
    return [*((UNITS[word], sign) for word in first), (UNITS[last], power)]
