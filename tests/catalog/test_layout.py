"""Which rows of a sheet are data, and what is said of the others."""

import csv
import io
import re

import pytest

from configurator.catalog import load_catalog
from configurator.support.files import MemoryFiles
from tests.catalog.sheets import load, numbers, ods, refusal, texts, xls, xlsx
from tests.units.pages import page

FANS = "Fan,Flow (L/s),Mass (kg)\nF10,40,2\nF20,70,3\n"
OILS = "Oil,Grade\nArctic,32\nTropic,68\n"
BANS = "solvent,effect\nacetone,crazes\ntoluene,softens\n"


def _typed(text):
    rows = csv.reader(io.StringIO(text))
    return [[int(c) if re.fullmatch(r"0|[1-9]\d*", c) else c or None for c in row] for row in rows]


@pytest.fixture(params=["csv", "xlsx", "xls", "ods"])
def sheet(request):
    """Loads CSV text as a file of each kind."""
    save = {"xlsx": xlsx, "xls": xls, "ods": ods}.get(request.param)
    return lambda text, settings="": load(save(_typed(text)) if save else text, settings)


def keys(table):
    return texts(table, next(iter(table.columns)))


def said(table):
    return [(notice.code, notice.line) for notice in table.notices]


CLEAN = {
    "title": "Axial fans, 2031\n\n" + FANS,
    "captions": "Axial fans\nRevision,4\nCustomer:,Acme\n\n" + FANS,
    "groups": "Part,Ratings,Ratings\n" + FANS,
    "columns numbered above": "0,1,2\n" + FANS,
    "footnotes": FANS + "\nNotes\n* At sea level\n1) Without the guard\nSource: our own tests\n",
    "footnote with no gap": FANS + "Flow measured in free air at 20 °C\n",
    "sentence with a comma": FANS + "\nPrices hold until the end of May, 2031\n",
    "heading": FANS.replace("F20", "\nThe larger fans\nF20"),
    "total": FANS + "Total,110,5\n\nNote: one of each\n",
    "a title with a year": "Oils, 2031\n\n" + OILS,
    "a phrase under names": OILS + "\nGrades by the maker's table\n",
    "total of names": OILS + "Total,100\n",
    "header again": FANS.replace("F20", "\nFan,Flow (L/s),Mass (kg)\nF20"),
    "bans with a title": "Solvents to avoid\n\n" + BANS,
    "bans with a note": BANS + "Note: at room temperature\n",
    "bans with a sentence": BANS + "\nOther solvents must be tested first\n",
    "bans with a footnote": BANS + "\n* At room temperature\n",
}


@pytest.mark.parametrize("text", CLEAN.values(), ids=CLEAN)
def test_titles_and_footnotes_give_no_notice(sheet, text):
    table = sheet(text)
    assert (len(table), said(table)) == (2, [])


# Each has two rows of data, and one in doubt.
LEFT_OUT = {
    "a long ban": (BANS + "warm methyl ethyl ketone,\n", 4),
    "a ban between two": (BANS.replace("toluene", "any chlorinated cleaning fluid,\ntoluene"), 3),
    "a ban under a gap": (BANS + "\nbrake fluid,\n", 5),
    "a ban with a colon": (BANS + "acid: nitric,\n", 4),
    "a ban with a star": (BANS + "*xylene,\n", 4),
    "a ban called Total": (BANS + "Total,stains\n", 4),
    "a ban in one column": ("solvent\nacetone\ntoluene\n\nwarm methyl ethyl ketone\n", 5),
    "a part with no figures": (FANS + "F30 with the long guard\n", 4),
    "a part with a long name": (FANS + "\nThe big roof fan in steel,90,\n", 5),
    "a part called Total": (OILS + "Total,46\n", 4),
    "a subtotal": (FANS.replace("F20", "Subtotal,40,2\nF20"), 3),
    "a named total": (OILS + "Total of both,100\n", 4),
    "a German total": (OILS + "Summe,100\n", 4),
    "an average": (FANS + "Average,55,2.5\n", 4),
    "column numbers": (FANS.replace("F10", "1,2,3\nF10"), 2),
    "column numbers from 0": (FANS.replace("F10", "0,1,2\nF10"), 2),
    "column numbers in brackets": (FANS.replace("F10", "(1),(2),(3)\nF10"), 2),
    "column letters": (FANS.replace("F10", "A,B,C\nF10"), 2),
    "second names": (FANS.replace("F10", "[0],q_max,m_net\nF10"), 2),
    "dashes": (FANS.replace("F10", ",-,-\nF10"), 2),
    "symbols": ("Fan,Flow,Mass\nSymbol,V,m\nF10,40,2\nF20,70,3\n", 2),
    "titles again": (FANS.replace("F20", "\nLarge,Flow (L/s),Mass (kg)\nF20"), 4),
}


