"""What the offers leave: options that no part has, no parts at all, or the same parts."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import listing
from configurator.evaluation.facts import echo


def dead_options(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each option that is in no offered part."""
    offered = draft.solver.offered(meter)
    for number, choice in enumerate(draft.model.choices):
        live = offered.options(number)
        dead = np.setdiff1d(np.arange(len(choice.keys)), live).tolist()
        if owner := draft.model.owner(number):  # a row is dead only if it is never a member
            dead = [] if live.any() else [1]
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
