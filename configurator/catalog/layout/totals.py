"""Tells a row that adds up those above it from a part or an order that is called `Total`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from configurator.catalog.cells.texts import STORED, unmarked
from configurator.catalog.layout.shapes import (
    AMOUNT,
    Row,
    are_codes,
    cells_at,
    first_filled,
    stands_for_no_figure,
)
from configurator.support.lazy import pattern
from configurator.units import UnitError
from configurator.units.values import split_value

SUMMED_ROWS = 2000  # how far up a total is checked
_WORDS = (
    r"(?:grand |sub[- ]?)?totals?|sum|(?:zwischen|gesamt)?summe|gesamt|totaal|totale|somme"
    r"|average|mean"
)
STEMS = ("tota", "sum", "gesamt", "somme", "average", "mean")  # one is in each of those words
_LABEL = pattern(rf"\W*(?:{_WORDS})\W*", re.IGNORECASE)
_IN_LABEL = pattern(rf"\W*(?:{_WORDS})(?:[ :(].*)?|.* (?:{_WORDS})\W*", re.IGNORECASE)
_NO_NAME = pattern(r"\W*(?:grand |sub[- ]?|zwischen|gesamt(?=s))|.*:$", re.IGNORECASE)
_TOTAL_OF = pattern(r"totals?(?: for | of |\W*$)", re.IGNORECASE)
_MEAN = pattern("average|mean", re.IGNORECASE)
_SAMPLE = 50


def may_be_total(row: Row) -> bool:
    """Whether a row starts with a word such as `Total`, and has only figures after it."""
    label, *others = filter(None, row)
    return (
        len(label) < 60
        and bool(_IN_LABEL.fullmatch(label))
        and all(AMOUNT.fullmatch(c) or c == label or stands_for_no_figure(c) for c in others)
    )


def is_bare_label(row: Row) -> bool:
    """Whether a row's first cell says `Total` and no more."""
    label = row[first_filled(row)]
    return bool(_LABEL.fullmatch(label)) and not _MEAN.search(label)


def is_total(row: Row, section: Sequence[Row], above: Sequence[Row]) -> bool:
    """Whether a row that `may_be_total` is one. `section` holds the rows since the last total."""
    index = first_filled(row)
    label, bare, sample = row[index], is_bare_label(row), above[-_SAMPLE:]
    odd = are_codes(cells_at(sample, index)) and not are_codes([label])  # among part numbers
    if _MEAN.search(label):  # which is also a class of duty, between light and heavy
        return odd and len(above) > 1 and all(_agreements(row, above, mean=True))
    if (bare and _NO_NAME.match(label)) or (index and all(other[0] for other in sample)):
        return True
    if odd and (bare or _TOTAL_OF.search(label)):
        return True
    # Under a bare `Total` one figure that adds up will do; under a longer name, all must.
    stretches = [section, above] if len(section) < len(above) else [above]
    enough = any if bare else all
    return len(above) > 1 and any(enough(_agreements(row, rows)) for rows in stretches)


def _agreements(row: Row, rows: Sequence[Row], mean: bool = False) -> Iterator[bool]:
    """Whether each figure is that of its column; a row with none agrees with nothing."""
    figures = [index for index, cell in enumerate(row) if AMOUNT.fullmatch(cell)]
    if not figures:
        yield False
    for index in figures:
        cells = [other[index] for other in rows]
        yield any(_agrees(row[index], cells, mark, mean) for mark in ".,")


def _agrees(cell: str, cells: list[str], mark: str, mean: bool) -> bool:
    values = [value for other in cells if (value := _value(other, mark)) is not None]
    stated = _value(cell, mark)
    if not stated or not values:
        return False
    return math.isclose(stated, sum(values) / (len(values) if mean else 1), rel_tol=0.002)


def _value(cell: str, mark: str) -> float | None:
    try:
        return split_value(unmarked(cell), "." if cell.startswith(STORED) else mark)[0]
    except UnitError:
        return None
