"""Rows of `listed` and `lookup` tables that can never be found, or that contradict each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.catalog import Table
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Place, did_you_mean, listing
from configurator.evaluation.context import Context
from configurator.evaluation.facts import echo
from configurator.evaluation.relation import Array, Join, Relation, group, number_rows
from configurator.evaluation.search import ANY, EMPTY, FIRST, NOWHERE, Index, cells
from configurator.language.checking.scope import underlying
from configurator.language.model import expressions as e
from configurator.solving import Solver

_SUGGESTIONS = 20  # each compares a cell with every key
_ABOVE_ALL = 2**62
_BLOCK = 10_000


def unknown_keys(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A row is reported only if it is lost to every search of its table."""
    by_table: dict[Table, list[e.Search]] = {}
    for node in (search for search in draft.searches if not search.cell):
        by_table.setdefault(node.table, []).append(node)
    for table, searches in by_table.items():
        strays = [_strays(draft.solver, node, meter) for node in searches]
        lost = np.flatnonzero(np.all([stray >= 0 for stray in strays], axis=0)).tolist()
        readers = tuple(node.place for node in searches)
        hints: dict[str, str] = {}
        for row in lost:
            meter.tick()
            match = searches[0].matches[strays[0][row]]
            choice, text = draft.model.choices[min(match.value.choices)], match.column.texts[row]
            origin = underlying(match.value)
            owner = draft.model.owner(min(match.value.choices))
            choice = owner.members if owner else choice
            known = origin.column.texts if isinstance(origin, e.Cell) else choice.keys
            if text not in hints and len(hints) < _SUGGESTIONS:
                hints[text] = did_you_mean(text, known)
            what = f"has no option {echo(text)}"
            if isinstance(origin, e.Cell) and origin.column is not choice.key_column:
                what = f"has no option whose `{origin.column.name}` is {echo(text)}"
            total = f" (one of {len(lost):,} such rows)" if len(lost) > 1 else ""
            yield Finding(
                "unknown-key",
                f"This row of `{table.name}` is never found: `{choice.name}` {what}{total}.",
                f"{hints.get(text, '')} Correct the row, delete it, or add the option.".strip(),
                table.place(row, match.column),
                (*readers, table.place(row)),
                f"rows of `{table.name}` name an option that does not exist",
            )


def _strays(solver: Solver, node: e.Search, meter: Meter) -> Array:
    """For each row, a matched column that names no option of its choice; -1 if there is none."""
    strays = np.full(len(node.table), -1)
    for position, match in enumerate(node.matches):
        origin = underlying(match.value)
        if not isinstance(origin, e.Cell | e.Key):
            continue
        # A table of figures may well cover more sizes or materials than the range has.
        key_column = solver.model.choices[origin.choice].key_column
        if node.result is None or isinstance(origin, e.Key) or origin.column is key_column:
            strays[~_findable(solver, node, position, meter)] = position
    return strays


def _findable(solver: Solver, node: e.Search, position: int, meter: Meter) -> Array:
    """The rows that are not ruled out by one column, if a constant or one choice decides it."""
    value, axis = node.matches[position].value, solver.program.indexes[node].axes[position]
    if value.inputs or len(value.choices) > 1 or not axis.exact:
        return np.ones(len(node.table), bool)
    rows = {choice: np.arange(solver.sizes[choice]) for choice in value.choices}
    context = Context(solver.blank(meter), rows)
    sought = axis.rank(solver.program.number[value](context))
    findable: Array = (axis.ranks < FIRST) | np.isin(axis.ranks, sought)
    return findable


def overlapping_rows(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each pair of a `lookup`'s rows that match alike and give different cells."""
    solver = draft.solver
    lookups = [node for node in draft.searches if node.result and node.matches and len(node.table)]
    reported: set[tuple[Table, int, int]] = set()
    for node in lookups:
        readers = tuple(other.place for other in lookups if other.table is node.table)
        for first, second in _clashes(solver, node, meter):
            if (node.table, first, second) not in reported:
                reported.add((node.table, first, second))
                yield _overlap(node, first, second, readers)


def _clashes(solver: Solver, node: e.Search, meter: Meter) -> Iterator[tuple[int, int]]:
    """Pairs of rows that tie as the best match for some values, and give different cells."""
    index = solver.program.indexes[node]
    results = cells(node.result or node.matches[0].column, node.kind, solver.program.words)
    usable = np.all([axis.ranks != EMPTY for axis in index.axes], axis=0) & ~np.isnan(results)
    for position in range(len(node.matches)):
        usable &= _findable(solver, node, position, meter)
    rows = np.flatnonzero(usable)[::-1]  # so that a group's sample is its first row
    samples, groups = group(*number_rows([axis.ranks[rows] for axis in index.axes], len(rows)))
    firsts = rows[samples[groups]]
    differing = np.flatnonzero(results[rows] != results[firsts])[::-1]
    yield from zip(firsts[differing].tolist(), rows[differing].tolist(), strict=True)
    for one, other in _crossings(index, rows[samples], meter):
        if results[one] != results[other] and _tie(index, one, other):
            yield min(one, other), max(one, other)


def _crossings(index: Index, rows: Array, meter: Meter) -> Iterator[tuple[int, int]]:
    """Pairs such as `A, *` and `*, B`: as many stars, in other columns, and alike elsewhere."""
    stars = [axis.ranks[rows] == ANY for axis in index.axes]
    samples, groups = group(*number_rows(stars, len(rows)))
    patterns = []
    for number, sample in enumerate(samples):
        own = rows[groups == number]
        named = {n: axis.ranks[own] for n, axis in enumerate(index.axes) if not stars[n][sample]}
        patterns.append((named, own))
    for (left, lefts), (right, rights) in combinations(patterns, 2):
        if len(left) == len(right):
            join = Join(
                Relation({**left, -1: lefts}, len(lefts)),
                Relation({**right, -2: rights}, len(rights)),
            )
            for block in join.blocks(_BLOCK):
                meter.tick()
                yield from zip(block.columns[-1].tolist(), block.columns[-2].tolist(), strict=True)


def _tie(index: Index, one: int, other: int) -> bool:
    """Whether no third row settles the values that both of these match."""
    sought = []
    for axis in index.axes:
        rank = int(max(axis.ranks[one], axis.ranks[other]))
        sought.append(rank if rank != ANY else NOWHERE if axis.exact else _ABOVE_ALL)
    return {one, other} <= set(index.rows(sought)[0])


def _overlap(node: e.Search, first: int, second: int, readers: Sequence[Place]) -> Finding:
    table, result = node.table, node.result or node.matches[0].column
    texts = [(m.column.name, m.column.texts[first], m.column.texts[second]) for m in node.matches]
    values = listing(f"{name} {echo(other if one == '*' else one)}" for name, one, other in texts)
    message = (
        f"This row of `{table.name}` and the one on line {table.place(first).line} both match "
        f"{values}, but give `{result.name}` as {echo(result.texts[second])} and "
        f"{echo(result.texts[first])}."
    )
    help = "The `lookup` is unknown there. Delete a row, or match a column that tells them apart."
    kind = f"rows of `{table.name}` contradict an earlier row"
    places = (*readers, table.place(second), table.place(first))
    return Finding("overlapping-rows", message, help, table.place(second, result), places, kind)
