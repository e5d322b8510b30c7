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
