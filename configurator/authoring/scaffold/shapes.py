"""Spots columns whose cells are ranges or lists, and proposes their types."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from configurator.catalog import Column
from configurator.catalog.cells.pieces import unit_of
from configurator.catalog.settings import Declaration

_RANGE = re.compile(r"[≤≥<>…~±]|\.\.|\bto\b")
_DASHED = re.compile(r"[0-9][^-–—]{0,9}[-–—] ?[-+]?[0-9]")  # `12-48`, but also the thread `10-32`
_NUMBERS = re.compile(r"[0-9][^/,;]{0,9}(?:/|[,;] ) ?[0-9]")
_LAST_VALUE = re.compile(r"[0-9][0-9.,]*[^0-9]*$")
_BETWEEN = re.compile(r" *[,;] *")
_PROSE = re.compile(r"desc|name|note|remark|comment|title|address")
_MOST_WORDS = 3


def shapes_to_try(column: Column, title_unit: str) -> Iterator[Declaration]:
    """The types that some of a column's cells call for. Loading shows whether all bear one."""
    cells = column.texts.distinct.tolist()
    if column.kind != "text" and not any(one.code == "two-values" for one in column.notices):
        return
    ends = (found[0] for found in map(_LAST_VALUE.search, cells[:100]) if found)
    unit = title_unit or next(filter(None, map(unit_of, ends)), "")
    if any(map(_RANGE.search, cells)) or (unit and any(map(_DASHED.search, cells))):
        yield Declaration(column.name, unit or "number", shape="range")
    if unit and any(map(_NUMBERS.search, cells)):
        yield Declaration(column.name, unit, shape="list")
    if not title_unit and not _PROSE.search(column.name) and _share_members(cells):
        yield Declaration(column.name, "text", shape="list")


def _share_members(cells: list[str]) -> bool:
    """Whether a short word that follows a comma in one cell stands in another too."""
    lists = [_BETWEEN.split(cell) for cell in cells]
    uses = Counter(member for members in lists for member in set(members))
    if any(len(member.split()) > _MOST_WORDS or member.isdigit() for member in uses):
        return False
    return any(member and uses[member] > 1 for members in lists for member in members[1:])
