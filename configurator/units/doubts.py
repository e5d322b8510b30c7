"""Spellings that are read in any letter case, where the case as written means another unit."""

from __future__ import annotations

from functools import lru_cache

from configurator.units.spelling import words_of
from configurator.units.unit import UnitError, quoted

# What each is read as, the spelling that says so, and the name of what else a catalog may mean.
_SECOND_READINGS = {
    "ML": ("millilitres", "mL", "megalitres"),
    "mS": ("milliseconds", "ms", "millisiemens"),
    "uS": ("microseconds", "us", "microsiemens"),
    "μS": ("microseconds", "μs", "microsiemens"),
    "ps": ("metric horsepower", "PS", "picoseconds"),
    "pS": ("metric horsepower", "PS", "picoseconds"),
    "pA": ("pascals", "Pa", "picoamperes"),
    "T": ("tonnes", "t", "tesla"),
}
_SIEMENS = ("seconds", "s", "siemens")
_MILLIPASCALS = ("megapascals", "MPa", "millipascals")


@lru_cache(maxsize=1024)
def second_reading(text: str) -> tuple[str, str] | None:
    """A notice's message and help, for a unit such as `ML` that a catalog could mean otherwise."""
    try:
        words = words_of(text)
    except UnitError:
        return None
    rest = [(word.casefold(), power) for word, power in words[1:]]
    for word, power in words:
        readings = _SECOND_READINGS.get(word)
        if word == "S" and power == 1 and rest in ([("m", -1)], [("cm", -1)]):
            readings = _SIEMENS  # a conductivity
        elif word in ("mpa", "MPA") and rest == [("s", 1)]:
            readings = _MILLIPASCALS  # a viscosity
        elif word == "T" and rest:
            readings = None  # `T/H` is a tonnage
        if readings:
            read, symbol, other = readings
            return (
                f"{quoted(word)} is read as {read}, but it could mean {other}.",
                f"Write `{symbol}` for {read}, or write `{other}`.",
            )
    return None
