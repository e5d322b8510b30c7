"""Marked words as coloured text."""

from __future__ import annotations

import math
from collections.abc import Iterable

from rich.text import Text

from configurator.cli.terminal.output import safe
from configurator.cli.terminal.screen import joined, sentence, text, whole
from configurator.present.blocks import Fact, Span, Words

COLOURS = {
    **dict.fromkeys(("valid", "offered", "passed"), "green"),
    **dict.fromkeys(("consult", "unknown", "skipped"), "yellow"),
    **dict.fromkeys(("rejected", "not_offered", "failed"), "red"),
}
_WEIGHTS = {"strong": "bold", "part": "bold", "value": "bold", "aside": "dim"}
_SPARE_CELLS, _SHORT_CELLS = 8, 4  # of a bar, for a margin of 100% either way
_LONGEST_PAIR = 36


def typed(span: Span) -> str:
    """A terminal shows the names that one types, where other media show labels."""
    return span.text if span.typed is None else span.typed


def styled(words: Words, style: str = "") -> Text:
    """`style` is that of the words that are not marked."""

    def one(span: Span | str) -> Text:
        if isinstance(span, str):
            return sentence(span, style=style)
        own = f"{_WEIGHTS.get(span.kind, '')} {COLOURS.get(span.tone, '')}".strip()
        unbroken = span.kind in ("part", "key", "value")
        return whole(typed(span), own) if unbroken else sentence(typed(span), style=own)

    return joined(map(one, words))


def margin_bar(margin: Span, two_sided: bool) -> Text:
    """What is spare lies right of the line, and what is short lies left of it."""
    if margin.share is None:
        return Text()
    block, axis = ("■", "│") if safe("■│") == "■│" else ("#", "|")
    short = max(math.ceil(-margin.share * _SHORT_CELLS), 1) if margin.tone == "failed" else 0
    spare = 0 if short else math.ceil(margin.share * _SPARE_CELLS)
    left = (block * short).rjust(_SHORT_CELLS * two_sided)
    return Text.assemble((left, "red"), (axis, "dim"), (block * spare, "green"))


def pairs(facts: Iterable[Fact], style: str = "") -> Text:
    """`name value, name value`. A key is never broken, and a short pair stays together."""

    def pair(label: Span, value: str) -> Text:
        name = typed(label)
        if len(name) + len(value) < _LONGEST_PAIR:
            return whole(f"{name} {value}")
        return text(f"{name} ") + (whole(value) if label.kind == "key" else text(value))

    return Text(style=style) + joined((pair(*fact) for fact in facts), ", ")
