"""Inputs that name a row, hold rows, or are not always asked for."""

import json

import pytest

from configurator import Quote
from tests.api.guides import AXIS, input_error, load_error, product, why

MOVES = """\
input moves: list of (time: s above 0 s, torque: N.m, speed: rpm = 0 rpm)
let effort = moves.torque^2 * moves.time
let rms: N.m = sqrt(sum(effort) / sum(moves.time))
let jump: rpm = max(abs(moves.speed - previous(moves.speed, 0 rpm)))
rule heat: motor.torque >= rms
report rms, jump"""
ROWS = [
    {"time": 1, "torque": "4 N.m", "speed": 100},
    {"time": "3000 ms", "torque": 0, "speed": -50},
]
HOT = "input hot: boolean = false\ninput duty: % when hot\nrule duty: duty <= 50%"


@pytest.mark.parametrize("moves", [ROWS, "1 s | 4 N.m | 100; 3 | 0 | -50 rpm"])
def test_a_duty_cycle_has_its_root_mean_square(moves):
    values = product(AXIS, MOVES).select({"moves": moves}).values
    assert (values["rms"].value, values["jump"].value) == (2, 150)


def test_rows_come_back_through_inputs_and_quotes():
    axis = product(AXIS, MOVES)
    first = axis.explain("M1", {"moves": ROWS})
    for inputs in (first.inputs, json.loads(json.dumps(first.to_dict()))["inputs"]):
        assert axis.explain("M1", inputs) == first
    assert axis.replay(Quote.from_json(first.quote().to_json())).verdict.values == first.values


@pytest.mark.parametrize(
    ("moves", "code", "words"),
    [
        ("1 | 2; 0 | 2", "out-of-range", "row 2"),
        ("1 kg | 2", "wrong-dimension", "row 1"),
        ("1", "missing-input", "no `torque`"),
        ("1 | 2 | 3 | 4", "bad-value", "has 4 values"),
        ([{"time": 1, "tork": 2}], "unknown-input", "no column `tork`"),
        ([], "missing-input", "is missing"),
        (" ", "missing-input", "is missing"),
    ],
)
def test_a_bad_row_is_named(moves, code, words):
    error = input_error(product(AXIS, MOVES).select, {"moves": moves})
    assert (error.code, error.name) == (code, "moves")
    assert words in error.message


def test_a_list_that_is_not_given_skips_its_rule():
    axis = product(
        AXIS, "input loads: list of N.m optional", "rule each: all(loads <= motor.torque)"
    )
    assert [skipped.rule for skipped in axis.select({"loads": []}).skipped] == ["each"]
    assert why(axis.validate("M1", {"loads": [1, 3]})) == [
        "in row 2 of loads, torque 2 N.m is 33% short of 3 N.m"
    ]


def test_an_empty_optional_cell_is_unknown():
    axis = product(
        AXIS,
        "input loads: list of (name: text, size: N.m optional)",
        "rule all: sum(loads.size) <= motor.torque",
    )
    assert axis.validate("M1", {"loads": "a | 1; b |"}).status == "consult"


def test_a_row_input_reads_its_cells():
    pump = product(
        AXIS, 'input fluid from "fluids.csv" = "water"', "rule light: fluid.density < 900 kg/m^3"
    )
    statuses = [pump.validate("M1", {"fluid": f}).status for f in (None, "Oil", "slurry")]
    assert statuses == ["rejected", "valid", "consult"]
    assert pump.explain("M1").working["light"][0].numbers == "998 kg/m^3 < 900 kg/m^3"
    assert input_error(pump.select, {"fluid": "milk"}).code == "unknown-option"
    assert [each.change for each in pump.select().suggestions] == [{"fluid": "oil"}]


def test_a_conditional_input_is_needed_only_where_it_is_asked_for():
    axis = product(AXIS, HOT)
    assert axis.validate("M1").status == "valid"
    assert input_error(axis.select, {"hot": True}).name == "duty"
    assert axis.validate("M1", {"hot": True, "duty": "60%"}).status == "rejected"
    idle = axis.validate("M1", {"duty": "60%"})
    assert (idle.status, [n.name for n in idle.notices]) == ("valid", ["duty"])


def test_a_change_that_alters_what_is_asked_is_not_suggested():
    axis = product(AXIS, HOT, "rule warm: hot")
    assert axis.select().suggestions == ()


@pytest.mark.parametrize(
    ("values", "low", "high"), [({}, 0, 40), ({"air": 50, "fan": 1}, 40.01, 80)]
)
def test_headroom_ends_where_another_input_comes_or_goes(values, low, high):
    axis = product(
        AXIS,
        "input air: degC = 20 degC from 0 degC",
        "input fan: m/s when air > 40 degC",
        "rule heat: air <= 80 degC",
        "rule cooled when air > 40 degC: fan > 0.5 m/s",
    )
    room = axis.explain("M1", values).headroom[0]
    assert (room.low.value, room.high.value) == (low, high)


@pytest.mark.parametrize(
    ("statements", "code"),
    [
        ('input a: mm when motor == "M1"', "when-reads-choice"),
        ("input a: mm when b > 1 mm\ninput b: mm when a > 1 mm", "let-cycle"),
        ("input a: list of (b: mm, b: mm)", "repeated-name"),
    ],
)
def test_a_mistake_in_an_input_is_an_error(statements, code):
    assert load_error(AXIS, statements).code == code
