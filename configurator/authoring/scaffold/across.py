"""Spots ratings that stand under values across the top, and proposes `across` and `cells`."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from configurator.catalog.cells.pieces import unit_of
from configurator.catalog.cells.texts import unmarked
from configurator.catalog.layout.across import corner_halves
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Declaration, Settings
from configurator.catalog.titles.headings import Heading, heading, in_full, name_of
from configurator.units import UnitError, parse_unit
from configurator.units.dimension import named_dimensions

_VALUE = r"(?P<value>[-+]?[.,]?[0-9][^()\[\]]*?) *(?P<after>[(\[].*)?"
# `720`, `720 rpm`, `n = 720` and `Head at 10 m3/h (m)`
_TITLE = re.compile(rf"(?:(?P<cells>.*?)(?:\bat |@))? *(?:(?P<across>[^=]*)=)? *{_VALUE}")
_AT = re.compile(r"\bat\b|@")
_FEWEST_WORDED = 3  # `Torque at 25 °C` and `Torque at 80 °C` are two facts, and no curve


class _Said(NamedTuple):
    """What a title says besides its value: the words for that value, and for the cells under it."""

    across: str
    cells: str
    unit: str  # of the value


def with_across(raw: RawTable, settings: Settings) -> Settings | None:
    """The settings that unfold the table, if one set of its titles differs only in a value."""
    said = {column: one for column in raw.columns[1:] if (one := _said(column))}
    if len(set(said.values())) != 1:
        return None
    one = next(iter(said.values()))
    if len(said) < (_FEWEST_WORDED if one.cells else 2):
        return None
    corner, over = corner_halves(raw.columns[0].heading)
    staying = [corner, *(column.heading for column in raw.columns[1:] if column not in said)]
    taken = {each.name for each in staying}
    across = _declared(over or heading(one.across), one.unit, "condition", taken)
    under = next(iter(said)).heading.unit
    under = "" if under == across.type else under
    cells = _declared(heading(one.cells), under, "rating", taken | {across.name})
    columns = tuple(Declaration(each.name, "") for each in staying)
    return replace(settings, columns=columns, across=across, cells=cells)


def _said(column: RawColumn) -> _Said | None:
    cell, whole = unmarked(column.title_cell), column.heading.title
    found = _TITLE.fullmatch(cell)
    if not found or (unit := unit_of(found["value"])) is None:
        return None
    across, cells, after = (found[name] or "" for name in ("across", "cells", "after"))
    if group := whole.removesuffix(cell).strip():  # a title that is merged over them all
        first, *second = _AT.split(group, maxsplit=1)
        cells, across = (first, "".join(second)) if second or unit else ("", first)
    if unit or heading(across).unit:
        return _Said(across.strip(), f"{cells} {after}".strip() if cells else "", unit)
    return _Said(across.strip(), cells.strip(), "" if cells else heading(f"x {after}").unit)


def _declared(title: Heading, unit: str, otherwise: str, taken: set[str]) -> Declaration:
    """Named by the sheet's own words, or else by what its unit measures."""
    unit = unit or in_full(title, "").unit
    own = (title.fuller or title).name.lower() if name_of(title.title) else ""
    names = (own, _measured(unit), otherwise, f"{otherwise}_value")
    return Declaration(next(n for n in names if n[:1].isalpha() and n not in taken), unit)


def _measured(unit: str) -> str:
    try:
        name, _ = named_dimensions().get(parse_unit(unit).dimension, ("", ""))
    except UnitError:
        return ""
    return name_of(name.partition(" or ")[0].removeprefix("rotational ")) if unit else ""
