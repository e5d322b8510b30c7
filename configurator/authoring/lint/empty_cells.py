"""Empty cells that a rule reads for an offered part, which leave its verdict unknown."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from configurator.authoring.draft import Draft
from configurator.authoring.lint.bounds import Bounds
from configurator.authoring.lint.cases import Case, cases
from configurator.authoring.lint.findings import Finding
from configurator.catalog import Column, Table
from configurator.catalog.cells.placeholders import is_placeholder
from configurator.catalog.cells.texts import is_error
from configurator.catalog.origin import sentence
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Place, listing
from configurator.evaluation.context import Context
from configurator.evaluation.relation import Array, Relation, agrees, project
from configurator.evaluation.search import EMPTY, cells
from configurator.evaluation.verdicts import verdict
from configurator.functions.values import Mask
from configurator.language.model import expressions as e
from configurator.language.model.statements import Choice, Model, Rule
from configurator.language.model.walk import walk
from configurator.solving import Solver, Within

EmptyCell = tuple[Table, Column, int]  # a cell with no value

_TWO_VALUES = re.compile("[0-9].*/ *[0-9]")


@dataclass
class _Readers:
    rules: dict[str, None] = field(default_factory=dict)
    places: dict[Place, None] = field(default_factory=dict)
    whose: str = ""


def empty_cells(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each empty cell that can make a part `consult` and has no notice."""
    solver = draft.solver
    found: dict[EmptyCell, _Readers] = {}
    for rule in draft.model.rules:
        if not any(map(_has_gaps, walk(filter(None, (rule.when, rule.test))))):
            continue
        for case in cases(solver, rule, meter):
            for node, gap in _Trace(solver, rule, case).gaps():
                choice = None
                if isinstance(node, e.Cell):
                    choice, gap = _as_written(draft.model, node.choice, gap)
                readers = found.setdefault(gap, _Readers())
                readers.rules[f"`{rule.name}`"] = None
                readers.places |= dict.fromkeys((rule.place, node.place))
                if choice:
                    readers.places[choice.place] = None
                    readers.whose = f"{choice.name} {choice.keys[gap[2]]}"
    noticed = {(notice.code, notice.file, notice.name) for notice in draft.model.notices}
    for (table, column, row), readers in found.items():
        if (_notice_code(column, row), table.file, column.name) not in noticed:
            yield _finding((table, column, row), readers)


def _as_written(model: Model, position: int, gap: EmptyCell) -> tuple[Choice, EmptyCell]:
    """The choice and its cell. Each quantity of a collection's member reads one and the same."""
    for collection in model.collections.values():
        if position in collection.choices:
            table, row = collection.members.table, collection.choices.index(position)
            return collection.members, (table, table.columns.get(gap[1].name, gap[1]), row)
    return model.choices[position], gap


def _notice_code(column: Column, row: int) -> str:
    """The notice that would say why a cell which is filled in has no value."""
    text = column.texts[row]
    if is_error(text):
        return "error-cell"
    if column.kind == "text":
        return "" if is_placeholder(text) or not any(map(str.isalnum, text)) else "letter-case"
    return "two-values" if _TWO_VALUES.search(text) else ""


def _finding(gap: EmptyCell, readers: _Readers) -> Finding:
    table, column, row = gap
    rules = f"rule{'s' * (len(readers.rules) > 1)} {listing(readers.rules)}"
    parts = f"a part with {readers.whose}" if readers.whose else "a part"
    message = (
        f"{sentence(table.cell_name(row, column))} has no value. "
        f"Where it is needed by {rules}, {parts} is `consult` at best."
    )
    help = "Fill it in. If the factory really must be asked, allow this finding."
    kind = f"cells of `{column.name}` in `{table.name}` have no value, and are read by {rules}"
    places = (*readers.places, table.place(row))
    return Finding("empty-cell", message, help, table.place(row, column), places, kind)


def _has_gaps(node: e.Expr) -> bool:
    if not isinstance(node, e.Cell | e.Search):
        return False
    if node.blanks or (isinstance(node, e.Search) and any(m.blanks for m in node.matches)):
        return True
    read = []
    if node.kind != "text":
        read.append(node.column if isinstance(node, e.Cell) else node.result)
    if isinstance(node, e.Search):
        read += [match.column for match in node.matches if match.value.kind != "text"]
    return any(np.isnan(column.values).any() for column in read if column)


