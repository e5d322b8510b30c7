"""A minimal set of rules and picks that leaves no valid part, and a sentence that says why."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from configurator.diagnostics.errors import listing
from configurator.evaluation.margins import deciding_clause, sides
from configurator.evaluation.relation import Array
from configurator.explain import phrases
from configurator.explain.assessment import Assessment, Assessor
from configurator.explain.records import Conflict
from configurator.language.model.expressions import Comparison
from configurator.language.model.statements import Choice
from configurator.solving.counting.space import Mask, Space
from configurator.solving.question import Question, Verdicts
from configurator.solving.ranking.ordering import Criterion, by_view

T = TypeVar("T")
_MOST_NAMED = 4


class _Member(NamedTuple):
    mask: Mask
    table: Verdicts | None = None
    choice: int = -1


def minimal(members: Sequence[T], possible: Callable[[Sequence[T]], bool]) -> list[T]:
    """QuickXplain: a subset that is impossible, but possible without any one of its members."""

    def needed(kept: list[T], doubtful: Sequence[T], grown: bool) -> list[T]:
        if grown and not possible(kept):
            return []
        if len(doubtful) <= 1:
            return list(doubtful)
        first, second = doubtful[: len(doubtful) // 2], doubtful[len(doubtful) // 2 :]
        from_second = needed([*kept, *first], second, True)
        return needed([*kept, *from_second], first, bool(from_second)) + from_second

    return needed([], members, True)


def find_conflict(assessor: Assessor) -> Conflict:
    question, choices = assessor.question, assessor.model.choices
    everything = Space(question.compiled.tree)
    members = [
        _Member(question.pick_mask(c, r), choice=c) for c, r in sorted(question.picks.items())
    ]
    members += [_Member(*pair) for pair in zip(question.passing, question.tables, strict=True)]

    def possible(some: Sequence[_Member]) -> bool:
        question.meter.tick()
        return everything.where(member.mask for member in some).feasible()

    alone = next(([member] for member in members if not member.mask[1].any()), None)
    core = alone if alone and everything.feasible() else minimal(members, possible)
    rules = tuple(member.table.rule.name for member in core if member.table)
    picks = tuple(choices[member.choice].name for member in core if not member.table)
    return Conflict(rules, picks, _sentence(assessor, everything, core))


def _sentence(assessor: Assessor, everything: Space, core: list[_Member]) -> str:
    question, choices = assessor.question, assessor.model.choices
    picked = listing(
        f"{choices[m.choice].name} {choices[m.choice].keys[question.picks[m.choice]]}"
        for m in core
        if not m.table
    )
    tables = [member.table for member in core if member.table]
    if not tables:
        return (
            f"No part is offered with {picked}." if picked else "The offers leave no part at all."
        )
    *earlier, last = tables
    survivors = everything.where(member.mask for member in core[:-1])
    shortfall = Criterion([question.shortfall(last)])
    # A part that may pass is closer than any that fails.
    failing = Criterion([by_view(last.view, last.fails.astype(np.int64))])
    rows = question.best(survivors, [failing, shortfall, *question.affordable]) or ()
    closest = Assessment(assessor, rows)
    miss = f"at best, {closest.check(last.rule).message}"
    if closest.outcome(last.rule) == "unknown":
        miss = closest.check(last.rule).message
    opening = f"With {picked}, " if picked else ""
    if not earlier:
        return _capital(f"{opening}no part passes {_title(last)}: {miss}.")
    met = listing(f"{_title(table)}{_demand(closest, table)}" for table in earlier)
    scope = frozenset().union(*(table.rule.choices for table in earlier))
    before = everything.where(member.mask for member in core if not member.table)
    who = _summary(question, before, survivors, sorted(scope))
    return _capital(f"{opening}only {who} {met}, and none of those passes {_title(last)}: {miss}.")


def _capital(sentence: str) -> str:
    return sentence[0].upper() + sentence[1:]


def _title(table: Verdicts) -> str:
    return phrases.in_sentence(table.rule.label) or table.rule.name


def _demand(assessment: Assessment, table: Verdicts) -> str:
    """What the rule asks for, if it asks the same of every part."""
    narrator = assessment.narrator
    required = assessment.check(table.rule).required
    clause, negated = deciding_clause(narrator.program, table.rule.test, narrator.context)
    if not required or not isinstance(clause, Comparison):
        return ""
    needs = sides(clause, negated)[2]
    return "" if needs.choices else f" for {required:{narrator.digits(needs, required, 4)}}"


def _summary(question: Question, before: Space, survivors: Space, scope: list[int]) -> str:
    """Name the survivors by the column that picks them out in the fewest words."""
    tree, was, now = before.tree, before.alive(), survivors.alive()
    names = []
    for number in scope:
        home, choice = tree.homes[number], question.compiled.model.choices[number]
        column = tree.clusters[home].table.columns[number]
        kept = np.unique(column[now[home]])
        lost = np.setdiff1d(column[was[home]], kept)
        if len(lost):
            names += _descriptions(choice, kept, lost)
    if not names:
        count = survivors.count()
        return "1 part passes" if count == 1 else f"{count:,} parts pass"
    name, values = min(names, key=lambda pair: len(pair[1]))
    return f"{name} {listing(values)} {'passes' if len(values) == 1 else 'pass'}"


def _descriptions(choice: Choice, kept: Array, lost: Array) -> list[tuple[str, list[str]]]:
    found = []
    if len(kept) <= _MOST_NAMED:
        found.append((choice.name, [choice.keys[row] for row in kept.tolist()]))
    for column in choice.table.columns.values():
        codes = np.unique(column.texts.codes[kept])
        if len(codes) <= _MOST_NAMED and not np.isin(column.texts.codes[lost], codes).any():
            unit = f" {column.unit.symbol}" if column.unit and column.unit.symbol else ""
            texts = [str(text) for text in column.texts.distinct[codes]]
            if all(texts):
                spelt = [text + unit if text[-1].isdigit() else text for text in texts]
                found.append((column.name.replace("_", " "), spelt))
    return found
