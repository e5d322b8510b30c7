import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from configurator.catalog import load_sheet
from configurator.language import load_model
from configurator.language.model.expressions import Cell, Key, Position
from configurator.language.model.statements import Bound
from configurator.language.syntax.grammar import kept_parser
from configurator.support.files import MemoryFiles
from tests.language.fixtures import BASE, CATALOG, FILES, load, load_more

KEYWORDS = """count key low high length text valid best none given expect error warning skipped
    hint when by for within from to above below optional fixed input rule offer report product
    min one at min_x given_x offered iffy nothing order"""


def test_an_inputs_modifiers_come_in_any_order():
    entry = load_more('input a: in "Bore" below 50.8 mm fixed = 1 1/2 from 1').inputs["a"]
    assert (entry.label, entry.fixed, entry.optional) == ("Bore", True, False)
    assert entry.default == pytest.approx(0.0381)
    assert entry.low == Bound(pytest.approx(0.0254), True)
    assert entry.high == Bound(pytest.approx(0.0508), False)


def test_the_types_of_input():
    inputs = load_more(
        'input a: integer = -2\ninput b: boolean = false\ninput c: text = "x" "Tag"\n'
        "input d: one of 120 V, 230 V = 230\ninput e: one of left, right optional"
    ).inputs
    assert [(inputs[name].kind, inputs[name].default) for name in "abcde"] == [
        ("number", -2),
        ("boolean", False),
        ("text", "x"),
        ("number", 230),
        ("text", None),
    ]
    assert inputs["a"].integer
    assert (inputs["d"].options, inputs["e"].options) == (("120 V", "230 V"), ("left", "right"))


def test_choices():
    numbers, texts, sheet = load(
        'choose a one of 100 mm, 0.2 m "Length"\nchoose b one of "1", "2"\n'
        'choose c from "bores.csv" key code, bore'
    ).choices
    assert (list(numbers.keys), numbers.label) == (["100 mm", "0.2 m"], "Length")
    assert numbers.key_column.values.tolist() == pytest.approx([0.1, 0.2])
    assert texts.key_column is None
    assert (list(sheet.keys), sheet.key_column) == (["7-035", "8-35", "9-50"], None)


def test_tables_may_come_from_memory():
    files = MemoryFiles({**FILES, "a.rules": "choose bore from stock"})
    model = load_model("a.rules", files, {"stock": load_sheet("bores.csv", files, None)})
    assert (model.id, list(model.choices[0].keys)) == ("a", ["035", "35", "50"])


@pytest.mark.parametrize("word", KEYWORDS.split())
def test_a_keyword_may_be_a_name(word):
    model = load_more(
        f"let {word} = 2\n"
        f"rule {word} when {word} > 1: 1 < {word} and min({word}, 2) * {word} >\n    {word}\n"
        f"prefer low {word}, high {word}\nreport {word}\n"
        f'example "a"\n    expect {word} = 2\n    expect rejected "L070" by {word}'
    )
    assert (model.rules[0].name, model.reports) == (word, (word,))
    assert [entry.names for entry in model.examples[0].expectations] == [(word,), (word,)]


@pytest.mark.parametrize("word", ["if", "not", "and", "else", "true", "hint", "key"])
def test_any_word_may_be_a_column(word):
    text = f'choose c from "t.csv" key {word}\nrule a: listed("t.csv", {word}: c.{word})'
    (match,) = load(text, t_csv=f"n,{word}\na,x\nb,y").rules[0].test.matches
    assert (match.column.name, match.value.column.name) == (word, word)


def test_lets_follow_those_that_they_read():
    text = "let power2 = hub2 + b\nlet hub2 = b\nlet b = lookup(ratings.power, hub: hub)"
    assert list(load_more(text).lets) == ["b", "hub2", "power2"]


def test_a_let_may_be_named_like_a_function_or_a_column():
    model = load_more("let max = max(hub.torque, 0)\nlet ratings = listed(ratings, hub: hub)")
    assert list(model.lets) == ["max", "ratings"]


def test_messages():
    text = 'choose n one of 01, 02\nwarn a: "{{{n}}} \\"at\\" {speed / 2}, {hub.torque}"'
    opening, key, middle, speed, _, cell = load_more(text).warnings[0].message
    assert (opening, middle) == ("{", '} "at" ')
    assert (type(key), speed.source, speed.kind) == (Key, "speed / 2", "number")
    assert (type(cell), cell.kind) == (Cell, "text")


