"""Lists of parts that are not valid, of any length."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text

from configurator.cli.drawing.spans import pairs, typed
from configurator.cli.terminal.screen import Column, Screen, Words, sentence, text, whole
from configurator.present.blocks import Listed, PartList

_MOST_REASONS = 3


def unwieldy(screen: Screen, part: Listed) -> bool:
    """A number so long that a summary does better to say how its part differs from another."""
    return len(part.part_number) > screen.width


def difference(part: Listed, other: Listed) -> Text:
    """The keys in which a part differs, or its number if that is shorter."""
    changes = pairs(key for key, theirs in zip(part.keys, other.keys, strict=True) if key != theirs)
    return min(text("the same, but ") + changes, whole(part.part_number, "bold"), key=len)


def objections(screen: Screen, block: PartList) -> None:
    """Each part with the rules that it does not pass."""
    if block.brief:
        _brief(screen, list(block.parts))
        return
    rows = (
        ["" if place else part.part_number, typed(check.rule), check.message]
        for part in block.parts
        for place, check in enumerate(part.checks)
    )
    screen.stream(rows, [Column()] * 3, prose=True)


def _brief(screen: Screen, parts: Sequence[Listed]) -> None:
    """A few parts, each with its first reasons, and nothing said twice."""
    stacked = any(len(part.part_number) > screen.width // 3 for part in parts)
    rows: list[list[Words]] = []
    before = None
    for part in parts:
        messages = [(typed(check.rule), check.message) for check in part.checks]
        lines: list[list[Words]] = [[rule, sentence(message)] for rule, message in messages]
        if len(lines) > _MOST_REASONS + 1:
            lines[_MOST_REASONS:] = [["", text(f"and {len(lines) - _MOST_REASONS} more", "dim")]]
        if messages == before:
            lines = [["", text("likewise", "dim")]]
        before, number = messages, whole(part.part_number, "bold")
        if stacked:
            short = part is not parts[0] and unwieldy(screen, part)
            screen.line(difference(part, parts[0]) if short else number, indent=2)
            screen.table(lines, prose=True, indent=4)
        else:
            rows += [["" if place else number, *line] for place, line in enumerate(lines)]
    screen.table(rows, prose=True)
