import io
import zipfile
from datetime import datetime

import pytest

from tests.catalog.sheets import load, numbers, ods, refusal, texts, xls, xlsx

MARCH_8 = datetime(2024, 3, 8)


def column(write, *cells):
    return write([["k", "x"], *([f"A{row}", cell] for row, cell in enumerate(cells))])


def edited(data, part, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w") as copy:
        assert old in source.read(part)
        for name in source.namelist():
            content = source.read(name)
            copy.writestr(name, content.replace(old, new) if name == part else content)
    return file.getvalue()


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_titles_merged_cells_and_notes(write):
    rows = [
        [None, "Bearings of the 62 series"],
        [],
        [None, "Number", "Series", "Bore (mm)", None],
        [None, None, None, "min", "max"],
        [None, 6205.0, "light", 25, 25.5],
        [None, 6206.0, None, 30, "1 1/4 in"],
        [],
        [None, "Sealed on both sides"],
    ]
    merges = [(0, 0, 1, 4), (2, 3, 1, 1), (2, 3, 2, 2), (2, 2, 3, 4), (4, 5, 2, 2), (7, 7, 1, 4)]
    table = load(write(rows, merges))
    assert list(table.columns) == ["number", "series", "bore_min", "bore_max"]
    assert texts(table, "number") == ["6205", "6206"]
    assert texts(table, "series") == ["light", "light"]
    assert numbers(table, "bore_max") == [25.5, 31.75]
    assert table.cell_name(1, table.column("bore_min")) == "cell D6 of sheet `Data` (`bore_min`)"


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("value", "code", "text", "si"),
    [
        (35, "000", "035", 35),
        (1.1, "0.00", "1.10", 1.1),
        (2.6187, "0.0", "2.6187", 2.6187),
        (0.1 + 0.2, "General", "0.3", 0.3),
        (1234567890123456, "General", "1234567890123456", 1234567890123456),
        (1250, "#,##0", "1250", 1250),
        (-3, "0;[Red](0)", "-3", -3),
        (0.15, "0%", "15%", 0.15),
        (0.075, "0%", "7.5%", 0.075),
        (1.125, "# ?/?", "1 1/8", 1.125),
        (12.5, '"$"#,##0.00', "$12.50", 12.5),
        (12.5, "#,##0.00\\ [$€-407]", "12.50 €", 12.5),
        (25, '0 "mm"', "25 mm", 0.025),
        (1500, '0.0, "kW"', "1.5 kW", 1500),
        (1234.5, "0.00E+00", "1234.5", 1234.5),
    ],
)
def test_a_number_is_spelled_as_shown_and_keeps_its_value(write, value, code, text, si):
    read = load(column(write, (value, code))).column("x")
    assert (read.texts[0], read.values[0]) == (text, pytest.approx(si))


@pytest.mark.parametrize(("code", "text"), [('"L"000', "L070"), ("00-000", "00-070")])
def test_a_format_may_make_a_code_of_a_number(code, text):
    assert texts(load(column(xlsx, (70, code))), "x") == [text]


@pytest.mark.parametrize(
    ("cell", "text", "si"),
    [
        ({"valuetype": "float", "value": 35, "shown": "035"}, "035", 35),
        ({"valuetype": "float", "value": 1.125, "shown": "1,13"}, "1.125", 1.125),
        ({"valuetype": "float", "value": 1250, "shown": "1.250"}, "1250", 1250),
        ({"valuetype": "float", "value": 1.125, "shown": "1 1/8"}, "1 1/8", 1.125),
        ({"valuetype": "float", "value": 25.4, "shown": "25 mm"}, "25.4 mm", 0.0254),
        ({"valuetype": "percentage", "value": 0.15, "shown": "15%"}, "15%", 0.15),
        ({"valuetype": "currency", "currency": "EUR", "value": 12.5}, "12.5 EUR", 12.5),
    ],
)
def test_numbers_in_ods(cell, text, si):
    read = load(column(ods, cell)).column("x")
    assert (read.texts[0], read.values[0]) == (text, pytest.approx(si))


