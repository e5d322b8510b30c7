"""`example` blocks. Their names are checked here; their values are tried when they run."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from configurator.language.checking.expressions.totals import outside_a_total
from configurator.language.checking.literals import amount, is_quantity, written_unit
from configurator.language.checking.scope import Scope, site
from configurator.language.checking.statements.inputs import literal_value
from configurator.language.model.statements import Example, Expectation
from configurator.language.problems import already_reported, code, each, mistake, suggest
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN, Unit

Names = Mapping[str, Collection[str]]  # those declared with each keyword: `rule`, `warn`, `require`

_PLURALS = {"rule": "rules", "warn": "warnings", "require": "inputs, choices and `require`s"}
_SINGULARS = {"rule": "rule", "warn": "warning", "require": "input, choice or `require`"}
_DECLARED_BY = {"warning": "warn", "skipped": "rule", "error": "require"}


def example_of(statement: Node, names: Names, scope: Scope) -> Example:
    """A checked `example`."""
    given: dict[str, str] = {}
    expectations = []

    def read(node: Node) -> None:
        if node.kind == "setting":
            _give(node, given, scope)
        else:
            expectations.append(_expectation(node, names, scope))

    each(read, (part for line in statement.parts[1:] for part in line.parts))
    if not expectations:
        message = "This example expects nothing, so it tests nothing."
        help = 'Add an indented line such as `expect best "PART"` or `expect none`.'
        raise mistake("empty-example", message, help, statement.place)
    return Example(statement.name, given, tuple(expectations), statement.place)


def _give(setting: Node, given: dict[str, str], scope: Scope) -> None:
    name, *member, value = setting.parts
    scope.expect(name, "inputs and choices", "Give an input or a choice.", "input", "choose")
    key = ".".join(part.value for part in (name, *member))
    if key in given:
        message = f"{code(key)} is given twice in this example."
        raise mistake("repeated-name", message, "Delete one of them.", name.place)
    given[key] = value.value.strip()


def _expectation(node: Node, names: Names, scope: Scope) -> Expectation:
    if node.kind == "value":
        return _value(node, scope)
    kind: Any = node.value
    if node.kind == "outcome":
        name = _known(node.parts[0], _DECLARED_BY[kind], names, scope)
        return Expectation(kind, node.source, node.place, names=(name,))
    by = node.find("by")
    if by and kind in ("best", "valid"):
        message = f"A part that is {'the best' if kind == 'best' else kind} has no rule against it."
        raise mistake("syntax", message, "`by` goes with `rejected` and `consult`.", by.place)
    rules = each(lambda rule: _known(rule, "rule", names, scope), by.parts if by else ())
    part = node.name if node.parts else None
    return Expectation(kind, node.source, node.place, part, tuple(rules))


def _known(name: Node, keyword: str, names: Names, scope: Scope) -> str:
    known = list(names[keyword])
    if keyword == "require":
        known += [other for other, node in scope.declared.items() if node.kind != "let"]
    if name.value in known:
        return name.value
    if scope.may_be_broken(name.value):
        raise already_reported()
    message = f"There is no {_SINGULARS[keyword]} named {code(name.value)}."
    raise mistake(
        "unknown-name", message, suggest(name.value, known, _PLURALS[keyword]), name.place
    )


def _value(node: Node, scope: Scope) -> Expectation:
    name, literal, *extras = node.parts
    scope.expect(name, "`let`s", "Only the value of a `let` can be expected.", "let")
    let = scope.lets[name.value]
    if free := scope.members_in(let.value):
        raise outside_a_total(replace(let.value, **site(name)), free)
    for index, extra in enumerate(extras):
        if any(other.kind == extra.kind for other in extras[:index]):
            message = f"This expectation has a second `{extra.value}`."
            raise mistake("repeated-modifier", message, "Delete one of them.", extra.place)
    unknown = literal.kind == "NAME" and literal.value == "unknown"
    value = None if unknown else literal_value(literal, let.value.kind, let.unit, let.name)
    unit = _unit_written(literal, let.unit) if let.unit and is_quantity(literal) else let.unit
    part, within = node.find("part"), node.find("within")
    return Expectation(
        "value",
        node.source,
        node.place,
        part.name if part else None,
        (let.name,),
        value,
        unit,
        _tolerance(within, value) if within else None,
    )


def _unit_written(literal: Node, own: Unit) -> Unit:
    """The unit to report in. `lb` for a force, or `1/min` for a speed, was read as `own` needs."""
    unit = written_unit(literal)
    return unit if unit and (unit.dimension, unit.angle) == (own.dimension, own.angle) else own


def _tolerance(within: Node, value: object) -> float:
    percent = within.parts[0]
    if not isinstance(value, float):
        message = "Only a number can be expected `within` a tolerance."
        raise mistake("type-mismatch", message, "Leave `within` out.", within.place)
    if percent.parts[-1].value != "%":
        message = "A tolerance is a percentage."
        raise mistake("type-mismatch", message, "Write it like `within 1%`.", percent.place)
    return amount(percent, PLAIN)
