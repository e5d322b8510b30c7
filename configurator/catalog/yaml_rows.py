"""Reads the rows that a YAML catalog writes out, as lists or as names and values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from configurator.catalog.cells.texts import Cells, tidy
from configurator.catalog.formats.grid import check_extent
from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.catalog.origin import Numbers, Origin, Site, Spot
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Settings, is_label
from configurator.catalog.titles.headings import Heading, find_name, heading, same_title, told_apart
from configurator.diagnostics.errors import MAX_ERRORS, Diagnostic, LoadError, did_you_mean

_COMMA_HELP = "Put quotes round a cell that holds a comma."


def inline_table(document: Document, name: Node, rows: Node, settings: Settings) -> RawTable:
    """The table that `rows` writes out. `skip_rows` counts them from 1."""
    if isinstance(rows.value, dict) and settings.transposed:  # `torque: [43, 67]`
        lines = [replace(title, value=[title, *_cells(row)]) for title, row in rows.value.values()]
        rows = replace(rows, value=lines)
    if not isinstance(rows.value, list):
        help = "Start each row with `- `, as in `- [L070, 43]`."
        raise LoadError([document.problem("bad-table", "`rows` must be a list.", help, rows)])
    numbers = [n for n in range(1, len(rows.value) + 1) if n not in settings.skip_rows]
    written = [rows.value[n - 1] for n in numbers]
    if settings.transposed:
        return _transposed(document, name, written, numbers, settings)
    top = 0
    if written and _is_header(written[0], settings):
        labels, top = _read(document, written[:1], len(_cells(written[0])))[0], numbers[0]
        written, numbers = written[1:], numbers[1:]
    else:
        named = {
            k: v[0] for r in written[::-1] if isinstance(r.value, dict) for k, v in r.value.items()
        }
        labels = [replace(named.get(one, name), value=one) for one in _titles(written, settings)]
    if not labels:
        message = f"Table `{settings.name}` does not name its columns."
        help = "Add them with their types, as in `columns: {size: text, torque: N.m}`."
        raise LoadError([document.problem("bad-table", message, help, name)])
    headings = told_apart([heading(str(one.value), index) for index, one in enumerate(labels)])
    records = _read(document, written, len(labels), headings)
    cells = list(zip(*records, strict=True)) or [()] * len(labels)
    row_numbers = np.array(numbers, np.int32)
    columns = [
        _column(one, label, own, top or 1, row_numbers)
        for one, label, own in zip(headings, labels, cells, strict=True)
    ]
    row_lines = np.array([row.line for row in written], np.int32)
    origin = Origin(settings.name, document.place(name), row_lines, source=document.lines)
    return RawTable(columns, origin)


def _transposed(
    document: Document, name: Node, written: list[Node], numbers: list[int], settings: Settings
) -> RawTable:
    """Each row that is written is a title, and then that cell of every part."""
    if odd := [row for row in written or [name] if not (isinstance(row.value, list) and row.value)]:
        message = "A transposed table needs a list in each row."
        help = "Write its title and then its cells, as in `- [torque (N.m), 43, 67]`."
        raise LoadError([document.problem("bad-table", message, help, odd[0])])
    records = _read(document, written, len(written[0].value))
    headings = [heading(str(row[0].value), n - 1) for row, n in zip(records, numbers, strict=True)]
    columns = [
        _column(one, row[0], row[1:], one.position + 1, one.position + 1)
        for one, row in zip(told_apart(headings), records, strict=True)
    ]
    lines = np.array([cell.line for cell in records[0][1:]], np.int32)
    origin = Origin(settings.name, document.place(name), lines, source=document.lines)
    return RawTable(columns, replace(origin, transposed=True))


def _cells(row: Node) -> list[Node]:
    return row.value if isinstance(row.value, list) else [row]


def _is_header(row: Node, settings: Settings) -> bool:
    """Where `columns` cannot hold the titles, a first row that is a list does."""
    if not isinstance(row.value, list):
        return False
    titles = [cell.value for cell in row.value if isinstance(cell.value, str)]
    renamed = (one.title for one in settings.rename if not is_label(one.title))
    return bool(settings.across) or any(same_title(a, b) for a in renamed for b in titles)


def _column(
    one: Heading, title: Node, cells: Sequence[Node], top: int, rows: int | Numbers
) -> RawColumn:
    spots = np.array([(c.line, c.column, c.length) for c in cells], np.int32).reshape(-1, 3).T
    site = Site(Spot(title.line, top, title.column, title.length), (spots[0], rows, *spots[1:]))
    texts = Cells.of([str(cell.value).replace("\0", "") for cell in cells]).tidied()
    return RawColumn(one, texts, site, tidy(one.title))


def _read(
    document: Document, rows: list[Node], width: int, headings: Sequence[Heading] = ()
) -> list[list[Node]]:
    """The cells of each row, in the order of the columns."""
    check_extent(document.file, len(rows), width, sum(len(row.value) for row in rows))
    reader = _RowReader(document, width, headings)
    records = list(reader.read(rows))
    if reader.errors:
        raise LoadError(reader.errors)
    return records


def _titles(rows: list[Node], settings: Settings) -> list[str]:
    """The declared columns, then the others that the rows name.

    Beside declared columns, a name that only a few rows use is taken for a slip.
    """
    declared = [column.name for column in settings.columns]
    if not all(isinstance(row.value, dict) for row in rows):
        return declared
    used = Counter(name for row in rows if isinstance(row.value, dict) for name in row.value)
    if used and (settings.across or settings.rename):
        return list(used)
    names = {heading(title).name for title in declared}
    others = [name for name in used if name not in declared and not find_name(name, names)]
    if declared:
        unused = [name for name in declared if not find_name(name, used)]
        others = [
            name for name in others if used[name] * 2 > len(rows) and not did_you_mean(name, unused)
        ]
    return declared + [name for name in others if not name[:1].isdigit()]


class _RowReader:
    def __init__(self, document: Document, width: int, headings: Sequence[Heading]) -> None:
        self._document, self._width = document, width
        self._names = {one.name: one.position for one in headings}
        self._known = {one.title: one.position for one in headings}
        self.errors: list[Diagnostic] = []

    def read(self, rows: list[Node]) -> Iterator[list[Node]]:
        for row in rows:
            cells = self._named(row, row.value) if isinstance(row.value, dict) else _cells(row)
            if len(cells) != self._width:
                message = f"The table has {self._width} columns, but this row has {len(cells)}."
                short = "Write every cell, with `-` for a number that is not known."
                help = _COMMA_HELP if len(cells) > self._width else short
                self._fault("ragged-row", message, help, row)
            for cell in cells:
                if not isinstance(cell.value, str):
                    help = "Put quotes round a text that holds brackets or `: `."
                    self._fault("bad-cell", "A cell holds one value, not several.", help, cell)
            if len(self.errors) > MAX_ERRORS:
                return
            yield cells

    def _named(self, row: Node, entries: dict[str, tuple[Node, Node]]) -> list[Node]:
        empty = Node("", row.line, row.column)
        cells = [empty] * self._width
        for name, (label, cell) in entries.items():
            if name not in self._known and (found := find_name(name, self._names)):
                self._known[name] = self._names[found]
            if name not in self._known:
                help = did_you_mean(name, self._names) or "Add it to `columns:`."
                message = f"This table has no column `{name}`."
                self._fault("unknown-column", message, help if cell.value else _COMMA_HELP, label)
            elif cells[self._known[name]] is not empty:
                self._fault("repeated-key", f"`{name}` is given twice.", "Remove one.", label)
            else:
                cells[self._known[name]] = cell
        return cells

    def _fault(self, code: str, message: str, help: str, node: Node) -> None:
        self.errors.append(self._document.problem(code, message, help, node))
