import io
import zipfile

import openpyxl
import pytest

from configurator.diagnostics.errors import LimitError, LoadError
from tests.catalog.sheets import inline, load, ods, xlsx


def padded_workbook():
    file = io.BytesIO(xlsx([["k"], ["A"]]))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 20_000_000)
    return file.getvalue()


def far_cell():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(file)
    return file.getvalue()


def aliases():
    levels = [f"&n{level + 1} [{', '.join([f'*n{level}'] * 10)}]" for level in range(9)]
    return f"{{rows: [&n0 x, {', '.join(levels)}]}}"


@pytest.mark.parametrize(
    ("read", "make", "code"),
    [
        (load, padded_workbook, "workbook-too-large"),
        (load, far_cell, "sheet-too-large"),
        (load, lambda: ods([[{"shown": "x", "numbercolumnsrepeated": 10**9}]]), "sheet-too-large"),
        (load, lambda: "k," * 1999 + "x\n" + "A\n" * 5000, "sheet-too-large"),
        (load, lambda: "k\n" + "," * 2_000_000, "line-too-long"),
        (inline, lambda: "[" * 100_000, "yaml-too-deep"),
        (inline, aliases, "yaml-too-many-aliases"),
    ],
)
def test_past_a_limit(read, make, code):
    with pytest.raises(LimitError) as caught:
        read(make())
    assert caught.value.errors[0].code == code


def test_one_bad_column_does_not_hide_another():
    with pytest.raises(LoadError) as caught:
        load("k,x (mm),y (mm)\n" + "A,1?,1\n" * 1000 + "B,1,2?\n").checked()
    assert [error.place.line for error in caught.value.errors] == [2, 3, 4, 5, 6, 7, 1002]
