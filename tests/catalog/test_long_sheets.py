"""The quick ways to read a long sheet, against plain ones."""

import csv
import io
import zipfile
from contextlib import ExitStack
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.catalog import Cells
from configurator.catalog.cells import packed, texts
from configurator.catalog.formats import delimited, grid
from configurator.catalog.formats.workbooks import archive, read_workbook, xlsx_rows
from configurator.catalog.settings import Settings
from tests.catalog.sheets import load, numbers, refusal, xlsx

WORDS = st.sampled_from(
    ["", "a", " a", "a\u00a0", "é", "e\u0301", "1.5", "12345678", "123456789", "x" * 63, "y" * 64]
)


def as_if_long():
    """Short columns take the paths of long ones, and a block is a few lines."""
    patches = [mock.patch.object(module, "LONG", 1) for module in (texts, grid, delimited)]
    stack = ExitStack()
    for patch in (*patches, mock.patch.object(delimited, "MAX_LINE_CHARACTERS", 300)):
        stack.enter_context(patch)
    return stack


@given(st.lists(WORDS | st.text(max_size=9), min_size=1), st.booleans(), st.data())
def test_a_packed_column_holds_what_a_list_does(cells, clashing, data):
    hashes = (lambda words: np.zeros(len(words), np.uint64)) if clashing else packed._hashes
    rows = np.array(data.draw(st.lists(st.integers(0, len(cells) - 1))), int)
    with as_if_long(), mock.patch.object(packed, "_hashes", hashes):
        column = Cells.of(cells)
        some, upper = column.take(rows), column.mapped(str.upper)
    distinct = list(dict.fromkeys(cells))
    assert (list(column), column.texts(), column.distinct.tolist()) == (cells, distinct, distinct)
    assert column[0] == cells[0]
    assert column.code("a") == (distinct.index("a") if "a" in cells else -1)
    assert some.texts() == list(dict.fromkeys(cells[row] for row in rows))
    assert (list(some), list(upper)) == ([cells[row] for row in rows], [c.upper() for c in cells])


@given(st.lists(st.lists(WORDS, min_size=3, max_size=3) | st.lists(WORDS, max_size=4), min_size=1))
def test_cells_cut_at_once_are_those_that_the_csv_module_reads(rows):
    text = "\n".join(map(";".join, rows))
    lines = enumerate(csv.reader(io.StringIO(text), delimiter=";"), 1)
    expected = {line: list(map(texts.tidy, row)) for line, row in lines if row}
    with as_if_long():
        found, row_numbers = delimited.read_delimited(text, "s", ";")
    assert found.lines.tolist() == row_numbers.tolist() == list(expected)
    assert found.widths.tolist() == list(map(len, expected.values()))
    for index, row in enumerate(expected.values()):
        assert found.row(index) == row + [""] * (len(found.columns) - len(row))


def test_a_long_sheet_gives_its_figures_and_names_a_bad_cell():
    count = texts.LONG + 500
    body = "".join(f"P{n},{n}.5,{'' if n % 2 else n}\n" for n in range(count))
    sheet = f"Price list\n\npart,size (mm),gap (°C)\n{body}"
    table = load(sheet)
    assert table.keyed()[1] == [f"P{n}" for n in range(count)]
    assert numbers(table, "size") == [n + 0.5 for n in range(count)]
    assert numbers(table, "gap") == [None if n % 2 else n for n in range(count)]
    error = refusal(load, sheet.replace(",9000.5,", ",ask,"))
    assert (error.message[:10], error.place.line) == ("Cell B9004", 9004)


CELLS = st.sampled_from(
    [
        "",
        '<c r="@"/>',
        '<c r="@" s="0"></c>',
        '<c r="@"><v>0.1</v></c>',
        '<c r="@" t="n" s="0"><v>1E3</v></c>',
        '<c r="@" t="b"><v>1</v></c>',
        '<c r="@" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
        '<c r="@"><f t="shared" si="0"/><v>2</v></c>',
        '<c r="@"><f>A1&amp;B1</f></c>',
        '<c r="@"><f>A1</f><v/></c>',
        '<c r="@" t="str"><f>""</f><v/></c>',
        '<c r="@" t="str"><f>""</f><v></v></c>',
        '<c r="@" t="str"><v>&amp;lt; &lt;_x0041_</v></c>',
        '<c r="@" t="inlineStr"><is><t xml:space="preserve"> é\n&quot;</t></is></c>',
        '<c r="@" t="inlineStr"><is><t>&#65;\r\nb</t></is></c>',
        '<c r="@" t="inlineStr"><is><r><rPr><strike/></rPr><t>old</t></r></is></c>',
        '<c r="@" t="inlineStr"><is><t><![CDATA[</row>]]></t></is></c>',
        "<c><v>7</v></c>",
    ]
)
BETWEEN = st.sampled_from(
    ["", "", "", "\n", '<!-- </row><row r="99"><c r="A99"><v>9</v></c></row> -->']
)
BLANK = xlsx([["a"]])


def read_sheet_data(xml):
    book = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(BLANK)) as old, zipfile.ZipFile(book, "w") as new:
        for name in old.namelist():
            sheet = f"<worksheet><sheetData>{xml}</sheetData></worksheet>"
            new.writestr(name, sheet if name.endswith("sheet1.xml") else old.read(name))
    found = read_workbook(book.getvalue(), "s", Settings("t"))
    return found.lines.tolist(), list(map(list, found.columns)), found.notices


@given(st.lists(st.tuples(st.lists(CELLS, max_size=3), BETWEEN), max_size=8))
def test_rows_read_by_pattern_are_those_that_the_xml_parser_reads(rows):
    xml = '<row r="1"><c r="B1"><v>1</v></c></row>'
    for line, (cells, after) in enumerate(rows, 2):
        placed = (cell.replace("@", f"{at}{line}") for at, cell in zip("ABC", cells, strict=False))
        xml += f'<row r="{line}" spans="1:3">{"".join(placed)}</row>{after}'
    with mock.patch.object(xlsx_rows.PlainRows, "add", return_value=False):
        expected = read_sheet_data(xml)
    with mock.patch.object(archive, "_STRETCH_BYTES", 300):
        assert read_sheet_data(xml) == expected


@pytest.mark.parametrize("third", [2, 3])
def test_rows_out_of_order_are_damage(third):
    xml = "".join(f'<row r="{n}"><c r="A{n}"><v>1</v></c></row>' for n in (1, 3, third))
    assert refusal(read_sheet_data, xml).code == "damaged-workbook"


def test_an_ordinary_workbook_is_read_by_pattern():
    with mock.patch.object(
        xlsx_rows.Sheet, "add_row", autospec=True, side_effect=xlsx_rows.Sheet.add_row
    ) as slow:
        table = load(xlsx([["part", "size"], ["A & B", 1.5], ["C", None], ["D", 3]]))
    assert (table.keyed()[1], numbers(table, "size")) == (["A & B", "C", "D"], [1.5, None, 3])
    assert slow.call_count == 1
