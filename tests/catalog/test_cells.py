"""Cells that are easily misread are read rightly, or are unknown with a notice that names them."""

import csv
import io

import pytest

import configurator
from configurator.units import VARIETIES
from tests.catalog.sheets import load, numbers, ods, texts, xls, xlsx


def text_file(rows):
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


def table(title, cells, settings="", write=text_file):
    rows = [[f"P{number}", cell] for number, cell in enumerate(cells.split("|"))]
    return load(write([["k", title], *rows]), settings)


def notices(column):
    return [notice.code for notice in column.notices]


@pytest.mark.parametrize("write", [text_file, xlsx, xls, ods])
def test_two_values_are_unknown_and_named(write):
    sheet = table("x (V)", "115|115/230|400|12/24 V", write=write)
    assert numbers(sheet, "x") == [115, None, 400, None]
    (notice,) = sheet.column("x").notices
    assert (notice.code, notice.line) == ("two-values", 3)
    assert "B3" in notice.message and "B5 (`12/24 V`)" in notice.message


@pytest.mark.parametrize(
    ("title", "cells", "expected", "codes"),
    [
        ("x (Hz)", "50/60", [None], ["two-values"]),
        ("x (V)", "5/12|24", [None, 24], ["two-values"]),
        ("x (V)", "400/230|1|690", [None, 1, 690], ["two-values"]),
        ("x (mm)", "8/16|10", [None, 10], ["two-values"]),
        ("x (in)", "24/36|30", [None, 30], ["two-values"]),
        ("x", "115/208|230", [None, 230], ["two-values"]),
        ("x", "110/220|220/380", [None, None], ["two-values"]),
        ("x (in)", "3/8|8/16|5/4|3/10|1 1/2", [0.375, 0.5, 1.25, 0.3, 1.5], []),
        ("x (mm)", '12/16"|5/4 in', [19.05, 31.75], []),
        ("x (hp)", "1/20|3/4|100", [0.05, 0.75, 100], []),
        ("x", "21/5|12|100", [4.2, 12, 100], []),
        ("x", "3/16|8/16", [0.1875, 0.5], []),
        ("x (hp)", "2/5|1/4|2", [0.4, 0.25, 2], ["doubtful-fraction"]),
        ("x", "20/40|0.25|2", [0.5, 0.25, 2], ["doubtful-fraction"]),
    ],
)
def test_a_slash(title, cells, expected, codes):
    sheet = table(title, cells)
    assert (numbers(sheet, "x"), notices(sheet.column("x"))) == (expected, codes)


def test_two_values_count_in_the_digest():
    digests = {table("x (V)", cell).digest() for cell in ("110/220", "230/400", "-")}
    assert len(digests) == 3


@pytest.mark.parametrize(
    ("title", "cells", "settings", "doubted"),
    [
        ("x", "12.500|800", "", True),
        ("x (rpm)", "1.450|2.900", "", True),
        ("x", "1.450 rpm|900 rpm", "", True),
        ("x", "12.500|800", "decimal: point", False),
        ("x", "12.500|0.75", "", False),
        ("x", "1.125|2.375|3", "", False),
        ("x (in)", "1.250|2", "", False),
    ],
)
def test_a_point_that_may_group_thousands(title, cells, settings, doubted):
    sheet = table(title, cells, settings)
    assert numbers(sheet, "x")[0] == float(cells[:5])
    assert notices(sheet.column("x")) == ["point-or-thousands"] * doubted


def test_the_point_of_a_stored_number_is_not_in_doubt():
    assert load(xlsx([["k", "x"], ["A", 12.345], ["B", 800]])).column("x").notices == ()


@pytest.mark.parametrize(
    ("title", "cells", "settings", "expected"),
    [
        ("x (m)", "1.5, |4,|-,|2 m;", "", [1.5, 4, None, 2]),
        ("x (m)", "1,5,|ask,", "unknown: [ask]", [1.5, None]),
        ("x (ohm)", "4k7|470|1M5|4R7", "", [4700, 470, 1.5e6, 4.7]),
        ("x (kohm)", "4k7|10", "", [4.7, 10]),
        ("x", "2n2|1u5", "columns: {x: nF}", [2.2, 1500]),
        ("x (mm)", "#REF!|3", "", [None, 3]),
    ],
)
def test_figures_in_a_column_of_a_known_unit(title, cells, settings, expected):
    assert numbers(table(title, cells, settings).checked(), "x") == expected


@pytest.mark.parametrize(
    ("cells", "si"),
    [("7 ns|2 us", [7e-9, 2e-6]), ("1.5,|4,", [1.5, 4]), ("#REF!|3 mm", [float("nan"), 0.003])],
)
def test_cells_that_may_be_codes_are_text_with_their_numbers_beside(cells, si):
    sheet = table("x", cells)
    assert sheet.column("x").kind == "text"
    assert sheet.column("x").numeric.values.tolist() == pytest.approx(
        si, nan_ok=True, abs=0, rel=1e-9
    )
    assert sheet.digest() == table("x", cells, "columns: {x: text}").digest()


