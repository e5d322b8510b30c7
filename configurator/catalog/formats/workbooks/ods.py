"""Reads the sheets of an ODS workbook."""

from __future__ import annotations

import math
import re
from datetime import datetime

from configurator.catalog.cells.texts import BARE, DATE, SPELLED, STORED, UNSAVED, held, is_error
from configurator.catalog.formats.grid import check_extent
from configurator.catalog.formats.workbooks.archive import Archive, Attributes, LocalNames
from configurator.catalog.formats.workbooks.book import Book, Sheet, Style, as_text
from configurator.catalog.formats.workbooks.digits import date_text, general
from configurator.catalog.formats.workbooks.ods_styles import Styles
from configurator.catalog.formats.workbooks.runs import Font, Run
from configurator.diagnostics.errors import LimitError, Place
from configurator.diagnostics.limits import MAX_COLUMNS, MAX_REPEATED_CELLS
from configurator.units import UnitError, was_unit
from configurator.units.numerals import split_number

_CELLS = ("table-cell", "covered-table-cell")
# What has text that is no cell's (OpenDocument 1.2, 6.1.1): comments, notes and every shape.
_ASIDES = frozenset(
    {"annotation", "note", "ruby-text", "shapes", "dde-links", "tracked-changes", "frame", "g"}
    | {"custom-shape", "rect", "line", "polyline", "polygon", "regular-polygon", "path", "circle"}
    | {"ellipse", "connector", "caption", "measure", "control", "page-thumbnail", "scene"}
)
_PARAGRAPHS = ("p", "h")
_STYLE_LISTS = ("styles", "automatic-styles")
_NUMBERS = ("float", "percentage", "currency")
_CODE = re.compile(r"[A-Za-z]+-?[0-9]+|[0-9]+(?:-[0-9]+)+")
_DIGITS = re.compile(r"[-0-9./ ]+")
_DECIMAL_COMMA = re.compile(r",[0-9]*[^.,0-9]*$")
_USUAL_REPEATS = 16  # neighbours that happen to be equal are always stored as a repeat


def read_ods(archive: Archive, book: Book) -> None:
    """Give the book the rows of each sheet that it wants."""
    reader = _Reader(book)
    for part in ("styles.xml", "content.xml"):
        if part in archive:
            archive.parse(part, reader.start, reader.end, reader.text)


class _Reader:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._local = LocalNames()
        self._styles = Styles()
        self._sheet: Sheet | None = None
        self._line = self._column = self._aside = self._copied = 0
        self._row_repeats = 1
        self._row: list[str] = []
        self._row_style = ""
        self._column_styles: list[str] = []
        self._cell: Attributes = {}
        self._pieces: list[str] = []
        self._spans: list[tuple[int, str | None]] = []  # the piece where each starts or ends
        self._in_paragraph = self._in_styles = False

    def start(self, tag: str, attributes: Attributes) -> None:
        name = self._local[tag]
        self._aside += name in _ASIDES
        if self._aside:
            return
        if name in _PARAGRAPHS:
            self._in_paragraph = True
            self._pieces.append("\n")
            return
        # LibreOffice adds a `value-type` of its own, which alone tells an error from a zero.
        given = {self._local[key]: attributes[key] for key in attributes}
        if name in _CELLS:
            self._cell, self._pieces, self._spans = given, [], []
        elif self._in_paragraph:
            self._start_in_text(name, given)
        elif self._in_styles:
            self._styles.start(name, given)
        else:
            self._start_structure(name, given)

    def _start_in_text(self, name: str, given: Attributes) -> None:
        if name == "span":
            self._spans.append((len(self._pieces), given.get("style-name", "")))
        elif name in ("s", "tab", "line-break"):
            self._book.spend(count := _count(given, "c"))
            self._pieces.append("\n" if name == "line-break" else " " * count)

    def _start_structure(self, name: str, given: Attributes) -> None:
        if name == "table-row":
            self._row, self._column = [], 0
            self._row_repeats = _count(given, "number-rows-repeated")
            self._row_style = given.get("default-cell-style-name", "")
        elif name == "table-column":
            room = MAX_COLUMNS - len(self._column_styles)
            repeats = min(_count(given, "number-columns-repeated"), room)
            self._column_styles += [given.get("default-cell-style-name", "")] * repeats
        elif name == "table":
            visible = not self._styles.is_hidden(given.get("style-name", ""))
            self._sheet, self._line = self._book.sheet(given.get("name", ""), visible), 1
            self._column_styles = []
        elif name in _STYLE_LISTS:
            self._in_styles = True

    def text(self, text: str) -> None:
        if self._in_paragraph and not self._aside:
            self._pieces.append(text)
        elif self._in_styles:
            self._styles.text(text)

    def end(self, tag: str) -> None:
        name = self._local[tag]
        if self._aside:
            self._aside -= name in _ASIDES
        elif name in _PARAGRAPHS:
            self._in_paragraph = False
        elif self._sheet and name in _CELLS:
            self._end_cell(self._sheet)
        elif name == "span":
            self._spans.append((len(self._pieces), None))
        elif self._in_styles:
            self._styles.end(name)
            self._in_styles = name not in _STYLE_LISTS
        elif self._sheet and name == "table-row":
            if self._row:
                self._copy((self._row_repeats - 1) * len(self._row))
                self._sheet.add_row(self._line, self._row, self._row_repeats)
            self._line += self._row_repeats

    def _end_cell(self, sheet: Sheet) -> None:
        repeats = _count(self._cell, "number-columns-repeated")
        if text := self._text(sheet, self._column):
            if self._column + repeats > MAX_COLUMNS:
                check_extent(self._book.path, 1, self._column + repeats, 1)
            self._row += [""] * (self._column - len(self._row))
            self._row.append(text)
            if repeats > 1:  # each may have the style of its own column
                self._copy(max(repeats - _USUAL_REPEATS, 0))
                self._row += [self._text(sheet, self._column + step) for step in range(1, repeats)]
            down = _count(self._cell, "number-rows-spanned")
            across = _count(self._cell, "number-columns-spanned")
            if down * across > 1:
                line, column = self._line, self._column
                sheet.merge(line, line + down - 1, column, column + across - 1)
        self._column += repeats

    def _text(self, sheet: Sheet, column: int) -> str:
        cell, shown = self._cell, as_text("".join(self._pieces))
        name = cell.get("style-name") or self._row_style
        if not name and column < len(self._column_styles):
            name = self._column_styles[column]
        style, kind = self._styles.cell(name), cell.get("value-type")
        if kind in _NUMBERS and "value" in cell and not (shown[:1] in "#E" and is_error(shown)):
            if style.plain and style.format.number is general:
                return _as_shown(cell, shown)
            number = float(cell["value"])
            return _formatted(cell, shown, sheet.number(self._line, column, number, style))
        if self._spans and kind in ("string", None):
            return sheet.text(self._line, column, self._runs(style), style)
        return sheet.styled(column, _no_number(cell, shown), style.font.struck)

    def _runs(self, style: Style) -> list[Run]:
        fonts: list[Font] = [style.font]
        runs, start = [], 0
        for end, name in self._spans:
            runs.append(Run("".join(self._pieces[start:end]), fonts[-1]))
            start = end
            if name is None:
                fonts = fonts[:-1] or fonts
            else:
                fonts.append(self._styles.font("text", name, fonts[-1]))
        return [*runs, Run("".join(self._pieces[start:]), style.font)]

    def _copy(self, cells: int) -> None:
        self._copied += cells
        if self._copied > MAX_REPEATED_CELLS:
            message = f"This workbook repeats more than the limit of {MAX_REPEATED_CELLS:,} cells."
            help = "Clear any value that was filled down a whole column, or save the table as CSV."
            raise LimitError.one("sheet-too-large", message, help, Place(self._book.path))


