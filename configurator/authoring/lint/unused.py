"""Inputs and `let`s that no answer depends on."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.authoring.draft import Draft, lets_read
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.language.model.expressions import Expr
from configurator.language.syntax.tree import Node


def unused_names(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each input and `let` that changes no answer."""
    model = draft.model
    used = _used(draft)
    for name, spec in model.inputs.items():
        if name not in used:
            message = f"The input `{name}` changes no answer."
            help = (
                "Users will think that it was checked. Write the rule that needs it, or delete it."
            )
            yield Finding("unused-input", message, help, spec.place)
    for name, let in model.lets.items():
        if name not in used:
            help = f"Use it in a rule, show it with `report {name}`, or delete it."
            yield Finding("unused-let", f"The value `{name}` changes no answer.", help, let.place)


def _used(draft: Draft) -> set[str]:
    """Checking folds some `let`s away, such as an exponent, so the written words count too."""
    roots: list[Expr] = list(draft.model.expressions())
    lets = {node.name: node for node in draft.statements if node.kind == "let"}
    waiting = [*lets_read(roots), *(name for root in roots for name in root.inputs)]
    for statement in draft.statements:
        if statement.kind in ("rule", "require", "warn", "prefer", "report"):
            waiting += _names(statement)
    used = set()
    while waiting:
        name = waiting.pop()
        if name not in used:
            used.add(name)
            waiting += _names(lets[name]) if name in lets else ()
    return used


def _names(statement: Node) -> list[str]:
    """The names of values that a statement reads: not its own, a function's or a column's."""
    others = [] if statement.kind in ("prefer", "report") else [statement.parts[0]]
    for call in statement.walk():
        if call.kind == "call":
            others.append(call.parts[0])
            if call.name in ("listed", "lookup"):
                others += call.parts[1].walk()
                others += [pair.parts[0] for pair in call.parts[2:]]
    skipped = set(others)
    return [node.value for node in statement.walk() if node.kind == "NAME" and node not in skipped]
