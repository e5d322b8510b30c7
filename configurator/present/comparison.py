"""The view of two parts side by side, and of why one ranks first."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.api.verdicts import Comparison
from configurator.present import notices, paragraphs
from configurator.present.blocks import Block, Line, Room, Section, SideBySide, Span
from configurator.present.figures import margin
from configurator.present.paragraphs import Labels
from configurator.present.part import plots, standing, working

_MOST_CHOICES = 12  # past this, only those that differ

_Rows = list[list[Span | str]]


def comparison(labels: Labels, both: Comparison, room: Room) -> Iterator[Block]:
    """The ranking, a table of the two, and then what stands against each."""
    parts = (both.first, both.second)
    noticed = notices.joint(both.first.notices, both.second.notices)
    yield from paragraphs.given(labels, both.first)
    yield Line()
    yield Line([Span(both.message, "strong")])
    yield from notices.flag(noticed)
    yield Line()
    yield _side_by_side(labels, both)
    yield Section("skipped", (), paragraphs.skipped(labels, both.first))
    for part in parts:
        if part.reasons or part.warnings or room.working:
            passes = [c for c in part.checks if room.working and c not in part.reasons]
            checks = paragraphs.checks(labels, [*part.reasons, *passes])
            pictures = plots(part) if room.working else []
            yield standing(part, [checks, *paragraphs.warnings(part.warnings), *pictures])
        if room.working:
            yield from working(labels, part)
    yield from notices.section(noticed, room, labels)


def _side_by_side(labels: Labels, both: Comparison) -> SideBySide:
    parts = (both.first, both.second)
    many = len(labels.about.choices) > _MOST_CHOICES
    groups = {
        "Choices that differ" if many else "Choices": _choices(labels, both, many),
        "Margins": _margins(labels, both),
        "Reported values": _values(labels, both),
        "Ranked by": _terms(both),
    }
    verdicts = [Span(part.status.replace("_", " "), tone=part.status) for part in parts]
    numbers = [part.part_number for part in parts]
    return SideBySide(numbers, verdicts, {title: rows for title, rows in groups.items() if rows})


def _choices(labels: Labels, both: Comparison, differences_only: bool) -> _Rows:
    ours, theirs = both.first.choices, both.second.choices
    keys = ((c.name, ours.get(c.name, ""), theirs.get(c.name, "")) for c in labels.about.choices)
    return [
        [labels.fields[name], a, b, ""] for name, a, b in keys if a != b or not differences_only
    ]


def _margins(labels: Labels, both: Comparison) -> _Rows:
    ours, theirs = (
        {check.rule: margin(check) for check in part.checks if check.outcome != "skipped"}
        for part in (both.first, both.second)
    )
    return [[labels.rule(r), ours.get(r, ""), theirs.get(r, ""), ""] for r in ours | theirs]


def _values(labels: Labels, both: Comparison) -> _Rows:
    ours, theirs = both.first.values, both.second.values
    return [
        [labels.report(name), str(ours.get(name, "")), str(theirs.get(name, "")), ""]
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
            Span("decides" if term.decides and level else "", "strong"),
        ]
        for term in both.terms
    ]
