"""The rows under a header that describe its columns: units, column numbers, or other names."""

from __future__ import annotations

import re

from configurator.catalog.cells.numbers import UNKNOWN
from configurator.catalog.cells.texts import unmarked
from configurator.catalog.layout.shapes import (
    NUMBER,
    Row,
    are_codes,
    cells_at,
    figure_columns,
    has_amount,
    stands_for_no_figure,
)
from configurator.catalog.origin import column_letter
from configurator.catalog.titles.headings import NO_UNIT, is_unit
from configurator.support.lazy import pattern

_NOT_A_UNIT = {*NO_UNIT, "unit", "units", "uom", "pcs", "qty", "each", "text", "n/a"}
_LABEL = pattern(
    r"\W*(?:(?:si |metric |imperial )?units?(?: of measure\w*)?|uom|einheit(?:en)?|unités?"
    r"|unidad(?:es)?|name|model|code|type|size|id|no|string|text|symbol|#)\W*",
    re.IGNORECASE,
)
_INDEX = pattern(r"(?:col(?:umn)?\.? ?|#)?[(\[]?([0-9]{1,4})(?:\.0)?[)\]]?", re.IGNORECASE)


def unit_in(cell: str) -> str:
    """What a cell of a row of units gives as its column's unit."""
    bare = cell[1:-1].strip() if cell[:1] + cell[-1:] in ("()", "[]") else cell
    return "" if bare.strip(": ").casefold() in _NOT_A_UNIT else bare


def is_unit_row(rows: list[Row]) -> bool:
    """Whether the first row holds nothing but units, each above numbers."""
    found = False
    # With no key it is no part, so a word in it that is no unit is an error, not a cell.
    keyless = bool(rows) and not unit_in(rows[0][0]) and any(row[0] for row in rows)
    for index, cell in enumerate(rows[0] if rows else ()):
        if cell.strip("()[]: ").casefold() in _NOT_A_UNIT:
            continue
        below = [row[index] for row in rows[1:] if row[index].casefold() not in UNKNOWN]
        if NUMBER.match(cell) or cell.casefold().startswith("max"):  # then `min` is no minute
            return False
        numbers = not below or has_amount(below)
        if numbers and is_unit(unit_in(cell)):
            found = found or bool(below)
        elif not (keyless if numbers else _is_remark(cell, below)):
            return False
    return found


def _is_remark(cell: str, below: Row) -> bool:
    """A bracketed remark under the title of a text column, such as `(code)`."""
    return cell[0] + cell[-1] in ("()", "[]") and cell not in below


def units_among_words(rows: list[Row]) -> Row | None:
    """The units of a first row that has other words too, as `Name | mm | kg | steel` has."""
    if len(rows) < 2 or any(NUMBER.match(cell) or cell[:3].lower() == "max" for cell in rows[0]):
        return None
    row, figures = rows[0], figure_columns([r for r in rows[1:] if has_amount(r)])
    labelled = not row[0] or bool(_LABEL.fullmatch(row[0]))
    cells = {index: unit_in(row[index]) for index in figures - {0}}
    written = {index: cell for index, cell in cells.items() if not stands_for_no_figure(cell)}
    known = [unit for unit in written.values() if is_unit(unit)]
    # Lone letters are also sizes, and the symbols of a drawing: `Size | d | L`.
    if not any(len(unit) > 1 or "unit" in row[0].lower() for unit in known):
        return None
    unlike_a_key = are_codes(cells_at(rows[1:], 0)) and not are_codes(row[:1])
    enough = len(known) * 2 > len(written) and (len(known) > 1 or unlike_a_key)
    if not (enough or (labelled and len(known) * 2 >= len(written))):
        return None
    return [written.get(index, "") for index in range(len(row))]


def is_label_row(rows: list[Row]) -> bool:
    """Whether the first row numbers the columns, or gives each one a second name."""
    return len(rows) > 1 and (is_index_row(rows) or _is_name_row(rows) or _is_dashes(rows[0]))


def is_index_row(rows: list[Row]) -> bool:
    """Whether the first row counts its cells, `1 | 2 | 3`, and is unlike the rows under it."""
    cells = {index: unmarked(cell) for index, cell in enumerate(rows[0]) if cell}
    below = [row for row in rows[1:] if row != rows[0]]
    if len(cells) > 2 and all(cell == column_letter(index) for index, cell in cells.items()):
        return bool(figure_columns(below))
    found = [_INDEX.fullmatch(cell) for cell in cells.values()]
    numbers = [int(match[1]) for match in found if match]
    if len(numbers) < max(len(cells), 2) or numbers[0] > 1:
        return False
    if numbers != list(range(numbers[0], numbers[0] + len(numbers))):
        return False
    columns = [cells_at(below, index) for index in cells]
    if not any(map(NUMBER.match, cells.values())):  # (1), (2), (3)
        return not any(_INDEX.fullmatch(c) and not NUMBER.match(c) for c in columns[-1])
    next_key = "".join(map(unmarked, columns[0][:1]))
    if numbers[0] == 1 and next_key == "2":
        return False
    if any(column and not has_amount(column) for column in columns):
        return True
    if not rows[0][0] and all(row[0] for row in below):
        return len(numbers) > 2
    return len(numbers) > 3 and next_key != "1"


def _is_dashes(row: Row) -> bool:
    """A row of units with none to give, or a rule under the titles. `-` alone may be a key."""
    return len(row[0]) != 1 and not any(cell.strip("-–—=") for cell in row)


def _is_name_row(rows: list[Row]) -> bool:
    """As in `[0] | rated_power | rated_speed`, above numbers."""
    if has_amount(row := rows[0]):
        return False
    names = [row[index] for index in figure_columns([r for r in rows[1:] if has_amount(r)]) - {0}]
    if not names or any(map(stands_for_no_figure, filter(None, names))):
        return False
    labelled = bool(row[0] in ("[0]", "[1]") or _LABEL.fullmatch(row[0]))
    return any(names) if labelled else len(names) > 1 and all("_" in name for name in names)
