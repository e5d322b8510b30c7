"""Writes each total over a collection out as one term for each member.

While a file is checked, a collection's name stands for any one member, as if it were a choice of
its own. In the model a collection is only a quantity for each row. So `sum(cards.current)` becomes
a long `+`, each of whose terms reads one quantity, and solving need know nothing of collections.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from configurator.catalog import Column
from configurator.language.checking.cents import to_cents
from configurator.language.checking.expressions.totals import NEUTRAL, both, unless_left_out
from configurator.language.checking.scope import Scope, site
from configurator.language.model import expressions as e
from configurator.language.model.statements import Collection, Message


class Unroller:
    """Rewrites expressions. What several of them share is still shared afterwards."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._done: dict[e.Expr, e.Expr] = {}
        self._members: dict[tuple[e.Expr, int], e.Expr] = {}
        self._columns: dict[tuple[Column, int], Column] = {}

    def __call__(self, node: e.Expr) -> e.Expr:
        if not self._scope.collections or not node.choices:
            return node
        if node not in self._done:
            inner = node.over([self(child) for child in node.children])
            spread = isinstance(inner, e.Total) and inner.collection in self._scope.collections
            self._done[node] = (
                self._terms(inner) if isinstance(inner, e.Total) and spread else inner
            )
        return self._done[node]

    def message(self, message: Message) -> Message:
        """A message, with its fields unrolled."""
        return tuple(part if isinstance(part, str) else self(part) for part in message)

    def _terms(self, total: e.Total) -> e.Expr:
        collection, name, at = (
            self._scope.collections[total.collection],
            total.operator,
            site(total),
        )
        terms = tuple(self._term(total, collection, row) for row in range(len(collection.choices)))
        if len(terms) > 1:
            kind = e.Logic if total.kind == "boolean" else e.Call
            return kind(name, terms, kind=total.kind, unit=total.unit, **at)
        empty = NEUTRAL.get(name, name == "and")
        return terms[0] if terms else e.Constant(empty, kind=total.kind, unit=total.unit, **at)

    def _term(self, total: e.Total, collection: Collection, row: int) -> e.Expr:
        operator, value = total.operator, total.operands[0]
        scope, position, at = self._scope, collection.choices[row], site(value)
        chosen, term = scope.is_chosen(position, at), self.member(value, collection, row)
        if operator == "or":
            term = both(chosen, term)
        elif operator == "and":
            term = e.Logic("implies", (chosen, term), kind="boolean", unit=None, **at)
        else:
            term = self.repeated(term, collection, row) if operator == "+" else term
            term = unless_left_out(chosen, to_cents(term) if total.cents else term, operator)
        key = collection.members.keys[row]
        return e.LetRef(key, term, "member", kind=term.kind, unit=term.unit, **at)

    def repeated(self, value: e.Expr, collection: Collection, row: int) -> e.Expr:
        """A member's value times its quantity."""
        if collection.most is None:
            return value
        quantity = self._scope.quantity(collection.choices[row], site(value))
        return e.Call("*", (quantity, value), kind="number", unit=value.unit, **site(value))

    def member(self, node: e.Expr, collection: Collection, row: int) -> e.Expr:
        """An expression as it is for one member."""
        position = collection.choices[row]
        if self._scope.positions[collection.name] not in node.choices:
            return node
        if (node, position) not in self._members:
            self._members[node, position] = self._for_member(node, collection, row)
        return self._members[node, position]

    def _for_member(self, node: e.Expr, collection: Collection, row: int) -> e.Expr:
        position, key = collection.choices[row], collection.members.keys[row]
        if isinstance(node, e.Key):
            return e.Constant(key, kind="text", unit=None, source=f'"{key}"', place=node.place)
        if not isinstance(node, e.Cell):
            return node.over([self.member(child, collection, row) for child in node.children])
        if (node.column, row) not in self._columns:
            each_quantity = np.full(len(self._scope.choices[position].keys), row)
            self._columns[node.column, row] = node.column.take(each_quantity)
        return replace(node, choice=position, column=self._columns[node.column, row])
