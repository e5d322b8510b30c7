"""What a way of solving must provide. Nothing here says how parts are held, counted or found.

Every answer is exact, or says that it is not: a count may be unknown, and an order unproved. What
cannot be had within the budget is a `LimitError`, never a guess.
An implementation may use variables of its own, but shows only the model's choices.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from configurator.diagnostics.budget import Meter
from configurator.evaluation.absence import passed_over
from configurator.evaluation.context import (
    Application,
    Configuration,
    Context,
    Environment,
    configurations,
)
from configurator.evaluation.relation import Array, Relation, Scope
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Rule
from configurator.solving.conditions import Condition, Fails, Measure, Not, picked
from configurator.support.lazy import cached_property

if TYPE_CHECKING:
    from constraint import Problem

    from configurator.solving.solver import Solver

Status = Literal["valid", "consult", "rejected"]


class Availability(NamedTuple):
    """Each option of one choice, in catalog order, given the picks on the other choices."""

    valid: list[bool]  # some valid part has it
    unrejected: list[bool]  # some part that fails no rule has it
    reasons: list[tuple[str, ...]]  # the rules or offers that stand in its way


class Subset(ABC):
    """Some of the offered parts. It is immutable, and holds no list of them."""

    proved = True  # False once `best` has given a part that is only the best found

    @abstractmethod
    def where(self, *conditions: Condition) -> Subset:
        """Those of the parts that meet every condition."""

    @abstractmethod
    def feasible(self) -> bool:
        """Whether there is any part. This may be known where the count is not."""

    @abstractmethod
    def count(self) -> int:
        """The number of parts."""

    def known_count(self) -> int | None:
        """The same, or None where it is seen to be beyond the budget."""
        return self.count()

    @abstractmethod
    def combinations(self, choices: Scope) -> Relation:
        """What the parts have for one choice, or for the choices that one rule or offer reads."""

    def options(self, choice: int) -> Array:
        """The options of a choice that some part has."""
        return self.combinations(frozenset([choice])).columns[choice]

    @abstractmethod
    def page(self, start: int, stop: int, order: Sequence[Measure] = ()) -> Iterator[Relation]:
        """The parts from `start` up to `stop`, some at a time. Ties are in catalog order."""

    def first(self, count: int, order: Sequence[Measure] = ()) -> Iterator[Configuration]:
        """The start of `page`, one part at a time."""
        return (part for parts in self.page(0, count, order) for part in configurations(parts))

    @abstractmethod
    def unordered(self, bytes_each: int) -> Iterator[Configuration]:
        """Every part, in any order, if the budget also has room for the caller's `bytes_each`."""

    @abstractmethod
    def best(self, order: Sequence[Measure] = ()) -> Configuration | None:
        """The first part, if any. Ties go by the `prefer` terms that need no list of the parts."""

    @abstractmethod
    def trial(self, rules: Sequence[Rule]) -> Trial:
        """Prepare to hold these parts against the rules under other values of an input."""


class Trial(ABC):
    """Some parts against some rules, for many values of one input at once."""

    most_values: int  # that one `run` should be given

    @abstractmethod
    def run(self, environment: Environment, values: int) -> tuple[Array, Array]:
        """Two truths for each step from one value to the next, in an input's column of `values`.

        First: some part passes every rule at the step's end.
        Second: some part passes each rule at one end or the other.
        """


class Question(ABC):
    """One application against the whole range. Nothing is solved until it is asked for."""

    def __init__(self, solver: Solver, application: Application, meter: Meter) -> None:
        self.solver, self.application, self.meter = solver, application, meter
        self.model, self.program, self.picks = solver.model, solver.program, application.picks
        words = solver.program.words
        self.environment = Environment(application.facts, application.missing, words, meter)
        self.decided: set[Rule] = set()  # rules seen to pass or fail a part, and so not skipped

    @property
    @abstractmethod
    def offered(self) -> Subset:
        """Every offered part, whatever the picks."""

    @property
    def narrowing(self) -> list[Condition]:
        """The picks, and each `derive`. A part that misses one is not counted as rejected."""
        derived = (r for r in self.model.rules if r.derives is not None and not self.skips(r))
        return [*picked(self.picks), *(Not(Fails(rule)) for rule in derived)]

    @cached_property
    def considered(self) -> Subset:
        """The offered parts within `narrowing`."""
        return self.offered.where(*self.narrowing)

    @property
    @abstractmethod
    def rules(self) -> list[Rule]:
        """The rules that are not skipped, in the model's order."""

    @property
    @abstractmethod
    def doubtful_rules(self) -> list[Rule]:
        """Those of `rules` that are unknown for some offered part."""

    @property
    @abstractmethod
    def counts(self) -> dict[str, int]:
        """The considered parts, under `offered`, and those of each status."""

    @property
    def known_counts(self) -> dict[str, int | None]:
        """The same, with None for each that is seen to be beyond the budget."""
        return dict(self.counts)

    def at_least(self, status: Status) -> int:
        """How many parts are known to have a status. It is 0 only if none has."""
        return self.counts[status]

    @property
    def ranked(self) -> bool:
        """Whether the valid parts given so far, and those to consult, are in their true order."""
        return True

    @abstractmethod
    def page(self, status: Status, start: int, stop: int) -> Iterator[Relation]:
        """The parts of a status from `start` up to `stop`, in its order, some at a time."""

    @abstractmethod
    def best_valid(self, order: Sequence[Measure] = ()) -> Configuration | None:
        """`Subset.best` of the valid parts, found by the same solver as a page of them."""

    @abstractmethod
    def options(self) -> list[Availability]:
        """For each choice, which options still lead to a valid part, and why the rest do not."""

    @abstractmethod
    def problem(self) -> Problem:
        """A new python-constraint problem whose solutions are the valid parts."""

    @abstractmethod
    def figures(self, node: Expr) -> Array:
        """The values that a number takes over the offered parts; none if they are too many."""

    @abstractmethod
    def skips(self, rule: Rule) -> bool:
        """Whether the rule goes unchecked for every part, for want of an optional input."""

    @abstractmethod
    def needs(self, rule: Rule) -> list[str]:
        """The inputs that would enable a skipped rule."""

    def lacks(self, rule: Rule) -> list[str]:
        """The inputs without which a rule is skipped, or is checked only in part."""
        if self.environment.missing.isdisjoint(rule.inputs):
            return []
        if self.skips(rule):
            return self.needs(rule)
        if not (program := self.program).figures:
            return []
        tests, when = [rule.test], rule.when
        if when:
            exempt = not when.choices and program.truth[when](Context(self.environment))[1]
            tests = [when] if exempt else [when, rule.test]
        return sorted(passed_over(program, tests, self.environment))
