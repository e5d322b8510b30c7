"""Cells that hold a range or several values."""

import datetime
import json
from math import inf

import numpy as np
import pytest

from configurator.catalog import table_from_rows
from tests.catalog.sheets import inline, load, numbers, refusal, texts, xlsx


def column_of(cells, type, more="", title="x"):
    rows = "".join(f"K{n}\t{cell}\n" for n, cell in enumerate(cells))
    settings = f"columns: {{x: {type}}}, delimiter: tab, {more}"
    return load(f"size\t{title}\n{rows}", settings).checked()


@pytest.mark.parametrize(
    ("cell", "low", "high"),
    [
        ("12-48", 12, 48),
        ("12 – 48 mm", 12, 48),
        ("-40…+85", -40, 85),
        ("−40...−10", -40, -10),
        ("-40--10", -40, -10),
        ("-40/+85", -40, 85),
        ("10 to 30", 10, 30),
        ("10~30", 10, 30),
        ("1,5-2,5", 1.5, 2.5),
        ("1-2 cm", 10, 20),
        ("5 mm - 2 cm", 5, 20),
        ('1/2-1"', 12.7, 25.4),
        ("1-1/8 to 2-1/4", 1.125, 2.25),
        ("1 1/8", 1.125, 1.125),
        ("1e-3", 0.001, 0.001),
        ("24", 24, 24),
        ("-5", -5, -5),
        ("±5", -5, 5),
        ("≤ 48", -inf, 48),
        ("≤ 1-1/8", -inf, 1.125),
        ("up to 48", -inf, 48),
        ("max. 48", -inf, 48),
        ("≥12", 12, inf),
        ("12+", 12, inf),
        ("12…∞", 12, inf),
        ("any", -inf, inf),
        ("", None, None),
        ("-", None, None),
        ("#REF!", None, None),
    ],
)
def test_a_range_gives_its_ends(cell, low, high):
    table = column_of([cell, "1-2"], "mm range")
    assert (numbers(table, "x_min")[0], numbers(table, "x_max")[0]) == (low, high)
    assert texts(table, "x")[0] == cell


def test_an_end_that_is_left_out_lies_just_inside():
    table = column_of(["over 10 up to 18", "< 10", ">10 ≤18"], "range")
    low, high = (table.column(name).values for name in ("x_min", "x_max"))
    assert 10 * (1 + 1e-9) < low[0] == low[2] < 10.000001 and high[0] == high[2] == 18
    assert 9.999999 < high[1] < 10 * (1 - 1e-9)


def test_a_range_takes_the_unit_and_factor_of_its_title_or_its_cells():
    assert numbers(column_of(["1-2"], "N range", title="x (×1000 N)"), "x_max") == [2000]
    assert column_of(["1-2"], "range", title="x (kN)").column("x_max").values == [2000]
    assert column_of(["1-2 kN"], "range").column("x_min").values == [1000]
    assert column_of(["-40…+85"], "°C range").column("x_min").values == pytest.approx([233.15])


@pytest.mark.parametrize(
    ("cell", "type", "words"),
    [
        ("1-1/8", "in range", "Write `1 1/8` or `1 to 1/8`"),
        ("48-12", "mm range", "lower end first"),
        ("wide", "mm range", "unknown: [wide]"),
        ("1-2-3", "mm range", "not a range"),
        ("1-2 kg", "mm range", "measures mass"),
        ("30-Oct", "mm range", "Format the column as text"),
        ("1,5", "V list", "Write `1, 5` for several, or `1,5;` for one"),
        ("230,400", "V list", "Write `230, 400`"),
        ("230 400", "V list", "Write `230, 400`"),
        ("3/8", "in list", "Write `3, 8`"),
        ("1,5", "text list", "Write `1, 5`"),
        ("230/high", "V list", "high"),
        ("100-240", "V list", "not a number"),
    ],
)
def test_a_cell_that_is_unclear_is_refused(cell, type, words):
    error = refusal(column_of, [cell], type)
    assert error.message.startswith("Cell B2 (`x`) holds")
    assert words in f"{error.message} {error.help}"


