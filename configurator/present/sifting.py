"""A page of a list, as its reader has sorted and filtered it.

A range can have more parts than could ever be listed, so only the start of a long list is sifted,
and the view then says so.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from configurator.api.parts import Part, Parts, located
from configurator.evaluation.relation import Array
from configurator.present.blocks import Block, Line, PartList, Section
from configurator.present.columns import Column, Columns
from configurator.present.figures import amount, counted, stretch
from configurator.present.paragraphs import Labels
from configurator.present.portraits import of_part, part_columns
from configurator.present.selection import list_entry
from configurator.solving import sortable

MOST_SIFTED = 100_000  # of one choice; listing slows with about the square of their number
_LEAST_SIFTED = 200
_NOISE = 1e-9


class Sieve(NamedTuple):
    """What a reader asks of a list. A column that the list does not have is passed over."""

    sort: str = ""  # a column's key, after `-` for the highest first
    text: str = ""  # words that a part's number, keys or description must hold
    limits: Mapping[str, Sequence[float | None]] = {}  # the least and the most, by column


def sifted(
    labels: Labels, parts: Parts, source: Columns, sieve: Sieve, page: tuple[int, int]
) -> Section:
    """The parts from an offset up to a limit, each with its rank in the list as it was."""
    if not parts:
        return Section("list", (), [Line(["There are none."])])
    first, (offset, limit) = parts[0], page
    figured = first.status in ("valid", "offered")
    columns = source.like(first) if figured else []
    used = [c for c in columns if c.heading.key in (sieve.sort.removeprefix("-"), *sieve.limits)]
    blocks: list[Block] = []
    if used or sieve.text.strip():
        most = max(MOST_SIFTED // len(located(first)[1]) ** 2, _LEAST_SIFTED)
        pool = list(parts.stream(0, most + 1))
        order = _order(pool[:most], source, used, sieve).tolist()
        ranked = [(place + 1, pool[place]) for place in order[offset : offset + limit + 1]]
        note = stretch(len(order), offset, limit)
        blocks += _caveats(len(order), most if len(pool) > most else 0)
    else:
        ranked = list(enumerate(parts.stream(offset, limit + 1), offset + 1))
        note = stretch(parts.total, offset, limit)
    shown = [column for column in columns if column.heading.shown or column in used]
    entries = [
        list_entry(labels, part, rank)._replace(
            portrait=of_part(part), cells=[column.cell(part) for column in shown]
        )
        for rank, part in ranked[:limit]
    ]
    headings = [column.heading._replace(shown=column in shown) for column in columns]
    listed = PartList(entries, figured, headings=headings, more=len(ranked) > limit)
    return Section("list", (), [*blocks, listed], note)


def _caveats(found: int, sifted: int) -> list[Line]:
    if not sifted:
        return [] if found else [Line(["No part in this list matches."], "advice")]
    matches = f"{counted(found, 'part')} of" if found else "No part matches among"
    words = (
        f"{matches} the first {amount(sifted)} in this list; the rest were not looked at. "
        "Pick some options to shorten it."
    )
    return [Line([words], "caution")]


def _order(pool: Sequence[Part], source: Columns, used: Sequence[Column], sieve: Sieve) -> Array:
    """The places of the parts that are kept. Unknown is never within limits, and sorts last."""
    kept, keys = _matching(pool, sieve.text), np.zeros(len(pool))
    context = source.context(pool)
    for column in used:
        numbers = np.broadcast_to(column.numbers(context), len(pool)).astype(float)
        least, most = sieve.limits.get(column.heading.key, (None, None))
        if least is not None:
            kept &= numbers >= least - _NOISE * abs(least)
        if most is not None:
            kept &= numbers <= most + _NOISE * abs(most)
        if column.heading.key == sieve.sort.removeprefix("-"):
            keys = sortable(-numbers if sieve.sort.startswith("-") else numbers)
    order = np.argsort(keys, kind="stable")
    return order.compress(kept[order])


def _matching(pool: Sequence[Part], text: str) -> Array:
    if not (words := text.casefold().split()):
        return np.ones(len(pool), bool)
    columns = part_columns(located(pool[0])[0])
    described = [(list(s.texts), choice) for s, choice in columns if s.aspect == "description"]

    def matches(part: Part) -> bool:
        rows = located(part)[1]
        said = (part.part_number, *part.choices.values(), *(t[rows[c]] for t, c in described))
        whole = " ".join(said).casefold()
        return all(word in whole for word in words)

    return np.fromiter(map(matches, pool), bool, len(pool))
