"""The figures of an order sheet that have a second reading, judged as a catalog's are."""

from __future__ import annotations

import numpy as np

from configurator.catalog import Heading
from configurator.catalog.cells.slashes import judge_slashes
from configurator.catalog.layout.stream import Row, RowStream
from configurator.diagnostics.errors import Diagnostic, Notice, Place
from configurator.units import Unit, UnitError, parse_value
from configurator.units.values import reading


def bare_unit(heading: Heading, wanted: Unit) -> Unit:
    """The unit of a column's bare numbers: its title's, or else its input's."""
    try:
        return reading(heading.unit, wanted) if heading.unit else wanted
    except UnitError:
        return wanted


def doubt_of(
    stream: RowStream, row: Row, index: int, name: str, unit: Unit
) -> Diagnostic | Notice | None:
    """An error for a cell that holds two values, or a notice for one that may be misread."""
    cell = row.cells[index]
    if "/" in cell and any(_slashes([cell], unit)):
        pairs, doubtful = _slashes([cell, *stream.sample[index]], unit)
        held, help = _holds(stream, row, index), "Write one number, with a fraction as a decimal."
        if 0 in pairs:
            message = f"{held}, which reads as two values and not as a fraction."
            return Diagnostic("two-values", message, help, name=name)
        if 0 in doubtful:
            message = f"{held}, which is read as a fraction, though it may be two values."
            return Notice("doubtful-fraction", message, help, Place(stream.file, row.line), name)
    if cell in stream.unsettled[index] and unit.symbol != "in":
        held = _holds(stream, row, index)
        message = f"{held}, whose point is read as a decimal point, though it may group thousands."
        help = "If it does, write the number without it. If not, add a zero at its end."
        return Notice("point-or-thousands", message, help, Place(stream.file, row.line), name)
    return None


def _holds(stream: RowStream, row: Row, index: int) -> str:
    return f"{stream.address(row, index)} holds `{row.cells[index]}`"


def _slashes(cells: list[str], unit: Unit) -> tuple[list[int], list[int]]:
    return judge_slashes(cells, np.array([_value(cell, unit) for cell in cells]), unit)


def _value(cell: str, unit: Unit) -> float:
    try:
        return parse_value(cell, unit)
    except UnitError:
        return np.nan
