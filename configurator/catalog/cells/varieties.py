"""Keeps what a column's cells say of AC and DC, or of gauge and absolute pressure."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.numbers import Values, variety_of
from configurator.catalog.table import Column
from configurator.support.lazy import pattern
from configurator.units import VARIETIES, Unit, UnitError, parse_unit

_ENDING = pattern(r"[ (-]*(?:[ad]\.?c|g(?:auge)?|a(?:bs(?:olute)?)?)[.)]*$", re.IGNORECASE)


def with_varieties(
    column: Column, written: Sequence[str], values: Values, codes: NDArray[np.int32]
) -> Column:
    """The column with its one variety in its unit, or else with the variety of each row.

    `values` are those of the distinct texts, and `written` their units, or the one that all have.
    """
    by_unit = {unit: VARIETIES.index(variety_of(unit)) for unit in set(written)}
    if column.unit is None or not any(by_unit.values()):
        return column
    each = np.where(np.isnan(values), 0, [by_unit[unit] for unit in written]).astype(np.int8)
    found = np.unique(each[~np.isnan(values)]).tolist()
    if len(found) == 1:
        return replace(column, unit=replace(column.unit, variety=VARIETIES[found[0]]))
    return replace(column, unit=_of_no_variety(column.unit), varieties=each[codes])


def _of_no_variety(unit: Unit) -> Unit:
    if unit.variety:
        with suppress(UnitError):
            plain = parse_unit(_ENDING.sub("", unit.symbol))
            if (plain.dimension, plain.factor) == (unit.dimension, unit.factor):
                return plain
    return replace(unit, variety="")
