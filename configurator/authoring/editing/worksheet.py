"""A product worked through for one example: each `let`'s value, and what each rule rejects."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from configurator.api.answer import assessor_of
from configurator.api.parts import Part, assessment_of
from configurator.api.results import Result
from configurator.authoring.draft import Draft
from configurator.diagnostics.budget import checkpoint
from configurator.diagnostics.errors import InputError, LimitError, Place, listing
from configurator.explain.narrator import Narrator
from configurator.language.checking.meaning.placeholders import TextGuard
from configurator.language.checking.scope import Scope
from configurator.language.checking.unrolling import Unroller
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Example, Let, Rule
from configurator.solving import Fails, Question, Unknown
from configurator.units import Unit

_DIGITS = 4
_MOST_MEMBERS = 6

_MemberValue = tuple[tuple[int, ...], Expr]  # the choices of the members' quantities, and the value


class Figure(NamedTuple):
    """What to show beside a statement."""

    place: Place  # somewhere in the statement
    text: str


def worksheet(draft: Draft, scope: Scope, example: Example) -> list[Figure]:
    """Nothing, if the example's values are refused."""
    try:
        sheet = _Worksheet(draft, scope, example)
    except InputError:
        return []
    lets = [Figure(let.place, sheet.value(let)) for let in sheet.lets()]
    return [*lets, *(Figure(rule.place, sheet.effect(rule)) for rule in draft.model.rules)]


class _Worksheet:
    def __init__(self, draft: Draft, scope: Scope, example: Example) -> None:
        self._model, self._scope = draft.model, scope
        self._has_price = any(statement.kind == "price" for statement in draft.statements)
        # Before the question is asked, so that it knows the texts in them.
        self._members = {
            name: _by_member(let, draft, scope)
            for name, let in scope.lets.items()
            if name not in draft.model.lets
        }
        result = draft.product.select(example.given)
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
        """A value for each row of a list, and for each member that the part has."""
        contexts = [narrator.context]
        for name in sorted(let.value.members):
            rows = range(len(narrator.context.environment.lists.get(name, ())))
            contexts = [context.in_row(name, row) for context in contexts for row in rows]
        for quantities, value in self._members[let.name]:
            if all(narrator.context.rows[position] for position in quantities):
                keys = ", ".join(self._model.choices[each].member or "" for each in quantities)
                for context in contexts:
                    shown = _spelt(narrator.within(context), value, let.unit)
                    yield f"{shown} ({keys})" if keys else shown

    def effect(self, rule: Rule) -> str:
        question = self._assessor.question
        if question.skips(rule):
            return f"skipped: needs {listing(question.needs(rule))}"
        if rule.derives is not None and self._part:
            choice = self._model.choices[rule.derives]
            unit = choice.key_column.unit if choice.key_column and choice.steps else None
            shown = f"{self._part.choices[choice.name]} {unit.symbol if unit else ''}".strip()
            return f"= {shown} for {self._part.part_number}"
        question.meter.restart()
        try:
            return _rejections(question, rule)
        except LimitError:
            return "too many parts to count"


def _by_member(let: Let, draft: Draft, scope: Scope) -> list[_MemberValue]:
    """Finishes a `let` as the checker does a total's terms, and compiles it."""
    unroll = Unroller(scope)
    values: list[_MemberValue] = [((), TextGuard(scope)(let.value))]
    for name in sorted(scope.members_in(let.value) & scope.collections.keys()):
        collection = scope.collections[name]
        values = [
            ((*quantities, position), unroll.member(value, collection, row))
            for quantities, value in values
            for row, position in enumerate(collection.choices)
        ]
    values = [(quantities, unroll(value)) for quantities, value in values]
    for _, value in values:
        checkpoint()
        draft.solver.program.visit(value)
    return values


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
