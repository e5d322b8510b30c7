"""One part against one application: its verdicts, values and warnings, in words."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import TypeVar, cast

from configurator.diagnostics.budget import checkpoint
from configurator.diagnostics.errors import listing
from configurator.evaluation.context import NO_PART, Configuration, Context, Fact, ListValue
from configurator.evaluation.lists import typed_in
from configurator.evaluation.verdicts import rule_absence, surely_skipped, verdict
from configurator.explain.narrator import Narrator
from configurator.explain.reasons import reason
from configurator.explain.records import Outcome, Quantity, RaisedWarning, Reason, Skipped
from configurator.language.model import expressions as e
from configurator.language.model import statements as m
from configurator.solving import Question
from configurator.support.lazy import cached_property

T = TypeVar("T")
U = TypeVar("U")
_MOST_SHARED = 10_000


class Assessor:
    """Assesses the parts of one question. Parts that agree on what a rule reads share its words."""

    def __init__(self, question: Question, units: str | None) -> None:
        self.question, self.units = question, units
        self.model, self.program = question.model, question.program
        self.plan = question.solver.once(_Plan, lambda: _Plan(self.model))
        self.general = self.narrator(NO_PART)
        self._worded: dict[tuple[object, object], object] = {}

    def narrator(self, rows: Configuration) -> Narrator:
        """What puts one part's values into words."""
        context = Context(self.question.environment, rows, self.question.solver.constants(rows))
        return Narrator(self.model, self.program, context, self.units)

    def shared(
        self, subjects: Iterable[T], rows: Configuration, word: Callable[[T], U | None]
    ) -> dict[T, U]:
        """The words for each subject that has any."""
        worded, reads, found = self._worded, self.plan.reads, {}
        if len(worded) > _MOST_SHARED:
            worded.clear()
        for subject in subjects:
            key = (subject, reads[subject](rows))
            if (words := worded.get(key, self)) is self:
                words = worded[key] = word(subject)
            if words is not None:
                found[subject] = cast(U, words)
        return found

    @cached_property
    def values(self) -> dict[str, Quantity]:
        """The reported values that depend on no choice."""
        reports = ((let.name, self.general.report(let)) for let in self.plan.general_reports)
        return {name: value for name, value in reports if value}

    @cached_property
    def warnings(self) -> tuple[RaisedWarning, ...]:
        """The warnings that depend on no choice."""
        return tuple(filter(None, map(self.general.warning, self.plan.general_warnings)))

    @cached_property
    def inputs(self) -> dict[str, Quantity]:
        """The inputs as they were understood, defaults included."""
        facts = self.question.application.facts
        specs = (spec for spec in self.model.inputs.values() if spec.name in facts)
        return {spec.name: self._input(spec, facts[spec.name]) for spec in specs}

    def _input(self, spec: m.Input, fact: Fact) -> Quantity:
        if self.units and isinstance(fact, ListValue):
            return Quantity(typed_in(spec, fact, self.general.unit))
        return self.general.measure(fact, spec.unit)

    @cached_property
    def skipped(self) -> tuple[Skipped, ...]:
        """The rules that lack an optional input, each with what it needs."""
        lacking = ((rule, self.question.lacks(rule)) for rule in self.model.rules)
        return tuple(Skipped(rule.name, tuple(needs)) for rule, needs in lacking if needs)


class _Plan:
    """Which choices the words for each rule, report and warning depend on."""

    def __init__(self, model: m.Model) -> None:
        reports = [model.lets[name] for name in model.reports]
        scopes: dict[object, frozenset[int]] = {let: let.value.choices for let in reports}
        for rule in model.rules:
            scopes[rule] = rule.choices | _scope(rule.hint)
        for warning in model.warnings:
            scopes[warning] = _scope((*warning.message, warning.when or ""))
        self.reads: dict[object, Callable[[Configuration], object]] = {
            what: itemgetter(*scope) if scope else len for what, scope in scopes.items()
        }
        self.general_reports = [let for let in reports if not scopes[let]]
        self.part_reports = [let for let in reports if scopes[let]]
        self.general_warnings = [warning for warning in model.warnings if not scopes[warning]]


def _scope(message: m.Message) -> frozenset[int]:
    return frozenset().union(*(part.choices for part in message if isinstance(part, e.Expr)))


class Assessment:
    """One part against one application. Nothing is worked out until it is asked for."""

    def __init__(self, assessor: Assessor, rows: Configuration) -> None:
        self.assessor, self.rows = assessor, rows
        self.narrator = assessor.narrator(rows)

    def outcome(self, rule: m.Rule) -> Outcome:
        """Whether the rule passed, failed, is unknown or was skipped."""
        question, context = self.assessor.question, self.narrator.context
        program, in_doubt = self.assessor.program, rule not in question.decided
        if in_doubt and surely_skipped(program, rule, context):
            return "skipped"
        passes, fails = verdict(program, rule, context)
        if passes or fails:
            question.decided.add(rule)
            return "passed" if passes else "failed"
        absent = in_doubt and rule_absence(program, rule, context)
        return "skipped" if absent and question.skips(rule) else "unknown"

    def _objection(self, rule: m.Rule) -> Reason | None:
        outcome = self.outcome(rule)
        return reason(self.narrator, rule, outcome) if outcome in ("failed", "unknown") else None

    def reasons(self) -> tuple[Reason, ...]:
        """Every rule that fails or is unknown."""
        rules = self.assessor.model.rules
        return tuple(self.assessor.shared(rules, self.rows, self._objection).values())

    def check(self, rule: m.Rule) -> Reason:
        """One rule's outcome in words, whatever it is."""
        checkpoint()  # a part's checks may take milliseconds
        outcome, place = self.outcome(rule), rule.place
        if outcome != "skipped":
            return reason(self.narrator, rule, outcome)
        message = f"needs {listing(self.assessor.question.needs(rule))}"
        return Reason(rule.name, outcome, message, place.file, place.line, label=rule.label)

    def values(self) -> dict[str, Quantity]:
        """The reported values that depend on the part."""
        found = self.assessor.shared(
            self.assessor.plan.part_reports, self.rows, self.narrator.report
        )
        return {let.name: value for let, value in found.items()}

    def warnings(self) -> tuple[RaisedWarning, ...]:
        """The warnings that the part raises."""
        warnings = self.assessor.model.warnings
        return tuple(self.assessor.shared(warnings, self.rows, self.narrator.warning).values())
