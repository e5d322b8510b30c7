"""Sorts the records under a header into orders and the rest, as they are read."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import islice

from configurator.catalog.formats.records import Record
from configurator.catalog.layout import totals
from configurator.catalog.layout.header import HEAD_ROWS, Header
from configurator.catalog.layout.notes import NoteSpotter
from configurator.catalog.layout.passed import Doubt, Kind, notice
from configurator.catalog.layout.second_table import ROWS_BELOW, HeaderSpotter, rows_above_header
from configurator.catalog.layout.shapes import Row, figure_columns, fitted
from configurator.diagnostics.errors import Notice

_MOST_TRIED = 30  # lines that prove to be orders, before sums are no longer checked
_MOST_JUDGED = 300  # lines of words, before a second header is no longer looked for
_HELP: dict[Kind, str] = {
    "title": "If it is an order, move it under the header.",
    "note": "If it is an order, remove the empty row above it. If not, start it with `Note:`.",
    "second": "Save each table as a sheet of its own.",
    "kept header": "If it is, save each table as a sheet of its own.",
    "kept total": "If it is, delete it. If not, give it another name.",
}
_OTHER_HELP = "If it is an order, give it another name in its first cell. If not, delete it."


class OrderRows:
    """What is not passed on is in `left_out`, and in `notices` unless it is plainly a note."""

    def __init__(self, file: str, head: list[Record], header: Header, width: int) -> None:
        """`head` holds the first sound records, which `header` was found among."""
        self._file, self._size = file, len(header.headings)
        self._header = [record.cells for record in head[header.first : header.last + 1]]
        self._previous = head[header.last]
        rows = [fitted(record.cells, self._size) for record in head]
        sample = rows[header.last + 1 :][:HEAD_ROWS]
        self._notes, self._headers = NoteSpotter(sample, width), HeaderSpotter(header.headings)
        self._figure = min(figure_columns(sample) - {0}, default=0)
        self._is_wide = width > 1
        self._orders: deque[Row] = deque(maxlen=totals.SUMMED_ROWS)
        self._since_total = self._tried = self._judged = 0
        self.left_out: list[int] = []
        self.notices: list[Notice] = []
        lines = [record.line for record in head[: header.first + 1]]
        for index in rows_above_header(rows[: header.first], lines, self._notes):
            self._leave_out(head[index], "title")
        for index in header.labels:
            self._leave_out(head[index], "label")

    def sort(self, records: Iterator[Record]) -> Iterator[Record]:
        """The records that are orders, or that must be told why they cannot be."""
        ahead = deque(islice(records, ROWS_BELOW))
        in_notes = False
        while ahead:
            record = ahead.popleft()
            ahead.extend(islice(records, 1))
            apart = in_notes or record.line > self._previous.last_line + 1
            self._previous = record
            # A wrong order must get its error, so a gap alone is no evidence of a note.
            in_notes = apart and not record.error and self._notes.is_note(record.cells, False)
            if record.error:
                yield record
            elif in_notes:
                doubtful = self._notes.could_be_data(record.cells, True)
                self._leave_out(record, "note" if doubtful else None)
            elif not (self._is_wide and record.cells in self._header):
                kind = self._kind(record, ahead, apart) if self._is_wide else None
                if kind == "second":
                    yield from self._second_table(record, ahead, records)
                    return
                if kind in ("total", "again"):
                    self._leave_out(record, kind)
                    continue
                if kind:
                    self._doubt(record, kind)
                yield record

    def _kind(self, record: Record, ahead: deque[Record], apart: bool) -> Kind | None:
        row = fitted(record.cells, self._size)
        if self._orders and any(row) and totals.may_be_total(row):
            if self._is_total(row, ahead):
                self._since_total = 0
                return "total"
            if totals.is_bare_label(row) and self._tried <= _MOST_TRIED:
                self._orders.append(row)
                return "kept total"
        worded = self._figure and row[self._figure][:1].isalpha()
        if (
            (apart or worded)
            and self._judged < _MOST_JUDGED
            and self._headers.could_be_header(record.cells, apart)
        ):
            self._judged += 1
            above = list(islice(reversed(self._orders), HEAD_ROWS))
            below = [other.cells for other in ahead if not other.error]
            wide = fitted(record.cells, max(self._size, len(record.cells)))
            if judgement := self._headers.judge(wide, above, below, apart):
                return "kept header" if judgement == "perhaps" else judgement
        self._orders.append(row)
        self._since_total += 1
        return None

    def _is_total(self, row: Row, ahead: deque[Record]) -> bool:
        if self._tried <= _MOST_TRIED:
            above = list(self._orders)
            if totals.is_total(row, above[max(len(above) - self._since_total, 0) :], above):
                return True
        rest = (other.cells for other in ahead if any(other.cells))
        last = all(self._notes.is_note(cells, False) for cells in rest)
        self._tried += 1
        return last and totals.is_bare_label(row) and self._tried == 1

    def _second_table(
        self, header: Record, ahead: deque[Record], records: Iterator[Record]
    ) -> Iterator[Record]:
        """Its lines fail if they may be orders, since the first header would misread them."""
        self._leave_out(header, "second")
        error = f"This line is under a second header, on line {header.line}. {_HELP['second']}"
        for rest in (ahead, records) if self._headers.shares_a_title(header.cells) else ():
            yield from (record._replace(error=error) for record in rest)

    def _leave_out(self, record: Record, kind: Kind | None) -> None:
        self.left_out.append(record.line)
        if kind:
            self._doubt(record, kind)

    def _doubt(self, record: Record, kind: Kind) -> None:
        doubt = Doubt(kind, record.line, record.line, record.cells)
        self.notices.append(notice([doubt], self._file, _HELP.get(kind, _OTHER_HELP), "Line"))
