"""Evaluate expressions over a long table within the memory budget: at once, or a block at a time.

The evaluator keeps an array for each cell, `let` and search that it reads, so what a row costs
follows from the expression.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.relation import Array, Relation
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.walk import walk
from configurator.solving.counting.tree import View

SHORT = 1_000  # rows; a table this short is never cut up
ROOM = 0.5  # the share of the free memory that one evaluation may take
_WORKING_BYTES = 64  # for each row, of the results on their way to being combined
_SEARCH_BYTES = 32  # and for each column that a search matches
_KEPT = (e.Cell, e.Key, e.LetRef, e.Search, e.Total)


class RowBytes(NamedTuple):
    """What evaluating takes for each row of a table."""

    lasting: int  # kept for later questions, because it reads no input
    kept: int  # until the question is over
    working: int


_row_bytes: WeakKeyDictionary[e.Expr | Rule, RowBytes] = WeakKeyDictionary()


def row_bytes(subject: e.Expr | Rule) -> RowBytes:
    """At most so much."""
    if subject not in _row_bytes:
        roots = (
            filter(None, (subject.when, subject.test)) if isinstance(subject, Rule) else [subject]
        )
        nodes = [node for node in walk(roots) if node.choices]
        kept = {_result(node): bool(node.inputs) for node in nodes if isinstance(node, _KEPT)}
        own = 8 * sum(kept.values())
        searched = (len(node.matches) + 2 for node in nodes if isinstance(node, e.Search))
        points = (len(node.points) for node in nodes if isinstance(node, e.Interpolation))
        widest = max(_SEARCH_BYTES * max(searched, default=0), 16 * max(points, default=0))
        _row_bytes[subject] = RowBytes(8 * len(kept) - own, own, _WORKING_BYTES + widest)
    return _row_bytes[subject]


def _result(node: e.Expr) -> object:
    """Nodes that give the same here share one array."""
    if isinstance(node, e.Cell):
        return node.choice, node.column, node.kind
    return node.value if isinstance(node, e.LetRef) else node


class Evaluation:
    """One application over the tree's views. Results are shared for as long as there is room."""

    def __init__(self, environment: Environment) -> None:
        self._environment = environment
        self._contexts: dict[View, Context] = {}
        self._afforded: set[e.Expr | Rule] = set()

    def pieces(self, subject: e.Expr | Rule, view: View) -> Iterable[tuple[Context, int]]:
        """Contexts that together hold the view's rows in order, each with its length."""
        table, environment = view.relation, self._environment
        if table.length > SHORT and subject not in self._afforded:
            lasting, kept, working = row_bytes(subject)
            lasting *= (Evaluation, subject) not in view.lasting
            if (lasting + kept + working) * table.length > environment.meter.free * ROOM:
                return apart(subject, table, environment)
            environment.meter.hold(self, kept * table.length)
            environment.meter.keep(lasting * table.length)
            view.lasting[Evaluation, subject] = True
            self._afforded.add(subject)
        if view not in self._contexts:
            self._contexts[view] = Context(environment, table.columns, view.lasting)
        return [(self._contexts[view], table.length)]


def apart(
    subject: e.Expr | Rule, table: Relation, environment: Environment, values: int = 1
) -> Iterator[tuple[Context, int]]:
    """Contexts for a table's rows that keep nothing beyond their own block.

    An input of the environment may have a column of so many `values`.
    """
    meter, size = environment.meter, table.length or 1
    if size * values > SHORT:
        each = sum(row_bytes(subject)) * values
        size = max(SHORT // values, 1, int(min(meter.free * ROOM / 2 / each, size)))
        meter.reserve(2 * size * each)  # a block is let go only when the next is in hand
    for start in range(0, table.length or 1, size):
        meter.tick()
        columns = {choice: rows[start : start + size] for choice, rows in table.columns.items()}
        yield Context(environment, columns), min(size, table.length - start)


def gathered(work: Callable[[Context], object], pieces: Iterable[tuple[Context, int]]) -> Array:
    """What some work gives for each piece, as one array with a cell for each row."""
    with np.errstate(all="ignore"):
        found = [filled(work(context), length) for context, length in pieces]
    return joined(found)


def filled(values: object, length: int) -> Array:
    """A value for each row, where one value may stand for them all."""
    whole = isinstance(values, np.ndarray) and values.shape == (length,)
    return np.asarray(values) if whole else np.full(length, values)


def joined(arrays: list[Array]) -> Array:
    """The arrays end to end, without a copy of a lone one."""
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays, axis=-1)
