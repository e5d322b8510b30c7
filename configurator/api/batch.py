"""Check order lines: validate one that has a part number, and choose for one that has none."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from configurator.api.orders import Order
from configurator.api.parts import Part, Standing
from configurator.api.product import Product, Units, model_of
from configurator.diagnostics.errors import ConfiguratorError, Diagnostic, LimitError, Notice, Place
from configurator.diagnostics.fields import Field, Serializable, declare
from configurator.explain.records import (
    LineItem,
    PartCount,
    Quantity,
    RaisedWarning,
    Reason,
    Skipped,
)


@dataclass(frozen=True)
class Checked(Serializable):
    """The result for one order line."""

    order: Order
    status: Annotated[str, "A part's; or no part is valid, the line is bad, or the budget ran out."]
    part_number: str
    message: str = ""
    reasons: tuple[Reason, ...] = ()
    warnings: tuple[RaisedWarning, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    errors: tuple[Diagnostic, ...] = ()
    of_answer: tuple[Notice, ...] = ()
    part: Part | None = None
    priced: bool = False  # whether the product has prices, and a bill
    itemised: bool = False

    _fields = declare(
        "line",
        Field("id", "order.id", when="order.id"),
        Field("status", kind=Literal[Standing, "none", "error", "limit"]),
        "part_number",
        "message",
        "reasons",
        "warnings",
        "skipped",
        "errors",
        "notices",
        Field("price", when="priced"),
        Field("items", when="itemised"),
    )

    @property
    def price(self) -> Quantity | None:
        """The part's price. None if that is unknown, or the line has no part."""
        return None if self.part is None else self.part.price

    @property
    def items(self) -> tuple[LineItem, ...]:
        """The part's bill of materials."""
        return () if self.part is None else self.part.items

    @property
    def line(self) -> int:
        """Its place in the file or the batch, counting from 1."""
        return self.order.line

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Those about the sheet, then those about the product and the line's values."""
        return self.order.notices + self.of_answer


def check_order(
    product: Product, order: Order, file: str, common: Mapping[str, object], units: Units = None
) -> Checked:
    """`common` values apply to each line that leaves them empty."""
    checked, model = _check(product, order, file, common, units), model_of(product)
    if model.price is None and not model.items:
        return checked
    return replace(checked, priced=model.price is not None, itemised=bool(model.items))


def _check(
    product: Product, order: Order, file: str, common: Mapping[str, object], units: Units
) -> Checked:
    if order.errors:
        return _failed(order, "error", order.errors)
    values = {**common, **order.values}
    try:
        return (_validate if order.part_number else _select)(product, order, values, units)
    except ConfiguratorError as error:
        errors = tuple(replace(each, place=Place(file, order.line)) for each in error.errors)
        return _failed(order, "limit" if isinstance(error, LimitError) else "error", errors)


def _failed(order: Order, status: str, errors: tuple[Diagnostic, ...]) -> Checked:
    message = " ".join(map(_in_words, errors))
    return Checked(order, status, order.part_number, message, errors=errors)


def _in_words(error: Diagnostic) -> str:
    """An author's message may lack its full stop."""
    stop = "." if error.help and error.message[-1:].isalnum() else ""
    return f"{error.message}{stop} {error.help}".strip()


def _validate(
    product: Product, order: Order, values: Mapping[str, object], units: Units
) -> Checked:
    verdict = product.validate(order.part_number, values, units=units)
    message = "; ".join(f"{reason.rule}: {reason.message}" for reason in verdict.reasons)
    found = (verdict.reasons, verdict.warnings, verdict.skipped, (), verdict.notices)
    return Checked(order, verdict.status, verdict.part_number, message, *found, verdict)


def _select(product: Product, order: Order, values: Mapping[str, object], units: Units) -> Checked:
    result = product.select(values, units=units)
    rest = (result.skipped, (), result.notices)
    if result.conflict:
        consult = PartCount.of(result.counts, "consult")
        message = result.conflict.message + (
            f" Parts to consult on: {consult}." if consult.least else ""
        )
        return Checked(order, "none", "", message, (), result.warnings, *rest)
    best = result.valid[0]
    message = "" if result.ranked else "The best that was found; a better part may exist."
    return Checked(order, "valid", best.part_number, message, (), best.warnings, *rest, best)
