"""Why one part ranks before another."""

from __future__ import annotations

import numpy as np

from configurator.explain import phrases
from configurator.explain.assessment import Assessment
from configurator.explain.records import Quantity, Term
from configurator.language.model import expressions as e
from configurator.solving import sortable


def terms(first: Assessment, second: Assessment) -> tuple[tuple[Term, ...], int]:
    """Every term of the ranking, and which part they put first: -1, 1, or 0 for the same part."""
    model, pair = first.assessor.model, (first, second)
    found: list[Term] = []
    order = 0
    for preference in model.preferences:
        node, sign = preference.value, -1 if preference.high else 1
        number = first.assessor.program.number[node]
        a, b = sortable(sign * np.array([number(part.narrator.context) for part in pair])).tolist()
        if all(part.narrator.absent(node) for part in pair):
            continue
        values = [_value(part, node) for part in pair]
        name = phrases.subject(model, node)
        found.append(
            Term(
                name,
                "high" if preference.high else "low",
                values[0],
                values[1],
                not order and a != b,
            )
        )
        order = order or (a > b) - (a < b)
    for choice, a, b in zip(model.choices, first.rows, second.rows, strict=True):
        if not order and a != b:
            name = f"{choice.name}, in catalog order"
            found.append(
                Term(name, "low", Quantity(choice.keys[a]), Quantity(choice.keys[b]), True)
            )
            order = (a > b) - (a < b)
    return tuple(found), order


def _value(part: Assessment, node: e.Expr) -> Quantity:
    if isinstance(node, e.Position):
        return Quantity(part.assessor.model.choices[node.choice].keys[part.rows[node.choice]])
    return part.narrator.quantity(node)
