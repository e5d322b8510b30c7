"""Which unit to show a value in: SI when none is declared, metric or imperial on request."""

from __future__ import annotations

import math
from functools import lru_cache

from configurator.units.definitions import UNITS
from configurator.units.dimension import BASE_SYMBOLS, Dimension, exponent_text, named_dimensions
from configurator.units.gas import as_gas, as_volume
from configurator.units.spelling import factors, parse_unit
from configurator.units.unit import Unit, UnitError
from configurator.units.vocabulary import Power


def _pairs(*lines: str) -> dict[str, str]:
    return {old: new for pair in " ".join(lines).split() for old, new in [pair.split(">")]}


# Every simple unit of the other system, with its counterpart.
_SIMPLE = {
    "metric": _pairs(
        "in>mm ft>m yd>m mi>km thou>um gal>L lb>kg lbm>kg oz>g slug>kg fpm>m/min fps>m/s",
        "ipm>mm/min ips>mm/s mph>km/h lbf>N ozf>N kip>kN pli>N/m plf>N/m psi>bar ksi>MPa psf>Pa",
        "inHg>kPa inH2O>Pa Btu>kJ hp>kW gpm>L/min gph>L/h cfm>m^3/h cfh>m^3/h °F>°C",
        "delta_degF>delta_degC ftH2O>mH2O USgal>L impgal>L USgpm>L/min USgph>L/h impgpm>L/min",
        "impgph>L/h acfm>m^3/h scf>Nm3 scfh>Nm3/h ipr>mm/rev psig>barg psia>bara",
    ),
    "imperial": _pairs(
        "m>ft km>mi dm>in cm>in mm>in um>thou nm>thou L>gal mL>in^3 kg>lb g>oz mg>oz t>lb mpm>fpm",
        "kph>mph N>lbf mN>ozf cN>ozf daN>lbf kN>lbf MN>kip kgf>lbf gf>ozf Pa>psi hPa>psi kPa>psi",
        "MPa>psi GPa>ksi bar>psi mbar>psi atm>psi mmHg>inHg J>ft.lbf mJ>in.lbf kJ>Btu MJ>Btu",
        "cal>Btu kcal>Btu W>hp kW>hp MW>hp PS>hp lpm>gpm gsm>oz/yd^2 °C>°F delta_degC>delta_degF",
        "mH2O>ftH2O cmH2O>inH2O mmH2O>inH2O cmHg>inHg lps>gpm lph>gph cmh>cfm Nm3>scf Sm3>scf",
        "NL>scf slpm>scfh sccm>scfh barg>psig kilotonne>lb",
    ),
}
_BY_KIND = _pairs("length>in volume>gal mass>lb force>lbf pressure>psi power>hp")
# Compounds that the trade does not convert word by word.
_COMPOUND = {
    "metric": _pairs(
        "lbf.in>N.m lbf.ft>N.m ozf.in>mN.m lb.in^2>kg.m^2 lb.ft^2>kg.m^2 oz.in^2>g.cm^2",
        "lbf.in.s^2>kg.m^2 ozf.in.s^2>kg.cm^2 slug.ft^2>kg.m^2 Btu/h>W lbf.ft/min>W lbf.ft/s>W",
        "lbf/in>N/m lbf/in^2>bar in^2>cm^2 in^3>cm^3 lb/in^3>kg/m^3 Btu/h/ft^2>W/m^2",
        "hp.h/in^3>kW.h/cm^3",
    ),
    "imperial": _pairs(
        "N.m>lbf.ft N.cm>lbf.in N.mm>lbf.in mN.m>ozf.in kgf.cm>lbf.in kg.m^2>lb.ft^2 m/min>fpm",
        "N/m>pli N/mm>pli N/cm>pli kN/m>pli N/mm^2>psi L/min>gpm m^3/h>cfm m^3/s>cfm",
        "W/m^2>Btu/h/ft^2 J/s>Btu/h W/K>Btu/h/delta_degF",
    ),
}


@lru_cache(maxsize=1024)
def default_unit(dimension: Dimension, point: bool = False) -> Unit:
    """A readable SI unit for any dimension; °C for a temperature that is a point."""
    if point:
        return parse_unit("°C")
    if dimension in named_dimensions():
        return parse_unit(named_dimensions()[dimension][1])
    powers = [(BASE_SYMBOLS.get(base, base), power) for base, power in dimension.powers]
    return Unit(_spell(powers), dimension)


@lru_cache(maxsize=1024)
def in_system(unit: Unit, system: str) -> Unit:
    """The counterpart of a unit in `metric` or `imperial`; itself if it needs none."""
    if system not in _SIMPLE:
        raise UnitError(f"`{system}` is not a system of units.", "Use `metric` or `imperial`.")
    if system == "metric" and (gas := as_gas(unit)) and gas.dimension == _gas_flow().dimension:
        return as_volume(_gas_flow())
    try:
        parts = factors(unit.symbol)
    except UnitError:  # no symbol, or powers too odd to spell
        return unit
    simple = _SIMPLE[system]
    if system == "imperial":
        simple = {part.symbol: new for part, _ in parts if (new := _imperial(part))}
    if not any(part.symbol in simple for part, _ in parts):
        return unit
    names = {part.symbol for part, _ in parts}
    for old, new in _COMPOUND[system].items():
        known = parse_unit(old)
        same = known.dimension == unit.dimension and math.isclose(known.factor, unit.factor)
        # A joule is the size of a newton metre, and must stay an energy.
        if same and len(parts) > 1 and ("J" in names) == old.startswith("J"):
            return parse_unit(new)
    swapped = [(simple.get(part.symbol, part.symbol), power) for part, power in parts]
    if len(swapped) == 1 and swapped[0][1] == 1:
        other = parse_unit(swapped[0][0])
    else:
        other = parse_unit(_spell([(_bracketed(word), power) for word, power in swapped]))
    # Pounds read as a force, as a cell may have them, have no counterpart by their spelling.
    return other if other.dimension == unit.dimension else default_unit(unit.dimension)


def _gas_flow() -> Unit:
    return parse_unit("Nm3/h")


def _imperial(part: Unit) -> str:
    """A simple unit's counterpart. One that no table lists has a prefix, and goes by its kind."""
    if part.symbol in _SIMPLE["imperial"] or part.symbol in UNITS:
        return _SIMPLE["imperial"].get(part.symbol, "")
    if part.symbol in _SIMPLE["metric"]:
        return ""
    ending = {"gauge": "g", "absolute": "a"}.get(part.variety, "")
    return _BY_KIND.get(part.dimension.name, "") + ending


def _bracketed(word: str) -> str:
    return f"({word})" if set(word) & set("./^") else word


def _spell(powers: list[tuple[str, Power]]) -> str:
    above = [word + exponent_text(power) for word, power in powers if power > 0]
    below = [word + exponent_text(-power) for word, power in powers if power < 0]
    return "/".join([".".join(above) or "1", *below])
