"""What a cell or a row looks like, before any column has a type."""

from __future__ import annotations

import re
from collections.abc import Sequence

from configurator.catalog.cells.numbers import UNKNOWN
from configurator.support.lazy import pattern

Row = list[str]

NUMBER = pattern(r"\x02|[-+−$€£]? ?(?:[.,]?[0-9][0-9.,/ -]*|[¼-¾⅐-⅞])(?:[eE][-+]?[0-9]+)?$")
AMOUNT = pattern(r"[\x02-\x05].*|[-+−$€£]? ?[.,]?[0-9¼-¾⅐-⅞][0-9.,/ -]*[^ _]{0,8}")
_STARTS_AS_NUMBER = pattern(r"\x02|[-+−$€£]? ?[.,]?[0-9¼-¾⅐-⅞]")
_DIGIT = pattern(r"[0-9]")
_NO_FIGURE = pattern(
    r"\W*|#.*|tb[acd]|poa|n\.?a|none|no|yes|any|nil|null|unknown|custom|special|various|varies|variable"
    r"|pending|obsolete|discontinued|.*\b(?:request|demand|anfrage)|(?:ask|call|consult|contact"
    r"|see|not)\b.*",
    re.IGNORECASE,
)


def has_amount(row: Sequence[str]) -> bool:
    """Whether any cell starts as a number does."""
    return any(map(_STARTS_AS_NUMBER.match, row))


def is_words(row: Row) -> bool:
    """Whether a row holds no number, nor a sign that one is missing."""
    return not any(AMOUNT.fullmatch(cell) or cell.casefold() in UNKNOWN for cell in row if cell)


def stands_for_no_figure(cell: str) -> bool:
    """Whether a cell is what people write where a figure is missing, such as `on request`."""
    return cell.casefold() in UNKNOWN or bool(_NO_FIGURE.fullmatch(cell))


def cells_at(rows: Sequence[Row], index: int) -> list[str]:
    """The cells of a column that say something."""
    cells = (row[index] for row in rows if index < len(row))
    return [cell for cell in cells if not stands_for_no_figure(cell)]


def figure_columns(rows: Sequence[Row]) -> set[int]:
    """The columns that hold numbers and little else."""
    columns = (cells_at(rows, index) for index in range(max(map(len, rows), default=0)))
    return {
        index
        for index, cells in enumerate(columns)
        if sum(bool(AMOUNT.fullmatch(cell)) for cell in cells) * 4 > len(cells) * 3
    }


def are_codes(cells: Sequence[str]) -> bool:
    """Whether each cell has a digit, as part numbers do and names do not."""
    return bool(cells) and all(map(_DIGIT.search, cells))


def first_filled(row: Row) -> int:
    """The position of the first cell that holds something."""
    return next(index for index, cell in enumerate(row) if cell)


def span(row: Row) -> int:
    """How many cells a row has, up to its last filled one."""
    return max((index + 1 for index, cell in enumerate(row) if cell), default=0)


def fitted(cells: Row, width: int) -> Row:
    """A row made up with empty cells, or cut short."""
    return cells if len(cells) == width else (cells + [""] * width)[:width]
