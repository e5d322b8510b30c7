"""Offers as sparse tables of the combinations that they allow."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from configurator.evaluation.context import Configuration, Context, Environment
from configurator.evaluation.program import Program
from configurator.evaluation.relation import (
    UNIT,
    Array,
    Join,
    Relation,
    domain,
    every_combination,
    project,
    stack,
)
from configurator.evaluation.search import EMPTY
from configurator.evaluation.verdicts import verdict
from configurator.functions.values import Mask, to_number
from configurator.language.model import expressions as e
from configurator.language.model.statements import Choice, Rule
from configurator.solving.blocks import apart, gathered
from configurator.solving.counting.elimination import Filter
from configurator.solving.totals.links import Chain, link
from configurator.solving.totals.plan import Plan
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

_MOST_CELLS = 250_000  # a larger cross product is tested only on rows that other offers allow
_ROW_BYTES = 64


@dataclass(frozen=True, eq=False)
class Clause:
    """An offer, or one side of its `and`. Until the load checks for them, unknowns are allowed."""

    offer: Rule
    program: Program
    relation: Relation | None
    certain: bool  # it cannot be unknown
    plan: Plan | None = None  # of a wide one, which has a chain in place of a relation
    chain: Chain | None = None

    @property
    def links(self) -> Sequence[Relation]:
        return self.chain.links if self.chain else ()

    @cached_property
    def _allowed(self) -> tuple[list[int], set[tuple[int, ...]]]:
        relation = self.relation or UNIT
        return list(relation.columns), set(relation.rows())

    def allows(self, rows: Configuration, environment: Environment) -> bool:
        if self.relation is None or not self.relation.columns:
            return not verdict(self.program, self.offer, Context(environment, rows))[1]
        choices, allowed = self._allowed
        return tuple([rows[choice] for choice in choices]) in allowed

    def filter(self, environment: Environment) -> Filter:
        def fails(context: Context) -> Mask:
            return verdict(self.program, self.offer, context)[1]

        def test(block: Relation) -> Array:
            return ~gathered(fails, apart(self.offer, block, environment))

        return Filter(self.offer.choices, test)


def split(offer: Rule) -> Iterator[Rule]:
    """Each side of an `and` ties only its own choices together."""
    if isinstance(offer.test, e.Operation) and offer.test.operator == "and":
        for operand in offer.test.operands:
            yield from split(replace(offer, test=operand))
    else:
        yield offer


def compile_clause(
    offer: Rule, program: Program, choices: Sequence[Choice], sizes: list[int], blank: Environment
) -> Clause:
    """The size of each hidden variable that the clause needs is added to `sizes`."""
    test = offer.test
    while isinstance(test, e.LetRef):
        test = test.value
    if offer.when is None and isinstance(test, e.Search):
        listed = _listed(test, program, sizes, blank)
        if listed is not None:
            return Clause(offer, program, listed, certain=True)
    clause = Clause(offer, program, None, certain=False)
    if len(offer.choices) > 1 and math.prod(sizes[c] for c in offer.choices) > _MOST_CELLS:
        plan = Plan.of(offer, program, choices, _MOST_CELLS)
        if plan and (chain := link(plan, sizes, blank)):
            return replace(clause, plan=plan, chain=chain, certain=chain.certain)
        return clause
    table = every_combination(offer.choices, sizes)
    truths = gathered(lambda c: to_number(verdict(program, offer, c)), apart(offer, table, blank))
    allowed = table.where(truths != 0)
    blank.meter.keep(allowed.nbytes)
    return Clause(offer, program, allowed, certain=not np.count_nonzero(np.isnan(truths)))


def _listed(
    node: e.Search, program: Program, sizes: list[int], blank: Environment
) -> Relation | None:
    """A `listed` as its own rows, when each value comes from at most one choice."""
    index = program.indexes[node]
    if not index.plain or any(len(child.choices) > 1 for child in node.children):
        return None
    context = Context(blank, {choice: np.arange(sizes[choice]) for choice in node.choices})
    with np.errstate(all="ignore"):
        sought = [
            axis.rank(program.number[child](context))
            for axis, child in zip(index.axes, node.children, strict=True)
        ]
    if any(np.any(ranks == EMPTY) for ranks in sought) or not len(node.table):
        return None
    groups = []
    for axes, rows in index.patterns():
        # The table's columns join as extra choices, numbered below zero.
        table = Relation({~axis: index.axes[axis].ranks.take(rows) for axis in axes}, len(rows))
        for choice in (None, *node.choices):
            own = [a for a in axes if min(node.children[a].choices, default=None) == choice]
            options = UNIT if choice is None else domain(choice, sizes[choice])
            ranks = {~axis: np.broadcast_to(sought[axis], options.length) for axis in own}
            table = _swap(table, Relation({**options.columns, **ranks}, options.length), blank)
        groups.append(table)
    return project(stack(groups), node.choices)[0]


def _swap(table: Relation, options: Relation, blank: Environment) -> Relation:
    """Replace cells with the catalog rows that have those values."""
    if not options.columns:
        return table
    join = Join(table, options)
    blank.meter.reserve(join.length * (_ROW_BYTES + 8 * len(table.columns)))
    joined = join.whole()
    kept = {c: rows for c, rows in joined.columns.items() if c >= 0 or c not in options.columns}
    return Relation(kept, joined.length)
