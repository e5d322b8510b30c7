"""Reasons, working and curves for totals, grids, lists and derived choices."""

import pytest

from configurator import InputError
from configurator.present.part import plots
from tests.api.guides import AXIS, EXTRAS, RACK, product, why

MOVES = "input moves: list of (time: s, torque: N.m)"
CYCLE = {"moves": "1|3; 2|8; 1|1"}
GRID = """\
input n: rpm
input d: mm
let rated: kW = lookup(ratings.power, speed: between n, pitch: between d)
rule power: rated >= 2.5 kW"""
HEADS = {
    "heads_csv": "pump,10,20,30,40\nA,9,8,,\nB,,7,6,4\n",
    "pumps_yaml": "tables: {heads: {file: heads.csv, across: {flow: L/s}, cells: {head: m}}}",
}
PUMP = """\
catalog "pumps.yaml"
choose pump one of "A", "B"
input flow: L/s
rule head: lookup(heads.head, pump: pump, flow: between flow) >= 5.5 m"""


def lines(explanation, rule):
    return [(s.depth, s.name, s.numbers, f"{s.value:4}") for s in explanation.working[rule]]


@pytest.mark.parametrize(
    ("test", "message"),
    [
        (
            "sum(cards.current) <= 300 mA",
            "sum(cards.current) = 500 mA (320 mA for AO4 and 180 mA for 2 × DI16) "
            "is 67% over 300 mA",
        ),
        (
            "drawn <= 300 mA",
            "drawn 900 mA (400 mA for P1, 320 mA for AO4 and 180 mA for 2 × DI16) "
            "is 200% over 300 mA",
        ),
        (
            "max(cards.current) <= 160 mA",
            "max(cards.current) = 320 mA (for AO4) is 100% over 160 mA",
        ),
        ("all(cards.ambient >= 65 degC)", "AO4 ambient 50 °C is below 65 °C"),
        ("all(twice <= 160 mA)", "for AO4, twice 640 mA is 300% over 160 mA"),
        (
            "any(cards.points > 16)",
            "`cards.points > 16` holds for none of the cards (2 × DI16 and AO4)",
        ),
        ('cards has "DI32"', "DI32 is not among the cards"),
        ("cards has wanted", "DI32 is not among the cards"),
        ("80% * supply.current >= 400 mA", "80% × supply current = 320 mA is 20% short of 400 mA"),
    ],
)
def test_a_failure_over_a_collection(test, message):
    lets = "let drawn = supply.current + sum(cards.current)\nlet twice = 2 * cards.current"
    rack = product(RACK, 'input wanted: text = "DI32"', lets, f"rule a: {test}")
    assert why(rack.validate("P1-2xDI16+AO4")) == [message]


def test_an_all_that_passes_names_its_tightest_member():
    rack = product(RACK, 'rule a: all(cards.current <= 200 mA when cards.kind == "input")')
    [check] = rack.explain("P1-DI16+DI32+AO4").checks
    assert (check.message, check.margin) == ("at worst, DI32 current 150 mA is within 200 mA", 0.25)


def test_an_all_over_a_list_fails_by_its_worst_row():
    axis = product(AXIS, MOVES, "rule peak: all(motor.torque >= moves.torque)")
    answer = axis.select(CYCLE)
    assert why(axis.validate("M1", CYCLE)) == [
        "in row 2 of moves, torque 2 N.m is 75% short of 8 N.m"
    ]
    assert [part.part_number for part in answer.rejected] == ["M2", "M1"]  # the nearer miss first


def test_an_offer_says_what_it_found():
    kit = product(EXTRAS, 'offer few "Two fit": count(extras) <= 2')
    [message] = why(kit.validate("P1-heater+fan+cover"))
    assert message.endswith(": two fit; here, count(extras) = 3 is 50% over 2")


def test_working_keeps_the_units_that_were_multiplied():
    rms = "let rms: N.m = (sum(moves.torque^2 * moves.time) / sum(moves.time))^(1/2)"
    found = lines(
        product(AXIS, MOVES, rms, "rule a: motor.torque >= rms").explain("M1", CYCLE), "a"
    )
    assert found[1][2] == "(138 (N.m)^2.s / 4 s)^(1/2)"  # 9 + 128 + 1
    assert found[4] == (3, "row 2", "(8 N.m)^2 × 2 s", "128 (N.m)^2.s")


def test_a_let_that_is_one_total_takes_one_line():
    axis = product(AXIS, MOVES, "let peak = max(moves.torque)", "rule a: motor.torque >= peak")
    found = lines(axis.explain("M1", CYCLE), "a")
    assert found[1] == (1, "peak", "max(3 N.m, 8 N.m, 1 N.m)", "8 N.m")
    assert len(found) == 2


def test_a_row_is_shown_in_the_unit_of_its_let():
    axis = product(AXIS, MOVES, "let turns: rev = 60 rpm * moves.time", "rule a: sum(turns) > 0")
    assert lines(axis.explain("M1", CYCLE), "a")[3] == (2, "row 2", "60 rpm × 2 s", "2 rev")


