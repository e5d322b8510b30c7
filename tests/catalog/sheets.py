"""Writes small sheets in each format, and reads them back, for the catalog's tests."""

import io
import math

import openpyxl
import pytest

from configurator.catalog import Table, load_catalog
from configurator.diagnostics.errors import ConfiguratorError
from configurator.support.files import MemoryFiles


def load(data, settings=""):
    """The table in a sheet, with settings written as in a catalog's `{…}`."""
    catalog = f"tables:\n  t: {{file: t.dat, {settings}}}\n"
    return load_catalog("c.yaml", MemoryFiles({"c.yaml": catalog, "t.dat": data}))["t"]


def inline(table):
    return load_catalog("c.yaml", MemoryFiles({"c.yaml": f"tables:\n  t: {table}\n"}))["t"]


def refusal(read, *arguments):
    with pytest.raises(ConfiguratorError) as caught:
        found = read(*arguments)
        for table in found.values() if isinstance(found, dict) else [found]:
            if isinstance(table, Table):
                table.checked()
    return caught.value.errors[0]


def texts(table, name):
    return list(table.column(name).texts)


def numbers(table, name):
    """A column in its own unit, with None for what is unknown."""
    column = table.column(name)
    assert column.kind == "number"
    shown = column.unit.from_si(column.values).tolist()
    return [None if math.isnan(value) else float(f"{value:.12g}") for value in shown]


def _cells(rows):
    """Each cell is a value, or a value and its number format."""
    for line, row in enumerate(rows):
        for index, cell in enumerate(row):
            value, code = cell if isinstance(cell, tuple) else (cell, "General")
            if value is not None:
                yield line, index, value, code


def xlsx(rows, merges=(), **others):
    book = openpyxl.Workbook()
    book.active.title = "Data"
    for line, index, value, code in _cells(rows):
        book.active.cell(line + 1, index + 1, value).number_format = code
    for top, bottom, left, right in merges:
        book.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    for name, other in others.items():
        sheet = book.create_sheet(name, 0)
        for row in other:
            sheet.append(row)
    return _saved(book.save)


def xls(rows, merges=()):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Data", cell_overwrite_ok=True)
    for merge in merges:
        sheet.merge(*merge)
    for line, index, value, code in _cells(rows):
        sheet.write(line, index, value, xlwt.easyxf(num_format_str=code))
    return _saved(book.save)


def ods(rows, merges=()):
    """A cell may also be a dict of its attributes, with `shown` for its text."""
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P

    spans = {(top, left): (bottom - top, right - left) for top, bottom, left, right in merges}
    book, sheet = OpenDocumentSpreadsheet(), Table(name="Data")
    for line, row in enumerate(rows):
        written = TableRow()
        for index, value in enumerate(row or [None]):
            given = dict(value) if isinstance(value, dict) else {"shown": value}
            if isinstance(value, int | float):
                given |= {"valuetype": "float", "value": value}
            if span := spans.get((line, index)):
                given |= {"numberrowsspanned": span[0] + 1, "numbercolumnsspanned": span[1] + 1}
            shown = given.pop("shown", None)
            cell = TableCell(**given)
            if shown is not None:
                cell.addElement(P(text=str(shown)))
            written.addElement(cell)
        sheet.addElement(written)
    book.spreadsheet.addElement(sheet)
    return _saved(book.write)


def _saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()
