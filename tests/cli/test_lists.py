"""List inputs, conditional inputs, collections, ranges and prices, at each edge of the command."""

import csv
import io
import json
import re
import shlex

import openpyxl
import pytest

from tests.cli.running import run
from tests.units.pages import page

FILES = {
    "lift.rules": """
product lift
input moves: list of (time: s above 0 s, torque: N.m, kind: text = "run") "Moves"
input loads: list of kN optional
input oil from "oils.csv" = "thin"
input outdoors: boolean = false
input wind: m/s when outdoors
choose motor from "motors.csv"
choose mast from 1 m to 3 m step 0.5 m
choose pads up to 2 from "pads.csv"
let rms: N.m = sqrt(sum(moves.torque^2 * moves.time) / sum(moves.time))
rule heat: motor.torque * oil.factor >= rms
rule hold: sum(pads.load) >= max(loads)
rule sway: mast * wind <= 20 m^2/s
item "{motor}" at motor.price
item "{pads}" at pads.price
part_number "{motor}-{mast}-{pads}"
prefer low price
report rms
""",
    "oils.csv": "oil,factor\nthin,1\nthick,0.5\n",
    "motors.csv": "motor,torque (N.m),price (USD)\nM4,4,100\nM6,6,150.10\nM9,9,\n",
    "pads.csv": "pad,load (kN),price (USD)\nS,1,5.25\nL,3,12\n",
}
# By hand: sqrt((7² × 1 + 1² × 1) / 2) = 5 N.m.
TYPED = "1 s | 7 N.m; 1 s | 1 N.m"
FIVE = {"value": pytest.approx(5), "unit": "N.m"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def write(name, text):
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)


def count(*words):
    return run("count lift.rules --format json", *words).json


