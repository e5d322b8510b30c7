"""`input` statements: the type, the default and the range."""

from __future__ import annotations

import math
from dataclasses import replace

from configurator.language.checking.expressions.types import measure
from configurator.language.checking.literals import (
    amount,
    declared_type,
    is_quantity,
    options_of,
    text_of,
)
from configurator.language.model.expressions import Kind
from configurator.language.model.statements import Bound, Input
from configurator.language.problems import code, each, mistake, suggest
from configurator.language.syntax.tree import Node
from configurator.units import Unit, parse_value

_ROLES = {
    **dict.fromkeys(("from", "above"), "lower bound"),
    **dict.fromkeys(("to", "below"), "upper bound"),
    **dict.fromkeys(("=", "optional"), "default"),
    "fixed": "`fixed` mark",
}


def bare_input(statement: Node) -> Input:
    """An input with its type, which is enough to check the rules that read it."""
    written = statement.parts[1]
    kind: Kind
    if written.kind == "options":
        texts, unit, _ = options_of(written)
        kind = "number" if unit else "text"
    elif written.kind in ("table", "rows"):
        texts, kind, unit = [], "text", None
    else:
        texts, (kind, unit) = [], declared_type(written)
    marks = {mark.value for mark in statement.all("mark")}
    return Input(
        name=statement.name,
        kind=kind,
        unit=unit,
        integer=written.kind == "type" and written.value == "integer",
        options=tuple(texts),
        default=None,
        optional="optional" in marks,
        low=None,
        high=None,
        fixed="fixed" in marks,
        label=statement.label,
        place=statement.parts[0].place,
    )


def with_default_and_range(entry: Input, statement: Node) -> Input:
    """An input with its modifiers, checked against each other."""
    modifiers = _modifiers(statement)
    ends = modifiers.get("lower bound"), modifiers.get("upper bound")
    low, high = each(lambda end: _bound(entry, end) if end else None, ends)
    if ends[1] and low and high and not _is_before(low, high):
        message = f"No value of {code(entry.name)} lies in this range."
        raise mistake("empty-range", message, "Put the lower bound below the upper.", ends[1].place)
    entry = replace(entry, low=low, high=high)
    written = modifiers.get("default")
    if written is None or entry.optional:
        return entry
    literal = written.parts[0]
    default = literal_value(literal, entry.kind, entry.unit, entry.name)
    _check_default(entry, default, literal, ends)
    return replace(entry, default=default)


def _modifiers(statement: Node) -> dict[str, Node]:
    found: dict[str, Node] = {}
    for modifier in statement.parts[2:]:
        if modifier.kind == "when":
            continue
        role = "label" if modifier.kind == "label" else _ROLES[modifier.value]
        first = found.setdefault(role, modifier)
        if first is modifier:
            continue
        message, help = f"This input has a second {role}.", "Delete one of them."
        if "optional" in (first.value, modifier.value) and role == "default":
            message = "An input has a default or is `optional`, and only once."
            help = "With a default it may be left out already. Delete one of them."
        raise mistake("repeated-modifier", message, help, modifier.place)
    return found


def _bound(entry: Input, written: Node) -> Bound:
    if entry.unit is None:
        message = f"{code(entry.name)} is {measure(entry.kind, None)}, so it has no range."
        raise mistake("type-mismatch", message, "Only a number has bounds.", written.place)
    value = _number(written.parts[0], entry.unit, entry.name)
    return Bound(value, inclusive=written.value in ("from", "to"))


def _is_before(low: Bound, high: Bound) -> bool:
    if math.isclose(low.value, high.value, rel_tol=1e-9):
        return low.inclusive and high.inclusive
    return low.value < high.value


def _number(literal: Node, unit: Unit, name: str) -> float:
    if not is_quantity(literal):
        message = f"{code(name)} is {measure('number', unit)}, so this must be a number."
        help = f"Write it out, without quotes, as in `{f'10 {unit.symbol}'.strip()}`."
        raise mistake("type-mismatch", message, help, literal.place)
    return amount(literal, unit)


def literal_value(literal: Node, kind: Kind, unit: Unit | None, name: str) -> float | str | bool:
    """A value written out for something whose type is known."""
    if unit:
        return _number(literal, unit, name)
    if kind == "text":
        return text_of(literal)
    if literal.kind != "NAME" or literal.value not in ("true", "false"):
        message = f"{code(name)} is true or false, and {code(literal.source)} is neither."
        raise mistake("type-mismatch", message, "Write `true` or `false`.", literal.place)
    return literal.value == "true"


def _check_default(
    entry: Input, default: float | str | bool, literal: Node, ends: tuple[Node | None, Node | None]
) -> None:
    opening = f"The default {code(literal.source)}"
    if entry.options and not any(_is_option(entry, default, option) for option in entry.options):
        help = suggest(text_of(literal), entry.options, "options")
        raise mistake("bad-default", f"{opening} is not one of the options.", help, literal.place)
    if not isinstance(default, float):
        return
    if entry.integer and not default.is_integer():
        help = "Give a whole number, or declare the input a `number`."
        raise mistake("bad-default", f"{opening} is not a whole number.", help, literal.place)
    at = Bound(default, inclusive=True)
    for end, low, high in ((ends[0], entry.low, at), (ends[1], at, entry.high)):
        if end and low and high and not _is_before(low, high):
            message = f"{opening} is outside the range, which is {code(end.source)}."
            raise mistake("bad-default", message, "Change the default or the range.", literal.place)


def _is_option(entry: Input, default: float | str | bool, option: str) -> bool:
    if entry.unit and isinstance(default, float):
        return math.isclose(parse_value(option, entry.unit), default, rel_tol=1e-9)
    return default == option
