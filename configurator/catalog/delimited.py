"""Reads CSV and TSV text into a grid, whichever character separates its cells."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

import numpy as np

from configurator.catalog.grid import BATCH, Grid, GridBuilder
from configurator.errors import LimitError, LoadError, Place
from configurator.limits import MAX_LINE_CHARACTERS

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|"}
SAMPLE_LINES = 40
_BATCH_CHARACTERS = 1_000_000
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\n|$)', re.IGNORECASE)
_HAS_DELIMITER = re.compile(r"[,;\t|]")
_COMMA_NUMBER = re.compile(r" *[-+$€£]? ?[0-9][0-9. ]*,[0-9][0-9,.]*[^,;\t|]{0,12}")
_COMMA_NUMBER_ALONE = re.compile(r"-?[0-9][0-9.]*,[0-9]+")
QUOTE_HELP = 'A cell that starts with " must end with one, and a " inside it is written twice.'


def read_delimited(text: str, file: str, delimiter: str = "") -> Grid:
    named, text = without_sep_line(text)
    sample = text[:20_000].split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
    delimiter = delimiter or named or guess_delimiter(sample)
    try:
        return _read(text, file, delimiter)
    except LoadError:
        return _read(without_padded_quotes(text, delimiter), file, delimiter)


def without_sep_line(text: str) -> tuple[str, str]:
    """The delimiter that Excel's `sep=;` names, and the text with that line emptied."""
    match = _SEP_LINE.match(text)
    return (match[1], "\n" + text[match.end() :]) if match else ("", text)


def without_padded_quotes(text: str, delimiter: str) -> str:
    padding = " \u00a0\t".replace(delimiter, "")
    return re.sub(f'"[{padding}]+(?={re.escape(delimiter)}|\n|$)', '"', text)


def split_rows(lines: Iterable[str], delimiter: str, strict: bool = True) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def guess_delimiter(lines: list[str]) -> str:
    """The delimiter that leaves the most cells with no other delimiter in them."""
    lines = [line for line in lines if line.strip()]
    text = "".join(lines)
    present = [mark for mark in DELIMITERS.values() if mark in text]
    if present == [","]:
        return ";" if _is_one_column_of_decimals(lines) else ","
    scores = {mark: _score(lines, mark) for mark in present}
    best = max(scores, key=scores.__getitem__, default=",")
    return best if scores.get(best) else ","


def _is_one_column_of_decimals(lines: list[str]) -> bool:
    return "," not in lines[0] and all(
        _COMMA_NUMBER_ALONE.fullmatch(line.strip()) for line in lines if "," in line
    )


def _score(lines: list[str], delimiter: str) -> float:
    try:
        rows = list(split_rows(lines, delimiter, strict=False))
    except csv.Error:
        return 0
    split = [row for row in rows if len(row) > 1]
    if len(split) < 2 and len(rows[0]) < 2:
        return 0
    cells = [cell.strip() for row in split for cell in row]
    # A decimal comma splits one good cell into two halves, so it counts for both.
    clean = sum(
        2 if _COMMA_NUMBER.fullmatch(cell) else not _HAS_DELIMITER.search(cell) for cell in cells
    )
    return clean + len(split) / 100


def _read(text: str, file: str, delimiter: str) -> Grid:
    reader = split_rows(chain.from_iterable(_blocks(text, file)), delimiter)
    builder = GridBuilder(file)
    batch = min(BATCH, _BATCH_CHARACTERS * (text.count("\n") + 1) // (len(text) + 1) + 1)
    while True:
        first = reader.line_num + 1
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, batch))
        except csv.Error as error:
            line = first + sum(map(_line_count, rows))
            raise _unsplittable(error, Place(file, line)) from None
        if not rows:
            return builder.finish(delimiter)
        lines = np.arange(first, first + len(rows), dtype=np.int32)
        if reader.line_num != lines[-1]:
            counts = np.fromiter(map(_line_count, rows), np.int32, len(rows))
            lines = (first + np.cumsum(counts) - counts).astype(np.int32)
            for index in np.flatnonzero(counts > 1).tolist():
                if swallows_lines(rows[index], delimiter):
                    raise _unclosed(Place(file, int(lines[index])))
        if not all(rows):
            lines, rows = lines[[bool(row) for row in rows]], list(filter(None, rows))
        builder.add(rows, lines)


def _blocks(text: str, file: str) -> Iterator[io.StringIO]:
    """The text in pieces that end with a line, since a StringIO takes four bytes a character."""
    start = 0
    while start < len(text):
        stop = start + MAX_LINE_CHARACTERS
        end = len(text) if stop >= len(text) else text.rfind("\n", start, stop + 1) + 1
        if not end:
            message = f"This line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters."
            place = Place(file, text.count("\n", 0, start) + 1)
            raise LimitError.one("line-too-long", message, "Check that this is a CSV file.", place)
        yield io.StringIO(text[start:end])
        start = end


def _line_count(row: list[str]) -> int:
    return 1 + "".join(row).count("\n")


def swallows_lines(row: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines is really several rows, after a quote that was left open."""
    counts = [line.count(delimiter) for line in delimiter.join(row).split("\n")]
    return len(counts) > 1 and len(row) > 1 and min(counts) >= len(row) - 1


def _unclosed(place: Place) -> LoadError:
    message = "A quotation mark on this line is not closed where its cell ends."
    return LoadError.one("unclosed-quote", message, QUOTE_HELP, place)


def _unsplittable(error: csv.Error, place: Place) -> LoadError:
    if "field limit" in str(error):
        message = f"A cell that starts here runs past {csv.field_size_limit():,} characters."
        return LoadError.one("cell-too-long", message, QUOTE_HELP, place)
    return _unclosed(place)
