"""`describe`, `parts`, `count` and `options`."""

import re

import pytest

import configurator
from tests.cli.products import keyed, wide
from tests.cli.running import run

pytestmark = pytest.mark.usefixtures("hoist")


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("describe hoist.rules", 0),
        ("parts hoist.rules", 0),
        ("parts hoist.rules --limit 2 --offset 4", 0),
        ("count hoist.rules load=300", 0),
        ("count hoist.rules load=3000", 1),
        ("options hoist.rules load=300 lift=5 outdoors=yes", 0),
        ("options hoist.rules load=100 body=H1 finish=zinc", 1),
    ],
)
def test_views(arguments, status, snapshot):
    done = run(arguments)
    assert done.status == status
    assert re.sub(r"revision \w+", "revision ...", done.out) == snapshot


def test_describe_lists_the_shipped_products():
    products = run("describe --format json").json["products"]
    offered = {each["product"]: each["offered"] for each in products}
    assert (offered["kebco"], offered["fsb"], offered["magnum"]) == (51, 456, 320)
    assert re.search(r"^kebco +51  KEBCO", run("describe").out, re.MULTILINE)


@pytest.mark.parametrize("name", configurator.shipped())
def test_each_shipped_product_is_described_within_80_columns(name):
    done = run(f"describe {name}")
    assert done.status == 0
    assert max(map(len, done.out.splitlines())) <= 80


@pytest.mark.parametrize("command", ["describe", "options"])
def test_a_long_list_of_keys_is_cut_unless_all_is_asked_for(command, tmp_path):
    rules = keyed(tmp_path, [f"K{n:03}" for n in range(100)])
    assert "and 40 more" in " ".join(run(command, rules).out.split())
    assert "K099" in run(command, rules, "--all").out


def test_counts_are_exact_past_64_bits(tmp_path):
    rules = wide(tmp_path, 70, rules=1)
    assert run("count --format json", rules).json["counts"]["valid"] == 2 * 3**69
    assert f"{3**70:,}" in run("count", rules).out


def test_options_in_json():
    options = run("options hoist.rules load=300 --format json").json["options"]
    states = [(o["key"], o["available"], o["reasons"]) for o in options["body"][:2]]
    assert states == [("H1", False, ["capacity"]), ("H2", True, [])]


def test_an_ordinary_range_is_listed_whole():
    answer = run("parts fsb --format json").json
    assert answer["count"] == len(answer["parts"]) == 456
    assert len(run("parts fsb").out.splitlines()) == 456 + 2


def test_a_huge_range_is_one_page_and_says_so(tmp_path):
    rules = wide(tmp_path, 45)
    assert f"This is one page of {3**45:,} parts" in run("parts", rules).out
    done = run("parts --format json", rules)
    assert (done.json["count"], len(done.json["parts"])) == (3**45, 20)
    assert "This is one page" in done.err
    last = run(f"parts --format json --offset {3**45 - 1}", rules).json["parts"]
    assert [part["part_number"] for part in last] == ["-".join("3" * 45)]


def test_ranges_collections_and_conditional_inputs_are_described(tmp_path):
    (tmp_path / "extras.csv").write_text("extra,mass\nfan,1\nlamp,2\n")
    rules = tmp_path / "p.rules"
    rules.write_text(
        "input long: boolean = false\ninput travel: mm when long\n"
        'choose extras any from "extras.csv"\n'
        "choose stroke from 50 mm to 3000 mm step 10 mm\nderive stroke = travel\n"
        "rule light: sum(extras.mass) <= 1\n"
    )
    described = " ".join(run("describe", rules).out.split())
    assert "a number (mm); asked for when `long`" in described
    assert "extras any of fan, lamp, joined by +" in described
    assert "stroke 50 to 3000 mm, by 10; the application fixes it" in described
    options = " ".join(run("options", rules).out.split())
    assert "extras.lamp 1 of 2 available yes 0 no 1 (light)" in options


def test_a_derived_step_is_blamed_on_the_derive_or_on_what_rejects_its_own_parts(tmp_path):
    rules = tmp_path / "p.rules"
    rules.write_text(
        'choose pitch one of 2, 5\nchoose seal one of "N", "Y"\n'
        "choose links from 1 to 30 step 1\nderive links = 40 / pitch\n"
        'rule strong: pitch >= 3\nrule sealed: seal == "Y"\n'
    )
    # Pitch 2 takes 20 links and is too weak. Pitch 5 takes 8.
    options = " ".join(run("options", rules).out.split())
    assert "yes 8 no 1 to 7, 9 to 19, 21 to 30 (links) no 20 (strong)" in options


def test_a_step_is_shown_with_its_unit(tmp_path):
    rules = tmp_path / "p.rules"
    rules.write_text('choose rod one of "A"\nchoose stroke from 50 mm to 90 mm step 10 mm\n')
    assert "rod A, stroke 60 mm" in run("select", rules, "stroke=6cm").out
    assert "stroke 70 mm" in " ".join(run("decode", rules, "A-70").out.split())
