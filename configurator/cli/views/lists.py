"""Lists of parts, of any length."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from rich.text import Text

from configurator import Description, Part, Parts, Result
from configurator.cli.terminal.paging import Page
from configurator.cli.terminal.screen import Column, Screen, Words, sentence, text, whole
from configurator.cli.views.blocks import pairs
from configurator.cli.views.figures import amount
from configurator.explain.caveats import also_unknown

_SAMPLE = 50  # the parts that decide whether there is room for their keys
_MOST_REASONS = 3


def stretch(page: Page, parts: Parts) -> str:
    size = page.size(parts)
    if size == parts.total:
        return amount(size)
    shown = f"{page.offset + 1:,} to {page.offset + size:,}" if size else "none"
    return f"{shown} of {amount(parts.total)}"


def unwieldy(screen: Screen, part_number: str) -> bool:
    """A number so long that a summary does better to say how its part differs from another."""
    return len(part_number) > screen.width


def difference(part: Part, other: Part) -> Text:
    keys = other.choices
    changes = pairs({name: key for name, key in part.choices.items() if keys[name] != key})
    return min(text("the same, but ") + changes, whole(part.part_number, "bold"), key=len)


def objections(screen: Screen, parts: Iterable[Part]) -> None:
    """Each part with every rule that it does not pass."""
    rows = (
        ["" if place else part.part_number, reason.rule, reason.message]
        for part in parts
        for place, reason in enumerate(part.reasons)
    )
    screen.stream(rows, [Column()] * 3, prose=True)


def brief_objections(screen: Screen, parts: Sequence[Part]) -> None:
    """A few parts, each with its first reasons, and nothing said twice."""
    stacked = any(len(part.part_number) > screen.width // 3 for part in parts)
    rows: list[list[Words]] = []
    before = None
    for part in parts:
        lines: list[list[Words]] = [[r.rule, sentence(r.message)] for r in part.reasons]
        if len(lines) > _MOST_REASONS + 1:
            lines[_MOST_REASONS:] = [["", text(f"and {len(lines) - _MOST_REASONS} more", "dim")]]
        messages = [(reason.rule, reason.message) for reason in part.reasons]
        if messages == before:
            lines = [["", text("likewise", "dim")]]
        before, number = messages, whole(part.part_number, "bold")
        if stacked:
            short = part is not parts[0] and unwieldy(screen, part.part_number)
            screen.line(difference(part, parts[0]) if short else number, indent=2)
            screen.table(lines, prose=True, indent=4)
        else:
            rows += [["" if place else number, *line] for place, line in enumerate(lines)]
    screen.table(rows, prose=True)


def offered(screen: Screen, about: Description, parts: Iterable[Part]) -> None:
    """Each part with its keys, if they fit and say more than its number."""
    stream = iter(parts)
    sample = list(islice(stream, _SAMPLE))
    names = [choice.name for choice in about.choices]
    rows = [["part", *names], *([part.part_number, *part.choices.values()] for part in sample)]
    if screen.fits(rows) and any(row[:1] != row[1:] for row in rows[1:]):
        cells = ([part.part_number, *part.choices.values()] for part in chain(sample, stream))
        screen.stream(cells, [Column(name) for name in rows[0]])
    else:
        screen.stream(([part.part_number] for part in chain(sample, stream)), [Column()])


def rejections(screen: Screen, result: Result, most: int) -> None:
    """The rules that reject the most parts, in the order of the rule file."""
    groups = result.rejections
    largest = sorted(groups, key=lambda group: -group.count)[:most]
    kept = [group for group in groups if group in largest or len(groups) == most + 1]
    screen.heading("Rejected", f"{amount(result.counts.rejected)}, by rule, with the nearest miss")
    rows = []
    for group in kept:
        named = not unwieldy(screen, group.part_number)
        number = whole(group.part_number, "bold") + text(": ") if named else text("")
        why = sentence(group.reason.message + also_unknown(group.others))
        rows.append([group.rule, amount(group.count), number + why])
    screen.table(rows, [Column(), Column(right=True), Column()], prose=True)
    if len(kept) < len(groups):
        screen.line(text(f"and {len(groups) - len(kept)} more rules", "dim"), indent=2)
