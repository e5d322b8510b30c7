"""Reads one column's cells by its type: the declared one, its header's, or their own."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from configurator.catalog import numbers
from configurator.catalog.cells import Cells, unmarked
from configurator.catalog.decimals import DecimalMarks
from configurator.catalog.doubts import Fault, settle_doubts
from configurator.catalog.draft import Draft
from configurator.catalog.headings import Heading, is_unit
from configurator.catalog.numbers import UNKNOWN, Values
from configurator.catalog.origin import sentence
from configurator.catalog.settings import Declaration, Settings, setting
from configurator.catalog.table import Column, Kind
from configurator.errors import Diagnostic, LoadError, Place, did_you_mean
from configurator.limits import MAX_ERRORS_PER_COLUMN
from configurator.units import PLAIN, Unit, UnitError, is_per_time, parse_unit
from configurator.units.unit import quoted
from configurator.units.values import reading

TYPES = ("number", "integer", "text", "boolean")
_BOOLEANS = dict.fromkeys(("true", "yes", "y", "1", "x", "✓", "✔"), 1.0) | dict.fromkeys(
    ("false", "no", "n", "0"), 0.0
)


def _is_drawing_letter(written: str, declared: Unit) -> bool:
    """Whether a bracket, as in `Width (W)`, names a dimension on a drawing rather than a unit."""
    letter = len(written) == 1 and written.isupper() and written != "M"
    return letter and declared.dimension.name == "length"


@dataclass
class ColumnReader:
    draft: Draft
    settings: Settings
    marks: DecimalMarks
    heading: Heading
    cells: Cells
    declaration: Declaration
    is_key: bool

    def read(self) -> Column:
        type = self.declaration.type
        strict = self.is_key or type not in ("", "text") or bool(self.heading.unit)
        self.cells, faults = settle_doubts(self.cells, self.draft.marked, strict, self.settings)
        self._refuse(faults)
        self._texts: list[str] = self.cells.distinct.tolist()
        self._unknown = UNKNOWN | {text.casefold() for text in self.settings.unknown}
        if type == "text":
            return self._column("text")
        if type == "boolean":
            return self._column("boolean", self._booleans())
        if type or (self.heading.unit and not self._only_words()):
            written, shown = self._units()
            return self._column("number", self._numbers(written), shown)
        return self._inferred()

    def _only_words(self) -> bool:
        """Whether a header's bracket, as in `Finish (A)`, cannot be the unit that it looks like."""
        if any(sign.isnumeric() for text in self._texts for sign in text):
            return False
        return any(text.casefold() not in self._unknown for text in self._texts)

    def _inferred(self) -> Column:
        unit = numbers.shared_unit(self._texts, self._unknown, self._bulk)
        if isinstance(unit, Unit):
            return self._column("number", self._numbers(unit), unit, declared=False)
        earlier = (text for text in self._texts[:unit] if text.casefold() not in self._unknown)
        if any(earlier) or numbers.holds_a_number(self._texts):
            spoiler = (self.cells.first_row(unit), unmarked(self._texts[unit]))
            return self._column("text", declared=False, spoiler=spoiler)
        return self._column("text", declared=False)

    @cached_property
    def _decimal(self) -> str:
        return self.marks.of(self._texts)

    @cached_property
    def _bulk(self) -> numbers.Bulk | None:
        texts = self._texts
        if self.settings.unknown:  # which may list a number, such as 0 or 9999
            texts = ["" if unmarked(text).casefold() in self._unknown else text for text in texts]
        return numbers.in_bulk(texts, lambda: self._decimal)

    def _numbers(self, unit: Unit) -> Values:
        unit = self._money() if unit == PLAIN else unit
        values = self._bulk.to_si(unit) if self._bulk else None
        if values is None:
            values, errors = numbers.read_numbers(self._texts, unit, self._decimal, self._unknown)
            self._refuse(self._number_fault(code, error) for code, error in errors)
        if self.declaration.type == "integer":
            help = "Correct it, or make the column a `number`."
            self._refuse(
                (code, "bad-cell", f"holds {self._quoted(code)}, not a whole number.", help)
                for code in np.flatnonzero(values % 1 > 0).tolist()
            )
        return values

    def _money(self) -> Unit:
        """A column of plain numbers may be formatted in one currency throughout."""
        unit = numbers.shared_unit(self._texts, self._unknown, self._bulk)
        return unit if isinstance(unit, Unit) and numbers.is_money(unit) else PLAIN

    def _number_fault(self, code: int, error: UnitError) -> Fault:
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
        help = (
            f"{advice} If the value is not known, leave the cell empty or "
            f"{setting(f'unknown: [{text[1:-1]}]')}. A column of words has the type `text`."
        )
        return code, "bad-cell", problem, help

    def _booleans(self) -> Values:
        folded = [unmarked(text).casefold() for text in self._texts]
        help = "Write `yes` or `no`, or leave the cell empty if it is not known."
        self._refuse(
            (code, "bad-cell", f"holds {self._quoted(code)}, which is neither yes nor no.", help)
            for code, text in enumerate(folded)
            if text not in _BOOLEANS and text not in self._unknown
        )
        return np.array(
            [np.nan if text in self._unknown else _BOOLEANS[text] for text in folded], float
        )

    def _units(self) -> tuple[Unit, Unit]:
        """The unit of the column's bare numbers, and the unit to show them in."""
        declared, written = self._declared_unit(), self.heading.unit
        if declared is not None and (not written or _is_drawing_letter(written, declared)):
            return declared, declared
        try:
            if declared is None:
                unit = parse_unit(written)
                self._refuse_per_time(unit, self.draft.origin.start)
                return unit, unit
            if declared == PLAIN and (not is_unit(written) or is_per_time(parse_unit(written))):
                return PLAIN, PLAIN
            return reading(written, declared), declared
        except UnitError as error:
            message = f"The unit of column `{self.heading.name}` cannot be used: {error.message}"
            help = error.help if declared is None else "Correct the header, or `columns:`."
            place = self.declaration.place or self.draft.origin.start
            raise LoadError.one(error.code, message, help, place) from None

    def _declared_unit(self) -> Unit | None:
        type, place = self.declaration.type, self.declaration.place
        if not type or type in TYPES:
            return PLAIN if type else None
        try:
            unit = parse_unit(type)
        except UnitError as error:
            message = f"Column `{self.heading.name}` has no known type: {error.message}"
            help = did_you_mean(type, TYPES) or (
                f"{error.help} A type is a unit, `number`, `integer`, `text` or `boolean`."
            )
            raise LoadError.one(error.code, message, help, place) from None
        self._refuse_per_time(unit, place)
        return unit

    def _refuse_per_time(self, unit: Unit, place: Place | None) -> None:
        if is_per_time(unit):
            name = self.heading.name
            message = f"Column `{name}` is in `{unit.symbol}`, which could count turns or cycles."
            help = (
                f"For a shaft speed, {setting(f'columns: {{{name}: rpm}}')}; "
                "for stops or cycles, make it a `number`."
            )
            raise LoadError.one("ambiguous-unit", message, help, place)

    def _column(
        self,
        kind: Kind,
        values: Values | None = None,
        unit: Unit | None = None,
        declared: bool = True,
        spoiler: tuple[int, str] | None = None,
    ) -> Column:
        cells = self.cells
        by_row = np.full(len(cells), np.nan) if values is None else values[cells.codes]
        wild = cells.codes == self._texts.index("*") if "*" in self._texts else None
        texts = cells.mapped(unmarked) if self.draft.marked else cells
        return Column(self.heading.name, kind, unit, declared, by_row, texts, wild, spoiler)

    def _quoted(self, code: int) -> str:
        return quoted(unmarked(self._texts[code]))

    def _refuse(self, faults: Iterable[Fault]) -> None:
        origin, name = self.draft.origin, self.heading.name
        found = sorted(
            (row, code, problem, help)
            for cell, code, problem, help in islice(faults, MAX_ERRORS_PER_COLUMN)
            for row in np.flatnonzero(self.cells.codes == cell)[:MAX_ERRORS_PER_COLUMN].tolist()
        )
        if found:
            raise LoadError(
                Diagnostic(
                    code,
                    f"{sentence(origin.cell_name(row, name))} {problem}",
                    help,
                    origin.place(row, name),
                )
                for row, code, problem, help in found[:MAX_ERRORS_PER_COLUMN]
            )