@pytest.mark.parametrize(("text", "row"), LEFT_OUT.values(), ids=LEFT_OUT)
def test_a_row_in_doubt_is_named_and_either_advice_settles_it(sheet, text, row):
    table = sheet(text)
    assert (len(table), said(table)) == (2, [("left-out-row", row)])
    skip, *keep = re.findall(r"`(.*?)`", table.notices[0].help)
    skipped = sheet(text, skip)
    assert (said(skipped), skipped.digest()) == ([], table.digest())
    as_text = ", columns: {flow: text, mass: text}" * text.startswith("Fan")
    kept = sheet(text, ", ".join(keep) + as_text)
    assert (len(kept), said(kept)) == (3, [])


def test_the_advice_to_keep_a_row_still_leaves_out_the_notes_above_it():
    text = BANS + "Note: when dry\nxylene,swells\nwarm methyl ethyl ketone,\n"
    _, *keep = re.findall(r"`(.*?)`", load(text).notices[0].help)
    assert keep == ["last_row: 6", "skip_rows: [4]"]
    assert keys(load(text, ", ".join(keep)))[2:] == ["xylene", "warm methyl ethyl ketone"]


@pytest.mark.parametrize(
    ("text", "row"),
    [("F05,20,1\n" + FANS, 1), ("Guard,Bore (mm)\nG1,200\n\n" + FANS + "F30,90,4\n", 2)],
)
def test_rows_above_the_header(sheet, text, row):
    table = sheet(text, "key: fan")
    assert said(table) == [("left-out-row", row)]
    assert said(sheet(text, re.findall(r"`(.*?)`", table.notices[0].help)[0])) == []


SECOND = {
    "narrower": ("\nGuard,Bore\nG1,200\n", 5),
    "wider": ("\nGuard,Bore,Depth,Finish\nG1,200,30,zinc\n", 5),
    "alike": ("\nGuard,Bore,Mesh\nG1,200,8\nG2,300,8\n", 5),
    "with a title": ("\nGuards\nGuard,Bore,Mesh\nG1,200,8\n\nNote: zinc\n", 6),
    "in other units": ("\nFan,Flow (gpm),Mass (lb)\nF30,900,9\n", 5),
    "with no gap": ("Guard,Bore (mm),Mesh (mm)\nG1,200,8\n", 4),
}


@pytest.mark.parametrize(("more", "row"), SECOND.values(), ids=SECOND)
def test_a_second_table_is_left_out(sheet, more, row):
    table = sheet(FANS + more)
    assert (numbers(table, "flow"), said(table)) == ([40, 70], [("second-table", row)])
    assert "`last_row: 3`" in table.notices[0].help
    ended = sheet(FANS + more, "last_row: 3")
    assert (said(ended), ended.digest()) == ([], table.digest())


def test_a_second_table_far_down():
    rows = "".join(f"F{n},{n},1\n" for n in range(30, 5030))
    table = load(FANS + rows + "Guard,Bore (mm),Mesh (mm)\nG1,200,8\n")
    assert (len(table), said(table)) == (5002, [("second-table", 5004)])


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (OILS + "\nPolar,on request\nDesert,100\n", 4),
        (OILS + "Total Arctic,46\nDesert,100\n", 4),
        (OILS + "Mean,46 to 68 by season\n", 3),
        (BANS + "\nxylene,swells\nphenol,melts\n", 4),
        ("duty,factor\nlight,1\nheavy,2\naverage,1.5\n", 3),
        ("oil,grade\nArc 5,32\nSol 9,68\nTotal Care,46\nSol 7,22\n", 4),
        ("oil,a,b\nArctic,NA,N.A.\nTropic,4,5\nPolar,6,7\n", 3),
        ("motor,volts,hertz\nAnt,230,50\n\nBee,AC,DC\nCat,110,60\n", 3),
        (FANS.replace("(L/s)", "") + "\nF30,large,\nF40,90,4\n", 4),
        ("size,grade\n1,2\n2,A\n3,B\n", 3),
        ("size,close,loose\n#1,A,B\n#2,4,5\n", 2),
        ("Revision:,3\nSize,d,L,mm\nA,1,2,3\nB,4,5,6\n", 2),
        ("size,a,b\n1,2,3\n2,4,6\n", 2),
        ("size,a,b,c\n1,2,3,4\n2,3,4,5\n", 2),
        ("size,a,b\n1,2,3\n1A,4,6\n", 2),
        ("size,hole,tap\nS,A,B\nM,4,5\nL,6,7\n", 3),
    ],
)
def test_rows_that_only_resemble_the_others_are_data(sheet, text, count):
    table = sheet(text)
    assert (len(table), said(table)) == (count, [])


@pytest.mark.parametrize(
    ("text", "row"), [(OILS + "Total,46\nPolar,22\n", 4), (OILS + "\nGrease,Class\nSoft,2\n", 5)]
)
def test_a_row_that_could_be_either_is_kept_with_a_notice(text, row):
    assert (len(load(text)), said(load(text))) == (4, [("doubtful-row", row)])
    assert said(load(text, f"last_row: {row + 1}")) == []


