"""`let` statements: their order, their cycles and their declared units."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.diagnostics.errors import LoadError
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.expressions.texts import possible_texts
from configurator.language.checking.expressions.types import (
    advice,
    check_angles,
    describe,
    fit,
    label,
    measure,
    spoiled,
)
from configurator.language.checking.meaning.readings import in_title_unit
from configurator.language.checking.meaning.turns import angle_for, with_angle
from configurator.language.checking.scope import Scope
from configurator.language.checking.statements.inputs import declared_type
from configurator.language.model.expressions import Expr
from configurator.language.model.statements import Let
from configurator.language.problems import Problems, code, mistake
from configurator.language.syntax.tree import Node
from configurator.units import Unit

_LONGEST_CYCLE_SHOWN = 8


def declare_lets(checker: Checker, problems: Problems) -> None:
    scope = checker.scope
    for statement in _in_order({let.name: let for let in scope.statements("let")}, problems):
        with problems.noting():
            name, value = statement.name, checker.value(statement.parts[-1])
            unit = value.unit
            if written := statement.find("type"):
                value, unit = _as_declared(name, value, written, scope)
            scope.depths[name] = checker.depth(value)
            scope.constants[name] = constant_value(value, scope)
            scope.texts[name] = possible_texts(value, scope) if value.kind == "text" else None
            scope.lets[name] = Let(name, statement.label, value, unit, statement.parts[0].place)


def _as_declared(name: str, value: Expr, written: Node, scope: Scope) -> tuple[Expr, Unit | None]:
    kind, unit = declared_type(written)
    if written.value == "integer":
        message = "A `let` cannot be declared `integer`."
        help = "Declare it a `number`, and use `round`, `floor` or `ceil`."
        raise mistake("type-mismatch", message, help, written.place)
    value = in_title_unit(value, unit, scope)
    fitted = fit(value, kind, unit, scope)
    if fitted is None:
        wanted = measure(kind, unit)
        message = f"{code(name)} is declared as {wanted}, but its value is {describe(value)}."
        help = advice(value, kind, unit) or "Check the formula, or change the declared unit."
        what = "unit-mismatch" if kind == value.kind else "type-mismatch"
        error = mistake(what, message, help, value.place, (written.place, wanted), label(value))
        raise spoiled(value, scope) or error
    if unit:
        check_angles(fitted, unit, written.place, scope)
        fitted = with_angle(fitted, angle_for(unit), scope)
    return fitted, unit


def _names_read(node: Node) -> Iterator[Node]:
    """The names that stand for values, as against those of functions, tables and columns."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        if node.kind == "NAME":
            yield node
        elif node.kind == "call" and node.name in ("listed", "lookup"):
            waiting += [pair.parts[-1] for pair in node.all("pair")]
        elif node.kind != "cell":
            waiting += reversed(node.parts[node.kind == "call" :])


def _in_order(lets: dict[str, Node], problems: Problems) -> Iterator[Node]:
    """Each `let` after those that it reads. A chain may be long, so this does not recurse."""
    done: set[str] = set()
    for first in lets:
        path = {} if first in done else {first: _names_read(lets[first].parts[-1])}
        while path:
            current = next(reversed(path))
            read = next(path[current], None)
            if read is None:
                path.popitem()
                done.add(current)
                yield lets[current]
            elif read.value in path:
                problems.add(_cycle([*path][[*path].index(read.value) :], read))
            elif read.value in lets and read.value not in done:
                path[read.value] = _names_read(lets[read.value].parts[-1])


def _cycle(names: list[str], read: Node) -> LoadError:
    shown = names if len(names) <= _LONGEST_CYCLE_SHOWN else [*names[:3], "…", *names[-3:]]
    message = f"{code(names[0])} depends on itself: {' → '.join([*shown, names[0]])}."
    help = "A value cannot be worked out from itself. Break the circle at one of these."
    return mistake("let-cycle", message, help, read.place)
