"""A product's range: what it asks, what it offers, and which options are still open."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, groupby, islice

from rich.text import Text

from configurator import Description, Options, Part, Tally
from configurator.api.description import ChoiceInfo, InputInfo
from configurator.cli.drawing.blocks import draw
from configurator.cli.drawing.spans import COLOURS
from configurator.cli.terminal.screen import Column, Screen, Words, joined, sentence, text, whole
from configurator.cli.views.answers import command, show_notices, titled
from configurator.explain.records import Option
from configurator.present import notices, paragraphs
from configurator.present.figures import amount, as_given, counted
from configurator.present.selection import overview

MOST_KEYS = 60
_LONGEST_RUN = 3  # of a range's steps, before they are given by their ends
_MOST_GROUPS = 12
_SAMPLE = 50  # the parts that decide whether there is room for their keys


def products(screen: Screen, shipped: dict[str, Description]) -> None:
    """The shipped products."""
    rows = [
        [whole(name, "bold"), amount(each.offered), each.title] for name, each in shipped.items()
    ]
    columns = [Column("product"), Column("parts", right=True), Column("title")]
    screen.table(rows, columns, prose=True, indent=0)
    screen.gap()
    screen.line(text("What one of them asks: configurator describe PRODUCT", "dim"))


def description(screen: Screen, about: Description, rules: str, most: int | None) -> None:
    """A product's inputs, choices and rules. `most` cuts a list of keys short."""
    titled(screen, about)
    screen.line(f"{counted(about.offered, 'part')}, numbered ", whole(about.part_number), hang=2)
    screen.line(text(f"Product {about.product}, revision {about.revision}", "dim"))
    others = "Other inputs" if any(spec.required for spec in about.inputs) else "Inputs"
    for heading, required in (("Inputs that must be given", True), (others, False)):
        if specs := [spec for spec in about.inputs if spec.required == required]:
            screen.heading(heading)
            screen.table([[whole(s.name, "bold"), _asks(s, most)] for s in specs], prose=True)
    screen.heading("Choices", "pick one with NAME=KEY")
    rows = [[whole(c.name, "bold"), _labelled(c) + _offers(c, most)] for c in about.choices]
    screen.table(rows, prose=True)
    if about.rules:
        screen.heading("Rules")
        tests = [
            [whole(rule.name, "bold"), sentence(": ".join(filter(None, (rule.label, rule.test))))]
            for rule in about.rules
        ]
        screen.table(tests, prose=True)
    needed = " ".join(f"{spec.name}=..." for spec in about.inputs if spec.required)
    screen.gap()
    screen.line(text(f"To select: {command(['select', rules])} {needed}", "dim"), hang=2)
    screen.line(text(f"To be asked: {command(['ask', rules])}", "dim"), hang=2)


def tally(screen: Screen, about: Description, totals: Tally) -> None:
    """The counts, with every digit."""
    rows = [
        [text(name, COLOURS[name] if number and name != "offered" else ""), f"{number:,}"]
        for name, number in totals.counts.to_dict().items()
    ]
    screen.table(rows, [Column(), Column(right=True)], indent=0)
    screen.gap()
    draw(screen, paragraphs.skipped(paragraphs.Labels(about), totals))
    draw(screen, paragraphs.warnings(totals.warnings))
    show_notices(screen, totals.notices)


def options(
    screen: Screen, about: Description, totals: Tally, found: Options, most: int | None
) -> None:
    """Each choice's keys, grouped by what stands in their way."""
    titled(screen, about, overview(paragraphs.Labels(about), totals))
    draw(screen, notices.flag(found.notices))
    ranges = {choice.name for choice in about.choices if choice.range}
    for name, each in found.items():
        note = f"{sum(option.available for option in each):,} of {len(each):,} available"
        picked = [f", {option.key} picked" for option in each if option.picked]
        screen.heading(name, "".join([note, *picked]))
        _option_groups(screen, each, most, name in ranges)
    if totals.counts.valid == 0:
        screen.gap()
        screen.line("No part is valid. `select` says why, and what would work.")
    show_notices(screen, found.notices)


def offered(screen: Screen, about: Description, parts: Iterable[Part]) -> None:
    """Each part with its keys, if they fit and say more than its number."""
    stream = iter(parts)
    sample = list(islice(stream, _SAMPLE))
    names = [choice.name for choice in about.choices]
    rows = [["part", *names], *([part.part_number, *part.choices.values()] for part in sample)]
    if screen.fits(rows) and any(row[:1] != row[1:] for row in rows[1:]):
        cells = ([part.part_number, *part.choices.values()] for part in chain(sample, stream))
        screen.stream(cells, [Column(name) for name in rows[0]])
    else:
        screen.stream(([part.part_number] for part in chain(sample, stream)), [Column()])


def keys(names: Sequence[str], most: int | None) -> Text:
    """The first `most` keys, and how many more there are."""
    shown = joined((whole(name or '""') for name in names[:most]), ", ")
    more = len(names) - len(names[:most])
    return shown + text(f" and {more:,} more" if more else "", "dim")


def _option_groups(screen: Screen, each: Sequence[Option], most: int | None, steps: bool) -> None:
    groups: dict[tuple[bool, bool, tuple[str, ...]], list[str]] = {}
    sizes: Counter[object] = Counter()
    for state, alike in groupby(each, lambda o: (not o.available, not o.consult, o.reasons)):
        run = [option.key for option in alike]
        sizes[state] += len(run)
        stretch = steps and len(run) > _LONGEST_RUN
        groups.setdefault(state, []).extend([f"{run[0]} to {run[-1]}"] if stretch else run)
    ordered = sorted(groups.items(), key=lambda group: group[0][:2])
    shown = ordered[: most and _MOST_GROUPS]
    rows: list[list[Words]] = []
    for (closed, certain, reasons), names in shown:
        word, style = ("no", "red") if certain else ("consult", "yellow")
        why = text(f"  ({', '.join(reasons)})" if reasons else "", "dim")
        rows.append(
            [text(word, style) if closed else text("yes", "green"), keys(names, most) + why]
        )
    if left := sum(sizes[state] for state, _ in ordered[len(shown) :]):
        rows.append(["", text(f"and {left:,} more that are not available", "dim")])
    screen.table(rows, prose=True)
    if left or any(most and len(names) > most for names in groups.values()):
        screen.line(text("--all lists every one.", "dim"), indent=2)


def _labelled(choice: ChoiceInfo) -> Text:
    telling = choice.label.casefold() not in ("", choice.name.replace("_", " ").casefold())
    return text(f"{choice.label}: " if telling else "")


def _offers(choice: ChoiceInfo, most: int | None) -> Text:
    offered = keys(choice.keys, most)
    if span := choice.range:
        unit = span.unit and f" {span.unit}"
        offered = text(f"{span.low:.12g} to {span.high:.12g}{unit}, by {span.step:.12g}")
    elif choice.collection:
        some = f"up to {choice.collection.most:,}" if choice.collection.most else "any"
        offered = text(f"{some} of ") + offered + ", joined by +"
    return offered + "; the application fixes it" * bool(choice.derived)


def _asks(spec: InputInfo, most: int | None) -> Text:
    takes = text("one of ") + keys(spec.options, most) if spec.options else sentence(spec.takes)
    usual = (
        "" if spec.required else f"default {as_given(spec.default)}" if spec.default else "optional"
    )
    remarks: list[Words] = [whole(usual)] if usual and (spec.default or not spec.when) else []
    remarks += [sentence(f"asked for when `{spec.when}`")] if spec.when else []
    return joined([text(f"{spec.label}: " if spec.label else "") + takes, *remarks], "; ")
