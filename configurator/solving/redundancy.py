"""Offers that remove nothing, because the others already exclude all that they do.

Proof by refutation: an offer is implied when the other offers, joined with its negation, allow
nothing. Random parts, each with one option changed, first show most offers to be needed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from functools import partial

import numpy as np

from configurator.diagnostics.budget import Culprit, Meter
from configurator.evaluation.relation import Array, Relation, agrees, project
from configurator.language.model.statements import Rule
from configurator.solving.compiled import Compiled
from configurator.solving.counting.elimination import Filter
from configurator.solving.counting.tree import Tree
from configurator.solving.joins import join
from configurator.solving.offers import Clause

_SAMPLES = 400
_MOST_VARIANTS = 200_000


def redundant_offers(compiled: Compiled, meter: Meter) -> Iterator[Rule]:
    """The last offer is tried first, and one that is reported is then left out.

    So all those reported can be deleted together, and of two that say the same, the first stays.
    """
    # A collection's own limit is no statement that its author could delete.
    limits = {each.members.place for each in compiled.model.collections.values()}
    needed = {offer.name for offer in compiled.model.offers if offer.place in limits}
    needed |= _plainly_needed(compiled, meter)
    doubtful = [offer for offer in reversed(compiled.model.offers) if offer.name not in needed]
    kept = list(compiled.clauses)
    for done, offer in enumerate(doubtful):
        words = f"offer `{offer.name}`, with {len(doubtful) - done:,} still to try"
        meter.culprit = partial(Culprit, words, place=offer.place)
        own = [clause for clause in kept if clause.offer.name == offer.name]
        others = [clause for clause in kept if clause.offer.name != offer.name]
        if all(_implied(compiled, clause, others, meter) for clause in own):
            kept = others
            yield offer


def _plainly_needed(compiled: Compiled, meter: Meter) -> set[str]:
    """Offers that alone exclude some combination which is one pick away from an offered part."""
    random = np.random.default_rng(0)
    parts = _sample(compiled.tree, random)
    numbers = {offer.name: number for number, offer in enumerate(compiled.model.offers)}
    needed: set[int] = set()
    for choice, clauses in enumerate(compiled.clauses_on):
        if needed.issuperset(numbers[clause.offer.name] for clause in clauses):
            continue
        size = compiled.sizes[choice]
        scope = frozenset().union(*(clause.offer.choices for clause in clauses))
        variants = parts.take(np.arange(min(_SAMPLES * size, _MOST_VARIANTS)) % _SAMPLES, scope)
        picks = random.permutation(variants.length) % size
        variants = Relation({**variants.columns, choice: picks}, variants.length)
        blamed = np.full(variants.length, -1)  # the one offer against it; -2 for several
        for clause in clauses:
            meter.tick()
            number, refused = (
                numbers[clause.offer.name],
                ~_allows(compiled, clause, variants, meter),
            )
            blamed[refused] = np.where(np.isin(blamed[refused], (-1, number)), number, -2)
        needed.update(np.unique(blamed).tolist())
    return {name for name, number in numbers.items() if number in needed}


def _sample(tree: Tree, random: np.random.Generator) -> Relation:
    paths = np.zeros((_SAMPLES, len(tree.clusters)), int)
    for number, cluster in enumerate(tree.clusters):
        groups = cluster.wanted[paths[:, cluster.parent] * (number > 0)]
        sizes = np.diff(cluster.starts, append=cluster.table.length)
        paths[:, number] = cluster.starts[groups] + random.integers(sizes[groups])
    return tree.parts(paths)


def _allows(compiled: Compiled, clause: Clause, table: Relation, meter: Meter) -> Array:
    if clause.relation:
        return agrees(table, clause.relation)
    return clause.filter(compiled.blank(meter)).test(table)


def _implied(compiled: Compiled, clause: Clause, others: Sequence[Clause], meter: Meter) -> bool:
    """Whether nothing that the others allow breaks the clause. Its neighbours are asked first."""
    scope = clause.offer.choices
    if not scope:
        return True  # a constant, and true, since there are parts
    breach = Filter(scope, lambda block: ~_allows(compiled, clause, block, meter))
    relations = [other.relation for other in others if other.relation and other.relation.columns]
    filters = [other.filter(compiled.blank(meter)) for other in others if not other.relation]
    projections = [project(r, r.scope & scope)[0] for r in relations if r.scope & scope]
    within = [test for test in filters if test.scope <= scope]
    # A copy of the meter shares its deadline, but forgets the memory that a finished join held.
    (suspects,) = join(compiled.sizes, projections, [breach, *within], scope, copy(meter))
    relations = _narrowed([*relations, suspects], meter)
    if not relations:
        return True
    return not all(t.length for t in join(compiled.sizes, relations, filters, scope, copy(meter)))


def _narrowed(relations: list[Relation], meter: Meter) -> list[Relation]:
    """Spread what the last table rules out to the rest. If one is left empty, so is the result.

    This is arc consistency between tables (AC-3; Mackworth, 1977): a table that loses rows goes
    back in the queue, until none loses any.
    """
    scopes = [relation.scope for relation in relations]
    waiting = {len(relations) - 1}
    while waiting:
        source = min(waiting, key=lambda number: relations[number].length)
        waiting.remove(source)
        if not relations[source].length:
            return []
        for number, scope in enumerate(scopes):
            if number != source and scope & scopes[source]:
                meter.tick()
                kept = relations[number].where(agrees(relations[number], relations[source]))
                if not kept.length:
                    return []
                if kept is not relations[number]:
                    relations[number] = kept
                    waiting.add(number)
    return relations
