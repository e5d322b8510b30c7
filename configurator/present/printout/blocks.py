"""The blocks that sheets are made of: the application, verdicts, working and lists of parts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import PurePath
from xml.etree.ElementTree import Element

from configurator.api.answer import assessor_of
from configurator.api.description import Description
from configurator.api.parts import Part
from configurator.api.results import Result
from configurator.api.verdicts import Explanation
from configurator.diagnostics.errors import Notice, listing
from configurator.explain.caveats import also_unknown, inward, unchecked
from configurator.explain.phrases import percent
from configurator.explain.records import Headroom, Quantity, RaisedWarning, Reason, Step
from configurator.present.notices import MEANING, Entry, digest
from configurator.present.printout.markup import Content, prose, section, table, tag
from configurator.present.printout.pictures import margin_bar, rating_plot

_OUTCOMES = {"passed": "Pass", "failed": "Fail", "unknown": "Unknown", "skipped": "Not checked"}
_DEEPEST_INDENT = 6
_MOST_NOTICES = 12


class Labels:
    """A product's labels for its names. Rules have a set of names of their own."""

    def __init__(self, description: Description) -> None:
        self._names = {each.name: each.label for each in description.inputs}
        self._names |= {each.name: each.label for each in description.choices}
        self._names |= description.reports
        self._rules = {rule.name: rule.label for rule in description.rules}

    def of(self, name: str) -> str:
        return self._names.get(name) or capital(name.replace("_", " "))

    def rule(self, name: str) -> str:
        return self._rules.get(name) or capital(name.replace("_", " "))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def facts(labels: Labels, values: Mapping[str, Quantity | str], digits: int = 4) -> Content:
    rows = (
        (labels.of(name), value if isinstance(value, str) else f"{value:{digits}}")
        for name, value in values.items()
    )
    return table("facts", (), rows)


def application(labels: Labels, answer: Result | Explanation) -> Content:
    picks = {name: f"{key} (picked)" for name, key in answer.picks.items()}
    return section("Application", facts(labels, {**answer.inputs, **picks}, digits=6))


def warnings(
    labels: Labels, answer: Result | Explanation, warnings: Iterable[RaisedWarning]
) -> Content:
    """What the reader must know before ordering, whatever the verdict."""
    notes = [tag("p.note", tag("b", "Warning. "), warning.message) for warning in warnings]
    for heading, rules in unchecked(assessor_of(answer)).items():
        for skipped in rules:
            needs = listing(f"“{labels.of(name)}”" for name in skipped.needs)
            words = f"{labels.rule(skipped.rule)} needs {needs}."
            notes.append(tag("p.note", tag("b", f"{heading}. "), words))
    return notes


def notice_flag(notices: Sequence[Notice]) -> Content:
    """Beside the verdict, so that the notices themselves need not stand in its way."""
    words = f"Something was {MEANING}: see “{_notices_title(notices)}” below."
    return tag("p.note", tag("b", "Notice. "), words) if notices else None


def noticed(notices: Sequence[Notice]) -> Content:
    found = digest(notices, _MOST_NOTICES)
    rows = [*map(_notice, found.entries), *([("", prose(found.rest))] if found.rest else ())]
    return section(_notices_title(notices), table("notices", (), rows))


def _notices_title(notices: Sequence[Notice]) -> str:
    return f"Notices ({len(notices):,})"


def _notice(entry: Entry) -> tuple[Content, Content]:
    notice = entry.notice
    place = tag("small", _place(notice.file, notice.line)) if notice.file else None
    more = (tag("small", prose(words)) for words in (notice.help, entry.others) if words)
    return (notice.code, place), (prose(notice.message), more)


def _place(file: str | None, line: int | None) -> str:
    """A sheet is sent to others, so it names no folder."""
    return PurePath(file or "").name + (f", line {line}" if line else "")


def margin(check: Reason) -> Content:
    if check.margin is None:
        return None
    sign = "−" if check.margin < 0 else "+" if check.margin else ""
    return tag("span.margin", margin_bar(check), sign + percent(check.margin))


def outcome(check: Reason) -> Element:
    return tag(f"b.{check.outcome}", _OUTCOMES[check.outcome])


def finding(check: Reason, others: Iterable[Reason] = ()) -> Content:
    hint = tag("small", check.hint) if check.hint else None
    return prose(check.message + also_unknown(others)), hint


def verdicts(labels: Labels, part: Explanation) -> Content:
    """Every rule, and whatever else stands against the part: a pick, an offer or its number."""
    checks = part.checks
    others = [reason for reason in part.reasons if reason not in checks]
    rows = (
        (check.label or labels.rule(check.rule), outcome(check), finding(check), margin(check))
        for check in (*others, *checks)
    )
    return table("verdicts", ("Rule", "Verdict", "Finding", "Margin"), rows)


def plots(part: Explanation) -> Content:
    checks = part.checks
    drawn = [rating_plot(curve, checks) for curve in part.curves]
    return tag("div.plots", drawn) if drawn else None


def working(labels: Labels, part: Explanation) -> Iterator[Element]:
    for check in part.checks:
        if steps := part.working.get(check.rule):
            place = tag("span.place", _place(check.file, check.line))
            heading = tag("h3", labels.rule(check.rule), " ", outcome(check), place)
            yield tag("div.working", heading, map(_step, steps))


def _step(step: Step) -> Element:
    value = f"{step.value:4}"
    name = (tag("b", step.name), " = " if step.depth else ": ") if step.name else None
    sign = "= " if step.depth else ""
    numbers = None if step.numbers in (value, step.formula) else tag("small", sign, step.numbers)
    depth = min(step.depth, _DEEPEST_INDENT)
    return tag(f"div.step.depth{depth}", tag("code", name, step.formula, numbers), tag("b", value))


def headroom(labels: Labels, part: Explanation) -> Content:
    def end(room: Headroom, upper: bool) -> Content:
        value, rules = (room.high, room.high_rules) if upper else (room.low, room.low_rules)
        cause = tag("span.place", f" {listing(map(labels.rule, rules))}") if rules else None
        return (inward(value, room.value, 6, upper=upper) if value else "no limit found"), cause

    rows = (
        (labels.of(h.input), f"{h.value:6}", end(h, upper=False), end(h, upper=True))
        for h in part.headroom
    )
    return table("headroom", ("One input at a time", "Now", "Valid down to", "Valid up to"), rows)


def valid_parts(labels: Labels, parts: Iterable[Part], first_rank: int) -> Content:
    def row(rank: int, part: Part) -> tuple[Content, ...]:
        measured = (check for check in part.checks if check.margin is not None)
        least = min(measured, key=lambda check: check.margin or 0, default=None)
        choices = ", ".join(f"{labels.of(name)} {key}" for name, key in part.choices.items())
        notes = (tag("small.unknown", f"Warning: {w.message}") for w in part.warnings)
        number = (tag("span.rank", f"{rank:,}"), part.part_number)
        tightest = (labels.rule(least.rule), margin(least)) if least else (None, None)
        return number, (choices, notes), *tightest

    rows = (row(rank, part) for rank, part in enumerate(parts, first_rank))
    return table("parts", ("Part number", "Choices", "Tightest rule", "Margin"), rows)


def doubted_parts(labels: Labels, parts: Iterable[Part]) -> Content:
    """Parts that are not valid: a row for each reason."""
    rows = (
        (None if later else part.part_number, labels.rule(why.rule), why.message, margin(why))
        for part in parts
        for later, why in enumerate(part.reasons)
    )
    return table("parts", ("Part number", "Rule", "Finding", "Margin"), rows)
