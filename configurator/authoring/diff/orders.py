"""A sheet of past orders, read for two versions of a product at once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from configurator.api.orders import Orders
from configurator.api.product import Product, model_of
from configurator.catalog.layout.stream import RowStream, stream_rows
from configurator.diagnostics.budget import Progress
from configurator.diagnostics.errors import Place


@dataclass(frozen=True)
class PastOrder:
    """One line of the sheet."""

    name: str  # its first cell that is no value, which is most often the order's number
    values: Mapping[str, str]  # those that either version takes
    part_number: str
    place: Place
    error: str


@dataclass
class OrderSheet:
    """A sheet of past orders, and what reading it passed over."""

    path: str
    sheet: str | None = None
    keep: Sequence[str] = ()
    ignored: list[str] = field(default_factory=list)  # the columns that neither version reads
    left_out: list[int] = field(default_factory=list)  # the lines that were taken for notes

    def read(self, old: Product, new: Product, progress: Progress | None) -> Iterator[PastOrder]:
        """Each order, with the values that either version takes."""
        with (
            stream_rows(self.path, self.sheet, repeats=True) as one,
            stream_rows(self.path, self.sheet, repeats=True) as two,
        ):
            readers = self._reader(one, old, new), self._reader(two, new, old)
            read = {index for reader in readers for index in reader.columns.values()}
            others = [index for index in range(len(two.headings)) if index not in read]
            self.ignored = [two.headings[index].title for index in others]
            self.left_out = two.left_out
            for before, after in zip(*readers, strict=True):
                if progress:
                    progress("Trying the orders", int(two.progress * 1000), 1000)
                yield PastOrder(
                    after.cells[others[0]] if others else "",
                    {**before.values, **after.values},
                    after.part_number,
                    Place(self.path, after.line),
                    " ".join(error.message for error in after.errors or before.errors),
                )

    def _reader(self, stream: RowStream, product: Product, other: Product) -> Orders:
        """A column for a name that only the other version has is no misspelling."""
        foreign = set(value_names(other)) - set(value_names(product))
        return Orders(product, stream, [*self.keep, *foreign])


def value_names(product: Product) -> list[str]:
    """The names that a product takes a value for: its inputs and choices."""
    model = model_of(product)
    return [*model.inputs, *model.collections, *(choice.name for choice in model.choices)]
