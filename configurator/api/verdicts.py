"""Answers about one part for one application, and about two side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from configurator.api.answer import Answer
from configurator.api.parts import Part, Source, Status
from configurator.api.quotes import Quote, typed_values
from configurator.diagnostics.fields import Field, Serializable, declare, under, writer
from configurator.evaluation.context import Configuration
from configurator.explain.assessment import Assessor
from configurator.explain.curves import curves
from configurator.explain.nearest import repair
from configurator.explain.ranks import terms
from configurator.explain.records import Curve, Headroom, Json, Quantity, Reason, Step, Term
from configurator.explain.working import steps
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

_STANDING = {"valid": 0, "consult": 1, "rejected": 2, "not_offered": 3}


class Verdict(Part, Answer):
    """May this part be ordered for this application? Only the status `valid` says yes."""

    _fields = declare(*Part._fields, *Answer._fields)

    def __init__(
        self,
        source: Source,
        assessor: Assessor,
        part_number: str,
        rows: Configuration,
        status: Status,
        reasons: Sequence[Reason],
    ) -> None:
        super().__init__(source, rows, status, reasons)
        self._assessor, self._number = assessor, part_number

    @property
    def part_number(self) -> str:
        """As the catalog spells it; as it was typed, if it fits no template."""
        return self._number

    @property
    def values(self) -> Mapping[str, Quantity]:
        """Every reported value: the application's, then the part's."""
        return {**self._assessor.values, **super().values}

    def __bool__(self) -> bool:
        """True only for a valid part, so that `if product.validate(…)` approves no other."""
        return self.status == "valid"

    def quote(self) -> Quote:
        """A record of this verdict, to store and to check again under later rules."""
        values = {**typed_values(self._assessor), **self.picks}
        rules = tuple(reason.rule for reason in self.reasons)
        heading = self.product, self.revision, self.part_number
        return Quote(*heading, values, self.status, rules, self.price, self.items, self._priced)


@dataclass(frozen=True)
class Replay(Serializable):
    """A stored quote, and what today's rules say of the same part and values."""

    quote: Quote
    verdict: Verdict

    _fields = declare(
        *under("verdict", Verdict._fields),
        "quote",
        "rules_changed",
        "verdict_changed",
        Field("price_changed", when="_billed"),
    )

    def __bool__(self) -> bool:
        """True only if the part is valid under today's rules."""
        return bool(self.verdict)

    @property
    def rules_changed(self) -> bool:
        """Whether the quote was made under another revision."""
        return self.quote.revision != self.verdict.revision

    @property
    def verdict_changed(self) -> bool:
        """Whether today's status differs from the quote's."""
        return self.quote.status != self.verdict.status

    @property
    def price_changed(self) -> bool:
        """Whether today's price or bill differs from the quote's."""
        return (self.quote.price, self.quote.items) != (self.verdict.price, self.verdict.items)

    @property
    def _billed(self) -> bool:
        return self.quote.priced or self.verdict._priced or self.price_changed


@dataclass(frozen=True)
class Repair(Serializable):
    """The smallest change of choices that gives a valid part."""

    change: Mapping[str, str]
    part_number: str


class Explanation(Verdict):
    """A verdict with its working."""

    _fields = declare(
        *Verdict._fields, "inputs", "picks", "working", "curves", "headroom", "repair"
    )

    @cached_property
    def working(self) -> Mapping[str, tuple[Step, ...]]:
        """For each rule that was checked, its arithmetic."""
        assessment = self._assessment
        if assessment is None:
            return {}
        rules = (r for r in self._assessor.model.rules if assessment.outcome(r) != "skipped")
        return {rule.name: steps(assessment.narrator, rule) for rule in rules}

    @cached_property
    def curves(self) -> tuple[Curve, ...]:
        """The rating curves that the rules read, each with the duty point."""
        assessment = self._assessment
        rules = [rule for rule in self._assessor.model.rules if rule.name in self.working]
        return tuple(c for r in rules for c in curves(assessment.narrator, r)) if assessment else ()

    @cached_property
    def headroom(self) -> tuple[Headroom, ...]:
        """Of a valid part: how far each numeric input may move, the others staying as they are."""
        self._assessor.question.meter.restart()
        from configurator.explain.sensitivity.headroom import headroom

        return headroom(self._assessor, self._rows) if self.status == "valid" else ()

    @cached_property
    def repair(self) -> Repair | None:
        """Of a part that is not valid; None if no part is."""
        self._assessor.question.meter.restart()
        if self.status == "valid" or not self._rows:
            return None
        rows = repair(self._assessor.question, self._rows)
        if rows is None:
            return None
        better, own = Part(self._source, rows, "valid"), self.choices
        return Repair({n: k for n, k in better.choices.items() if own[n] != k}, better.part_number)

    def to_dict(self, *, checks: bool = True) -> Json:
        """The fields, as plain data, with every rule's outcome unless `checks` is false."""
        return super().to_dict(checks=checks)


@dataclass(frozen=True)
class Ranking(Serializable):
    """Which of two parts ranks first, if either, and why."""

    winner: str | None
    message: str
    terms: tuple[Term, ...]


class Comparison(Serializable):
    """Two parts side by side. `winner` is the number of the one that ranks first, if either."""

    _fields = declare(
        *under("first", Explanation._fields),
        Field("versus", "second"),
        Field("ranking", "_ranking"),
    )
    first: Explanation
    second: Explanation

    def __init__(self, first: Explanation, second: Explanation) -> None:
        self.first, self.second = first, second
        self.terms: tuple[Term, ...] = ()
        order = 0
        if first._assessment and second._assessment:
            self.terms, order = terms(first._assessment, second._assessment)
        order = _STANDING[first.status] - _STANDING[second.status] or order
        self.winner = (first if order < 0 else second).part_number if order else None
        self.message = self._why(*((first, second) if order < 0 else (second, first)))

    def _why(self, better: Explanation, worse: Explanation) -> str:
        if self.winner is None:
            return (
                "Neither is offered."
                if better.status == "not_offered"
                else "They are the same part."
            )
        if better.status != worse.status:
            standing = {"consult": "needs the factory's word", "not_offered": "is not offered"}
            why = "; ".join(reason.message for reason in worse.reasons)
            state = standing.get(worse.status, "is rejected")
            return f"{better.part_number} ranks first because {worse.part_number} {state}: {why}."
        term = next(term for term in self.terms if term.decides)
        ours, theirs = (term.first, term.second)[:: 1 if better is self.first else -1]
        digits = next((d for d in range(3, 12) if f"{ours:{d}}" != f"{theirs:{d}}"), 12)
        lead = (
            "ranks first" if better.status == "valid" else "would rank first, if both were valid,"
        )
        values = f"{ours:{digits}} against {theirs:{digits}}"
        return f"{better.part_number} {lead} on {term.name}: {values}."

    @property
    def _ranking(self) -> Ranking:
        return Ranking(self.winner, self.message, self.terms)

    def to_dict(self) -> Json:
        """The first part's explanation, with the second's as `versus`."""
        return writer(Comparison)(self, True)