@pytest.mark.parametrize(
    ("title", "cells", "symbol", "variety", "each"),
    [
        ("x", "24 VAC|24 VDC|24 V|-", "V", "", ["AC", "DC", "", ""]),
        ("x (V)", "24 VDC|12|1 kV", "V", "", ["DC", "", ""]),
        ("x", "30 psig|2 bar", "psi", "", ["gauge", ""]),
        ("x (bar)", "30 psia|2 barg", "bar", "", ["absolute", "gauge"]),
        ("x (V)", "24 VDC|12 V DC|-", "V", "DC", None),
        ("x (V)", "24 VAC|12 VAC", "V", "AC", None),
        ("x (VAC)", "24|12 V", "VAC", "AC", None),
        ("x (V)", "24|12 V", "V", "", None),
    ],
)
def test_varieties(title, cells, symbol, variety, each):
    column = table(title, cells).checked().column("x")
    assert (column.unit.symbol, column.unit.variety) == (symbol, variety)
    assert each == (None if column.varieties is None else [VARIETIES[n] for n in column.varieties])


def test_varieties_follow_their_rows():
    chosen, _ = load("k,x\nA,24 VAC\nA,24 VAC\nB,24 VDC").keyed()
    assert [VARIETIES[code] for code in chosen.column("x").varieties] == ["AC", "DC"]


def test_a_declared_unit_keeps_the_variety_of_the_title():
    assert table("x (psig)", "30", "columns: {x: bar}").column("x").unit.variety == "gauge"


@pytest.mark.parametrize(
    ("title", "cells", "settings", "doubted"),
    [
        ("x (ML)", "2", "", True),
        ("x (ML)", "2", "columns: {x: L}", True),
        ("x (L)", "2|3 ML", "", True),
        ("x", "2 ML", "", True),
        ("x", "2", "columns: {x: ML}", True),
        ("x (ML)", "2", "columns: {x: mL}", False),
        ("x (mL)", "2", "", False),
    ],
)
def test_a_unit_that_letter_case_leaves_in_doubt(title, cells, settings, doubted):
    found = table(title, cells, settings).column("x").notices
    assert [(one.code, "megalitres" in one.message) for one in found] == [
        ("unit-case", True)
    ] * doubted


@pytest.mark.parametrize(
    ("cell", "label"),
    [
        ('=HYPERLINK("https://example.com/a?b=1,2","AB-1")', "AB-1"),
        ('=hyperlink( "https://example.com" ; "3/4"" pipe" )', '3/4" pipe'),
        ('=HYPERLINK("https://example.com",6205)', "6205"),
        ('=HYPERLINK("https://example.com")', "https://example.com"),
        ("=HYPERLINK(B2,C2)", "=HYPERLINK(B2,C2)"),
    ],
)
def test_a_link_is_its_label(cell, label):
    assert load(text_file([["k", "x"], [cell, 1]])).keyed()[1] == [label]


def test_links_with_one_label_are_numbered():
    rows = [[f'=HYPERLINK("https://example.com/{n}","PDF")', n] for n in (1, 2)]
    assert load(text_file([["k", "x"], *rows])).keyed()[1] == ["PDF", "PDF#2"]


@pytest.mark.parametrize("write", [text_file, xlsx])
def test_a_row_whose_key_is_an_error_is_left_out(write):
    rows = [["k", "x"], ["A", 1], ["#REF!", 2], ["B", 3], ["#N/A", 4], ["#REF!", 5]]
    chosen, keys = load(write(rows)).keyed()
    assert (keys, numbers(chosen, "x")) == (["A", "B"], [1, 3])
    (notice,) = chosen.notices
    assert notice.code == "error-key"
    assert all(address in notice.message for address in ("A3", "A5", "A6"))


def test_a_row_whose_printed_cell_is_an_error_is_left_out():
    sheet = table("x", "a1|#NAME?|b2")
    assert texts(sheet.keyed(printed=["x"])[0], "x") == ["a1", "b2"]
    assert len(sheet.keyed()[0]) == 3


@pytest.mark.parametrize(
    ("cells", "code"),
    [("#REF!,x,1", "error-key"), ("A,#REF!,1", "error-key"), ("A,x,#REF!", "error-cell")],
)
def test_an_error_in_a_cell_gives_one_notice(cells, code):
    rules = 'product p\nchoose a from "s.csv"\npart_number "{a}{a.code}"\nrule r: a.load > 0\n'
    product = configurator.loads(rules, files={"s.csv": f"k,code,load\n{cells}\nB,y,2\n"})
    assert [notice.code for notice in product.select().notices] == [code]
