import shlex

import openpyxl
import pytest

from tests.cli.running import run

SHEETS = {
    "units": ("Model,Max. Flow (L/min),Price (USD)\nA,10,5\nB,20,9\nC,30,7\n", ["model"], 3),
    "a first column that is no key": ("kind;Model;I\nx;A;1,5\nx;B;2,5\ny;C;3\n", ["model"], 3),
    "repeats": ("code,d,D\nA,1,2\nA,1,2\nA,3,4\nB,5,6\nC,7,8\n", ["code"], 4),
    "pairs": ("a,b\nx,p\nx,q\ny,p\ny,q\n", ["a", "b"], 4),
    "gaps": ("code,load (kN)\nA,\nB,2\nC,on request\nD,4\n", ["code"], 4),
    "a range in a cell": ("code,supply (V),load (N)\nA,12-48,1\nB,24,2\n", ["code"], 2),
    "a rough figure": ("code,supply (V),load (N)\nA,~12,1\nB,24,2\n", ["code"], 2),
    "turns or cycles": ("code,n (1/min)\nA,1000\nB,2000\n", ["code"], 2),
    "a thousand or not": ('code,load (N)\nA,"1,250"\nB,"2,500"\n', ["code"], 2),
    "dates for fractions": ("code,bore (in)\nA,8-Mar\nB,1\n", ["code"], 2),
    "awkward keys": ('size,t (°F)\n"1/2"" NPT",-10\n#10,0\nab,50\nAB,70\n', ["size"], 4),
    "awkward titles": ("if,2nd [mm],%,Größe: x\nA,1,2,3\nB,2,3,4\n", ["if"], 2),
    "codes": ("no,code,share (%)\n035,01,15%\n35,02,20%\n", ["no"], 2),
    "a measure for a key": ("Length (mm),Mass (g)\n10,1\n20,2\n", ["length"], 2),
    "one row": ("code,load (N)\nA,1\n", ["code"], 1),
    "units and column numbers": ("code,d,m\n1,2,3\nName,mm,kg\nA,5,1\nB,7,2\n", ["code"], 2),
    "second names": ("code,d,m\nUnits,mm,blobs\n[0],d_in,m_net\nA,5,1\nB,7,2\n", ["code"], 2),
    "a total": ("code,load (N)\nA,1\nB,2\nTotal,3\n", ["code"], 2),
    "subtotals": ("code,load (N)\nA,1\nB,2\nTotal,3\nC,4\nTotal,4\nSum,7\n", ["code"], 3),
}
FAULTY = ("gaps", "awkward keys", "subtotals")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def follow(out, check=0):
    """Run the commands that `new` suggests."""
    commands = [line.split(maxsplit=1)[1] for line in out.split("Try:\n")[1].splitlines()]
    assert [shlex.split(command)[0] for command in commands] == ["select", "test", "check"]
    done = [run(command) for command in commands]
    assert [one.status for one in done] == [0, 0, check], [one.out + one.err for one in done]
    assert "1 example passed" in done[1].out


def test_the_sample_runs():
    follow(run("new shelf").out)


@pytest.mark.parametrize("case", SHEETS)
def test_what_is_written_from_a_sheet_runs(case, folder):
    text, key, count = SHEETS[case]
    (folder / "my list.csv").write_text(text, encoding="utf-8")
    out, has_fault = run("new products/a --from", "my list.csv").out, case in FAULTY
    follow(out, check=int(has_fault))
    assert ("`check` finds" in out) == has_fault
    assert "allow" not in (folder / "products/a.rules").read_text("utf-8")
    made = run("new b --format json --from", "my list.csv").json
    assert (made["key"], made["count"]) == (key, count)


def test_the_catalog_has_the_columns_and_units_and_the_cheapest_comes_first(folder):
    (folder / "s.csv").write_text(SHEETS["units"][0])
    run("new p --from s.csv")
    assert "      max_flow: L/min\n      price: USD\n" in (folder / "p.yaml").read_text()
    assert 'expect best "C"' in (folder / "p.rules").read_text()


@pytest.mark.parametrize(
    ("case", "note"),
    [
        ("gaps", "Read as no value: `on request`."),
        ("a rough figure", "`supply` is text for now. Cell B2"),
        ("a range in a cell", "Read `supply` as ranges"),
        ("a thousand or not", "`load` is text for now. Cell B2"),
        ("repeats", "Some rows share a key"),
    ],
)
def test_what_was_decided_is_said(case, note, folder):
    (folder / "s.csv").write_text(SHEETS[case][0])
    assert run("new p --from s.csv --format json").json["notes"][0].startswith(note)


