"""The view of a selection: what is needed, what meets it, and why the rest do not."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice

from configurator.api.parts import Part, assessment_of
from configurator.api.results import Rejection, Result, Tally
from configurator.explain.records import PartCount, Suggestion
from configurator.present import notices, paragraphs, prices
from configurator.present.blocks import (
    Block,
    Change,
    Changes,
    Facts,
    Line,
    Listed,
    PartList,
    Room,
    Section,
    Span,
    Table,
    Words,
)
from configurator.present.figures import amount, margin, stretch, tightness
from configurator.present.paragraphs import Labels, listed
from configurator.present.part import details, plots, standing, working
from configurator.present.undecided import undecided

_TITLES = {"valid": "Valid, best first", "consult": "Consult the factory", "rejected": "Rejected"}
_UNRANKED = (
    "The order is not proved: a better part may exist. Pick some choices, or raise the budget."
)
_MOST_TIGHTEST = 3


def overview(labels: Labels, tally: Tally) -> Iterator[Block]:
    """The head of any answer about the whole range."""
    yield from paragraphs.given(labels, tally)
    yield paragraphs.totals(tally)
    yield from paragraphs.skipped(labels, tally)
    yield from paragraphs.warnings(tally.warnings)


def selection(
    labels: Labels, result: Result, room: Room, lists: Iterable[Block], best: Part | None
) -> Iterator[Block]:
    """`lists` are those of `part_list` and `rejections` that the medium has room for."""
    yield from overview(labels, result)
    if not result.ranked:
        yield Line([Span(_UNRANKED, tone="consult")], "advice")
    yield from notices.flag(result.notices)
    yield from needs(labels, result)
    if not result.valid:
        yield from nothing_fits(labels, result)
    elif best is not None:
        opening = "Best part: " if result.ranked else "Best part found: "
        title: Words = [opening, Span(best.part_number, "part", "valid")]
        yield Section("best", title, _best(labels, result, best, room), tone="valid")
        yield from prices.section(best)
    yield from lists
    if room.working and (part := best or lead(result)):
        explained = result.explain(part)
        if part is not best:
            yield standing(part, [*details(labels, part, room), *plots(explained)])
        yield from working(labels, explained)
    yield from notices.section(result.notices, room, labels)


def lead(result: Result) -> Part | None:
    """The part to show in full: the best, or else the nearest to valid."""
    return next(iter(result.valid[:1] or result.consult[:1] or result.nearest[:1]), None)


def needs(labels: Labels, result: Result) -> Iterator[Section]:
    """The reported values that depend on no choice."""
    if result.values:
        yield Section("needs", ["The application needs"], [Facts(labels.reported(result.values))])


def _best(labels: Labels, result: Result, part: Part, room: Room) -> Iterator[Block]:
    yield from details(labels, part, room)
    yield Facts(labels.reported(part.values))
    yield from paragraphs.warnings(each for each in part.warnings if each not in result.warnings)
    yield from undecided(labels, part)
    if room.working:
        yield from plots(result.explain(part))


def nothing_fits(labels: Labels, result: Result) -> Iterator[Section]:
    """The conflict, the nearest misses, and what to change."""
    conflict = [Line([result.conflict.message])] if result.conflict else []
    title = [Span("No part is valid", "strong", "rejected")]
    yield Section("conflict", title, conflict, tone="consult" if result.consult else "rejected")
    if nearest := result.nearest:
        note = "no rule rejects these: consult the factory" * only_in_doubt(nearest)
        misses = PartList([list_entry(labels, part) for part in nearest], brief=True)
        hints = dict.fromkeys(reason.hint for reason in nearest[0].reasons if reason.hint)
        advice = (Line([Span("Hint: ", "aside"), hint], "advice") for hint in hints)
        yield Section("nearest", ["Nearest"], [misses, *advice], note)
    if result.suggestions:
        changes = Changes([_change(labels, each) for each in result.suggestions])
        yield Section("suggestions", ["What would work"], [changes])


def only_in_doubt(parts: Sequence[Part]) -> bool:
    """Whether there are parts, and no rule rejects any of them."""
    return {part.status for part in parts} == {"consult"}


def _change(labels: Labels, suggestion: Suggestion) -> Change:
    """The suggestion's own sentence, with its names and its part number marked."""
    before, number, after = suggestion.message.rpartition(suggestion.part_number or "\0")
    names = "|".join(map(re.escape, suggestion.change))
    pieces = re.split(rf"(?<!\S)({names})(?= [≤≥=]| gives| and|,)", before)
    words = [labels.fields.get(text, text) if n % 2 else text for n, text in enumerate(pieces)]
    return Change([*words, Span(number, "key"), after], suggestion.change)


