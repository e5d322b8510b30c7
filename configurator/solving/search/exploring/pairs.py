"""Tables of two choices, as bit sets: arc consistency, and forward checking for many parts at once.

The method is Lecoutre and Vion's ("Enforcing arc consistency using bitwise operations", 2008).
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from configurator.evaluation.relation import Array
from configurator.solving.search.bounds.formula import Marked
from configurator.solving.search.bounds.sums import Layout

_BITS = 64
_MOST_CHOICES = 300  # each partial part carries a word for each


class Pairs:
    """`supports` has a row for each option: the options of every choice that go with it."""

    def __init__(self, layout: Layout, tables: Sequence[Marked]) -> None:
        choices = sorted({choice for each in tables for choice in each.table.axes})
        self.places = {choice: place for place, choice in enumerate(choices)}
        self.layout = own = Layout(layout.sizes.take(choices).tolist())
        rows = np.arange(own.length) - own.starts.repeat(own.sizes)
        self._options = layout.starts.take(choices).repeat(own.sizes) + rows
        self._bits = np.uint64(1) << rows.astype(np.uint64)
        self.supports = np.full((own.length, len(choices)), ~np.uint64(0))
        for each in tables:
            first, second = (self.places[choice] for choice in each.table.axes)
            self.supports[own.spans[first], second] &= each.supports[0]
            self.supports[own.spans[second], first] &= each.supports[1]

    @staticmethod
    def suited(tables: Sequence[Marked]) -> list[Marked]:
        """Those of the tables that can be held so."""
        pairs = [t for t in tables if t.marks.ndim == 2 and max(t.marks.shape) <= _BITS]
        few = len({choice for each in pairs for choice in each.table.axes}) <= _MOST_CHOICES
        return pairs if few else []

    def open(self, live: Array) -> Array:
        """The live options, as a word for each choice."""
        return np.bitwise_or.reduceat(self._bits * live.take(self._options), self.layout.starts)

    def narrow(self, live: Array) -> None:
        """Strike out each option that leaves some other choice none."""
        live[self._options] &= (self.supports & self.open(live)).all(axis=1)
