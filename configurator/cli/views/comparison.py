"""Two parts side by side, and why one ranks first."""

from __future__ import annotations

from configurator import Comparison, Description, Reason
from configurator.cli.terminal.screen import Column, Screen, Words, sentence, text, whole
from configurator.cli.views import blocks, notices
from configurator.cli.views.figures import STYLES, margin_bar, margin_text
from configurator.cli.views.part import standing
from configurator.present.notices import joint

_MOST_CHOICES = 12  # past this, only those that differ

_Rows = list[list[Words]]  # a name, a cell for each part, and a remark


def comparison(screen: Screen, about: Description, both: Comparison) -> None:
    parts = (both.first, both.second)
    numbers = [part.part_number for part in parts]
    noticed = joint(both.first.notices, both.second.notices)
    blocks.title(screen, about)
    blocks.given(screen, both.first)
    screen.gap()
    screen.line(sentence(both.message, *numbers, style="bold"))
    notices.flag(screen, noticed)
    screen.gap()
    rows = _side_by_side(about, both)
    if not screen.fits([["", *numbers, ""], *rows]):
        screen.table([["A", whole(numbers[0])], ["B", whole(numbers[1])]])
        numbers = ["A", "B"]
    screen.table(rows, [Column(), *map(Column, numbers), Column()])
    screen.gap()
    blocks.skipped(screen, both.first)
    for part in parts:
        if part.reasons or part.warnings:
            standing(screen, part)
            blocks.checks(screen, part.reasons)
            blocks.hints(screen, part.reasons)
            blocks.warnings(screen, part.warnings)
    notices.show(screen, noticed)


def _side_by_side(about: Description, both: Comparison) -> _Rows:
    statuses = (both.first.status, both.second.status)
    verdicts = (text(status.replace("_", " "), STYLES[status]) for status in statuses)
    rows: _Rows = [[text("Verdict", "bold"), *verdicts, ""]]
    many = len(about.choices) > _MOST_CHOICES
    sections = {
        "Choices that differ" if many else "Choices": _choices(about, both, many),
        "Margins": _margins(both),
        "Reported values": _values(about, both),
        "Ranked by": _terms(both),
    }
    for title, lines in sections.items():
        if lines:
            rows.append([text(title, "bold"), "", "", ""])
            rows += [[text("  ") + text(name), *cells] for name, *cells in lines]
    return rows


def _choices(about: Description, both: Comparison, differences_only: bool) -> _Rows:
    ours, theirs = both.first.choices, both.second.choices
    keys = ((c.name, ours.get(c.name, ""), theirs.get(c.name, "")) for c in about.choices)
    return [[name, a, b, ""] for name, a, b in keys if a != b or not differences_only]


def _margins(both: Comparison) -> _Rows:
    ours, theirs = (
        {check.rule: check for check in part.checks if check.outcome != "skipped"}
        for part in (both.first, both.second)
    )
    two_sided = any(check.outcome == "failed" for check in (*ours.values(), *theirs.values()))

    def cell(check: Reason | None) -> Words:
        if check is None:
            return ""
        return text(f"{margin_text(check):6}", STYLES[check.outcome]) + margin_bar(check, two_sided)

    return [[rule, cell(ours.get(rule)), cell(theirs.get(rule)), ""] for rule in ours | theirs]


def _values(about: Description, both: Comparison) -> _Rows:
    ours, theirs = both.first.values, both.second.values
    return [
        [about.reports[name] or name, str(ours.get(name, "")), str(theirs.get(name, "")), ""]
        for name in {**ours, **theirs}
    ]


def _terms(both: Comparison) -> _Rows:
    """The ranking decides only between parts of one verdict."""
    level = both.first.status == both.second.status
    return [
        [
            f"{term.prefer} {term.name}",
            f"{term.first:6}",
            f"{term.second:6}",
            text("decides" if term.decides and level else "", "bold"),
        ]
        for term in both.terms
    ]
