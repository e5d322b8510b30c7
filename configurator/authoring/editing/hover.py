"""What to say of the word under the pointer."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.names import Mention, mention_at, touches
from configurator.authoring.editing.navigation import declaration
from configurator.authoring.editing.units import measured
from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Place, listing
from configurator.explain.narrator import tidy
from configurator.explain.records import Quantity
from configurator.functions import BUILTINS
from configurator.language.checking.expressions.checker import CONSTANTS
from configurator.language.model.statements import Choice, Input
from configurator.language.problems import code
from configurator.language.syntax.layout import STATEMENTS
from configurator.units import PLAIN, UnitError, default_unit, parse_unit

_MOST_TEXTS = 8
_MOST_CELLS = 5


class Card(NamedTuple):
    """A description. Its facts set code off in backquotes, as messages do."""

    title: str
    facts: list[str]
    source: str = ""  # some of the rule language


def card_at(analysis: Analysis, cursor: Place) -> tuple[Card, Place] | None:
    """The card for the word at the cursor, and that word's place."""
    if mention := mention_at(analysis, cursor):
        card = _card(mention, analysis)
        return (card, mention.word.place) if card else None
    for statement in analysis.statements:
        for word in (word for word in statement.words if touches(word, cursor)):
            if word is statement.words[0] and word.value in STATEMENTS:
                return Card(word.value, ["For example:"], STATEMENTS[word.value]), word.place
            if word.kind == "UNIT" and (card := _unit(word.value)):
                return card, word.place
    return None


def _card(mention: Mention, analysis: Analysis) -> Card | None:
    symbol, table = mention.symbol, mention.table
    if symbol.kind == "builtin":
        builtin = BUILTINS[symbol.name]
        return Card(builtin.usage, [builtin.meaning], builtin.sample)
    if table is not None:
        column = table.column(symbol.name) if symbol.kind == "column" else None
        return column_card(table, column, analysis) if column else _table(table, analysis)
    declared = declaration(mention, analysis)
    kind = kind_of(symbol.name, analysis) if symbol.kind == "value" else ""
    if declared is None:
        return Card(symbol.name, [kind]) if kind else None
    statement, place = declared.statement, declared.word.place
    facts, label = [kind] if kind else [], statement.label
    if symbol.kind in ("field", "parameter") and statement.node:
        own = next(node for node in statement.node.walk() if node.word is declared.word)
        written = _unit(own.parts[1].value) if own.parts[1].kind == "type" else None
        what = "Column" if symbol.kind == "field" else "Parameter"
        facts = [f"{what} of {code(symbol.owner)}: {written.title if written else own.source}"]
        label = own.label
    if place.file != mention.word.line.file:
        facts.append(f"In {code(_shown(place.file, analysis))}, line {place.line}")
    return Card(label or symbol.name, facts, statement.source)


def kind_of(name: str, analysis: Analysis) -> str:
    """What a name in a formula is, with its unit: `Input: length (mm)`."""
    for scope in analysis.scopes:
        if spec := scope.inputs.get(name):
            return f"{'Optional input' if spec.optional else 'Input'}: {_input(spec)}"
        if let := scope.lets.get(name):
            over = listing(map(code, sorted(scope.members_in(let.value))))
            what = f"Value for each member of {over}" if over else "Value"
            return f"{what}: {measured(let.value.kind, let.unit)}"
        if name in scope.positions:
            what = "Collection" if name in scope.collections else "Choice"
            return f"{what}: {_options(scope.choices[scope.positions[name]])}"
        if name in scope.functions:
            written = scope.declared[name].find("type")
            card = written and _unit(written.value)
            return f"Function: {card.title}" if card else "Function"
    if name in CONSTANTS and name not in analysis.declarations:
        value, unit = CONSTANTS[name]
        return f"Constant: {Quantity(value, unit):6}"
    return ""


