"""An answer's notices: counted beside the verdict, and set out after the answer."""

from __future__ import annotations

from collections.abc import Sequence

from configurator import Notice
from configurator.cli.terminal.screen import Screen, sentence, text, whole
from configurator.cli.views.figures import brief_place, counted
from configurator.present.notices import MEANING, digest

_MOST = 4


def flag(screen: Screen, notices: Sequence[Notice], indent: int = 0) -> None:
    """For the head of a view whose end may be a long way off."""
    if notices:
        words = text(f"See {counted(len(notices), 'notice')} at the end.", "yellow")
        screen.line(words, indent=indent)


def show(screen: Screen, notices: Sequence[Notice]) -> None:
    """A few in full, and where the rest are."""
    if not notices:
        return
    found = digest(notices, _MOST)
    screen.heading("Notices", f"{len(notices):,}: what was {MEANING}", "bold yellow")
    for entry in found.entries:
        notice = entry.notice
        place = brief_place(notice.file, notice.line)
        lead, code = whole(f"{place}:") + " " if place else "", text(f" [{notice.code}]", "dim")
        screen.line("- ", lead, sentence(notice.message), code, indent=2, hang=2)
        for words in filter(None, (notice.help, entry.others)):
            screen.line(sentence(words, style="dim"), indent=4)
    if found.rest:
        screen.line("- ", found.rest, indent=2, hang=2)
    if not found.whole:
        screen.line(text("--format json lists every one.", "dim"), indent=2)


def on_stderr(notices: Sequence[Notice]) -> None:
    """Beside a format that has no room for them."""
    show(Screen(err=True), notices)
