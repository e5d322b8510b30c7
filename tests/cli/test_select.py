"""`select`: the worksheet, its pages, and its other formats."""

import re

import pytest

from tests.cli.products import MAGNUM, keyed, wide
from tests.cli.running import run

NOTHING_FITS = MAGNUM.replace("min_roll=6in", "min_roll=1.5in").replace("shaft=2in", "shaft=3in")
SHIPPED = [
    f"magnum {MAGNUM}",
    f"magnum {NOTHING_FITS}",
    f"magnum {MAGNUM.replace('1200', '400')}",
    "kebco power=5hp motor_frame=184TC voltage=460",
    "fsb holding_torque=30lbf.in shaft=1/2in 'voltage=24 VDC'",
    "branham-stopping weight=200lb gyration=1ft speed=600rpm stop_time=4s stops_per_hour=40 "
    "actuation=hydraulic pressure=500psi",
]


def test_the_vendors_worked_example():
    done = run(f"select magnum {MAGNUM}")
    assert (done.status, done.err) == (0, "")
    assert done.out[done.out.index("340/") - 11 :].startswith("Best part: 340/3\n")
    for figure in ("2160 lbf.in", "764 rpm", "139 rpm", "2.62 hp"):
        assert figure in done.out
    assert "340/3-THIN-FAN: heat rating 2.58 hp is 1.5% short of 2.62 hp" in done.out


@pytest.mark.parametrize("columns", [60, 80, 120])
@pytest.mark.parametrize("question", SHIPPED)
def test_the_worksheet_fits_the_screen(question, columns):
    lines = run(f"select {question}", columns=columns).out.splitlines()
    assert max(map(len, lines)) <= columns
    assert len(lines) <= (40 if columns >= 80 else 60)
    assert all(line == line.rstrip() for line in lines)


@pytest.mark.usefixtures("hoist")
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("load=300 lift=5", 0),
        ("load=300 lift=5 --all", 0),
        ("load=100 --limit 2 --offset 1", 0),
        ("load=100 --offset 50", 0),
        ("load=1000 duty=heavy --units imperial", 0),
        ("load=2000", 1),
        ("load=300 lift=15", 1),
        ("load=1000 body=H1 finish=zinc", 1),
    ],
)
def test_views(arguments, status, snapshot):
    done = run(f"select hoist.rules {arguments}")
    assert done.status == status
    assert done.out == snapshot


def test_nothing_fits_says_what_would():
    done = run(f"select magnum {NOTHING_FITS}")
    assert done.status == 1
    assert "2289 rpm" in done.out
    assert "max_speed ≤ 898 fpm, down to 402.6 fpm, gives 500/2LC-HS" in done.out


@pytest.mark.usefixtures("hoist")
def test_json_holds_one_page_of_each_list():
    # 300 kg x 1.25 rules out H1; H3 has no chain length; the rest rank by price.
    answer = run("select hoist.rules load=300 lift=5 --format json --limit 2 --offset 1").json
    assert answer["counts"] == {"offered": 7, "valid": 4, "consult": 2, "rejected": 1}
    assert answer["values"] == {"needed": {"value": 375, "unit": "kg"}}
    lists = [[part["part_number"] for part in answer[n]] for n in ("valid", "consult", "rejected")]
    assert lists == [["H2-zinc", "H4-paint"], ["H3-zinc"], []]


@pytest.mark.parametrize("extra", ["", "--detail", "--offset 200", "--offset 999"])
@pytest.mark.parametrize("values", [MAGNUM, NOTHING_FITS])
def test_streamed_json_is_the_same_document(values, extra):
    command = f"select magnum {values} --format json {extra}"
    assert run(f"{command} --all").json == run(f"{command} --limit 320").json


def test_all_lists_every_part_once():
    numbers = [part["part_number"] for part in run("parts magnum --format json").json["parts"]]
    listed = run(f"select magnum {MAGNUM} --all").out.partition("Valid, best first")[2].split()
    assert len(numbers) == 320
    assert all(listed.count(number) == 1 for number in numbers)


def test_thirty_rules_fit_the_screen(tmp_path):
    done = run("select", wide(tmp_path, 30, rules=30))
    lines = done.out.splitlines()
    assert len(lines) <= 48
    assert "and 24 more rules pass" in done.out
    assert f"{2**30:,} valid" in done.out


def test_a_part_number_is_never_cut_or_wrapped(tmp_path):
    done = run("select", wide(tmp_path, 268, rules=1))
    assert "-".join(["2", *["1"] * 267]) in done.out.splitlines()
    assert len(done.out.splitlines()) <= 24
    spaced = "a long key with spaces in it, which no narrow screen has room for"
    rules = keyed(tmp_path, [f"{spaced} 1", f"{spaced} 2"])
    for load in (1, 2, 3):
        out = run("select", rules, f"load={load}", columns=40).out
        assert out.count("a long key") == out.count(spaced) > 0


@pytest.mark.usefixtures("hoist")
def test_html_is_one_document():
    done = run("select hoist.rules load=300 --format html", encoding="ascii")
    page = done.data.decode("utf-8")
    assert page.lower().startswith("<!doctype html>")
    assert page.rstrip().endswith("</html>")
    assert "H2-paint" in page


def test_a_sheet_of_a_huge_range_is_refused(tmp_path):
    assert run("select --all --format html", wide(tmp_path, 30)).status == 3


def test_an_example_pasted_into_the_rules_passes(hoist):
    block = run("select hoist.rules load=300 lift=5 --as-example 'Workshop'").out
    assert block.startswith('example "Workshop"\n')
    assert 'expect best "H2-paint"' in block
    with (hoist / "hoist.rules").open("a") as file:
        file.write(block)
    assert run("test hoist.rules").status == 0


def test_parts_with_the_same_figures_are_told_apart_by_their_keys():
    out = run("select fsb power=0.5hp speed=1750 shaft=1/2in", columns=120).out
    rows = out.partition("Valid, best first")[2].splitlines()[2:7]
    assert len({tuple(row.split()[2:]) for row in rows}) == 5


@pytest.mark.parametrize("form", ["table", "html"])
def test_a_nearest_miss_owns_up_to_an_unknown_rule(hoist, form):
    # H3 is a fifth short of 1250 kg, and its chain's length is an empty cell.
    out = run(f"select hoist.rules load=1000 lift=2 body=H3 --format {form}", columns=160).out
    assert re.search(r"20% short of 1250 kg; (`chain`|“Chain[^”]*”) is unknown too", out)
