"""What reads an input: its value, or a cell of its row or rows."""

from __future__ import annotations

from dataclasses import replace

from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import (
    Expr,
    InputRef,
    Match,
    Search,
)
from configurator.language.model.statements import Input
from configurator.language.problems import code, mistake, suggest
from configurator.language.syntax.tree import Node


def input_value(spec: Input, name: Node) -> Expr:
    """An input's value. A list's name stands for each of its rows in turn."""
    if not spec.fields:
        return InputRef(spec.name, kind=spec.kind, unit=spec.unit, **site(name))
    first = spec.fields[0]
    if first.name:  # the row itself, which is good for counting alone
        return InputRef(spec.name, column="", kind="text", unit=None, **site(name))
    return InputRef(spec.name, column="", kind=first.kind, unit=first.unit, **site(name))


def column_of_input(cell: Node, scope: Scope) -> Expr:
    """A cell of the table's row that an input names, or of each row of a list input."""
    owner, name = cell.parts
    spec = scope.inputs[owner.value]
    if owner.value in scope.rows:
        table, keys = scope.rows[owner.value]
        column = scope.tables.column(table, name, owner.value)
        row = Match(keys, "equal", input_value(spec, owner))
        found = Search(table, column, (row,), kind=column.kind, unit=column.unit, **site(cell))
        return replace(found, cell=cell.source)
    for field in spec.fields:
        if field.name == name.value:
            return InputRef(
                spec.name, column=field.name, kind=field.kind, unit=field.unit, **site(cell)
            )
    message = f"{code(owner.value)} has no column {code(name.value)}."
    columns = [field.name for field in spec.fields if field.name]
    help = suggest(name.value, columns, "columns", "Its name alone stands for each value.")
    raise mistake("unknown-column", message, help, name.place)
