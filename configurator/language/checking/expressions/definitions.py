"""The author's own functions: `let wrap(small: mm, large: mm): deg = …`.

A call is the body, checked afresh with its parameters standing for the arguments. So the model
holds no functions, and working shows each call as it shows a `let`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from configurator.diagnostics.errors import LimitError, listing
from configurator.diagnostics.limits import MAX_CALLS
from configurator.functions import BUILTINS
from configurator.language.checking.expressions.types import as_declared
from configurator.language.checking.literals import declared_type
from configurator.language.checking.scope import site
from configurator.language.model import expressions as e
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node

if TYPE_CHECKING:
    from configurator.language.checking.expressions.checker import Checker


def define(statement: Node, checker: Checker) -> None:
    """Checks a function once, for any arguments, so that its mistakes are named once."""
    if statement.name in BUILTINS:
        message = f"{code(statement.name)} is a function of the language."
        raise mistake("reserved-name", message, "Choose another name.", statement.parts[0].place)
    parameters: dict[str, e.Expr] = {}
    for parameter in statement.all("parameter"):
        if parameter.name in parameters:
            message = f"There are two parameters named {code(parameter.name)}."
            raise mistake("repeated-name", message, "Rename one of them.", parameter.place)
        parameters[parameter.name] = _anything(parameter)
    body = _body(statement, parameters, checker)
    checker.scope.functions[statement.name] = checker.scope.members_in(body)


def _anything(parameter: Node) -> e.Expr:
    (kind, unit), at = declared_type(parameter.parts[1]), site(parameter.parts[0])
    value: e.Expr = e.Constant(None, kind=kind, unit=unit, **at)
    if unit:  # a bare `unknown` would fit any unit
        value = e.Call("abs", (value,), kind=kind, unit=unit, **at)
    return e.LetRef(parameter.name, value, "parameter", typed=True, kind=kind, unit=unit, **at)


def _body(statement: Node, parameters: dict[str, e.Expr], checker: Checker) -> e.LetRef:
    with checker.within_function(parameters):
        value = checker.check(statement.parts[-1])
    unit, written = value.unit, statement.find("type")
    if written:
        value, unit = as_declared(statement.name, value, written, checker.scope)
    name, label, at = statement.name, statement.label, site(statement.parts[0])
    return e.LetRef(name, value, "call", label, bool(written), kind=value.kind, unit=unit, **at)


def called(call: Node, checker: Checker) -> e.Expr:
    """A call of one of the author's functions."""
    scope, arguments = checker.scope, call.parts[1:]
    statement = scope.declared[call.name]
    written = statement.all("parameter")
    if len(arguments) != len(written) or call.find("pair") or call.find("when"):
        message = f"{code(call.name)} takes {listing(code(each.name) for each in written)}."
        help = "Give those values, in that order, with commas between."
        raise mistake("arguments", message, help, call.place)
    scope.calls += 1
    if scope.calls > MAX_CALLS:
        message = f"Functions are called more than the limit of {MAX_CALLS:,} times, all told."
        help = "Name a result with `let` where a function is called twice for it."
        raise LimitError.one("too-many-calls", message, help, call.place)

    def bind(pair: tuple[Node, Node]) -> tuple[str, e.Expr]:
        (name, kind), argument = pair[0].parts, checker.check(pair[1])
        value, unit = as_declared(name.value, argument, kind, scope, whole_numbers=True)
        at = site(name)
        bound = e.LetRef(name.value, value, "parameter", "", True, kind=value.kind, unit=unit, **at)
        return name.value, bound

    body = _body(statement, dict(each(bind, zip(written, arguments, strict=True))), checker)
    return e.LetRef(
        call.source,
        body.value,
        "call",
        body.label,
        body.typed,
        kind=body.kind,
        unit=body.unit,
        **site(call),
    )
