"""`has`: whether a list cell, a collection or a list input holds a value."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from configurator.catalog import Cells, Column, Table
from configurator.language.checking.expressions import totals
from configurator.language.checking.expressions.comparisons import compare
from configurator.language.checking.expressions.searches import match_of
from configurator.language.checking.expressions.texts import held, is_literal
from configurator.language.checking.meaning.readings import read_from
from configurator.language.checking.meaning.varieties import within_variety
from configurator.language.checking.scope import Scope, site
from configurator.language.model import expressions as e
from configurator.language.problems import code, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN

if TYPE_CHECKING:
    from configurator.language.checking.expressions.checker import Checker


def has(node: Node, checker: Checker) -> e.Expr:
    """The test, under a `LetRef` of the form `has`."""
    scope, (holder, sought) = checker.scope, node.parts
    value = checker.check(sought)
    if holder.value in scope.collections and scope.has_members(holder) and is_literal(value):
        test = _is_chosen(holder, value, scope)
    elif scope.has_members(holder):
        test = totals.any_member(
            holder,
            lambda: compare(node, "==", checker.check(holder), value, checker.scope),
            checker,
            site(node),
        )
    else:
        test = _in_cell(node, checker.check(holder), value, scope)
    return e.LetRef(node.source, test, "has", kind="boolean", unit=None, **site(node))


def _is_chosen(name: Node, key: e.Expr, scope: Scope) -> e.Expr:
    """One member by its key, which reads that member's quantity alone."""
    collection = scope.collections[name.value]
    keys = collection.members.keys
    spelt = e.underlying(held(key, scope.distinct(keys), code(name.value)))
    row = list(keys).index(str(spelt.value)) if isinstance(spelt, e.Constant) else 0
    return scope.is_chosen(collection.choices[row], site(key))


def _row_numbers(rows: NDArray[np.intp]) -> Column:
    texts = Cells([""], np.zeros(len(rows), np.int32))
    return Column("row", "number", PLAIN, True, rows.astype(float), texts)


def _in_cell(node: Node, holder: e.Expr, value: e.Expr, scope: Scope) -> e.Expr:
    """A search of the list column's members, laid out as a table with one in each row."""
    origin = scope.origin(holder)
    if origin is None or origin[1].members is None:
        name = origin[1].name if origin else "voltage"
        message = f"`has` needs a list or a collection, and {code(holder.source)} is one value."
        help = (
            f"Compare it with `==`, or declare a list: {code(f'columns: {{{name}: text list}}')}."
        )
        raise mistake("type-mismatch", message, help, holder.place)
    table, (rows, members) = origin[0], origin[1].members
    spread = Table(table.name, {members.name: members}, table.origin.take(rows), (members.name,))
    own_row = read_from(holder, _row_numbers(np.arange(len(table))))
    matches = (
        e.Match(_row_numbers(rows), "equal", own_row),
        match_of(node.parts[0], spread, scope.tables.read(members), "equal", value, scope),
    )
    listed = e.Search(spread, None, matches, kind="boolean", unit=None, **site(node))
    return within_variety(replace(listed, cell=holder.source), scope)
