"""The notices about what a cell's font or format adds to its text."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.catalog.cells.texts import unmarked
from configurator.catalog.formats.workbooks.runs import Reading
from configurator.catalog.origin import cell_address, column_letter, sentence
from configurator.diagnostics.errors import Notice, Place, listing
from configurator.units.unit import quoted


class Remarks:
    """Words the notices about how one sheet's cells are shown."""

    def __init__(self, path: str, sheet: str) -> None:
        self._path, self._sheet = path, sheet

    def struck(self, line: int, columns: list[int], whole_row: bool) -> Notice:
        """For cells, or a whole row, that are struck through."""
        if whole_row:
            message = f"Row {line} of sheet `{self._sheet}` is struck through, but is still read."
            help = "Delete the row if it is withdrawn, or else remove the line through it."
            return Notice("struck-row", message, help, Place(self._path, line))
        cells = listing(f"{column_letter(column)}{line}" for column in columns)
        message = (
            f"Cells {cells} of sheet `{self._sheet}` are struck through, but are still read."
            if len(columns) > 1
            else f"{self._cell(line, columns[0])} is struck through, but is still read."
        )
        help = "Clear what is withdrawn, or else remove the line through it."
        return Notice("struck-cell", message, help, Place(self._path, line))

    def scaled(self, line: int, column: int, stored: str, text: str) -> Notice:
        """For a number that its format shows in thousands or millions."""
        message = (
            f"{self._cell(line, column)} holds {unmarked(stored)}, "
            f"and is read as its format shows it: {quoted(unmarked(text))}."
        )
        help = 'Store the number that is shown, or put its unit in the format, as in `0.0, "kN"`.'
        return Notice("scaled-number", message, help, Place(self._path, line))

    def of_runs(self, line: int, column: int, reading: Reading) -> Iterator[Notice]:
        """For a text of which some is raised, lowered or struck through."""
        cell, place = self._cell(line, column), Place(self._path, line)
        text = quoted(unmarked(reading.text).strip())
        if reading.doubtful:
            message = f"{cell} holds {text}, a power or a footnote mark, so its value is unknown."
            yield Notice("footnote-mark", message, "Write the number out in full.", place)
        elif reading.marks:
            message = f"{cell} is read as {text}, without the mark {quoted(reading.marks.strip())}."
            help = "Check what the mark says of the value, and move it to a column of its own."
            yield Notice("footnote-mark", message, help, place)
        if reading.struck:
            message = f"{cell} is read as {text}, without the struck-out {quoted(reading.struck)}."
            yield Notice("struck-text", message, "Delete what is struck out.", place)

    def _cell(self, line: int, column: int) -> str:
        return sentence(cell_address(column_letter(column), line, self._sheet))
