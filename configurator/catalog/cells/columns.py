"""Reads one column's cells by its type: the declared one, its header's, or their own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from configurator.catalog.cells import numbers
from configurator.catalog.cells.decimals import DecimalMarks
from configurator.catalog.cells.doubts import (
    Fault,
    as_bare,
    error_notices,
    errors_in,
    settle_doubts,
)
from configurator.catalog.cells.faults import SCREENFUL, ColumnMessages, as_unknown
from configurator.catalog.cells.numbers import UNKNOWN, Values
from configurator.catalog.cells.slashes import judge_slashes
from configurator.catalog.cells.spellings import without_commas, without_links
from configurator.catalog.cells.texts import SPELLED, Cells, held, unmarked
from configurator.catalog.cells.varieties import with_varieties
from configurator.catalog.raw import RawTable
from configurator.catalog.settings import Declaration, Settings, setting
from configurator.catalog.table import Column, Kind
from configurator.catalog.titles.column_units import ColumnUnits, case_doubt
from configurator.catalog.titles.headings import Heading
from configurator.diagnostics.errors import LoadError, Notice
from configurator.support.records import dataclass
from configurator.units import PLAIN, Unit, UnitError, was_unit
from configurator.units.unit import quoted

_BOOLEANS = dict.fromkeys(("true", "yes", "y", "1", "x", "✓", "✔"), 1.0) | dict.fromkeys(
    ("false", "no", "n", "0"), 0.0
)


@dataclass
class ColumnReader:
    """Whatever is wrong with the column ends up in its `faults`: nothing is raised."""

    raw: RawTable
    settings: Settings
    marks: DecimalMarks
    heading: Heading
    cells: Cells
    declaration: Declaration
    is_key: bool

    def read(self) -> Column:
        """The typed column."""
        type = self.declaration.type
        strict = self.is_key or type not in ("", "text") or bool(self.heading.unit)
        written, self._doubts = settle_doubts(self.cells, self.raw.marked, strict, self.settings)
        format_unit = None
        bare = type in ("", "number", "integer") and not (self.is_key or self.heading.unit)
        if bare and self.raw.marked and not self._doubts:
            written, format_unit = as_bare(written)
        self.cells = written if self._doubts else without_links(written)
        self._messages = ColumnMessages(self.cells, self.raw.origin, self.heading.name)
        self._units = ColumnUnits(
            self.heading, self.declaration, self.raw.origin.start, bool(self.settings.columns)
        )
        self._texts: list[str] = self.cells.texts()
        if self.raw.marked and SPELLED in self.cells.framed:
            self._texts = list(map(held, self._texts))
        self._listed = {text.casefold() for text in self.settings.unknown}
        self._errors = [t for t in errors_in(self.cells) if t.casefold() not in self._listed]
        column = self._by_type(type)
        if format_unit:
            column = replace(column, title_unit=format_unit)
        if self.cells is written:
            return column
        links = Column(column.name, "text", None, False, column.values, written.mapped(unmarked))
        return replace(column, recorded=links)

    def _by_type(self, type: str) -> Column:
        if type == "text":
            return self._column("text")
        if type == "boolean":
            return self._booleans()
        titled = self.heading.unit or self.heading.scale != 1
        if not type and (not titled or self._only_words()):
            return self._inferred()
        try:
            return self._numbers(*self._units.settle())
        except LoadError as error:
            column = self._column("number", unit=PLAIN)
            return replace(column, faults=error.errors + column.faults)

    def _only_words(self) -> bool:
        """Whether a header's bracket, as in `Finish (A)`, cannot be the unit that it looks like."""
        if any(sign.isnumeric() for text in self._texts for sign in text):
            return False
        return not (UNKNOWN | self._listed).issuperset(map(str.casefold, self._texts))

    def _inferred(self) -> Column:
        unit = numbers.shared_unit(self._figures, self._bulk)
        if isinstance(unit, Unit):
            column = self._numbers(unit, unit, declared=False)
            if self._is_plainly_numbers():
                return column
            return replace(self._column("text", declared=False), numeric=column)
        column = self._column("text", declared=False)
        earlier = (text for text in self._figures[:unit] if text.casefold() not in UNKNOWN)
        if any(earlier) or numbers.holds_a_number(self._texts):
            row = self.cells.first_row(unit)
            return replace(column, spoiler=(row, column.texts[row]))
        return column

    def _is_plainly_numbers(self) -> bool:
        """If not, the cells may be codes, such as `4GT`, and are numbers only where needed so."""
        errors = any(text.casefold() not in UNKNOWN for text in self._errors)
        mended = errors or self._trimmed is not self._known
        return not mended and all(was_unit(written) for written in self._written_units)

    @cached_property
    def _known(self) -> list[str]:
        """The texts, emptied where they are errors or listed as `unknown`, as 9999 may be."""
        if not self._listed and not self._errors:
            return self._texts
        unknown = self._listed | {text.casefold() for text in self._errors}
        return ["" if unmarked(text).casefold() in unknown else text for text in self._texts]

    @cached_property
    def _trimmed(self) -> list[str]:
        return without_commas(self._known)

    @cached_property
    def _figures(self) -> list[str]:
        """The texts as they are read for their values."""
        if self._trimmed is self._known:
            return self._known
        return ["" if text.casefold() in self._listed else text for text in self._trimmed]

    @cached_property
    def _decimal(self) -> str:
        return self.marks.of(self._figures)

    @cached_property
    def _bulk(self) -> numbers.Bulk | None:
        return numbers.in_bulk(self._figures, lambda: self._decimal)

    @cached_property
    def _written(self) -> list[str]:
        """The unit that each text is written with; just one where all have the same."""
        return [self._bulk.written] if self._bulk else numbers.written_units(self._figures)

    @cached_property
    def _written_units(self) -> list[str]:
        return list(filter(None, dict.fromkeys(self._written)))

    def _numbers(self, bare: Unit, shown: Unit, declared: bool = True) -> Column:
        bare = self._money() if bare == PLAIN else bare
        mixed = not declared or not bare.variety
        values = self._bulk.to_si(bare, mixed) if self._bulk else None
        faults: list[Fault] = []
        if values is None:
            values, errors = numbers.read_numbers(
                self._figures, bare, self._decimal, mixed, SCREENFUL + 1
            )
            faults = self._number_faults(errors)
        if self.declaration.type == "integer":
            help = "Correct it, or make the column a `number`."
            faults += [
                (code, "bad-cell", f"holds {self._quoted(code)}, not a whole number.", help)
                for code in np.flatnonzero(values % 1 > 0)[: SCREENFUL + 1].tolist()
            ]
        column = self._column("number", values, shown, declared, faults)
        column = self._without_pairs(column, values, bare)
        if mixed:
            column = with_varieties(column, self._written, values, self.cells.codes)
        title_unit = None if self._written_units else self._units.title_unit(bare)
        notices = (*column.notices, *self._units.notices, *self._doubts_of_spelling(bare))
        return replace(column, title_unit=title_unit, notices=notices)

    def _without_pairs(self, column: Column, values: Values, unit: Unit) -> Column:
        pairs, doubtful = ([], []) if self._bulk else judge_slashes(self._figures, values, unit)
        help = (
            "Give each value a row or a column of its own, or write a fraction as a decimal. "
            "A column of such codes has the type `text`."
        )
        notices = list(column.notices)
        if doubtful:
            problem = ", which is read as a fraction, though it may be two values."
            notices.append(self._messages.notice("doubtful-fraction", doubtful, problem, help))
        if pairs:
            problem = ", which reads as two values and not as a fraction, so it is unknown."
            notices.append(self._messages.notice("two-values", pairs, problem, help))
            known = np.where(np.isin(self.cells.codes, pairs), np.nan, column.values)
            column = replace(column, values=known, recorded=column)
        return replace(column, notices=tuple(notices))

    def _doubts_of_spelling(self, unit: Unit) -> list[Notice]:
        notices = []
        for written in self._written_units:
            if doubt := case_doubt(written, unit):
                codes = [code for code, text in enumerate(self._figures) if text.endswith(written)]
                if codes:
                    problem = f": {doubt[0]}"
                    notices.append(self._messages.notice("unit-case", codes, problem, doubt[1]))
        if unit.symbol != "in" and (points := self.marks.unsettled_points(self._figures)):
            problem = ", whose point is read as a decimal point, though it may group thousands."
            help = (
                f"If it is a decimal point, {setting('decimal: point')}. "
                "Otherwise write the number without it."
            )
            notices.append(self._messages.notice("point-or-thousands", points, problem, help))
        return notices

    def _money(self) -> Unit:
        """A column of plain numbers may be formatted in one currency throughout."""
        unit = numbers.shared_unit(self._figures, self._bulk)
        return unit if isinstance(unit, Unit) and numbers.is_money(unit) else PLAIN

    def _number_faults(self, errors: list[tuple[int, UnitError]]) -> list[Fault]:
        doubted = {fault[0] for fault in self._doubts}
        specific = ("ambiguous-number", "wrong-dimension", "ambiguous-unit")
        words = [code for code, e in errors if e.code not in specific and code not in doubted]
        unknown = f"{self._as_unknown(words)} A column of words has the type `text`."
        return [self._number_fault(code, error, unknown) for code, error in errors]

    def _number_fault(self, code: int, error: UnitError, unknown: str) -> Fault:
        if error.code == "ambiguous-number":
            help = f"{error.help[:-1]}, or {setting('decimal: point')} (or `decimal: comma`)."
            return code, error.code, f"is ambiguous: {error.message}", help
        text = self._quoted(code)
        if error.code in ("wrong-dimension", "ambiguous-unit"):
            return code, error.code, f"holds {text}: {error.message}", error.help
        problem = f"holds {text}, which is not a number."
        if "is not a number" not in error.message:
            problem = f"holds {text}: {error.message}"
        advice = error.help if error.help.startswith("Did you") else "Write one number there."
        return code, "bad-cell", problem, f"{advice} {unknown}"

    def _booleans(self) -> Column:
        folded = [unmarked(text).casefold() for text in self._figures]
        words = [
            n for n, text in enumerate(folded) if text not in _BOOLEANS and text not in UNKNOWN
        ]
        help = f"Write `yes` or `no`. {self._as_unknown(words)}"
        faults = [
            (code, "bad-cell", f"holds {self._quoted(code)}, which is neither yes nor no.", help)
            for code in words[: SCREENFUL + 1]
        ]
        values = np.array([_BOOLEANS.get(text, np.nan) for text in folded], float)
        return self._column("boolean", values, faults=faults)

    def _as_unknown(self, codes: list[int]) -> str:
        return as_unknown((self._texts[code] for code in codes[:SCREENFUL]), self.settings.unknown)

    def _column(
        self,
        kind: Kind,
        values: Values | None = None,
        unit: Unit | None = None,
        declared: bool = True,
        faults: Sequence[Fault] = (),
    ) -> Column:
        cells, name = self.cells, self.heading.name
        by_row = np.full(len(cells), np.nan) if values is None else values[cells.codes]
        wild = (
            cells.codes == self._texts.index("*")
            if "*" in cells.framed and "*" in self._texts
            else None
        )
        texts = cells.mapped(unmarked) if self.raw.marked else cells
        errors = [text for text in self._errors if kind == "text" or text.casefold() not in UNKNOWN]
        return replace(
            Column(name, kind, unit, declared, by_row, texts, wild),
            faults=self._messages.errors([*self._doubts, *faults]),
            notices=tuple(error_notices(cells, errors, self.raw.origin, name)),
        )

    def _quoted(self, code: int) -> str:
        return quoted(unmarked(self._texts[code]))
