"""Edits that leave a table's figures as they were, or nearly, and still bear on verdicts."""

import pytest

from tests.cli.running import run

SHEET = 'choose p from "t.csv"\n'
CATALOG = 'catalog "c.yaml"\nchoose p from t\n'
TABLES = "tables:\n  t: {file: t.csv, key: k, unknown: [none]}\n  u: {file: u.csv, columns: {}}\n"


@pytest.fixture
def diff(tmp_path):
    def diff(rules, sheet, old, new, options="--format json"):
        files = {"p.rules": rules, "t.csv": sheet, "c.yaml": TABLES, "u.csv": "k,n\n35,a\n"}
        assert sum(text.count(old) for text in files.values()) == 1
        for side, word in (("old", old), ("new", new)):
            (tmp_path / side).mkdir(exist_ok=True)
            for name, text in files.items():
                (tmp_path / side / name).write_text(text.replace(old, word), "utf-8")
        return run(f"diff {options}", tmp_path / "old/p.rules", tmp_path / "new/p.rules")

    return diff


def changed(done):
    assert done.status == 1
    return [(c["row"], c["column"], c["old"], c["new"]) for c in done.json["cells"]]


@pytest.mark.parametrize(
    "reading",
    [
        "input v: text\nrule r: p.v == v",
        'input v: text\nrule r: listed("t.csv", v: v)',
        'input v: text\nrule r: lookup("t.csv".v, k: p) == v',
        'part_number "{p}{p.v}"',
        'choose q any from "t.csv"\npart_number "{p}/{q.v:join -}"',
        'choose q from "t.csv" key v',
    ],
)
def test_a_number_counts_as_it_is_spelt_where_it_is_read_as_text(diff, reading):
    done = diff(SHEET + reading, "k,v\nA,1.10\nB,2\n", "1.10", "1.1")
    assert changed(done) == [("A", "v", "1.10", "1.1")]


@pytest.mark.parametrize("reading", ["rule r: p.v > 1", 'part_number "{p}{p.v:.1f}"'])
def test_elsewhere_it_counts_by_its_value(diff, reading):
    assert diff(SHEET + reading, "k,v\nA,1.10\nB,2\n", "1.10", "1.1").status == 0


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("4012345678901", "4012345678902"),
        ("40123456789012345671", "40123456789012345672"),
        ("24 VDC", "24 VAC"),
    ],
)
def test_cells_that_a_tolerance_would_take_for_equal(diff, old, new):
    done = diff(SHEET, f"k,v\nA,{old}\n", old, new)
    assert changed(done) == [("A", "v", old, new)]


@pytest.mark.parametrize(("old", "new"), [("9.525 mm", "3/8 in"), ("-40 °C", "-40 °F")])
def test_one_quantity_in_another_unit_is_no_change(diff, old, new):
    assert diff(SHEET, f"k,v\nA,{old}\n", old, new).status == 0


@pytest.mark.parametrize(
    ("old", "new", "types"),
    [
        ("v (rad/s)", "v (Hz)", ("rad/s", "Hz")),
        ("v %", "v", ("number, titled %", "number, going by its cells")),
    ],
)
def test_a_title_that_changes_no_figure(diff, old, new, types):
    assert changed(diff(SHEET, f"k,{old}\nA,5\n", old, new)) == [(None, "v", *types)]


def test_a_declared_type_that_turns_codes_into_numbers(diff):
    done = diff(CATALOG + "rule r: listed(u, k: p)", "k\n035\n35\n", "{}", "{k: number}")
    assert changed(done) == [(None, "k", "number, going by its cells", "number")]


def test_a_text_that_becomes_unknown(diff):
    done = diff(CATALOG, "k,v\nA,ask\nB,NBR\n", "[none]", "[Ask]")
    assert changed(done) == [(None, "v", "text, going by its cells", "text, with ask unknown")]


def test_another_key(diff):
    edit = CATALOG, "k,j\nA,B\nB,A\n", "key: k", "key: j"
    assert changed(diff(*edit)) == [(None, None, "k", "j")]
    assert "t: the key: k → j" in diff(*edit, options="").out
