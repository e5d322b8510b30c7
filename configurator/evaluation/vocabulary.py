"""A number for each text, so that texts compare at the speed of numbers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from configurator.catalog import Cells
from configurator.evaluation.relation import Array


class Vocabulary:
    """The product's texts count up from 1. A question's own count down from -1, in a child."""

    def __init__(self, parent: Vocabulary | None = None) -> None:
        self._parent = parent
        self._codes: dict[str, float] = {}
        self._texts: list[str] = []

    def code(self, text: str) -> float:
        """A text's number, which it gets when it is first seen."""
        if self._parent and text in self._parent._codes:
            return self._parent._codes[text]
        if text not in self._codes:
            self._texts.append(text)
            self._codes[text] = float(-len(self._texts) if self._parent else len(self._texts))
        return self._codes[text]

    def codes(self, texts: Sequence[str]) -> Array:
        """The number of each text."""
        if isinstance(texts, Cells):
            return self.codes(texts.distinct.tolist()).take(texts.codes)
        return np.fromiter(map(self.code, texts), float, len(texts))

    def text(self, code: float) -> str:
        """The text that has this number."""
        if self._parent and code > 0:
            return self._parent.text(code)
        return self._texts[int(abs(code)) - 1]
