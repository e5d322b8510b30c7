"""For each choice, which options still lead to a valid part, and what rules out the others.

These are the valid domains of interactive configuration.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from configurator.evaluation.relation import Array
from configurator.language.model.statements import Rule
from configurator.solving.compiled import Compiled
from configurator.solving.conditions import Condition, Fails, Not, Passes, Unknown
from configurator.solving.exclusions import Exclusions
from configurator.solving.interface import Availability, Question
from configurator.support.lazy import cached_property

Marks = list[Array]  # for every choice, a truth for each of its options


class ValidDomains(ABC):
    """Everything here follows from `reached`."""

    def __init__(self, question: Question, compiled: Compiled) -> None:
        self._compiled, self._picks = compiled, question.picks
        self._rules, self._doubtful = question.rules, question.doubtful_rules
        self._not_failing = [Not(Fails(rule)) for rule in self._rules]
        self._derived = [Not(Fails(rule)) for rule in self._rules if rule.derives is not None]

    @abstractmethod
    def reached(
        self, conditions: Sequence[Condition], among: Sequence[Array] | None = None
    ) -> Marks:
        """The options of some part that meets the conditions and has the other choices' picks.

        An option that is not `among` those marked may be left out.
        """

    def availability(self) -> list[Availability]:
        """The answer for each choice."""
        valid = [marks.tolist() for marks in self._valid]
        unrejected = [marks.tolist() for marks in self._unrejected]
        reasons: list[list[tuple[str, ...]]] = [[()] * len(each) for each in valid]
        if closed := [choice for choice, each in enumerate(valid) if not all(each)]:
            if not np.concatenate(self._offered).all():
                reasons = Exclusions(self._compiled, self._picks, self._offered).offers()
            for choice in closed if self._rules else ():
                self._name_rules(choice, reasons[choice])
        return list(map(Availability, valid, unrejected, reasons))

    def _widened(self, known: Marks, conditions: Sequence[Condition]) -> Marks:
        """`reached`, where it is known to hold some options."""
        found = self.reached(conditions, [~each for each in known])
        return [old | new for old, new in zip(known, found, strict=True)]

    @cached_property
    def _valid(self) -> Marks:
        return self.reached([Passes(rule) for rule in self._rules])

    @cached_property
    def _unrejected(self) -> Marks:
        return self._widened(self._valid, self._not_failing) if self._doubtful else self._valid

    @cached_property
    def _offered(self) -> Marks:
        return self._widened(self._unrejected, []) if self._rules else self._valid

    @cached_property
    def _rejected(self) -> Marks:
        return [a & ~b for a, b in zip(self._offered, self._unrejected, strict=True)]

    @cached_property
    def _considered(self) -> Marks:
        return self._widened(self._unrejected, self._derived) if self._derived else self._offered

    def _judged(self, rule: Rule, outcome: Condition) -> Marks:
        """A rule is judged on the parts that each `derive` leaves, and a `derive` on them all."""
        narrowing = self._derived if rule.derives is None else []
        return self.reached([*narrowing, outcome], self._rejected)

    @cached_property
    def _surviving(self) -> list[Marks]:
        return [self._judged(rule, Not(Fails(rule))) for rule in self._rules]

    @cached_property
    def _failed(self) -> list[Marks]:
        return [self._judged(rule, Fails(rule)) for rule in self._rules]

    @cached_property
    def _doubted(self) -> list[Marks]:
        among = [a & ~b for a, b in zip(self._unrejected, self._valid, strict=True)]
        return [self.reached([*self._not_failing, Unknown(r)], among) for r in self._doubtful]

    def _name_rules(self, choice: int, found: list[tuple[str, ...]]) -> None:
        """Give each option that is offered, and yet not valid, the rules that stand in its way."""
        valid, unrejected = self._valid[choice], self._unrejected[choice]
        if (valid == self._offered[choice]).all():
            return
        if (unrejected != valid).any():
            doubtful = [rule.name for rule in self._doubtful]
            _name(found, unrejected & ~valid, doubtful, [each[choice] for each in self._doubted])
        rules, rejected = [rule.name for rule in self._rules], self._rejected[choice]
        considered = self._considered[choice]
        answerable = [considered if rule.derives is None else ~considered for rule in self._rules]
        alone = [~each[choice] & own for each, own in zip(self._surviving, answerable, strict=True)]
        _name(found, rejected, rules, alone)
        # Where no one rule rejects every part with the option, those that reject some share it.
        shared = rejected & ~np.logical_or.reduce(alone)
        if shared.any():
            failed = zip(self._failed, answerable, strict=True)
            _name(found, shared, rules, [each[choice] & own for each, own in failed])


def _name(
    found: list[tuple[str, ...]], options: Array, names: list[str], marks: list[Array]
) -> None:
    rows = np.flatnonzero(options)
    if not names or not len(rows):
        return
    marked = np.array(marks)[:, rows].T
    spelt: dict[bytes, tuple[str, ...]] = {}
    for row, pattern in zip(rows.tolist(), marked, strict=True):
        key = pattern.tobytes()
        if key not in spelt:
            spelt[key] = tuple(dict.fromkeys(names[i] for i in np.flatnonzero(pattern)))
        found[row] = spelt[key]