def _input(spec: Input) -> str:
    if spec.fields:
        columns = listing(code(field.name) for field in spec.fields if field.name)
        return f"rows of {columns}" if columns else f"a list, each {_input(spec.fields[0])}"
    if spec.options:
        return f"one of {listing(map(code, spec.options), 'or', _MOST_TEXTS)}"
    return "a whole number" if spec.integer else measured(spec.kind, spec.unit)


def _options(choice: Choice) -> str:
    if choice.key_column and choice.steps:
        return f"{_counted(len(choice.keys), 'step')}, {_extent(choice.key_column)}"
    count = len(choice.keys)
    return f"{_counted(count, 'option')}, {_some(choice.keys[:_MOST_TEXTS], count)}"


def _table(table: Table, analysis: Analysis) -> Card:
    columns = listing(map(code, table.columns), most=30)
    return Card(table.name, [f"Table of {_where(table, analysis)}", f"Columns: {columns}"])


def column_card(table: Table, column: Column, analysis: Analysis) -> Card:
    """A column's unit, its file, its range of values and its empty cells."""
    held = column.members.column if column.members else column
    facts = [
        f"Column of {code(table.name)}: {'lists of ' * bool(column.members)}"
        f"{measured(held.kind, held.unit)}",
        _where(table, analysis),
        f"Values: {_extent(held)}",
    ]
    empty = column.texts.codes == column.texts.code("")
    facts.append(_cells(table, column, empty, "empty cell") or "No empty cells")
    if column.kind != "text":
        unknown = np.isnan(column.values) & ~empty
        unknown &= True if column.wild is None else ~column.wild
        facts += filter(None, [_cells(table, column, unknown, "unknown cell")])
    return Card(column.name, facts)


def _where(table: Table, analysis: Analysis) -> str:
    sheet = f", sheet {code(table.origin.sheet)}" if table.origin.sheet else ""
    rows = len(table if table.printed is None else table.printed)
    return f"{_counted(rows, 'row')} in {code(_shown(table.file, analysis))}{sheet}"


def _extent(column: Column) -> str:
    if column.kind != "number":
        texts = [text for text in column.texts.distinct[: _MOST_TEXTS + 1].tolist() if text]
        count = len(column.texts.distinct) - (column.texts.code("") >= 0)
        return _some(texts[:_MOST_TEXTS], count) or "none"
    known, unit = column.values[np.isfinite(column.values)], column.unit or PLAIN
    ends = (
        [tidy(round(unit.from_si(float(x)), 12)) for x in (known.min(), known.max())]
        if len(known)
        else []
    )
    return " to ".join(dict.fromkeys(f"{Quantity(x, unit.symbol):6}" for x in ends)) or "none"


def _cells(table: Table, column: Column, marked: NDArray[np.bool_], what: str) -> str:
    rows = np.flatnonzero(marked)
    name = column.alias_of or column.name
    first = [table.origin.address(row, name) for row in rows[:_MOST_CELLS].tolist()]
    more = ", …" * (len(rows) > _MOST_CELLS)
    return f"{_counted(len(rows), what)}: {', '.join(first)}{more}" if first else ""


def _some(first: Sequence[str], count: int) -> str:
    more = [f"{count - len(first):,} more"] if count > len(first) else []
    return listing([*map(code, first), *more])


def _unit(word: str) -> Card | None:
    try:
        unit = parse_unit(word)
    except UnitError:
        return None
    usual = default_unit(unit.dimension)
    size = f"1 {unit.symbol} = {Quantity(unit.factor / usual.factor, usual.symbol):6}"
    same = unit.point or unit.angle or unit.factor == usual.factor
    return Card(measured("number", unit), [] if same else [size])


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _shown(path: str, analysis: Analysis) -> str:
    """A path as the product's own file would name it."""
    try:
        return os.path.relpath(path, os.path.dirname(analysis.path))
    except ValueError:  # on another drive
        return path
