"""Run a rule file's `example` blocks, and note which rules they have put to the test."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from configurator.api.answer import assessor_of
from configurator.api.parts import Part, assessment_of
from configurator.api.product import Product, model_of
from configurator.api.results import Result
from configurator.authoring.draft import asks_the_factory
from configurator.diagnostics.errors import InputError, Notice, Place, listing
from configurator.explain.narrator import Narrator
from configurator.explain.phrases import telling_digits
from configurator.explain.records import Json, PartCount, Quantity, Reason
from configurator.functions.values import TOLERANCE
from configurator.language.model.statements import Example, Expectation


@dataclass(frozen=True)
class Failure:
    """An expectation that does not hold, and what happened instead."""

    expected: str
    actual: str
    place: Place

    def to_dict(self) -> Json:
        """As `test` writes it in JSON."""
        where = {"file": self.place.file, "line": self.place.line, "column": self.place.column}
        return {"expected": self.expected, "actual": self.actual, **where}

    def __str__(self) -> str:
        return f"{self.place}: expected {self.expected}; actual: {self.actual}"


@dataclass(frozen=True)
class ExampleResult:
    """How one example fared."""

    name: str
    place: Place
    failures: tuple[Failure, ...]
    seen: frozenset[tuple[str, str]]  # each rule's outcomes, on the parts that it names
    notices: tuple[Notice, ...] = ()  # of its own values, and not of the product's files

    def to_dict(self) -> Json:
        """As `test` writes it in JSON."""
        return {
            "name": self.name,
            "file": self.place.file,
            "line": self.place.line,
            "passed": not self.failures,
            "failures": [failure.to_dict() for failure in self.failures],
            "notices": [notice.to_dict() for notice in self.notices],
        }


@dataclass(frozen=True)
class UntestedRule:
    """A rule that the examples have not seen both pass and fail."""

    rule: str
    seen_passing: bool
    seen_failing: bool
    place: Place

    def to_dict(self) -> Json:
        """As `test` writes it in JSON."""
        seen = {"seen_passing": self.seen_passing, "seen_failing": self.seen_failing}
        return {"rule": self.rule, **seen, "file": self.place.file, "line": self.place.line}


def run_examples(product: Product) -> list[ExampleResult]:
    """Run every example, in order."""
    return [_run(product, example) for example in model_of(product).examples]


def untested(product: Product, outcomes: Iterable[ExampleResult]) -> list[UntestedRule]:
    """The rules that these examples have not seen both pass and fail."""
    seen = {sighting for outcome in outcomes for sighting in outcome.seen}
    gaps = []
    for rule in model_of(product).rules:
        objections = ("failed", "unknown") if asks_the_factory(rule) else ("failed",)
        objected = any((rule.name, outcome) in seen for outcome in objections)
        gaps.append(UntestedRule(rule.name, (rule.name, "passed") in seen, objected, rule.place))
    return [gap for gap in gaps if not (gap.seen_passing and gap.seen_failing)]


def _run(product: Product, example: Example) -> ExampleResult:
    try:
        result = product.select(example.given)
    except InputError as refusal:
        return ExampleResult(example.name, example.place, _refused(example, refusal), frozenset())
    run = _ExampleRun(product, example, result)
    failures = tuple(
        Failure(expectation.source, actual, expectation.place)
        for expectation in example.expectations
        if (actual := run.contradiction(expectation))
    )
    of_files = set(model_of(product).notices)
    notices = tuple(notice for notice in result.notices if notice not in of_files)
    return ExampleResult(example.name, example.place, failures, frozenset(run.seen), notices)


def _refused(example: Example, refusal: InputError) -> tuple[Failure, ...]:
    blamed = {error.name for error in refusal.errors}
    actual = f"the values are refused: {' '.join(error.message for error in refusal.errors)}"
    unmet = [e for e in example.expectations if e.kind != "error" or e.names[0] not in blamed]
    # One refusal spoils every expectation, and is worth saying once.
    return tuple(Failure(e.source, actual, e.place) for e in unmet[:1])


class _ExampleRun:
    """One example's answer. Each check returns what happened instead, or nothing if it holds."""

    def __init__(self, product: Product, example: Example, result: Result) -> None:
        self.product, self.example, self.result = product, example, result
        self.seen: set[tuple[str, str]] = set()

    def contradiction(self, expected: Expectation) -> str:
        match expected.kind:
            case "best" | "valid" | "rejected" | "consult":
                return self._verdict(expected)
            case "none":
                return self._none()
            case "value":
                return self._value(expected)
            case "warning":
                return self._warning(expected.names[0])
            case "skipped":
                skipped = any(skip.rule == expected.names[0] for skip in self.result.skipped)
                return "" if skipped else f"{expected.names[0]} is checked"
            case "error":
                return "the values are accepted"

    @cached_property
    def _best(self) -> Part | None:
        return self.result.valid[0] if self.result.valid else None

    def _part(self, number: str) -> Part:
        return self.product.validate(number, self.example.given)

    def _verdict(self, expected: Expectation) -> str:
        part = self._part(expected.part or "")
        self.seen.update((check.rule, check.outcome) for check in part.checks)
        if expected.kind == "best":
            if self._best and self._best.part_number == part.part_number:
                return ""
            best = f'best is "{self._best.part_number}"' if self._best else "no part is valid"
            return f"{best}; {_standing(part)}"
        blamed = {reason.rule for reason in deciding(part)}
        innocent = [name for name in expected.names if name not in blamed]
        if part.status != expected.kind:
            return _standing(part)
        checks = [f"{c.rule} {c.outcome}: {c.message}" for c in part.checks if c.rule in innocent]
        return "; ".join([_standing(part), *checks]) if innocent else ""

    def _none(self) -> str:
        if self._best:
            count = PartCount.of(self.result.counts, "valid")
            others = f", the best of {count}" if count.least > 1 else ""
            return f'"{self._best.part_number}" is valid{others}'
        if not self.result.consult and self.result.conflict:
            failing = {rejection.rule for rejection in self.result.rejections}
            self.seen.update((r, "failed") for r in self.result.conflict.rules if r in failing)
        return ""

    def _warning(self, name: str) -> str:
        result = self.result
        first = [parts[0] for parts in (result.valid, result.consult, result.rejected) if parts][:1]
        named = [self._part(e.part) for e in self.example.expectations if e.part]
        shown = {warning.rule for part in (*first, *named) for warning in part.warnings}
        shown.update(warning.rule for warning in result.warnings)
        if name in shown:
            return ""
        return f"the warnings are {listing(sorted(shown))}" if shown else "there is no warning"

    def _value(self, expected: Expectation) -> str:
        let = model_of(self.product).lets[expected.names[0]]
        narrator = assessor_of(self.result).general
        if expected.part or let.value.choices:
            part = self._part(expected.part) if expected.part else self._best
            if part is None:
                return f'no part is valid, so say which to read {let.name} from: `for "PART"`'
            if (assessment := assessment_of(part)) is None:
                return _standing(part)
            narrator = assessment.narrator
        if narrator.absent(let.value):
            wanted = sorted(let.value.inputs & narrator.context.environment.missing)
            return f"{let.name} has no value without {listing(wanted)}"
        actual = narrator.value(let.value)
        return "" if _agree(actual, expected) else _difference(narrator, actual, expected)


