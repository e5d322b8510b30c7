"""Reads a file of inputs. JSON is read as the YAML that it is, which keeps each value as typed."""

from __future__ import annotations

import json
import re

from configurator.catalog.cells.texts import tidy
from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.diagnostics.errors import Diagnostic, LoadError

_ESCAPED_PAIR = re.compile(r"(?<!\\)\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")
_JSON_COMMENT = re.compile(r"^[ \t]*//.*", re.MULTILINE)
_SHAPE = "Write one `name: value` on each line, as in `speed: 1800 rpm`."

Typed = str | list["Typed"] | dict[str, "Typed"]  # a value, a list's rows, or a collection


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
    values = _named(document, document.root.value, errors)
    if errors:
        raise LoadError(errors)
    return values


def _typed(document: Document, node: Node, errors: list[Diagnostic]) -> Typed:
    """Whether an input takes a value of this shape is for the product to say."""
    if isinstance(node.value, list):
        return ["" if item.is_null else _typed(document, item, errors) for item in node.value]
    text = _value(node)
    if text is None and isinstance(node.value, dict):
        return _named(document, node.value, errors)
    return text or ""


def _named(
    document: Document, entries: dict[str, tuple[Node, Node]], errors: list[Diagnostic]
) -> dict[str, Typed]:
    values: dict[str, Typed] = {}
    for name, (label, node) in entries.items():
        if node.value == "" and not node.quoted and not name.isidentifier():
            # As in `{load: 1,250}`, which YAML reads as 1 and a name `250`.
            help = f"{_SHAPE} Put quotes round a value that holds a comma."
            errors.append(document.problem("bad-inputs", f"`{name}` has no value.", help, label))
        elif tidy(name) in values:
            errors.append(
                document.problem("repeated-key", f"`{name}` is given twice.", "Remove one.", label)
            )
        elif not node.is_null:
            values[tidy(name)] = _typed(document, node, errors)
    return values


def _value(node: Node) -> str | None:
    """A text, or a quantity in the form that results have: `{"value": 60, "unit": "in"}`."""
    if isinstance(node.value, dict) and node.value.keys() == {"value", "unit"}:
        number, unit = node.value["value"][1], node.value["unit"][1]
        if isinstance(number.value, str) and isinstance(unit.value, str):
            return tidy(number.value if unit.is_null else f"{number.value} {unit.value}")
    return tidy(node.value) if isinstance(node.value, str) else None
