"""Reads CSV and TSV text into a grid, whichever character separates its cells."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from configurator.catalog.cells.packed import Utf8
from configurator.catalog.cells.texts import LONG
from configurator.catalog.formats.grid import BATCH, Grid, GridBuilder, Strip
from configurator.catalog.formats.separators import guess_delimiter, is_padded, split_rows
from configurator.catalog.layout.shapes import NUMBER, has_amount, stands_for_no_figure
from configurator.catalog.origin import Numbers
from configurator.diagnostics.errors import LimitError, LoadError, Place
from configurator.diagnostics.limits import MAX_COLUMNS, MAX_LINE_CHARACTERS
from configurator.support.lazy import pattern

SAMPLE_LINES = 40
_BATCH_CHARACTERS = 1_000_000
_SEP_LINE = pattern(r'"?sep=(.)"?[,;\t ]*(?:\n|$)', re.IGNORECASE)
QUOTE_HELP = 'A cell that starts with " must end with one, and a " inside it is written twice.'


def read_delimited(text: str, file: str, delimiter: str = "") -> tuple[Grid, Numbers]:
    """The grid, and its rows' numbers in a spreadsheet, where a row may hold several lines."""
    named, text = without_sep_line(text)
    sample = text[:20_000].split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
    delimiter = delimiter or named or guess_delimiter(sample)
    padded = is_padded(sample, delimiter)
    try:
        grid, numbers = _read(text, file, delimiter, padded)
    except LoadError:
        grid, numbers = _read(without_padded_quotes(text, delimiter), file, delimiter, padded)
    return grid, numbers - 1 if named else numbers  # Excel does not show its `sep=;` line


def without_sep_line(text: str) -> tuple[str, str]:
    """The delimiter that Excel's `sep=;` names, and the text with that line emptied."""
    match = _SEP_LINE.match(text)
    return (match[1], "\n" + text[match.end() :]) if match else ("", text)


def without_padded_quotes(text: str, delimiter: str) -> str:
    """The text with no spaces after its closing quotes, which the CSV reader refuses."""
    padding = " \u00a0\t".replace(delimiter, "")
    return re.sub(f'"[{padding}]+(?={re.escape(delimiter)}|\n|$)', '"', text)


def _read(text: str, file: str, delimiter: str, padded: bool) -> tuple[Grid, Numbers]:
    builder, count = GridBuilder(file), text.count("\n") + 1
    batch = min(BATCH, _BATCH_CHARACTERS * count // (len(text) + 1) + 1)
    if count < LONG or '"' in text or not delimiter.isascii():
        numbers = _add_rows(builder, _blocks(text, file), _Dialect(file, delimiter, padded, batch))
        return builder.finish(delimiter), numbers
    done = 0  # with no quotes, each line is a row, and each block stands by itself
    for block in _blocks(text, file):
        if not _add_columns(builder, block, delimiter, done):
            _add_rows(builder, [block], _Dialect(file, delimiter, padded, batch), done)
        done += block.count("\n")
    grid = builder.finish(delimiter)
    return grid, grid.lines


class _Dialect(NamedTuple):
    file: str
    delimiter: str
    padded: bool
    batch: int  # rows at a time


def _add_columns(builder: GridBuilder, block: str, delimiter: str, done: int) -> bool:
    """Cut all the cells of a block at once, if it has no quotes and its rows are of one width."""
    data = Utf8(block.removesuffix("\n") + "\n")
    ends = np.flatnonzero((data.bytes == ord(delimiter)) | (data.bytes == ord("\n")))
    lasts = np.flatnonzero(data.bytes[ends] == ord("\n"))
    width, lengths = int(lasts[0]) + 1, np.diff(ends, prepend=-1) - 1
    if width < 2 or (np.diff(lasts) != width).any() or lengths.max() > csv.field_size_limit():
        return False
    starts, lengths = ((ends - lengths).reshape(-1, width).T, lengths.reshape(-1, width).T.copy())
    used = int(np.flatnonzero(lengths.any(axis=1)).max(initial=0)) + 1
    if used > MAX_COLUMNS:
        return False
    strips: list[Strip] = []
    for spans in zip(starts[:used], lengths[:used], strict=True):
        packed = data.packed(*spans)
        strips.append(data.joined(*spans) if packed is None else packed)
    lines = np.arange(done + 1, done + 1 + len(lasts), dtype=np.int32)
    builder.add_columns(strips, lines, width, int(np.count_nonzero(lengths)))
    return True


def _add_rows(
    builder: GridBuilder, blocks: Iterable[str], dialect: _Dialect, above: int = 0
) -> Numbers:
    """Read blocks that have so many lines `above` them. Gives the numbers of their rows."""
    file, delimiter, padded, batch = dialect
    reader = split_rows(chain.from_iterable(map(io.StringIO, blocks)), delimiter)
    numbers, done = [np.zeros(0, np.int32)], above
    while True:
        first = above + reader.line_num + 1
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, batch))
        except csv.Error as error:
            line = first + sum(map(_line_count, rows))
            raise _unsplittable(error, Place(file, line), above + reader.line_num > line) from None
        if not rows:
            return np.concatenate(numbers)
        counted = np.arange(done + 1, done + 1 + len(rows), dtype=np.int32)
        done += len(rows)
        lines = np.arange(first, first + len(rows), dtype=np.int32)
        if above + reader.line_num != lines[-1]:
            counts = np.fromiter(map(_line_count, rows), np.int32, len(rows))
            lines = (first + np.cumsum(counts) - counts).astype(np.int32)
            for index in np.flatnonzero(counts > 1).tolist():
                if swallows_lines(rows[index], delimiter, padded):
                    raise _unclosed(Place(file, int(lines[index])))
        if not all(rows):
            filled = [bool(row) for row in rows]
            lines, counted, rows = lines[filled], counted[filled], list(filter(None, rows))
        numbers.append(counted)
        builder.add(rows, lines)