def deciding(part: Part) -> Sequence[Reason]:
    """The reasons that give a part its status: an unknown rule rejects nothing."""
    failed = [reason for reason in part.reasons if reason.outcome == "failed"]
    return failed or part.reasons


def _standing(part: Part) -> str:
    why = "; ".join(f"{reason.rule}: {reason.message}" for reason in deciding(part))
    status = f'"{part.part_number}" is {part.status.replace("_", " ")}'
    return f"{status} ({why})" if why else status


def _agree(actual: object, expected: Expectation) -> bool:
    wanted = expected.value
    if not isinstance(actual, float) or not isinstance(wanted, float):
        return actual == wanted
    # A percentage of a temperature is of the figure as written, not of the kelvins.
    written = wanted - (expected.unit.offset if expected.unit else 0.0)
    return abs(actual - wanted) <= abs(written) * (expected.within or 0) + abs(wanted) * TOLERANCE


def _difference(
    narrator: Narrator, actual: float | str | bool | None, expected: Expectation
) -> str:
    name = expected.names[0]
    if isinstance(actual, str):
        return f'{name} = "{actual}"'
    have, want = (narrator.measure(value, expected.unit) for value in (actual, expected.value))
    if not isinstance(have.value, float) or not isinstance(want.value, float):
        return f"{name} = {have:4}"
    shown = f"{name} = {have:{max(4, telling_digits(have.value, want.value))}}"
    if not want.value:
        return shown
    off = Quantity(abs(have.value / want.value - 1) * 100, "%")
    advice = "" if expected.within is not None else " (`within 1%` allows for rounding)"
    close = abs(have.value / want.value - 1) < 0.01
    side = "more" if have.value > want.value else "less"
    return f"{shown}, which is {off:2} {side}{advice if close else ''}"
