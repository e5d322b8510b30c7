"""The statements that judge and rank parts: `require`, `offer`, `rule`, `warn` and `prefer`."""

from __future__ import annotations

from collections.abc import Iterable

from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.comparisons import compare
from configurator.language.checking.expressions.types import spoiled
from configurator.language.checking.meaning.readings import as_number
from configurator.language.checking.scope import site, underlying
from configurator.language.checking.statements.templates import message_of
from configurator.language.model.expressions import Expr, Key, LetRef, Position
from configurator.language.model.statements import Message, Preference, Requirement, Rule, Warn
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN


def _clauses(statement: Node, checker: Checker) -> tuple[Expr | None, list[Expr], Message]:
    """A statement's `when`, its test if it has one, and its message, each checked."""
    when: list[Expr] = []
    tests: list[Expr] = []
    messages: list[Message] = []
    wording = {"require": 1, "warn": -1}.get(statement.kind)

    def read(part: Node) -> None:
        if part.kind == "when":
            when.append(checker.condition(part.parts[0], "`when`"))
        elif part.kind == "hint":
            messages.append(message_of(part.parts[0], checker))
        elif wording and part is statement.parts[wording]:
            messages.append(message_of(part, checker))
        elif part.kind != "label":
            tests.append(checker.condition(part, f"`{statement.value}`"))

    each(read, statement.parts[1:])
    return next(iter(when), None), tests, next(iter(messages), ())


def requirement_of(statement: Node, checker: Checker) -> Requirement:
    """A checked `require`."""
    _, (test,), message = _clauses(statement, checker)
    if reader := _first_reading("choices", (test, *message)):
        choice = checker.scope.choices[min(reader.choices)].name
        text = f"A `require` checks the inputs alone, but this reads the choice {code(choice)}"
        help = "To judge parts, make it a `rule`."
        raise mistake("require-reads-choice", text + _through(reader), help, reader.place)
    return Requirement(statement.name, message, test, statement.place)


def rule_of(statement: Node, checker: Checker) -> Rule:
    """A checked `rule` or `offer`."""
    when, (test,), hint = _clauses(statement, checker)
    if statement.value == "offer" and (reader := _first_reading("inputs", (when, test, *hint))):
        name = code(min(reader.inputs))
        message = f"An `offer` says which parts exist, but this reads the input {name}"
        help = "What depends on the application is a `rule`."
        raise mistake("offer-reads-input", message + _through(reader), help, reader.place)
    return Rule(statement.name, statement.label, when, test, hint, statement.place)


def derivation_of(statement: Node, checker: Checker) -> Rule:
    """A `derive`, as the rule that the choice equals the value."""
    scope, (name, written) = checker.scope, statement.parts
    scope.expect(name, "choices", "`derive` fixes a choice. To name a value, use `let`.", "choose")
    value, position = checker.value(written), scope.positions[name.value]
    if name.value in scope.collections or position in value.choices:
        what = "is a collection" if name.value in scope.collections else "would depend on itself"
        message = f"{code(name.value)} {what}, so it cannot be derived."
        raise mistake("bad-derive", message, "Say what must hold in a `rule`.", name.place)
    test = compare(name.up_to(written), "==", checker.check(name), value, scope)
    label = scope.choices[position].label
    return Rule(name.value, label, None, test, (), statement.place, derives=position)


def warning_of(statement: Node, checker: Checker) -> Warn:
    """A checked `warn`."""
    when, _, message = _clauses(statement, checker)
    return Warn(statement.name, when, message, statement.place)


def _first_reading(what: str, values: Iterable[Expr | str | None]) -> Expr | None:
    """The first name, as written in the statement, that reads any `inputs` or `choices`."""
    for value in values:
        if isinstance(value, Expr) and getattr(value, what):
            return (
                value
                if isinstance(value, LetRef)
                else _first_reading(what, value.children) or value
            )
    return None


def _through(reader: Expr) -> str:
    return f", through {code(reader.name)}." if isinstance(reader, LetRef) else "."


def preference_of(term: Node, checker: Checker) -> Preference:
    """One checked term of a `prefer`."""
    value = checker.value(term.parts[0])
    if not isinstance(underlying(value), Key):
        value = as_number(value, checker.scope)
    key = underlying(value)
    if isinstance(key, Key):
        value = Position(key.choice, kind="number", unit=PLAIN, **site(value))
    elif value.kind == "text":
        message = f"{code(value.source)} is text, and text has no order."
        first = code(f'prefer high {value.source} == "…"')
        help = f"To put one value first, write {first}. A bare choice ranks in catalog order."
        raise spoiled(value, checker.scope) or mistake("type-mismatch", message, help, value.place)
    return Preference(value, term.value == "high", term.place)
