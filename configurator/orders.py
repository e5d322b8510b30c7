"""A sheet of order lines, read as questions for one product."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from configurator.catalog import Heading, Row, RowStream
from configurator.catalog.headings import is_unit, name_of
from configurator.errors import Diagnostic, LoadError, Place, listing
from configurator.product import Product
from configurator.units import UnitError

PART_NUMBER = "part_number"
_PART_NUMBER_TITLES = ("part_no", "part_num", "partnumber", "part", "pn", "p_n")
_MISSPELT = 0.85


@dataclass(frozen=True)
class Order:
    line: int
    cells: list[str]
    part_number: str  # empty when the line leaves the part open
    values: Mapping[str, str]
    errors: tuple[Diagnostic, ...]  # when the line cannot be read


class Orders:
    """Columns named like an input, a choice or `part_number` are read; the others are kept.

    A kept column that looks as if it was meant to be read is refused, unless `keep` names it:
    to ignore it would skip a rule, or choose a part where one was to be checked.
    """

    def __init__(self, product: Product, stream: RowStream, keep: Collection[str] = ()) -> None:
        model = product._compiled.model
        self._stream, self._inputs = stream, model.inputs
        labels = {PART_NUMBER: ""} | {name: spec.label for name, spec in model.inputs.items()}
        labels |= {choice.name: choice.label for choice in model.choices}
        kept = {_plain(title) for title in keep}
        open_ = [(i, h) for i, h in enumerate(stream.headings) if kept.isdisjoint(_spellings(h))]
        self.columns: dict[str, int] = {}  # the position of each name that is read
        for index, heading in open_:
            name = _named(heading, labels)
            if name and self.columns.setdefault(name, index) != index:
                raise LoadError(
                    [self._refusal(heading, f"is a second column for `{name}`", "Remove one")]
                )
        unread = {name: label for name, label in labels.items() if name not in self.columns}
        others = (heading for index, heading in open_ if index not in self.columns.values())
        problems = [self._lookalike(h, name) for h in others if (name := _meant(h, unread))]
        if not self.columns and not problems:
            help = f"Name its columns {listing(labels, 'or', most=20)}."
            message = f"No column is a part number, an input or a choice of `{product.id}`."
            problems.append(Diagnostic("no-columns", message, help, Place(stream.file)))
        if problems:
            raise LoadError(problems)

    def _lookalike(self, heading: Heading, name: str) -> Diagnostic:
        return self._refusal(
            heading, f"looks like `{name}`, but would not be read", f"Name it `{name}`"
        )

    def _refusal(self, heading: Heading, problem: str, remedy: str) -> Diagnostic:
        help = f'{remedy}, or pass `--keep "{heading.title}"` to carry it through unread.'
        message = f"The column `{heading.title}` {problem}."
        return Diagnostic(
            "doubtful-column", message, help, Place(self._stream.file, self._stream.header_line)
        )

    def __iter__(self) -> Iterator[Order]:
        return map(self._order, self._stream)

    def _order(self, row: Row) -> Order:
        values, errors = {}, [Diagnostic("bad-line", row.error)] if row.error else []
        for name, index in () if row.error else self.columns.items():
            try:
                if row.cells[index]:
                    values[name] = self._text(row, name, index)
            except UnitError as error:
                errors.append(
                    Diagnostic(error.code, f"`{name}`: {error.message}", error.help, name=name)
                )
        place = Place(self._stream.file, row.line)
        placed = tuple(replace(error, place=place) for error in errors)
        return Order(row.line, row.cells, values.pop(PART_NUMBER, ""), values, placed)

    def _text(self, row: Row, name: str, index: int) -> str:
        spec = self._inputs.get(name)
        if (spec and spec.unit) or (name != PART_NUMBER and self._stream.headings[index].unit):
            return self._stream.number_text(row, index, spec.unit if spec else None)
        return row.cells[index]


def _plain(title: str) -> str:
    return name_of(title).casefold()


def _spellings(heading: Heading) -> set[str]:
    return {heading.name.casefold(), _plain(heading.title)}


def _named(heading: Heading, labels: Mapping[str, str]) -> str | None:
    """By its name, or else by its label. Case matters only where it tells two apart."""
    if heading.name in labels:
        return heading.name
    for spell in (str.casefold, lambda name: _plain(labels[name])):
        alike = [name for name in labels if spell(name) == heading.name.casefold()]
        if len(alike) == 1:
            return alike[0]
    return None


def _meant(heading: Heading, unread: Mapping[str, str]) -> str | None:
    own = heading.name.casefold()
    if PART_NUMBER in unread and own in _PART_NUMBER_TITLES:
        return PART_NUMBER
    names = {name.casefold(): name for name in unread}
    # `shaft_mm` holds a unit that only brackets would make readable.
    near = difflib.get_close_matches(own, names, 1, _MISSPELT)
    near += [name for name in names if own.startswith(f"{name}_") and is_unit(own[len(name) + 1 :])]
    return names[near[0]] if near else None
