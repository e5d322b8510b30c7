"""The lines of an order sheet that are no orders, and the columns that are almost read."""

import csv
import io
from pathlib import Path

import pytest

from tests.catalog.sheets import xlsx
from tests.cli.running import run

RULES = """
input pull: kN optional "Line pull"
input lifts: number optional "Lifts"
input starts_per_hour: number optional "Starts"
choose winch from "winches.csv"
rule strong: winch.rating >= pull
rule lifting: lifts <= 100
rule starting: starts_per_hour <= 120
prefer low winch.rating
"""
ORDERS = "customer,pull\nNorth,4\nSouth,5\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("w.rules").write_text(RULES)
    Path("winches.csv").write_text("winch,rating (kN)\nW5,5\nW20,20\n")


def batch(data, options="--format json"):
    Path("o.dat").write_bytes(data if isinstance(data, bytes) else data.encode())
    return run(f"batch w.rules o.dat {options}")


def outcome(done):
    lines = done.json["lines"]
    said = [(notice["code"], notice["line"]) for line in lines for notice in line["notices"]]
    return [line["part_number"] or line["status"] for line in lines], said


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        (ORDERS + "Total,9\n", "left-out-row", 4),
        (ORDERS + "TOTAL:,10\n\nNote: net\n", "left-out-row", 4),
        (ORDERS + "Total for May,9\n", "left-out-row", 4),
        (ORDERS.replace("South", "Subtotal,4\nSouth"), "left-out-row", 3),
        (ORDERS.replace("North", "1,2\nNorth"), "left-out-row", 2),
        (ORDERS + "\nE17 needs the big one\n", "left-out-row", 5),
        (ORDERS + "\nRope,Length (m)\nSteel,12\n", "second-table", 5),
    ],
)
def test_a_line_that_is_no_order_is_reported(text, code, line):
    cells = [[int(c) if c.isdigit() else c for c in row] for row in csv.reader(io.StringIO(text))]
    for data in (text, xlsx(cells)):
        done = batch(data)
        assert (outcome(done), done.status) == ((["W5", "W5"], [(code, line)]), 0)
        assert f"Line {line} " in done.err


def test_a_row_of_units_is_read_and_reported():
    done = batch("customer,pull\nName,daN\nNorth,400\nSouth,600\n")
    assert outcome(done) == (["W5", "W20"], [])
    assert "Line 2 was read as the columns' units." in done.err


def test_the_products_notices_are_on_every_answer():
    Path("winches.csv").write_text("winch,rating (kN)\nW5,5\nW9 with the long drum\n")
    assert outcome(batch(ORDERS))[1] == [("left-out-row", 3)] * 2


def test_a_customer_may_be_called_total():
    assert outcome(batch(ORDERS + "Total Oil,12\n")) == (["W5", "W5", "W20"], [])
    assert outcome(batch(ORDERS + "Total,12\nWest,1\n")) == (
        ["W5", "W5", "W20", "W5"],
        [("doubtful-row", 4)],
    )


def test_orders_under_a_second_header_fail_rather_than_be_misread():
    done = batch(ORDERS + "\ncustomer,pull (MN)\nEast,1\n")
    assert (outcome(done), done.status) == ((["W5", "W5", "error"], [("second-table", 5)]), 1)


def test_csv_has_the_notices_in_its_last_column():
    done = batch(ORDERS + "Total,9\n", "")
    header, first, second = csv.reader(io.StringIO(done.data.decode("utf-8-sig")))
    assert (header[-1], first[-1]) == ("notices", "")
    assert "Line 4 (`Total`) was taken for a total" in second[-1]


@pytest.mark.parametrize(
    "title", ["Line pull limit", "Max. line pull", "Line pul", "Pull, line", "Top pull (kN)"]
)
def test_a_title_close_to_a_label_stops_the_run(title):
    text = f'part_number,"{title}"\nW5,50\n'
    done = batch(text, "")
    assert (done.status, "looks like `pull`" in done.err) == (2, True)
    assert outcome(batch(text, f'--format json --keep "{title}"')) == (["W5"], [])
    assert outcome(batch(text, "--format json pull=1")) == (["W5"], [("unread-column", 1)])


@pytest.mark.parametrize(
    ("title", "cell", "said"),
    [
        ("Top pull", "50", [("unread-column", 1)]),
        ("Line pull ref", "7", []),
        ("Pull side", "x", []),
    ],
)
def test_a_title_that_is_less_alike(title, cell, said):
    assert outcome(batch(f"part_number,{title}\nW5,{cell}\n")) == (["W5"], said)


@pytest.mark.parametrize(("unit", "most"), [("1/h", 120), ("1/min", 2), ("min-1", 2)])
def test_a_rate_is_converted_to_the_inputs_own(unit, most):
    done = batch(f"part_number,Starts ({unit})\nW5,{most}\nW5,{most + 1}\n")
    assert [line["status"] for line in done.json["lines"]] == ["valid", "rejected"]


@pytest.mark.parametrize("title", ["lifts (1/min)", "Lifts per minute", "Starts per minute"])
def test_a_rate_that_cannot_be_converted_stops_the_run(title):
    assert batch(f"part_number,{title}\nW5,30\n").status == 2


def test_cells_of_several_lines_and_their_addresses():
    note = "Door 2, back yard\n" * 40 + "Ring, then wait"
    done = batch(f'note,pull\n"{note}",4\nnone,#REF!\n')
    first, second = done.json["lines"]
    assert (first["status"], first["columns"]["note"]) == ("valid", note)
    assert "Cell B3 holds the error `#REF!`" in second["message"]


def test_a_long_cell_spoils_its_own_line():
    lines = batch(f'note,pull\n"{"y" * 131_073}",4\nnone,4\n').json["lines"]
    assert [line["status"] for line in lines] == ["error", "valid"]
    assert "limit of 131,072 characters" in lines[0]["message"]


def test_a_workbooks_number_is_its_value_however_it_is_spelled():
    done = batch(xlsx([["customer", "pull"], ["North", (6, '0"-B"')]]))
    assert outcome(done)[0] == ["W20"]


def test_a_factor_in_a_title_and_a_link_for_a_part_number():
    link = '"=HYPERLINK(""https://example.com/w5"",""W5"")"'
    lines = batch(f"part_number,Pull (x100 N)\n{link},50\n{link},51\n").json["lines"]
    assert [line["status"] for line in lines] == ["valid", "rejected"]


def test_a_title_may_be_repeated_unless_it_is_read():
    (line,) = batch("Note,pull,Note\nred,4,rush\n").json["lines"]
    assert line["columns"] == {"Note": "red", "pull": "4", "Note (2)": "rush"}
    assert batch("pull,Note,pull\n4,red,40\n").status == 2


@pytest.mark.parametrize(
    ("cell", "found", "said"),
    [
        ("110/220", "error", []),
        ("3/4", "W5", []),
        ("10/3", "W5", [("doubtful-fraction", 4)]),
        ("14.250", "W20", [("point-or-thousands", 4)]),
        ("14.2500", "W20", []),
        ('"6, "', "W20", []),
    ],
)
def test_figures_with_a_second_reading(cell, found, said):
    assert outcome(batch(f"{ORDERS}East,{cell}\n")) == (["W5", "W5", found], said)


def test_a_code_fence_is_no_order():
    assert outcome(batch(f"```csv\n{ORDERS}```\n")) == (["W5", "W5"], [])