@pytest.mark.parametrize(
    ("text", "transposed"),
    [
        ("Model,P10,P20\nFlow (L/min),10,20\nMass (kg),3,4\n", True),
        ("Model,Ant,Bee\nFlow,10,20\nBody,steel,brass\n", True),
        ("Model,Ant,Bee\nFlow,10 L/min,20 L/min\nMass,3 kg,4 kg\n", True),
        ("Model,Unit,P10,P20\nFlow,L/min,10,20\nMass,kg,3,4\n", True),
        ("Model,Flow,Body\nAnt,10,steel\nBee,20,brass\n", False),
        ("Model,Flow,Mass\nAnt,10,3\nBee,20,4\n", False),
        ("Model,d1,d2\nAnt,10,3\nBee,20,4\n", False),
        ("Model,720,960\nAnt,10,13\nBee,20,24\n", False),
    ],
)
def test_it_says_when_a_sheet_looks_transposed(text, transposed, folder):
    (folder / "s.csv").write_text(text)
    assert ("looks transposed" in run("new p --from s.csv").out) == transposed


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("d (mm),720,960\n80,1,2\n90,3,4\n", ["across: {condition: number}", "d: mm"]),
        (",720,960\n80,1,2\n90,3,4\n", ["rename: {A: column_a}", "cells: {rating: number}"]),
        ("d (mm) \\ n (rpm),720,960\n80,1,2\n90,3,4\n", ["d: mm", "across: {n: rpm}"]),
        ("s,d,7 rpm,9 rpm\nA,8,1,2\nA,9,3,4\n", ["key: [s, d]", "across: {speed: rpm}"]),
        (
            "d,Power (kW) at speed (rpm),,\n,720,960,1440\n80,1,2,3\n90,3,4,5\n",
            ["across: {speed: rpm}", "cells: {power: kW}"],
        ),
        (
            "m,Head at 0 L/s (m),Head at 1 L/s (m),Head at 2 L/s (m),Price (USD)\n"
            "A,9,8,6,100\nB,12,11,9,130\n",
            ["across: {flow: L/s}", "cells: {head: m}", "price: USD"],
        ),
        ("m,Load at 25 °C (N),Load at 80 °C (N)\nA,9,8\nB,12,11\n", ["load_at_80_c: N"]),
        ("Model,6204,6205\nLoad (kN),1,2\nBore (mm),5-9,≤ 12\n", ["transposed: true", "mm range"]),
        ("m,t,thread\nA,-40…+85 °C,10-32\nB,0 to 60 °C,8-32\n", ["°C range", "thread: text"]),
        ("m,u (V)\nA,12-48\nB,on request\n", ["u: V range", 'unknown: ["on request"]']),
        ('m,u (V),for\nA,230/400,"oil, air"\nB,24,air\n', ["u: V list", "for: text list"]),
        (
            'm,bore (in),look\nA,1-1/8,"tap, big"\nB,3/4,"tap, small"\n',
            ["bore: in\n", "k: text\n"],
        ),
    ],
)
def test_it_proposes_the_settings_of_a_printed_table(text, settings, folder):
    (folder / "s.csv").write_text(text, encoding="utf-8")
    follow(run("new p --from s.csv").out)
    catalog = (folder / "p.yaml").read_text("utf-8")
    assert [one for one in settings if one not in catalog] == []


def test_a_workbook_with_two_tables_needs_the_sheet_named(folder):
    book = openpyxl.Workbook()
    for title in ("Fans", "Pumps, old"):
        sheet = book.create_sheet(title)
        for row in (["No", "Name", "Flow (L/min)"], [6205, "a", 1.5], [6206, "b", 2.5]):
            sheet.append(row)
    book.save(folder / "range.xlsx")
    refused = run("new p --from range.xlsx")
    assert (refused.status, "--sheet NAME" in refused.err) == (2, True)
    made = run("new p --from range.xlsx --key name --sheet", "Pumps, old")
    assert "named by `name`" in made.out
    follow(made.out)


@pytest.mark.parametrize("taken", ["p.rules", "p.yaml"])
def test_it_never_overwrites(taken, folder):
    (folder / taken).write_text("mine")
    assert run("new p").status == 2
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [(taken, "mine")]


@pytest.mark.parametrize(
    "words", ["'a b'", "p --from none.csv", "p --key a", "p --from s.csv --key z", "s.csv/p"]
)
def test_bad_input_writes_nothing(words, folder):
    (folder / "s.csv").write_text("a,b\nx,1\n")
    assert run(f"new {words}").status == 2
    assert [path.name for path in folder.iterdir()] == ["s.csv"]


def test_a_column_gets_the_name_that_reads_all_of_its_title(folder):
    (folder / "s.csv").write_text("Jack,Load (x1000 N)\nJ1,2\nJ2,5\n")
    follow(run("new p --from s.csv").out)
    assert "load_needed = 5000 N" in (folder / "p.rules").read_text()
