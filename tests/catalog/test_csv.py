"""Untidy text sheets give the same table as a clean one, or name the cell and the cause."""

import pytest

from tests.catalog.sheets import load, numbers, refusal, texts

CLEAN = "Size,Max. Torque (N·m),Bore [in]\nL070,4.5,0.625\nL095,1250,1.125\nL100,,1.5\n"
BODY = CLEAN.partition("\n")[2]
SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "bars": CLEAN.replace(",", "|"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.translate(str.maketrans(",.", ";,")).replace("1250", "1.250"),
    "thousands": CLEAN.replace("1250", '"1,250"'),
    "thousands spaces": CLEAN.replace("1250", "1\u202f250"),
    "titles": "Jaw couplings, 2024\nRevision:,3\n,,\n" + CLEAN,
    "padded title": "Jaw couplings,,\n\n" + CLEAN,
    "comment": "# exported on Monday\n" + CLEAN,
    "groups": "Part,Ratings,\n" + CLEAN,
    "notes": CLEAN + "\nNotes\n* Dry, at 20 °C\nAll sizes are in stock\n",
    "note with no gap": CLEAN + "Source: the 2024 catalog,,\n",
    "notes with numbers": CLEAN + "\nPrices hold until 31 March, 2025\nRevision:,3\n",
    "capitals": CLEAN + "DRAFT - NOT FOR USE\n\nwww.example.com\n",
    "total": CLEAN + "Total,1254.5,\n",
    "heading": CLEAN.replace("L095", "\nThe larger sizes,,\nL095"),
    "header again": CLEAN.replace("L095", CLEAN.partition("\n")[0] + "\nL095"),
    "empty rows": CLEAN.replace("\n", "\n,,\n \n"),
    "empty columns": "".join(f",{line.replace(',', ',,', 1)},\n" for line in CLEAN.splitlines()),
    "padding": CLEAN.replace(",", " ,\u00a0").replace("L070 ", ' "L070" '),
    "row of units": "Size,Max. Torque,Bore\n-,[N·m],in\n" + BODY,
    "units in cells": (
        'size,max_torque,bore\nL070,4.5 Nm,5/8"\nL095,1.25 kNm,28.575 mm\nL100,N/A,1½ in'
    ),
    "fractions": CLEAN.replace("0.625", "⅝").replace("1.125", '1-1/8"').replace("1.5", "1 1/2"),
    "kept as a formula": CLEAN.replace("L070", '="L070"'),
    "full width": CLEAN.replace("[in]", "（in）").replace("4.5", "４．５"),
    "code fence": f"```csv\n{CLEAN}```\n",
}


@pytest.mark.parametrize("data", SAME.values(), ids=SAME)
def test_an_untidy_sheet_reads_like_the_clean_one(data):
    table = load(data)
    assert list(table.columns) == ["size", "max_torque", "bore"]
    assert texts(table, "size") == ["L070", "L095", "L100"]
    assert numbers(table, "max_torque") == [4.5, 1250, None]
    assert numbers(table, "bore") == [0.625, 1.125, 1.5]
    assert table.column("bore").values[1] == pytest.approx(0.028575)


