"""Writes workbooks with fonts and styles. In a text, ^…^ is raised, _…_ lowered, ~…~ struck out."""

import io
import re
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from configurator.catalog.cells.texts import held, unmarked
from configurator.catalog.formats.workbooks import read_workbook
from configurator.catalog.settings import Settings
from tests.catalog.sheets import _saved

_SPACES = ["office", "table", "text", "style", "number", "draw"]
_FONTS = {
    "up": 'style:text-position="super 58%"',
    "down": 'style:text-position="-8% 58%"',
    "out": 'style:text-line-through-type="single" style:text-position="0% 100%"',
}


class Struck:
    """A cell whose own font is struck through."""

    def __init__(self, value):
        self.value = value


def grid_of(data):
    return read_workbook(data, "t.dat", Settings("t"))


def second_cell(data):
    """The value and the spelling of cell B2."""
    text = grid_of(data).columns[1][1]
    return unmarked(held(text)), unmarked(text)


def _runs(text):
    kinds = {"^": "up", "_": "down", "~": "out"}
    found = re.finditer(r"([\^_~])(.*?)\1|[^\^_~]+", text)
    return [(run[2] or run[0], kinds.get(run[1])) for run in found]


def _cells(row):
    for index, cell in enumerate(row):
        value = cell.value if isinstance(cell, Struck) else cell
        rich = isinstance(value, str) and re.search(r"[\^_~]", value)
        yield index, _runs(value) if rich else value, isinstance(cell, Struck)


def xlsx(rows):
    fonts = {"up": {"vertAlign": "superscript"}, "down": {"vertAlign": "subscript"}}
    fonts |= {"out": {"strike": True}, None: {}}
    book = openpyxl.Workbook()
    book.active.title = "Data"
    for line, row in enumerate(rows, 1):
        for index, value, struck in _cells(row):
            cell = book.active.cell(line, index + 1)
            cell.font = Font(strike=struck)
            if isinstance(value, list):
                blocks = [TextBlock(InlineFont(**fonts[kind]), text) for text, kind in value]
                cell.value = CellRichText(blocks)
            else:
                cell.value = value
    return _saved(book.save)


def xls(rows):
    fonts = {"up": "escapement superscript", "down": "escapement subscript"}
    fonts |= {"out": "struck_out on", None: "struck_out off"}
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for line, row in enumerate(rows):
        for index, value, struck in _cells(row):
            if isinstance(value, list):
                runs = [(text, xlwt.easyfont(fonts[kind])) for text, kind in value]
                sheet.write_rich_text(line, index, runs)
            else:
                sheet.write(line, index, value, xlwt.easyxf("font: struck_out on" * struck))
    return _saved(book.save)


def ods(rows):
    styles = "".join(
        f'<style:style style:name="{name}" style:family="text">'
        f"<style:text-properties {font}/></style:style>"
        for name, font in _FONTS.items()
    )
    styles += (
        '<style:style style:name="gone" style:family="table-cell">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        '<style:style style:name="ce1" style:family="table-cell" style:parent-style-name="gone"/>'
    )
    return ods_of([[_ods_cell(*cell[1:]) for cell in _cells(row)] for row in rows], styles)


def _ods_cell(value, struck):
    style = 'table:style-name="ce1"' * struck
    if isinstance(value, int | float):
        return ods_number(value, value, style)
    spans = (
        f'<text:span text:style-name="{kind}">{escape(text)}</text:span>' if kind else escape(text)
        for text, kind in (value if isinstance(value, list) else [(value, None)])
    )
    return ods_text("".join(spans), more=style)


def ods_text(text, after="", more=""):
    inside = f"<text:p>{text}</text:p>{after}"
    return f'<table:table-cell office:value-type="string" {more}>{inside}</table:table-cell>'


def ods_number(value, shown, more=""):
    given = f'office:value-type="float" office:value="{value}" {more}'
    return f"<table:table-cell {given}><text:p>{shown}</text:p></table:table-cell>"


def ods_of(rows, styles="", common="", columns=""):
    """An ODS file from the XML of its cells. The `common` styles go to a part of their own."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{full}:1.0"'
        for name in _SPACES
        for full in [{"number": "datastyle", "draw": "drawing"}.get(name, name)]
    )
    body = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(
            "styles.xml",
            f"<office:document-styles {spaces}><office:styles>{common}</office:styles>"
            "</office:document-styles>",
        )
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}>"
            f"<office:automatic-styles>{styles}</office:automatic-styles>"
            f'<office:body><office:spreadsheet><table:table table:name="Data">{columns}{body}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()
