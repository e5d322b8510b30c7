"""SI prefixes and the process trades' units, against pint and the gas law."""

import pint
import pytest

from configurator.units import (
    UnitError,
    as_gas,
    format_value,
    gas_as_volume,
    in_system,
    parse_number,
    parse_unit,
    parse_value,
    read_marked,
    second_reading,
    was_unit,
)
from configurator.units.gas import in_revision
from configurator.units.hints import NOT_SI
from configurator.units.prefixes import PREFIXES

PINT = pint.UnitRegistry()
SI = {
    pair.split(":")[0]: pair.split(":")[1]
    for line in (
        "m:meter g:gram s:second A:ampere K:kelvin mol:mole cd:candela rad:radian sr:steradian",
        "Hz:hertz N:newton Pa:pascal J:joule W:watt C:coulomb V:volt F:farad Ω:ohm S:siemens",
        "Wb:weber T:tesla H:henry lm:lumen lx:lux Bq:becquerel Gy:gray Sv:sievert kat:katal",
        "L:liter bar:bar Torr:torr",
    )
    for pair in line.split()
}


def amount(text, unit):
    unit = parse_unit(unit)
    return unit.from_si(parse_value(text, unit))


def check(ours, theirs):
    unit, expected = parse_unit(ours), PINT.Quantity(1.0, theirs).to_base_units()
    powers = dict(unit.dimension.powers)
    powers.pop("solid_angle", None)  # pint takes the steradian for 1
    size = unit.factor / parse_unit("mol").factor ** powers.get("substance", 0)
    assert size == pytest.approx(expected.magnitude, rel=1e-9, abs=0), ours
    assert powers == {base.strip("[]"): n for base, n in expected.dimensionality.items()}, ours


@pytest.mark.parametrize(("symbol", "name"), SI.items())
def test_every_prefix_on_every_unit(symbol, name):
    for short, long, _ in PREFIXES:
        theirs = long.replace("deka", "deca") + name
        check(long + name, theirs)
        check(f"{long}{name}s".upper(), theirs)
        if not was_unit(short + symbol) and short + symbol not in NOT_SI:
            check(short + symbol, theirs)


SPELLINGS = {
    "kiloohm": "kOhms|KOhms|kohms|KOHMS|kilohms",
    "milliohm": "mOhms|mohms",
    "megaohm": "MOhms|megohms",
    "mA": "mAmps|mADC|mA DC|mA a.c.|milliamps",
    "ns": "nsec|nSecs",
    "mW*hour": "mWh",
    "uN*m": "µNm",
    "N*s/m": "Ns/m",
    "meter_H2O": "mH2O|m H₂O|MH2O|mWC|m w.c.|mWS|m of water",
    "mm_H2O": "mmH2O|mm H2O|mmWG|mmAq",
    "cm_H2O": "cmH2O",
    "inch_H2O": 'in H2O|in. w.g.|in. W.C.|"WC|inches of water|inWG',
    "foot_H2O": "ftH2O|ft H2O|feet of water|ftWC",
    "mmHg": "mm Hg",
    "cmHg": "cmHg",
    "inHg": 'in. Hg|"Hg',
    "torr": "Torr|torr|TORR",
    "gallon/min": "USgpm|US gpm|usgpm|U.S. GPM|gpm (US)|US gal/min|US gallons per minute",
    "gallon/hour": "USgph",
    "imperial_gallon/min": "Imperial gpm|Imp. gpm|IGPM|UKgpm|UK gal/min|gpm (UK)",
    "imperial_gallon/hour": "igph",
    "ft^3/min": "acfm",
    "L/s": "lps",
    "L/hour": "LPH",
    "m^3/hour": "CMH",
    "cSt": "centistokes|mm²/s",
    "stokes": "stokes",
    "cP": "mPa.s|mPa·s|mPas|centipoise",
    "poise": "poise",
    "eV": "eV",
    "inch/turn": "ipr|in/rev",
    "mm/turn": "mm/rev|mm per revolution|mm/r",
}


@pytest.mark.parametrize("theirs", SPELLINGS)
def test_trade_spellings(theirs):
    for ours in SPELLINGS[theirs].split("|"):
        check(ours, theirs)


@pytest.mark.parametrize(
    ("spellings", "volume", "kelvin"),
    [
        ("Nm3/h|Nm³/h|Nm^3/hr|NM3/H|nm3/h|N m³/h|m³(n)/h", "m^3/hour", 273.15),
        ("Nl/min|NL/min|slpm", "L/min", 273.15),
        ("sccm", "cm^3/min", 273.15),
        ("Sm3/h|Sm³/h", "m^3/hour", 288.15),
        ("scf/min|scfm|SCFM", "ft^3/min", (60 + 459.67) / 1.8),
        ("scfh", "ft^3/hour", (60 + 459.67) / 1.8),
    ],
)
def test_an_amount_of_gas_follows_the_gas_law(spellings, volume, kelvin):
    moles = PINT.Quantity(1, f"{volume} * atm / molar_gas_constant / K").m_as("mol/s") / kelvin
    for spelling in spellings.split("|"):
        assert amount(f"1 {spelling}", "mol/s") == pytest.approx(moles, rel=1e-9), spelling


def test_a_revision_hashes_normal_cubic_metres_as_stored_quotes_have_them():
    gas, stored = parse_unit("Nm3/h"), parse_unit("m^3.N/h")
    assert (in_revision(gas.dimension), gas.factor) == (stored.dimension, stored.factor)


