"""`explain`, `validate` with its quotes, and `decode`."""

import json
import re
from pathlib import Path

import pytest

from tests.cli.products import MAGNUM, keyed
from tests.cli.running import run

pytestmark = pytest.mark.usefixtures("hoist")


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("explain hoist.rules H2-paint load=300 lift=5", 0),
        ("explain hoist.rules H3-paint load=900 lift=5 outdoors=yes", 1),
        ("explain hoist.rules H4-zinc load=5000", 1),
        ("explain hoist.rules H9 load=300", 1),
        ("explain hoist.rules H4-paint --versus H2-zinc load=300", 0),
        ("explain hoist.rules H1-paint --versus H1-zinc load=300", 1),
        ("validate hoist.rules H4-zinc load=300", 0),
        ("validate hoist.rules H3-zinc load=300 lift=5", 1),
        ("validate hoist.rules H2-zinc load=300 finish=paint", 1),
        ("validate hoist.rules H1-zinc load=100", 1),
        ("decode hoist.rules ' h2–ZINC'", 0),
        ("decode hoist.rules H1-zinc", 1),
    ],
)
def test_views(arguments, status, snapshot):
    done = run(arguments)
    assert (done.status, done.err) == (status, "")
    assert done.out == snapshot


@pytest.mark.parametrize("part", ["340/3", "260/4", "340/3 --versus 500/8LC-THIN-FAN-HS"])
def test_a_shipped_explanation_fits_80_columns(part):
    assert max(map(len, run(f"explain magnum {part} {MAGNUM}").out.splitlines())) <= 80


def test_the_working_goes_down_through_the_lets():
    out = run(f"explain magnum 340/3 {MAGNUM}").out
    assert "72 lbf × 60 in / 2 × 1" in out
    assert "2 pli × 36 in = 72 lbf" in out
    assert " magnum.rules:" in out


def test_headroom_is_rounded_towards_the_valid_side():
    # The smallest bore is 25 mm, which is 0.984252 in.
    assert re.search(
        r"shaft +2 in +0\.98426 in +2\.25 in", run(f"explain magnum 340/3 {MAGNUM}").out
    )


def test_a_narrow_failure_looks_like_a_failure():
    # 400.001 kg x 1.25 = 500.00125 kg, which 500 kg misses by 0.00025%.
    out = run("explain hoist.rules H2-paint load=400.001").out
    assert "load 400.001 kg" in out
    assert re.search(r"FAIL +capacity +■│ +-0\.00025%", out)
    assert "500 kg >= 500.001 kg  is false" in out


def test_a_part_just_at_its_limit_passes():
    assert re.search(r"capacity +│ +0% ", run("validate hoist.rules H2-paint load=400").out)


@pytest.mark.parametrize(
    ("part", "status"),
    [("H2-zinc", "valid"), ("H3-zinc", "consult"), ("H1-paint", "rejected"), ("H9", "not_offered")],
)
@pytest.mark.parametrize("command", ["validate", "explain"])
def test_only_a_valid_part_exits_0(command, part, status):
    done = run(f"{command} hoist.rules {part} load=300 lift=5 --format json")
    assert done.json["status"] == status
    assert done.status == (status != "valid")


def test_versus_in_json_and_html():
    command = "explain hoist.rules H4-paint --versus H2-zinc load=300 --format"
    assert run(f"{command} json").json["ranking"]["winner"] == "H2-zinc"
    page = run(f"{command} html").out
    assert "H4-paint" in page
    assert "H2-zinc" in page


def test_decode_reads_warners_example():
    done = run("decode fsb 1706-2621 --format json")
    assert done.status == 0
    assert done.json["choices"]["model"] == "FSB050"
    assert done.json["choices"]["bore"] == "1/2"
    assert [run(f"decode fsb {n}").status for n in ("1701-2621", "1706-26")] == [1, 2]


def test_a_part_number_may_start_with_a_dash_or_hold_an_equals_sign(tmp_path):
    rules = keyed(tmp_path, ["-5A", "a=b"])
    assert run("validate", rules, "--", "-5A").status == 0
    assert run("validate", rules, "a=b").status == 0


def test_a_quote_is_checked_against_todays_rules():
    assert run("validate hoist.rules H2-paint load=300 --save-quote q.json").status == 0
    assert json.loads(Path("q.json").read_text())["values"] == {"load": "300 kg"}
    same = run("validate hoist.rules --quote q.json")
    assert same.status == 0
    assert "The rules have not changed" in same.out

    bodies = Path("bodies.csv")
    bodies.write_text(bodies.read_text().replace("H2,500", "H2,350"))
    changed = run("validate hoist.rules --quote q.json")
    assert changed.status == 1
    assert "The verdict has changed: it was valid, and is now rejected." in changed.out
    answer = run("validate hoist.rules --quote q.json --format json").json
    assert (answer["rules_changed"], answer["verdict_changed"]) == (True, True)


def test_a_quote_of_a_shipped_product_needs_no_rules():
    run(f"validate magnum 340/3 {MAGNUM} --save-quote q.json")
    path = Path("q.json")
    path.write_text(path.read_text(), encoding="utf-16")  # as PowerShell saves it
    assert run("validate --quote q.json --format json").json["part_number"] == "340/3"


def test_a_quote_overwrites_nothing():
    Path("q.json").write_text("mine")
    done = run("validate hoist.rules H2-paint load=300 --save-quote q.json --format json")
    assert (done.status, done.json["errors"][0]["code"]) == (2, "file-exists")
    assert Path("q.json").read_text() == "mine"
