"""Matches a sheet's columns to names, and reads each line's cells as their values."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from configurator.api.orders.columns import (
    PART_NUMBER,
    has_its_unit,
    likenesses,
    misspelt,
    named,
    period_of,
    plain,
    rate_of,
)
from configurator.api.orders.figures import bare_unit, doubt_of
from configurator.catalog import Heading
from configurator.catalog.cells.spellings import unlinked
from configurator.catalog.cells.texts import is_error
from configurator.catalog.layout.shapes import has_amount
from configurator.catalog.layout.stream import Row, RowStream
from configurator.diagnostics.errors import Diagnostic, LoadError, Notice, Place
from configurator.evaluation.facts import fold
from configurator.language.model.statements import Input
from configurator.units import PLAIN, UnitError

_ROW_END = re.compile(r"[;\n]")


class Wanted(NamedTuple):
    """The names that a sheet's columns may have."""

    labels: Mapping[str, str]  # of them all
    inputs: Mapping[str, Input]
    keys: Mapping[str, Sequence[str]]  # of the choices


class Line(NamedTuple):
    """What one row says. With `errors`, it cannot be used."""

    values: dict[str, str]
    errors: tuple[Diagnostic, ...]
    notices: tuple[Notice, ...]


class SheetReader:
    """Reads the columns that are titled with a wanted name or label.

    Another that looks as if it was meant to be read is refused, unless `keep` names it: to ignore
    it would skip a rule, or choose a part where one was to be checked. One that is less alike, or
    is like a name that is `given` for every line, gets a notice. `keep` is None where the user has
    no such option.
    """

    def __init__(
        self,
        stream: RowStream,
        wanted: Wanted,
        keep: Collection[str] | None,
        given: Collection[str] = (),
    ) -> None:
        labels, self._inputs, self._keys = wanted
        self._stream, self._given, self._may_keep = stream, given, keep is not None
        self._header = Place(stream.file, stream.header_line)
        kept = {plain(title) for title in keep or ()}
        open_ = [(i, h) for i, h in enumerate(stream.headings) if kept.isdisjoint(_spellings(h))]
        self.columns: dict[str, int] = {}  # the position of each name that is read
        self._headings = list(stream.headings)
        self._match(open_, labels)
        # A collection's rows, as `cards.DI16`, differ by too little to be misspellings.
        unread = {n: label for n, label in labels.items() if n not in self.columns and "." not in n}
        doubts = [self._doubt(i, unread) for i, _ in open_ if i not in self.columns.values()]
        self.notices = tuple(doubt for doubt in doubts if isinstance(doubt, Notice))
        problems = [doubt for doubt in doubts if isinstance(doubt, Diagnostic)]
        self._factors: dict[str, float] = {}  # of the columns whose titles count in other terms
        problems += [*self._settle_rates(), *self._units_over_rows()]
        self._units = {
            name: bare_unit(self._headings[index], spec.unit)
            for name, index in self.columns.items()
            if (spec := self._inputs.get(name)) and spec.unit and not spec.fields
        }
        if problems:
            raise LoadError(problems)

    def _match(self, open_: list[tuple[int, Heading]], labels: Mapping[str, str]) -> None:
        for index, heading in open_:
            name = named(heading, labels)
            if name and self.columns.setdefault(name, index) != index:
                raise LoadError(
                    [self._refusal(heading, f"is a second column for `{name}`", "Remove one")]
                )
        for index, heading in open_:  # `Load (×1000 N)`, which is named `load_1000_n` at first
            if heading.fuller and index not in self.columns.values():
                name = named(heading.fuller, labels)
                if name and self.columns.setdefault(name, index) == index:
                    self._headings[index] = heading.fuller

    def _doubt(self, index: int, unread: Mapping[str, str]) -> Diagnostic | Notice | None:
        """What there is to say of a column that is not read."""
        heading = self._stream.headings[index]
        if name := misspelt(heading, unread):
            return self._lookalike(heading, name)
        for name, close in likenesses(heading, unread):
            if not self._could_take(name, self._stream.sample[index]):
                continue
            spec = self._inputs.get(name)
            takes_anything = spec and spec.kind == "text" and not spec.options
            close = (close and not takes_anything) or bool(spec and has_its_unit(heading, spec))
            if close and name not in self._given:
                return self._lookalike(heading, name)
            refusal = self._refusal(
                heading, f"is not read, but may be `{name}`", f"Name it `{name}`"
            )
            return Notice("unread-column", refusal.message, refusal.help, self._header, name)
        return None

    def _could_take(self, name: str, cells: list[str]) -> bool:
        """Whether any of a column's cells could be a value of this input or choice."""
        spec = self._inputs.get(name)
        if spec and spec.kind == "number":
            return has_amount(cells)
        options = spec.options if spec else self._keys.get(name, ())
        if options and not has_amount(cells):
            return not set(map(fold, options)).isdisjoint(map(fold, cells))
        return bool(cells)

    def _settle_rates(self) -> Iterator[Diagnostic]:
        """A plain number has no unit to convert `1/min` to: only its name can say per what."""
        for name, index in self.columns.items():
            heading, spec = self._headings[index], self._inputs.get(name)
            if not spec or spec.unit != PLAIN or not (seconds := rate_of(heading)):
                continue
            if period := period_of(spec):
                self._factors[name] = period / seconds
                continue
            problem = f"is in `{heading.unit}`, but `{name}` does not say what time it counts in"
            remedy = (
                f"Give the figures as the rules count them, with no `{heading.unit}`; "
                "or add the time to the input's label, as in `per hour`"
            )
            yield self._refusal(heading, problem, remedy)

    def _units_over_rows(self) -> Iterator[Diagnostic]:
        """A title's unit cannot say which of a row's several values it is for."""
        for name, index in self.columns.items():
            heading, spec = self._headings[index], self._inputs.get(name)
            if spec and len(spec.fields) > 1 and (heading.unit or heading.scale != 1):
                problem = f"has one unit, but a row of `{name}` has several values"
                yield self._refusal(heading, problem, "Write the units in the cells")

    def _lookalike(self, heading: Heading, name: str) -> Diagnostic:
        return self._refusal(
            heading, f"looks like `{name}`, but would not be read", f"Name it `{name}`"
        )

    def _refusal(self, heading: Heading, problem: str, remedy: str) -> Diagnostic:
        kept = f'pass `--keep "{heading.title}"` to carry it through unread'
        help = f"{remedy}, or {kept if self._may_keep else 'remove it'}."
        message = f"The column `{heading.title}` {problem}."
        return Diagnostic("doubtful-column", message, help, self._header)

    def read(self, row: Row) -> Line:
        """An empty cell is a value that is not given."""
        values: dict[str, str] = {}
        doubts: list[Diagnostic | Notice] = [Diagnostic("bad-line", row.error)] if row.error else []
        for name, index in () if row.error else self.columns.items():
            if not row.cells[index]:
                continue
            if doubt := self._cell_doubt(row, name, index):
                doubts.append(doubt)
            try:
                values[name] = self._text(row, name, index)
            except UnitError as error:
                message = f"`{name}`: {error.message}"
                doubts.append(Diagnostic(error.code, message, error.help, name=name))
        place = Place(self._stream.file, row.line)
        errors = tuple(replace(one, place=place) for one in doubts if isinstance(one, Diagnostic))
        notices = (*row.notices, *(one for one in doubts if isinstance(one, Notice)))
        return Line(values, errors, notices)

    def _cell_doubt(self, row: Row, name: str, index: int) -> Diagnostic | Notice | None:
        cell = row.cells[index]
        if cell[0] in "#EF" and is_error(cell):
            message = f"{self._stream.address(row, index)} holds the error `{cell}`."
            return Diagnostic("error-cell", message, "Mend it.", name=name)
        unit = self._units.get(name)
        return doubt_of(self._stream, row, index, name, unit) if unit else None

    def _text(self, row: Row, name: str, index: int) -> str:
        spec, heading = self._inputs.get(name), self._headings[index]
        if spec and spec.fields:
            return self._listed(row, index, spec.fields)
        if (spec and spec.unit) or (name != PART_NUMBER and heading.unit):
            text = self._stream.number_text(row, index, spec.unit if spec else None, heading)
            return _scaled(text, self._factors[name]) if name in self._factors else text
        return unlinked(row.cells[index])

    def _listed(self, row: Row, index: int, fields: Sequence[Input]) -> str:
        """A list in its typed form. Each of a list of numbers is in the title's unit."""
        if len(fields) > 1 or not fields[0].unit:
            return row.cells[index]
        pieces = _ROW_END.split(row.cells[index])
        rows = (row._replace(cells=[piece.strip()] * len(row.cells)) for piece in pieces)
        unit, heading = fields[0].unit, self._headings[index]
        return "; ".join(self._stream.number_text(one, index, unit, heading) for one in rows)


def _scaled(text: str, factor: float) -> str:
    """A cell that is no number stays as it is, and gets its error from the product."""
    try:
        return f"{float(text) * factor:.14g}"
    except ValueError:
        return text


def _spellings(heading: Heading) -> set[str]:
    return {heading.name.casefold(), plain(heading.title)}