def _count(given: Attributes, name: str) -> int:
    return max(int(given[name]), 1) if name in given else 1


def _as_shown(cell: Attributes, shown: str) -> str:
    """A number whose style, if it has one, adds nothing that its text does not show."""
    kind, number = cell["value-type"], float(cell["value"])
    if kind == "float":
        return _number(number, shown)
    if kind == "percentage":
        return f"{general(number * 100)}%"
    return f"{general(number)} {cell.get('currency', '')}".strip()


def _formatted(cell: Attributes, shown: str, text: str) -> str:
    """A number whose style makes `text` of it."""
    kind, number = cell["value-type"], float(cell["value"])
    amount = held(text).partition(" ")[0]
    if not amount.startswith(STORED):
        return text
    if kind == "currency":
        return f"{amount} {cell.get('currency', '')}".strip()
    if kind == "percentage":
        return _as_shown(cell, shown)
    if _CODE.fullmatch(shown) and text.endswith(SPELLED + shown):
        return shown
    if text == general(number):
        return _number(number, shown) if _DIGITS.fullmatch(shown) else text
    # Behind a sign such as Ø, or where none is shown, the unit is optional to a rule.
    if " " in text and SPELLED not in text and not was_unit(_shown_unit(shown)):
        return text + BARE + general(number)[1:]
    return text


def _shown_unit(shown: str) -> str:
    try:
        return split_number(shown, "," if _DECIMAL_COMMA.search(shown) else ".")[1]
    except UnitError:
        return ""


def _no_number(cell: Attributes, shown: str) -> str:
    kind = cell.get("value-type")
    if kind == "error" and not is_error(shown):  # in a language that is not known here
        return "#VALUE!"
    if kind == "date" and "date-value" in cell:
        short = len(re.findall(r"\w+", shown)) == 2
        return date_text(datetime.fromisoformat(cell["date-value"]), short)
    if kind == "time":
        return DATE + (shown or cell.get("time-value", ""))
    if kind == "boolean":
        return "TRUE" if cell.get("boolean-value") == "true" else "FALSE"
    if "formula" in cell and not shown and kind not in ("string", "error"):
        return UNSAVED + "="
    return shown or as_text(cell.get("string-value", ""))


def _number(number: float, shown: str) -> str:
    """As shown if that is exact, as 035 and 1 1/8 are; otherwise as stored, with its unit."""
    stored = general(number)
    if shown.removesuffix(".0") in ("", stored[1:]):
        return stored
    if shown in ("TRUE", "FALSE"):
        return stored + SPELLED + shown
    if _CODE.fullmatch(shown):
        return shown
    try:
        seen, unit = split_number(shown, "," if "," in shown[-4:] and abs(number) < 1000 else ".")
    except UnitError:
        return stored
    unit = unit if was_unit(unit) else ""
    if math.isclose(seen, number, rel_tol=1e-14) and not unit and _DIGITS.fullmatch(shown):
        return STORED + " ".join(shown.split())
    return f"{stored} {unit}".strip()
