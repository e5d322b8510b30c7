"""The view of one part: its verdict, its working and its headroom."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from configurator.api.parts import Part, assessment_of
from configurator.api.verdicts import Explanation, Replay, Verdict
from configurator.explain.records import Headroom, Reason, Step
from configurator.present import notices, paragraphs, prices
from configurator.present.blocks import (
    Block,
    Equation,
    Facts,
    Given,
    Line,
    Plot,
    Room,
    Section,
    Span,
    Table,
    Words,
)
from configurator.present.figures import as_given, inward, place
from configurator.present.paragraphs import Labels, capital, joined, listed
from configurator.present.portraits import of_part

_STANDING = {
    "valid": "is valid",
    "consult": "is not confirmed: consult the factory",
    "rejected": "is rejected",
    "offered": "is offered",
    "not_offered": "is not offered",
}
_OUTCOMES = {"passed": "passes", "failed": "FAILS", "unknown": "is UNKNOWN"}
_DEEPEST_INDENT = 6


def details(labels: Labels, part: Part, room: Room) -> Iterator[Block]:
    """What is said of a part wherever it stands alone: as the best, validated or explained."""
    assessment, keys = assessment_of(part), part.choices
    yield of_part(part, assessment.assessor.units if assessment else None)
    if list(keys.values()) != [part.part_number] and len(keys) <= (room.choices or len(keys)):
        yield Given(labels.given(keys))
    # A pick that the part does not have is a reason, but not a rule.
    picks = [reason for reason in part.reasons if reason.file is None]
    yield paragraphs.checks(labels, [*picks, *part.checks], room.rules)


def standing(part: Part, blocks: Iterable[Block]) -> Section:
    """Blocks under a part's number and its verdict."""
    verdict = Span(_STANDING[part.status], "strong", part.status)
    partial = isinstance(part, Verdict) and part.status == "valid" and part.skipped
    note = "on the rules checked" if partial else ""
    title: Words = [Span(part.part_number, "part"), " ", verdict]
    return Section("verdict", title, blocks, note, part.status)


def decoded(labels: Labels, part: Part, units: str | None = None) -> Iterator[Block]:
    """A part that meets no application: its keys, and why it is not offered, if it is not."""

    def row(name: str, key: str) -> list[Words]:
        label = labels.fields[name]
        telling = label.text.casefold() != name.replace("_", " ").casefold()
        return [[label], [Span("", typed=label.text * telling)], [Span(key, "value")]]

    keys = Table([row(*each) for each in labels.keys(part.choices).items()])
    offered = part.status == "offered"
    portrait = [of_part(part, units)] if offered else []
    yield standing(part, [*portrait, keys, Line(), *_exclusions(part.reasons)])
    if offered:
        yield from prices.section(part)


def verdict(
    labels: Labels, part: Verdict, room: Room, replay: Replay | None = None
) -> Iterator[Block]:
    """A part for an application. An explanation brings its working, headroom and repair."""
    yield from paragraphs.given(labels, part)
    offered = part.status != "not_offered"
    yield standing(part, _findings(labels, part, room) if offered else _exclusions(part.reasons))
    if offered and part.values:
        yield Section("values", ["Reported values"], [Facts(labels.reported(part.values))])
    if offered:
        yield from prices.section(part)
    if isinstance(part, Explanation):
        yield from working(labels, part)
        yield from _headroom(labels, part.headroom)
        yield from _repair(labels, part)
    if replay is not None:
        yield Section("quote", ["Since the quote"], _since_quote(replay))
    yield from notices.section(part.notices, room, labels)


def _findings(labels: Labels, part: Verdict, room: Room) -> Iterator[Block]:
    yield from details(labels, part, room)
    yield from paragraphs.skipped(labels, part)
    yield from paragraphs.warnings(part.warnings)
    if room.rules is None:  # the end may be a long way off
        yield from notices.flag(part.notices)
    if isinstance(part, Explanation):
        yield from plots(part)


def _exclusions(reasons: Sequence[Reason]) -> Iterator[Line]:
    for reason in reasons:
        yield Line([f"{capital(reason.message)}.  ", place(reason.file, reason.line)])
        if reason.hint:
            yield Line([reason.hint])