def test_mistakes_in_the_type():
    assert "mm range" in refusal(column_of, ["a"], "text range").help
    assert "already is one" in refusal(load, "x,x_min\n1-2,1\n", "columns: {x: range}").message


def members(column):
    rows, typed = column.members
    values = typed.texts.tolist()
    if typed.kind == "number":
        values = [
            None if v != v else round(v, 9) for v in typed.unit.from_si(typed.values).tolist()
        ]
    return [
        [v for v, at in zip(values, rows, strict=True) if at == n] for n in range(len(column.texts))
    ]


@pytest.mark.parametrize(
    ("cell", "type", "expected"),
    [
        ("230/400", "V list", [230, 400]),
        ("12, 24 or 48", "V list", [12, 24, 48]),
        ("12,24,48", "V list", [12, 24, 48]),
        ("110/120, 220/240", "V list", [110, 120, 220, 240]),
        ("1,5; 2,5", "V list", [1.5, 2.5]),
        ("1,5;", "V list", [1.5]),
        ("1/2 kV, 24 V", "V list", [500, 24]),
        ("3/6 kV", "V list", [3000, 6000]),
        ("1/2, 3/4, 1 1/8", "in list", [0.5, 0.75, 1.125]),
        ("1 m/s, 2 m/s", "m/s list", [1, 2]),
        ("24", "list", [24]),
        ("", "V list", [None]),
        ("n/a", "V list", [None]),
        ("None", "V list", []),
        ("oil, water", "text list", ["oil", "water"]),
        ("oil/water", "list", ["oil", "water"]),
        ("EtherNet/IP, IO-Link", "text list", ["EtherNet/IP", "IO-Link"]),
        ("oil (mineral, ester); air", "text list", ["oil (mineral, ester)", "air"]),
        ("IP65,IP67", "text list", ["IP65", "IP67"]),
        ("N/A", "text list", [""]),
        ("none", "text list", []),
    ],
)
def test_a_list_gives_its_members(cell, type, expected):
    column = column_of([cell], type).column("x")
    assert (column.kind, column.texts[0], members(column)) == ("text", cell, [expected])


def test_the_decimal_mark_settles_a_comma():
    assert members(column_of(["1,5"], "V list", "decimal: comma").column("x")) == [[1.5]]
    assert members(column_of(["1,5"], "V list", "decimal: point").column("x")) == [[1, 5]]


def test_a_slash_beside_commas_is_refused_where_it_parts_known_members():
    assert "oil, water" in refusal(column_of, ["oil/water", "oil, air"], "text list").help


def test_members_keep_their_variety_and_follow_their_rows():
    column = column_of(["12/24 VDC, 230 VAC", "none", "", "400 VAC"], "V list").column("x")
    assert column.members.column.varieties.tolist() == [2, 2, 1, 0, 1]
    assert members(column.take(np.array([3, 1, 0]))) == [[400], [], [12, 24, 230]]


def test_workbooks_yaml_and_rows_in_memory_read_alike():
    types = {"size": "text", "bore": "mm range", "volts": "V list"}
    rows = [["A", "12-48", "230/400"], ["B", 1.125, 24]]
    columns = f"columns: {json.dumps(types)}"
    for table in (
        load(xlsx([list(types), *rows]), columns),
        inline(f"{{{columns}, rows: {rows}}}"),
        table_from_rows("t", rows, types),
    ):
        assert numbers(table.checked(), "bore_max") == [48, 1.125]
        assert members(table.column("volts")) == [[230, 400], [24]]


def test_a_range_that_a_workbook_made_a_date_of_is_refused():
    sheet = xlsx([["size", "x"], ["A", (datetime.date(2024, 3, 8), "d-mmm")]])
    assert refusal(load, sheet, "columns: {x: mm range}, dates: month/day").code == "date-cell"


def test_the_type_is_in_the_digest():
    types = ["text", "text list", "V list", "kV list", "VAC list", "V range", "kV range"]
    assert len({column_of(["24"], type).digest() for type in types}) == len(types)
