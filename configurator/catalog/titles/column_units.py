"""Settles a column's unit between its title and the type that a catalog declares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

from configurator.catalog.cells.faults import typed_as
from configurator.catalog.settings import SHAPES, Declaration
from configurator.catalog.titles.headings import PETA, Heading, is_unit
from configurator.diagnostics.errors import LoadError, Notice, Place, Respelling, did_you_mean
from configurator.support.records import dataclass
from configurator.units import PLAIN, Unit, UnitError, is_per_time, parse_unit, second_reading
from configurator.units.definitions import FORCE, JOINED, LENGTH, MASS, UNITS
from configurator.units.doubts import unmistakable
from configurator.units.values import reading

TYPES = ("number", "integer", "text", "boolean")


def declaration(name: str, written: str, place: Place | None = None) -> Declaration:
    """An entry of `columns:`, whose type may end in a shape, as `mm range` does."""
    type, _, shape = written.rpartition(" ")
    type, shape = (type.strip(), shape.lower()) if shape.lower() in SHAPES else (written, "")
    type = type.lower() if type.lower() in TYPES else type
    if shape and (type == "boolean" or (type, shape) == ("text", "range")):
        message = f"Column `{name}` cannot be a `{written}`."
        help = f"Write a unit or `number` before `{shape}`, as in `mm {shape}`."
        raise LoadError.one("bad-setting", message, help, place)
    return Declaration(name, type, place, shape)


@dataclass
class ColumnUnits:
    """Works out the unit of one column, and gathers the `notices` that this gives."""

    heading: Heading
    declaration: Declaration
    header: Place
    has_columns: bool  # whether the table has a `columns:` setting

    def __post_init__(self) -> None:
        self.notices: list[Notice] = []

    def settle(self) -> tuple[Unit, Unit]:
        """The unit of the column's bare numbers, and the unit to show them in."""
        declared = self._declared()
        try:
            bare = self._bare(declared)
        except UnitError as error:
            message = f"The unit of column `{self.heading.name}` cannot be used: {error.message}"
            help = error.help if declared is None else "Correct the header, or `columns:`."
            place = self.declaration.place or self.header
            raise LoadError.one(error.code, message, help, place) from None
        shown = replace(declared, variety=declared.variety or bare.variety) if declared else bare
        self._doubt_case(bare, declared)
        return _scaled(bare, self.heading), shown

    def title_unit(self, unit: Unit) -> Unit | None:
        """What the title says of a column that is read as bare numbers, in spite of it."""
        fuller = self.heading.fuller
        if fuller is None:
            return None
        try:
            said = _scaled(parse_unit(fuller.unit), fuller)
        except UnitError:
            return None
        if unit == PLAIN:
            usable = fuller.unit and not is_per_time(parse_unit(fuller.unit))
            return said if usable and said.factor < PETA * fuller.scale else None
        if unit.dimension == said.dimension and not isclose(unit.factor, said.factor):
            name = self.heading.name
            message = f"Column `{name}` is read in `{unit.symbol}`, but its title says "
            help = f"Read it as `{fuller.name}`, which follows the title, or correct the title."
            self._notice("title-unit", f"{message}`{said.symbol}`.", help)
        return None

    def _bare(self, declared: Unit | None) -> Unit:
        written = self.heading.unit
        if declared is None:
            unit = parse_unit(written)
            self._refuse_per_time(unit, self.header)
            return unit
        if not written or (declared.dimension == LENGTH and _is_drawing_letter(written)):
            return declared
        try:
            return reading(written, declared)
        except UnitError:
            if declared == PLAIN:
                return PLAIN
            if not _may_be_symbol(written, declared):
                raise
        if declared.dimension != LENGTH or len(written) > 1:
            message = (
                f"`{written}` in the title of column `{self.heading.name}` is taken for a symbol, "
                f"not a unit, and the column is read in `{declared.symbol}`."
            )
            self._notice("title-symbol", message, f"Write `{written}` without its brackets.")
        return declared

    def _declared(self) -> Unit | None:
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
                f"For a shaft speed, {typed_as(name, 'rpm', self.has_columns)}; "
                "for stops or cycles, make it a `number`."
            )
            raise LoadError.one("ambiguous-unit", message, help, place)

    def _doubt_case(self, bare: Unit, declared: Unit | None) -> None:
        """A title's `ML` is in doubt, unless the declared type spells out the same reading."""
        name = self.heading.name
        if declared and (doubt := case_doubt(declared.symbol, declared)):
            message = f"In the type of column `{name}`, {doubt[0]}"
            ways = unmistakable(declared.symbol)
            self._notice("unit-case", message, doubt[1], self.declaration.place, ways)
        elif not (declared and isclose(declared.factor, bare.factor)) and (
            doubt := case_doubt(self.heading.unit, bare)
        ):
            message = f"In the title of column `{name}`, {doubt[0]}"
            self._notice("unit-case", message, doubt[1], None, unmistakable(self.heading.unit))

    def _notice(
        self,
        code: str,
        message: str,
        help: str,
        place: Place | None = None,
        respellings: Sequence[Respelling] = (),
    ) -> None:
        place, name = place or self.header, self.heading.name
        self.notices.append(Notice(code, message, help, place, name, tuple(respellings)))


def case_doubt(written: str, unit: Unit) -> tuple[str, str] | None:
    """What else a spelling could mean by its letter case, if it was read in the usual way."""
    doubt = second_reading(written) if written else None
    try:
        return doubt if doubt and parse_unit(written).dimension == unit.dimension else None
    except UnitError:
        return None


def _scaled(unit: Unit, heading: Heading) -> Unit:
    if heading.scale == 1:
        return unit
    symbol = f"×{heading.scale:g} {unit.symbol}".strip()
    return replace(unit, symbol=symbol, factor=unit.factor * heading.scale)


def _is_drawing_letter(written: str) -> bool:
    """Whether a bracket, as in `Width (W)`, names a dimension on a drawing rather than a unit."""
    return len(written) == 1 and written.isupper() and written != "M"


def _may_be_symbol(written: str, declared: Unit) -> bool:
    """Whether a bracket that does not fit the declared unit reads like `(h)` or `(Cv)`."""
    if not (written.isalpha() and len(written) <= 2 and is_unit(written)):
        return False
    try:
        dimension = parse_unit(written).dimension
    except UnitError:
        return True
    if dimension == declared.dimension or {dimension, declared.dimension} == {MASS, FORCE}:
        return False  # one is a slip for the other
    return len(written) == 1 or written.isupper() or not (written in UNITS or written in JOINED)