def test_a_pass_says_how_far_inside_a_range_it_is():
    axis = product(AXIS, "input u: V = 20 V", "rule a: motor.supply_min <= u <= motor.supply_max")
    assert axis.explain("M1").checks[0].message == "u 20 V is 2 V above the least, 18 V"


def test_a_curve_in_a_band_is_plotted_once_against_the_duty():
    band = PUMP.replace("rule head: ", "let head = ").replace(" >= 5.5 m", "")
    rules = "rule a: 5 m <= head <= 6.6 m\nrule b: head * 1 N <= 9 N.m"
    part = product(band, rules, **HEADS).explain("B", {"flow": 25})
    assert [plot.curve.required for plot in plots(part)] == [5]


def test_working_shows_a_list_cell_and_the_row_that_a_bound_steps_to():
    step = "let p = lookup(ratings.power, pitch: 100 mm, speed: at least 800 rpm)"
    part = product(AXIS, step, "rule a: motor.mains has 400 V", "rule b: p > 0").explain("M1")
    assert lines(part, "a") == [(0, "", "(230, 400) has 400 V", "true")]
    assert lines(part, "b")[1][2].endswith("at least 800 rpm, from the row for 960 rpm")


@pytest.mark.parametrize(
    ("pump", "flow", "ending"),
    [
        ("A", 25, "25 L/s is off the table heads, which runs from 10 L/s to 20 L/s for pump A"),
        ("B", 5, "5 L/s is off the table heads, which runs from 20 L/s to 40 L/s for pump B"),
        (
            "B",
            40.001,
            "40.001 L/s is off the table heads, which runs from 20 L/s to 40 L/s for pump B",
        ),
    ],
)
def test_a_point_off_a_table_is_told_where_the_figures_end(pump, flow, ending):
    assert why(product(PUMP, **HEADS).validate(pump, {"flow": flow})) == [
        f"head is unknown: flow {ending}"
    ]


def test_a_gap_inside_a_grid_is_named():
    [message] = why(product(AXIS, GRID).validate("M1", {"n": 1200, "d": 150}))
    assert message.endswith("ratings has no power for speed 1440 rpm and pitch 200 mm")


def test_a_between_is_a_curve():
    [curve] = product(PUMP, **HEADS).explain("B", {"flow": 25}).curves
    assert curve.points == ((20, 7), (30, 6), (40, 4))
    assert (curve.x, curve.y, curve.required) == (25, 6.5, 5.5)
    [curve] = product(AXIS, GRID).explain("M1", {"n": 840, "d": 150}).curves
    assert curve.points == ((720, 1.5), (960, 3), (1440, None))  # halfway between the two rows


def test_a_conflict_passes_over_a_gap_in_a_part_that_fails_anyway():
    pumps = product(PUMP, 'rule reach: pump == "B" or flow <= 20 L/s', **HEADS)
    assert pumps.select({"flow": 40}).conflict.message.startswith(
        "No part passes head: at best, where it is known, head 4 m "
    )
    assert "is unknown" in product(PUMP, **HEADS).select({"flow": 40}).conflict.message


def test_a_wrong_length_is_told_the_range():
    shaft = product('choose s from 50 mm to 900 mm step 10 mm\npart_number "S{s:03}"')
    with pytest.raises(InputError, match=r"s \(050 to 900, in steps of 10\) should stand"):
        shaft.decode("S055")


def test_a_list_is_shown_in_the_units_that_are_asked_for():
    axis = product(
        AXIS, "input legs: list of (name: text, length: mm)", "rule a: sum(legs.length) > 0"
    )
    shown = axis.select({"legs": r"a\|b | 254; c | 25.4"}, units="imperial").inputs["legs"].value
    assert shown == r"a\|b | 10 in; c | 1 in"


@pytest.mark.parametrize(
    ("cell", "message", "numbers"),
    [
        ("any", "u min has no limit", "no limit <= 20 V and 20 V <= no limit"),
        ("≤ 30", "u 20 V is 10 V below the most, 30 V", "no limit <= 20 V and 20 V <= 30 V"),
        ("< 20", "u 20 V is at an end that the range leaves out", "no limit <= 20 V and "),
    ],
)
def test_an_open_end_is_not_called_unknown(cell, message, numbers):
    files = {
        "r_csv": f"m,u\nA,{cell}\nB,1-2\n",
        "r_yaml": "tables: {r: {file: r.csv, columns: {u: V range}}}",
    }
    rules = 'catalog "r.yaml"\nchoose m from r\ninput u: V = 20 V\nrule a: m.u_min <= u <= m.u_max'
    part = product(rules, **files).explain("A")
    assert part.checks[0].message == message
    assert part.working["a"][0].numbers.startswith(numbers)


def test_a_total_inside_a_total_names_the_row_and_the_members():
    rule = "rule a: all(any(cards.current >= loads) when loads > 0)"
    rack = product(RACK, "input loads: list of mA", rule)
    assert why(rack.validate("P1-DI16+DI32", {"loads": "100; 200"})) == [
        "in row 2 of loads, `cards.current >= loads` holds for none of the cards (DI16 and DI32)"
    ]