def _blocks(text: str, file: str) -> Iterator[str]:
    """The text in pieces that end with a line, since a StringIO takes four bytes a character."""
    start = 0
    while start < len(text):
        stop = start + MAX_LINE_CHARACTERS
        end = len(text) if stop >= len(text) else text.rfind("\n", start, stop + 1) + 1
        if not end:
            message = f"This line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters."
            place = Place(file, text.count("\n", 0, start) + 1)
            raise LimitError.one("line-too-long", message, "Check that this is a CSV file.", place)
        yield text[start:end]
        start = end


def _line_count(row: list[str]) -> int:
    return 1 + "".join(row).count("\n")


def swallows_lines(row: list[str], delimiter: str, padded: bool) -> bool:
    """Whether a cell of several lines is really several rows, after a quote that was left open.

    Each line would then be a row like this one. Prose has a space after its commas, which tells
    it from rows unless the whole file is `padded` so.
    """
    lines = [line.split(delimiter) for line in delimiter.join(row).split("\n")]
    if len(lines) < 2 or len(row) < 2 or min(map(len, lines)) < len(row):
        return False
    start = next(index for index, cell in enumerate(row) if "\n" in cell)
    if not padded and not re.search(f"{re.escape(delimiter)}[^ \n]", row[start]):
        return False
    return not any(
        NUMBER.match(cell.strip()) and not has_amount([own]) and not stands_for_no_figure(own)
        for cell, own in zip(row[start + 1 :], map(str.strip, lines[0][start + 1 :]), strict=False)
    )


def _unclosed(place: Place) -> LoadError:
    message = "A quotation mark on this line is not closed where its cell ends."
    return LoadError.one("unclosed-quote", message, QUOTE_HELP, place)


def _unsplittable(error: csv.Error, place: Place, several_lines: bool) -> LoadError:
    if words := long_cell(error, several_lines):
        return LoadError.one("cell-too-long", *words, place)
    return _unclosed(place)


def long_cell(error: csv.Error, several_lines: bool) -> tuple[str, str] | None:
    """The message and the help, if a row could not be split for the length of a cell."""
    if "field limit" not in str(error):
        return None
    message = f"A cell here is longer than the limit of {csv.field_size_limit():,} characters."
    unclosed = " If it should end on this line, close its quotation mark." * several_lines
    return message, f"Shorten it, or remove its column.{unclosed}"