@pytest.mark.parametrize(
    ("data", "settings", "expected"),
    [
        ('k,x\nA,"1,250"', "decimal: point", [1250]),
        ('k,x\nA,"1,250"', "decimal: comma", [1.25]),
        ('k,x\nA,"1,250"\nB,"2,5"', "", [1.25, 2.5]),
        ('k,x\nA,"1,250"\nB,"1,000,000"', "", [1250, 1e6]),
        ('k,x,y\nA,"1,250",0.5', "", [1250]),
        ("k;x;y\nA;1.250;0,5", "", [1250]),
        ("k;x;y\nA;1.250;0.5", "", [1.25]),
        ("k,x\nA,1.250", "", [1.25]),
        ("x\n1,5\n2,25", "", [1.5, 2.25]),
        ("k,x\nA,15%\nB,2.5 %", "", [15, 2.5]),
        ("k,x\nA,15%\nB,0.2", "columns: {x: number}", [0.15, 0.2]),
        ("k,x (%)\nA,15", "columns: {x: number}", [0.15]),
        ('k,x\nA,"$1,250.50"\nB,7', "columns: {x: USD}", [1250.5, 7]),
        ("k;x\nA;12,50 €", "columns: {x: number}", [12.5]),
        ("k,x (mm)\nA,25.4\nB,2 in", "columns: {x: in}", [1, 2]),
        ("k,x (1/min)\nA,1800", "columns: {x: rpm}", [1800]),
        ("k,x (1/min)\nA,12", "columns: {x: number}", [12]),
        ("k,x,y\n,ratio,mm\nA,3,2", "columns: {x: number}", [3]),
        ("k,x (W)\nA,12", "columns: {x: mm}", [12]),
        ("k,x (in)\nA,25.4 mm\nB,-\nC,50.8 mm", "", [1, None, 2]),
        ("k,x (°F)\nA,100 °C", "", [212]),
        ("k,x (lb)\nA,12", "columns: {x: lbf}", [12]),
        ("k,x\nA,On Request\nB,9999\nC,1", "unknown: [on request, 9999]", [None, None, 1]),
        ("k,x\nA,-\nB,–\nC,N.A.\nD,#N/A\nE,NaN\nF,Inf\nG,−2", "", [None] * 6 + [-2]),
        ("k,x\nA,8-Mar\nB,0.5", "dates: month/day", [0.375, 0.5]),
        ("k,x\nA,1\nB\nC,3\nD,", "", [1, None, 3, None]),
        ("a,b\nk,x\nA,1\nB,2\nC,3", "header_row: 2, last_row: 4", [1, 2]),
        ("Acme brakes, spring list\nk,x\nA,1", "key: k", [1]),
        ("k,x\nБета,1".encode("cp1251"), "encoding: cp1251", [1]),
    ],
)
def test_numbers(data, settings, expected):
    assert numbers(load(data, settings), "x") == expected


@pytest.mark.parametrize(
    ("data", "settings", "code", "line", "words"),
    [
        ('k,x\nA,5\nB,"1,250"', "", "ambiguous-number", 3, ["Cell B3", "decimal: point"]),
        ("k;x\nA;1.250", "", "ambiguous-number", 2, ["Cell B2", "1250 or 1.25"]),
        ('k,x,y\nA,1.125,"1,2"', "", "ambiguous-number", 2, ["Cell B2"]),
        ("k,x (V)\nA,12\nB,12-48", "", "bad-cell", 3, ["Cell B3 (`x`)", "`12-48`"]),
        ("k,x\nA,~106", "columns: {x: mm}", "bad-cell", 2, ["unknown: [~106]"]),
        ("k,x\nA,1_000", "columns: {x: mm}", "bad-cell", 2, ["`1_000`"]),
        ("k,x\nA,1e999", "columns: {x: mm}", "bad-cell", 2, ["too large"]),
        ("k,x (°C)\nA,-300", "", "bad-cell", 2, ["absolute zero"]),
        ("k,x\nA,1.5", "columns: {x: integer}", "bad-cell", 2, ["whole number"]),
        ("k,x\nA,maybe", "columns: {x: boolean}", "bad-cell", 2, ["`maybe`"]),
        ("k,x (mm)\nA,5 kg", "", "wrong-dimension", 2, ["mass", "length"]),
        ("k,x (mm)\nA,5", "columns: {x: hp}", "wrong-dimension", 2, ["length", "power"]),
        ("k,x,y\n,mm,hpp\nA,1,2", "", "unknown-unit", 1, ["Did you mean `hp`?"]),
        ("k,x (1/min)\nA,1800", "", "ambiguous-unit", 1, ["rpm", "number"]),
        ("k,x (Hz)\nA,30", "columns: {x: rpm}", "ambiguous-unit", 2, ["Hz"]),
        ("k,x\nA,0.5\nB,8-Mar", "", "date-cell", 3, ["Cell B3", "dates: month/day"]),
        ("k,x\nA,1\nB,2,5\nC,3", "", "ragged-row", 3, ["3 cells"]),
        ("k,x\nA,1,5,2,5\nB,2,5,3,5", "", "ragged-row", 2, ["5 cells"]),
        ("k\nA\nAcme, Inc\nC\nD", "", "ragged-row", 3, ["2 cells"]),
        ('k,x\n"a\nb",1\n"B,2\nC,3', "", "unclosed-quote", 4, []),
        ('k,x\n"A,1\nB",2\nC,3', "", "unclosed-quote", 2, []),
        ("1,2\n3,4", "", "no-header", 1, ["header_row: 1"]),
        ("k,torque\nA,1", "columns: {torqe: N.m}", "unknown-column", 2, ["`torque`"]),
        ("k,x\nБета,1".encode("cp1251"), "", "encoding", 2, ["encoding: cp1251"]),
        ("\n,,\n", "", "empty-sheet", None, []),
        ("<html><table>", "", "not-a-sheet", None, []),
    ],
)
def test_refusals(data, settings, code, line, words):
    error = refusal(load, data, settings)
    assert (error.code, error.place.line) == (code, line)
    assert [word for word in words if word not in str(error)] == []


