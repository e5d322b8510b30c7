"""Options that no part has, and products that have no parts."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import listing
from configurator.evaluation.application import echo
from configurator.evaluation.relation import Array
from configurator.solving.compiled import Compiled


def dead_options(draft: Draft, meter: Meter) -> Iterator[Finding]:
    compiled = draft.product._compiled
    for number, choice in enumerate(draft.model.choices):
        offered = compiled.tree.held(frozenset([number])).relation.columns[number]
        dead = np.flatnonzero(~_among(offered, len(choice.keys))).tolist()
        allowed = _allowed(compiled, number) if dead else {}
        kind = f"options of `{choice.name}` are in no offered part"
        for row in dead:
            meter.tick()
            alone = [f"`{name}`" for name, rows in allowed.items() if not rows[row]]
            together = listing((f"`{name}`" for name in allowed), most=4)
            why = f"offer {alone[0]} never allows it" if alone else f"see {together}"
            message = f"No offered part has {choice.name} {echo(choice.keys[row])}: {why}."
            help = "Offer it with something, or delete the option."
            place = choice.table.place(row, choice.table.column(choice.table.key[0]))
            yield Finding("dead-option", message, help, place, (choice.place,), kind)


def _among(rows: Array, size: int) -> Array:
    present = np.zeros(size, bool)
    present[rows] = True
    return present


def _allowed(compiled: Compiled, choice: int) -> dict[str, Array]:
    """For each offer on a choice, the options that it might allow if it stood alone."""
    allowed: dict[str, Array] = {}
    for clause in compiled.clauses_on[choice]:
        rows = allowed.setdefault(clause.offer.name, np.ones(compiled.sizes[choice], bool))
        if clause.relation:
            rows &= _among(clause.relation.columns[choice], len(rows))
    return allowed


def no_parts(draft: Draft, meter: Meter) -> Iterator[Finding]:
    clauses = draft.product._compiled.clauses
    empty = [clause.offer for clause in clauses if clause.relation and not clause.relation.length]
    culprit = (empty or draft.model.offers)[0]
    why = f"offer `{culprit.name}` allows nothing" if empty else "the offers contradict each other"
    help = "An offer says which combinations are made, not which are left out."
    yield Finding("no-parts", f"This product has no parts: {why}.", help, culprit.place)
