"""Every unit against pint's default registry, and the trade's spellings against pint's."""

import pickle
from fractions import Fraction

import pint
import pytest

from configurator.units import DIMENSIONLESS, UnitError, default_unit, in_system, parse_unit
from configurator.units.definitions import JOINED, UNITS
from configurator.units.dimension import named_dimensions

REGISTRY = pint.UnitRegistry()
# Where pint has another name for a unit, or gives ours to another.
IN_PINT = {
    "%": "percent",
    "fpm": "ft/min",
    "fps": "ft/s",
    "ipm": "inch/min",
    "ips": "inch/s",
    "mpm": "m/min",
    "gn": "standard_gravity",
    "lbm": "lb",
    "pli": "lbf/inch",
    "plf": "lbf/ft",
    "psf": "lbf/ft^2",
    "Btu": "Btu_it",
    "PS": "metric_horsepower",
    "gpm": "gal/min",
    "gph": "gal/hour",
    "cfm": "ft^3/min",
    "cfh": "ft^3/hour",
    "lpm": "L/min",
    "gsm": "g/m^2",
    "scfm": "ft^3/min",
    "psig": "psi",
    "barg": "bar",
    "VAC": "V",
    "VDC": "V",
    "rev": "turn",
    "°C": "degC",
    "°F": "degF",
}
SIMPLE = sorted({unit.symbol for unit in UNITS.values() if "money" not in unit.dimension.name})


def check(ours, theirs):
    unit = parse_unit(ours)
    expected = REGISTRY.Quantity(7.0, theirs).to_base_units()
    assert unit.to_si(7.0) == pytest.approx(expected.magnitude, rel=1e-12, abs=0)
    powers = {base.strip("[]"): power for base, power in expected.dimensionality.items()}
    assert dict(unit.dimension.powers) == powers


@pytest.mark.parametrize("symbol", SIMPLE)
def test_each_unit_is_the_size_that_pint_says(symbol):
    check(symbol, IN_PINT.get(symbol, symbol))


SPELLINGS = {
    "N*m": "Nm|N·m|N-m|N m|NM|N.m|N*m|N⋅m|newton-metres",
    "mN*m": "mNm|mN·m",
    "lbf*ft": "ft lbs|ft-lb|lb.ft|ft. lbs.|FT-LBS|lbf·ft|ftlb|foot-pounds|ft–lb",
    "lbf*inch": "lb.in|in-lb|in.lbs|lbin|inch pounds",
    "ozf*inch": "oz-in|oz.in|in oz",
    "lb*inch^2": "lb.in^2|lb-in²|lb in2|lb.in.2",
    "ozf*inch*s^2": "oz-in-s^2|oz.in.sec²",
    "kg*m^2": "kg·m²|kgm2|kgm^2|kg m**2",
    "g*cm^2": "gcm²",
    "lb": "lb|lbs|LBS|lbs.",
    "lbf": "lb-f|pounds force",
    "lb/inch^3": "lb/in³|lb/cu in",
    "lbf*ft/min": "ft-lb/min",
    "hp": "HP|H.P.|Hp",
    "kW": "KW|kw|Kw",
    "MW": "MW",
    "mW": "mW",
    "MPa": "MPA|Mpa|N/mm²",
    "psi": "PSI|psig|lbf/sq in",
    "rpm": "RPM|r/min|rev/min|r.p.m.|U/min|revolutions per minute",
    "ft/min": "FPM|ft/min|feet per minute|ft / min",
    "degF": "°F|degF|deg F|ºF|℉|° F|degrees Fahrenheit",
    "V": "VAC|V DC|vdc|Volts",
    "Btu_it/hour/ft^2": "Btu/h/ft^2|BTU/hr-ft2|Btu/(h·ft²)|BTUH/sq ft",
    "W/m/K": "W/m.K|W/(m·°C)|W m-1 K-1",
    "kW*hour": "kWh|KWH",
    "um": "µm|μm",
    "ohm": "Ω|Ohms",
    "1/min": "1/min|min⁻¹|min-1|/min|min^-1",
    "mm": "MM",
}


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(ours, theirs) for theirs in SPELLINGS for ours in SPELLINGS[theirs].split("|")],
)
def test_trade_spellings(ours, theirs):
    check(ours, theirs)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("hpp", "Did you mean `hp`?"),
        ("rmp", "Did you mean `rpm`?"),
        ("furlongs", "Use a unit such as"),
        ("mw", "`mW` or `MW`"),
        ("NS", "not a known unit"),
        ("ton", "Tons differ"),
        ("W/m*K", "not a unit"),
        ("in^999999999", "limit"),
        ("m/", "not a unit"),
        ("(m", "not a unit"),
        ("5", "not a unit"),
    ],
)
def test_a_doubtful_unit_is_refused(text, words):
    with pytest.raises(UnitError) as caught:
        parse_unit(text)
    assert words in str(pickle.loads(pickle.dumps(caught.value)))


def test_only_degrees_by_themselves_are_points():
    points = [parse_unit(text).point for text in ("°F", "°C", "K", "delta_degF", "W/°C")]
    assert points == [True, True, False, False, False]


def test_dimensions():
    torque, speed, area = (parse_unit(text).dimension for text in ("N.m", "rpm", "in^2"))
    assert (torque * speed).name == "power"
    assert (area ** Fraction(1, 2)).name == "length"
    assert torque / torque == DIMENSIONLESS
    assert (parse_unit("USD").dimension / area).name == "USD / length^2"
    assert parse_unit("USD").dimension != parse_unit("EUR").dimension


@pytest.mark.parametrize(
    "dimension",
    [
        *named_dimensions(),
        parse_unit("USD/kg").dimension,
        parse_unit("s").dimension ** Fraction(-1, 3),
    ],
)
def test_the_default_unit_is_si_and_reads_back(dimension):
    unit = parse_unit(default_unit(dimension).symbol)
    assert (unit.dimension, unit.factor) == (dimension, 1)


@pytest.mark.parametrize(
    ("text", "metric", "imperial"),
    [
        ("in", "mm", "in"),
        ("lbf.in", "N.m", "lbf.in"),
        ("ft-lb", "N.m", "ft-lb"),
        ("Nm", "Nm", "lbf.ft"),
        ("J", "J", "ft.lbf"),
        ("hp", "kW", "hp"),
        ("Btu/h", "W", "Btu/h"),
        ("fpm", "m/min", "fpm"),
        ("°F", "°C", "°F"),
        ("kg.m^2", "kg.m^2", "lb.ft^2"),
        ("USD/m", "USD/m", "USD/ft"),
        ("rpm", "rpm", "rpm"),
        ("", "", ""),
    ],
)
def test_counterparts(text, metric, imperial):
    found = [in_system(parse_unit(text), system).symbol for system in ("metric", "imperial")]
    assert found == [metric, imperial]


@pytest.mark.parametrize("system", ["metric", "imperial"])
def test_a_counterpart_measures_the_same_thing(system):
    for text in (*UNITS, *JOINED, "lb/in", "fpm/s", "W/°C", "psi.in^3"):
        unit = parse_unit(text)
        other = in_system(unit, system)
        assert (other.dimension, other.point) == (unit.dimension, unit.point), text
        assert in_system(other, system) == other, text
