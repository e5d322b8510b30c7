"""Lists of parts, of any length."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from configurator import Description, Part, Parts, Result
from configurator.cli.paging import Page
from configurator.cli.screen import Column, Screen, sentence, text, whole
from configurator.cli.views.figures import counted, margin_text, tightness
from configurator.explain.records import Caution

_SAMPLE = 50  # the parts that decide which columns there is room for
_MOST_EXTRAS = 20


@dataclass(frozen=True)
class _Row:
    """What the table may show of one valid part."""

    place: int
    part_number: str
    margins: dict[str, str]
    tightest: str
    values: dict[str, str]
    keys: Mapping[str, str]
    warned: bool


_Field = tuple[Column, Callable[[_Row], str]]


def stretch(page: Page, parts: Parts) -> str:
    size = page.size(parts)
    if size == parts.total:
        return f"{size:,}"
    shown = f"{page.offset + 1:,} to {page.offset + size:,}" if size else "none"
    return f"{shown} of {parts.total:,}"


def valid(
    screen: Screen, result: Result, parts: Iterable[Part], page: Page, told: Sequence[Caution] = ()
) -> None:
    """`told` are the warnings that stand above already."""
    warned: dict[str, tuple[str, Caution, int]] = {}

    def rows() -> Iterator[_Row]:
        for place, part in enumerate(parts, page.offset + 1):
            cautions = [caution for caution in part.warnings if caution not in result.warnings]
            for caution in cautions:
                number, first, count = warned.get(caution.rule, (part.part_number, caution, 0))
                warned[caution.rule] = (number, first, count + 1)
            yield _row(place, part, bool(cautions))

    stream = rows()
    sample = list(islice(stream, _SAMPLE))
    margins = ", with margins" if sample and sample[0].margins else ""
    screen.heading("Valid, best first", stretch(page, result.valid) + margins)
    if sample:
        fields = _fields(screen, sample)
        cells = ([cell(row) for _, cell in fields] for row in chain(sample, stream))
        screen.stream(cells, [column for column, _ in fields])
    for number, caution, count in warned.values():
        others = f", and {counted(count - 1, 'other')} likewise" if count > 1 else ""
        message = "see the warning above." if caution in told else caution.message
        words = sentence(f"{number}{others}: {message}", number)
        screen.line(text("! ", "bold yellow"), words, indent=2, hang=2)


def _row(place: int, part: Part, warned: bool) -> _Row:
    checks = [check for check in part.checks if check.outcome != "skipped"]
    least = min(checks, key=tightness, default=None)
    return _Row(
        place,
        part.part_number,
        {check.rule: margin_text(check) for check in checks},
        f"{margin_text(least)} {least.rule}" if least else "",
        {name: str(value) for name, value in part.values.items()},
        part.choices,
        warned,
    )


def _fields(screen: Screen, sample: Sequence[_Row]) -> list[_Field]:
    """Every rule's margin if there is room, or else the tightest; then what else fits."""

    def margin(rule: str) -> _Field:
        return Column(rule, right=True), lambda row: row.margins.get(rule, "")

    def room(fields: Sequence[_Field]) -> bool:
        cells = [[cell(row) for _, cell in fields] for row in sample]
        return screen.fits([[column.title for column, _ in fields], *cells])

    fields: list[_Field] = [
        (Column(right=True), lambda row: f"{row.place:,}"),
        (Column("part"), lambda row: row.part_number + " !" * row.warned),
    ]
    margins = [margin(rule) for rule in sample[0].margins]
    tightest: _Field = (Column("tightest"), lambda row: row.tightest)
    if room(fields + margins):
        fields += margins
    elif margins and room([*fields, tightest]):
        fields.append(tightest)
    for extra in _extras(sample)[:_MOST_EXTRAS]:
        fields += [extra] if room([*fields, extra]) else []
    return fields


def _extras(sample: Sequence[_Row]) -> list[_Field]:
    """Reported values, and keys that the numbers do not spell out. What differs comes first."""

    def value(name: str) -> _Field:
        return Column(name, right=True), lambda row: row.values.get(name, "")

    def key(name: str) -> _Field:
        return Column(name), lambda row: row.keys[name]

    def differs(field: _Field) -> bool:
        return len(set(map(field[1], sample))) > 1

    values = [value(name) for name in dict.fromkeys(n for row in sample for n in row.values)]
    coded = (n for n in sample[0].keys if any(row.keys[n] not in row.part_number for row in sample))
    return sorted([*values, *filter(differs, map(key, coded))], key=lambda f: not differs(f))


def objections(screen: Screen, parts: Iterable[Part], *, ditto: bool = False) -> None:
    """Each part with every rule that it does not pass."""

    def rows() -> Iterator[list[str]]:
        before = None
        for part in parts:
            lines = [[reason.rule, reason.message] for reason in part.reasons]
            if ditto and lines == before:
                yield [part.part_number, "", "the same"]
                continue
            before = lines
            for place, line in enumerate(lines):
                yield ["" if place else part.part_number, *line]

    screen.stream(rows(), [Column()] * 3, prose=True)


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


def rejections(screen: Screen, result: Result, most: int | None) -> None:
    """The rules that reject the most parts, in the order of the rule file."""
    groups = result.rejections
    kept = sorted(groups, key=lambda group: -group.count)[:most]
    kept = list(groups) if len(groups) <= len(kept) + 1 else [g for g in groups if g in kept]
    screen.heading("Rejected", f"{result.counts.rejected:,}, by rule, with the nearest miss")
    rows = [
        [
            group.rule,
            f"{group.count:,}",
            whole(group.part_number, "bold") + sentence(f": {group.reason.message}"),
        ]
        for group in kept
    ]
    screen.table(rows, [Column(), Column(right=True), Column()], prose=True)
    if len(kept) < len(groups):
        screen.line(text(f"and {len(groups) - len(kept)} more rules", "dim"), indent=2)
