import math

import pytest

from configurator.language.model.expressions import (
    Cell,
    Comparison,
    Constant,
    Key,
    LetRef,
    OneOf,
    Operation,
)
from tests.language.fixtures import errors_of, load_more, value_of

NAMES = "\n".join(
    [*(f"input {name}: number" for name in "abc"), *(f"input {name}: boolean" for name in "pqr")]
)
BORE = 'choose bore from "bores.csv"'


def shape(value):
    if isinstance(value, Operation | Comparison):
        return f"({value.operator} {' '.join(map(shape, value.children))})"
    return (
        f"(in {' '.join(map(shape, value.children))})" if isinstance(value, OneOf) else value.source
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b + c", "(+ a (neg b) c)"),
        ("a + b * c", "(+ a (* b c))"),
        ("a / b / c", "(/ (/ a b) c)"),
        ("a × b · c ÷ 2", "(/ (* (* a b) c) 2)"),
        ("-a^2", "(neg (^ a 2))"),
        ("-2^2", "(neg (^ 2 2))"),
        ("a^b^c", "(^ a (^ b c))"),
        ("a^4/32", "(/ (^ a 4) 32)"),
        ("a^-4/32", "(/ (^ a -4) 32)"),
        ("a/4/32", "(/ (/ a 4) 32)"),
        ("a * 4/32", "(* a 4/32)"),
        ("a / 1 1/8", "(/ a 1 1/8)"),
        ("1/2.5", "(/ 1 2.5)"),
        ("1/25e1", "(/ 1 25e1)"),
        ("a ≤ b < c", "(and (<= a b) (< b c))"),
        ("not a ≠ b", "(not (!= a b))"),
        ("p or q and not r", "(or p (and q (not r)))"),
        ("p or q implies r implies p", "(implies (or p q) (implies r p))"),
        ("not a + 1 one of (b, c)", "(not (in (+ a 1) b c))"),
        ("if p then a else if q then b else c + 1", "(if p a (if q b (+ c 1)))"),
    ],
)
def test_grouping(text, expected):
    assert shape(value_of(text, NAMES)) == expected


@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("1 1/8 in", 0.028575),
        ("1⅛ in", 0.028575),
        ("5/8in", 0.015875),
        ("15%", 0.15),
        (".5 mm", 0.0005),
        ("2e-3 km", 2),
        ("10 ft-lb", 13.558179),
        ("10 ft lbs", 13.558179),
        ("2 kg·m²", 2),
        ("1 W/(m^2.K)", 1),
        ("60 rpm", 2 * math.pi),
        ("-40 °F", 233.15),
        ("−40 °C", 233.15),
        ("gravity", 9.80665),
    ],
)
def test_literals_are_in_si(text, si):
    assert value_of(text).value == pytest.approx(si)


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("power / speed", "lbf.in"),
        ("hub.torque * speed", "hp"),
        ("shaft + 2 mm", "in"),
        ("2 * 5 mm", "mm"),
        ("3 N.m * power / 1 kW", "N.m"),
        ("max(0, 3 mm, shaft)", "mm"),
        ("if power > 0 then unknown else 3 ft", "ft"),
        ("sqrt(shaft^2)", "in"),
        ("(shaft^3)^(1/3)", "in"),
        ("shaft / 1 mm", ""),
        ("15% * 4", ""),
        ("12 / 1 h", "1/h"),
        ("5 kg * gravity", "N"),
        ("ambient - 20 °C", "delta_degF"),
        ("ambient + 5 delta_degC", "°F"),
        ("5 delta_degC + ambient", "°F"),
        ("ambient - 20 °C + 5 °C", "°C"),
        ("ambient - 300 K", "K"),
        ("power * 2 K/W", "delta_degF"),
        ("ceil(shaft, 5 mm)", "in"),
        ("interpolate(ambient, 20 °C: 0, 40 °C: 2 kW)", "kW"),
        ("lookup(ratings.power, hub: hub, speed: at least speed)", "hp"),
    ],
)
def test_the_unit_that_a_value_is_shown_in(text, symbol):
    assert value_of(text).unit.symbol == symbol


