"""Answers about the whole range: counts, selections and options."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from operator import gt
from typing import Literal, get_args

from configurator.api.answer import Answer
from configurator.api.parts import PAGE, Counting, Part, Parts, Source, judged
from configurator.api.verdicts import Explanation
from configurator.diagnostics.errors import InputError
from configurator.diagnostics.fields import Field, Serializable, declare, under, writer
from configurator.explain.assessment import Assessor
from configurator.explain.nearest import misses_by_rule, nearest_misses
from configurator.explain.records import (
    Conflict,
    Counts,
    Json,
    Option,
    Quantity,
    RaisedWarning,
    Reason,
    Suggestion,
)
from configurator.solving import Status
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass


class Tally(Answer):
    """The counts alone."""

    _fields = declare(*Answer._fields, "inputs", "picks", "values", "warnings", "counts")

    def __init__(self, assessor: Assessor) -> None:
        self._assessor = assessor
        self._counts: Mapping[str, int | None] = self._counted()

    def _counted(self) -> Mapping[str, int | None]:
        return self._assessor.question.counts

    @property
    def counts(self) -> Counts:
        """The parts that have the picks, and those of each status."""
        question = self._assessor.question
        if not self._counts:
            question.meter.restart()
            self._counts = question.known_counts
        known, least = self._counts, None
        if None in known.values():
            question.meter.restart()
            each = {s: known[s] or question.at_least(s) for s in get_args(Status)}
            each = {"offered": sum(each.values()), **each}
            least = {name: n for name, n in each.items() if known[name] is None or name == "valid"}
        return Counts(known["offered"], known["valid"], known["consult"], known["rejected"], least)

    @property
    def values(self) -> Mapping[str, Quantity]:
        """The reported values that depend on no choice."""
        return dict(self._assessor.values)

    @property
    def warnings(self) -> tuple[RaisedWarning, ...]:
        """The warnings that depend on no choice. Each part carries them too."""
        return self._assessor.warnings


@dataclass(frozen=True)
class Rejection(Serializable):
    """How many parts one rule rejects, and the nearest of them to valid."""

    rule: str
    count: int | None  # None where it is beyond the budget
    part_number: str
    reason: Reason
    others: tuple[Reason, ...] = ()  # the part's other rules that fail or are unknown


class Result(Tally):
    """The valid parts, best first, and why the others are not. Each is found when it is read."""

    def __init__(self, source: Source, assessor: Assessor) -> None:
        super().__init__(assessor)
        self._source, self._question = source, assessor.question
        self.valid = self._parts("valid")
        self.consult = self._parts("consult")
        self.rejected = self._parts("rejected")

    def _counted(self) -> Mapping[str, int | None]:
        """Where search answers, the counts may cost more than the parts, and wait to be read."""
        self._assessor.question.at_least("valid")
        return {}

    def _parts(self, status: Status) -> Parts:
        question = self._question
        counting = Counting(
            partial(question.at_least, status),
            lambda: question.known_counts[status],
            lambda: question.counts[status],
        )
        page = partial(question.page, status)
        return Parts(self._source, status, counting, page, question.meter)

    @cached_property
    def ranked(self) -> bool:
        """False if the parts are the best that were found, and their order is not proved."""
        self._question.meter.restart()
        return self._question.ranked

    def explain(self, part: Part) -> Explanation:
        """The working for one of this result's parts."""
        if part._source is not self._source:
            message = f"{part.part_number} is not from this result."
            raise InputError.one("foreign-part", message, "Use `Product.explain` for any number.")
        heading = (self._source, self._assessor, part.part_number, part._rows)
        return Explanation(*heading, part.status, part.reasons)

    def _nothing_valid(self) -> bool:
        return not self.valid

    @cached_property
    def rejections(self) -> tuple[Rejection, ...]:
        """The rejected, grouped by rule. A part counts under each rule that it fails."""
        self._question.meter.restart()
        found = []
        for rule, count, rows in misses_by_rule(self._question):
            part = Part(self._source, rows, "rejected")
            reason = next(reason for reason in part.reasons if reason.rule == rule.name)
            others = tuple(other for other in part.reasons if other is not reason)
            found.append(Rejection(reason.rule, count, part.part_number, reason, others))
        return tuple(found)

    @cached_property
    def conflict(self) -> Conflict | None:
        """None when some part is valid; so too, `nearest` and `suggestions` are then empty."""
        if not self._nothing_valid():
            return None
        from configurator.explain.conflict import find_conflict

        return find_conflict(self._assessor)

    @cached_property
    def nearest(self) -> tuple[Part, ...]:
        """The parts that come closest to valid."""
        misses = nearest_misses(self._question) if self._nothing_valid() else ()
        return tuple(Part(self._source, rows, *judged(self._assessor, rows)) for rows in misses)

    @cached_property
    def suggestions(self) -> tuple[Suggestion, ...]:
        """Changes to the question, each of which gives a valid part."""
        if not self._nothing_valid():
            return ()
        from configurator.explain.suggestions import suggest

        return suggest(self._assessor, self._source.codec)

    def to_dict(self, limit: int | None = PAGE, offset: int = 0, *, detail: bool = False) -> Json:
        """One page of each list; with no limit, all of them.

        `detail` adds each part's `checks`, and the `rejections` by rule.
        """
        lists = (self.valid, self.consult, self.rejected)
        # The pages are found first, so that `at_least` takes them in.
        pages = [list(each.stream(offset, limit)) for each in lists]
        return writer(Selection)(Selection(self, *pages), detail)


@dataclass(frozen=True)
class Selection(Serializable):
    """A page of a result. `conflict`, `nearest` and `suggestions` come when no part is valid."""

    result: Result
    valid: Iterable[Part]
    consult: Iterable[Part]
    rejected: Iterable[Part]

    @property
    def _unranked(self) -> bool:
        return not self.result.ranked

    _fields = declare(
        *under("result", Tally._fields),
        Field("ranked", "result.ranked", when="_unranked", kind=Literal[False]),
        "valid",
        "consult",
        "rejected",
        Field("rejections", "result.rejections", detail=True),
        Field("conflict", "result.conflict", when="result.conflict"),
        Field("nearest", "result.nearest", when="result.conflict"),
        Field("suggestions", "result.suggestions", when="result.conflict"),
    )


# From one pick to the next most options stay as they were, and a record is slow to make.
_option = lru_cache(20_000)(Option)


class Options(Answer, Mapping[str, tuple[Option, ...]]):
    """For each choice, every option in catalog order."""

    _fields = declare(*Answer._fields, Field("options", "_options"))
    _options: dict[str, tuple[Option, ...]]

    def __init__(self, assessor: Assessor) -> None:
        self._assessor = assessor
        found, picks = assessor.question.options(), assessor.question.picks
        self._options = {}
        for number, choice in enumerate(assessor.model.choices):
            valid, possible, why = found[number]
            consult, picked = map(gt, possible, valid), [False] * len(valid)
            if number in picks:
                picked[picks[number]] = True
            options = map(_option, choice.keys, valid, why, consult, picked)
            self._options[choice.name] = tuple(options)

    def __getitem__(self, choice: str) -> tuple[Option, ...]:
        return self._options[choice]

    def __iter__(self) -> Iterator[str]:
        return iter(self._options)

    def __len__(self) -> int:
        return len(self._options)
