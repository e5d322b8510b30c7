"""`choose` statements: the table that a choice is made from, and its keys."""

from __future__ import annotations

from collections.abc import Sequence

from configurator.catalog import Table
from configurator.language.checking.literals import options_of
from configurator.language.checking.tables import Tables
from configurator.language.model.statements import Choice
from configurator.language.problems import each
from configurator.language.syntax.tree import Node


def choice_of(statement: Node, tables: Tables, printed: Sequence[str]) -> Choice:
    """`printed` names the columns that the part number spells."""
    name, source = statement.parts[:2]
    if source.kind == "options":
        texts, unit, values = options_of(source)
        table = Table.of_options(name.value, texts, source.place, unit, values)
    else:
        table = tables.find(source.parts[0])
    key = None
    if written := source.find("key"):
        key = tuple(each(lambda part: tables.column(table, part, source.name).name, written.parts))
    rows, keys = table.keyed(key, source.place, printed=printed)
    tables.heed(rows.notices)
    for part in rows.key:
        tables.heed(rows.columns[part].notices)
    column = rows.column(rows.key[0]) if len(rows.key) == 1 else None
    numeric = column if column and column.kind == "number" else None
    return Choice(name.value, statement.label, rows, keys, numeric, name.place)