def table(done):
    return list(csv.DictReader(io.StringIO(done.data.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    "sheet",
    [
        "time,torque\n1,7\n1,1\n",
        "Move,Torque (mN.m),Time (min)\nup,7000,1\nhold,1 N.m,60 s\n",
        "Duty cycle;\n\nTime;Torque (×1000 N.m)\n0,5;0,007\n0,5;0,001\n",
        "time,torque,kind\nms,N.m,\n20,7,\n20,1,a;b|c\n",
    ],
)
def test_rows_from_a_sheet(sheet):
    write("m.csv", sheet)
    answer = count("moves=@m.csv")
    assert (answer["values"]["rms"], answer["notices"]) == (FIVE, [])


def test_of_a_workbooks_sheets_the_one_named_like_the_input_is_read():
    book = openpyxl.Workbook()
    for title, torque in (("Old", 2), ("Moves", 7)):
        sheet = book.create_sheet(title)
        for row in (["Time (s)", "Torque (N.m)"], [1.125, torque], [1.125, 1]):
            sheet.append(row)
    book.save("m.xlsx")
    assert count("moves=@m.xlsx")["values"]["rms"] == FIVE


def test_what_is_not_read_from_a_sheet_is_a_notice_of_the_answer():
    write("m.csv", "Move,time,torque,Repeats\nup,1,7,2\nhold,1,1,1\nTotal,2,8,3\n")
    answer = count("moves=@m.csv")
    assert answer["values"]["rms"] == FIVE
    found = [(one["code"], one["file"], one["line"]) for one in answer["notices"]]
    assert found == [("left-out-row", "m.csv", 4), ("unread-column", "m.csv", 1)]


@pytest.mark.parametrize(
    ("name", "sheet", "lines", "words"),
    [
        ("moves", "time,torque\n1,7\n\n0,1\n2,3 kg\n", [4, 5], "this row has a `time` that"),
        ("moves", "time,torque\n1,\n", [2], "has no `torque`"),
        ("moves", "time,torque\n1,7\n1,2,3\n", [3], "this line has 3"),
        ("moves", "time;torque\n1;1.250\n", [2], "1.250"),
        ("moves", "time,torque\n1,#REF!\n", [2], "Cell B2 holds the error"),
        ("moves", "time,force\n1,7\n", [1], "no column `torque`"),
        ("moves", "time,torque,kinds\n1,7,a\n", [1], "looks like `kind`"),
        ("moves", "1,7\n1,1\n", [1], "titles: `time`, `torque` and `kind`"),
        ("moves", "time,torque\n", [None], "no rows"),
        ("loads", "9 kN\n1 kN\n", [1], "no column `loads`"),
    ],
)
def test_a_fault_in_a_sheet_names_its_line(name, sheet, lines, words):
    write("m.csv", sheet)
    errors = count(*{"moves": f"moves={TYPED}", name: f"{name}=@m.csv"}.values())["errors"]
    assert [(one["file"], one["line"]) for one in errors] == [("m.csv", line) for line in lines]
    assert words in f"{errors[0]['message']} {errors[0]['help']}"


def test_a_list_of_values_is_a_sheet_of_one_column():
    write("l.csv", "Force (N)\n500\n2 kN\n")
    assert count(f"moves={TYPED}", "loads=@l.csv")["inputs"]["loads"]["value"] == "0.5 kN; 2 kN"


@pytest.mark.parametrize(
    "text",
    [
        "moves:\n  - {time: 1 s, torque: 7}\n  - {time: 1, torque: {value: 1, unit: N.m}, kind: ~}",
        '{"moves": [{"time": 1, "torque": "7 N.m"}, {"time": 1, "torque": 1}], "loads": []}',
        "moves: [[1, 7], [1, 1]]\nloads: [1, 2 kN]\npads: {S: 1, L: 1}",
        f"moves: {TYPED}\npads: [S, L]",
    ],
)
def test_rows_in_a_file_of_inputs(text):
    write("i.yaml", text)
    answer = count("--inputs", "i.yaml")
    assert answer["values"]["rms"] == FIVE
    assert answer["picks"] == ({"pads": "S+L"} if "pads" in text else {})
    assert again(run("ask lift.rules --inputs i.yaml", typed="\n" * 9))["values"]["rms"] == FIVE


@pytest.mark.parametrize("value", ["[1, 2]", "{a: 1}", "[[1]]"])
def test_several_values_are_refused_where_one_is_taken(value):
    write("i.yaml", f"moves: {TYPED}\noil: {value}\nmotor: {value}\nloads: [[{value}]]")
    assert [one["name"] for one in count("--inputs", "i.yaml")["errors"]] == [
        "oil",
        "motor",
        "loads",
    ]


def test_only_an_argument_names_a_file():
    write("m.csv", "time,torque\n1,7\n")
    write("i.yaml", "moves: '@m.csv'")
    write("o.csv", "order,moves\nA,@m.csv\n")
    assert count("--inputs", "i.yaml")["errors"][0]["name"] == "moves"
    assert table(run("batch lift.rules o.csv"))[0]["status"] == "error"


def again(done):
    """The answer to the command that `ask` ends with."""
    _, *words = shlex.split(done.out.splitlines()[-1])
    return run(shlex.join([*words, "--format", "json"])).json


@pytest.mark.parametrize(
    ("answers", "asked", "part"),
    [
        ("1|7,1|1,,,,,,,", "Row1 Row2 Row3 Row1 oil outdoors motor mast pads", "M6-1-"),
        ("@m.csv,,,,!", "Row1 Row1 oil outdoors motor", "M6-1-"),
        # A bad row is asked for again, and `<` takes the last one back.
        (
            "1|7,1,9|99,<,1|1,,,,,!",
            "Row1 Row2 Row2 Row3 Row2 Row3 Row1 oil outdoors motor",
            "M6-1-",
        ),
        ("@none.csv,,@m.csv,,,,!", "Row1 Row1 Row1 Row1 oil outdoors motor", "M6-1-"),
        # The wind is asked for outdoors, where it must be given. 10 m/s allows a mast of 2 m.
        (
            "@m.csv,,,yes,,10,,2.5,2,",
            "Row1 Row1 oil outdoors wind wind motor mast mast pads",
            "M6-2-",
        ),
        ("@m.csv,,,yes,<,no,!", "Row1 Row1 oil outdoors wind outdoors motor", "M6-1-"),
        # 3.5 kN takes two pads, of which one is large.
        (
            "@m.csv,3.5,,,,,,L,3xL,2xL",
            "Row1 Row1 Row2 oil outdoors motor mast pads pads pads",
            "M6-1-2xL",
        ),
    ],
)
def test_ask(answers, asked, part):
    write("m.csv", "time,torque\n1,7\n1,1\n")
    done = run("ask lift.rules", typed=answers.replace(",", "\n") + "\n", columns=200)
    prompts = re.findall(
        r"^(Row \d|\w+)(?: \([^\n]*?\))?(?: \[[^\n]*?\])?: (?!one )", done.out, re.M
    )
    assert [one.replace(" ", "") for one in prompts] == asked.split()
    answer = again(done)
    assert (answer["values"]["rms"], answer["valid"][0]["part_number"]) == (FIVE, part)


def test_ask_gives_a_range_by_its_ends():
    done = run("ask lift.rules outdoors=yes wind=10 motor=M6", f"moves={TYPED}", typed="\n" * 4)
    assert "1 to 2 m, in steps of 0.5" in done.out


ORDERS = f"""order,part_number,moves,Loads (N),pads,pads.L,mast (mm)
A,M6-1-2xS,{TYPED},500; 1500,,,
B,,{TYPED},,S+L,,1500
C,,,,,2,
D,M9-1-S,,,,,
E,,1 s,,,,
"""


def test_batch_reads_lists_and_collections_and_gives_the_bill():
    write("o.csv", ORDERS)
    write("m.csv", "time,torque\n1,1\n")
    lines = table(run("batch lift.rules o.csv moves=@m.csv"))
    assert [(n["status"], n["part_number"], n["price (USD)"]) for n in lines] == [
        ("valid", "M6-1-2xS", "160.60"),
        ("valid", "M6-1.5-S+L", "167.35"),
        ("valid", "M4-1-2xL", "124"),
        ("valid", "M9-1-S", ""),
        ("error", "", ""),
    ]
    assert lines[0]["items"] == "1 × M6 at 150.10 USD | 2 × S at 5.25 USD"
    done = run("batch lift.rules o.csv moves=@m.csv --format jsonl")
    first, _, _, unknown, bad = map(json.loads, done.out.splitlines())
    assert first["price"] == {"value": 160.6, "unit": "USD"}
    assert [(one["item"], one["quantity"]) for one in first["items"]] == [("M6", 1), ("S", 2)]
    assert (unknown["price"], bad["price"], bad["items"]) == (None, None, [])


def test_batch_refuses_what_would_spoil_every_line():
    write("o.csv", "order,moves (s)\nA,1 | 2\n")
    assert "has one unit" in run("batch lift.rules o.csv").err
    write("o.csv", "order,motor\nA,M4\n")
    assert run("batch lift.rules o.csv moves=1").status == 2


def test_csv_exports_give_the_bill():
    chosen = table(run("select lift.rules pads=2xS --limit 1 --format csv", f"moves={TYPED}"))[0]
    assert (chosen["pads"], chosen["price (USD)"], chosen["rms (N.m)"]) == ("2xS", "160.60", "5")
    offered = table(run("parts lift.rules --limit 1 --format csv"))[0]
    assert (offered["price (USD)"], offered["items"]) == ("100", "1 × M4 at 100 USD")


def test_an_example_holds_its_rows_itself(folder):
    write("m.csv", 'time,torque,kind\n1,7,"a;b|c\\, ""d"""\n1,1,e\\\n')
    words = "moves=@m.csv loads=1;2 outdoors=yes wind=10 pads.L=1 mast=1.5m"
    block = run(f"select lift.rules {words} --as-example Duty").out
    assert 'expect price = 162.10 USD for "M6-1.5-L"' in block
    (folder / "m.csv").unlink()
    write("lift.rules", FILES["lift.rules"] + block)
    assert "1 example passed" in run("test lift.rules").out


def test_the_manuals_three_ways_to_give_rows_agree():
    manual = page("command-line.md")
    for name, text in re.findall(r'```text title="(.*?)"\n(.*?)```', manual, re.DOTALL):
        write(name, text)
    ways = [
        *re.findall(r"^configurator select lift.rules (.*)", manual, re.M),
        "--inputs duty.yaml",
    ]
    found = [count(*shlex.split(way))["values"]["rms"]["value"] for way in ways]
    assert found == [pytest.approx(((3**2 * 0.2 + 1) / 1.2) ** 0.5)] * 3