def test_scfm_is_gas_beside_gas_and_free_air_beside_a_volume():
    assert amount("160.747 Nm3/h", "scfm") == pytest.approx(100, rel=1e-5)
    assert amount("100 scfm", "cfm") == pytest.approx(100)
    scfm, cfm = parse_unit("SCFM"), parse_unit("cfm")
    assert format_value(scfm.to_si(100), in_system(scfm, "metric")) == "161 Nm3/h"
    assert "60 °F" in gas_as_volume(cfm, scfm)[0]
    assert gas_as_volume(cfm, cfm) is gas_as_volume(scfm, scfm) is as_gas(cfm) is None


@pytest.mark.parametrize(
    ("spellings", "plain", "variety"),
    [
        ("psig|PSIG|psi(g)|psi g|psi gauge", "psi", "gauge"),
        ("psia|PSIA|psi (a)|psi abs.", "psi", "absolute"),
        ("barg|bar(g)|barG|bar-g", "bar", "gauge"),
        ("bara|bar(a)|bar (abs)|bar absolute", "bar", "absolute"),
        ("kPag|kPa(g)|KPAG", "kPa", "gauge"),
        ("MPaA|MPa(a)", "MPa", "absolute"),
        ("VAC|V a.c.|Volts AC", "V", "AC"),
        ("kVDC|kV DC|KVDC", "kV", "DC"),
        ("AAC|Aac|A AC|Amps AC", "A", "AC"),
        ("ADC|A DC", "A", "DC"),
        ("psi|PSI", "psi", ""),
    ],
)
def test_varieties(spellings, plain, variety):
    for spelling in spellings.split("|"):
        unit = parse_unit(spelling)
        assert (unit.factor, unit.variety) == (parse_unit(plain).factor, variety), spelling
        assert {in_system(unit, one).variety for one in ("metric", "imperial")} == {variety}


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("30 psia", "psig", "absolute pressure, but gauge pressure"),
        ("2 barg", "psia", "never convert"),
        ("2 bara", "bar", "may be a gauge one"),
        ("2 ADC", "AAC", "DC current, but AC current"),
        ("1 kVAC", "VDC", "AC voltage"),
        ("90 Nm3/h", "m^3/h", "depends on its pressure"),
        ("90 cfm", "Nm3/h", "depends on its pressure"),
        ("90 Nm3/h", "N", "flow of gas"),
        ("5 lm", "cd", "luminous flux"),
        ("5 rmp", "rpm", "Did you mean `rpm`?"),
        ("5 rmp", "mm", "Give it in `mm`"),
        ("5 ton", "kg", "Tons differ"),
        ("5 MOHMS", "ohm", "not a known unit"),
        ("9" * 201, "mm", "201 characters, and the limit for a value is 200"),
    ],
)
def test_refusals(text, unit, words):
    with pytest.raises(UnitError) as caught:
        amount(text, unit)
    assert words in str(caught.value)


def test_a_value_of_200_digits_is_read():
    assert parse_number("1" + "0" * 199) == 1e199


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("3 ps", "ns", 0.003),
        ("1.2 T", "mT", 1200),
        ("1.2 T", "kg", 1200),
        ("5 mS", "siemens", 0.005),
        ("5 mS", "s", 0.005),
        ("1 F", "mF", 1000),
        ("2 bar", "psia", 29.00754755),
        ("2 barg", "bar", 2),
        ("0.2 in", "mm/rev", 5.08),
        ("0.01 ipr", "mm/rev", 0.254),
        ("1,000,000 revs", "rev", 1e6),
    ],
)
def test_a_typed_unit_takes_the_reading_that_fits(text, unit, expected):
    assert amount(text, unit) == pytest.approx(expected)


def help_for(word):
    with pytest.raises(UnitError) as caught:
        parse_unit(word)
    return caught.value.help


@pytest.mark.parametrize("word", ["dpi", "NPT", "mpg", "tpi", "HRC", "Brix", "mesh", "dB", "rms"])
def test_no_hint_offers_a_unit_of_another_trade(word):
    assert "Did you mean" not in help_for(word)


@pytest.mark.parametrize(
    ("word", "meant"), [("GHZ", "GHz"), ("inchs", "inch"), ("milimeter", "millimeter")]
)
def test_a_hint_mends_a_slip(word, meant):
    assert help_for(word) == f"Did you mean `{meant}`?"


@pytest.mark.parametrize("text", ["MA", "MM", "KW", "mpa", "mL", "T/H", "S", "furlong"])
def test_a_spelling_that_a_catalog_means_one_way_is_not_doubted(text):
    assert second_reading(text) is None


@pytest.mark.parametrize(
    ("text", "unit", "si"),
    [
        *(("4k7", "ohm", 4700), ("4K7", "kohm", 4700), ("2M2Ω", "ohm", 2.2e6)),
        *(("R47", "ohm", 0.47), ("47R", "ohm", 47), ("10k", "ohm", 1e4), ("3V3", "V", 3.3)),
        *(("2n2", "uF", 2.2e-9), ("100n", "pF", 1e-7), ("4µ7H", "mH", 4.7e-6)),
        *(("4k7", "mm", None), ("M5", "ohm", None), ("3V3", "ohm", None), ("5k", "kW", None)),
        *(("4k7", "rpm", None), ("4k7F", "ohm", None), ("4.7", "ohm", None), ("k", "ohm", None)),
    ],
)
def test_a_prefix_for_a_decimal_mark(text, unit, si):
    assert read_marked(text, parse_unit(unit)) == si
