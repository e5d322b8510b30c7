"""The memory budget, under the system's own cap: past it an allocation would fail."""

import json
import os
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import given

import configurator
from configurator.solving import blocks
from tests.reference.products import questions, seeded
from tests.solving.test_totals_against_reference import CHECKS

MEGABYTES = 64


def steps(case, *asks):
    line = [sys.executable, "-m", "tests.solving.capped", case, str(MEGABYTES), *asks]
    root, env = Path(__file__).parents[2], os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(line, capture_output=True, text=True, cwd=root, env=env)
    assert done.returncode == 0, done.stderr
    return [json.loads(each) for each in done.stdout.splitlines()]


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
@pytest.mark.parametrize(
    ("case", "asks"),
    [
        ("cap over 10", ["count", "select", "options", "nothing fits", "deep"]),
        ("cap in cents", ["count", "options"]),
        ("long formula", ["count", "select", "options"]),
        ("offer", ["select", "deep"]),
    ],
)
def test_an_answer_stays_within_the_budget(case, asks):
    found = steps(case, *asks)
    assert [step["refusal"] for step in found] == [None] * (1 + len(asks))
    assert max(step["megabytes"] for step in found) <= MEGABYTES


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
@pytest.mark.parametrize("case", ["two caps over 20", "cap in endless figures", "product"])
def test_a_refusal_comes_before_the_budget_is_passed(case):
    _, count = steps(case, "count")
    assert "rule `cap`" in count["refusal"]
    assert "c0, c1" in count["refusal"]
    assert count["megabytes"] <= MEGABYTES


@pytest.mark.parametrize("check", ["select", "suggestions"])
@seeded(30)
@given(questions())
def test_tables_in_blocks_agree_with_the_reference(check, question):
    with mock.patch.multiple(blocks, SHORT=5, ROOM=0):
        CHECKS[check].hypothesis.inner_test("one table", question)


def test_a_refusal_leaves_out_what_is_not_the_cause():
    names = [f"c{n}" for n in range(14)]
    rules = "".join(f"choose {name} one of 1, 2, 3, 4, 5\n" for name in [*names, "other"])
    rules += f"offer pair: c0 <= c1\nrule total: {' + '.join(names)} + other <= 50\n"
    rules += f"rule volume: {' * '.join(names)} <= 100000\n"
    with pytest.raises(configurator.LimitError) as raised:
        configurator.loads(rules).count()
    (error,) = raised.value.errors
    assert error.place.line == 18
    assert "rule `volume`" in error.message
    assert not any(word in error.message for word in ("`pair`", "`total`", "other"))
