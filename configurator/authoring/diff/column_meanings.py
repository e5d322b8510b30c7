"""How a product reads its tables: which columns count as they are spelt, and as what type."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np

from configurator.authoring.draft import Draft
from configurator.catalog import Column, Table
from configurator.diagnostics.errors import listing
from configurator.evaluation.relation import Array
from configurator.language.model.expressions import Cell
from configurator.language.model.statements import Field, Members
from configurator.language.model.walk import walk
from configurator.units import PLAIN, VARIETIES


def is_copy(one: Table, other: Table) -> bool:
    """A choice has its own copy of its table, with its key and without repeated rows."""
    return (one.name, one.origin.start) == (other.name, other.origin.start)


def spelt_columns(draft: Draft, table: Table) -> set[str]:
    """Those in which 1.10 is not 1.1: keys, and what is printed or compared as text."""
    read = (column for owner, column in _read_as_text(draft) if is_copy(owner, table))
    return {column.alias_of or column.name for column in read}


def _read_as_text(draft: Draft) -> Iterator[tuple[Table, Column]]:
    model = draft.model
    for choice in model.as_written():
        yield from ((choice.table, choice.table.columns[name]) for name in choice.table.key)
    for field in chain(model.template.segments, *(item.template for item in model.items)):
        if isinstance(field, Field | Members):
            rows = (
                model.choices[field.choice]
                if isinstance(field, Field)
                else field.collection.members
            )
            name, _, spec = field.source.partition(".")[2].partition(":")
            by_value = spec and not spec.strip().startswith(("join", "each"))  # a number's format
            if not by_value and (column := rows.table.column(name.strip())):
                yield rows.table, column
    for node in walk([*(let.value for let in model.lets.values()), *model.expressions()]):
        if isinstance(node, Cell) and node.kind == "text":
            owner = model.owner(node.choice)
            yield (owner.members if owner else model.choices[node.choice]).table, node.column
    for search in draft.searches:
        yield from ((search.table, m.column) for m in search.matches if m.value.kind == "text")
        if search.result and search.kind == "text":
            yield search.table, search.result


def varieties(column: Column) -> Array:
    """For each row, whether it is AC or DC, gauge or absolute."""
    if column.varieties is not None:
        return column.varieties
    variety = VARIETIES.index((column.unit or PLAIN).variety)
    return np.where(np.isnan(column.values), 0, variety)


def meaning(table: Table, column: Column) -> tuple[object, ...]:
    """What a rule can tell about a column besides its cells, such as `rad/s` from `Hz`."""
    unit, titled = column.unit or PLAIN, column.title_unit or PLAIN
    title = titled.dimension, titled.factor, titled.offset, titled.angle, titled.variety
    members = column.members and _members_type(column.members.column)
    return column.kind, unit.angle, unit.point, title, _unknown_texts(table, column), members


def _members_type(members: Column) -> str:
    return f"{(members.unit and members.unit.symbol) or members.kind} list"


def _unknown_texts(table: Table, column: Column) -> list[str]:
    """In a column of numbers, the values show what is unknown."""
    if column.kind != "text" or not table.unknown:
        return []
    unknown = {text.casefold() for text in table.unknown}
    return sorted(text for text in column.texts.distinct.tolist() if text.casefold() in unknown)


def type_of(table: Table, column: Column) -> str:
    """A column's type, in the words of `columns:`."""
    if column.members:
        return _members_type(column.members.column)
    if column.title_unit:
        return f"number, titled {column.title_unit.symbol}"
    name = (column.unit and column.unit.symbol) or column.kind
    if unknown := _unknown_texts(table, column):
        return f"{name}, with {listing(unknown)} unknown"
    return name if column.declared else f"{name}, going by its cells"
