"""An answer's figures, and a part's price and bill, as the cells of a CSV file."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from configurator.cli.formats.spreadsheet import safe_cell
from configurator.units.money import counts_money, digits_for

if TYPE_CHECKING:
    from configurator import Part, Product, Quantity
    from configurator.explain.records import LineItem


class BillColumns:
    """`price` and `items`, each only where the product has it. What is unknown is empty."""

    def __init__(self, product: Product) -> None:
        from configurator.api.product import model_of

        price, self._itemised = model_of(product).price, bool(model_of(product).items)
        self._priced, self._unit = (
            price is not None,
            price.unit.symbol if price and price.unit else "",
        )
        self.names = ["price"] * self._priced + ["items"] * self._itemised
        self.headings = [
            f"{name} ({self._unit})" if name == "price" and self._unit else name
            for name in self.names
        ]

    def cells(self, part: Part | None) -> list[str]:
        """One for each heading."""
        cells = (
            [value_cell(None if part is None else part.price, self._unit, safe_cell)]
            if self._priced
            else []
        )
        if self._itemised:
            cells.append(safe_cell(" | ".join(map(_line, () if part is None else part.items))))
        return cells


def _line(line: LineItem) -> str:
    quantity = "?" if line.quantity is None else f"{line.quantity:.12g}"
    return f"{quantity} × {line.item}" + (f" at {line.price:12}" if line.price else "")


def value_cell(quantity: Quantity | None, unit: str, key: Callable[[str], str]) -> str:
    """A bare figure if it is in the `unit` of its heading. `key` writes any other."""
    if quantity is None or quantity.value is None:
        return ""
    if isinstance(quantity.value, float) and quantity.unit == unit:
        figure = f"{quantity.value:.{digits_for(quantity.value, unit, 12)}g}"
        return f"{figure}0" if figure[-2:-1] == "." and counts_money(unit) else figure
    return key(f"{quantity:12}")
