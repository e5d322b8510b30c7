"""The rows of a list input, from a file of inputs or from a sheet."""

import pytest

from configurator.catalog import read_inputs, read_rows
from configurator.support.files import MemoryFiles
from tests.catalog.sheets import refusal, xlsx


def inputs(text):
    return read_inputs("i", MemoryFiles({"i": text}))


def rows(data):
    return read_rows("s", MemoryFiles({"s": data}))


def test_a_list_of_values_or_of_rows():
    text = """
    loads: [2 kN, 3.10, {value: 4, unit: kN}]
    moves:
      - {time: 0.2 s, torque: {value: 3, unit: N.m}}
      - {time: 1, torque: null}
    none: []
    """
    assert inputs(text) == {
        "loads": ["2 kN", "3.10", "4 kN"],
        "moves": [{"time": "0.2 s", "torque": "3 N.m"}, {"time": "1"}],
        "none": [],
    }


@pytest.mark.parametrize("text", ["a: [[1]]", "a: [1, {b: 2}]", "a: [{b: [1]}]", "a: [{b: 1,250}]"])
def test_other_shapes_are_refused(text):
    assert refusal(inputs, text).code == "bad-inputs"


def test_a_sheet_gives_its_numbers_their_units_and_leaves_out_its_total():
    table = [
        ["Move", "Time (s)", "Load (×1000 N)", "Code"],
        ["up", 0.5, 2, "035"],
        ["hold", 1.5, "300 N", None],
        ["Total", 2, None, None],
    ]
    text = "Move;Time (s);Load (×1000 N);Code\nup;0,5;2;035\nhold;1,5;300 N;\nTotal;2;;\n"
    for data in (xlsx(table), text):
        found, notices = rows(data)
        assert found == [
            {"move": "up", "time": "0.5 s", "load": "2000 N", "code": "035"},
            {"move": "hold", "time": "1.5 s", "load": "300 N", "code": ""},
        ]
        assert [(one.code, one.line) for one in notices] == [("left-out-row", 4)]


def test_a_row_that_cannot_be_trusted_is_an_error():
    assert refusal(rows, "time,load\n1,2\n3,4,5\n").place.line == 3
    assert refusal(rows, "time;load\n1;1.250\n").message.startswith("Cell B2 is ambiguous")
