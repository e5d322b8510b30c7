"""Each finding where it is due, and not where it is not. What a test adds starts on line 13."""

import pytest

import configurator
from configurator.api.loading import locate
from configurator.authoring.draft import Draft
from configurator.authoring.lint.run import review
from configurator.solving import redundancy
from configurator.support.files import Files
from tests.authoring.drafts import CATALOG, RULES, draft, findings, found

FITS = 'offer fits: listed("fits.csv", hub: hub, spider: spider)\n'
GAP = CATALOG.replace("[H2, 20,", "[H2, N/A,")


@pytest.mark.parametrize("name", configurator.shipped())
def test_the_shipped_products_are_clean(name):
    result = review(Draft.load(locate(name), Files()))
    assert (result.findings, result.unfinished) == ([], [])


def test_a_sound_product_has_no_findings():
    assert found() == []


def test_an_option_that_two_offers_kill_together():
    offers = 'offer a when hub == "H1": spider == "rubber"\n'
    offers += 'offer b when hub == "H1": spider != "rubber"\n'
    (finding,) = findings(RULES + offers)
    assert (finding.code, str(finding.place)) == ("dead-option", "c.yaml:5:10")
    assert "hub `H1`: see `a` and `b`" in finding.message


def test_having_no_parts_is_one_finding():
    assert found(RULES + "offer a: hub.torque > 99 N.m\n") == [("no-parts", "p.rules:13")]


def test_of_two_offers_that_imply_each_other_only_the_later_is_redundant():
    offers = 'offer a when hub == "H1": spider == "rubber"\n'
    offers += 'offer b: hub != "H1" or spider.factor < 1.2\n'
    assert found(RULES + offers) == [("redundant-offer", "p.rules:14")]


def test_an_offer_that_follows_from_a_chain_of_others():
    choices = "".join(f"choose {name} one of 1, 2, 3\n" for name in "abcd")
    offers = "offer ad: a <= d\noffer ab: a <= b\noffer bc: b <= c\noffer cd: c <= d\n"
    assert found(choices + offers) == [("redundant-offer", "p.rules:5")]


def test_a_check_that_runs_out_of_time_says_so_and_claims_nothing(monkeypatch):
    def slow(compiled, meter):
        monkeypatch.setattr("configurator.diagnostics.budget.monotonic", lambda: float("inf"))
        return set()

    monkeypatch.setattr(redundancy, "_plainly_needed", slow)
    result = review(draft(RULES + "# allow redundant-offer: soon\noffer a: hub.torque > 0\n"))
    assert result.findings == []
    assert "offers that remove nothing did not finish" in result.unfinished[0].message


@pytest.mark.parametrize(
    ("declared", "test", "code"),
    [
        ("N.m from 0 to 10", ": hub.torque >= x", "never-fails"),
        ("N.m from 0 to 10", ": hub.torque > x", None),
        ("N.m from 0 below 10", ": hub.torque > x", "never-fails"),
        ("N.m from 0 to 10.001", ": hub.torque >= x", None),
        ("N.m from 0 to 10.000000001", ": hub.torque >= x", "never-fails"),
        ("N.m above 40", ": hub.torque >= x", "never-passes"),
        ("N.m from 40", ": hub.torque >= x", None),
        ("N.m optional from 41", ": hub.torque >= x", "never-passes"),
        ("N.m above 0", ": x > 0", "never-fails"),
        ("N.m from 0", ": x > 0", None),
        ("N.m", ": hub.torque >= x", None),
        ("mm", ": hub.max_bore <= x <= hub.min_bore", "never-passes"),
        ("number", " when x > 10: x > 5", "never-fails"),
        ("number", " when x > 5: x > 10", None),
        ("number from 1 to 4", ": hub.torque / x >= 2.5 N.m", "never-fails"),
        ("number from -1 to 4", ": hub.torque / x >= 2.5 N.m", None),
        ("number", ": x^2 >= 0", "never-fails"),
        ("number below 0", ": sqrt(x) >= 0", "never-passes"),
        ("number from 0", ": interpolate(x, 0: 1, 5: 3) <= 4", "never-fails"),
        ("integer above 0", ": x >= 1", "never-fails"),
        ("number optional from 0", ": given(x) and x >= 0", None),
        ("one of 1, 3", ": x != 2", "never-fails"),
        ('one of "a", "b"', ': x == "a" or x == "b"', "never-fails"),
        ("boolean", ": x and not x", "never-passes"),
        ("boolean", " when x: unknown", None),
        ("text", ": hub == x", None),
        ("text", ": lookup(spiders.factor, name: x) < 2", "never-fails"),
    ],
)
def test_rules_whose_verdict_is_foregone(declared, test, code):
    expected = [(code, "p.rules:14")] if code else []
    assert found(f"{RULES}input x: {declared}\nrule r{test}\n") == expected


