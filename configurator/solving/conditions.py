"""Conditions that narrow a set of parts, and measures that order it, as plain data.

They speak only of the model: a choice is its place among the model's choices, and an option is
its row in that choice's catalog. How to meet them is up to the implementation.
"""

from __future__ import annotations

from collections.abc import Mapping

from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array, Relation
from configurator.language.model.statements import Rule
from configurator.support.records import dataclass


@dataclass(frozen=True)
class Has:
    """The part has one of these options for the choice."""

    choice: int
    options: tuple[int, ...]


@dataclass(frozen=True)
class Within:
    """The part has one of these combinations, of choices that one rule or offer reads."""

    combinations: Relation


@dataclass(frozen=True)
class Passes:
    """The part passes a rule, which is one of `Question.rules`."""

    rule: Rule


@dataclass(frozen=True)
class Fails:
    """The part fails the rule. `Not(Fails(rule))` takes in the unknown too."""

    rule: Rule


@dataclass(frozen=True)
class Unknown:
    """The part neither passes nor fails the rule."""

    rule: Rule


@dataclass(frozen=True)
class MissesAlike:
    """Both the part and `other` fail the rule, and by the same shortfall."""

    rule: Rule
    other: Configuration


@dataclass(frozen=True)
class Not:
    """The part does not meet the condition."""

    condition: Condition


Condition = Has | Within | Passes | Fails | Unknown | MissesAlike | Not


@dataclass(frozen=True)
class HowMany:
    """The number of these conditions that the part meets."""

    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Shortfall:
    """By how much in all the part misses those of these rules that it fails."""

    rules: tuple[Rule, ...]


@dataclass(frozen=True, eq=False)
class Cost:
    """The sum of what the part's options cost. Each pair is a choice, and a whole number apiece."""

    costs: tuple[tuple[int, Array], ...]


Measure = HowMany | Shortfall | Cost  # the lower comes first


def picked(picks: Mapping[int, int]) -> list[Has]:
    """Each pick as a condition, in the order of the choices."""
    return [Has(choice, (option,)) for choice, option in sorted(picks.items())]


def departures(picks: Mapping[int, int]) -> HowMany:
    """In how many choices a part differs from the picks."""
    return HowMany(tuple(map(Not, picked(picks))))
