import csv
import io
import json
import signal
import subprocess
import sys
import time

import openpyxl
import pytest

from tests.cli.running import run

RULES = """
input load: N above 0 N "Load"
input shaft: mm optional "Shaft diameter"
choose hook from "hooks.csv"
rule strength: hook.rating >= load
rule bore: shaft <= hook.bore
warn heavy when load > 250 N: "Use two people."
prefer low hook.rating
"""
HOOKS = "hook,rating (N),bore (mm)\nH1,100,10\nH2,200,20\nH3,300,\n"
ORDERS = """order,part_number,load,shaft
1,H1,100,10
2,h1 ,101,
3,,150,
4,,900,
5,H9,50,
6,H1,heavy,
7,H1,50,5,extra
8,H3,260,5
=9,H2,0.2 kN,0.75 in
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"hooks.rules": RULES, "hooks.csv": HOOKS, "orders.csv": ORDERS}.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def verdicts(folder, text, options=""):
    (folder / "more.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    done = run(f"batch hooks.rules more.csv {options}")
    return [(row["part_number"], row["status"]) for row in table(done.data)]


def test_every_line_gets_its_own_answer_in_order():
    done = run("batch hooks.rules orders.csv")
    rows = table(done.data)
    assert [(row["order"], row["part_number"], row["status"]) for row in rows] == [
        ("1", "H1", "valid"),
        ("2", "h1", "rejected"),
        ("3", "H2", "valid"),
        ("4", "", "none"),
        ("5", "H9", "not_offered"),
        ("6", "H1", "error"),
        ("7", "H1", "error"),
        ("8", "H3", "consult"),
        ("'=9", "H2", "valid"),
    ]
    assert rows[1]["message"] == "strength: rating 100 N is 0.99% short of 101 N"
    assert (rows[0]["skipped"], rows[2]["skipped"]) == ("", "bore")
    assert rows[7]["warnings"] == "Use two people."
    assert done.status == 1
    assert "9 lines: 3 valid, 2 error" in done.err
    assert "kept but not read: order" in done.err


def test_json_lines_keep_the_columns_and_place_each_error():
    lines = [
        json.loads(line)
        for line in run("batch hooks.rules orders.csv --format jsonl").out.splitlines()
    ]
    assert [line["line"] for line in lines] == list(range(2, 11))
    assert lines[8]["columns"]["order"] == "=9"
    (error,) = lines[5]["errors"]
    assert (error["file"], error["line"], error["name"]) == ("orders.csv", 7, "load")
    assert run("batch hooks.rules orders.csv --format json").json == {"lines": lines}


def test_an_untidy_sheet_reads_like_a_clean_one(folder):
    text = "May\r\n\r\nPart Number;Load (kN);Shaft diameter\r\nH1;0,1;9,5\r\nH1;0,1;10,5\r\n"
    (folder / "more.csv").write_bytes(f"{text}\r\nNote: prices on request\r\n".encode("utf-16"))
    done = run("batch hooks.rules more.csv")
    assert [row["status"] for row in table(done.data)] == ["valid", "rejected"]
    assert "Line 7 was taken for a note, and left out." in done.err


def test_a_workbook_with_picks_and_a_value_for_every_line(folder):
    book = openpyxl.Workbook()
    for row in (["load", "hook", "shaft"], [50, None, None], [50, "H3", None], [50, None, 5]):
        book.active.append(row)
    book.save(folder / "orders.xlsx")
    rows = table(run("batch hooks.rules orders.xlsx shaft=15mm").data)
    assert [(r["part_number"], r["status"]) for r in rows] == [
        ("H2", "valid"),
        ("", "none"),
        ("H1", "valid"),
    ]


def test_an_unclosed_quote_spoils_one_line(folder):
    found = verdicts(folder, 'part_number,load\nH1,50\nH1,"60\nH2,150\nH1,150\n')
    assert [status for _, status in found] == ["valid", "error", "valid", "rejected"]


@pytest.mark.parametrize("title", ["shafts", "shaft_mm", "Part No."])
def test_a_column_that_was_meant_to_be_read_is_not_passed_over(folder, title):
    assert verdicts(folder, f"load,{title}\n50,99\n") == []
    done = run("batch hooks.rules more.csv")
    assert done.status == 2
    assert f"`{title}` looks like" in done.err
    assert verdicts(folder, f"load,{title}\n50,99\n", f'--keep "{title}"') == [("H1", "valid")]


def test_a_column_of_the_users_is_never_replaced(folder):
    (folder / "more.csv").write_text("status,load\nopen,50\n")
    done = run("batch hooks.rules more.csv")
    (row,) = table(done.data)
    assert (row["status"], row["checked_status"], done.status) == ("open", "valid", 0)


def test_a_bad_value_for_every_line_stops_the_run():
    done = run("batch hooks.rules orders.csv shaft=3kg")
    assert (done.status, done.out) == (2, "")


def test_nothing_is_overwritten_unasked(folder):
    assert run("batch hooks.rules orders.csv -o out.jsonl").status == 1
    assert json.loads((folder / "out.jsonl").read_text().splitlines()[0])["status"] == "valid"
    assert run("batch hooks.rules orders.csv -o out.jsonl").status == 2
    assert run("batch hooks.rules orders.csv -o out.jsonl --force").status == 1
    assert run("batch hooks.rules orders.csv -o orders.csv --force").status == 2
    assert (folder / "orders.csv").read_text() == ORDERS


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_file(folder, interruption):
    (folder / "orders.csv").write_text("order,load\n" + "1,50\n" * 1_000_000)
    before = set(folder.iterdir())
    line = [
        sys.executable,
        "-m",
        "configurator",
        "batch",
        "hooks.rules",
        "orders.csv",
        "-o",
        "o.csv",
    ]
    with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not any(
            p.stat().st_size for p in folder.glob(".*.partial")
        ):
            time.sleep(0.02)
        process.send_signal(interruption)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert set(folder.iterdir()) == before
