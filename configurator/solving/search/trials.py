"""Hold a region against some rules for many values of an input, with few searches.

A part that is found serves for every value at which it passes. A value at which there is none
stands for every value whose formula is stricter. Values are tried by halving, so for a plain cap
each search settles half of those that are left.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.context import Configuration, Context, Environment
from configurator.evaluation.relation import Array
from configurator.evaluation.verdicts import verdict
from configurator.language.model.statements import Rule
from configurator.solving.conditions import Passes
from configurator.solving.interface import Trial
from configurator.solving.search.bounds.formula import NEVER, any_of, implies
from configurator.solving.search.exploring.finding import any_parts
from configurator.solving.search.exploring.walk import Check, as_parts
from configurator.solving.search.regions import Region, Regions, within_all

if TYPE_CHECKING:
    from configurator.solving.search.question import SearchQuestion


class SearchTrial(Trial):
    """A value is said to work only on the evidence of a part, found within a purse."""

    most_values = 40

    def __init__(self, question: SearchQuestion, region: Region, rules: Sequence[Rule]) -> None:
        self._question, self._region, self._rules = question, region, rules
        self._found: list[Configuration] = []
        self._barren: list[Region] = []

    @np.errstate(all="ignore")
    def run(self, environment: Environment, values: int) -> tuple[Array, Array]:
        passing = [self._passing(environment, place) for place in range(values)]
        works = self._passed(environment, values, self._found)
        for place in _by_halving(values):
            if not works[place] and (parts := self._parts(within_all(passing[place]))):
                works |= self._passed(environment, values, parts)
                self._found = [*parts, *self._found][:200]
        either = works[1:] | works[:-1]
        for place in np.flatnonzero(~either).tolist() if len(self._rules) > 1 else ():
            ends = zip(passing[place], passing[place + 1], strict=True)
            either[place] = bool(self._parts(within_all(_at_either(*pair) for pair in ends)))
        return works[1:], either

    def _passing(self, environment: Environment, place: int) -> list[Region]:
        """For each rule, the parts that pass it at one of the values."""
        question, columns = self._question, environment.numbers.items()
        moved = {name: float(x[place, 0]) for name, x in columns if isinstance(x, np.ndarray)}
        facts = {**question.application.facts, **moved}
        own = Environment(facts, environment.missing, question.program.words, question.meter)
        regions = Regions(question.compiled, own, question.regions.effort)
        each = (regions.of(Passes(rule)) for rule in self._rules)
        return [Region(region.formula, region.checks) for region in each]

    def _passed(self, environment: Environment, values: int, parts: list[Configuration]) -> Array:
        """The values at which one of some parts passes every rule."""
        passes = np.ones((values, len(parts)), bool)
        if parts:
            context = Context(environment, as_parts(np.array(parts)).columns)
            for rule in self._rules:
                passes &= verdict(self._question.program, rule, context)[0]
        return np.asarray(passes.any(axis=1))

    def _parts(self, passing: Region) -> list[Configuration]:
        if passing.formula is NEVER or any(
            implies(passing.formula, b.formula) for b in self._barren
        ):
            return []
        question, found = self._question, list[Configuration]()

        def search() -> None:
            box = question.regions.box(self._region & passing)
            # Only what fails by its formula alone says anything of other values.
            if not any_parts(box, self._region.checks):
                self._barren = [passing, *self._barren][:4]
            else:
                found.extend(any_parts(box, (*self._region.checks, *passing.checks)))

        if not question.for_trials.attempt(search):
            self._barren = [passing, *self._barren][:4]
        return found


def _at_either(first: Region, second: Region) -> Region:
    """The parts that are in one of two regions, which each have at most one check."""
    nested = [b for a, b in ((first, second), (second, first)) if implies(a.formula, b.formula)]
    formula = nested[0].formula if nested else any_of([first.formula, second.formula])
    if not first.checks or not second.checks:
        return Region(formula)
    (one,), (other,) = first.checks, second.checks
    return Region(formula, (Check(one.scope, lambda parts: one.holds(parts) | other.holds(parts)),))


def _by_halving(count: int) -> Iterator[int]:
    """The two ends, then the middle, then the middles of the halves."""
    yield from dict.fromkeys([count - 1, 0])
    stretches = [(0, count - 1)]
    for low, high in stretches:
        if high - low > 1:
            yield (middle := (low + high) // 2)
            stretches += [(low, middle), (middle, high)]
