"""Which of an answer's rules were not checked, and which only in part."""

from __future__ import annotations

from configurator.explain.assessment import Assessor
from configurator.explain.records import Skipped


def unchecked(assessor: Assessor) -> dict[str, list[Skipped]]:
    """An answer's skipped rules under their headings. `max(load, peak)` is checked in part."""
    whole = {rule.name for rule in assessor.model.rules if assessor.question.skips(rule)}
    found: dict[str, list[Skipped]] = {}
    for skipped in assessor.skipped:
        heading = "Not checked" if skipped.rule in whole else "Checked only in part"
        found.setdefault(heading, []).append(skipped)
    return found
