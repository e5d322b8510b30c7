"""One part: its verdict, its working and its headroom."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text

from configurator import Description, Explanation, Part, Reason, Replay, Verdict
from configurator.cli.terminal.screen import Column, Screen, Words, sentence, text, whole
from configurator.cli.views import blocks, notices
from configurator.cli.views.figures import STYLES, as_given, brief_place
from configurator.diagnostics.errors import listing
from configurator.explain.caveats import inward
from configurator.explain.records import Headroom, Step

_STANDING = {
    "valid": "is valid",
    "consult": "is not confirmed: consult the factory",
    "rejected": "is rejected",
    "offered": "is offered",
    "not_offered": "is not offered",
}
_OUTCOMES = {"passed": "passes", "failed": "FAILS", "unknown": "is UNKNOWN"}
_MOST_RULES = 12
_MOST_CHOICES = 12
_DEEPEST_INDENT = 6


def standing(screen: Screen, part: Part) -> None:
    style = f"bold {STYLES[part.status]}"
    screen.heading(whole(part.part_number, "bold") + text(f" {_STANDING[part.status]}", style))


def decoded(screen: Screen, about: Description, part: Part) -> None:
    standing(screen, part)
    keys = part.choices
    rows = [
        [c.name, _unless_same(c.label, c.name), whole(keys[c.name], "bold")] for c in about.choices
    ]
    screen.table(rows, prose=True)
    screen.gap()
    _exclusions(screen, part.reasons)


def verdict(
    screen: Screen, about: Description, part: Verdict, replay: Replay | None = None
) -> None:
    _verdict(screen, about, part)
    if replay is not None:
        _since_quote(screen, replay)
    notices.show(screen, part.notices)


def _verdict(screen: Screen, about: Description, part: Verdict, *, full: bool = False) -> None:
    blocks.title(screen, about)
    blocks.given(screen, part)
    standing(screen, part)
    if part.status == "not_offered":
        _exclusions(screen, part.reasons)
        return
    blocks.choices(screen, part, None if full else _MOST_CHOICES)
    # A pick that the part does not have is a reason, but not a rule.
    picks = [reason for reason in part.reasons if reason.file is None]
    blocks.checks(screen, [*picks, *part.checks], None if full else _MOST_RULES)
    blocks.hints(screen, part.reasons)
    blocks.skipped(screen, part)
    blocks.warnings(screen, part.warnings)
    if full:
        notices.flag(screen, part.notices, indent=2)
    if part.values:
        screen.heading("Reported values")
        blocks.figures(screen, about, part.values)


def _since_quote(screen: Screen, replay: Replay) -> None:
    quote, today = replay.quote, replay.verdict
    screen.heading("Since the quote")
    if replay.rules_changed:
        revisions = f"revision {quote.revision} is now {today.revision}"
        screen.line(text("The rules have changed: ", "yellow"), revisions, ".", indent=2, hang=2)
    else:
        screen.line(f"The rules have not changed (revision {today.revision}).", indent=2)
    was, now = (status.replace("_", " ") for status in (quote.status, today.status))
    if replay.verdict_changed:
        change = text("The verdict has changed: ", "bold red")
        screen.line(change, f"it was {was}, and is now {now}.", indent=2)
    else:
        screen.line(f"The verdict has not changed: {now}.", indent=2)


def explanation(screen: Screen, about: Description, part: Explanation) -> None:
    _verdict(screen, about, part, full=True)
    worked: set[str] = set()
    for check in part.checks:
        if check.rule in part.working:
            _working(screen, check, part.working[check.rule], worked)
    if part.headroom:
        screen.heading("Headroom", "each input's valid range, with the others as they are")
        columns = [Column(title) for title in ("input", "now", "from", "to", "limited by")]
        screen.table(map(_headroom, part.headroom), columns, prose=True)
    if part.repair:
        screen.heading("The smallest change that is valid")
        number = whole(part.repair.part_number, "bold green")
        screen.line(blocks.pairs(part.repair.change), " gives ", number, indent=2, hang=2)
    elif part.status != "valid" and part.choices:
        screen.gap()
        screen.line("No other part is valid for this application. `select` says what would work.")
    notices.show(screen, part.notices)


def _exclusions(screen: Screen, reasons: Sequence[Reason]) -> None:
    for reason in reasons:
        words = reason.message[:1].upper() + reason.message[1:]
        place = text(brief_place(reason.file, reason.line), "dim")
        screen.line(sentence(f"{words}.  "), place, indent=2)
        if reason.hint:
            screen.line(sentence(reason.hint), indent=2)


def _working(screen: Screen, check: Reason, steps: Sequence[Step], worked: set[str]) -> None:
    """A `let` that an earlier rule has worked out is given by its value alone."""
    name = f"{check.label} ({check.rule})" if check.label else check.rule
    outcome = text(f" {_OUTCOMES[check.outcome]}", STYLES[check.outcome])
    screen.heading(text(name, "bold") + outcome, brief_place(check.file, check.line))
    beneath = None
    for step in steps:
        if beneath is not None and step.depth > beneath:
            continue
        indent, beneath = 2 + 2 * min(step.depth, _DEEPEST_INDENT), None
        if not step.depth:
            _test(screen, step, indent)
        elif step.name in worked:
            screen.line(f"{step.name} = ", whole(f"{step.value:4}"), ", as above", indent=indent)
            beneath = step.depth
        else:
            worked.add(step.name)
            _let(screen, step, indent)


def _test(screen: Screen, step: Step, indent: int) -> None:
    lead, truth = "when " if step.name else "", str(step.value)
    *stages, last = dict.fromkeys(s for s in (step.formula, step.numbers) if s != truth) or [truth]
    for stage in stages:
        screen.line(lead, sentence(stage), indent=indent, hang=2)
    screen.line(lead, sentence(last), text(f"  is {truth}", "bold"), indent=indent, hang=2)


def _let(screen: Screen, step: Step, indent: int) -> None:
    value = f"{step.value:4}"
    stages = [sentence(s) for s in dict.fromkeys([step.formula, step.numbers]) if s != value]
    stages.append(whole(value, "bold"))
    inline = text(step.name) + Text(" = ") + Text(" = ").join(stages)
    if indent + inline.cell_len <= screen.width:
        screen.line(inline, indent=indent)
        return
    screen.line(f"{step.name} = ", stages[0], indent=indent, hang=4)
    for stage in stages[1:]:
        screen.line("= ", stage, indent=indent + 2, hang=2)


def _headroom(room: Headroom) -> list[Words]:
    low = inward(room.low, room.value, 5, upper=False) if room.low else "-"
    high = inward(room.high, room.value, 5, upper=True) if room.high else "-"
    ends = (("below", room.low_rules), ("above", room.high_rules))
    limits = [f"{listing(rules)} {end}" for end, rules in ends if rules]
    same = room.low_rules == room.high_rules
    return [
        room.input,
        as_given(room.value),
        low,
        high,
        listing(room.low_rules) if same else ", ".join(limits),
    ]


def _unless_same(label: str, name: str) -> str:
    return "" if label.casefold() == name.replace("_", " ").casefold() else label
