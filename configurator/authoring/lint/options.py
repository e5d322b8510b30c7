"""What the offers leave: options that no part has, no parts at all, or the same parts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import listing
from configurator.evaluation.facts import echo
from configurator.evaluation.relation import Array
from configurator.language.model.statements import Choice


def dead_options(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each option that is in no offered part."""
    offered, choices = draft.solver.offered(meter), draft.model.choices
    alive = [offered.options(number) for number in range(len(choices))]
    for number, (choice, live) in enumerate(zip(choices, alive, strict=True)):
        dead = np.setdiff1d(np.arange(len(choice.keys)), live).tolist()
        if owner := draft.model.owner(number):  # a row is dead only if it is never a member
            dead = [] if live.any() else [1]
        elif dead:
            used = _used_elsewhere(choice, choices, alive)
            dead = [row for row in dead if choice.keys[row] not in used]
        allowed = draft.solver.allowed_by_offers(number) if dead else {}
        rows = owner.members if owner else choice
        kind = f"options of `{rows.name}` are in no offered part"
        for row in dead:
            meter.tick()
            alone = [f"`{name}`" for name, allows in allowed.items() if not allows[row]]
            together = listing((f"`{name}`" for name in allowed), most=4)
            why = f"offer {alone[0]} never allows it" if alone else f"see {together}"
            own = number - owner.choices[0] if owner else row
            message = f"No offered part has {rows.name} {echo(rows.keys[own])}: {why}."
            help = "Offer it with something, or delete the option."
            place = rows.table.place(own, rows.table.column(rows.table.key[0]))
            yield Finding("dead-option", message, help, place, (choice.place,), kind)


def _used_elsewhere(choice: Choice, choices: Sequence[Choice], alive: Sequence[Array]) -> set[str]:
    """The keys that choices from the same table have, whose rows must not be deleted."""
    source = (choice.table.name, choice.table.key)
    return {
        other.keys[row]
        for other, live in zip(choices, alive, strict=True)
        if other is not choice and (other.table.name, other.table.key) == source
        for row in live.tolist()
    }


def no_parts(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """The one finding for a product that offers nothing."""
    empty = draft.solver.empty_offers()
    culprit = (empty or draft.model.offers)[0]
    why = f"offer `{culprit.name}` allows nothing" if empty else "the offers contradict each other"
    help = "An offer says which combinations are made, not which are left out."
    yield Finding("no-parts", f"This product has no parts: {why}.", help, culprit.place)


def redundant_offers(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each offer that excludes only what the others do."""
    for offer in draft.solver.redundant_offers(meter):
        message = f"Offer `{offer.name}` removes nothing: the parts are the same without it."
        help = "If it was meant to exclude something, correct it. Otherwise delete it."
        yield Finding("redundant-offer", message, help, offer.place)
