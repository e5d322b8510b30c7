"""A table reads back the same from any dialect, and no file ends in a crash."""

import csv
import io
import os
from contextlib import suppress
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from configurator.catalog import load_catalog, read_inputs
from configurator.catalog.layout.stream import stream_rows
from configurator.diagnostics.errors import ConfiguratorError
from configurator.support.files import MemoryFiles
from tests.catalog.sheets import load, numbers, ods, texts, xls, xlsx

MORE = int(os.environ.get("MORE_EXAMPLES", "1"))


def seeded(examples):
    return settings(derandomize=True, deadline=None, database=None, max_examples=examples * MORE)


HEADER = ["Size", "Torque (N·m)", "Remark"]
keys = st.from_regex(r"[A-Z#]{1,2}[0-9]{1,3}(/[0-9])?", fullmatch=True)
amounts = st.none() | st.decimals(-(10**7), 10**7, places=3).map(Decimal.normalize)
remarks = st.text('ab@ ,;"|', max_size=8).map(
    lambda text: " ".join(text.replace("@", "Ø4é°x").split())
)
# The first row's 0.5 is the clue that tells a decimal mark from a thousands separator.
tables = st.lists(st.tuples(keys, amounts, remarks), max_size=6).map(
    lambda rows: [("A1", Decimal("0.5"), "x"), *rows]
)
above = st.sampled_from([[], [["Brakes, spring list"], []], [["Brakes"], ["Revision:", "3"]]])
below = st.sampled_from([[], [[], ["All figures are for dry running"]], [["Note: 20 °C"]]])


def check(table, rows):
    assert list(table.columns) == ["size", "torque", "remark"]
    assert texts(table, "size") == [row[0] for row in rows]
    assert numbers(table, "torque") == [None if row[1] is None else float(row[1]) for row in rows]
    assert texts(table, "remark") == [row[2] for row in rows]


@seeded(200)
@given(
    tables,
    st.tuples(above, below),
    st.sampled_from([".", ".,", ". ", ".'", ",", ",.", ",\u00a0"]),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_text_dialect_reads_back(rows, around, marks, delimiter, quoting, end, encoding):
    def spelled(amount):
        signs = {ord("."): marks[0], ord(","): marks[1:]}
        return "" if amount is None else f"{amount:,f}".translate(signs)

    if marks == ",." and delimiter == ",":
        delimiter = ";"
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, quoting=quoting, lineterminator=end)
    body = [(key, spelled(amount), remark) for key, amount, remark in rows]
    writer.writerows([*around[0], HEADER, *body, *around[1]])
    check(load(file.getvalue().encode(encoding)), rows)


@seeded(30)
@given(tables, above, below, st.sampled_from([xlsx, xls, ods]))
def test_any_workbook_reads_back(rows, titles, notes, write):
    body = [(key, None if amount is None else float(amount), text) for key, amount, text in rows]
    check(load(write([*titles, HEADER, *body, *notes])), rows)


def soup(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=30).map("".join)


sheets = soup(
    *("\n", "\n", "\n", ",", ",", ";", "\t", '"', " ", "k", "x", "mm", "(in)", "(1/min)", "1", "*"),
    *("1,250", "2.5", "1/2", "8-Mar", "Total", "Note: a", "sep=", "%", "$", "\x02", "°F", "-"),
)
documents = soup(
    *("\n", "\n  ", "\n    ", "- ", ": ", ", ", "[", "]", "{", "}", "&a ", "*a", "<<", '"', "\t"),
    *("rows: ", "columns: ", "key: ", "file: ", "encoding: ", "k", "mm", "text", "1", "---", "?"),
)


@seeded(300)
@given(sheets | st.binary(max_size=40), st.sampled_from(["", "columns: {x: mm}", "header_row: 2"]))
def test_any_sheet_gives_a_table_or_an_error(data, table_settings):
    with suppress(ConfiguratorError):
        table = load(data, table_settings)
        assert len(table.digest()) == 64
        chosen, names = table.keyed()
        assert len(set(names)) == len(chosen)


@seeded(100)
@given(sheets)
def test_any_orders_give_rows_or_an_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "orders.csv"
    path.write_bytes(text.encode())
    with suppress(ConfiguratorError), stream_rows(path) as stream:
        for row in stream:
            assert len(row.cells) == len(stream.headings)
            stream.number_text(row, 0)


@seeded(300)
@given(st.sampled_from(["", "tables:\n  t:\n    ", "tables:\n  t:\n    rows:\n    - "]), documents)
def test_any_yaml_gives_a_result_or_an_error(start, text):
    files = MemoryFiles({"c.yaml": start + text})
    for read in (load_catalog, read_inputs):
        with suppress(ConfiguratorError):
            assert isinstance(read("c.yaml", files), dict)


WORKBOOKS = [write([HEADER, ["A", 1.5, "x"]]) for write in (xlsx, xls, ods)]


@seeded(60)
@given(st.sampled_from(WORKBOOKS), st.integers(8, 6000), st.binary(min_size=1, max_size=4))
def test_any_damage_to_a_workbook_gives_a_table_or_an_error(data, offset, damage):
    offset %= len(data)
    with suppress(ConfiguratorError):
        assert load(data[:offset] + damage + data[offset + len(damage) :]).columns


@seeded(100)
@given(
    soup("0", "#", "?", ".", ",", "/", "%", '"', "mm", "d", "y", "[$€]", "[", "]", "E+", "L"),
    st.floats(-1e300, 1e300),
)
def test_any_number_format_gives_a_table_or_an_error(code, number):
    code = "".join(filter(str.isprintable, code)) or "0"
    with suppress(ConfiguratorError):
        assert len(load(xlsx([["k", "x"], ["A", (number, code)]]))) == 1
