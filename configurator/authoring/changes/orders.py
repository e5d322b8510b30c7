"""A sheet of past orders, as the values that two versions of a product take."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from configurator.catalog import Heading, Row, RowStream, stream_rows
from configurator.catalog.headings import find_name
from configurator.engine.budget import Progress
from configurator.errors import LoadError, Place, listing
from configurator.product import Product
from configurator.units import Unit, UnitError

_PART = "part_number"


@dataclass(frozen=True)
class Order:
    name: str  # its first cell that is no value, which is most often the order's number
    values: Mapping[str, str]
    part_number: str
    place: Place
    error: str = ""


class Orders:
    def __init__(self, path: str, sheet: str | None, products: Sequence[Product]) -> None:
        self._path, self._sheet = path, sheet
        self._units: dict[str, Unit | None] = {}
        for model in (product._compiled.model for product in products):
            self._units |= {choice.name: None for choice in model.choices}
            self._units |= {name: spec.unit for name, spec in model.inputs.items()}
        self.ignored: list[str] = []  # the titles of the columns that no version reads

    def read(self, progress: Progress | None = None) -> Iterator[Order]:
        with stream_rows(self._path, self._sheet) as stream:
            names = self._names(stream.headings)
            for row in stream:
                if progress:
                    progress("Trying the orders", int(stream.progress * 1000), 1000)
                yield self._order(stream, names, row)

    def _names(self, headings: Sequence[Heading]) -> list[str | None]:
        names = [find_name(heading.name, [*self._units, _PART]) for heading in headings]
        self.ignored = [h.title for h, name in zip(headings, names, strict=True) if name is None]
        known = [name for name in names if name]
        if not known:
            message = "No column of this sheet is named after an input or a choice."
            help = f"The names are {listing(self._units, most=30)}."
            raise LoadError.one("unknown-column", message, help, Place(self._path))
        if twice := [name for name in known if known.count(name) > 1]:
            message = f"Two columns of this sheet stand for `{twice[0]}`."
            raise LoadError.one("repeated-column", message, "Rename one.", Place(self._path))
        return names

    def _order(self, stream: RowStream, names: Sequence[str | None], row: Row) -> Order:
        place, values = Place(self._path, row.line), {}
        if row.error:
            return Order("", {}, "", place, row.error)
        cells = list(zip(names, row.cells, strict=True))
        for index, (name, cell) in enumerate(cells):
            if name and cell:
                unit = self._units.get(name)
                try:
                    values[name] = stream.number_text(row, index, unit) if unit else cell
                except UnitError as error:
                    return Order("", {}, "", place, f"`{name}`: {error.message}")
        number = values.pop(_PART, "")
        return Order(next((cell for name, cell in cells if not name), ""), values, number, place)
