"""Shows an answer's view in a terminal, with what one may type next."""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from configurator import Comparison, Description, Explanation, Notice, Part, Replay, Result, Verdict
from configurator.cli.drawing.blocks import draw
from configurator.cli.terminal.paging import Page, streaming
from configurator.cli.terminal.screen import Screen, sentence, text
from configurator.present import notices, part, selection
from configurator.present.blocks import Block, Room
from configurator.present.comparison import comparison
from configurator.present.paragraphs import Labels
from configurator.support.lazy import pattern

# What one screen has room for.
_VALID, _CONSULT = 5, 3
_SELECTION = Room(rules=6, choices=12)
_VERDICT = Room(rules=12, choices=12)
_LONGEST_EXAMPLE = 30
_PLAIN_WORD = pattern(r"[\w@%+=:,./-]+")
_QUOTABLE_WORD = pattern(r'[^"$`\\!]*')


def titled(screen: Screen, about: Description, view: Iterable[Block] = ()) -> None:
    """A view under the product's title."""
    screen.heading(about.title or about.product)
    draw(screen, view)


def one_screen(screen: Screen, about: Description, result: Result, rules: str) -> None:
    """A selection in brief, and how to see more."""
    labels, room, shown = Labels(about), _SELECTION._replace(brief=True), result.valid[:_VALID]

    def lists() -> Iterator[Block]:
        if len(shown) > 1:
            yield from selection.part_list(labels, result, "valid", shown, (0, _VALID), room)
        if not selection.only_in_doubt(result.nearest):
            doubted = result.consult[:_CONSULT]
            yield from selection.part_list(labels, result, "consult", doubted, (0, _CONSULT), room)
        yield from selection.rejections(labels, result, room, screen.width)

    best = shown[0] if shown else None
    titled(screen, about, selection.selection(labels, result, room, lists(), best))
    numbers = (each.part_number for each in (*shown, *result.nearest))
    number = next((each for each in numbers if len(each) <= _LONGEST_EXAMPLE), "PART")
    screen.gap()
    screen.line(text("More parts: add --limit 20, or --all for every one.", "dim"))
    words = f"The working: {command(['explain', rules, number])} NAME=VALUE..."
    screen.line(sentence(words, number, style="dim"), hang=2)


def pages(screen: Screen, about: Description, result: Result, page: Page) -> None:
    """The same stretch of each of a selection's lists, part by part."""
    labels, span = Labels(about), (page.offset, page.limit)
    best = result.valid[0] if result.valid and not page.offset else None
    with streaming(page, result.valid, result.consult, result.rejected) as streams:
        lists = chain.from_iterable(
            selection.part_list(labels, result, status, parts, span, _SELECTION)
            for status, parts in zip(("valid", "consult", "rejected"), streams, strict=True)
        )
        titled(screen, about, selection.selection(labels, result, _SELECTION, lists, best))


def one_part(
    screen: Screen, about: Description, answer: Verdict | Comparison, replay: Replay | None = None
) -> None:
    """A verdict in brief; an explanation or a comparison in full."""
    if isinstance(answer, Comparison):
        titled(screen, about, comparison(Labels(about), answer, Room()))
    else:
        room = Room() if isinstance(answer, Explanation) else _VERDICT
        titled(screen, about, part.verdict(Labels(about), answer, room, replay))


def decoded(screen: Screen, about: Description, found: Part) -> None:
    """A part number's keys."""
    draw(screen, part.decoded(Labels(about), found))


def show_notices(screen: Screen, found: Sequence[Notice]) -> None:
    """A few in full, and where the rest are."""
    draw(screen, notices.section(found, Room()))


def notices_aside(found: Sequence[Notice]) -> None:
    """On stderr, beside a format that has no room for them."""
    show_notices(Screen(err=True), found)


def command(words: Iterable[str]) -> str:
    """Double quotes where they are enough, since every shell reads those."""
    return " ".join(["configurator", *map(_quoted, words)])


def _quoted(word: str) -> str:
    if _PLAIN_WORD.fullmatch(word):
        return word
    return f'"{word}"' if _QUOTABLE_WORD.fullmatch(word) else shlex.quote(word)
