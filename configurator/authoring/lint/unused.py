"""Inputs and `let`s that no answer depends on."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.authoring.draft import Draft, lets_read
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.functions import BUILTINS
from configurator.language.model.expressions import Expr, InputRef
from configurator.language.model.statements import Input
from configurator.language.model.walk import walk
from configurator.language.syntax.tree import Node

_BEARING = ("rule", "require", "warn", "prefer", "report", "derive", "item", "price")
_CHECKED = "Users will think that it was checked. Write the rule that needs it, or delete it."


def unused_names(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each input and `let` that changes no answer."""
    model = draft.model
    used = _used(draft)
    for name, spec in model.inputs.items():
        if name not in used:
            message = f"The input `{name}` changes no answer."
            yield Finding("unused-input", message, _CHECKED, spec.place)
        else:
            yield from _unused_columns(draft, spec)
    for let in draft.statements:
        if let.kind == "let" and (name := let.name) not in used:
            shown = f", show it with `report {name}`," if name in model.lets else ""
            what = "function" if let.find("parameter") else "value"
            message, help = (
                f"The {what} `{name}` changes no answer.",
                f"Use it in a rule{shown} or delete it.",
            )
            yield Finding("unused-let", message, help, let.parts[0].place)


def _unused_columns(draft: Draft, spec: Input) -> Iterator[Finding]:
    """A column of text may be there only to name the rows."""
    nodes = walk(draft.model.expressions()) if spec.fields else ()
    read = {node.column for node in nodes if isinstance(node, InputRef) and node.name == spec.name}
    for field in spec.fields:
        if field.name and field.name not in read and (field.kind != "text" or field.options):
            message = f"The column `{field.name}` of `{spec.name}` changes no answer."
            yield Finding("unused-input", message, _CHECKED, field.place)


def _used(draft: Draft) -> set[str]:
    """Checking folds some `let`s away, such as an exponent, so the written words count too."""
    roots: list[Expr] = list(draft.model.expressions())
    lets = {node.name: node for node in draft.statements if node.kind == "let"}
    waiting = [*lets_read(roots), *(name for root in roots for name in root.inputs)]
    for statement in draft.statements:
        if statement.kind in _BEARING:
            waiting += _names(statement)
    used = set()
    while waiting:
        name = waiting.pop()
        if name not in used:
            used.add(name)
            waiting += _names(lets[name]) if name in lets else ()
    return used


def _names(statement: Node) -> list[str]:
    """The names of values that a statement reads: not its own, a built-in's or a column's."""
    others = [] if statement.kind in ("prefer", "report", "price") else [statement.parts[0]]
    for call in statement.walk():
        if call.kind == "call":
            others += call.parts[: call.name in BUILTINS]
            if call.name in ("listed", "lookup"):
                others += call.parts[1].walk()
                others += [pair.parts[0] for pair in call.parts[2:]]
    skipped = set(others)
    return [node.value for node in statement.walk() if node.kind == "NAME" and node not in skipped]
