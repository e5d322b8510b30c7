"""A product worked through for one example: each `let`'s value, and what each rule rejects."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from configurator.api.answer import assessor_of
from configurator.api.parts import Part, assessment_of
from configurator.api.results import Result
from configurator.authoring.draft import Draft
from configurator.diagnostics.errors import InputError, LimitError, Place, listing
from configurator.evaluation.context import Context
from configurator.explain.narrator import Narrator
from configurator.language.checking.scope import Scope
from configurator.language.checking.unrolling import Unroller
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Example, Let, Rule
from configurator.solving import Fails, Question, Unknown
from configurator.units import Unit

_DIGITS = 4
_MOST_MEMBERS = 6


class Figure(NamedTuple):
    """What to show beside a statement."""

    place: Place  # somewhere in the statement
    text: str


def worksheet(draft: Draft, scope: Scope, example: Example) -> list[Figure]:
    """Nothing, if the example's values are refused."""
    try:
        result = draft.product.select(example.given)
    except InputError:
        return []
    sheet = _Worksheet(draft, scope, example, result)
    lets = [Figure(let.place, sheet.value(let)) for let in sheet.lets()]
    return [*lets, *(Figure(rule.place, sheet.effect(rule)) for rule in draft.model.rules)]


class _Worksheet:
    def __init__(self, draft: Draft, scope: Scope, example: Example, result: Result) -> None:
        self._model, self._scope = draft.model, scope
        self._has_price = any(statement.kind == "price" for statement in draft.statements)
        self._assessor = assessor_of(result)
        self._part = next(_subjects(draft, example, result), None)

    def lets(self) -> Iterator[Let]:
        """The model's, and those with a value for each member, which it holds only in totals."""
        for name, let in self._scope.lets.items():
            if name in self._scope.declared or (name == "price" and self._has_price):
                yield self._model.lets.get(name, let)

    def value(self, let: Let) -> str:
        assessment = assessment_of(self._part) if self._part and let.value.choices else None
        if let.value.choices and assessment is None:
            return "depends on the part"
        narrator = assessment.narrator if assessment else self._assessor.general
        missing = sorted(let.value.inputs & narrator.context.environment.missing)
        if let.name in self._model.lets:
            shown = "" if narrator.absent(let.value) else _spelt(narrator, let.value, let.unit)
        else:
            shown = listing(self._for_members(let, narrator), most=_MOST_MEMBERS)
        if not shown:
            return f"needs {listing(missing)}" if missing else "has no members"
        return (
            f"= {shown} for {self._part.part_number}" if assessment and self._part else f"= {shown}"
        )

    def _for_members(self, let: Let, narrator: Narrator) -> Iterator[str]:
        """A value for each row of a list, or for each member that the part has."""
        scope, unroll = self._scope, Unroller(self._scope)
        cases: list[tuple[list[str], Expr, Context]] = [([], let.value, narrator.context)]
        for name in sorted(scope.members_in(let.value)):
            if collection := scope.collections.get(name):
                keys = collection.members.keys
                rows = [n for n, at in enumerate(collection.choices) if narrator.context.rows[at]]
                cases = [
                    ([*names, keys[row]], unroll.member(value, collection, row), context)
                    for names, value, context in cases
                    for row in rows
                ]
            else:
                count = len(narrator.context.environment.lists.get(name, ()))
                cases = [(n, v, c.in_row(name, row)) for n, v, c in cases for row in range(count)]
        for names, value, context in cases:
            narrator.program.visit(value := unroll(value))
            shown = _spelt(narrator.within(context), value, let.unit)
            yield f"{shown} ({', '.join(names)})" if names else shown

    def effect(self, rule: Rule) -> str:
        question = self._assessor.question
        if question.skips(rule):
            return f"skipped: needs {listing(question.needs(rule))}"
        if rule.derives is not None and self._part:
            choice = self._model.choices[rule.derives]
            return f"= {self._part.choices[choice.name]} for {self._part.part_number}"
        question.meter.restart()
        try:
            return _rejections(question, rule)
        except LimitError:
            return "too many parts to count"


def _subjects(draft: Draft, example: Example, result: Result) -> Iterator[Part]:
    """The parts to show values for, the most telling first."""
    yield from result.valid[:1]
    named = (draft.product.validate(e.part, example.given) for e in example.expectations if e.part)
    yield from (part for part in named if part.status != "not_offered")
    yield from result.consult[:1]
    yield from result.rejected[:1]


def _rejections(question: Question, rule: Rule) -> str:
    parts = question.considered
    words = f"rejects {parts.where(Fails(rule)).count():,} of {parts.count():,}"
    unknown = parts.where(Unknown(rule)).count() if rule in question.doubtful_rules else 0
    return f"{words}, unknown for {unknown:,}" if unknown else words


def _spelt(narrator: Narrator, value: Expr, unit: Unit | None) -> str:
    quantity = narrator.quantity(value, unit)
    return f'"{quantity}"' if isinstance(quantity.value, str) else f"{quantity:{_DIGITS}}"
