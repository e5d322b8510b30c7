"""Line up two part number templates, so that numbers are equal just when their pieces are."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import LimitError
from configurator.language.model.statements import Field, Template
from configurator.part_numbers.uniqueness import ambiguous_field

Piece = str | Field
Pair = tuple[Piece, Piece]  # the old and the new; where a template has nothing, the empty text


def aligned(old: Template, new: Template, meter: Meter) -> list[Pair]:
    for pairs in (_by_name(old.segments, new.segments), _by_place(old.segments, new.segments)):
        # If a text can be cut in only one way even with both versions' spellings allowed,
        # then two equal numbers are cut alike.
        merged = [Field(0, "", [*spellings(one), *spellings(other)]) for one, other in pairs]
        if not ambiguous_field(merged, meter):
            return pairs
    message = "There are too many to list, and the two `part_number` templates do not line up."
    raise LimitError.one("uncounted", message)


def spellings(piece: Piece) -> Sequence[str]:
    return [piece] if isinstance(piece, str) else piece.texts


def _by_place(old: Sequence[Piece], new: Sequence[Piece]) -> list[Pair]:
    return list(zip_longest(old, new, fillvalue=""))


def _by_name(old: Sequence[Piece], new: Sequence[Piece]) -> list[Pair]:
    names = [[p if isinstance(p, str) else (p.source,) for p in side] for side in (old, new)]
    steps = SequenceMatcher(None, names[0], names[1], autojunk=False).get_opcodes()
    return [pair for _, a, b, c, d in steps for pair in _by_place(old[a:b], new[c:d])]
