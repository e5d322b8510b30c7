"""SI prefixes on SI units, by symbol (`ns`, `GΩ`) and by name (`nanoseconds`, `kOhms`)."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from configurator.units.definitions import (
    CURRENT,
    ENERGY,
    LENGTH,
    MASS,
    RATE,
    SUBSTANCE,
    TIME,
    UNITS,
    VOLTAGE,
)
from configurator.units.dimension import Dimension
from configurator.units.trades import MOLE, TORR
from configurator.units.unit import Unit

# Each prefix: its symbol, its name and its power of ten.
PREFIXES = (
    *(("q", "quecto", -30), ("r", "ronto", -27), ("y", "yocto", -24), ("z", "zepto", -21)),
    *(("a", "atto", -18), ("f", "femto", -15), ("p", "pico", -12), ("n", "nano", -9)),
    *(("u", "micro", -6), ("μ", "micro", -6), ("m", "milli", -3), ("c", "centi", -2)),
    *(("d", "deci", -1), ("da", "deca", 1), ("da", "deka", 1), ("h", "hecto", 2)),
    *(("k", "kilo", 3), ("M", "mega", 6), ("G", "giga", 9), ("T", "tera", 12)),
    *(("P", "peta", 15), ("E", "exa", 18), ("Z", "zetta", 21), ("Y", "yotta", 24)),
    *(("R", "ronna", 27), ("Q", "quetta", 30)),
)
EVERYDAY_PREFIXES = ("p", "n", "u", "μ", "m", "k", "M", "G")

# The symbols and the names of the units that UNITS holds under their first name or symbol.
_KNOWN = {
    "m": "meter metre",
    "g": "gram gramme",
    "s": "second sec",
    "A": "ampere amp",
    "K": "kelvin",
    "rad": "radian",
    "Hz": "hertz",
    "N": "newton",
    "Pa": "pascal",
    "J": "joule",
    "W": "watt",
    "V": "volt",
    "ohm Ω": "ohm",
    "H": "henry henries",
    "L l": "liter litre",
    "bar": "bar",
    "VA": "voltampere",
}
_INTENSITY, _SOLID_ANGLE = Dimension.of(luminosity=1), Dimension.of(solid_angle=1)
_OTHERS = {
    "F": ("farad", CURRENT * TIME / VOLTAGE, 1),
    "C": ("coulomb", CURRENT * TIME, 1),
    "S": ("siemens", CURRENT / VOLTAGE, 1),
    "T": ("tesla", VOLTAGE * TIME / LENGTH**2, 1),
    "Wb": ("weber", VOLTAGE * TIME, 1),
    "mol": ("mole", SUBSTANCE, MOLE),
    "kat": ("katal", SUBSTANCE / TIME, MOLE),
    "cd": ("candela", _INTENSITY, 1),
    "sr": ("steradian", _SOLID_ANGLE, 1),
    "lm": ("lumen", _INTENSITY * _SOLID_ANGLE, 1),
    "lx": ("lux", _INTENSITY * _SOLID_ANGLE / LENGTH**2, 1),
    "Bq": ("becquerel", RATE, 1),
    "Gy": ("gray", ENERGY / MASS, 1),
    "Sv": ("sievert", ENERGY / MASS, 1),
    "Torr": ("torr", UNITS["Pa"].dimension, TORR),
    "eV": ("electronvolt", ENERGY, 1.602176634e-19),
    "Nm": ("newtonmetre newtonmeter", ENERGY, 1),
    "Ws": ("wattsecond", ENERGY, 1),
    "Wh": ("watthour", ENERGY, 3600),
    "Ah": ("amperehour", CURRENT * TIME, 3600),
}
# Names that data sheets put a prefix's symbol before: `mAmps`, `nsec`.
_AFTER_A_SYMBOL = ("A", "V", "W", "s", "F", "H", "S", "T", "ohm")


@cache
def _stems() -> tuple[dict[str, Unit], dict[str, Unit]]:
    """The units that take a prefix: by their symbols, and by their names in lower case."""
    spelled = [(key, names, UNITS[key.split()[0]]) for key, names in _KNOWN.items()]
    for symbol, (names, dimension, size) in _OTHERS.items():
        spelled.append((symbol, names, Unit(symbol, dimension, float(size))))
    by_symbol = {symbol: unit for symbols, _, unit in spelled for symbol in symbols.split()}
    by_name = {
        name + plural: unit
        for _, names, unit in spelled
        for name in names.split()
        for plural in ("", "s")
    }
    return by_symbol, by_name


def by_symbol(word: str) -> Unit | None:
    """The unit whose SI symbol is exactly this, capitals and all."""
    symbols, _ = _stems()
    if word in symbols:
        return symbols[word]
    for prefix, _name, power in PREFIXES:
        if word.startswith(prefix) and (stem := symbols.get(word.removeprefix(prefix))):
            return _scaled(word, stem, power)
    return None


def by_name(word: str) -> Unit | None:
    """The unit that a word names. Case matters only in a prefix's symbol, as in `mOhms`."""
    _, names = _stems()
    folded = word.lower()
    if folded in names:
        return _scaled(word, names[folded], 0)
    for prefix, name, power in PREFIXES:
        if folded.startswith(name) and (stem := names.get(folded.removeprefix(name))):
            return _scaled(word, stem, power)
        # A capital K can only be kilo here, but among capitals an M may be milli.
        first = "k" if word[0] == "K" else "" if word[0] == "M" and word.isupper() else word[0]
        stem = names.get(folded[1:]) if first == prefix and prefix in EVERYDAY_PREFIXES else None
        if stem and stem.symbol in _AFTER_A_SYMBOL:
            return _scaled(word, stem, power)
    return None


def everyday_symbols() -> list[str]:
    """The prefixed symbols that a catalog is likely to hold, for a hint to choose from."""
    return [prefix + symbol for prefix in EVERYDAY_PREFIXES for symbol in _stems()[0]]


@cache
def everyday_names() -> list[str]:
    """The same units by name, and those with no prefix."""
    common = [name for symbol, name, _ in PREFIXES if symbol in EVERYDAY_PREFIXES]
    return [prefix + name for prefix in ("", *common) for name in _stems()[1]]


def _scaled(word: str, stem: Unit, power: int) -> Unit:
    return replace(stem, symbol=word, factor=stem.factor * 10.0**power)
