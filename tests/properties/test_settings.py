"""A setting that is edited to change a verdict changes the revision, and shows in `diff`."""

import datetime

import pytest

from tests.catalog.sheets import xlsx
from tests.properties.test_edits import assert_seen, verdicts
from tests.properties.writing import load

RULES = 'catalog "c.yaml"\nchoose pin from pins\nrule wide: pin.width >= 1 in\n'
PLAIN = "pin,width (in)\nA,2\nB,0.5\n"
DATED = xlsx([["pin", "width (in)"], [(datetime.datetime(2020, 3, 8), "d-mmm"), 2]])
BOOK = xlsx([["pin", "width (in)"], ["A", 2]], Old=[["pin", "width (in)"], ["A", 0.5]])


@pytest.mark.parametrize(
    ("sheet", "old", "new"),
    [
        ("pin,width\nA,2\n", "columns: {width: in}", "columns: {width: mm}"),
        ("pin,lot,width (in)\nA,B,2\nB,A,0.5\n", "key: pin", "key: lot"),
        (PLAIN, "unknown: [ask]", "unknown: ['2']"),
        (PLAIN, "last_row: 3", "last_row: 2"),
        (PLAIN, "skip_rows: [2]", "skip_rows: [3]"),
        ("pin,width (mm)\npin,width (in)\nA,2\n", "header_row: 2", "header_row: 1, skip_rows: [2]"),
        ("pin;width (mm)\nA;1,250\n", "decimal: point", "decimal: comma"),
        ("pin,width (in)\nШ,2\n".encode("cp1251"), "encoding: cp1251", "encoding: cp1252"),
        (DATED, "dates: month/day", "dates: text"),
        (BOOK, "sheet: Data", "sheet: Old"),
    ],
    ids=lambda value: value if isinstance(value, str) and ": " in value else "",
)
def test_a_setting(sheet, old, new, tmp_path):
    before, after = (
        {"p.rules": RULES, "t.dat": sheet, "c.yaml": f"tables:\n  pins: {{file: t.dat, {each}}}\n"}
        for each in (old, new)
    )
    assert verdicts(load(before), [{}]) != verdicts(load(after), [{}])
    assert_seen(before, after, tmp_path)
