import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from configurator.units import (
    UnitError,
    format_number,
    format_value,
    parse_number,
    parse_unit,
    parse_value,
)
from configurator.units.definitions import UNITS

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)


def si(text, unit):
    return parse_value(text, parse_unit(unit))


@pytest.mark.parametrize(
    ("number", "spellings"),
    [
        (1.125, "1.125|1 1/8|1-1/8|1⅛|1 ⅛|9/8|1 1⁄8|+1.125|1125e-3"),
        (-1.5, "-1.5|−1.5|–1,5|-1 1/2|-1½"),
        (0.25, ".25|0,250|¼"),
        (1250.5, "1,250.5|1.250,5|1 250,5|1'250.5"),
        (1_250_000, "1,250,000|1.250.000|1 250 000|12,50,000"),
    ],
)
def test_numbers(number, spellings):
    assert {parse_number(text) for text in spellings.split("|")} == {number}


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("60", "in", 1.524),
        ("60in", "mm", 1.524),
        ('60"', "mm", 1.524),
        ("60”", "mm", 1.524),
        ('1-1/8"', "mm", 0.028575),
        ("5' 6\"", "in", 1.6764),
        ("5 ft 6 in", "in", 1.6764),
        ("1 ft-lb", "N.m", 1.3558179483),
        ("100 nm", "lbf.in", 100),
        ("10 kg.cm", "N.m", 0.980665),
        ("1 lb", "N", 4.4482216153),
        ("1 lb", "kg", 0.45359237),
        ("1 lb/in", "pli", 175.12683525),
        ("1 lb/in²", "bar", 6894.7572932),
        ("0.5 g", "ft/s^2", 4.903325),
        ("60 1/min", "rpm", 2 * math.pi),
        ("60/min", "rpm", 2 * math.pi),
        ("60 min⁻¹", "rpm", 2 * math.pi),
        ("60 r/min", "rad/s", 2 * math.pi),
        ("15%", "", 0.15),
        ("15", "%", 0.15),
        ("212", "°F", 373.15),
        ("−40 C", "°F", 233.15),
        ("300 K", "°F", 300),
        ("25 °C", "K", 298.15),
        ("18 °F", "delta_degC", 10),
        ("$1,250.50", "USD", 1250.5),
        ("$1,250", "USD", 1250),
        ("$5", "CAD", 5),
        ("-$5", "USD", -5),
        ("EUR 12,50", "EUR", 12.5),
        ("24 VDC", "V", 24),
    ],
)
def test_values(text, unit, expected):
    assert si(text, unit) == pytest.approx(expected, rel=1e-10)


def test_torque_times_speed_is_power():
    power = si("100 N·m", "lbf.in") * si("1800", "rpm")
    assert format_value(power, parse_unit("kW"), 4) == "18.85 kW"


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("5 hp", "N.m", "power, but torque"),
        ("5 kg", "lbf", "kgf"),
        ("5 lbf", "lb", "force, but mass"),
        ("5 in", "", "Leave the unit out"),
        ("30 Hz", "rpm", "ambiguous"),
        ("30 rpm", "Hz", "ambiguous"),
        ("30 1/s", "rad/s", "ambiguous"),
        ("5 deg", "%", "angle"),
        ("5 EUR", "USD", "never convert"),
        ("24 VAC", "VDC", "AC voltage"),
        ("5 mw", "W", "`mW` or `MW`"),
        ("20 delta_degC", "°C", "temperature difference"),
        ("-500", "°F", "absolute zero"),
        ("1,250", "in", "1250 or 1.25"),
        ("nan", "in", "finite"),
        ("-inf", "in", "finite"),
        ("1e999", "in", "too large"),
        ("1e-999", "in", "too small"),
        ("1e300 GPa", "Pa", "too large"),
        ("", "in", "empty"),
        *(
            (text, "in", "not a number")
            for text in ("12-48", "~106", "1/0", "1 9/8", "1 2", "1.2.3", "1,25,0", "1.5/2", "--1")
        ),
    ],
)
def test_refusals(text, unit, words):
    with pytest.raises(UnitError) as caught:
        si(text, unit)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("number", "digits", "text"),
    [
        (2.5812, 3, "2.58"),
        (2160.4, 3, "2160"),
        (1234567.8, 3, "1234568"),
        (99.96, 3, "100"),
        (0.000123456, 3, "0.000123"),
        (-0.0, 3, "0"),
        (2.5, 6, "2.5"),
        (12.5, 2, "13"),
        (-0.125, 2, "-0.13"),
        (12.4999, 2, "12"),
        (1.234e-9, 3, "1.23e-9"),
        (2e20, 3, "2e20"),
    ],
)
def test_format_number(number, digits, text):
    assert format_number(number, digits) == text


@pytest.mark.parametrize(("text", "unit"), [("15%", "%"), ("0 °F", "°F"), ("2.58 hp", "hp")])
def test_a_value_prints_as_it_was_typed(text, unit):
    assert format_value(si(text, unit), parse_unit(unit)) == text


@seeded
@given(st.floats(1e-9, 1e20), st.sampled_from([*UNITS, "", "1/s", "/min", "ft lbs", "kg·m²"]))
def test_what_is_printed_reads_back(amount, text):
    unit = parse_unit(text)
    value = unit.to_si(amount)
    assert parse_value(format_value(value, unit, 12), unit) == pytest.approx(value, rel=1e-10)


pieces = st.sampled_from([*"0123456789 .,/-^()e$%°\"'²½*", "in", "lb", "min", "Nm", "F", "ft"])


@seeded
@given(
    st.lists(pieces | st.text(max_size=1), max_size=10).map("".join),
    st.sampled_from(["", "in", "rpm", "°F", "N.m", "USD"]),
)
def test_any_text_gives_a_finite_value_or_a_unit_error(text, unit):
    with suppress(UnitError):
        assert math.isfinite(si(text, unit))
    with suppress(UnitError):
        assert 0 < parse_unit(text).factor < math.inf
