"""What ranges and lists share: a cell is cut into pieces, which are typed like any other cells."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from configurator.catalog.cells.columns import ColumnReader
from configurator.catalog.cells.doubts import Fault, is_date
from configurator.catalog.cells.faults import ColumnMessages
from configurator.catalog.cells.numbers import UNKNOWN
from configurator.catalog.cells.texts import STORED, UNSAVED, Cells, held, is_error, unmarked
from configurator.catalog.table import Column, Members
from configurator.catalog.titles.headings import is_unit
from configurator.units import UnitError
from configurator.units.unit import quoted
from configurator.units.values import split_value


class Unreadable(Exception):
    """A cell cannot be cut. The arguments are the error's code, its problem and its help."""


def cut_column(
    reader: ColumnReader, cut: Callable[[str], Sequence[str]], copies: int
) -> tuple[Column, Members]:
    """The cells as printed, with all the column's faults, and their pieces, typed.

    A cell that is unknown, or a workbook's true number, stands as `copies` pieces.
    """
    cells, name = reader.cells, reader.heading.name
    listed = {text.casefold() for text in reader.settings.unknown}
    pieces: list[Sequence[str]] = []
    faults: list[Fault] = []
    for code, text in enumerate(cells.distinct.tolist()):
        shown = unmarked(text)
        try:
            if is_date(text):
                problem = "which is a date. Excel makes a date of a value such as 10-30."
                help = "Format the column as text and type the value again."
                raise Unreadable("date-cell", problem, help)
            if shown == "*" or text.startswith((STORED, UNSAVED)):
                pieces.append([text if text[0] == UNSAVED else held(text)] * copies)
            elif shown.casefold() in UNKNOWN or shown.casefold() in listed or is_error(shown):
                pieces.append([""] * copies)
            else:
                pieces.append(cut(shown))
        except Unreadable as error:
            kind, problem, help = error.args
            faults.append((code, kind, f"holds {quoted(shown)}, {problem}", help))
            pieces.append([""] * copies)
    rows = np.repeat(np.arange(len(cells)), np.array(list(map(len, pieces)), int)[cells.codes])
    origin = reader.raw.origin
    own = replace(origin, sites={n: site for n, site in origin.sites.items() if n == name})
    typed = replace(
        reader,
        raw=replace(reader.raw, origin=own.take(rows)),
        cells=Cells.of([piece for code in cells.codes.tolist() for piece in pieces[code]]),
        is_key=False,
    ).read()
    as_text = replace(reader.declaration, type="text")
    printed = replace(reader, declaration=as_text, settings=replace(reader.settings, dates="text"))
    column = printed.read()
    errors = (*ColumnMessages(cells, origin, name).errors(faults), *typed.faults)
    notices = tuple(dict.fromkeys((*column.notices, *typed.notices)))
    column = replace(column, faults=tuple(dict.fromkeys(errors)), notices=notices)
    return column, Members(rows, typed)


def unit_of(piece: str) -> str | None:
    """The unit that a value is written with, which may be empty; None if it is no value."""
    try:
        written = split_value(piece, ".")[1]
    except UnitError:
        return None
    return written if not written or is_unit(written) else None


def sharing_units(pieces: Sequence[str]) -> list[str]:
    """The pieces of `12/24 V` or `$5-10`: a bare number takes the unit of the next that has one."""
    shared, unit = [], next(filter(None, map(unit_of, reversed(pieces))), "")
    for piece in reversed(pieces):
        own = unit_of(piece)
        unit = own or unit
        shared.append(f"{piece} {unit}" if own == "" and unit else piece)
    return shared[::-1]
