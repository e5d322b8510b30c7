"""Line up two part number templates, so that numbers are equal just when their pieces are."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from configurator.catalog import Cells
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import LimitError
from configurator.evaluation.relation import Array, group, number_rows
from configurator.language.model.statements import Field, Template
from configurator.part_numbers.uniqueness import ambiguous_field, as_fields
from configurator.solving import Spellings

Piece = str | Field
Pair = tuple[Piece, Piece]  # the old and the new; where a template has nothing, the empty text


def alike(old: Template, new: Template, meter: Meter) -> list[Spellings]:
    """What two parts must spell alike to have the same number, for each pair of choices."""
    fields: dict[tuple[int | None, int | None], list[Array]] = {}
    cuts = {}
    for one, other in _aligned(old, new, meter):
        if isinstance(one, Field) or isinstance(other, Field) or one != other:
            choices = _choice(one), _choice(other)
            codes = Cells.of([*_texts(one), *_texts(other)]).codes
            fields.setdefault(choices, []).append(codes)
            cuts[choices] = len(_texts(one))
    found = []
    for choices, columns in fields.items():
        codes, cut = group(*number_rows(columns, len(columns[0])))[1], cuts[choices]
        found.append(Spellings(choices, (codes[:cut], codes[cut:])))
    return found


def _choice(piece: Piece) -> int | None:
    return piece.choice if isinstance(piece, Field) else None


def _aligned(old: Template, new: Template, meter: Meter) -> list[Pair]:
    ours, theirs = as_fields(old), as_fields(new)
    for pairs in (_by_name(ours, theirs), _by_place(ours, theirs)):
        # If a text can be cut in only one way even with both versions' spellings allowed,
        # then two equal numbers are cut alike.
        merged = [Field(0, "", [*_texts(one), *_texts(other)]) for one, other in pairs]
        if not ambiguous_field(merged, meter):
            return pairs
    message = "There are too many to list, and the two `part_number` templates do not line up."
    raise LimitError.one("uncounted", message)


def _texts(piece: Piece) -> Sequence[str]:
    return [piece] if isinstance(piece, str) else piece.texts


def _by_place(old: Sequence[Piece], new: Sequence[Piece]) -> list[Pair]:
    return list(zip_longest(old, new, fillvalue=""))


def _by_name(old: Sequence[Piece], new: Sequence[Piece]) -> list[Pair]:
    names = [[p if isinstance(p, str) else (p.source,) for p in side] for side in (old, new)]
    steps = SequenceMatcher(None, names[0], names[1], autojunk=False).get_opcodes()
    return [pair for _, a, b, c, d in steps for pair in _by_place(old[a:b], new[c:d])]
