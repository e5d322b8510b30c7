"""Every display of an answer shows its notices, and `check` finds them."""

import re

import pytest

from configurator.diagnostics.errors import Notice
from tests.cli.running import run
from tests.noticing import give, notice

pytestmark = pytest.mark.usefixtures("hoist")

QUESTIONS = [
    "select hoist.rules load=300",
    "select hoist.rules load=9000",
    "select hoist.rules load=300 --all",
    "select hoist.rules load=300 --offset 50",
    "count hoist.rules load=300",
    "options hoist.rules load=300",
    "validate hoist.rules H2-zinc load=300",
    "validate hoist.rules H1-zinc load=300",
    "validate hoist.rules nonsense load=300",
    "validate hoist.rules --quote quote.json",
    "explain hoist.rules H2-zinc load=300",
    "explain hoist.rules H1-paint load=300",
    "explain hoist.rules H2-zinc --versus H4-zinc load=300",
    "test hoist.rules",
]
SHEETS = [f"{q} --format html" for q in QUESTIONS if q.startswith(("select", "explain"))]
SAID = "Row 3 was read as a"


@pytest.mark.parametrize("question", QUESTIONS + SHEETS)
def test_a_notice_is_shown_once_and_changes_no_status(question, monkeypatch):
    run("validate hoist.rules H2-zinc load=300 --save-quote quote.json")
    before = run(question)
    give(monkeypatch, notice())
    done = run(question)
    assert (done.status, done.err) == (before.status, "")
    for words in (SAID, "Write it plainly.", "odd-cell"):
        assert done.out.count(words) == 1
    assert "bodies.csv:3" in done.out or "bodies.csv, line 3" in done.out
    assert "Notice" not in before.out


@pytest.mark.parametrize("question", QUESTIONS)
def test_json_has_every_notice(question, monkeypatch):
    run("validate hoist.rules H2-zinc load=300 --save-quote quote.json")
    give(monkeypatch, *(notice(line=line) for line in range(2, 52)))
    done = run(f"{question} --format json")
    assert ([each["line"] for each in done.json["notices"]], done.err) == (list(range(2, 52)), "")


@pytest.mark.parametrize("form", ["--format csv", "--as-example Bay"])
def test_a_format_with_no_room_has_them_on_standard_error(form, monkeypatch):
    before = run(f"select hoist.rules load=300 {form}")
    give(monkeypatch, notice())
    done = run(f"select hoist.rules load=300 {form}")
    assert (done.status, done.data, before.err) == (0, before.data, "")
    assert SAID in done.err


def test_ask_ends_with_them(monkeypatch):
    give(monkeypatch, notice())
    done = run("ask hoist.rules load=300 lift=2 clearance=9 outdoors=no duty=light", typed="!\n")
    assert (done.status, done.out.count(SAID)) == (0, 1)


@pytest.mark.parametrize("columns", [40, 80, 120])
def test_many_notices_do_not_bury_the_answer_or_each_other(columns, monkeypatch):
    before = run("select hoist.rules load=300", columns=columns).out
    rows = [notice(line=line) for line in (*range(2, 400), 500)]
    give(monkeypatch, *rows, *(notice(f"kind-{n}", n) for n in range(1, 7)))
    out = run("select hoist.rules load=300", columns=columns).out
    assert out.count("\n") - before.count("\n") <= 25
    assert max(map(len, out.splitlines())) <= max(columns, *map(len, before.splitlines()))
    assert out.index("See 405 notices") < out.index("Best part") < out.index("Row 2 ")
    words = " ".join(out.split())
    assert "398 more like it: lines 3-399 and 500 of bodies.csv." in words
    assert "[kind-3]" in words and "And 3 more: `kind-4`, `kind-5` and `kind-6`." in words


def test_notices_of_inputs_are_told_apart_by_name(monkeypatch):
    give(monkeypatch, *(Notice("idle", f"{name} is idle.", name=name) for name in "abcde"))
    assert "4 more like it: `b`, `c`, `d` and `e`." in run("count hoist.rules load=300").out


@pytest.mark.parametrize("question", [QUESTIONS[0], SHEETS[0], "check hoist.rules", QUESTIONS[-1]])
def test_a_users_text_stays_text(question, monkeypatch):
    give(monkeypatch, notice(message="[red]<b>x</b> `<i>` \x1b[2J\u202e", file="a\x1b[1m<u>.csv"))
    out = run(question).out
    assert "[red]" in out and "\x1b" not in out and "\u202e" not in out
    assert "html" not in question or not any(mark in out for mark in ("<b>x", "<i>", "<u>"))


def test_a_sheet_names_no_folder(monkeypatch):
    give(monkeypatch, *(notice(line=n, file="private/bodies.csv") for n in range(2, 30)))
    out = run(SHEETS[0]).out
    assert "lines 3-29 of bodies.csv" in out and "private" not in out


@pytest.fixture
def plain(hoist):
    """A product with no findings of its own."""
    (hoist / "p.rules").write_text('choose body from "bodies.csv"\n')
    return hoist / "p.rules"


def test_check_finds_a_notice_at_its_place(plain, monkeypatch):
    assert run("check p.rules").status == 0
    give(monkeypatch, notice())
    done = run("check p.rules")
    assert done.status == 1
    assert done.out.startswith("bodies.csv:3:1: Row 3 was read as a `size`. [odd-cell]\n")
    (finding,) = run("check p.rules --format json").json["findings"]
    assert (finding["code"], finding["file"], finding["line"]) == ("odd-cell", "bodies.csv", 3)


def test_check_shows_many_of_a_kind_as_one(plain, monkeypatch):
    give(monkeypatch, *(notice(line=line) for line in range(2, 12)))
    assert run("check p.rules").out.count("[odd-cell]") == 1
    assert run("check p.rules --all").out.count("[odd-cell]") == 10


@pytest.mark.parametrize("place", [{}, {"file": "p.rules", "line": 1}])
def test_allow_silences_the_finding_but_not_the_answers(plain, monkeypatch, place):
    plain.write_text('choose body from "bodies.csv"  # allow odd-cell: it is the maker\'s sheet\n')
    give(monkeypatch, notice(**place))
    done = run("check p.rules")
    assert done.status == 0
    assert done.out == "p.rules: no findings, 1 allowed, but answers show 1 notice.\n"
    assert "[odd-cell]" in run("count p.rules").out


def test_allow_covers_only_its_own_statement(plain, monkeypatch):
    plain.write_text(plain.read_text() + 'choose c one of "a"  # allow odd-cell: elsewhere\n')
    give(monkeypatch, notice())
    findings = run("check p.rules --format json").json["findings"]
    assert [finding["code"] for finding in findings] == ["unused-allow", "odd-cell"]


@pytest.mark.parametrize("form", ["table", "html"])
def test_a_rule_that_is_checked_in_part_is_told_from_one_that_is_not_checked(plain, form):
    rules = "input load: kg\ninput peak: kg optional\ninput lift: m optional\n"
    rules += "rule strong: body.capacity >= max(load, peak)\nrule long: body.chain >= lift\n"
    plain.write_text(plain.read_text() + rules)
    out = run(f"select p.rules load=300 --format {form}").out.lower()
    assert re.search(r"checked only in part\W+(span>)?strong", out)
    assert re.search(r"not checked\W+(span>)?long", out)
