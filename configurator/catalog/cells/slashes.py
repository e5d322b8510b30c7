"""Tells a fraction, such as 3/8, from two values with a slash between, such as 110/220."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd, inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from configurator.support.files import straighten
from configurator.support.lazy import pattern
from configurator.units import DIMENSIONLESS, Unit

_SLASHED = pattern(r"[-+]? ?(?:[^\w\s]|[A-Z]{3})? ?([0-9]{1,30}) ?/ ?([0-9]{1,30})(.*)")
_HALVINGS = (2, 4, 8, 16, 32, 64, 128)
INCHES = ('"', "''", "in", "in.", "inch", "inches")


class Slashed(NamedTuple):
    """A cell such as `2/5` or `110/220`, which is a fraction or two values."""

    code: int
    top: int
    bottom: int
    in_inches: bool

    @property
    def is_reduced(self) -> bool:
        """Whether it is in lowest terms."""
        return gcd(self.top, self.bottom) == 1

    @property
    def is_usual(self) -> bool:
        """Whether it is a fraction that catalogs print: 1/20, 2/3, 5/8, or 5/4 and 8/16 inch."""
        if 1 in (self.top, self.bottom) or not self.top:
            return True
        proper, halved = self.top < self.bottom, self.bottom in _HALVINGS
        if self.in_inches:
            return (halved or self.is_reduced) if proper else (halved and self.is_reduced)
        return proper and self.is_reduced and (halved or self.bottom == 3)


def judge_slashes(
    texts: Sequence[str], values: NDArray[np.float64], unit: Unit
) -> tuple[list[int], list[int]]:
    """The cells that hold two values, and those that pass as fractions though they may not be."""
    found = [
        Slashed(code, int(cell[1]), int(cell[2]), (cell[3].strip() or unit.symbol) in INCHES)
        for code, text in enumerate(texts)
        if "/" in text and (cell := _SLASHED.fullmatch(straighten(text)))
        if not np.isnan(values[code])
    ]
    scales = {one.bottom for one in found if one.is_usual and one.bottom in _HALVINGS[2:]}
    odd = [one for one in found if not one.is_usual]
    odd = [one for one in odd if not (one.top < one.bottom and one.bottom in scales)]
    if not odd:
        return [], []
    sizes = np.abs(unit.from_si(values))
    others = np.delete(sizes, [one.code for one in odd])
    others = others[others > 0]
    least, most = (others.min(), others.max()) if len(others) else (0, -inf)
    ratios = unit.dimension == DIMENSIONLESS
    pairs: list[int] = []
    doubtful: list[int] = []
    for one in odd:
        size = sizes[one.code]
        if ratios and one.is_reduced and size * 10 >= least:
            continue  # a gearhead's 26/7
        spelled_so = ratios or one.is_reduced or one.bottom in (10, 100, 1000)
        (doubtful if spelled_so and least / 2 <= size <= most * 2 else pairs).append(one.code)
    return pairs, doubtful