@pytest.mark.parametrize(
    "text",
    [
        "ambient > 0",
        "-ambient < 0",
        "abs(ambient) > 1 K",
        "ambient^2 > 0",
        "ambient / 2 > 1 K",
        "power * 2 K/W < 80 °C",
        "max(ambient, 5 delta_degC) > 1 K",
        "speed < 1800 1/min",
        "1 USD < 2 EUR",
        "round(15.4%) > 0",
        "round(shaft, 2) > 0",
        "hub.stocked == 0",
        "hub.stocked < true",
        'hub.torque == "43"',
    ],
)
def test_what_cannot_be_meant_is_refused(text):
    assert len(errors_of(f"rule a: {text}")) == 1


def test_kelvin_is_a_reading_or_a_difference():
    assert value_of("ambient < 350 K and ambient - 20 °C < 5 K").kind == "boolean"


def test_unknown_takes_the_type_of_its_context():
    assert value_of('if power > 0 then "a" else unknown').operands[2].kind == "text"
    assert value_of("hub.stocked or nobody", "let nobody = unknown").operands[1].kind == "boolean"
    assert load_more("rule a: unknown").rules[0].test.kind == "boolean"


def test_sources_are_exact_and_on_one_line():
    value = value_of("(shaft+1 in) * 2  # doubled\n\t- (3 mm - shaft)")
    assert value.source == "(shaft+1 in) * 2 - (3 mm - shaft)"
    product, minus = value.operands
    assert [product.operands[0].source, minus.source] == ["shaft+1 in", "- (3 mm - shaft)"]
    assert (minus.place.line, minus.place.column, minus.place.length) == (3, 2, 16)


def test_each_link_of_a_chain_has_its_own_source():
    links = value_of("1 in <= shaft <= 2 in").operands
    assert [link.source for link in links] == ["1 in <= shaft", "shaft <= 2 in"]


def test_a_numeric_key_is_a_number_or_text_as_its_context_needs():
    assert isinstance(value_of("bore > 40", BORE).left, Cell)
    assert isinstance(value_of('bore == "035"', BORE).left, Key)
    assert isinstance(value_of('named == "035"', f"{BORE}\nlet named = bore").left, Key)
    code = value_of('bore.code == "7"', BORE).left
    assert (type(code), code.kind) == (Cell, "text")


def test_a_text_is_checked_through_lets():
    lets = 'let grade = if power > 1 hp then "high" else hub.finish\nlet wanted = "hihg"\n'
    (error,) = errors_of(f"{lets}rule a: grade == wanted")
    assert error.help == "Did you mean `high`?"
    assert value_of('grade == "black"', lets).kind == "boolean"


def test_a_let_may_be_a_setting_that_other_files_test():
    assert isinstance(value_of('market == "EU"', 'let market = "US"').left, LetRef)


def test_a_pasted_dash_is_the_catalogs_dash():
    assert value_of("hub.finish == “zinc–plated”").right.value == "zinc-plated"


def test_a_star_cell_holds_any_text():
    (match,) = value_of('listed("any.csv", finish: "pink")').matches
    assert isinstance(match.value, Constant)


@pytest.mark.parametrize(
    ("options", "cells", "kind"),
    [
        ("035, 35", "size\n035\n35", "text"),
        ("1.5, 2", "size\n1.5\n2", "text"),
        ("1.5, 2", "size\n1.50\n2", "number"),
        ("1.5, 2", "size\n1.5\n1.50", "number"),
        ("1 in, 2 in", "size (mm)\n25.4", "number"),
        ('"1.5", "A"', "size (mm)\n1.5", "text"),
    ],
)
def test_how_a_key_is_matched(options, cells, kind):
    search = value_of('listed("t.csv", size: c)', f"choose c one of {options}", t_csv=cells)
    assert search.matches[0].value.kind == kind


@pytest.mark.parametrize(
    ("options", "cells"),
    [
        ("035, 036", "size\n35"),
        ('"1.5", "A"', "size\n1.50"),
        ("1.5, 2", "size\n1.50\nA"),
        ('"A-1"', "size\nA–1"),
        ("100 mm, 200 mm", "size\n100"),
    ],
)
def test_a_doubtful_match_never_slips_past_not_listed(options, cells):
    text = f'choose c one of {options}\noffer a: not listed("t.csv", size: c)'
    (error,) = errors_of(text, t_csv=cells)
    assert error.code in ("near-miss", "unit-mismatch")


def test_a_suggestion_is_found_far_down_a_long_column():
    cells = "size\n" + "\n".join(f"P{number:04}-AB" for number in range(5000))
    (error,) = errors_of('choose c from "t.csv"\nrule a: c == "P4321-AC"', t_csv=cells)
    assert error.help == "Did you mean `P4321-AB`?"
