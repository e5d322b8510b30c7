"""`choose` statements: the table that a choice is made from, and its keys."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from configurator.catalog import Table
from configurator.diagnostics.errors import LimitError
from configurator.diagnostics.limits import MAX_MEMBERS, MAX_QUANTITY, MAX_RANGE_STEPS
from configurator.language.checking.literals import amount, options_of, written_unit
from configurator.language.checking.scope import Scope
from configurator.language.checking.tables import Tables
from configurator.language.model import expressions as e
from configurator.language.model.statements import Choice, Collection, Rule, Steps
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN, Unit
from configurator.units.kelvin import difference_of


def choice_of(statement: Node, tables: Tables, printed: Sequence[str]) -> Choice:
    """A choice of one row. `printed` names the columns that the part number spells."""
    name, source = statement.parts[:2]
    source = source.parts[-1] if source.kind == "collection" else source
    steps = None
    if source.kind == "options":
        texts, unit, values = options_of(source)
        table = Table.of_options(name.value, texts, source.place, unit, values)
    elif source.kind == "span":
        table, steps = _range(name.value, source)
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
    return Choice(name.value, statement.label, rows, keys, numeric, name.place, steps)


def _range(name: str, span: Node) -> tuple[Table, Steps]:
    """`from 50 mm to 3000 mm step 10 mm`, counted in decimals so that no key has rounding noise."""
    first, last, stride = span.parts
    unit = next(filter(None, map(written_unit, span.parts)), PLAIN)
    low, high = (Decimal(f"{round(unit.from_si(amount(n, unit)), 12):.12g}") for n in (first, last))
    step = Decimal(f"{_step(stride, unit):.12g}")
    if step <= 0 or high < low:
        message = "A range runs upwards, by a step above zero."
        help = "Write it like `from 50 mm to 3000 mm step 10 mm`."
        raise mistake("empty-range", message, help, span.place)
    count = round((high - low) / step)
    if count >= MAX_RANGE_STEPS:
        message = f"This range has {count + 1:,} values. The limit is {MAX_RANGE_STEPS:,}."
        raise LimitError.one("too-many-steps", message, "Take a longer step.", span.place)
    if not math.isclose(low + count * step, high, rel_tol=1e-9):
        below = f"{(low + (high - low) // step * step).normalize():f} {unit.symbol}".strip()
        message = f"Steps of {code(stride.source)} do not end on {code(last.source)}."
        raise mistake("empty-range", message, f"End it at {code(below)}, say.", last.place)
    if low == int(low) and step == int(step):
        texts = list(map(str, range(int(low), int(low + count * step) + 1, int(step))))
    else:
        texts = [f"{(low + index * step).normalize():f}" for index in range(count + 1)]
    values = unit.to_si(np.array(texts, float))
    table = Table.of_options(name, texts, span.place, unit, values)
    return table, Steps(float(low), float(texts[-1]), float(step))


def _step(written: Node, unit: Unit) -> float:
    """A step in the range's unit. In a range of temperatures it is a difference."""
    own = written_unit(written) or unit
    if unit.point and own.point:
        return own.from_si(amount(written, own)) * own.factor / unit.factor
    return amount(written, difference_of(unit) if unit.point else unit) / unit.factor


def collection_of(statement: Node, members: Choice, first: int) -> tuple[Collection, list[Choice]]:
    """A collection, and its choice of a quantity for each row, numbered from `first`."""
    written, most = statement.parts[1].find("NUMBER"), None
    if written:
        most = int(written.value) if written.value.isdecimal() and len(written.value) < 9 else 0
        if not 1 <= most <= MAX_QUANTITY:
            message = f"`up to` takes a whole number from 1 to {MAX_QUANTITY:,}."
            raise mistake("bad-value", message, "Write it like `up to 8`.", written.place)
    if len(members.keys) > MAX_MEMBERS:
        message = f"This has {len(members.keys):,} rows. A collection takes {MAX_MEMBERS:,}."
        raise LimitError.one("too-many-members", message, "Split the table.", statement.place)
    _check_keys(members, repeats=most is not None)
    counts = [str(count) for count in range((most or 1) + 1)]
    quantities = Table.of_options("quantity", counts, members.place, PLAIN, np.array(counts, float))
    choices = []
    for row, key in enumerate(members.keys):
        table = replace(quantities, origin=members.table.origin.take(np.full(len(counts), row)))
        name, column = f"{members.name}.{key}", table.columns["quantity"]
        choices.append(Choice(name, key, table, counts, column, members.place, member=key))
    return Collection(members, range(first, first + len(choices)), most), choices


def _check_keys(members: Choice, repeats: bool) -> None:
    """A pick such as `2xDI16+AO4` must have one reading."""
    folded = {"".join(key.casefold().split()): key for key in members.keys}
    for row, key in enumerate(members.keys):
        plain = "".join(key.casefold().split())
        count, times, rest = plain.partition("x")
        if plain == "none" or "+" in key:
            problem = "a pick writes `none` for no members and `+` between them"
        elif repeats and times and count.isdecimal() and rest in folded:
            problem = f"it also reads as {count} of {code(folded[rest])}"
        else:
            continue
        message = f"{code(key)} cannot be a key in the collection {code(members.name)}: {problem}."
        help = "Rename the row, or name another column as the `key`."
        raise mistake("ambiguous-key", message, help, members.table.place(row))


def size_limit(collection: Collection, scope: Scope) -> Rule | None:
    """The offer that keeps a collection within its `up to`."""
    if collection.most is None or len(collection.choices) < 2:
        return None
    name, place, most = collection.name, collection.members.place, collection.most
    source = f"count({name})"
    terms = tuple(scope.quantity(p, {"source": source, "place": place}) for p in collection.choices)
    count: e.Expr = e.Call("+", terms, kind="number", unit=PLAIN, source=source, place=place)
    count = e.LetRef(source, count, "total", kind="number", unit=PLAIN, source=source, place=place)
    limit = e.Constant(float(most), kind="number", unit=PLAIN, source=str(most), place=place)
    source = f"{source} <= {most}"
    test = e.Comparison("<=", count, limit, kind="boolean", unit=None, source=source, place=place)
    return Rule(name, f"Up to {most} in all", None, test, (), place)
