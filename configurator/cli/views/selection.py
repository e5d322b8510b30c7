"""A selection as a worksheet: what is needed, what meets it, and why the rest do not."""

from __future__ import annotations

from collections.abc import Sequence

from configurator import Description, Part, Result
from configurator.cli.terminal.paging import Page, streaming
from configurator.cli.terminal.screen import Screen, sentence, text, whole
from configurator.cli.views import blocks, lists, notices, ranked
from configurator.cli.views.figures import command

# What one screen has room for.
_VALID = Page(limit=5)
_CONSULT = Page(limit=3)
_MOST_RULES = 6
_MOST_CHOICES = 12
_LONGEST_EXAMPLE = 30


def worksheet(screen: Screen, about: Description, result: Result, rules: str) -> None:
    """One screen."""
    _application(screen, about, result)
    shown = result.valid[: _VALID.limit]
    if shown:
        _best(screen, about, result, shown[0])
        if len(shown) > 1:
            _runners_up(screen, result, shown)
    else:
        nothing_fits(screen, result)
    if result.consult and not _only_in_doubt(result.nearest):
        _consult_heading(screen, result, _CONSULT)
        lists.brief_objections(screen, result.consult[: _CONSULT.limit])
    if result.rejected:
        lists.rejections(screen, result, _MOST_RULES)
    notices.show(screen, result.notices)
    _further(screen, rules, [*shown, *result.nearest])


def pages(screen: Screen, about: Description, result: Result, page: Page) -> None:
    """The same stretch of each list, part by part."""
    _application(screen, about, result)
    if not result.valid:
        nothing_fits(screen, result)
    elif page.offset == 0:
        _best(screen, about, result, result.valid[0])
    with streaming(page, result.valid, result.consult, result.rejected) as streams:
        valid, consult, rejected = streams
        if result.valid:
            ranked.valid(screen, result, valid, page)
        if result.consult:
            _consult_heading(screen, result, page)
            lists.objections(screen, consult)
        if result.rejected:
            screen.heading("Rejected", lists.stretch(page, result.rejected))
            lists.objections(screen, rejected)
    notices.show(screen, result.notices)


def nothing_fits(screen: Screen, result: Result, *, numbered: bool = False) -> None:
    """The conflict, the nearest misses, and what to change."""
    screen.heading("No part is valid", style="bold red")
    if result.conflict:
        screen.line(sentence(result.conflict.message), indent=2)
    if result.nearest:
        note = "no rule rejects these: consult the factory" * _only_in_doubt(result.nearest)
        screen.heading("Nearest", note)
        lists.brief_objections(screen, result.nearest)
        blocks.hints(screen, result.nearest[0].reasons)
    if result.suggestions:
        screen.heading("What would work")
        rows = [
            [f"{place}" if numbered else "", sentence(suggestion.message, suggestion.part_number)]
            for place, suggestion in enumerate(result.suggestions, 1)
        ]
        screen.table(rows, prose=True)


def _only_in_doubt(parts: Sequence[Part]) -> bool:
    return {part.status for part in parts} == {"consult"}


def _application(screen: Screen, about: Description, result: Result) -> None:
    blocks.title(screen, about)
    blocks.given(screen, result)
    blocks.totals(screen, result)
    blocks.skipped(screen, result, indent=0)
    blocks.warnings(screen, result.warnings, indent=0)
    notices.flag(screen, result.notices)
    if result.values:
        screen.heading("The application needs")
        blocks.figures(screen, about, result.values)


def _best(screen: Screen, about: Description, result: Result, part: Part) -> None:
    screen.heading(text("Best part: ", "bold") + whole(part.part_number, "bold green"))
    blocks.choices(screen, part, _MOST_CHOICES)
    blocks.checks(screen, part.checks, _MOST_RULES)
    blocks.figures(screen, about, part.values)
    blocks.warnings(screen, (each for each in part.warnings if each not in result.warnings))


def _runners_up(screen: Screen, result: Result, shown: list[Part]) -> None:
    best = shown[0]
    if not lists.unwieldy(screen, best.part_number):
        ranked.valid(screen, result, shown, _VALID, best.warnings)
        return
    screen.heading("Next best")
    for place, part in enumerate(shown[1:], 2):
        screen.line(f"{place}  ", lists.difference(part, best), indent=2, hang=3)
        blocks.warnings(screen, (each for each in part.warnings if each not in best.warnings), 5)


def _consult_heading(screen: Screen, result: Result, page: Page) -> None:
    note = f"{lists.stretch(page, result.consult)}: no rule fails, but the catalog cannot tell"
    screen.heading("Consult the factory", note)


def _further(screen: Screen, rules: str, parts: list[Part]) -> None:
    number = next((p.part_number for p in parts if len(p.part_number) <= _LONGEST_EXAMPLE), "PART")
    screen.gap()
    screen.line(text("More parts: add --limit 20, or --all for every one.", "dim"))
    words = f"The working: {command(['explain', rules, number])} NAME=VALUE..."
    screen.line(sentence(words, number, style="dim"), hang=2)
