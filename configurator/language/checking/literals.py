"""Numbers, units and lists of options, as they are written in a rule file."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

from configurator.diagnostics.errors import LimitError, LoadError
from configurator.diagnostics.limits import MAX_DECIMAL_EXPONENT
from configurator.language.model.expressions import Kind
from configurator.language.problems import code, each, mistake, suggest
from configurator.language.syntax.habits import ROW_INPUT
from configurator.language.syntax.tree import Node
from configurator.support.lazy import pattern
from configurator.units import (
    PLAIN,
    Unit,
    UnitError,
    is_per_time,
    parse_unit,
    parse_value,
    was_unit,
)

_EXPONENT = pattern(r"[eE][+-]?0*([0-9]+)$")
_LAST_OPERAND = pattern(r"(.+)([-*/×·])(\w[\w.]*|\(.*\))")
_MINUS_NUMBER = pattern(r"(?<![\^(])-[0-9.]")
_PER_TIME = ("min-1", "s-1", "h-1")
TYPES: dict[str, tuple[Kind, Unit | None]] = {
    "number": ("number", PLAIN),
    "integer": ("number", PLAIN),
    "text": ("text", None),
    "boolean": ("boolean", None),
}
_OTHER_WORDS = {
    **dict.fromkeys(("int", "whole"), "integer"),
    **dict.fromkeys(("float", "real", "decimal", "optional"), "number"),
    **dict.fromkeys(("string", "str"), "text"),
    "bool": "boolean",
}


def declared_type(node: Node) -> tuple[Kind, Unit | None]:
    """The kind and the unit that a type spells."""
    word = node.value
    if word in TYPES:
        return TYPES[word]
    try:
        unit = unit_of(node)
    except LoadError as error:
        found = error.errors[0]
        near = suggest(_OTHER_WORDS.get(word.lower(), word), TYPES, "other types")
        help = near if near.startswith("Did") else f"{found.help} {near}"
        help = ROW_INPUT if word == "from" else help
        raise LoadError([replace(found, help=help)]) from None
    if is_per_time(unit):
        message = f"{code(word)} does not say what is counted."
        help = "For revolutions, write `rpm`. For stops or cycles, write `number`."
        raise mistake("ambiguous-unit", message, help, node.place)
    return "number", unit


def unit_of(word: Node, names: Container[str] = ()) -> Unit:
    """The unit that a word spells. `names` are the author's own, which may have run into it."""
    try:
        if _MINUS_NUMBER.search(word.value) and word.value not in _PER_TIME:
            raise UnitError(f"{code(word.value)} is not a unit.", "", "unknown-unit")
        return parse_unit(word.value)
    except UnitError as error:
        help = _forgotten_space(word.value, names) or error.help
        raise mistake(error.code, error.message, help, word.place) from None


def _forgotten_space(text: str, names: Container[str]) -> str:
    if text.partition(".")[0] in names or text == "pi":
        return f"To multiply, put `*` before {code(text)}."
    split = _LAST_OPERAND.fullmatch(text[:200])
    if split and (not split[3][0].isalpha() or split[3].partition(".")[0] in names):
        spaced = code(" ".join(split.groups()))
        return f"An operator after a unit needs a space before it: {spaced}."
    return "Put a space before an operator that follows a unit." * bool(_MINUS_NUMBER.search(text))


def is_quantity(node: Node) -> bool:
    """Whether a literal is a number, with a unit or without."""
    return node.kind in ("quantity", "signed_quantity")


def written_unit(node: Node, names: Container[str] = ()) -> Unit | None:
    """The unit after a number, if there is one."""
    word = (node if node.kind == "quantity" else node.parts[-1]).find("UNIT")
    return unit_of(word, names) if word else None


def amount(node: Node, unit: Unit) -> float:
    """A quantity, with or without a sign, in SI. A bare number is in `unit`; any other must fit."""
    sign, quantity = ("", node) if node.kind == "quantity" else (node.value, node.parts[-1])
    exponent = _EXPONENT.search(quantity.value)
    if exponent and int(exponent[1][:9]) > MAX_DECIMAL_EXPONENT:
        message = f"The exponent of {code(quantity.value)} is beyond the limit"
        message += f" of {MAX_DECIMAL_EXPONENT}."
        raise LimitError.one("exponent-too-large", message, "Check the number.", node.place)
    try:
        return parse_value(sign + " ".join(part.value for part in quantity.parts), unit)
    except UnitError as error:
        raise mistake(error.code, error.message, error.help, node.place) from None


def text_of(node: Node) -> str:
    """A literal as written, without its quotes."""
    return node.source if is_quantity(node) else node.value


class Options(NamedTuple):
    """The options of a `one of`."""

    texts: list[str]
    unit: Unit | None  # None unless all are numbers
    values: list[float] | None


def options_of(node: Node) -> Options:
    """The list after `one of` in a declaration."""
    seen: set[str] = set()
    for option in node.parts:
        if text_of(option) in seen:
            message = f"{code(text_of(option))} is in this list twice."
            raise mistake("repeated-option", message, "Delete one of them.", option.place)
        seen.add(text_of(option))
    texts = [text_of(option) for option in node.parts]
    if not all(map(is_quantity, node.parts)):
        return Options(texts, None, None)
    unit = next(filter(None, [_option_unit(option) for option in node.parts]), PLAIN)
    return Options(texts, unit, each(lambda option: amount(option, unit), node.parts))


def _option_unit(option: Node) -> Unit | None:
    word = (option if option.kind == "quantity" else option.parts[-1]).find("UNIT")
    try:
        if word and word.word.spelling == word.value and not was_unit(word.value):
            # `143TC` is a frame, and not 143 teracoulombs.
            raise UnitError(f"{code(word.value)} is not a usual unit.", "", "unknown-unit")
        return parse_unit(word.value) if word else None
    except UnitError as error:
        quoted = code(f'"{option.source}"')
        help = f"If the options are text, put each in double quotes, as in {quoted}."
        raise mistake(error.code, error.message, help, option.place) from None