@pytest.mark.parametrize(
    ("field", "texts"),
    [
        ("{c}", ["0.3 in", "12 in"]),
        ("{c:04}", ["00.3", "0012"]),
        ("{c:.2f}", ["0.30", "12.00"]),
        ("{ c:05.1f }", ["000.3", "012.0"]),
        ("{c:03d}", ["000", "012"]),
    ],
)
def test_part_number_fields(field, texts):
    model = load(f'choose c one of 0.3 in, 12 in\npart_number "X{field}"')
    assert model.template.segments[0] == "X"
    assert list(model.template.segments[1].texts) == texts


def test_the_default_part_number_joins_the_keys():
    first, dash, second = load_more("choose n one of 1, 2").template.segments
    assert (list(first.texts), dash, list(second.texts)) == (["1", "2"], "-", ["L070", "L095"])


def test_prefer_and_report_accumulate():
    model = load_more(
        "choose n one of 2, 1\nlet a = 1\nlet b = 2\n"
        "prefer low hub\nprefer high n\nreport b\nreport a, b"
    )
    terms = [(type(term.value), term.high) for term in model.preferences]
    assert (terms, model.reports) == ([(Position, False), (Cell, True)], ("b", "a"))


def test_examples():
    (example,) = load_more(
        """let a: N.m = power / speed
require b "No.": power > 0
example "pump"
    given power = lots, shaft = 1 1/8 in,   # a comment
        speed = 1,750.5 rpm
    given duty = "a, b # c", hub = 6205#2, ambient = -10 °F
    expect a = 20 lbf.ft for "L070" within 0.5%
    expect a = 3
    expect a = unknown
    expect none
    expect error b
"""
    ).examples
    assert example.given == {
        "power": "lots",
        "shaft": "1 1/8 in",
        "speed": "1,750.5 rpm",
        "duty": "a, b # c",
        "hub": "6205#2",
        "ambient": "-10 °F",
    }
    near, bare, unknown, none, error = example.expectations
    assert (near.part, near.unit.symbol, near.within) == ("L070", "lbf.ft", pytest.approx(0.005))
    assert (near.value, bare.value, unknown.value) == (pytest.approx(27.11636), 3, None)
    assert (none.kind, error.kind, error.names, error.source) == (
        "none",
        "error",
        ("b",),
        "error b",
    )


def test_paths_are_relative_to_the_file_that_names_them():
    files = {
        "rules/a.rules": 'include "common\\b.rules"\ninclude "./common/../common/b.rules"',
        "rules/common/b.rules": 'choose c from "../../t.csv"\nrule d: true',
        "t.csv": "size\nA",
    }
    (rule,) = load_model("rules/a.rules", MemoryFiles(files)).rules
    assert (rule.place.file, rule.place.line) == ("rules/common/b.rules", 2)


RULES = 'choose b from "bores.csv"\nrule a: speed >= 10 rpm\n'


def test_the_revision_ignores_layout_paths_and_examples():
    moved = (
        '# A note\r\nchoose b from "other.csv"\r\nrule a :\r\n\tspeed≥10rpm # why\r\n'
        f'example "a" expect none\r\n{BASE.replace("parts", "moved")}'
    )
    model = load(moved, other_csv=FILES["bores.csv"], moved_yaml=f"# A note\n{CATALOG}")
    assert model.revision == load_more(RULES).revision
    assert len(bytes.fromhex(model.revision)) == 8


def test_the_revision_follows_rules_catalogs_and_sheets():
    models = [
        load_more(RULES),
        load_more(RULES.replace(">=", ">")),
        load_more(RULES, parts_yaml=CATALOG.replace("194", "195")),
        load_more(RULES, bores_csv=FILES["bores.csv"].replace("14", "15")),
        load_more(RULES, base_rules=BASE.replace("hp", "kW")),
    ]
    assert len({model.revision for model in models}) == len(models)


def test_a_model_survives_pickling():
    model = pickle.loads(pickle.dumps(load_more("let a = hub.torque\nrule b: a > 0")))
    assert model.rules[0].test.left.value is model.lets["a"].value


def test_loading_from_many_threads():
    def limit(number):
        return load_more(f"rule a: speed / 1 rpm < {number}").rules[0].test.right.value

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(limit, range(64))) == list(range(64))


def test_kept_parser_tables_are_replaced_when_damaged_or_stale(tmp_path):
    kept_parser('start: "a"', tmp_path)
    (kept,) = tmp_path.iterdir()
    kept.write_bytes(kept.read_bytes()[:50])
    for word in "aab":
        parser = kept_parser(f'start: "{word}"', tmp_path)
        assert [terminal.pattern.value for terminal in parser.terminals] == [word]
    assert len(kept.read_bytes()) > 50


def test_the_parser_works_where_its_tables_cannot_be_kept(tmp_path):
    assert kept_parser('start: "a"', tmp_path / "no" / "folder").terminals
