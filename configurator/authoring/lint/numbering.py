"""Part numbers that differ only in what decoding forgives: case, spaces and kinds of dash."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import LimitError, LoadError
from configurator.evaluation.facts import fold
from configurator.part_numbers.codec import Codec
from configurator.part_numbers.uniqueness import check_unique


def lookalike_numbers(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """The load proved the numbers unique as printed; this proves it again of them folded."""
    template = draft.model.template
    segments = tuple(
        fold(part) if isinstance(part, str) else replace(part, texts=list(map(fold, part.texts)))
        for part in template.segments
    )
    folded = replace(template, segments=segments)
    try:
        check_unique(draft.solver, Codec(folded), meter)
    except LoadError as refusal:
        error = refusal.errors[0]
        message = f"With case and spaces ignored, {error.message[0].lower()}{error.message[1:]}"
        if error.code != "part-number-collision":
            raise LimitError.one(error.code, message, error.help, template.place) from None
        help = "Unless it is typed exactly, neither can be decoded. Give one another code."
        yield Finding("ambiguous-part-number", message, help, template.place)
