"""What each route answers, apart from HTTP: a body in, the library's JSON or a document out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from time import monotonic
from typing import Any

from configurator.api.batch import Checked, check_order
from configurator.api.description import InputInfo
from configurator.api.orders import Order
from configurator.api.parts import PAGE
from configurator.api.product import Units
from configurator.api.verdicts import Comparison, Explanation
from configurator.diagnostics.errors import Diagnostic, InputError, Place, did_you_mean
from configurator.evaluation.facts import echo, fold
from configurator.explain.records import Json, Option, Quantity
from configurator.present.printout import part_printout, selection_printout
from configurator.present.printout.pictures import plot_file
from configurator.units import in_system, parse_unit
from configurator.web import bodies, documents
from configurator.web.registry import Served
from configurator.web.views import view_of

_BATCH = "<batch>"  # the `file` of a line's errors


class Handlers:
    """Answers for one revision of one product, with no list longer than `max_page`."""

    def __init__(self, served: Served, max_page: int, origins: tuple[str, ...] = ()) -> None:
        self._origins = origins
        self._served, self._product, self._max_page = served, served.product, max_page

    def describe(self) -> Json:
        whole, cap = self._product.describe(), self._max_page
        choices = tuple(replace(choice, keys=choice.keys[:cap]) for choice in whole.choices)
        systems = {
            system: {each.name: _default(each, system) for each in whole.inputs if each.unit}
            for system in ("metric", "imperial")
        }
        return documents.Description(
            **vars(replace(whole, choices=choices)),
            reload_errors=self._served.reload_errors,
            systems=systems,
            omitted=_omitted((choice.name, len(choice.keys) - cap) for choice in whole.choices),
        ).to_dict()

    def select(self, body: bodies.SelectQuestion) -> Json:
        limit = self._limit(body, PAGE)
        result = self._product.select(body.values, units=body.units)
        return result.to_dict(limit, body.offset, detail=body.detail)

    def count(self, body: bodies.Question) -> Json:
        return self._product.count(body.values, units=body.units).to_dict()

    def options(self, body: bodies.OptionsQuestion) -> Json:
        end = body.offset + self._limit(body, self._max_page)
        answer = self._product.options(body.values)
        for name in body.search:
            if name not in answer:
                message = f"`search` names {echo(name)}, which is not a choice of this product."
                raise InputError.one("unknown-choice", message, did_you_mean(name, answer))
        found = {
            name: _sought(options, body.search.get(name, ""), body.available_first)
            for name, options in answer.items()
        }
        pages = {name: tuple(each[body.offset : end]) for name, each in found.items()}
        omitted = _omitted((name, len(each) - end) for name, each in found.items())
        return documents.Options(answer, pages, omitted).to_dict()

    def validate(self, body: bodies.ValidateQuestion) -> Json:
        verdict = self._product.validate(body.part_number, body.values, units=body.units)
        return verdict.to_dict(checks=body.detail)

    def explain(self, body: bodies.ExplainQuestion) -> Json:
        return self._explained(body.part_number, body.versus, body).to_dict()

    def decode(self, body: bodies.PartQuestion) -> Json:
        return self._product.decode(body.part_number).to_dict()

    def encode(self, body: bodies.Question) -> Json:
        return self._product.decode(self._product.encode(body.values)).to_dict()

    def quote(self, body: bodies.PartQuestion) -> Json:
        return self._product.validate(body.part_number, body.values).quote().to_dict()

    def replay(self, body: bodies.ReplayQuestion) -> Json:
        quote = body.quote.model_dump(exclude_unset=True)
        return self._product.replay(quote, units=body.units).to_dict()

    def batch(self, body: bodies.BatchQuestion) -> Json:
        """The lines share one question's time, so that a batch cannot hold a thread for hours."""
        self._within_cap("The number of `lines`", len(body.lines))
        deadline = monotonic() + self._product.budget.seconds
        orders = (_order(number, line) for number, line in enumerate(body.lines, 1))
        lines = tuple(self._checked(order, deadline, body.units) for order in orders)
        return documents.Batch(self._product.id, self._product.revision, lines).to_dict()

    def sheet(self, body: bodies.SheetQuestion) -> str:
        if body.part_number is not None:
            return part_printout(
                self._product, self._explained(body.part_number, body.versus, body)
            )
        if body.versus is not None:
            raise InputError.one("missing-field", "`versus` needs a `part_number` too.")
        limit = self._limit(body, 10)
        result = self._product.select(body.values, units=body.units)
        return selection_printout(self._product, result, limit, body.offset)

    def view(self, body: bodies.ViewQuestion) -> Json:
        return view_of(self._product, body, self._limit(body, 10), self._origins).to_dict()

    def plot(self, body: bodies.PlotQuestion) -> str:
        part = self._product.explain(body.part_number, body.values, units=body.units)
        if body.curve >= len(part.curves):
            help = "`explain` lists its `curves`, which count from 0."
            raise InputError.one("unknown-curve", "This part has no such rating curve.", help)
        return plot_file(part.curves[body.curve], part.checks)

    def _explained(
        self, number: str, versus: str | None, body: bodies.Question
    ) -> Explanation | Comparison:
        if versus is None:
            return self._product.explain(number, body.values, units=body.units)
        return self._product.compare(number, versus, body.values, units=body.units)

    def _checked(self, order: Order, deadline: float, units: Units) -> Checked:
        if monotonic() < deadline:
            return check_order(self._product, order, _BATCH, {}, units)
        message = f"The batch spent its {self._product.budget.seconds:g} s before this line."
        help = "Send it again in a smaller batch. This does not mean that nothing fits."
        error = Diagnostic("time-budget", message, help, Place(_BATCH, order.line))
        return Checked(order, "limit", order.part_number, f"{message} {help}", errors=(error,))

    def _limit(self, body: bodies.Question, default: int) -> int:
        limit = min(default, self._max_page) if body.limit is None else body.limit
        self._within_cap("The `limit`", limit)
        return limit

    def _within_cap(self, what: str, size: int) -> None:
        if size > self._max_page:
            message = f"{what} is above this server's cap of {self._max_page:,}."
            raise InputError.one("page-too-large", message, "Split the request into several.")


def _order(number: int, fields: object) -> Order:
    try:
        line = bodies.checked(bodies.OrderLine, fields)
    except InputError as refusal:
        errors = tuple(replace(error, place=Place(_BATCH, number)) for error in refusal.errors)
        given = fields.get("id") if isinstance(fields, dict) else None
        usable = given if type(given) in (str, int, float) else None
        return Order(number, [], "", {}, errors, id=usable)
    values: dict[str, Any] = line.values  # a sheet's are all texts, but numbers serve as well
    return Order(number, [], line.part_number or "", values, (), id=line.id)


def _sought(options: Sequence[Option], text: str, available_first: bool) -> Sequence[Option]:
    if text := fold(text):
        options = [option for option in options if option.picked or text in fold(option.key)]
    if available_first:
        options = sorted(options, key=lambda o: (not o.picked, not o.available, not o.consult))
    return options


def _omitted(excess: Iterable[tuple[str, int]]) -> dict[str, int] | None:
    return {name: count for name, count in excess if count > 0} or None


def _default(spec: InputInfo, system: str) -> Quantity:
    own = parse_unit(spec.unit)
    shown, value = in_system(own, system), spec.default and spec.default.value
    converted = shown.from_si(own.to_si(value)) if isinstance(value, float) else None
    return Quantity(converted, shown.symbol)
