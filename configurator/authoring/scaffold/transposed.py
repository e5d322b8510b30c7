"""Spots a sheet that lies on its side, with a part in each column."""

from __future__ import annotations

import re

from configurator.catalog import Table
from configurator.catalog.layout.shapes import AMOUNT, are_codes, stands_for_no_figure
from configurator.catalog.titles.headings import heading, is_unit

_MOST_ROWS = 200


def looks_transposed(table: Table) -> bool:
    """Whether the first column reads like titles, or each row holds one kind of value."""
    if len(table) > _MOST_ROWS or len(table.columns) < 2:
        return False
    titles, second, *others = (column.texts.tolist() for column in table.columns.values())
    units = {heading(title).unit for title in titles} - {""}
    beside = {cell for cell in second if is_unit(cell)} if others else set()
    names = list(table.columns)[1 + bool(beside) :]
    measured = any(column.unit and column.unit.symbol for column in table.columns.values())
    if measured or are_codes(titles):
        return False
    if len(units) > 1 or (are_codes(names) and (units or len(beside) > 1)):
        return True
    kinds = [set(map(_kind, row)) - {None} for row in zip(second, *others, strict=True)]
    if not others or any(len(kind) > 1 for kind in kinds):
        return False
    # `P10` and `P20` name parts, where `d1` and `720` are as likely to name figures.
    lettered = all(re.search(r"[^\W\d].*[0-9]{2}", name) for name in names)
    spelled = not any(are_codes([title]) for title in titles) and len(titles) > 1
    return len(set[str | None]().union(*kinds)) > 1 or (lettered and spelled)


def _kind(cell: str) -> str | None:
    """A number's unit, or `text`."""
    if stands_for_no_figure(cell) and cell.casefold() not in ("yes", "no"):
        return None
    return cell.lstrip("+-0123456789.,/ ") if AMOUNT.fullmatch(cell) else "text"
