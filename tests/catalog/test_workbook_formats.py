"""Each spelling expected here is LibreOffice's, but for the digits that it rounds away."""

import pytest

from tests.catalog.sheets import xls, xlsx
from tests.catalog.styled import grid_of, ods_number, ods_of, ods_text, second_cell

WATTS = '[<1000]0" W";0.0," kW"'


def one(write, value, code):
    return write([["k", "x"], ["A", (value, code)]])


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("value", "code", "read"),
    [
        (25000, "#,##0,", "25"),
        (25340, "0.0,", "25.34"),
        (400, "0,", "0.4"),
        (2_500_000, "0.0,,", "2.5"),
        (25000, '0,"K"', "25000"),
        (25000, '0,"k rpm"', "25000 rpm"),
        (2_500_000, '"$"0,,"M"', "$2500000"),
        (99.6, "0", "99.6"),
        (1.5, '# ??/16\\"', '1 1/2"'),
        (1.375, '# ?/8" in"', "1 3/8 in"),
        (25, '"Ø"0" mm"', "25 mm"),
        (750, WATTS, "750 W"),
        (1540, WATTS, "1.54 kW"),
        (2e6, '[>=1000000]0,," MW";[>=1000]0," kW";0" W"', "2 MW"),
        (35, "[<=999]000;0000", "035"),
        (1035, "[<=999]000;0000", "1035"),
        (-5, '0" mm";[Red](0)', "-5 mm"),
        (0, '0" mm";-0" mm";"-"', "0 mm"),
        (0, '0" €";-0" €";"- €"', "0 €"),
        (5, ";;;", "5"),
        (25, '0"00"', "2500"),
        (12, '0" pcs"', "12"),
        (10, '0":1"', "10"),
        (12, "0\\ \\m\\/\\s", "12 m/s"),
        (317670, "00\\.00\\.000", "03.17.670"),
        (6205, '0"N"', "6205N"),
        ("25", '@" mm"', "25 mm"),
        ("ask us", '@" mm"', "ask us"),
        ("N/A", '"X-"@', "N/A"),
        ("AB", '"X-"@', "X-AB"),
        ("7A", '0;-0;0;"X-"@', "X-7A"),
    ],
)
def test_a_format_gives_scale_unit_and_zeros(write, value, code, read):
    assert second_cell(one(write, value, code)) == (read, read)


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("value", "code", "number", "spelling"),
    [
        (6205, '0"-2RS"', "6205", "6205-2RS"),
        (6205, '0"ZZ"', "6205", "6205ZZ"),
        (5, '0"GT"', "5", "5GT"),
        (2.5, '"M"0.0', "2.5", "M2.5"),
        (2.5, '"M"0', "2.5", "M2.5"),
        (8, '"M"General', "8", "M8"),
        (5, '"6205-"00', "05", "6205-05"),
        (5551234, "[<=9999999]###-####;(###) ###-####", "5551234", "555-1234"),
        (0, '"Yes";;"No"', "0", "No"),
        (0, '0" mm";-0;"none"', "0 mm", "none"),
        (0, '0;-0;"n/a"', "N/A", "n/a"),
    ],
)
def test_a_code_has_its_number_and_its_spelling(write, value, code, number, spelling):
    assert second_cell(one(write, value, code)) == (number, spelling)


def test_a_title_is_named_without_its_columns_format():
    grid = grid_of(xlsx([["k", ("code", '"X-"@')], ["A", ("B", '"X-"@')]]))
    assert grid.columns[1].tolist() == ["code", "X-B"]


def digits(least=1, more="", inside=""):
    return f'<number:number number:min-integer-digits="{least}" {more}>{inside}</number:number>'


def words(text):
    return f"<number:text>{text}</number:text>"


THOUSANDS = digits(more='number:display-factor="1000"')
POINTS = "".join(
    f'<number:embedded-text number:position="{place}">.</number:embedded-text>' for place in (5, 3)
)
BELOW_1000 = '<style:map style:condition="value()&lt;1000" style:apply-style-name="low"/>'


def in_ods(value, shown, style, low="", of_column=False):
    common = "".join(
        f'<number:number-style style:name="{name}">{inside}</number:number-style>'
        for name, inside in (("low", low), ("N1", style))
    )
    cell = '<style:style style:name="ce1" style:family="table-cell" style:data-style-name="N1"/>'
    columns = '<table:table-column/><table:table-column table:default-cell-style-name="ce1"/>'
    number = ods_number(value, shown, "" if of_column else 'table:style-name="ce1"')
    rows = [[ods_text("k"), ods_text("x")], [ods_text("A"), number]]
    return ods_of(rows, cell, common, columns * of_column)


@pytest.mark.parametrize("of_column", [False, True])
@pytest.mark.parametrize(
    ("value", "shown", "style", "read"),
    [
        (25340, "25 kN", THOUSANDS + words(" kN"), ("25.34 kN", "25.34 kN")),
        (400, "0", THOUSANDS, ("0.4", "0.4")),
        (25000, "25k", THOUSANDS + words("k"), ("25000", "25000")),
        (25, "Ø25 mm", words("Ø") + digits() + words(" mm"), ("25 mm", "25 mm")),
        (1.5, '1 1/2"', "<number:fraction/>" + words('"'), ('1.5 "', '1.5 "')),
        (6205, "6205-2RS", digits() + words("-2RS"), ("6205", "6205-2RS")),
        (25, "DN 25", words("DN ") + digits(), ("25", "DN 25")),
        (2.5, "M3", words("M") + digits(), ("2.5", "M2.5")),
        (70, "L070", words("L") + digits(3), ("L070", "L070")),
        (317670, "03.17.670", digits(7, inside=POINTS), ("317670", "03.17.670")),
        (750, "750 W", THOUSANDS + words(" kW") + BELOW_1000, ("750 W", "750 W")),
        (1540, "2 kW", THOUSANDS + words(" kW") + BELOW_1000, ("1.54 kW", "1.54 kW")),
    ],
)
def test_a_number_style_in_ods(value, shown, style, read, of_column):
    assert second_cell(in_ods(value, shown, style, digits() + words(" W"), of_column)) == read


@pytest.mark.parametrize(
    "data",
    [one(xlsx, 25000, "#,##0,"), one(xls, 25000, "#,##0,"), in_ods(25000, "25", THOUSANDS)],
    ids=["xlsx", "xls", "ods"],
)
def test_a_scale_that_no_unit_explains_is_noticed(data):
    [notice] = grid_of(data).notices
    assert (notice.code, notice.line) == ("scaled-number", 2)
    assert all(part in notice.message for part in ("B2", "25000", "`25`"))


@pytest.mark.parametrize("code", ['0.0, "kN"', '0,"k"', "#,##0", WATTS])
def test_a_scale_that_is_explained_is_not(code):
    assert not grid_of(one(xlsx, 25000, code)).notices


@pytest.mark.parametrize(
    "code",
    [
        "",
        ";",
        '"',
        "\\",
        "[",
        "[<",
        "[>1]",
        "[>9]0",
        "/",
        "0/0/0",
        '#"k"#/16',
        ",",
        "@@",
        "0" + "," * 200,
    ],
)
def test_a_senseless_format_still_gives_a_number(code):
    assert float(second_cell(one(xls, 5, code))[0]) > 0
