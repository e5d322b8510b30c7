"""The core units, by their exact definitions, and their spellings in the trade.

They are read in any letter case, and column names and revisions rest on them, so the list is
closed. Further units go in trades.py or prefixes.py.
"""

from __future__ import annotations

from math import pi

from configurator.units.dimension import DIMENSIONLESS, Dimension
from configurator.units.unit import Unit

MASS, LENGTH, TIME = Dimension.of(mass=1), Dimension.of(length=1), Dimension.of(time=1)
CURRENT, TEMPERATURE = Dimension.of(current=1), Dimension.of(temperature=1)
SUBSTANCE = Dimension.of(substance=1)
RATE = TIME**-1
SPEED = LENGTH / TIME
FORCE = MASS * SPEED / TIME
ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
VOLTAGE = POWER / CURRENT

_INCH, _FOOT, _MILE, _POUND, _GRAVITY = 0.0254, 0.3048, 1609.344, 0.45359237, 9.80665
_LBF, _GALLON, _BTU = _POUND * _GRAVITY, 231 * _INCH**3, 1055.05585262
_PSI = _LBF / _INCH**2

# Under each dimension: a unit's spellings, the usual one first, and its size in SI.
_SIZES: dict[Dimension, dict[str, float]] = {
    DIMENSIONLESS: {"% percent pct": 0.01, "ppm": 1e-6},
    LENGTH: {
        "m meter meters metre metres": 1,
        "km kilometer kilometers kilometre kilometres": 1e3,
        "dm": 0.1,
        "cm centimeter centimeters centimetre centimetres": 0.01,
        "mm millimeter millimeters millimetre millimetres": 1e-3,
        "um μm micron microns": 1e-6,
        "nm": 1e-9,
        "in inch inches \" ''": _INCH,
        "ft foot feet '": _FOOT,
        "yd yard yards": 3 * _FOOT,
        "mi mile miles": _MILE,
        "thou mil mils": _INCH / 1000,
    },
    LENGTH**3: {
        "L l ltr liter liters litre litres": 1e-3,
        "mL ml cc": 1e-6,
        "gal gallon gallons": _GALLON,
    },
    MASS: {
        "kg kgs kilogram kilograms": 1,
        "g gram grams": 1e-3,
        "mg": 1e-6,
        "t tonne tonnes": 1e3,
        "lb lbs pound pounds": _POUND,
        "lbm": _POUND,
        "oz ounce ounces": _POUND / 16,
        "slug slugs": _LBF / _FOOT,
    },
    TIME: {
        "s sec secs second seconds": 1,
        "ms msec millisecond milliseconds": 1e-3,
        "us μs": 1e-6,
        "min mins minute minutes": 60,
        "h hr hrs hour hours": 3600,
        "day days": 86400,
        "week weeks": 7 * 86400,
        "year years yr": 365.25 * 86400,
    },
    RATE: {"Hz hertz": 1, "kHz": 1e3, "MHz": 1e6},
    SPEED: {
        "fpm sfpm": _FOOT / 60,
        "fps": _FOOT,
        "ipm": _INCH / 60,
        "ips": _INCH,
        "mpm": 1 / 60,
        "mph": _MILE / 3600,
        "kph kmh": 1 / 3.6,
    },
    SPEED / TIME: {"gn": _GRAVITY},
    FORCE: {
        "N newton newtons": 1,
        "mN": 1e-3,
        "cN": 0.01,
        "daN": 10,
        "kN kilonewton kilonewtons": 1e3,
        "MN": 1e6,
        "kgf kp": _GRAVITY,
        "gf": _GRAVITY / 1000,
        "lbf lbsf": _LBF,
        "ozf": _LBF / 16,
        "kip kips": 1000 * _LBF,
    },
    FORCE / LENGTH: {"pli": _LBF / _INCH, "plf": _LBF / _FOOT},
    FORCE / LENGTH**2: {
        "Pa pascal pascals": 1,
        "hPa": 100,
        "kPa": 1e3,
        "MPa": 1e6,
        "GPa": 1e9,
        "bar bars": 1e5,
        "barg": 1e5,
        "mbar": 100,
        "atm": 101325,
        "psi": _PSI,
        "psig": _PSI,
        "ksi": 1000 * _PSI,
        "psf": _LBF / _FOOT**2,
        "mmHg": 13.5951 * _GRAVITY,
        "inHg": 13595.1 * _GRAVITY * _INCH,
        "inH2O inWC": 1000 * _GRAVITY * _INCH,
    },
    ENERGY: {
        "J joule joules": 1,
        "mJ": 1e-3,
        "kJ": 1e3,
        "MJ": 1e6,
        "Btu btus": _BTU,
        "cal": 4.184,
        "kcal": 4184,
    },
    POWER: {
        "W watt watts": 1,
        "mW": 1e-3,
        "kW kilowatt kilowatts": 1e3,
        "MW": 1e6,
        "hp bhp horsepower": 550 * _FOOT * _LBF,
        "PS CV": 75 * _GRAVITY,
        "VA": 1,
        "kVA": 1e3,
    },
    LENGTH**3 / TIME: {
        "gpm": _GALLON / 60,
        "gph": _GALLON / 3600,
        "cfm": _FOOT**3 / 60,
        "scfm": _FOOT**3 / 60,  # and an amount of gas: see gas.py
        "cfh": _FOOT**3 / 3600,
        "lpm": 1e-3 / 60,
    },
    MASS / LENGTH**2: {"gsm": 1e-3},
    LENGTH**2 / TIME: {"cSt": 1e-6},
    MASS / LENGTH / TIME: {"cP": 1e-3},
    CURRENT: {"A amp amps ampere amperes": 1, "mA": 1e-3, "uA μA": 1e-6, "kA": 1e3},
    VOLTAGE: {"V volt volts": 1, "VAC": 1, "VDC": 1, "mV": 1e-3, "kV": 1e3, "MV": 1e6},
    VOLTAGE / CURRENT: {
        "ohm ohms Ω": 1,
        "mohm mΩ mOhm milliohm": 1e-3,
        "kohm kΩ": 1e3,
        "Mohm MΩ MOhm megohm": 1e6,
    },
    VOLTAGE * TIME / CURRENT: {"H henry": 1, "mH": 1e-3, "uH μH": 1e-6},
    CURRENT * TIME / VOLTAGE: {"farad": 1, "uF μF": 1e-6, "nF": 1e-9, "pF": 1e-12},
    TEMPERATURE: {"K kelvin": 1, "delta_degC Δ°C": 1, "delta_degF Δ°F": 5 / 9},
}
_ANGLES = {
    "rad radian radians": 1,
    "mrad": 1e-3,
    "deg ° degree degrees": pi / 180,
    "arcmin": pi / 10_800,
    "arcsec": pi / 648_000,
    "rev r revs revolution revolutions turn turns": 2 * pi,
}
_TURNING = {"rpm upm": 2 * pi / 60, "krpm": 2000 * pi / 60, "rps": 2 * pi}
_POINTS = {"°C degC C celsius": (1, 273.15), "°F degF F fahrenheit": (5 / 9, 459.67 * 5 / 9)}
_VARIETIES = {"VAC": "AC", "VDC": "DC", "psig": "gauge", "barg": "gauge"}
_CURRENCIES = (
    *("USD $ US$", "EUR € euro euros", "GBP £", "JPY ¥", "INR ₹", "CNY RMB", "CHF", "CAD", "AUD"),
    *("NZD", "SGD", "HKD", "MXN", "BRL", "SEK", "NOK", "DKK", "PLN", "CZK", "KRW", "ZAR"),
)