def part_list(
    labels: Labels,
    result: Result,
    status: str,
    parts: Iterable[Part],
    page: tuple[int, int | None],
    room: Room,
) -> Iterator[Section]:
    """A page, by its offset and limit, of the parts that have one status."""
    total = getattr(result.counts, status)
    if total == 0:
        return
    rows = (list_entry(labels, part, rank) for rank, part in enumerate(parts, page[0] + 1))
    first = list(islice(rows, 1))
    note, ranked = stretch(total, *page), status == "valid"
    if status == "consult":
        note += ": no rule fails, but the catalog cannot tell"
    elif ranked and first and first[0].checks:
        note += ", with margins"
    told = list(first[0].warnings.values()) if room.brief and first else []
    block = PartList(chain(first, rows), ranked, room.brief, told)
    title = "Valid, best found first" if ranked and not result.ranked else _TITLES[status]
    yield Section(status, [title], [block], note)


def list_entry(labels: Labels, part: Part, rank: int = 0) -> Listed:
    """A part as a row of a list, without the warnings that are about every part."""
    values: Mapping[str, str] = {}
    warnings: Mapping[str, str] = {}
    found = part.reasons
    if part.status == "valid" and (assessment := assessment_of(part)):
        general = assessment.assessor.warnings
        found = tuple(check for check in part.checks if check.outcome != "skipped")
        values = {name: str(value) for name, value in part.values.items()}
        warnings = {w.rule: w.message for w in part.warnings if w not in general}
    tightest = sorted(range(len(found)), key=lambda n: tightness(found[n]))[:_MOST_TIGHTEST]
    keys, checks = labels.given(part.choices), [*map(labels.check, found)]
    return Listed(
        rank, part.part_number, keys, checks, tightest, values, warnings, prices.price_of(part)
    )


def rejections(labels: Labels, result: Result, room: Room, longest: int = 0) -> Iterator[Section]:
    """The rules that reject the most parts, in the file's order. `longest` caps a part number."""

    def row(group: Rejection) -> list[Words]:
        named = not longest or len(group.part_number) <= longest
        number: Words = [Span(group.part_number, "part"), ": "] if named else []
        why = [*number, group.reason.message, *_also_unknown(labels, group)]
        cells: list[Words] = [[labels.rule(group.rule)], [amount(group.count)]]
        if not room.wide:
            return [*cells, why]
        hint = Span(group.reason.hint and f" {group.reason.hint}", "aside")
        return [*cells, [margin(group.reason)], [*why, ".", hint]]

    if not result.rejected:
        return
    groups = result.rejections
    largest = sorted(groups, key=lambda group: -(group.count or math.inf))[: room.rules]
    kept = [group for group in groups if group in largest or len(groups) == len(largest) + 1]
    blocks: list[Block] = [Table([*map(row, kept)], numeric=[1])]
    if len(kept) < len(groups):
        blocks.append(Line([Span(f"and {len(groups) - len(kept)} more rules", "aside")]))
    total = PartCount.of(result.counts, "rejected")
    total = total._replace(least=max(total.least, *(group.count or 0 for group in groups)))
    note = f"{amount(total)}, by rule, with the nearest miss"
    yield Section("rejections", ["Rejected"], blocks, note)


def _also_unknown(labels: Labels, group: Rejection) -> Words:
    """To follow a nearest miss's reason, which alone reads as if one change would mend it."""
    names = [other.rule for other in group.others if other.outcome == "unknown"]
    rules = [Span(f"“{labels.rule(name).text}”", typed=f"`{name}`") for name in names]
    return ["; ", *listed(rules), f" {'are' if names[1:] else 'is'} unknown too"] if names else []
