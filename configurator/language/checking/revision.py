"""A product's revision: a hash of what its rules and tables say, however they are laid out."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable

from configurator.language.checking.expressions.searches import table_named_in
from configurator.language.checking.tables import Tables
from configurator.language.model.statements import Field, Members
from configurator.language.syntax.tree import Node

_DIGITS = 16


def revision_of(
    statements: Iterable[Node], tables: Tables, printed: Iterable[str | Field | Members]
) -> str:
    """`printed` are the fields of the part number and of the items."""
    said: list[object] = [
        _tokens(statement, tables)
        for statement in statements
        if statement.kind not in ("catalog", "example")
    ]
    said += [(name, tables.digest(table)) for name, table in sorted(tables.named.items())]
    said += sorted(tables.scaled)
    # A table's digest takes 1.10 and 1.1 for one number, but they print different part numbers.
    for field in printed:
        if not isinstance(field, str):
            texts = (isinstance(field, Field) and field.hashed) or field.texts
            spelling = "\0".join(texts).replace(",", ".").encode(errors="replace")
            said.append(hashlib.sha256(spelling).hexdigest())
    return hashlib.sha256(ascii(said).encode()).hexdigest()[:_DIGITS]


def _tokens(statement: Node, tables: Tables) -> list[object]:
    """The statement's words, with what a sheet holds in place of its path."""
    tokens: list[object] = [(word.kind == "STRING", word.value) for word in statement.words]
    for node in statement.walk():
        searches = node.kind == "call" and node.name in ("listed", "lookup")
        name = table_named_in(node) if searches else node.parts[0] if node.kind == "table" else None
        if name and name.kind == "STRING":
            tokens[name.first] = tables.digest(tables.find(name))
    return tokens
