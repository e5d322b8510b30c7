"""Reads one typed value: a number with its unit and range, a text, or a yes or no."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real

import numpy as np

from configurator.diagnostics.errors import did_you_mean, listing
from configurator.evaluation.context import Fact
from configurator.functions import values as v
from configurator.language.model.statements import Input
from configurator.support.files import straighten
from configurator.support.lazy import pattern
from configurator.units import PLAIN, UnitError, format_value, parse_value

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_LONGEST_ECHO = 60
_NUMERATOR = pattern(r"(?<![0-9])([0-9]++) *+/ *+[0-9]")


class RefusedError(Exception):
    """A value cannot be read. The problem follows the name of its input in a sentence."""

    def __init__(self, code: str, problem: str, help: str = "") -> None:
        self.code, self.problem, self.help = code, problem, help


def fold(text: str) -> str:
    """Text without the differences that people do not mean: case, spaces and kinds of dash."""
    return "".join((text if text.isascii() else straighten(text)).split()).casefold()


def same_fractions(one: str, other: str) -> bool:
    """Whether two texts that fold alike also agree where a space matters: 1 1/16 is not 11/16."""
    if one == other:
        return True
    return _NUMERATOR.findall(straighten(one)) == _NUMERATOR.findall(straighten(other))


def spelt_like(text: str, known: Iterable[str]) -> list[str]:
    """The known texts that differ from this one only as people do not mean."""
    folded = fold(text)
    return [other for other in known if fold(other) == folded and same_fractions(other, text)]


def echo(value: object) -> str:
    """A user's value as an error quotes it, cut short if it is long."""
    if isinstance(value, int) and abs(value) > 10**_LONGEST_ECHO:
        return "that number"
    text = str(value)
    return f"`{text[:_LONGEST_ECHO]}…`" if len(text) > _LONGEST_ECHO else f"`{text}`"


def expected(spec: Input) -> str:
    """What an input takes, in words."""
    if spec.fields:
        first = spec.fields[0]
        if not first.name:
            return f"values with `;` between them, each {expected(first)}"
        columns = (
            f"{f.name} ({f.unit.symbol})" if f.unit and f.unit.symbol else f.name
            for f in spec.fields
        )
        return f"rows of `{' | '.join(columns)}`, with `;` between them"
    if spec.options:
        return f"one of {listing(spec.options, 'or')}"
    if spec.unit is None:
        return "true or false" if spec.kind == "boolean" else "a text"
    kind = "a whole number" if spec.integer else "a number"
    kind += f" ({spec.unit.symbol})" if spec.unit.symbol else ""
    limits = [
        f"{words[bound.inclusive]} {format_value(bound.value, spec.unit, 9)}"
        for bound, words in ((spec.low, ("above", "at least")), (spec.high, ("below", "at most")))
        if bound
    ]
    return f"{kind}, {listing(limits)}" if limits else kind


def in_range(spec: Input, value: v.Numbers) -> v.Mask:
    """Whether a value in SI lies within an input's bounds."""
    inside: v.Mask = True
    if low := spec.low:
        inside &= (
            v.at_least(value, low.value)[0] if low.inclusive else v.at_most(value, low.value)[1]
        )
    if high := spec.high:
        inside &= (
            v.at_most(value, high.value)[0] if high.inclusive else v.at_least(value, high.value)[1]
        )
    return inside


def fact_of(spec: Input, value: object) -> Fact:
    """A value as its input declares it; a number is in SI."""
    if spec.kind == "number":
        return _checked_number(spec, value)
    if spec.kind == "boolean":
        if (word := text_of(value).casefold()) not in _TRUTHS:
            raise RefusedError("bad-value", f"cannot be {echo(value)}")
        return _TRUTHS[word]
    text = text_of(value)
    if not spec.options or text in spec.options:
        return text
    alike = spelt_like(text, spec.options)
    if len(alike) != 1:
        raise not_among(value, spec.options)
    return alike[0]


def is_quantity(value: object) -> bool:
    """Whether a value is in the form that answers have: a `Quantity`, or its JSON."""
    if isinstance(value, Mapping):
        return "value" in value and value.keys() <= {"value", "unit"}
    return type(value).__name__ == "Quantity" and hasattr(value, "to_dict")


def unwrapped(value: object) -> object:
    """A `Quantity` or its JSON as the value that would be typed for it."""
    if isinstance(value, str | float | int) or not is_quantity(value):
        return value
    fields = (
        value if isinstance(value, Mapping) else {k: getattr(value, k) for k in ("value", "unit")}
    )
    number, unit = fields["value"], fields.get("unit")
    if number is None:
        raise RefusedError("bad-value", "has an unknown `value`", "Give a value, or leave it out.")
    return f"{text_of(number)} {text_of(unit)}" if unit else number


def text_of(value: object) -> str:
    """A value as it would be typed."""
    value = value if type(value) is str else unwrapped(value)
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if not isinstance(value, Real | Decimal):
        raise RefusedError("bad-value", f"cannot be a {type(value).__name__}")
    return (
        f"{_finite(value):.15g}" if not isinstance(value, int) or abs(value) > 1e60 else str(value)
    )


def _finite(value: Real | Decimal) -> float:
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.inf
    if not math.isfinite(number):
        raise RefusedError("bad-value", f"must be a finite number, and {echo(value)} is not")
    return number


def _checked_number(spec: Input, value: object) -> float:
    unit = spec.unit or PLAIN
    try:
        if type(value) is str:
            number = parse_value(value.strip(), unit)
        elif isinstance(value, Real | Decimal) and not isinstance(value, bool):
            number = unit.to_si(_finite(value))
        else:
            number = parse_value(text_of(value), unit)
    except UnitError as error:
        raise RefusedError(error.code, f": {error.message}", error.help) from None
    if spec.integer and not number.is_integer():
        raise RefusedError("bad-value", f"must be a whole number, and {echo(value)} is not")
    if math.isinf(unit.from_si(number)):
        raise RefusedError("out-of-range", f"cannot be {echo(value)}, which is too large")
    if not (_well_inside(spec, number) or in_range(spec, number)) or (
        unit.point and number < -1e-9
    ):
        raise RefusedError("out-of-range", f"cannot be {echo(value)}")
    if spec.options and not any(v.equal(number, parse_value(o, unit))[0] for o in spec.options):
        raise not_among(value, spec.options)
    return number


def _well_inside(spec: Input, number: float) -> bool:
    """Whether a number is so far within its limits that no tolerance need be worked out."""
    room = abs(number) * 1e-6
    low, high = spec.low, spec.high
    return (not low or number - room > low.value) and (not high or number + room < high.value)


def not_among(value: object, options: Sequence[str]) -> RefusedError:
    """The refusal of a value that is none of the options."""
    help = f"{did_you_mean(str(value), options)} Give one of {listing(options, 'or')}."
    return RefusedError("unknown-option", f"has no option {echo(value)}", help.strip())
