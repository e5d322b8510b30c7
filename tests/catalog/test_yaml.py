import pytest

from configurator.catalog import load_catalog, read_inputs
from configurator.diagnostics.errors import LoadError
from configurator.support.files import MemoryFiles
from tests.catalog.sheets import inline, numbers, refusal, texts

CATALOG = """\
tables:
  hubs:
    key: size
    columns: {size: text, torque: lbf.in, bore: in}
    rows:
      - ["L070", -43, 1/4]
      - {size: 'L095', torque: 194, bore: 28.575 mm}
      - size: L100
        bore: 1-1/8"
"""


def read(text):
    return load_catalog("c.yaml", MemoryFiles({"c.yaml": text}))


def inputs(text):
    return read_inputs("i", MemoryFiles({"i": text}))


@pytest.mark.parametrize(
    "text",
    [
        CATALOG,
        CATALOG.replace("\n", "\r\n").encode("utf-16"),
        CATALOG.replace("  ", "\t"),
        CATALOG.replace("    ", "\t"),
        CATALOG.replace(" ", "\u00a0"),
        CATALOG.replace('"L070"', "“L070”").replace("'L095'", "‘L095’").replace('8"', "8”"),
        CATALOG.replace("-43", "−43").replace("- ", "– "),
    ],
)
def test_a_catalog_however_it_was_saved(text):
    hubs = read(text)["hubs"]
    assert texts(hubs, "size") == ["L070", "L095", "L100"]
    assert numbers(hubs, "torque") == [-43, 194, None]
    assert numbers(hubs, "bore") == [0.25, 1.125, 1.125]


def test_cells_are_never_yamls_guess():
    cells = ["035", "1.10", "no", "1:30", "null", "0x1F", "2024-01-02"]
    rows = ", ".join(f"[{cell}]" for cell in cells)
    assert texts(inline(f"{{columns: {{x: text}}, rows: [{rows}]}}"), "x") == cells
    assert numbers(inline("{columns: {x: number}, rows: [[035]]}"), "x") == [35]


def test_signs_that_yaml_reserves_need_no_quotes():
    rows = "[[*, -], [A, #N/A], {k: 'a, *, b', x: *}, {k: #10, x: 5}]"
    table = inline(f"{{columns: {{k: text, x: %}}, rows: {rows}}}")
    assert texts(table, "k") == ["*", "A", "a, *, b", "#10"]
    assert numbers(table, "x") == [None, None, None, 5]
    assert table.column("x").wild.tolist() == [False, False, True, False]


def test_booleans():
    table = inline("{columns: {x: boolean}, rows: [[yes], [FALSE], [-]]}")
    assert str(table.column("x").values.tolist()) == "[1.0, 0.0, nan]"


def test_rows_may_name_their_columns_and_share_values():
    table = inline("{rows: [&a {k: A, x: 5 mm}, {<<: *a, k: B}]}")
    assert (texts(table, "k"), numbers(table, "x")) == (["A", "B"], [5, 5])


def test_a_cell_is_underlined():
    place = refusal(read, CATALOG.replace("194", "lots")).place
    assert (place.line, place.text[place.column - 1 :][: place.length]) == (7, "lots")


@pytest.mark.parametrize(
    ("old", "new", "code", "line", "words"),
    [
        ("    key: size", "    key: size\n    key: bore", "repeated-key", 4, "line 3"),
        ("torque: 194", "torque: 194, torque: 1", "repeated-key", 7, "`torque`"),
        ("torque: 194", "torqe: 194", "unknown-column", 7, "Did you mean `torque`?"),
        ("194", "1,940", "unknown-column", 7, "comma"),
        ("-43", "1,430", "ragged-row", 6, "comma"),
        ("-43, ", "", "ragged-row", 6, "this row has 2"),
        ("-43", "[1, 2]", "bad-cell", 6, "one value"),
        ("1/4]", "1/4", "yaml-syntax", 6, "Close each"),
        ("-43", "!!python/name:os.system x", "yaml-syntax", 6, "tags"),
        ("key: size", "kee: size", "unknown-setting", 3, "Did you mean `key`?"),
        ("key: size", "key: sise", "unknown-column", 3, "Did you mean `size`?"),
        ("key: size", "decimal: dot", "bad-setting", 3, "`point` or `comma`"),
        ("key: size", "sheet: A", "bad-setting", 3, "`file:`"),
        ("key: size", "file: a.csv", "bad-table", 2, "either"),
        ("size: text", "size: txet", "unknown-unit", 4, "Did you mean `text`?"),
        ("bore: in", "bore: 1/min", "ambiguous-unit", 4, "rpm"),
        ("tables", "table", "unknown-setting", 1, "Did you mean `tables`?"),
    ],
)
def test_refusals(old, new, code, line, words):
    error = refusal(read, CATALOG.replace(old, new, 1))
    assert (error.code, error.place.line) == (code, line)
    assert words in str(error)


def test_every_table_and_column_reports_its_errors():
    with pytest.raises(LoadError) as caught:
        read(CATALOG.replace("-43", "x").replace("1/4", "y"))["hubs"].checked()
    assert [error.code for error in caught.value.errors] == ["bad-cell", "bad-cell"]
    with pytest.raises(LoadError) as caught:
        read(CATALOG + "  one: {file: none.csv}\n  other: {file: gone.csv}\n")
    assert [error.code for error in caught.value.errors] == ["missing-file", "missing-file"]


@pytest.mark.parametrize(
    "text",
    [
        "size: 035\nk: 1.250\nfan: no\nshaft:\nroll: 60 in\n",
        "size: “035”\r\nk: 1.250\r\nfan: no\r\nshaft: null\r\nroll:\t60 in".encode("cp1252"),
        '{\n\t"size":"035","k":1.250,"fan":"no","shaft":null,\n\t"roll":{"value":60,"unit":"in"}}',
    ],
)
def test_inputs_are_kept_as_typed(text):
    assert inputs(text) == {"size": "035", "k": "1.250", "fan": "no", "roll": "60 in"}


def test_json_escapes():
    assert inputs(r'{"a": "\u00b0F \ud83d\ude00 \/"}') == {"a": "°F 😀 /"}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ('{"a": 1, "a": 2}', "repeated-key"),
        ("a: [{b: 1,250}]", "bad-inputs"),
        ('{"load": 1,250}', "bad-inputs"),
        ("a=1", "bad-inputs"),
        ("a: 1\n---\na: 2", "yaml-syntax"),
    ],
)
def test_bad_inputs(text, code):
    assert refusal(inputs, text).code == code