def test_the_longest_chain_of_lets_can_be_checked():
    chain = "".join(f"let v{n + 1} = v{n} + 1 N.m\n" for n in range(96))
    rules = f"{RULES}let v0 = torque + hub.torque\n{chain}rule r: v96 > 0 or v96 < 0\n"
    assert [code for code, _ in found(rules, GAP)] == ["never-fails", "empty-cell"]


def test_only_offered_parts_count_towards_a_verdict():
    more = 'offer a when hub == "H1": spider == "urethane"\nrule r: rated >= 15 N.m\n'
    assert found(RULES + more) == [("never-fails", "p.rules:14")]


@pytest.mark.parametrize(
    ("more", "lines"),
    [
        ("input x: mm\n", [13]),
        ("input x: mm\nlet y = 2 * x\n", [13, 14]),
        ("input capacity: mm\n", [13]),
        ("input name: text\nlet y = lookup(spiders.factor, name: spider)\nreport y\n", [13]),
        ('input x: mm\nlet y = 2 * x\nwarn w: "{y}"\n', []),
        ('input x: mm optional\nwarn w when given(x): "Given."\n', []),
        ("let n = 2\nlet y = shaft^n\nreport y\n", []),
        ("let y = spider\nprefer low y\n", []),
    ],
)
def test_unused_inputs_and_lets(more, lines):
    assert [f.place.line for f in findings(RULES + more) if f.code.startswith("unused-")] == lines


def test_rows_that_name_no_key():
    fits = "hub,spider\nH1,rubber\nH2,*\nH3,urethane\nH4,rubber\nH1,urethan\n"
    first, second = findings(RULES + FITS, fits=fits)
    assert [(f.code, f.place.line) for f in (first, second)] == [
        ("unknown-key", 5),
        ("unknown-key", 6),
    ]
    assert "`hub` has no option `H4` (one of 2 such rows)" in first.message
    assert "Did you mean `urethane`?" in second.help


def test_a_row_that_another_search_finds_is_not_reported():
    rules = 'choose a one of "x", "y"\nchoose b one of "y", "z"\n'
    rules += 'prefer low listed("t.csv", k: a), low listed("t.csv", k: b)\n'
    assert found(rules, t="k,note\nx,1\nz,2\nw,3\n") == [("unknown-key", "t.csv:4")]


@pytest.mark.parametrize(
    ("rows", "lines"),
    [
        ("H1,rubber,1\nH2,rubber,2\nH1,rubber,3\n", [4]),
        ("H1,rubber,1\nH1,rubber,1.0\n", []),
        ("H1,*,1\nH1,rubber,2\n", []),
        ("H1,*,1\n*,rubber,2\n", [3]),
        ("H1,*,1\n*,rubber,2\nH1,rubber,3\n", []),
    ],
)
def test_overlapping_rows(rows, lines):
    more = 'prefer low lookup("t.csv".price, hub: hub, spider: spider)\n'
    expected = [("overlapping-rows", f"t.csv:{line}") for line in lines]
    assert found(RULES + more, t="hub,spider,price\n" + rows) == expected


def test_steps_overlap_only_at_one_bound():
    more = 'prefer low lookup("t.csv".price, up_to: at least torque)\n'
    table = "up_to (N.m),price\n10,1\n20,2\n20,3\n"
    assert found(RULES + more, t=table) == [("overlapping-rows", "t.csv:4")]


