"""Reads the rows that a YAML catalog writes out, as lists or as names and values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from configurator.catalog.cells.texts import Cells
from configurator.catalog.draft import Draft
from configurator.catalog.formats.grid import check_extent
from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.catalog.origin import Origin
from configurator.catalog.settings import Settings
from configurator.catalog.titles.headings import find_name, heading, told_apart
from configurator.diagnostics.errors import MAX_ERRORS, Diagnostic, LoadError, did_you_mean

_COMMA_HELP = "Put quotes round a cell that holds a comma."


def inline_draft(document: Document, name: Node, rows: Node, settings: Settings) -> Draft:
    if not isinstance(rows.value, list):
        help = "Start each row with `- `, as in `- [L070, 43]`."
        raise LoadError([document.problem("bad-table", "`rows` must be a list.", help, rows)])
    titles = _titles(rows.value, settings)
    if not titles:
        message = f"Table `{settings.name}` does not name its columns."
        help = "Add them with their types, as in `columns: {size: text, torque: N.m}`."
        raise LoadError([document.problem("bad-table", message, help, name)])
    filled = sum(len(row.value) for row in rows.value)
    check_extent(document.file, len(rows.value), len(titles), filled)
    headings = told_apart([heading(title, index) for index, title in enumerate(titles)])
    positions = {one.name: one.position for one in headings}
    reader = _RowReader(document, positions, {title: index for index, title in enumerate(titles)})
    records = list(reader.read(rows.value))
    if reader.errors:
        raise LoadError(reader.errors)
    columns = list(zip(*records, strict=True)) or [()] * len(titles)
    spots = {
        one.name: np.array([(cell.line, cell.column, cell.length) for cell in column], np.int32)
        for one, column in zip(headings, columns, strict=True)
    }
    lines = np.array([row.line for row in rows.value], np.int32)
    origin = Origin(settings.name, document.place(name), lines, spots=spots, source=document.lines)
    cells = [
        Cells.tidied([str(cell.value).replace("\0", "") for cell in column]) for column in columns
    ]
    return Draft(headings, cells, origin)


def _titles(rows: list[Node], settings: Settings) -> list[str]:
    """The declared columns, then the others that the rows name.

    Beside declared columns, a name that only a few rows use is taken for a slip.
    """
    declared = [column.name for column in settings.columns]
    if not all(isinstance(row.value, dict) for row in rows):
        return declared
    used = Counter(name for row in rows if isinstance(row.value, dict) for name in row.value)
    names = {heading(title).name for title in declared}
    others = [name for name in used if name not in declared and not find_name(name, names)]
    if declared:
        unused = [name for name in declared if not find_name(name, used)]
        others = [
            name for name in others if used[name] * 2 > len(rows) and not did_you_mean(name, unused)
        ]
    return declared + [name for name in others if not name[:1].isdigit()]


class _RowReader:
    def __init__(self, document: Document, names: dict[str, int], titles: dict[str, int]) -> None:
        self._document, self._names, self._known = document, names, dict(titles)
        self._width = max(titles.values()) + 1
        self.errors: list[Diagnostic] = []

    def read(self, rows: list[Node]) -> Iterator[list[Node]]:
        for row in rows:
            if isinstance(row.value, dict):
                cells = self._named(row, row.value)
            else:
                cells = row.value if isinstance(row.value, list) else [row]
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