def _units() -> dict[str, Unit]:
    defined = {
        names: Unit(names.split()[0], dimension, float(size), variety=_VARIETIES.get(names, ""))
        for dimension, sizes in _SIZES.items()
        for names, size in sizes.items()
    }
    for dimension, sizes in ((DIMENSIONLESS, _ANGLES), (RATE, _TURNING)):
        for names, size in sizes.items():
            defined[names] = Unit(names.split()[0], dimension, float(size), angle=1)
    for names, (size, offset) in _POINTS.items():
        defined[names] = Unit(names.split()[0], TEMPERATURE, float(size), offset, point=True)
    for names in _CURRENCIES:
        defined[names] = Unit(names[:3], Dimension.of(**{names[:3]: 1}))
    return {name: unit for names, unit in defined.items() for name in names.split()}


UNITS = _units()

# Products that are written as one word. A power belongs to the last unit: kgm2 is kg.m^2.
JOINED = {
    pair.replace(".", ""): tuple(pair.split("."))
    for group in (
        "N.m N.cm N.mm mN.m cN.m daN.m kN.m MN.m kg.m kg.cm kg.mm g.cm g.mm kgf.m kgf.cm gf.cm",
        "lb.in lb.ft in.lb ft.lb in.lbs ft.lbs lbf.in lbf.ft in.lbf ft.lbf oz.in in.oz ozf.in",
        "W.s W.h kW.h MW.h hp.h A.h mA.h N.m.s",
    )
    for pair in group.split()
} | {"NM": ("N", "m")}

# What else a word may mean in a typed value, when its usual reading does not fit.
OTHER_READINGS = {
    "lb": ("lbf",),
    "oz": ("ozf",),
    "g": ("gn",),
    "°C": ("delta_degC",),
    "°F": ("delta_degF",),
}
# The same, only within a compound: kg.cm is a torque, but 5 kg is never a force.
OTHER_READINGS_IN_COMPOUNDS = {"kg": ("kgf",), "g": ("gf",)}
SHARED_SIGNS = {"$": ("CAD", "AUD", "NZD", "SGD", "HKD", "MXN"), "¥": ("CNY",)}
