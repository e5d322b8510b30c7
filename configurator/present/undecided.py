"""What a buyer must still say before the best part is ready to order."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.api.parts import Part, assessment_of
from configurator.diagnostics.errors import LimitError
from configurator.explain.assessment import Assessment
from configurator.explain.ties import Tie, ties
from configurator.present.blocks import Unasked, Undecided
from configurator.present.paragraphs import Labels

_MOST_OTHERS = 11


def undecided(labels: Labels, best: Part) -> Iterator[Undecided]:
    """The choices of the best part that only the catalog's order made, if there are any."""
    if (assessment := assessment_of(best)) is None:
        return
    title = "Chosen only by catalog order"
    try:
        found = list(ties(assessment.assessor, assessment.rows))
    except LimitError:
        title, found = "Perhaps chosen only by catalog order", _unpicked(assessment)
    model, keys, asked = assessment.assessor.model, best.choices, {}
    for choice, others in found:
        owner, own = model.owner(choice), model.choices[choice]
        name, others = (owner.name, []) if owner else (own.name, others)
        shown = [own.keys[row] for row in others[:_MOST_OTHERS]]
        asked[name] = Unasked(labels.link(name), keys[name], shown, len(others) - len(shown))
    if asked:
        yield Undecided(title, list(asked.values()), "Pick before you order.")


def _unpicked(assessment: Assessment) -> list[Tie]:
    """Where the budget cannot tell, it is safer to ask for too much."""
    question, model = assessment.assessor.question, assessment.assessor.model
    settled = {*question.picks, *(rule.derives for rule in model.rules)}
    return [Tie(choice, []) for choice in range(len(model.choices)) if choice not in settled]
