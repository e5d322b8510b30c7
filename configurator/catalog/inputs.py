"""Reads a file of inputs. JSON is read as the YAML that it is, which keeps each value as typed."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from typing import TypeVar

from configurator.catalog.cells.texts import tidy
from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.diagnostics.errors import Diagnostic, LoadError

_ESCAPED_PAIR = re.compile(r"(?<!\\)\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")
_JSON_COMMENT = re.compile(r"^[ \t]*//.*", re.MULTILINE)
_SHAPE = "Write one `name: value` on each line, as in `speed: 1800 rpm`."

Typed = str | list[str] | list[dict[str, str]]  # a value, or the rows of a list input
_Value = TypeVar("_Value")


def inputs_in(text: str, path: str) -> dict[str, Typed]:
    """The names and values in a file's text."""
    # The one thing in JSON that YAML lacks: a character written as two escapes.
    text = _ESCAPED_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    document = Document(_JSON_COMMENT.sub("", text), path)
    if document.root is None:
        return {}
    if not isinstance(document.root.value, dict):
        message = "This file does not hold names and their values."
        raise LoadError([document.problem("bad-inputs", message, _SHAPE, document.root)])
    errors: list[Diagnostic] = []

    def typed(node: Node) -> Typed | None:
        if not isinstance(node.value, list):
            return _value(node)
        texts = ["" if item.is_null else _value(item) for item in node.value]
        if None not in texts:
            return [text or "" for text in texts]
        rows = [item.value for item in node.value if isinstance(item.value, dict)]
        if len(rows) < len(texts):
            return None
        return [_named(document, row, _value, errors) for row in rows]

    values = _named(document, document.root.value, typed, errors)
    if errors:
        raise LoadError(errors)
    return values


def _named(
    document: Document,
    entries: dict[str, tuple[Node, Node]],
    read: Callable[[Node], _Value | None],
    errors: list[Diagnostic],
) -> dict[str, _Value]:
    values: dict[str, _Value] = {}
    for name, (label, node) in entries.items():
        value = read(node)
        if value is None:
            message = f"`{name}` has several values, but takes one, or a list of like rows."
            errors.append(document.problem("bad-inputs", message, _SHAPE, label))
        elif node.value == "" and not node.quoted and not name.isidentifier():
            # As in `{load: 1,250}`, which YAML reads as 1 and a name `250`.
            help = f"{_SHAPE} Put quotes round a value that holds a comma."
            errors.append(document.problem("bad-inputs", f"`{name}` has no value.", help, label))
        elif tidy(name) in values:
            errors.append(
                document.problem("repeated-key", f"`{name}` is given twice.", "Remove one.", label)
            )
        elif not node.is_null:
            values[tidy(name)] = value
    return values


def _value(node: Node) -> str | None:
    """A text, or a quantity in the form that results have: `{"value": 60, "unit": "in"}`."""
    if isinstance(node.value, dict) and node.value.keys() == {"value", "unit"}:
        number, unit = node.value["value"][1], node.value["unit"][1]
        if isinstance(number.value, str) and isinstance(unit.value, str):
            return tidy(number.value if unit.is_null else f"{number.value} {unit.value}")
    return tidy(node.value) if isinstance(node.value, str) else None
