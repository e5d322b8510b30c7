"""The process trades' units: heads of water, gallons of two sizes, and amounts of gas."""

from __future__ import annotations

from functools import cache
from math import pi

from configurator.units.definitions import LENGTH, SUBSTANCE, TIME, UNITS
from configurator.units.dimension import DIMENSIONLESS, Dimension
from configurator.units.unit import Unit

_ATMOSPHERE, _FOOT, _GALLON = (UNITS[name].factor for name in ("atm", "ft", "gal"))
_WATER = 1000 * UNITS["gn"].factor  # the pressure under a metre of it
_IMPERIAL_GALLON = 4.54609e-3
TORR = _ATMOSPHERE / 760

# An amount of gas is counted in normal cubic metres: what fills one at 0 °C and 1 atm.
MOLE = 8.31446261815324 * 273.15 / _ATMOSPHERE
_STANDARD_FOOT = _FOOT**3 * 273.15 / UNITS["°F"].to_si(60.0)
SCFM_AS_GAS = Unit("scfm", SUBSTANCE / TIME, _STANDARD_FOOT / 60)

_SIZES: dict[Dimension, dict[str, float]] = {
    DIMENSIONLESS: {"ppb": 1e-9},
    UNITS["kg"].dimension: {"kilotonne kilotonnes": 1e6},
    UNITS["Pa"].dimension: {
        "mH2O": _WATER,
        "cmH2O": _WATER / 100,
        "mmH2O": _WATER / 1000,
        "ftH2O": _WATER * _FOOT,
        "cmHg": 10 * UNITS["mmHg"].factor,
    },
    LENGTH**3: {"USgal": _GALLON, "impgal": _IMPERIAL_GALLON},
    LENGTH**3 / TIME: {
        "USgpm": _GALLON / 60,
        "USgph": _GALLON / 3600,
        "impgpm igpm": _IMPERIAL_GALLON / 60,
        "impgph igph": _IMPERIAL_GALLON / 3600,
        "acfm": _FOOT**3 / 60,
        "lps": 1e-3,
        "lph": 1e-3 / 3600,
        "cmh": 1 / 3600,
    },
    SUBSTANCE: {"Nm3": 1, "NL": 1e-3, "Sm3": 273.15 / 288.15, "scf": _STANDARD_FOOT},
    SUBSTANCE / TIME: {"scfh": _STANDARD_FOOT / 3600, "slpm nlpm": 1e-3 / 60, "sccm": 1e-6 / 60},
    UNITS["cSt"].dimension: {"stokes": 1e-4, "centistokes centistoke": 1e-6},
    UNITS["cP"].dimension: {"poise": 0.1, "centipoise": 1e-3, "mPas": 1e-3},
    UNITS["ohm"].dimension: {"kilohm kilohms": 1e3, "megohms": 1e6},
}


@cache
def trade_units() -> dict[str, Unit]:
    """Each unit under its spellings in lower case: none has a twin with other capitals."""
    units = {
        name.lower(): Unit(names.split()[0], dimension, float(size))
        for dimension, sizes in _SIZES.items()
        for names, size in sizes.items()
        for name in names.split()
    }
    return units | {"ipr": Unit("ipr", LENGTH, UNITS["in"].factor / (2 * pi), angle=-1)}


_COLUMN = r"\b([cm]?m|in|ft)(?:ch|ches)?\.?[ -]?(?:of )?"
_PER_TIME = r"(?= ?(?:/|per ) ?(?:h|min|s|d))"
# The phrases are slow to compile, so they are tried only on a text that holds one of these.
SIGN_OF_A_PHRASE = (
    r"(?i)h2o|water|w\.? ?[cgs]|hg|mercury|ce|aq|gp|gal|m\^?3|(?:psi|bar|pa)[ (-]+[ga]|[ad]\.?c"
)
# What the trades write in several words, and the one word for it.
PHRASES = (
    (r"""^(?:"|'') ?(?=H2O|Hg|w\.? ?[cg]\b)""", "in"),
    (r"\bf[eo]{2}t(?= (?:of )?(?:water|H2O))", "ft"),
    (
        _COLUMN + r"(?:H2O|water(?: column| gauge)?|(?:w|w\. ?)[cg]\.?|(?-i:WS|CE|Aq))(?!\w)",
        r"\1H2O",
    ),
    (_COLUMN + r"(?:Hg|mercury)\b", r"\1Hg"),
    (r"\b(?:imp(?:erial)?|U\.?K)\.?[ -]?(gp[mh]|gal)(?:lons?)?\b", r"imp\1"),
    (r"\bU\.?S\.?[ -]?(gp[mh]|gal)(?:lons?)?\b", r"US\1"),
    (r"\b(gp[mh]|gal)(?:lons?)? ?\((?:imp(?:erial)?\.?|UK)\)", r"imp\1"),
    (r"\b(gp[mh]|gal)(?:lons?)? ?\(US\)", r"US\1"),
    (r"\b(?-i:N)m\^?3(?![0-9.])|\bnm\^?3" + _PER_TIME + r"|\bN[ .]m\^?3" + _PER_TIME, "Nm3"),
    (r"\bm\^?3 ?\(n\)", "Nm3"),
    (r"\bSm\^?3(?![0-9.])", "Sm3"),
    (r"\b(psi|m?bar|[hkM]?Pa)(?: ?\(|[ -])(?:(g)(?:auge)?|(a)(?:bs(?:olute)?)?)\.?\)?$", r"\1\2\3"),
    (r"\b([umk]?[AV])(?:mps?)?[ -]?([AD])\.?C\b\.?", r"\1\2C"),
)
