"""Sorts the rows under a header into data and the rest: notes, totals, and a second table."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.texts import Cells, Rows, unmarked
from configurator.catalog.layout import totals
from configurator.catalog.layout.header import HEAD_ROWS, Header
from configurator.catalog.layout.notes import NoteSpotter, ends_table
from configurator.catalog.layout.passed import Advice, Doubt, Kind
from configurator.catalog.layout.second_table import ROWS_BELOW, HeaderSpotter, rows_above_header
from configurator.catalog.layout.shapes import NUMBER, Row, first_filled
from configurator.catalog.layout.sheet_rows import SheetRows
from configurator.catalog.settings import Settings
from configurator.diagnostics.errors import Notice

_LAST_ROWS = 30  # where notes of several cells are looked for
_MOST_TRIED = 300  # rows that prove to be no header or no total, before the search ends


class Body:
    """`kept`, `left_out` and `labels` index the grid; a row's `index` is one of `_rows`."""

    def __init__(self, sheet: SheetRows, header: Header, rows: Rows, settings: Settings) -> None:
        self._sheet, self._header, self._settings = sheet, header, settings
        self._top, self._above = int(rows[header.first]), rows[: header.first]
        self._width = sum(bool(one.title) for one in header.headings)
        self.labels = rows[list(header.labels)]
        self._doubts: list[Doubt] = [sheet.doubt("label", row) for row in self.labels.tolist()]
        self._rows, self._second = rows[header.last + 1 :], rows[:0]
        self._out = self._repeats(rows[header.first : header.last + 1])
        self._sample = sheet.cells(self._rows[: max(HEAD_ROWS - header.last - 1, 0)])
        self.spotter = NoteSpotter(self._sample, self._width)
        if len(self._rows) and not settings.last_row:
            if self._width > 1:
                self._end_at_second_table()
            self._leave_out_notes()
            if self._width > 1:
                self._leave_out_totals()
        self.kept, self.left_out = self._rows[~self._out], self._rows[self._out]

    def stray_texts(self) -> frozenset[str]:
        """The cells of rows that are in doubt, which a rule may name so as to exclude them."""
        cells = [cell for one in self._doubts for cell in one.cells]
        cells += [cell for row in self._sheet.cells(self._second[:_MOST_TRIED]) for cell in row]
        return frozenset(map(unmarked, cells)) - {""}

    def notices(self) -> Iterator[Notice]:
        """What the author should confirm."""
        sheet, lines = self._sheet, self._sheet.grid.lines
        spacing = sheet.spacing[[*self._above, self._top]].tolist()
        above = rows_above_header(sheet.cells(self._above), spacing, self.spotter)
        doubts = [sheet.doubt("title", self._above[index]) for index in above] + self._doubts
        if not doubts:
            return
        top = sheet.doubt("title", self._top)
        data = [top, *(one for one in doubts if one.kind != "second")]
        data += [sheet.doubt("title", row) for row in self.kept[-1:].tolist()]
        last = max(data, key=lambda one: one.line)
        out = sheet.numbers[np.concatenate([self.labels, self.left_out])].tolist()
        skipped = frozenset(self._settings.skip_rows)
        advice = Advice(skipped, frozenset(out), int(lines[self._top]), last.line, last.row)
        yield from advice.notices(sorted(doubts, key=lambda one: one.line), sheet.grid.file)

    def _row(self, index: int) -> Row:
        return self._sheet.grid.row(self._rows[index])

    def _doubt(self, kind: Kind, index: int) -> None:
        self._doubts.append(self._sheet.doubt(kind, self._rows[index]))

    def _data(self, start: int, stop: int) -> list[Row]:
        """The rows of this stretch that are not left out."""
        start = max(start, 0)
        return self._sheet.cells(self._rows[start:stop][~self._out[start:stop]])

    def _repeats(self, header: Rows) -> NDArray[np.bool_]:
        """The rows that repeat the header, as at the top of each printed page."""
        columns = self._sheet.grid.columns
        repeated = np.zeros(len(self._rows), bool)
        for top in header.tolist() if len(columns) > 1 else ():
            same = np.ones(len(self._rows), bool)
            for column in columns:
                same &= column.codes[self._rows] == column.codes[top]
                if not same.any():
                    break
            repeated |= same
        return repeated

    def _end_at_second_table(self) -> None:
        headers = HeaderSpotter(self._header.headings, self._settings.unknown)
        lone = self._sheet.filled[self._rows] == 1
        gaps = self._sheet.gaps(self._rows)
        apart = gaps | np.roll(lone & gaps, 1)
        for index in sorted({*np.flatnonzero(apart)[:_MOST_TRIED].tolist(), *self._worded()}):
            row = self._row(index)
            if self._out[index] or not headers.could_be_header(row, bool(apart[index])):
                continue
            above = self._data(index - HEAD_ROWS, index)
            if NoteSpotter(above, self._width).is_note(row, bool(apart[index])):
                continue
            below = self._data(index + 1, index + 1 + ROWS_BELOW)
            judgement = headers.judge(row, above, below, bool(apart[index]))
            if judgement:
                self._doubt("kept header" if judgement == "perhaps" else judgement, index)
                self._out[index] = judgement == "again"
            if judgement == "second":
                end = index - int(lone[index - 1] and gaps[index - 1])  # with its title
                self._second = self._rows[end:]
                self._rows, self._out = self._rows[:end], self._out[:end]
                self._sample = self._sample[:end]
                return

    def _worded(self) -> list[int]:
        """Where each word first stands in the first column of numbers."""
        numeric = (at for row in self._sample[:3] for at, c in enumerate(row) if NUMBER.match(c))
        position = next((at for at in numeric if at), None)
        if position is None:
            return []
        column = self._sheet.grid.columns[position]
        rows = np.flatnonzero(column.not_before("A")[column.codes[self._rows]])
        first = np.unique(column.codes[self._rows[rows]], return_index=True)[1]
        return sorted(rows[first].tolist())[:_MOST_TRIED]

    def _holding(self, column: Cells, codes: list[int]) -> Rows:
        wanted = np.zeros(column.variety, bool)
        wanted[codes] = True
        return np.flatnonzero(wanted[column.codes[self._rows]])

    def _leave_out_notes(self) -> None:
        """Lone cells anywhere, and whatever prose or total ends the sheet."""
        rows, width = self._rows, self._width
        notes = np.zeros(len(rows), bool)
        spacing = self._sheet.spacing[rows]
        gaps, true_gaps = np.diff(spacing, prepend=spacing[:1]) > 1, self._sheet.gaps(rows)
        end = len(rows)
        start = max(1, end - _LAST_ROWS)
        breaks = [index for index in range(start, end) if gaps[index]]
        spotter = NoteSpotter(self._sample[: breaks[-1]] if breaks else self._sample, width)
        for index in range(end - 1, start - 1, -1):
            row = self._row(index)
            total = width > 1 and ends_table(row[first_filled(row)])
            if not total and not spotter.is_note(row, bool(breaks) and breaks[0] <= index):
                break
            notes[index], end = True, index
        lone = np.flatnonzero(self._sheet.filled[rows[:end]] == 1) if width > 1 else rows[:0]
        for index, row in zip(lone.tolist(), self._sheet.cells(rows[lone]), strict=True):
            notes[index] = spotter.is_note(row, bool(gaps[index] or (index and notes[index - 1])))
        found, apart = np.flatnonzero(notes & ~self._out), False
        self._out |= notes
        for index, row in zip(found.tolist(), self._sheet.cells(rows[found]), strict=True):
            apart = bool(true_gaps[index] or (apart and notes[index - 1]))
            if index >= end and width > 1 and ends_table(row[first_filled(row)]):
                if not (totals.may_be_total(row) and self._is_total(row, 0, index)):
                    self._doubt("total", index)
            elif spotter.could_be_data(row, apart):
                self._doubt("note", index)

    def _leave_out_totals(self) -> None:
        """Those between the rows, or with a longer name, which a part may have too."""
        column = self._sheet.grid.columns[first_filled(self._sheet.grid.row(self._top))]
        texts = column.framed.lower()
        stems = "|".join(stem for stem in totals.STEMS if stem in texts)
        starts = (match.end() for match in re.finditer(stems, texts)) if stems else iter(())
        codes = _codes_at(texts, starts) + [code for code in [column.code("")] if code >= 0]
        start, tried = 0, 0
        for index in self._holding(column, codes).tolist():
            if self._out[index] or not index:
                continue
            row = self._row(index)
            labelled = totals.may_be_total(row)
            if labelled and self._is_total(row, start, index):
                self._out[index], start = True, index + 1
                self._doubt("total", index)
                continue
            if labelled and totals.is_bare_label(row):
                self._doubt("kept total", index)
            if (tried := tried + (10 if labelled else 1)) > _MOST_TRIED:
                return

    def _is_total(self, row: Row, start: int, index: int) -> bool:
        near = index <= totals.SUMMED_ROWS
        section = self._data(max(start, index - totals.SUMMED_ROWS), index)
        above = self._data(0 if near else index - HEAD_ROWS, index)
        return totals.is_total(
            row, section, [one for one in above if not totals.is_bare_label(one)]
        )


def _codes_at(texts: str, offsets: Iterator[int]) -> list[int]:
    """Which of the texts, each with a zero before it, these rising offsets lie in."""
    codes, code, done = [], -1, 0
    for offset in offsets:
        code += texts.count("\0", done, offset)
        codes.append(code)
        done = offset
    return codes
