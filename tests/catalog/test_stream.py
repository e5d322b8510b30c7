import pytest

from configurator.catalog.layout.stream import stream_rows
from configurator.units import PLAIN, UnitError, parse_unit, parse_value
from tests.catalog.sheets import refusal, xlsx


@pytest.fixture
def opened(tmp_path):
    streams = []

    def open_stream(data):
        path = tmp_path / "orders"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        streams.append(stream_rows(path))
        return streams[-1]

    yield open_stream
    for stream in streams:
        stream.close()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_untidy_sheet_of_orders(opened, encoding):
    text = (
        "sep=;\nOrders of May\n\nClient;Roll;Air\n;mm;bar\nMüller ;1.250;5,5\n\nNote: confirmed\n"
    )
    stream = opened(text.replace("\n", "\r\n").encode(encoding))
    assert [(one.title, one.name, one.unit) for one in stream.headings] == [
        ("Client", "client", ""),
        ("Roll", "roll", "mm"),
        ("Air", "air", "bar"),
    ]
    (row,) = stream
    assert row[:3] == (6, ["Müller", "1.250", "5,5"], "")
    assert parse_value(stream.number_text(row, 1), parse_unit("in")) == 1.25
    assert (stream.number_text(row, 2), stream.progress) == ("5.5 bar", 1)


def test_a_bad_line_spoils_only_itself(opened):
    lines = [
        "k,x",
        "A,1",
        "B,2,5",
        '"C,3',
        "D,4",
        "E",
        '"F","two\nlines"',
        "G,\0",
        "",
        "junk,",
        "H,8",
    ]
    rows = list(opened("\n".join(lines)))
    assert [row.line for row in rows if row.error] == [3, 4, 6, 9]
    assert [(row.line, *row.cells) for row in rows if not row.error] == [
        (2, "A", "1"),
        (5, "D", "4"),
        (7, "F", "two\nlines"),
        (11, "junk", ""),
        (12, "H", "8"),
    ]


def test_a_bad_line_is_not_taken_for_the_header(opened):
    stream = opened("part_number\nA\nB,C\nD\n")
    assert [(row.cells, bool(row.error)) for row in stream] == [
        (["A"], False),
        (["B"], True),
        (["D"], False),
    ]


def test_a_doubtful_number_is_refused(opened):
    stream = opened("k;x\nA;1.250\n")
    with pytest.raises(UnitError, match=r"1250 or 1\.25"):
        stream.number_text(next(iter(stream)), 1)


def test_a_rate_in_the_header_suits_its_input(opened):
    stream = opened("k,x (1/min)\nA,12\n")
    (row,) = stream
    rpm = parse_unit("rpm")
    assert parse_value(stream.number_text(row, 1, PLAIN), PLAIN) == 12
    assert parse_value(stream.number_text(row, 1, rpm), rpm) == pytest.approx(1.256637)


def test_a_workbook_of_orders(opened):
    stream = opened(xlsx([["k", "x (in)", "y"], [(35, "000"), 1.125, "2,5"], ["B", "=1+1"]]))
    good, bad = stream
    assert (good.cells[0], stream.number_text(good, 1)) == ("035", "1.125 in")
    assert "Cell B3" in bad.error


def test_a_long_file_is_read_as_it_is_used(opened):
    stream = opened("k,x\n" + "A,1\n" * 50_000)
    assert stream.progress < 0.2
    assert sum(1 for _ in stream) == 50_000


def test_files_that_hold_no_orders(opened):
    assert refusal(opened, "").code == "empty-sheet"
    assert refusal(opened, "k,x,x\nA,1,2").code == "repeated-column"
