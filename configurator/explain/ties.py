"""Which of the best part's choices nothing but the catalog's order decided.

The valid parts that agree with the best on every choice that a `prefer` reads all rank level with
it, so one pass over them gives the other options of every remaining choice. A choice that a
`prefer` does read is tried by itself, over the options that leave every term as it is.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from configurator.evaluation.context import Configuration, Context
from configurator.evaluation.margins import slack
from configurator.evaluation.relation import Array
from configurator.explain.assessment import Assessor
from configurator.functions.values import Numbers
from configurator.language.model import expressions as e
from configurator.solving import Passes, Question, Subset, picked, sortable


class Tie(NamedTuple):
    """A choice, and the options that would serve as well as the part's own."""

    choice: int
    others: list[int]


def ties(assessor: Assessor, rows: Configuration) -> Iterator[Tie]:
    """For a valid part, each choice that is neither picked, derived nor settled by a reason."""
    question, model, narrator = assessor.question, assessor.model, assessor.narrator(rows)
    question.meter.restart()
    terms = [each.value for each in model.preferences if not narrator.absent(each.value)]
    ranked = frozenset().union(*(term.choices for term in terms))
    settled = {*question.picks, *(rule.derives for rule in model.rules)}
    valid = question.considered.where(*map(Passes, question.rules))

    def agreeing(choices: Iterable[int]) -> Subset:
        return valid.where(*picked({choice: rows[choice] for choice in choices}))

    level = agreeing(ranked)
    for choice in (each for each in range(len(rows)) if each not in settled):
        open_ = _level_options(question, terms, rows, choice)
        if open_.any():
            parts = agreeing(ranked - {choice}) if choice in ranked else level
            possible = np.sort(parts.options(choice))
            if others := possible[open_[possible]].tolist():
                yield Tie(choice, others)


def _level_options(
    question: Question, terms: list[e.Expr], rows: Configuration, choice: int
) -> Array:
    """A mask of the other options that would rank level, were they valid."""
    own, options = rows[choice], np.arange(len(question.model.choices[choice].keys))
    # That an extra could be added is no tie. That a member could be done without is one.
    level: Array = (
        options != own if question.model.choices[choice].member is None else options < own
    )
    context = Context(question.environment, {**dict(enumerate(rows)), choice: options})
    for term in (each for each in terms if choice in each.choices):
        for figure in _figures(question, term, choice, context) if level.any() else ():
            keys = sortable(np.broadcast_to(figure, len(options)).astype(float))
            level &= keys == keys[own]
    return level


def _figures(question: Question, term: e.Expr, choice: int, context: Context) -> list[Numbers]:
    """A bare `prefer low size` asks for the first that will do: a reason only if margins differ."""
    if term.source != question.model.choices[choice].name:
        return [question.program.evaluate(term, context)]
    with np.errstate(all="ignore"):
        tests = (rule.test for rule in question.rules if choice in rule.test.choices)
        return [slack(question.program, test, context) for test in tests]
