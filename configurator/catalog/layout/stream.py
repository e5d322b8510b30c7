"""Reads a sheet of order lines one at a time, so that a bad line spoils only itself."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from configurator.catalog.cells.decimals import DecimalMarks
from configurator.catalog.cells.texts import STORED, UNSAVED, held, unmarked
from configurator.catalog.formats.records import Record, TextRecords
from configurator.catalog.layout.header import HEAD_ROWS, empty_sheet, find_header
from configurator.catalog.layout.order_rows import OrderRows
from configurator.catalog.layout.shapes import fitted
from configurator.catalog.origin import Origin, cell_address, column_letter, sentence
from configurator.catalog.settings import Settings
from configurator.catalog.sheets import is_workbook
from configurator.catalog.titles.headings import Heading
from configurator.catalog.titles.repeats import repeated_names
from configurator.diagnostics.errors import LoadError, Notice, Place
from configurator.support.files import Files
from configurator.units import PLAIN, Unit, UnitError, is_per_time, parse_unit
from configurator.units.values import split_value

_CLUE_ROWS = 1000  # the rows whose numbers settle the decimal mark


class Row(NamedTuple):
    """One line under the header."""

    line: int
    cells: list[str]  # one for each heading, trimmed
    error: str = ""  # why the cells cannot be trusted, as a sentence or two
    stored: Mapping[int, str] = {}  # the cells that a workbook holds as true numbers
    number: int = 0  # as a spreadsheet numbers the row
    notices: tuple[Notice, ...] = ()


def stream_rows(path: str | Path, sheet: str | None = None, repeats: bool = False) -> RowStream:
    """Open a CSV, TSV, XLSX, XLS or ODS file of order lines, as untidy as any catalog.

        with stream_rows("orders.csv") as stream:
            names = [heading.name for heading in stream.headings]  # also .title and .unit
            for row in stream:  # row.line, row.cells, row.error
                if not row.error:
                    speed = stream.number_text(row, names.index("speed"), rpm)
                show(stream.progress)

    A file that cannot be read at all raises LoadError here; a bad line never raises. Text files
    take constant memory. Empty rows, repeated headers, totals and notes are passed over.
    Two columns of one name are refused, unless the caller allows such `repeats`.
    """
    return RowStream(os.fspath(path), sheet or "", repeats)


class RowStream:
    """A sheet's header, and then its rows one at a time. `stream_rows` shows its use."""

    headings: list[Heading]
    left_out: list[int]  # the lines that were taken for no orders, so far
    notices: list[Notice]  # about those, and about orders that may be none
    units_line: int | None
    sample: list[list[str]]  # the first different cells under each heading
    unsettled: list[set[str]]  # under each, the cells such as `14.250` that may be thousands

    def __init__(self, path: str, sheet: str, repeats: bool = False, table: str = "orders") -> None:
        self.file, self._repeats, self._table = path, repeats, table
        self._text: TextRecords | None = None
        self._done = 0.0
        self._remarks: dict[int | None, tuple[Notice, ...]] = {}  # a workbook's, by row
        try:
            self._start(self._open(path, sheet))
        except BaseException:
            self.close()
            raise

    @property
    def progress(self) -> float:
        """How much of the file has been read, from 0 to 1."""
        return self._text.progress if self._text else self._done

    def number_text(
        self, row: Row, index: int, unit: Unit | None = None, heading: Heading | None = None
    ) -> str:
        """A cell for an input in `unit`, with its header's unit and an unmistakable number.

        A cell that is no number comes back as it is. One such as `1.250`, in a sheet that does
        not show whether that is a thousand, raises UnitError. `heading` stands in for its own.
        """
        heading = heading or self.headings[index]
        cell, written = row.cells[index], heading.unit
        bare = row.stored.get(index) or cell.removesuffix(",")  # exports end a list of one so
        try:
            number, own = split_value(bare, "." if index in row.stored else self._marks[index])
        except UnitError as error:
            if error.code == "ambiguous-number":
                raise
            return cell
        if heading.scale != 1 and not own:
            number = float(f"{number * heading.scale:.15g}")
        if written and unit == PLAIN and not own and _counts_per_time(written):
            written = ""
        return f"{repr(number).removesuffix('.0')} {own or written}".strip()

    def __iter__(self) -> Iterator[Row]:
        """A notice about a line that is no order comes with the order before it, or the first."""
        notices, told = self.notices, 0
        waiting: Row | None = None
        for record in self._sorter.sort(self._records):
            if waiting:
                due = [one for one in notices[told:] if one.line != record.line]
                yield waiting._replace(notices=(*waiting.notices, *due)) if due else waiting
                told += len(due)
            waiting = self._row(record)
        if waiting:
            yield waiting._replace(notices=(*waiting.notices, *notices[told:]))

    def address(self, row: Row, index: int) -> str:
        """A cell in words, such as "Cell C7"."""
        return sentence(cell_address(column_letter(self.headings[index].position), row.number))

    def close(self) -> None:
        """Close the file."""
        if self._text:
            self._text.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _open(self, path: str, sheet: str) -> Iterator[Record]:
        files = Files()
        file = files.open(path)
        self._text = TextRecords(file, files.size(path))
        if not is_workbook(self._text.start, path):
            if sheet:
                message = f"`{path}` is a text file, so it has no sheet `{sheet}`."
                raise LoadError.one("unknown-sheet", message, "Name no sheet.")
            return iter(self._text)
        self.close()
        self._text = None
        return self._workbook(files.read_bytes(path), sheet)

    def _workbook(self, data: bytes, sheet: str) -> Iterator[Record]:
        from configurator.catalog.formats.workbooks import read_workbook

        grid = read_workbook(data, self.file, Settings(self._table, sheet=sheet))
        for notice in grid.notices:
            self._remarks[notice.line] = (*self._remarks.get(notice.line, ()), notice)
        for index, line in enumerate(grid.lines.tolist()):
            self._done = (index + 1) / len(grid.lines)
            if any(cells := grid.row(index)):
                yield Record(line, line, cells, row=line)

    def _start(self, records: Iterator[Record]) -> None:
        ahead = list(islice(records, _CLUE_ROWS))
        sound = [record for record in ahead if not record.error]
        width = max((len(record.cells) for record in sound[:HEAD_ROWS]), default=0)
        rows = [fitted(record.cells, width) for record in sound]
        lines = [record.line for record in sound[:HEAD_ROWS]]
        header = find_header(rows[:HEAD_ROWS], lines, self.file, Settings("orders"))
        first, last = header.first, header.last
        self._width, self.header_line = len(sound[first].cells), sound[last].last_line
        body = rows[last + 1 :]
        self.headings = [
            one
            for one in header.headings[: self._width]
            if one.title or any(row[one.position] for row in body)
        ]
        if not self.headings:
            raise empty_sheet(self.file)
        origin = Origin("orders", Place(self.file, sound[first].line), np.zeros(0, np.int32))
        errors = list(repeated_names(self.headings, origin))
        if errors and not self._repeats:
            raise LoadError(errors)
        self._sorter = OrderRows(self.file, sound[: 2 * HEAD_ROWS], header, len(self.headings))
        self.left_out, self.notices = self._sorter.left_out, self._sorter.notices
        self.units_line = None if header.units_at is None else sound[header.units_at].line
        aligned = [record.cells for record in sound[last + 1 :] if len(record.cells) == self._width]
        columns = [list({row[one.position]: 0 for row in aligned}) for one in self.headings]
        self.sample = [[unmarked(c) for c in column[:HEAD_ROWS] if c] for column in columns]
        marks = DecimalMarks(lambda: columns, self._text.delimiter if self._text else "\t")
        self._marks = [marks.settle(column) for column in columns]
        self.unsettled = [{own[at] for at in marks.unsettled_points(own)} for own in columns]
        self._records = chain((one for one in ahead if one.line > self.header_line), records)

    def _row(self, record: Record) -> Row:
        cells = fitted(record.cells, self._width)
        kept = [cells[one.position] for one in self.headings]
        if self._text:
            error = record.error or self._ragged(record.cells, kept)
            return Row(record.line, kept, error, number=record.row)
        stored = {at: unmarked(held(cell)) for at, cell in enumerate(kept) if cell[:1] == STORED}
        error, notices = (
            record.error or self._ragged(cells, kept),
            self._remarks.get(record.line, ()),
        )
        row = Row(record.line, list(map(unmarked, kept)), error, stored, record.row, notices)
        for index, cell in enumerate(kept):
            if cell.startswith(UNSAVED):
                name = self.address(row, index)
                error = f"{name} holds a formula with no saved value. Open the file and save it."
                row = row._replace(error=error)
        return row

    def _ragged(self, cells: list[str], kept: list[str]) -> str:
        too_few = len(cells) <= self.headings[-1].position
        if too_few or any(cells[self._width :]):
            help = "Write every cell, even if empty" if too_few else "Put quotes round a split cell"
            return f"The header has {self._width} cells, but this line has {len(cells)}. {help}."
        if len(cells) - cells.count("") > len(kept) - kept.count(""):
            return "This line has a cell in a column with no name. Name the column, or clear it."
        return ""


def _counts_per_time(written: str) -> bool:
    try:
        return is_per_time(parse_unit(written))
    except UnitError:
        return False
