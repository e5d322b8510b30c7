"""One part as an answer, and lazy sequences of them."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Literal, NamedTuple, overload

from configurator.diagnostics.budget import Meter, checkpoint
from configurator.diagnostics.errors import InputError
from configurator.diagnostics.fields import Field, Serializable, declare, writer
from configurator.evaluation.context import Configuration, Context, Environment, configurations
from configurator.evaluation.relation import Relation
from configurator.explain.assessment import Assessment, Assessor
from configurator.explain.bill import line_items, money
from configurator.explain.narrator import Narrator
from configurator.explain.records import Json, LineItem, Quantity, RaisedWarning, Reason
from configurator.language.model.statements import Model
from configurator.part_numbers.codec import Codec
from configurator.solving import Solver
from configurator.support.lazy import cached_property

Status = Literal["valid", "consult", "rejected", "offered", "not_offered"]
Standing = Literal["valid", "consult", "rejected", "not_offered"]  # a status in an application
PAGE = 20
_ENDLESS = sys.maxsize  # parts, more than anyone reads


class Source:
    """What the parts of one answer share. Without an assessor there is no application."""

    def __init__(self, solver: Solver, codec: Codec, assessor: Assessor | None = None) -> None:
        self.model, self.codec, self.assessor = solver.model, codec, assessor
        self._solver = solver

    def unapplied(self, rows: Configuration) -> Narrator:
        """What puts a part's values into words when every input is absent."""
        model, program, meter = self.model, self._solver.program, Meter(self._solver.budget)
        blank = Environment({}, frozenset(model.inputs), program.words, meter)
        return Narrator(model, program, Context(blank, rows))


_BILL = Field("price", when="_priced"), Field("items", when="_itemised")


class Part(Serializable):
    """A part. One from `parts` or `decode` meets no application, and is just `offered` or not."""

    _fields = declare(
        "part_number",
        Field("status", kind=Standing),
        "choices",
        "values",
        *_BILL,
        "warnings",
        "reasons",
        Field("checks", detail=True),
    )

    def __init__(
        self,
        source: Source,
        rows: Configuration,
        status: Status,
        reasons: Sequence[Reason] | None = None,
    ) -> None:
        self._source, self._rows, self._status, self._reasons = source, rows, status, reasons

    @property
    def part_number(self) -> str:
        """The number to order it by."""
        return self._source.codec.encode(self._rows)

    @property
    def status(self) -> Status:
        """Only `valid` says that the part may be ordered."""
        return self._status

    @property
    def choices(self) -> Mapping[str, str]:
        """The key of each choice. A collection's is its members, as in `2xDI16+AO4`."""
        model = self._source.model
        if model.collections:
            return model.keys(dict(enumerate(self._rows)), model.collections)
        return {
            each.name: each.keys[row] for each, row in zip(model.choices, self._rows, strict=False)
        }

    @property
    def price(self) -> Quantity | None:
        """What it costs. None if that is unknown, or the product has no prices."""
        narrator = self._narrator if self._priced else None
        return money(narrator, self._source.model.price) if narrator else None

    @property
    def items(self) -> tuple[LineItem, ...]:
        """Its bill of materials, in the order of the `item` statements and then of the catalog."""
        narrator = self._narrator if self._itemised else None
        return tuple(line_items(narrator, self._rows)) if narrator else ()

    @property
    def _priced(self) -> bool:
        return self._source.model.price is not None

    @property
    def _itemised(self) -> bool:
        return bool(self._source.model.items)

    @property
    def _narrator(self) -> Narrator | None:
        if self._status == "offered":
            return self._source.unapplied(self._rows)
        return self._assessment.narrator if self._assessment else None

    @property
    def reasons(self) -> tuple[Reason, ...]:
        """Every rule that fails or is unknown; for a part that is not offered, the offers."""
        if self._reasons is None:
            assessment = None if self._status == "valid" else self._assessment
            self._reasons = assessment.reasons() if assessment else ()
        return tuple(self._reasons)

    @property
    def checks(self) -> tuple[Reason, ...]:
        """Every rule, in order, those that pass or are skipped too."""
        assessment = self._assessment
        return tuple(map(assessment.check, self._source.model.rules)) if assessment else ()

    @property
    def values(self) -> Mapping[str, Quantity]:
        """The reported values that depend on the part."""
        return self._assessment.values() if self._assessment else {}

    @property
    def warnings(self) -> tuple[RaisedWarning, ...]:
        """The warnings that apply to it."""
        return self._assessment.warnings() if self._assessment else ()

    @cached_property
    def _assessment(self) -> Assessment | None:
        checkpoint()  # a long page is mostly spent here, outside any meter
        assessor = self._source.assessor
        return (
            Assessment(assessor, self._rows) if assessor and self._status != "not_offered" else None
        )

    def to_dict(self, *, checks: bool = False) -> Json:
        """The fields, as plain data. `checks` adds every rule's outcome."""
        return writer(OfferedPart if self._status == "offered" else type(self))(self, checks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Part) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self.part_number)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.part_number!r}: {self._status}>"


class OfferedPart(Part):
    """The fields of a part that is offered, and meets no application."""

    _fields = declare("part_number", "choices", *_BILL)


