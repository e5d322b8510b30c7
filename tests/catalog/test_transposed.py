"""`transposed`, `rename`, and `skip_rows` for rows written in YAML."""

import pytest

from tests.catalog.sheets import inline, load, numbers, ods, refusal, texts, xls, xlsx

UPRIGHT = "size,torque (N.m),hub\nK10,43,steel\nK20,67.5,iron\n"
CSV = "size,K10,K20\ntorque (N.m),43,67.5\nhub,steel,iron\n"
ROWS = [["size", "K10", "K20"], ["torque (N.m)", 43, 67.5], ["hub", "steel", "iron"]]
ON = "transposed: true"
FORMS = {
    "csv": lambda: load(CSV, ON),
    "xlsx": lambda: load(xlsx(ROWS), ON),
    "xls": lambda: load(xls(ROWS), ON),
    "ods": lambda: load(ods(ROWS), ON),
    "lists": lambda: inline(f"{{{ON}, rows: {ROWS}}}"),
    "mapping": lambda: inline(f"{{{ON}, rows: { {row[0]: row[1:] for row in ROWS} }}}"),
    "headings and notes": lambda: load(
        "Hubs\n\n" + CSV.replace("hub,", "Materials\nhub,") + "\nNote: dry\n", ON
    ),
    "a merged caption": lambda: load(xlsx([["Hubs"], *ROWS], [(0, 0, 0, 2)]), ON),
    "units and symbols": lambda: load(
        "size,Symbol,K10,K20,Unit\ntorque,T,43,67.5,N.m\nhub,,steel,iron,-\n", ON
    ),
    "untitled units": lambda: load("size,,K10,K20\ntorque,N.m,43,67.5\nhub,,steel,iron\n", ON),
    "rows set by hand": lambda: load(
        "a,b,c\n" + CSV.replace("hub,", "x,1,2\nhub,") + "y,1,2\n",
        f"{ON}, header_row: 2, skip_rows: [4], last_row: 5",
    ),
    "an empty corner": lambda: load(CSV.replace("size", ""), f"{ON}, rename: {{1: size}}"),
    "a margin": lambda: load(xlsx([[None, *row] for row in ROWS]), ON),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_transposed_sheet_says_what_the_upright_one_does(form):
    table = FORMS[form]().checked()
    assert table.keyed()[1] == ["K10", "K20"]
    assert numbers(table, "torque") == [43, 67.5]
    assert table.digest() == load(UPRIGHT).digest()


def test_titles_in_two_columns():
    table = load("size,,K10,K20\nBore (mm),min,8,10\n,max,20,28\n", ON)
    assert (numbers(table, "bore_min"), numbers(table, "bore_max")) == ([8, 10], [20, 28])


def test_messages_name_the_printed_cell():
    error = refusal(load, "Hubs\n" + CSV.replace("67.5", "ask"), ON)
    assert (error.message[:18], error.place.line) == ("Cell C3 (`torque`)", 3)
    error = refusal(lambda: load(CSV.replace("K20", "K10"), ON).keyed())
    assert error.message.startswith("The parts at B1 and C1")
    assert load(CSV + "hub,a,b\n", ON).column("hub").faults[0].message.startswith("Rows 3 and 4")


def test_a_sheet_on_its_side_is_told_of_the_setting():
    assert "transposed: true" in refusal(load, CSV, "columns: {size: text, torque: N.m}").help


GERMAN = "Typ,Nenn-Moment (Nm),D,Last (×1000 N),x\nK10,43,50,1.5,7\n"
RECORD = "{Typ: K10, Nenn-Moment (Nm): 43, D: 50, Last (×1000 N): 1.5, x: 7}"
RENAME = 'rename: {"Nenn-Moment (Nm)": torque, D: outer, "last (×1000 N)": load, E: wide}'


@pytest.mark.parametrize(
    "table",
    [
        lambda more: load(GERMAN, more),
        lambda more: load(xlsx([line.split(",") for line in GERMAN.splitlines()]), more),
        lambda more: inline(f"{{{more}, rows: {[r.split(',') for r in GERMAN.splitlines()]}}}"),
        lambda more: inline(f"{{{more}, rows: [{RECORD}]}}"),
    ],
)
def test_a_renamed_column_keeps_its_unit_and_factor(table):
    table = table(f"{RENAME}, columns: {{outer: mm, load: kN}}").checked()
    assert list(table.columns) == ["typ", "torque", "outer", "load", "wide"]
    assert [table.column(name).values[0] for name in ("torque", "outer", "load")] == [
        43,
        0.05,
        1500,
    ]


def test_repeated_titles_are_renamed_by_letter_and_names_may_be_swapped():
    table = load("a,b,x,x\n1,2,3,4\n", "rename: {a: b, b: a, C: low, D: high}, key: high")
    assert [texts(table, name)[0] for name in ("b", "a", "low", "high")] == list("1234")
    assert table.cell_name(0, table.column("high")) == "cell D2 (`high`)"


@pytest.mark.parametrize(
    ("rename", "words"),
    [
        ("{Nen-Moment (Nm): t}", "Did you mean `Nenn-Moment (Nm)`"),
        ("{Z: t}", "Its columns are A `Typ`"),
        ("{B: typ}", "Columns A and B would both be named `typ`"),
        ("{B: t, Nenn-Moment (Nm): u}", "are the same column"),
        ("{B: rated torque}", "such as `rated_torque`"),
        ("[a, b]", "each title with its new name"),
    ],
)
def test_mistakes_in_rename(rename, words):
    error = refusal(load, GERMAN, f"rename: {rename}")
    assert words in f"{error.message} {error.help}"


def test_rows_written_in_yaml_are_skipped_by_their_number():
    table = inline("{columns: [size, x], skip_rows: [2], rows: [[A, 1], [odd], [C, 3]]}")
    assert texts(table, "size") == ["A", "C"]
    assert table.cell_name(1, table.column("x")) == "row 3 of `t` (`x`)"