@pytest.mark.parametrize(
    "under",
    ["Name,L/s,kg,steel", "Units,L/s,kg,", "1,2,3,4\n,L/s,kg,", "Units,L/s,kg,\n[0],q,m,body"],
)
def test_units_among_other_rows_and_words(sheet, under):
    table = sheet(f"Fan,Flow,Mass,Body\n{under}\nFa,40,2,zinc\nFb,70,3,zinc\n")
    assert keys(table) == ["Fa", "Fb"]
    assert table.column("flow").values.tolist() == pytest.approx([0.04, 0.07])


def test_skip_rows_counts_as_the_spreadsheet_does():
    text = 'k,note\nA,"one\ntwo"\n\nB,\nC,x\n'
    assert keys(load(text, "skip_rows: [4]")) == ["A", "C"]
    assert keys(load("sep=,\n" + text, "skip_rows: [2, 5]")) == ["B"]


def test_a_skipped_row_leaves_no_gap():
    assert keys(load(BANS + "old,x\nbrake fluid,\n", "skip_rows: 4"))[-1] == "brake fluid"


@pytest.mark.parametrize("rows", ["[0]", "[two]", "{a: 1}", "[2-5]"])
def test_skip_rows_takes_numbers(rows):
    assert "[2, 17]" in refusal(load, FANS, f"skip_rows: {rows}").help


def test_header_row_may_count_rows_or_lines():
    text = '"Fans,\nall of them"\n' + FANS
    assert keys(load(text, "header_row: 2")) == keys(load(text, "header_row: 3")) == ["F10", "F20"]


def test_last_row_counts_lines_and_says_so_where_that_loses_a_row():
    text = 'k,note,x\nA1,"one\ntwo",1\nB1,-,2\nC1,-,3\n'
    table = load(text, "last_row: 4")
    assert (keys(table), said(table)) == (["A1", "B1"], [("left-out-row", 5)])
    assert re.findall(r"`(.*?)`", table.notices[0].help) == ["last_row: 5", "skip_rows: [4]"]
    assert said(load(text, "last_row: 5")) == said(load(text, "last_row: 4, skip_rows: [4]")) == []


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ('k,x\nA,"1;2;3;4"\nB,"5;6;7;8"\n', "1;2;3;4"),
        ("k,x\nA,1;2;3;4\nB,5;6;7;8\n", "1;2;3;4"),
        ("Colours\n\nk,x\nA,red|tan|sky|ash\nB,red|tan|sky|fog\n", "red|tan|sky|ash"),
        ("k;x\nA;oil,air,gas,fuel\nB;oil,air,gas,steam\n", "oil,air,gas,fuel"),
        ('k\tx\nA\t"a,b,c,d"\nB\t"e,f,g,h"\n', "a,b,c,d"),
        ("x\n12;24\n24;48\n", "12;24"),
        ("Fans, 2031\nk;x\nA;4,5\nB;5,5\n", "4,5"),
        ('k,x,y\nA,"Cast, bored, keyed\nZinc, clear",12\n', "Cast, bored, keyed\nZinc, clear"),
        ('k,x,y\nA,"12, 24\n48, 110",12\n', "12, 24\n48, 110"),
        ('k,x,y\nA,"oil,air\ngas,fuel",12\n', "oil,air\ngas,fuel"),
        ('k;x\nA;"oil; air\ngas; fuel"\n', "oil; air\ngas; fuel"),
    ],
)
def test_delimiters_inside_a_cell(text, cell):
    assert texts(load(text), "x")[0] == cell


@pytest.mark.parametrize("comma", [",", ", "])
def test_an_open_quote_that_an_inch_sign_closes_is_refused(comma):
    error = refusal(load, 'k,x,y\nA,"hose,1\nB,pipe 2",3\n'.replace(",", comma))
    assert (error.code, error.place.line) == ("unclosed-quote", 2)


@pytest.mark.parametrize("form", ["k,x\nA,{}\n", 'k;x\nA;"{}"\n'])
def test_a_long_cell_names_its_limit(form):
    assert len(texts(load(form.format("y" * 131_072)), "x")[0]) == 131_072
    error = refusal(load, form.format("y" * 131_073))
    assert (error.code, error.place.line) == ("cell-too-long", 2)
    assert "limit of 131,072 characters" in error.message
    assert '"' not in error.help and "quot" not in error.help


def test_the_page():
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page("sheet-layout.md"), re.DOTALL))
    files = MemoryFiles({"fans.csv": blocks["csv"], "c.yaml": blocks["yaml"]})
    (notice,) = load_catalog("fans.csv", files)["fans"].notices
    assert str(notice).split() == blocks["text"].split()
    table = load_catalog("c.yaml", files)["fans"]
    assert (numbers(table, "flow"), table.notices) == ([40, 70], ())