class _Trace:
    """Follows a rule down to its cells, leaving out each part where it can take another way."""

    def __init__(self, solver: Solver, rule: Rule, case: Case) -> None:
        self._solver, self._rule, self._case = solver, rule, case
        self._bounds = Bounds(solver.program, case)
        self._reached: dict[e.Expr, Array] = {}

    def gaps(self) -> Iterator[tuple[e.Expr, EmptyCell]]:
        rule, parts = self._rule, self._unrejected()
        if rule.when:
            self._follow(rule.when, parts & self._undecided(rule.test, by=0))
            parts = parts & self._undecided(rule.when, by=1)
        self._follow(rule.test, parts)
        for node, parts in self._reached.items():
            if isinstance(node, e.Cell):
                values = cells(node.column, node.kind, self._solver.program.words, node.blanks)
                rows = np.compress(parts, self._case.context.rows[node.choice])
                table = self._solver.model.choices[node.choice].table
                for row in np.unique(rows[np.isnan(values[rows])]).tolist():
                    yield node, (table, node.column, row)
            elif isinstance(node, e.Search) and _has_gaps(node):
                yield from ((node, gap) for gap in self._in_table(node, parts))

    def _unrejected(self) -> Array:
        """Leave out the parts that some rule surely rejects in this case: they are not consult."""
        solver, environment = self._solver, self._case.context.environment
        unrejected = solver.offered(environment.meter)
        for rule in solver.model.rules:
            settled = rule.inputs <= {*environment.numbers, *environment.truths}
            if settled and not solver.is_wide(rule):
                read = solver.combinations(rule.choices)
                fails = verdict(solver.program, rule, Context(environment, read.columns))[1]
                kept = read.where(~np.broadcast_to(fails, read.length))
                unrejected = unrejected.where(Within(kept))
        choices, rows = self._rule.choices, self._case.context.rows
        if solver.is_wide(self._rule):
            left = [np.isin(rows[choice], unrejected.options(choice)) for choice in choices]
            return np.asarray(np.all(left, axis=0))
        return agrees(solver.combinations(choices), unrejected.combinations(choices))

    def _undecided(self, node: e.Expr, by: int) -> Mask:
        """Where a condition need not be true (`by` 0) or false (`by` 1)."""
        can = self._bounds.truth(node)
        return can[1 - by] | (can[by] ^ True)

    def _follow(self, node: e.Expr, parts: Array) -> None:
        before = self._reached.get(node, np.False_)
        fresh = parts & ~before
        if fresh.any():
            self._reached[node] = parts | before
            for child, needed in zip(node.children, self._needs(node), strict=True):
                self._follow(child, fresh & needed)

    def _needs(self, node: e.Expr) -> list[Mask]:
        """For each operand, the parts for which it can matter."""
        name = node.operator if isinstance(node, e.Operation) else ""
        if name == "if":
            return [True, *self._bounds.truth(node.children[0])]
        count = len(node.children)
        deciding = {"and": [1] * count, "or": [0] * count, "implies": [1, 0]}.get(name)
        if deciding is None:
            return [True] * count
        # An operand that is surely decisive is also known, so its own gaps are of no account.
        undecided = map(self._undecided, node.children, deciding)
        return [np.all(np.broadcast_arrays(*undecided), axis=0)] * count

    def _in_table(self, node: e.Search, parts: Array) -> Iterator[EmptyCell]:
        program = self._solver.program
        found = np.zeros(len(node.table), bool)
        found[self._rows(node, parts)] = True
        columns = [
            (match.column, axis.ranks == EMPTY)
            for match, axis in zip(node.matches, program.indexes[node].axes, strict=True)
        ]
        if node.result:
            results = cells(node.result, node.kind, program.words, node.blanks)
            columns.append((node.result, np.isnan(results)))
        for column, empty in columns:
            yield from ((node.table, column, row) for row in np.flatnonzero(found & empty).tolist())

    def _rows(self, node: e.Search, parts: Array) -> list[int]:
        """The rows that a search can land on, going by the values that the case settles."""
        program, context = self._solver.program, self._case.context
        index, ranks = program.indexes[node], {}
        for position, value in enumerate(node.children):
            if self._case.settles(value):
                rank = index.axes[position].rank(program.number[value](context))
                ranks[position] = np.broadcast_to(rank, len(parts))[parts]
        sought = project(Relation(ranks, int(parts.sum())), ranks)[0]
        rows: list[int] = []
        if len(ranks) < len(index.axes):
            for axes, own in index.patterns():
                table = Relation({axis: index.axes[axis].ranks[own] for axis in axes}, len(own))
                rows += own[agrees(table, sought)].tolist()
            return rows
        for values in zip(*(column.tolist() for column in sought.columns.values()), strict=True):
            context.environment.meter.tick()
            best, doubtful = ([], []) if EMPTY in values else index.rows(values)
            rows += [] if best and node.result is None else best + doubtful
        return rows