class Counting(NamedTuple):
    """How some parts are counted, from the cheapest answer to the dearest."""

    any: Callable[[], object]
    known: Callable[[], int | None]
    exact: Callable[[], int]  # or else a `LimitError`


class Parts(Sequence[Part]):
    """Parts in a stable order, found only as they are read. Iterating holds few at a time.

    `len` is `total`, but Python caps it at 2^63 - 1, and without a count it is a `LimitError`.
    """

    def __init__(
        self,
        source: Source,
        status: Status,
        counting: Counting,
        page: Callable[[int, int], Iterable[Relation]],
        meter: Meter,
    ) -> None:
        self._counting = counting
        self._source, self._status = source, status
        self._page, self._meter = page, meter
        self._window: tuple[int, list[Part]] = (0, [])

    @cached_property
    def total(self) -> int | None:
        """The exact count, or None where that is beyond the budget."""
        self._meter.restart()
        return self._counting.known()

    def _length(self) -> int:
        return self._counting.exact() if self.total is None else self.total

    def _chunks(self, start: int, stop: int) -> Iterator[Relation]:
        if start < stop:
            # The time that the caller spends between parts is not the question's.
            self._meter.restart()
            for chunk in self._page(start, stop):
                yield chunk
                self._meter.restart()

    def stream(self, offset: int = 0, limit: int | None = None) -> Iterator[Part]:
        """The parts from `offset` on, without keeping them."""
        source, status = self._source, self._status
        chunks = self._chunks(offset, page_end(offset, limit))
        return (Part(source, rows, status) for chunk in chunks for rows in configurations(chunk))

    def part_numbers(self) -> Iterator[str]:
        """The numbers alone, which is faster than reading the parts."""
        return chain.from_iterable(map(self._source.codec.encode_all, self._chunks(0, _ENDLESS)))

    def to_dict(self, limit: int | None = None, offset: int = 0) -> Json:
        """One page of the parts, or all, with their `count`."""
        return {
            "parts": [part.to_dict() for part in self.stream(offset, limit)],
            "count": self.total,
        }

    def __len__(self) -> int:
        return self._length()

    def __bool__(self) -> bool:
        self._meter.restart()
        return bool(self._counting.any())

    def __iter__(self) -> Iterator[Part]:
        return self.stream()

    @overload
    def __getitem__(self, index: int) -> Part: ...
    @overload
    def __getitem__(self, index: slice) -> list[Part]: ...
    def __getitem__(self, index: int | slice) -> Part | list[Part]:
        if isinstance(index, slice):
            start, stop = index.start or 0, index.stop
            if index.step in (None, 1) and stop is not None and min(start, stop) >= 0:
                places = range(start, stop)  # a page needs no count
            else:
                places = range(self._length())[index]
            if places.step != 1:
                return [self[place] for place in places]
            return list(self.stream(places.start, max(places.stop - places.start, 0)))
        place = range(self._length())[index] if index < 0 else operator.index(index)
        start, parts = self._window
        if not start <= place < start + len(parts):
            # A reader who steps through the parts gets a longer run each time.
            size = min(4 * len(parts), 4096) if parts and place == start + len(parts) else 1
            start, parts = self._window = place, list(self.stream(place, size))
        if not parts:
            raise IndexError(f"There is no {self._status} part at place {place}.")
        return parts[place - start]

    def __repr__(self) -> str:
        return f"<{'uncounted' if self.total is None else f'{self.total:,}'} {self._status} parts>"


def page_end(offset: int, limit: int | None) -> int:
    """Where a page stops. A negative offset or limit is an error."""
    for name, value in (("offset", offset), ("limit", 0 if limit is None else limit)):
        if not isinstance(value, int) or value < 0:
            raise InputError.one("bad-page", f"The {name} cannot be {value}.", "Give 0 or more.")
    return offset + (_ENDLESS if limit is None else limit)


def judged(assessor: Assessor, rows: Configuration) -> tuple[Status, list[Reason]]:
    """One offered part's status and reasons, without looking at any other."""
    reasons = list(Assessment(assessor, rows).reasons())
    reasons += _against_picks(assessor, rows) if assessor.question.picks else ()
    if any(reason.outcome == "failed" for reason in reasons):
        return "rejected", reasons
    return "consult" if reasons else "valid", reasons


def _against_picks(assessor: Assessor, rows: Configuration) -> Iterator[Reason]:
    picks, whole = assessor.question.picks, assessor.question.application.whole
    own = assessor.model.keys({choice: rows[choice] for choice in picks}, whole)
    for name, picked in assessor.model.keys(picks, whole).items():
        if (has := own[name]) != picked:
            message = f"{name} {has} is not the {picked} that was picked"
            yield Reason("pick", "failed", message, actual=Quantity(has), required=Quantity(picked))


def located(part: Part) -> tuple[Model, Configuration]:
    """For this project's other packages: the part's model, and its row of each choice there."""
    return part._source.model, part._rows


def assessment_of(part: Part) -> Assessment | None:
    """For this project's other packages: the part against its application, if it meets one."""
    return part._assessment
