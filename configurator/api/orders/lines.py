"""Turns each line of an order sheet into a part number and values."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated

from configurator.api.orders.columns import PART_NUMBER
from configurator.api.orders.reader import SheetReader, Wanted
from configurator.api.product import Product, model_of
from configurator.catalog.layout.stream import RowStream
from configurator.diagnostics.errors import Diagnostic, LoadError, Notice, Place, listing


@dataclass(frozen=True)
class Order:
    """One order line, as a question."""

    line: int
    cells: list[str]
    part_number: str  # empty when the line leaves the part open
    values: Mapping[str, str]
    errors: tuple[Diagnostic, ...]  # when the line cannot be read
    notices: tuple[Notice, ...] = ()  # about the sheet
    id: Annotated[str | int | float | None, "The sender's own name for the line."] = None


class Orders:
    """Columns named like an input, a choice or `part_number` are read; the others are kept.

    `keep` names columns to leave unread, and `given` the names that have a value for every line.
    """

    def __init__(
        self,
        product: Product,
        stream: RowStream,
        keep: Collection[str] = (),
        given: Collection[str] = (),
    ) -> None:
        model = model_of(product)
        choices = [*model.choices, *(one.members for one in model.collections.values())]
        labels = {PART_NUMBER: ""} | {name: spec.label for name, spec in model.inputs.items()}
        labels |= {choice.name: choice.label for choice in choices}
        wanted = Wanted(labels, model.inputs, {choice.name: choice.keys for choice in choices})
        self._stream, self._reader = stream, SheetReader(stream, wanted, keep, given)
        self.columns, self.notices = self._reader.columns, self._reader.notices
        if not self.columns:
            help = (
                f"Name its columns {listing((n for n in labels if '.' not in n), 'or', most=20)}."
            )
            message = f"No column is a part number, an input or a choice of `{product.id}`."
            raise LoadError.one("no-columns", message, help, Place(stream.file))

    def __iter__(self) -> Iterator[Order]:
        for row in self._stream:
            values, errors, notices = self._reader.read(row)
            number = values.pop(PART_NUMBER, "")
            yield Order(row.line, row.cells, number, values, errors, self.notices + notices)
