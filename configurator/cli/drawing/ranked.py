"""The table of valid parts: as many margins and values as the screen has room for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from configurator.cli.drawing.lists import difference, unwieldy
from configurator.cli.drawing.spans import typed
from configurator.cli.terminal.screen import Column, Screen, sentence, text
from configurator.present.blocks import Listed, PartList
from configurator.present.figures import counted

_SAMPLE = 50  # the parts that decide which columns there is room for
_MOST_EXTRAS = 20

_Field = tuple[Column, Callable[[Listed], str]]


def valid(screen: Screen, block: PartList) -> None:
    """A row for each part, and under the table each warning once."""
    warned: dict[str, tuple[str, str, int]] = {}

    def rows() -> Iterator[Listed]:
        for part in block.parts:
            for rule, message in part.warnings.items():
                number, first, count = warned.get(rule, (part.part_number, message, 0))
                warned[rule] = (number, first, count + 1)
            yield part

    stream = rows()
    sample = list(islice(stream, _SAMPLE))
    if sample and block.brief and unwieldy(screen, sample[0]):
        _differences(screen, sample, block.told)
        return
    if sample:
        fields = _fields(screen, sample)
        cells = ([cell(row) for _, cell in fields] for row in chain(sample, stream))
        screen.stream(cells, [column for column, _ in fields])
    for number, message, count in warned.values():
        others = f", and {counted(count - 1, 'other')} likewise" if count > 1 else ""
        said = "see the warning above." if message in block.told else message
        words = sentence(f"{number}{others}: {said}", number)
        screen.line(text("! ", "bold yellow"), words, indent=2, hang=2)


def _differences(screen: Screen, parts: Sequence[Listed], told: Sequence[str]) -> None:
    """The runners-up, each by how it differs from the best."""
    for part in parts[1:]:
        screen.line(f"{part.rank}  ", difference(part, parts[0]), indent=2, hang=3)
        for message in (each for each in part.warnings.values() if each not in told):
            screen.line(text("Warning: ", "bold yellow"), sentence(message), indent=5, hang=2)


def _fields(screen: Screen, sample: Sequence[Listed]) -> list[_Field]:
    """Every rule's margin if there is room, or else the tightest; then what else fits."""

    def margin(place: int) -> _Field:
        rule = typed(sample[0].checks[place].rule)
        return Column(rule, right=True), lambda row: _margin(row, rule)

    def least(row: Listed) -> str:
        checks = (row.checks[place] for place in row.tightest)
        return next((f"{check.margin.text} {typed(check.rule)}" for check in checks), "")

    def room(fields: Sequence[_Field]) -> bool:
        cells = [[cell(row) for _, cell in fields] for row in sample]
        return screen.fits([[column.title for column, _ in fields], *cells])

    fields: list[_Field] = [
        (Column(right=True), lambda row: f"{row.rank:,}"),
        (Column("part"), lambda row: row.part_number + " !" * bool(row.warnings)),
    ]
    if sample[0].price:
        price: _Field = (Column("price", right=True), lambda row: row.price)
        fields += [price] if room([*fields, price]) else []
    margins = [*map(margin, range(len(sample[0].checks)))]
    tightest: _Field = (Column("tightest"), least)
    if room(fields + margins):
        fields += margins
    elif margins and room([*fields, tightest]):
        fields.append(tightest)
    for extra in _extras(sample)[:_MOST_EXTRAS]:
        fields += [extra] if room([*fields, extra]) else []
    return fields


def _margin(row: Listed, rule: str) -> str:
    return next((check.margin.text for check in row.checks if check.rule.typed == rule), "")


def _extras(sample: Sequence[Listed]) -> list[_Field]:
    """Reported values, and keys that the numbers do not spell out. What differs comes first."""

    def value(name: str) -> _Field:
        return Column(name, right=True), lambda row: row.values.get(name, "")

    def key(place: int) -> _Field:
        return Column(typed(sample[0].keys[place].label)), lambda row: row.keys[place].value

    def differs(field: _Field) -> bool:
        return len(set(map(field[1], sample))) > 1

    values = [value(name) for name in dict.fromkeys(n for row in sample for n in row.values)]
    places = range(len(sample[0].keys))
    coded = (n for n in places if any(row.keys[n].value not in row.part_number for row in sample))
    # The keys come early, since they alone tell apart rows whose figures are all alike.
    extras = [*values[:1], *filter(differs, map(key, coded)), *values[1:]]
    return sorted(extras, key=lambda field: not differs(field))
