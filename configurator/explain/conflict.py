"""A minimal set of rules and picks that leaves no valid part, and a sentence that says why."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import TypeVar

import numpy as np

from configurator.diagnostics.errors import listing
from configurator.evaluation.context import NO_PART
from configurator.evaluation.margins import deciding_clause, sides
from configurator.evaluation.relation import Array
from configurator.explain import phrases
from configurator.explain.assessment import Assessment, Assessor
from configurator.explain.records import Conflict
from configurator.language.model.expressions import Comparison
from configurator.language.model.statements import Choice, Rule
from configurator.solving import Fails, Has, HowMany, Passes, Question, Shortfall, Subset, picked

T = TypeVar("T")
_MOST_NAMED = 4


def minimal(members: Sequence[T], possible: Callable[[Sequence[T]], bool]) -> list[T]:
    """A subset that is impossible, but possible without any one of its members.

    QuickXplain (Junker, AAAI 2004). Split the members in two. With the first half taken for
    granted, find which of the second are needed; with just those, find which of the first are.
    A half that is not needed is dropped in one test, so a small conflict takes few tests.
    """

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
    """The conflict of a question that has no valid part."""
    question, offered = assessor.question, assessor.question.offered
    members: list[Sequence[Has | Passes]] = [
        *_picks(question),
        *([Passes(r)] for r in question.rules),
    ]

    def possible(some: Sequence[Sequence[Has | Passes]]) -> bool:
        question.meter.tick()
        return offered.where(*chain(*some)).feasible()

    def hopeless(member: Sequence[Has | Passes]) -> bool:
        if isinstance(pick := member[0], Passes) or len(member) > 1:
            return not possible([member])
        live = question.solver.combinations(frozenset([pick.choice])).columns[pick.choice]
        return pick.options[0] not in live

    alone = next(([member] for member in members if hopeless(member)), None)
    core = list(chain(*(alone if alone and offered.feasible() else minimal(members, possible))))
    picks = [member for member in core if isinstance(member, Has)]
    rules = [member.rule for member in core if isinstance(member, Passes)]
    keys = question.model.keys({p.choice: p.options[0] for p in picks}, question.application.whole)
    named = listing(f"{name} {key}" for name, key in keys.items())
    message = _sentence(assessor, named, picks, rules)
    return Conflict(tuple(rule.name for rule in rules), tuple(keys), message)


def _picks(question: Question) -> Iterable[list[Has]]:
    """The picks as they were made: the rows of a collection that was picked whole go together."""
    made: dict[object, list[Has]] = {}
    for pick in picked(question.picks):
        owner = question.model.owner(pick.choice)
        whole = owner and owner.name in question.application.whole
        made.setdefault(owner if whole else pick, []).append(pick)
    return made.values()


def _sentence(assessor: Assessor, named: str, picks: list[Has], rules: list[Rule]) -> str:
    choices = assessor.model.choices
    if not rules:
        return f"No part is offered with {named}." if named else "The offers leave no part at all."
    *earlier, last = rules
    before = assessor.question.offered.where(*picks)
    survivors = before.where(*map(Passes, earlier))
    # A part that may pass is closer than any that fails.
    rows = survivors.best([HowMany((Fails(last),)), Shortfall((last,))]) or NO_PART
    closest = Assessment(assessor, rows)
    nearest = "at best" if survivors.proved else "in the nearest part found"
    miss = f"{nearest}, {closest.check(last).message}"
    if closest.outcome(last) == "unknown":
        miss = _unknown_miss(closest, survivors, last)
    opening = f"With {named}, " if named else ""
    if not earlier:
        return _capital(f"{opening}no part passes {_title(last)}: {miss}.")
    met = listing(f"{_title(rule)}{_demand(closest, rule)}" for rule in earlier)
    scope = frozenset().union(*(rule.choices for rule in earlier))
    who = _summary(choices, before, survivors, sorted(scope))
    return _capital(f"{opening}only {who} {met}, and none of those passes {_title(last)}: {miss}.")


def _unknown_miss(closest: Assessment, survivors: Subset, rule: Rule) -> str:
    """A gap in the catalog is beside the point if every part that has one fails something else."""
    assessor = closest.assessor
    failures = HowMany(tuple(map(Fails, assessor.question.rules)))
    hopeful = Assessment(assessor, survivors.best([HowMany((Fails(rule),)), failures]) or NO_PART)
    if all(hopeful.outcome(each) != "failed" for each in assessor.question.rules):
        return hopeful.check(rule).message
    if (rows := survivors.where(Fails(rule)).best([Shortfall((rule,))])) is None:
        return closest.check(rule).message
    return f"at best, where it is known, {Assessment(assessor, rows).check(rule).message}"


def _capital(sentence: str) -> str:
    return sentence[0].upper() + sentence[1:]


def _title(rule: Rule) -> str:
    return phrases.in_sentence(rule.label) or rule.name


def _demand(assessment: Assessment, rule: Rule) -> str:
    """What the rule asks for, if it asks the same of every part."""
    narrator = assessment.narrator
    required = assessment.check(rule).required
    clause, negated = deciding_clause(narrator.program, rule.test, narrator.context)
    if not required or not isinstance(clause, Comparison):
        return ""
    needs = sides(clause, negated)[2]
    return "" if needs.choices else f" for {required:{narrator.digits(needs, required, 4)}}"


def _summary(choices: Sequence[Choice], before: Subset, survivors: Subset, scope: list[int]) -> str:
    """Name the survivors by the column that picks them out in the fewest words."""
    names = []
    for number in scope:
        kept = np.sort(survivors.options(number))
        lost = np.setdiff1d(before.options(number), kept)
        if len(lost) and choices[number].member is None:
            names += _descriptions(choices[number], kept, lost)
    if not names:
        if (count := survivors.known_count()) is None:
            return "some parts pass"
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
