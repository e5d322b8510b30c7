import re

import pytest

from tests.catalog import sheets, styled
from tests.catalog.styled import grid_of, second_cell
from tests.units.pages import page, table_rows

PAGE = page("workbooks.md")
SIGNS = {"sup": "^", "sub": "_", "s": "~"}


@pytest.mark.parametrize("row", table_rows(PAGE, "Stored"))
def test_each_format(row):
    stored, code, value, spelling = (cell.strip("`") for cell in row)
    assert second_cell(sheets.xlsx([["k", "x"], ["A", (float(stored), code)]])) == (value, spelling)


@pytest.mark.parametrize("row", table_rows(PAGE, "The cell shows"))
def test_each_font(row):
    shown, value, notice = (cell.strip("`") for cell in row)
    cell = re.sub(r"</?(\w+)>", lambda tag: SIGNS[tag[1]], shown)
    data = styled.xlsx([["k", "x"], ["A", cell], ["B", 1]])
    assert second_cell(data)[0] == value
    assert [one.code for one in grid_of(data).notices] == notice.split()
