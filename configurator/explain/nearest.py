"""The parts that come closest: overall, for each rule, and to one rejected part."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.evaluation.context import Configuration
from configurator.language.model.statements import Rule
from configurator.solving import (
    Fails,
    Has,
    HowMany,
    Measure,
    MissesAlike,
    Not,
    Question,
    Shortfall,
    Unknown,
    departures,
)

NEAREST = 5


def nearest_misses(question: Question) -> list[Configuration]:
    """The parts that no rule rejects, then the nearest, with no model and no miss shown twice."""
    parts, order = question.considered, _nearest_first(question, question.rules)
    unrejected = [Not(Fails(rule)) for rule in question.rules]
    rounds = [unrejected, []] if question.doubtful_rules else [[]]
    if not parts.feasible():
        # Picks that no part has are a miss too; then the whole range is searched.
        parts, order, rounds = question.offered, [departures(question.picks), *order], [[]]
    model = _main_choice(question)
    found: list[Configuration] = []
    for conditions in rounds:
        while len(found) < NEAREST and (rows := parts.where(*conditions).best(order)):
            found.append(rows)
            # A part that misses a rule by just as much as this one tells nothing new.
            alike = (MissesAlike(rule, rows) for rule in question.rules if rule.choices)
            parts = parts.where(Not(Has(model, (rows[model],))), *map(Not, alike))
    return found


def _nearest_first(question: Question, measured: list[Rule]) -> list[Measure]:
    """The fewest rules in the way, then the least shortfall on the `measured` ones.

    A rule that is unknown stands in the way as one that fails does, and by no known amount.
    """
    failed = tuple(map(Fails, question.rules))
    unknown = tuple(map(Unknown, question.doubtful_rules))
    doubts = [HowMany(unknown)] if unknown else []
    return [HowMany(failed + unknown), *doubts, Shortfall(tuple(measured))]


def _main_choice(question: Question) -> int:
    """The first choice that is not picked and offers an alternative."""
    sizes = enumerate(question.solver.sizes)
    return next((c for c, size in sizes if size > 1 and c not in question.picks), 0)


def misses_by_rule(question: Question) -> Iterator[tuple[Rule, int | None, Configuration]]:
    """For each rule that rejects some parts: how many, and the one that is nearest to valid."""
    for rule in question.rules:
        rejected = question.considered.where(Fails(rule))
        if rows := rejected.best(_nearest_first(question, [rule])):
            yield rule, rejected.known_count(), rows


def repair(question: Question, rows: Configuration) -> Configuration | None:
    """The valid part that differs in the fewest choices; of several, the preferred one."""
    return question.best_valid([departures(dict(enumerate(rows)))])
