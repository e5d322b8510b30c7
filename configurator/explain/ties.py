"""Which of the best part's choices nothing but the catalog's order decided.

The valid parts that agree with the best on every choice that a `prefer` reads all rank level with
it, so one pass over them gives the other options of every remaining choice. A choice that a
`prefer` does read is tried by itself, over the options that leave every term as it is.
If that finds nothing, the runners-up show whether several such choices could change together.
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

_RUNNERS_UP = 20


class Tie(NamedTuple):
    """A choice, and the options that would serve as well as the part's own."""

    choice: int
    others: list[int]


def ties(assessor: Assessor, rows: Configuration) -> list[Tie]:
    """For the best part, each choice that is neither picked, derived nor settled by a reason."""
    question, model, narrator = assessor.question, assessor.model, assessor.narrator(rows)
    question.meter.restart()
    terms = [each.value for each in model.preferences if not narrator.absent(each.value)]
    free = unsettled(question)
    return list(_one_by_one(question, terms, rows, free)) or _together(question, terms, rows, free)


def unsettled(question: Question) -> list[int]:
    """The choices that are neither picked nor derived."""
    settled = {*question.picks, *(rule.derives for rule in question.model.rules)}
    return [choice for choice in range(len(question.model.choices)) if choice not in settled]


def _one_by_one(
    question: Question, terms: list[e.Expr], rows: Configuration, free: list[int]
) -> Iterator[Tie]:
    ranked = frozenset().union(*(term.choices for term in terms))
    valid = question.considered.where(*map(Passes, question.rules))

    def agreeing(choices: Iterable[int]) -> Subset:
        return valid.where(*picked({choice: rows[choice] for choice in choices}))

    level = agreeing(ranked)
    for choice in free:
        open_ = _level_options(question, terms, rows, choice)
        if open_.any():
            parts = agreeing(ranked - {choice}) if choice in ranked else level
            possible = np.sort(parts.options(choice))
            if others := possible[open_[possible]].tolist():
                yield Tie(choice, others)


def _together(
    question: Question, terms: list[e.Expr], rows: Configuration, free: list[int]
) -> list[Tie]:
    """Parts that rank level only if several choices change come straight after the best."""
    if len({choice for term in terms for choice in term.choices}) < 2:
        return []
    others: dict[int, set[int]] = {choice: set() for choice in free}
    own = Context(question.environment, rows)
    for parts in question.page("valid", 0, _RUNNERS_UP):
        level, theirs = np.ones(parts.length, bool), Context(question.environment, parts.columns)
        for term in terms:
            a, b = (
                np.array(question.program.evaluate(term, c), float, ndmin=1) for c in (own, theirs)
            )
            level &= sortable(a) == sortable(b)
        for choice in free:
            options = parts.columns[choice]
            others[choice].update(
                options[level & _rivals(question, choice, options, rows)].tolist()
            )
    return [Tie(choice, sorted(found)) for choice, found in others.items() if found]


def _rivals(question: Question, choice: int, options: Array, rows: Configuration) -> Array:
    """That an extra could be added is no tie. That a member could be done without is one."""
    member = question.model.choices[choice].member is not None
    found: Array = options < rows[choice] if member else options != rows[choice]
    return found


def _level_options(
    question: Question, terms: list[e.Expr], rows: Configuration, choice: int
) -> Array:
    """A mask of the other options that would rank level, were they valid."""
    own, options = rows[choice], np.arange(len(question.model.choices[choice].keys))
    level = _rivals(question, choice, options, rows)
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
