"""Quotes: verdicts that are stored, and checked again when the rules may have changed."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

from configurator.api.parts import Standing
from configurator.diagnostics.errors import LoadError, Place
from configurator.diagnostics.fields import Field, Serializable, declare
from configurator.explain.assessment import Assessor
from configurator.explain.records import LineItem, Quantity
from configurator.units import PLAIN, format_value

FORMAT = 1


@dataclass(frozen=True)
class Quote(Serializable):
    """A verdict to store: the part, the values, and the revision that judged them."""

    product: str
    revision: str
    part_number: str
    values: Mapping[str, str]  # what was given, with units; defaults belong to the rules
    status: str
    reasons: tuple[str, ...] = ()  # the names of the rules that did not pass
    price: Quantity | None = None  # as it was quoted; None too where it was unknown
    items: tuple[LineItem, ...] = ()
    priced: bool = False  # whether the product had prices at all

    _fields = declare(
        Field("format", "_format"),
        "product",
        "revision",
        "part_number",
        "values",
        Field("status", kind=Standing),
        "reasons",
        Field("price", when="priced"),
        Field("items", when="_itemised"),
    )

    @property
    def _itemised(self) -> bool:
        return bool(self.items)

    @property
    def _format(self) -> int:
        return FORMAT

    def to_json(self) -> str:
        """The text of a quote's file."""
        return json.dumps(self.to_dict(), indent=2, ensure_ascii=False) + "\n"

    @classmethod
    def from_json(cls, text: str, file: str = "<quote>") -> Quote:
        """Read what `to_json` wrote. `file` names it in errors."""
        try:
            return cls.from_dict(json.loads(text, object_pairs_hook=_no_repeats), file)
        except json.JSONDecodeError as error:
            raise _refused("it is not JSON", Place(file, error.lineno, error.colno)) from None
        except (RecursionError, ValueError) as error:
            problem = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)
            raise _refused(problem, Place(file)) from None

    @classmethod
    def from_dict(cls, fields: Mapping[str, Any], file: str = "<quote>") -> Quote:
        """Read what `to_dict` gave. Anything else is a `LoadError`."""
        place = Place(file)
        if not isinstance(fields, Mapping) or type(fields.get("format")) is not int:
            raise _refused("it has no `format` number", place)
        if fields["format"] != FORMAT:
            message = (
                f"This quote is in format {fields['format']}; this release reads format {FORMAT}."
            )
            raise LoadError.one("quote-format", message, "Upgrade configurator.", place)
        for name in ("product", "revision", "part_number", "status"):
            if not isinstance(fields.get(name), str):
                raise _refused(f"its `{name}` is missing or is not a text", place)
        values, reasons = fields.get("values"), fields.get("reasons", [])
        if not isinstance(values, Mapping) or not all(isinstance(v, str) for v in values.values()):
            raise _refused("its `values` are missing or are not texts", place)
        if not isinstance(reasons, list | tuple) or not all(isinstance(r, str) for r in reasons):
            raise _refused("its `reasons` are not names of rules", place)
        if fields["status"] not in get_args(Standing):
            raise _refused("its `status` is not a verdict", place)
        heading = (fields["product"], fields["revision"], fields["part_number"])
        bill = _money(fields.get("price"), place), _items(fields.get("items", []), place)
        return cls(
            *heading, dict(values), fields["status"], tuple(reasons), *bill, "price" in fields
        )


def _is_number(value: object) -> bool:
    return type(value) is int or (type(value) is float and math.isfinite(value))


def _money(price: object, place: Place) -> Quantity | None:
    if price is None:
        return None
    amount = price if isinstance(price, Mapping) else {}
    if not _is_number(amount.get("value")) or not isinstance(amount.get("unit"), str):
        raise _refused("a `price` in it is not a `value` with its `unit`", place)
    return Quantity(amount["value"], amount["unit"])


def _items(items: object, place: Place) -> tuple[LineItem, ...]:
    def sound(line: object) -> bool:
        if not isinstance(line, Mapping):
            return False
        named = isinstance(line.get("item"), str) and isinstance(line.get("label"), str)
        return named and (line.get("quantity", "") is None or _is_number(line.get("quantity")))

    if not isinstance(items, list | tuple) or not all(map(sound, items)):
        raise _refused("its `items` are not lines of a bill", place)
    return tuple(
        LineItem(line["item"], line["label"], line["quantity"], _money(line.get("price"), place))
        for line in items
    )


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise ValueError(f"`{name}` stands in it twice")
        fields[name] = value
    return fields


def _refused(problem: str, place: Place) -> LoadError:
    help = "Save a quote with `validate --save-quote FILE`, and keep it unedited."
    return LoadError.one("bad-quote", f"This is not a quote: {problem}.", help, place)


def typed_values(assessor: Assessor) -> dict[str, str]:
    """The given inputs as texts that mean the same even if an input's declared unit changes."""
    application, texts = assessor.question.application, {}
    for name, spec in assessor.model.inputs.items():
        if name in application.given:
            fact = application.facts[name]
            if name in application.spellings:
                texts[name] = application.spellings[name]
            elif isinstance(fact, float):
                texts[name] = format_value(fact, spec.unit or PLAIN, 14)
            else:
                texts[name] = str(fact) if isinstance(fact, str) else str(fact).lower()
    return texts
