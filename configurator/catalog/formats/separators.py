"""Works out which character separates the cells of a text sheet."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from typing import Any

from configurator.catalog.layout.shapes import NUMBER, has_amount, is_words
from configurator.support.lazy import pattern

_MARKS = "\t;,|"  # of two that do equally well, the earlier is taken
_HAS_DELIMITER = pattern(r"[,;\t|]")
_QUOTED = pattern(r'(?<![^,;\t|\n]) *"(?:[^"]|"")*+" *(?![^,;\t|\n])')
_COMMA_NUMBER = pattern(r" *[-+$€£]? ?[0-9][0-9. ]*,[0-9][0-9,.]*[^,;\t|]{0,12}")
_COMMA_NUMBER_ALONE = pattern(r"-?[0-9][0-9.]*,[0-9]+")


def split_rows(lines: Iterable[str], delimiter: str, strict: bool = True) -> Any:
    """A CSV reader of these lines."""
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def guess_delimiter(lines: list[str]) -> str:
    """The delimiter that leaves the most cells with no other in them, if the header holds it."""
    lines = [line.rstrip("\n") for line in lines if line.strip()]
    text = "\n".join(lines)
    present = [mark for mark in _MARKS if mark in text]
    if present == [","]:
        return ";" if _is_one_column_of_decimals(lines) else ","
    bare = _QUOTED.sub("x", text)  # what stands in quotes separates nothing
    scores = {mark: _score(lines, mark) for mark in present if mark in bare}
    best = max(scores, key=scores.__getitem__, default=",")
    if not scores.get(best):
        return ","
    return _held_by_header(bare.split("\n"), best)


def is_padded(lines: list[str], delimiter: str) -> bool:
    """Whether a file puts a space after each delimiter, outside quotes."""
    bare = _QUOTED.sub(lambda cell: " x" if cell[0][0] == " " else "x", "\n".join(lines))
    return bare.count(f"{delimiter} ") * 2 > bare.count(delimiter)


def _held_by_header(lines: list[str], best: str) -> str:
    """`best`, unless it only parts the values in a cell, under a header that does without it."""
    start = next(index for index, line in enumerate(lines) if best in line)
    first, *rest = rows = [line for line in lines[start:] if best in line]
    own_header = is_words(first.split(best)) and any(has_amount(r.split(best)) for r in rest)
    if not start or own_header:
        return best
    for mark in _MARKS.replace(best, ""):
        # Rows with no list in them may stand between the header and the first that has one.
        header = next(
            (line for line in lines[:start] if mark in line and _fits(line, rows, mark)), ""
        )
        if header:
            return mark
    numbers = all(NUMBER.match(cell.strip()) for cell in first.split(best))
    return "," if numbers and start == 1 and "," not in "".join(lines) else best


def _fits(header: str, rows: list[str], mark: str) -> bool:
    alike = sum(row.count(mark) == header.count(mark) for row in rows)
    return mark in rows[0] and alike * 10 >= len(rows) * 9


def _is_one_column_of_decimals(lines: list[str]) -> bool:
    return "," not in lines[0] and all(
        _COMMA_NUMBER_ALONE.fullmatch(line.strip()) for line in lines if "," in line
    )


def _score(lines: list[str], delimiter: str) -> float:
    try:
        rows = list(split_rows(lines, delimiter, strict=False))
    except csv.Error:  # a cell is too long, which the reader will say
        rows = [line.split(delimiter) for line in lines]
    split = [row for row in rows if len(row) > 1]
    if len(split) < 2 and len(rows[0]) < 2:
        return 0
    cells = [cell.strip() for row in split for cell in row]
    # A decimal comma splits one good cell into two halves, so it counts for both.
    clean = sum(
        2 if _COMMA_NUMBER.fullmatch(cell) else not _HAS_DELIMITER.search(cell) for cell in cells
    )
    return clean + len(split) / 100
