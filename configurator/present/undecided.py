"""What a buyer must still say before the best part is ready to order."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.api.parts import Part, assessment_of
from configurator.diagnostics.errors import LimitError
from configurator.explain.ties import Tie, ties, unsettled
from configurator.present.blocks import Unasked, Undecided
from configurator.present.paragraphs import Labels

_MOST_OTHERS = 11


def undecided(labels: Labels, best: Part) -> Iterator[Undecided]:
    """The choices of the best part that only the catalog's order made, if there are any."""
    if (assessment := assessment_of(best)) is None:
        return
    title = "Chosen only by catalog order"
    try:
        found = ties(assessment.assessor, assessment.rows)
    except LimitError:  # where the budget cannot tell, it is safer to ask for too much
        title = "Perhaps chosen only by catalog order"
        found = [Tie(choice, []) for choice in unsettled(assessment.assessor.question)]
    model, keys, asked = assessment.assessor.model, best.choices, {}
    for choice, others in found:
        owner, own = model.owner(choice), model.choices[choice]
        name, others = (owner.name, []) if owner else (own.name, others)
        shown = [own.keys[row] for row in others[:_MOST_OTHERS]]
        asked[name] = Unasked(labels.link(name), keys[name], shown, len(others) - len(shown))
    if asked:
        yield Undecided(title, list(asked.values()), "Pick before you order.")
