"""CSV for Excel, and for programs."""

import csv
import io

import pytest

from configurator.cli.formats.spreadsheet import safe_cell, text_formula
from tests.cli.products import MAGNUM, keyed
from tests.cli.running import run


def rows(done):
    return list(csv.DictReader(io.StringIO(done.data.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize(
    "text", ["=1+1", "+A1", "-5A", "@SUM(A1)", "\tx", "\rx", " =1", "-", "-1+1"]
)
def test_a_formula_stays_text(text):
    assert safe_cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-5", "+1.5", "-.5", "-1e-3", "340/3", "02", "a=b", ""])
def test_a_number_or_a_plain_text_is_left_alone(text):
    assert safe_cell(text) == text


def test_a_text_formula_cannot_be_broken_out_of():
    assert text_formula('1/2"&A1&"') == '="1/2""&A1&"""'
    assert text_formula("7" * 130) == f'="{"7" * 125}"&"77777"'
    assert text_formula("") == ""


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "ascii"])
@pytest.mark.parametrize("command", ["parts", "select"])
def test_keys_are_exact_in_utf8_whatever_the_terminal(command, encoding, tmp_path):
    rules = keyed(tmp_path, ["02", "1/2", '3" Ø, 日本', "=1+1", "-5"])
    done = run(command, rules, "--format", "csv", encoding=encoding)
    assert done.data.startswith(b"\xef\xbb\xbfpart_number,")
    assert done.data.count(b"\r\n") == done.data.count(b"\n") == 6
    assert [row["item"] for row in rows(done)] == ["02", "1/2", '3" Ø, 日本', "'=1+1", "-5"]


def test_for_excel_keys_are_text_formulas(tmp_path):
    done = run("parts --format csv --excel", keyed(tmp_path, ["02", "1/2"]))
    assert [row["part_number"] for row in rows(done)] == ['="02"', '="1/2"']


@pytest.mark.usefixtures("hoist")
def test_a_selection_has_every_part_with_its_figures():
    found = {r["part_number"]: r for r in rows(run("select hoist.rules load=320 --format csv"))}
    assert len(found) == 7
    best, least = found["H2-paint"], found["H1-paint"]
    assert (best["status"], best["needed (kg)"], best["price (USD)"]) == ("valid", "400", "300")
    assert (best["capacity margin"], best["chain margin"], best["not_checked"]) == (
        "0.25",
        "",
        "chain",
    )
    assert (least["status"], least["capacity margin"]) == ("rejected", "-0.375")
    assert least["reasons"].startswith("capacity: ")
    assert found["H4-zinc"]["warnings"] == "Body H4 takes two people to hang."


def test_a_long_csv_has_one_mark_and_is_cut_only_when_asked():
    done = run(f"select magnum {MAGNUM} --format csv")
    assert (len(rows(done)), done.out.count("\ufeff")) == (320, 1)
    assert len(rows(run("parts magnum --format csv --limit 7"))) == 7


def test_a_choice_named_status_has_its_own_column(tmp_path):
    rules = tmp_path / "status.rules"
    rules.write_text('choose status one of "new", "used"\n')
    first = rows(run("select --format csv", rules))[0]
    assert (first["status"], first["status_"]) == ("valid", "new")
