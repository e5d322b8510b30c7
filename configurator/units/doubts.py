"""Spellings that are read in any letter case, where the case as written means another unit."""

from __future__ import annotations

from functools import lru_cache

from configurator.diagnostics.errors import Respelling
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


def second_reading(text: str) -> tuple[str, str] | None:
    """A notice's message and help, for a unit such as `ML` that a catalog could mean otherwise."""
    if (doubt := _doubt(text)) is None:
        return None
    word, read, symbol, other = doubt
    return (
        f"{quoted(word)} is read as {read}, but it could mean {other}.",
        f"Write `{symbol}` for {read}, or write `{other}`.",
    )


def unmistakable(text: str) -> list[Respelling]:
    """A spelling for each reading of such a unit."""
    if (doubt := _doubt(text)) is None:
        return []
    word, read, symbol, other = doubt
    return [Respelling(word, symbol, read), Respelling(word, other)]


@lru_cache(maxsize=1024)
def _doubt(text: str) -> tuple[str, str, str, str] | None:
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
            return word, *readings
    return None
