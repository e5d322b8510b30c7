"""The plain facts that answers are made of. `to_dict` gives each one's JSON."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from typing import Literal, NamedTuple

from configurator.diagnostics.fields import Json as Json
from configurator.diagnostics.fields import Serializable, sometimes
from configurator.support.records import dataclass
from configurator.units.money import format_amount

Outcome = Literal["passed", "failed", "unknown", "skipped"]


@dataclasses.dataclass(frozen=True)  # the standard one, since programs may extend it
class Quantity(Serializable):
    """A number with its unit, a text or a truth. The value is None when it is unknown."""

    value: float | str | bool | None
    unit: str = ""

    def __format__(self, digits: str) -> str:
        """`f"{quantity:5}"` shows five significant digits, and by default three. Cents are kept."""
        if isinstance(self.value, bool) or self.value is None:
            return "unknown" if self.value is None else str(self.value).lower()
        if isinstance(self.value, str):
            return self.value
        return format_amount(self.value, self.unit, int(digits or 3))

    def __str__(self) -> str:
        return format(self)


@dataclass(frozen=True)
class LineItem(Serializable):
    """A line of the bill of materials. The price is for one. What is unknown is None."""

    item: str
    label: str
    quantity: int | float | None
    price: Quantity | None


@dataclasses.dataclass(frozen=True)  # the standard one, since programs may extend it
class Reason(Serializable):
    """One rule's outcome for one part. `actual` is the side that depends on the part."""

    rule: str
    outcome: Outcome
    message: str
    file: str | None = None
    line: int | None = None
    actual: Quantity | None = None
    required: Quantity | None = None
    margin: float | None = None  # a fraction of what is required; below zero when it falls short
    label: str = ""
    hint: str = ""


@dataclass(frozen=True)
class RaisedWarning(Serializable):
    """A `warn` that applies."""

    rule: str
    message: str


@dataclass(frozen=True)
class Skipped(Serializable):
    """A rule that was not checked, or only in part, and the optional inputs that it needs."""

    rule: str
    needs: tuple[str, ...]


@dataclass(frozen=True)
class Counts(Serializable):
    """How many parts have each status. They are exact integers, which may pass 2^64.

    One that is beyond the budget is null. `at_least` then says how many parts are known.
    """

    offered: int | None
    valid: int | None
    consult: int | None
    rejected: int | None
    at_least: Mapping[str, int] | None = sometimes()

    def __repr__(self) -> str:
        return f"Counts({', '.join(f'{name}={n!r}' for name, n in self.to_dict().items())})"

    def __hash__(self) -> int:
        return hash((self.offered, self.valid, self.consult, self.rejected))


class PartCount(NamedTuple):
    """A count, or the least that it is known to be."""

    least: int
    exact: bool = True

    @classmethod
    def of(cls, counts: Counts, name: str) -> PartCount:
        """One of the figures of some counts."""
        figure: int | None = getattr(counts, name)
        return cls((counts.at_least or {})[name], False) if figure is None else cls(figure)

    def __str__(self) -> str:
        return f"{'' if self.exact else 'at least '}{self.least:,}"


@dataclass(frozen=True)
class Option(Serializable):
    """One key of a choice, and whether picking it leads to a valid part."""

    key: str
    available: bool  # some valid part has it, given the inputs and the other choices' picks
    reasons: tuple[str, ...] = ()  # the rules or offers in its way
    consult: bool = False  # it leads to no valid part, but to one that the factory may approve
    picked: bool = False


@dataclass(frozen=True)
class Step(Serializable):
    """One line of a rule's arithmetic. A step at depth 1 feeds the last one at depth 0."""

    depth: int
    name: str  # the `let`; empty for the rule's own test
    formula: str
    numbers: str  # the formula with its values put in
    value: Quantity


@dataclass(frozen=True)
class Curve(Serializable):
    """A rule's rating curve and where the application sits on it."""

    rule: str
    x_label: str
    x_unit: str
    y_label: str
    y_unit: str
    points: tuple[tuple[float, float | None], ...]
    x: float | None
    y: float | None  # the rating there; None off the curve
    required: float | None  # what the rule asks of the rating, when it is in the same unit


@dataclass(frozen=True)
class Conflict(Serializable):
    """Rules and picks that together leave no valid part, though any fewer of them leave one."""

    rules: tuple[str, ...]
    picks: tuple[str, ...]  # the names of the picked choices
    message: str


@dataclass(frozen=True)
class Suggestion(Serializable):
    """Merge `change` into the values, where None drops a pick, and the part is valid."""

    change: Mapping[str, str | None]
    part_number: str
    message: str


@dataclass(frozen=True)
class Headroom(Serializable):
    """A range of one input with the part valid at every value in it. None is no limit."""

    input: str
    value: Quantity
    low: Quantity | None
    high: Quantity | None
    low_rules: tuple[str, ...]  # what ends it; none when it is the input's own range
    high_rules: tuple[str, ...]


@dataclass(frozen=True)
class Term(Serializable):
    """One `prefer` term, or one choice's catalog order, for two parts side by side."""

    name: str
    prefer: Literal["low", "high"]
    first: Quantity
    second: Quantity
    decides: bool
