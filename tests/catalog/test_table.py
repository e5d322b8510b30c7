import pickle
import sqlite3
from decimal import Decimal

import pytest

from configurator.catalog import Table, table_from_rows
from configurator.diagnostics.errors import Place
from configurator.units import parse_unit
from tests.catalog.sheets import inline, load, numbers, refusal, texts, xlsx

REPEATS = "k,v,x\nA,1,5\nB,1,6\nA,1,5\nA,2,7\n"


def test_different_rows_with_one_key_name_both_lines():
    error = refusal(load(REPEATS).keyed)
    assert (error.code, error.message[:13]) == ("repeated-key", "Lines 2 and 5")


def test_exact_repeats_count_once_and_the_others_are_numbered():
    table, keys = load(REPEATS, "repeated_keys: number").keyed()
    assert keys == ["A", "B", "A#2"]
    assert (numbers(table, "x"), table.place(2).line) == ([5, 6, 7], 5)


def test_a_key_of_several_columns():
    assert load(REPEATS, "key: [k, v]").keyed()[1] == ["A-1", "B-1", "A-2"]
    assert load(REPEATS).keyed(["X"])[1] == ["5", "6", "7"]


@pytest.mark.parametrize(
    ("data", "settings", "code"),
    [
        ("k,x\nA,1\n,2", "", "empty-key"),
        ("k,x\n", "", "empty-table"),
        ("k,x\nA-B,C\nA,B-C", "key: [k, x]", "repeated-key"),
        ("k,x\nA,1\nA#2,2\nA,3", "repeated_keys: number", "repeated-key"),
    ],
)
def test_keys_that_cannot_be_chosen(data, settings, code):
    assert refusal(load(data, settings).keyed).code == code


def test_the_digest_follows_content_alone():
    same = [
        load("k,x (mm),code\nA,1.5,035\nB,,7\n"),
        load("Title\r\nK;X [mm];Code\r\nA;1,50;035\r\nB;N/A;7"),
        load(xlsx([["k", "x (mm)", "code"], ["A", 1.5, (35, "000")], ["B", None, 7]])),
        inline("{columns: {k: text, x: mm, code: number}, rows: [[A, 1.5, 035], [B, -, 7]]} # !"),
    ]
    assert len({table.digest() for table in same}) == 1
    edits = [("1.5", "1.6"), ("mm", "in"), ("035", "35"), ("A", "C"), (",,", ",*,"), ("x", "y")]
    others = [load("k,x (mm),code\nA,1.5,035\nB,,7\n".replace(*edit)) for edit in edits]
    assert len({table.digest() for table in [same[0], *others]}) == len(edits) + 1


def test_a_table_survives_pickling():
    table = pickle.loads(pickle.dumps(load("k,x (in)\nA,2")))
    assert (texts(table, "k"), table.column("x").values[0]) == (["A"], 0.0508)


def test_options():
    place = Place("a.rules", 3, 9)
    table = Table.of_options("bore", ["1 in"], place, parse_unit("in"), [0.0254])
    assert (table.keyed()[1], numbers(table, "bore"), table.place(0)) == (["1 in"], [1], place)


def test_rows_in_memory():
    rows = [
        {"k": 6205.0, "torque (N.m)": Decimal("1.250"), "fan": True},
        {"k": "035", "torque (N.m)": "2,5", "fan": None},
        {"k": 7, "torque (N.m)": float("nan"), "fan": False},
    ]
    table = table_from_rows("t", rows)
    assert texts(table, "k") == ["6205", "035", "7"]
    assert numbers(table, "torque") == [1.25, 2.5, None]
    assert str(table.column("fan").values.tolist()) == "[1.0, nan, 0.0]"


def test_rows_of_a_query():
    database = sqlite3.connect(":memory:")
    query = "select 1.5 as bore, 'A' as size"
    typed = table_from_rows("t", database.execute(query), {"bore": "in", "size": "text"}, "size")
    assert (typed.keyed()[1], typed.column("bore").values[0]) == (["A"], pytest.approx(0.0381))
    database.row_factory = sqlite3.Row
    assert numbers(table_from_rows("t", database.execute(query)), "bore") == [1.5]
    database.close()


@pytest.mark.parametrize(
    ("rows", "columns"), [([(1, 2)], None), ([(1, 2)], ["a"]), ([{"a": [1]}], None), ([], None)]
)
def test_rows_that_make_no_table(rows, columns):
    assert refusal(table_from_rows, "t", rows, columns).code == "bad-table"
