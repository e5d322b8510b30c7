"""Inputs that are more than one value or are not always asked: rows, lists and `when`."""

from __future__ import annotations

from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

import numpy as np

from configurator.catalog import Cells, Column
from configurator.language.checking.scope import Scope
from configurator.language.checking.statements.choices import choice_of
from configurator.language.checking.statements.inputs import bare_input, with_default_and_range
from configurator.language.model import expressions as e
from configurator.language.model.statements import Input
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node


def declare_input(statement: Node, scope: Scope) -> None:
    """Puts an input in scope, with its type even if its default or its range is wrong."""
    name, source = statement.name, statement.parts[1]
    entry = bare_input(statement)
    if source.kind == "table":
        row = choice_of(statement, scope.tables, ())
        entry = replace(entry, options=tuple(row.keys))
        unknown = np.full(len(row.keys), np.nan)
        keys = Column(name, "text", None, True, unknown, Cells.of(list(row.keys)))
        scope.rows[name] = row.table, keys
    scope.inputs[name] = entry
    entry = (
        _with_fields(entry, statement)
        if source.kind == "rows"
        else with_default_and_range(entry, statement)
    )
    if statement.find("when"):
        entry = replace(entry, optional=True, demanded=not entry.optional and entry.default is None)
    scope.inputs[name] = entry


def _with_fields(entry: Input, statement: Node) -> Input:
    """A list of plain values has one field, with no name, which takes the input's own range."""
    if written := statement.find("default"):
        message = "A list input has no default."
        help = "Make it `optional`, or give its columns defaults."
        raise mistake("bad-default", message, help, written.place)
    columns = statement.parts[1].all("column")
    if not columns:
        only = replace(
            statement,
            parts=[statement.parts[0], statement.parts[1].parts[0], *statement.all("bound")],
        )
        field = with_default_and_range(bare_input(only), only)
        return replace(entry, fields=(replace(field, name=""),))
    if written := statement.find("bound"):
        message = "A range goes with a column, inside the brackets."
        raise mistake("type-mismatch", message, "Write it like `time: s above 0 s`.", written.place)
    fields = each(lambda column: with_default_and_range(bare_input(column), column), columns)
    for index, field in enumerate(fields):
        if any(other.name == field.name for other in fields[:index]):
            message = f"There are two columns named {code(field.name)}."
            raise mistake("repeated-name", message, "Rename one of them.", field.place)
    return replace(entry, fields=tuple(fields))


def asked_when(entry: Input, when: e.Expr, scope: Scope) -> Input:
    """An input with the condition under which it is asked for."""
    if when.choices:
        choice = scope.choices[min(when.choices)].name
        message = f"Whether an input is asked for depends on other inputs, not on {code(choice)}."
        help = "Make the input `optional`, and put the `when` on the rule that reads it."
        raise mistake("when-reads-choice", message, help, when.place)
    return replace(entry, when=when)


def asking_order(scope: Scope) -> tuple[str, ...]:
    """The conditional inputs, each after those that its `when` reads."""
    conditional = {name: spec.when for name, spec in scope.inputs.items() if spec.when}
    graph = {name: sorted(when.inputs & conditional.keys()) for name, when in conditional.items()}
    try:
        return tuple(TopologicalSorter(graph).static_order())
    except CycleError as error:
        names = error.args[1]
        message = f"Whether {code(names[0])} is asked for depends on itself: {' → '.join(names)}."
        help = "A `when` reads other inputs. Break the circle at one of these."
        raise mistake("let-cycle", message, help, conditional[names[0]].place) from None