def plots(part: Explanation) -> list[Plot]:
    """Each rating curve that a rule reads, and once if several read it to the same effect."""
    outcomes = {check.rule: check.outcome for check in part.checks}
    judged = {replace(c, rule="", required=None) for c in part.curves if c.required is not None}
    alike = {
        (replace(curve, rule=""), outcomes[curve.rule]): curve
        for curve in part.curves
        if curve.required is not None or replace(curve, rule="") not in judged
    }
    return [Plot(curve, part.checks) for curve in alike.values()]


def working(labels: Labels, part: Explanation) -> Iterator[Section]:
    """Each checked rule's arithmetic."""
    worked: set[tuple[str, ...]] = set()
    for check in part.checks:
        if check.rule in part.working:
            typed = f"{check.label} ({check.rule})" if check.label else check.rule
            name = Span(labels.rule(check.rule).text, "strong", typed=typed)
            title: Words = [name, " ", Span(_OUTCOMES[check.outcome], tone=check.outcome)]
            steps = list(_equations(part.working[check.rule], worked))
            yield Section("working", title, steps, place(check.file, check.line))


def _equations(steps: Sequence[Step], worked: set[tuple[str, ...]]) -> Iterator[Equation]:
    """A `let` that an earlier rule has worked out is given by its value alone."""
    beneath = None
    for step in steps:
        if beneath is not None and step.depth > beneath:
            continue
        depth, value, beneath = min(step.depth, _DEEPEST_INDENT), f"{step.value:4}", None
        stages = [stage for stage in dict.fromkeys([step.formula, step.numbers]) if stage != value]
        same = (step.name, step.formula, step.numbers)  # a total has no name, and a row repeats one
        if not depth:
            yield Equation(0, "when" if step.name else "", stages or [value], value)
        elif same in worked:
            yield Equation(depth, step.name or step.formula, (), value, ", as above")
            beneath = step.depth
        else:
            worked.add(same)
            name, *stages = [step.name, *stages] if step.name else stages or [step.formula]
            yield Equation(depth, name, stages, value)


def _headroom(labels: Labels, ranges: Sequence[Headroom]) -> Iterator[Section]:
    def row(each: Headroom) -> list[Words]:
        low = inward(each.low, each.value, 5, upper=False) if each.low else "-"
        high = inward(each.high, each.value, 5, upper=True) if each.high else "-"
        below, above = (listed([*map(labels.rule, r)]) for r in (each.low_rules, each.high_rules))
        ends = ([*rules, end] for rules, end in ((below, " below"), (above, " above")) if rules)
        limits = below if below == above else joined(ends)
        return [[labels.fields[each.input]], [as_given(each.value)], [low], [high], limits]

    if ranges:
        table = Table([*map(row, ranges)], ("input", "now", "from", "to", "limited by"))
        note = "each input's valid range, with the others as they are"
        yield Section("headroom", ["Headroom"], [table], note)


def _repair(labels: Labels, part: Explanation) -> Iterator[Block]:
    if repair := part.repair:
        keys = ([label, Span(f" {key}", "key")] for label, key in labels.given(repair.change))
        line = Line([*joined(keys), " gives ", Span(repair.part_number, "part", "valid")], "advice")
        yield Section("repair", ["The smallest change that is valid"], [line])
    elif part.status != "valid" and part.choices:
        yield Line()
        tip = Span("", typed=" `select` says what would work.")
        yield Line(["No other part is valid for this application.", tip])


def _since_quote(replay: Replay) -> Iterator[Line]:
    quote, today = replay.quote, replay.verdict
    if replay.rules_changed:
        revisions = f"revision {quote.revision} is now {today.revision}."
        yield Line([Span("The rules have changed: ", tone="unknown"), revisions], "caution")
    else:
        yield Line([f"The rules have not changed (revision {today.revision})."])
    was, now = (status.replace("_", " ") for status in (quote.status, today.status))
    if replay.verdict_changed:
        change = Span("The verdict has changed: ", "strong", "failed")
        yield Line([change, f"it was {was}, and is now {now}."])
    else:
        yield Line([f"The verdict has not changed: {now}."])
    if quote.priced and replay.price_changed and today.status != "not_offered":
        before, after = prices.money(quote.price), prices.money(today.price)
        if before == after:
            yield Line([Span("The bill has changed.", tone="unknown")], "caution")
        else:
            change = Span("The price has changed: ", "strong", "unknown")
            yield Line([change, f"it was {before}, and is now {after}."], "caution")
