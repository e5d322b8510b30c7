"""Options that a typed text names by their keys, as when a model is typed for a part number."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from configurator.evaluation.facts import fold
from configurator.part_numbers.codec import Codec
from configurator.solving import Solver
from configurator.support.lazy import pattern

_WORD = pattern(r"[^\W_]+(?:[./][^\W_]+)*")
_MOST_WORDS = 24
_SHORTEST = 3  # a shorter key, or one of digits alone, turns up in a number by chance


class Mention(NamedTuple):
    """A key, where it stands in the typed text, and the rows that have it."""

    start: int
    end: int
    choice: int
    rows: list[int]


def mentions(solver: Solver, codec: Codec, typed: str) -> list[Mention]:
    """The longest first; at most one for each choice, and none inside another."""
    found: list[Mention] = []
    for mention in sorted(_candidates(solver, codec, typed), key=lambda m: m.start - m.end):
        apart = (m.end <= mention.start or mention.end <= m.start for m in found)
        if all(apart) and all(m.choice != mention.choice for m in found):
            found.append(mention)
    return found


def _candidates(solver: Solver, codec: Codec, typed: str) -> Iterator[Mention]:
    words = list(_WORD.finditer(typed[:2000]))[:_MOST_WORDS]
    runs = [(a.start(), b.end()) for i, a in enumerate(words) for b in words[i:]]
    for start, end in runs:
        piece = typed[start:end]
        telling = len(piece) >= _SHORTEST and any(map(str.isalpha, piece))
        if not telling and piece != typed.strip():
            continue
        printing = {s.field.choice for s in codec.segments if s.field and fold(piece) in s.rows}
        for choice, keys in enumerate(solver.once(_keys, lambda: _keys(solver))):
            # A piece that the template prints for another choice stands for that one.
            if _bare(piece) in keys and (choice in printing or not printing):
                yield Mention(start, end, choice, keys[_bare(piece)])


def _keys(solver: Solver) -> list[dict[str, list[int]]]:
    found: list[dict[str, list[int]]] = [{} for _ in solver.sizes]
    for keys, choice in zip(found, solver.model.choices, strict=True):
        for row, key in enumerate(choice.keys):
            keys.setdefault(_bare(key), []).append(row)
    return found


def _bare(text: str) -> str:
    return fold(text).replace("-", "").replace("_", "")
