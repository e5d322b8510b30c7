"""Splits a text file into records as it is read, recovering from each bad line at the next."""

from __future__ import annotations

import csv
import io
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO, NamedTuple

from configurator.catalog.cells.texts import tidy
from configurator.catalog.formats.delimited import (
    QUOTE_HELP,
    SAMPLE_LINES,
    long_cell,
    swallows_lines,
    without_padded_quotes,
    without_sep_line,
)
from configurator.catalog.formats.separators import guess_delimiter, is_padded, split_rows
from configurator.diagnostics.limits import MAX_LINE_CHARACTERS
from configurator.support.files import marked_encoding
from configurator.support.lazy import pattern

_MOST_LINES = 1000  # that one record may take up
_NOT_UTF8 = pattern("[\udc80-\udcff]")
_TOO_LONG = "\0too long"  # stands for a line that was passed over


class Record(NamedTuple):
    """One row of a sheet, or why it could not be split into cells."""

    line: int
    last_line: int
    cells: list[str]
    error: str = ""
    row: int = 0  # as a spreadsheet numbers it


class TextRecords:
    """The rows of a CSV or TSV file, read one at a time."""

    def __init__(self, file: BinaryIO, size: int) -> None:
        self._file, self._size = file, size
        self.start = file.read(512)
        file.seek(0)
        self.delimiter = ","
        self._ahead: deque[str] = deque()

    @property
    def progress(self) -> float:
        """How much of the file has been read, from 0 to 1."""
        return 1.0 if self._file.closed else self._file.tell() / max(self._size, 1)

    def close(self) -> None:
        """Close the file."""
        self._file.close()

    def __iter__(self) -> Iterator[Record]:
        self._lines = self._read_lines()
        self._ahead.extend(islice(self._lines, SAMPLE_LINES))
        named = ""
        if self._ahead:
            named, self._ahead[0] = without_sep_line(self._ahead[0])
        self.delimiter = named or guess_delimiter(list(self._ahead))
        self._padded = is_padded(list(self._ahead), self.delimiter)
        line, row = 1, int(not named)
        while self._look(1):
            cells, taken, error = self._next_record()
            for _ in range(taken):
                self._ahead.popleft()
            cells = list(map(tidy, cells))
            if error or (any(cells) and cells != ["```"]):  # which ends text pasted from a chat
                yield Record(line, line + taken - 1, cells, error, row)
            line, row = line + taken, row + 1

    def _read_lines(self) -> Iterator[str]:
        marked = marked_encoding(self.start)
        errors = "surrogateescape" if marked in (None, "utf-8-sig") else "replace"
        with io.TextIOWrapper(self._file, marked or "utf-8", errors) as text:
            while line := text.readline(MAX_LINE_CHARACTERS):
                if len(line) == MAX_LINE_CHARACTERS:
                    while line and not line.endswith("\n"):
                        line = text.readline(MAX_LINE_CHARACTERS)
                    line = _TOO_LONG
                elif not line.isascii() and _NOT_UTF8.search(line):
                    line = line.encode(errors=errors).decode("cp1252", "replace")
                yield line.rstrip("\x1a")

    def _look(self, count: int) -> bool:
        self._ahead.extend(islice(self._lines, max(count - len(self._ahead), 0)))
        return len(self._ahead) >= count

    def _next_record(self) -> tuple[list[str], int, str]:
        """The next record's cells, how many lines it takes, and what is wrong with it."""
        first = self._ahead[0]
        if first == _TOO_LONG:
            return (
                [],
                1,
                f"This line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters.",
            )
        if "\0" in first:
            return [], 1, "This line is not text."
        plain = first.rstrip("\n").split(self.delimiter)
        if '"' not in first:
            return plain, 1, ""
        reader = split_rows(self._candidates(), self.delimiter)
        try:
            cells = next(reader)
        except csv.Error as error:
            if words := long_cell(error, reader.line_num > 1):
                return [], 1, " ".join(words)
            cells = []
        if cells and not swallows_lines(cells, self.delimiter, self._padded):
            return cells, reader.line_num, ""
        return plain, 1, f"A quotation mark on this line is not closed. {QUOTE_HELP}"

    def _candidates(self) -> Iterator[str]:
        for index in range(_MOST_LINES):
            if not self._look(index + 1):
                return
            yield without_padded_quotes(self._ahead[index], self.delimiter)
