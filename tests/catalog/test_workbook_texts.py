import pytest

from tests.catalog import sheets
from tests.catalog.sheets import load, refusal
from tests.catalog.styled import (
    Struck,
    grid_of,
    ods,
    ods_number,
    ods_of,
    ods_text,
    second_cell,
    xls,
    xlsx,
)
from tests.catalog.test_workbooks import edited

SHEET = "xl/worksheets/sheet1.xml"
each_format = pytest.mark.parametrize("write", [xlsx, xls, ods])


def codes(data):
    return [notice.code for notice in grid_of(data).notices]


def one(write, cell):
    return write([["k", "x", "y"], ["A", cell, 1], ["B", 2, 2]])


def one_in_ods(cell):
    return ods_of([[ods_text("k"), ods_text("x")], [ods_text("A"), cell]])


@each_format
@pytest.mark.parametrize(
    ("written", "read", "noticed"),
    [
        ("100^1^", "100", ["footnote-mark"]),
        ("100^1,2)^ Nm", "100 Nm", ["footnote-mark"]),
        ("100 Nm^2^", "100 Nm", ["footnote-mark"]),
        ("^1^100", "100", ["footnote-mark"]),
        ("100_1_", "100", ["footnote-mark"]),
        ("25^+0.1^", "25", ["footnote-mark"]),
        ("L075^a^", "L075", ["footnote-mark"]),
        ("10^1^", "10", ["footnote-mark"]),
        ("10^6^", "N/A", ["footnote-mark"]),
        ("~160~ 140", "140", ["struck-text"]),
        ("~160~140^*^", "140", ["footnote-mark", "struck-text"]),
        ("~160~", "160", ["struck-cell"]),
        ("25 mm^2^", "25 mm2", []),
        ("40 Nm^3^/h", "40 Nm3/h", []),
        ("3000 min^-1^", "3000 min-1", []),
        ("2×10^6^", "2e6", []),
        ("10^-3^", "1e-3", []),
        ("1^1^/_2_", "1 1/2", []),
        ("90^o^", "90°", []),
        ("H_2_O", "H2O", []),
        ("Seal^®^", "Seal®", []),
    ],
)
def test_a_text_of_several_fonts(write, written, read, noticed):
    data = one(write, written)
    assert (second_cell(data)[0], codes(data)) == (read, noticed)
    assert all("Cell B2 of sheet `Data`" in notice.message for notice in grid_of(data).notices)


@each_format
def test_a_title_keeps_its_raised_figures(write):
    table = load(
        write([["k", "Torque^1^ (Nm)", "Area (mm^2^)", "Load (~N~kN)"], ["A^1^", 1, 2, 3]])
    )
    assert list(table.columns) == ["k", "torque1", "area", "load"]
    assert [table.columns[name].values[0] for name in ("area", "load")] == [2e-6, 3000]
    assert table.keyed()[1] == ["A"]


@each_format
def test_what_is_struck_through_is_read_and_noticed(write):
    rows = [["k", "x"], ["A", 1], [Struck("B"), Struck(2)], ["C", Struck(3)]]
    row, cell = grid_of(write(rows)).notices
    assert (row.code, row.line, cell.code, cell.line) == ("struck-row", 3, "struck-cell", 4)
    assert "Cell B4" in cell.message
    assert load(write(rows)).keyed()[1] == ["A", "B", "C"]


def test_like_notices_are_counted():
    grid = grid_of(xlsx([["k", "x"], *([Struck(f"A{row}"), Struck(row)] for row in range(9))]))
    notices = grid.notices_on(grid.lines[2:])
    assert [notice.line for notice in notices] == [3, 4, 5, 6, 7]
    assert notices[-1].message.endswith("There are 3 more like it.")


def with_cell(xml):
    data = sheets.xlsx([["k", "x"], ["A", 77]])
    return edited(data, SHEET, b'<c r="B2" t="n"><v>77</v></c>', xml.encode())


def test_a_run_with_no_font_has_that_of_its_cell():
    data = xlsx([["k", "x"], ["A", Struck(77)]])
    runs = b'"inlineStr"><is><r><t>160</t></r><r><rPr><strike val="0"/></rPr><t>140</t></r></is>'
    assert second_cell(edited(data, SHEET, b'"n"><v>77</v>', runs))[0] == "140"


@pytest.mark.parametrize(
    ("inside", "read"),
    [
        ("<v>35.0</v><is><t>35</t></is>", "35"),
        ("<is><t>35</t></is><v>35.0</v>", "35"),
        ("<v>35A</v>", "35A"),
        ("<is><t>軸</t><rPh><t>ジク</t></rPh></is>", "軸"),
        ("<is><t>A_x2013_1</t></is>", "A–1"),
    ],
)
def test_an_inline_string(inside, read):
    assert second_cell(with_cell(f'<c r="B2" t="inlineStr">{inside}</c>'))[1] == read


def test_counted_spaces():
    assert second_cell(one_in_ods(ods_text('A <text:s text:c="2"/>1<text:s/>b')))[1] == "A   1 b"
    flood = one_in_ods(ods_text('A<text:s text:c="9999999999"/>1'))
    assert refusal(load, flood).code == "workbook-too-large"


@pytest.mark.parametrize(
    "tag", ["office:annotation", *(f"draw:{shape}" for shape in ("line", "rect", "g", "connector"))]
)
def test_the_text_of_a_shape_or_a_comment_is_no_cells(tag):
    aside = f"<{tag}><text:p>new</text:p></{tag}>"
    assert second_cell(one_in_ods(ods_text("B2", aside)))[1] == "B2"
    assert second_cell(one_in_ods(ods_text(f"B{aside}2")))[1] == "B2"


@pytest.mark.parametrize("shown", ["#DIV/0!", "Err:502", "#WERT!"])
def test_an_error_in_ods_is_not_the_zero_stored_with_it(shown):
    assert second_cell(one_in_ods(ods_number(0, shown)))[1] == shown
