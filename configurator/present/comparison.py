"""The view of parts side by side, and of why one of two ranks first."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from configurator.api.answer import assessor_of
from configurator.api.parts import Part
from configurator.api.verdicts import Comparison
from configurator.present import notices, paragraphs
from configurator.present.blocks import Block, Line, Portrait, Room, Section, SideBySide, Span
from configurator.present.figures import margin
from configurator.present.paragraphs import Labels
from configurator.present.part import plots, standing, working
from configurator.present.portraits import of_part
from configurator.present.prices import price_of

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
    yield side_by_side(labels, parts, assessor_of(both.first).units, _terms(both))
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


def side_by_side(
    labels: Labels, parts: Sequence[Part], units: str | None = None, terms: _Rows | None = None
) -> SideBySide:
    """A column for each part, whether or not they meet an application."""
    many = len(labels.about.choices) > _MOST_CHOICES
    portraits = [Portrait() if p.status == "not_offered" else of_part(p, units) for p in parts]
    choices = _rows(labels.fields.__getitem__, [labels.keys(part.choices) for part in parts])
    margins = [{c.rule: margin(c) for c in part.checks if c.outcome != "skipped"} for part in parts]
    values = [{name: str(value) for name, value in part.values.items()} for part in parts]
    groups = {
        "Choices that differ" if many else "Choices": [
            row for row in choices if not many or len(set(row[1:-1])) > 1
        ],
        "Price": _rows(Span, [{"Price": price} if (price := price_of(p)) else {} for p in parts]),
        "Figures": _rows(Span, [{f.label.text: f.value for f in p.figures} for p in portraits]),
        "Margins": _rows(labels.rule, margins),
        "Reported values": _rows(labels.report, values),
        "Ranked by": terms,
    }
    verdicts = [Span(part.status.replace("_", " "), tone=part.status) for part in parts]
    filled = {title: rows for title, rows in groups.items() if rows}
    return SideBySide([part.part_number for part in parts], verdicts, filled, portraits)


def _rows(label: Callable[[str], Span], columns: Sequence[Mapping[str, Span | str]]) -> _Rows:
    names = dict.fromkeys(name for column in columns for name in column)
    return [[label(name), *(column.get(name, "") for column in columns), ""] for name in names]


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