def test_an_empty_cell_that_a_rule_reads():
    (finding,) = findings(RULES, GAP)
    assert (finding.code, str(finding.place)) == ("empty-cell", "c.yaml:6:14")
    assert "rule `capacity`, a part with hub H2 is `consult`" in finding.message


@pytest.mark.parametrize(
    "rule",
    [
        'rule capacity when hub != "H2": rated >= torque',
        'rule capacity: hub == "H2" or rated >= torque',
        'rule capacity: (if hub == "H2" then 9 N.m else rated) >= torque',
        'rule capacity: rated >= torque\nrule withdrawn: hub != "H2"',
        "rule capacity: 9 N.m >= torque",
    ],
)
def test_an_empty_cell_that_can_make_no_part_consult(rule):
    assert found(RULES.replace("rule capacity: rated >= torque", rule), GAP) == []


def test_empty_cells_that_a_lookup_can_land_on():
    more = 'rule r: lookup("t.csv".most, code: spider.code, up_to: at least shaft) >= torque\n'
    table = "code,up_to (mm),most (N.m)\nR,10,5\nR,20,\nU,10,7\nX,10,\n"
    assert found(RULES + more, t=table) == [("empty-cell", "t.csv:3")]


def test_numbers_that_differ_only_in_case():
    (finding,) = findings(RULES, CATALOG.replace("urethane, U", "urethane, r"))
    assert (finding.code, finding.place.line) == ("ambiguous-part-number", 7)
    assert "spider rubber" in finding.message and "spider urethane" in finding.message


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("# allow unused-input: for the quote\ninput x: mm\n", []),
        ("# allow unused-input: for the quote,\n# as sales asked\ninput x: mm\n", []),
        ('input x: mm\n    "Length"  # allow unused-input: for the quote\n', []),
        ("# allow unused-input\ninput x: mm\n", ["bad-allow", "unused-input"]),
        ("# allow unused-input:\ninput x: mm\n", ["bad-allow", "unused-input"]),
        ("# allow unused-inputs: typo\ninput x: mm\n", ["bad-allow", "unused-input"]),
        ("# allow unused-let: wrong code\ninput x: mm\n", ["unused-allow", "unused-input"]),
        ("# allow unused-input: one\ninput x: mm\ninput y: mm\n", ["unused-input"]),
        ('input x: mm "# allow unused-input: a label"\n', ["unused-input"]),
        ("# allow unused-let, unused-allow: another product needs it\n", []),
        ("# allow for wear: 2 mm\n", []),
    ],
)
def test_silencing_a_statement(more, expected):
    assert [finding.code for finding in findings(RULES + more)] == expected


@pytest.mark.parametrize(
    ("rules", "catalog"),
    [
        (RULES, GAP.replace("25]", "25]  # allow empty-cell: not yet measured")),
        (RULES, GAP.replace("      - [H2", "      # allow empty-cell: not yet\n      - [H2")),
        (RULES, GAP.replace("  hubs:", "  hubs:  # allow empty-cell: the whole table")),
        (RULES.replace("let rated", "# allow empty-cell: not yet\nlet rated"), GAP),
        (RULES.replace(">= torque", ">= torque  # allow empty-cell: not yet"), GAP),
    ],
)
def test_silencing_a_cell(rules, catalog):
    result = review(draft(rules, catalog))
    assert (result.findings, result.silenced) == ([], 1)


def test_silencing_one_row_leaves_the_next():
    catalog = GAP.replace("15]", "15]  # allow empty-cell: not this row")
    assert found(RULES, catalog) == [("unused-allow", "c.yaml:5"), ("empty-cell", "c.yaml:6")]


def test_a_sheet_is_silenced_where_it_is_read():
    fits = "hub,spider\nH1,rubber\nH2,*\nH3,urethane\nH4,rubber\n"
    assert found(f"{RULES}# allow unknown-key: H4 is coming\n{FITS}", fits=fits) == []
