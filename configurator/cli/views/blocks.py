"""The paragraphs that several answers share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from rich.text import Text

from configurator import Description, Part, Quantity, Reason, Tally
from configurator.api.answer import Answer, assessor_of
from configurator.cli.terminal.screen import Column, Screen, Words, joined, sentence, text, whole
from configurator.cli.views.figures import (
    STYLES,
    amount,
    as_given,
    counted,
    margin_bar,
    margin_text,
    tightness,
)
from configurator.diagnostics.errors import listing
from configurator.explain.caveats import unchecked
from configurator.explain.records import RaisedWarning

_OUTCOMES = {"passed": "pass", "failed": "FAIL", "unknown": "UNKNOWN", "skipped": "skipped"}
_LONGEST_PAIR = 36


def title(screen: Screen, about: Description) -> None:
    screen.heading(about.title or about.product)


def totals(screen: Screen, tally: Tally) -> None:
    counts = tally.counts
    shown = [("valid", counts.valid), ("consult", counts.consult), ("rejected", counts.rejected)]
    words = (whole(f"{amount(n)} {status}", STYLES[status] if n else "") for status, n in shown)
    picked = " with these picks" if tally.picks else ""
    screen.line(f"{counted(counts.offered, 'part')}{picked}: ", joined(words, ", "), hang=2)


def pairs(values: Mapping[str, Quantity | str], style: str = "") -> Text:
    """`name value, name value`. A key is never broken, and a short pair stays together."""

    def pair(name: str, value: Quantity | str) -> Text:
        words = value if isinstance(value, str) else as_given(value)
        if len(name) + len(words) < _LONGEST_PAIR:
            return whole(f"{name} {words}")
        return text(f"{name} ") + (whole(words) if isinstance(value, str) else text(words))

    return Text(style=style) + joined((pair(*item) for item in values.items()), ", ")


def given(screen: Screen, answer: Answer) -> None:
    for word, values in (("For", answer.inputs), ("With", answer.picks)):
        if values:
            screen.line(text(f"{word} ", "dim"), pairs(values, "dim"), hang=2)


def figures(screen: Screen, about: Description, values: Mapping[str, Quantity]) -> None:
    """Reported values under their labels, in two columns where there is room."""
    rows: list[list[Words]] = [
        [about.reports.get(name) or name, whole(value, "bold")] for name, value in values.items()
    ]
    half = (len(rows) + 1) // 2
    doubled = [[*a, " ", *b] for a, b in zip_longest(rows[:half], rows[half:], fillvalue=["", ""])]
    if len(rows) > 1 and screen.fits(doubled):
        screen.table(doubled)
    else:
        screen.table(rows, prose=True)


def checks(screen: Screen, found: Sequence[Reason], most: int | None = None) -> None:
    """A line for each rule that was checked. `most` keeps the tightest, and all that object."""
    shown = [check for check in found if check.outcome != "skipped"]
    objections = sum(check.outcome != "passed" for check in shown)
    hidden = sorted(shown, key=tightness)[max(most, objections) :] if most else []
    hidden = hidden if len(hidden) > 1 else []
    two_sided = any(check.outcome == "failed" for check in shown)
    rows = [
        [
            text(_OUTCOMES[check.outcome] if objections else "", STYLES[check.outcome]),
            check.rule,
            margin_bar(check, two_sided),
            text("" if check.margin is None else margin_text(check), STYLES[check.outcome]),
            sentence(check.message),
        ]
        for check in shown
        if check not in hidden
    ]
    screen.table(rows, [Column(), Column(), Column(), Column(right=True), Column()], prose=True)
    if hidden:
        screen.line(text(f"and {len(hidden)} more rules pass, none more narrowly", "dim"), indent=2)


def hints(screen: Screen, reasons: Iterable[Reason]) -> None:
    for hint in dict.fromkeys(reason.hint for reason in reasons if reason.hint):
        screen.line(text("Hint: ", "dim"), sentence(hint), indent=2, hang=2)


def warnings(screen: Screen, warnings: Iterable[RaisedWarning], indent: int = 2) -> None:
    for warning in warnings:
        words = sentence(warning.message)
        screen.line(text("Warning: ", "bold yellow"), words, indent=indent, hang=2)


def skipped(screen: Screen, answer: Answer, indent: int = 2) -> None:
    for heading, rules in unchecked(assessor_of(answer)).items():
        by_need: dict[tuple[str, ...], list[str]] = {}
        for rule in rules:
            by_need.setdefault(rule.needs, []).append(rule.rule)
        notes = (f"{', '.join(names)} (give {listing(needs)})" for needs, names in by_need.items())
        screen.line(text(f"{heading}: ", "yellow"), "; ".join(notes), indent=indent, hang=2)


def choices(screen: Screen, part: Part, most: int | None = None) -> None:
    """Left out when the number says it all, or past `most`."""
    keys = part.choices
    if list(keys.values()) != [part.part_number] and (most is None or len(keys) <= most):
        screen.line(pairs(keys, "dim"), indent=2)