@pytest.mark.parametrize(
    ("data", "names"),
    [
        ("type, d, D, Mass\nA, 3, 10, 1", ["type", "d", "D", "mass"]),
        ("k,Torque (N.m),Torque (lb.in)\nA,1,9", ["k", "torque_n_m", "torque_lb_in"]),
        ("k,Torque (static) [Nm],Größe\nA,1,9", ["k", "torque_static", "größe"]),
        ("Size,Bore,,Speed\n,min,max,\nA,1,2,3", ["size", "bore_min", "bore_max", "speed"]),
        (
            ",Bore,,Gap,\nk,min,max,min,max\nA,1,2,3,4",
            ["k", "bore_min", "bore_max", "gap_min", "gap_max"],
        ),
        ("size,50,100\nA,-,-\nB,1,2", ["size", "50", "100"]),
        (",k,x\n0,A,1", ["column_a", "k", "x"]),
        ("colour,finish\nred,matt\nblue,gloss", ["colour", "finish"]),
        ("size,symbol\nA,m\nB,s", ["size", "symbol"]),
        ("Sizes that we stock\n\nsize\nA\nB", ["size"]),
    ],
)
def test_column_names(data, names):
    assert list(load(data).columns) == names


def test_case_matters_only_between_two_columns():
    table = load("type,d,D,Mass\nA,3,10,1")
    assert [numbers(table, name) for name in ("d", "D", "MASS")] == [[3], [10], [1]]


def test_rows_that_only_look_like_comments_or_notes_are_kept():
    table = load("size,hole\nM1,1.1\n#0,#51\n\n#10,B\nL110,\n")
    assert texts(table, "size") == ["M1", "#0", "#10", "L110"]
    assert table.left_out == ()


def test_the_lines_taken_for_notes_are_recorded():
    assert load(CLEAN + "\nNote: dry\n").left_out == (6,)


def test_an_untyped_column_prints_as_typed():
    table = load("code,frame\n035,56C\n1.10,145C")
    assert (numbers(table, "code"), texts(table, "code")) == ([35, 1.1], ["035", "1.10"])
    assert not table.column("code").declared
    assert table.column("frame").kind == "text"


@pytest.mark.parametrize(
    ("cells", "spoiler"),
    [("1|2|ask|x", (2, "ask")), ("ask|1", (0, "ask")), ("1|2 mm", (1, "2 mm")), ("a|b", None)],
)
def test_the_cell_that_makes_a_column_text_is_known(cells, spoiler):
    column = load("k,x\n" + "".join(f"A,{cell}\n" for cell in cells.split("|"))).column("x")
    assert (column.kind, column.spoiler) == ("text", spoiler)


def test_an_address_counts_rows_and_a_place_counts_lines():
    table = load('Title\n\nk,note,x\nA,"one\ntwo",1\nB,,2')
    assert table.cell_name(1, table.column("x")) == "cell C5 (`x`)"
    assert table.place(1).line == 6


def test_rows_keep_their_lines_and_cells_in_a_long_sheet():
    table = load("k,x\n" + "".join(f"P{row},{row}.5\n" for row in range(160_000)))
    assert (table.column("k").texts[29_999], table.column("x").values[29_999]) == (
        "P29999",
        29999.5,
    )
    assert table.place(29_999).line == 30_001
