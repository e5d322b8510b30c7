"""The table of valid parts: as many margins and values as the screen has room for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from configurator import Part, Result
from configurator.cli.terminal.paging import Page
from configurator.cli.terminal.screen import Column, Screen, sentence, text
from configurator.cli.views.figures import counted, margin_text, tightness
from configurator.cli.views.lists import stretch
from configurator.explain.records import RaisedWarning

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


def valid(
    screen: Screen,
    result: Result,
    parts: Iterable[Part],
    page: Page,
    told: Sequence[RaisedWarning] = (),
) -> None:
    """`told` are the warnings that stand above already."""
    warned: dict[str, tuple[str, RaisedWarning, int]] = {}

    def rows() -> Iterator[_Row]:
        for place, part in enumerate(parts, page.offset + 1):
            warnings = [warning for warning in part.warnings if warning not in result.warnings]
            for warning in warnings:
                number, first, count = warned.get(warning.rule, (part.part_number, warning, 0))
                warned[warning.rule] = (number, first, count + 1)
            yield _row(place, part, bool(warnings))

    stream = rows()
    sample = list(islice(stream, _SAMPLE))
    margins = ", with margins" if sample and sample[0].margins else ""
    screen.heading("Valid, best first", stretch(page, result.valid) + margins)
    if sample:
        fields = _fields(screen, sample)
        cells = ([cell(row) for _, cell in fields] for row in chain(sample, stream))
        screen.stream(cells, [column for column, _ in fields])
    for number, warning, count in warned.values():
        others = f", and {counted(count - 1, 'other')} likewise" if count > 1 else ""
        message = "see the warning above." if warning in told else warning.message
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
    # The keys come early, since they alone tell apart rows whose figures are all alike.
    extras = [*values[:1], *filter(differs, map(key, coded)), *values[1:]]
    return sorted(extras, key=lambda field: not differs(field))
