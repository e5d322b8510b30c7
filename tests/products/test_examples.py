"""The worked products under examples/. Their expected answers were worked out by hand."""

from pathlib import Path

import pytest

from tests.cli.running import run

EXAMPLES = Path(__file__).parents[2] / "examples"
WORKED = ["v-belt", "servo", "pump", "plc-rack", "actuator"]


def rules(name):
    return EXAMPLES / name / f"{name}.rules"


@pytest.mark.parametrize("name", WORKED)
def test_its_examples_pass_and_try_every_rule(name):
    done = run("test", rules(name), columns=1000)
    assert done.status == 0, done.out + done.err
    [summary] = done.out.splitlines()  # a notice or an untested rule would add a line
    assert summary.endswith(" examples passed.")


@pytest.mark.parametrize("name", WORKED)
def test_check_finds_nothing(name):
    done = run("check", rules(name))
    assert done.status == 0, done.out + done.err


@pytest.mark.parametrize("name", WORKED)
def test_it_says_that_its_catalog_is_invented(name):
    files = [rules(name), rules(name).with_suffix(".yaml"), *rules(name).parent.glob("*.csv")]
    assert [file.name for file in files if "invented" not in file.read_text("utf-8")] == []


def test_the_pump_sheet_plots_each_curve_against_the_duty():
    sheet = run(
        "explain", rules("pump"), "C32-160/4E", "flow=25", "head=28", "level=-3", "--format", "html"
    ).out
    assert "At 25 m^3/h: 30 m; the duty needs 28 m" in sheet
    assert "At 25 m^3/h: 3.4 m; the duty allows 6.12 m" in sheet  # 6.618 less the half metre


def test_a_converted_cycle_is_echoed_in_few_digits():
    done = run("count", rules("servo"), "inertia=0.1", "moves=1|60|4; 1|0", "--format", "json")
    shown = run(
        "select",
        rules("servo"),
        "inertia=0.1",
        "moves=1|60|4; 1|0",
        "--units",
        "imperial",
        columns=200,
    )
    assert "60 rpm | 4 N.m;" in done.json["inputs"]["moves"]["value"]
    assert "60 rpm | 2.95025 lbf.ft;" in shown.out  # 4 / 1.355818