def test_ods_repeats_cells():
    twice = {"valuetype": "float", "value": 7, "numbercolumnsrepeated": 2}
    table = load(ods([["k", "x", "y"], ["A", twice, {"numbercolumnsrepeated": 16_000}]]))
    assert (numbers(table, "x"), numbers(table, "y")) == ([7], [7])


def test_a_percent_cell_is_not_divided_twice():
    table = load(xlsx([["k", "x (%)"], ["A", (0.15, "0%")], ["B", 15]]))
    assert table.column("x").values.tolist() == pytest.approx([0.15, 0.15])


def test_a_stored_number_is_no_clue_to_numbers_typed_as_text():
    assert refusal(load, column(xlsx, 2.5, "1,250")).code == "ambiguous-number"
    assert numbers(load(column(xlsx, 1.125, "2,5", "1.250")), "x") == [1.125, 2.5, 1250]


@pytest.mark.parametrize(
    "data",
    [
        column(xlsx, 0.25, (MARCH_8, "d-mmm")),
        column(xls, 0.25, (MARCH_8, "yyyy-mm-dd")),
        column(ods, 0.25, {"valuetype": "date", "datevalue": "2024-03-08", "shown": "03/08/24"}),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_a_bore_that_became_a_date(data):
    for settings in ("", "columns: {x: in}", "columns: {x: text}"):
        error = refusal(load, data, settings)
        assert (error.code, error.message[:7]) == ("date-cell", "Cell B3")
    assert numbers(load(data, "dates: month/day"), "x") == [0.25, 0.375]
    assert texts(load(data, "dates: text"), "x") == ["0.25", "2024-03-08"]


def test_thirty_seconds_become_a_year():
    data = column(xlsx, (datetime(1932, 3, 1), "mmm-yy"))
    assert numbers(load(data, "dates: month/day"), "x") == [3 / 32]


def test_a_column_of_whole_dates_is_text():
    assert texts(load(column(xlsx, (MARCH_8, "yyyy-mm-dd"), "soon")), "x") == ["2024-03-08", "soon"]


@pytest.mark.parametrize("data", [column(xlsx, "=1+1"), column(ods, {"formula": "of:=1+1"})])
def test_a_formula_with_no_saved_value(data):
    error = refusal(load, data)
    assert (error.code, error.message[:7]) == ("unsaved-formula", "Cell B2")
    assert "formulas: unknown" in error.help
    assert numbers(load(data, "formulas: unknown"), "x") == [None]


def test_a_saved_value_is_read_unless_it_is_a_placeholder():
    def saved(value):
        formula = b"<f>1+1</f><v>%d</v>" % value
        return edited(column(xlsx, 77), "xl/worksheets/sheet1.xml", b"<v>77</v>", formula)

    assert numbers(load(saved(2)), "x") == [2]
    assert refusal(load, saved(0)).code == "unsaved-formula"


def test_error_cells():
    assert numbers(load(column(xlsx, "#N/A", 1)), "x") == [None, 1]
    divided = load(column(xlsx, "#DIV/0!"), "columns: {x: mm}")
    assert numbers(divided, "x") == [None]
    assert "#DIV/0!" in divided.column("x").notices[0].message


def test_the_sheet_is_found_or_asked_for():
    rows, other = [["k", "x"], ["A", 1]], [["k", "y"], ["B", 2]]
    assert texts(load(xlsx(rows, Cover=[["Our catalog"], ["2024"]])), "k") == ["A"]
    two = xlsx(rows, Other=other)
    assert "`Other` or `Data`" in refusal(load, two).message
    assert texts(load(two, "sheet: other"), "k") == ["B"]
    assert texts(load(two, "columns: {x: mm}"), "k") == ["A"]
    assert "`Other`" in refusal(load, two, "sheet: Othre").help


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_damaged_workbook(write):
    assert refusal(load, column(write, 1)[:600]).code == "damaged-workbook"


def test_entities_are_never_expanded():
    doctype = b'<!DOCTYPE w [<!ENTITY a "x">]><worksheet'
    data = edited(column(xlsx, 1), "xl/worksheets/sheet1.xml", b"<worksheet", doctype)
    assert refusal(load, data).code == "damaged-workbook"
