"""No two parts may share a number. Prove it from the template, or else by listing them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from configurator.catalog import Cells
from configurator.diagnostics.budget import Culprit, Meter
from configurator.diagnostics.errors import LoadError, listing
from configurator.evaluation.context import Configuration
from configurator.evaluation.facts import echo
from configurator.evaluation.relation import Array, count_distinct, number_rows
from configurator.language.model.statements import Field, Members, Template
from configurator.part_numbers.codec import Codec
from configurator.part_numbers.decoding import among
from configurator.part_numbers.members import check_members
from configurator.solving import Solver
from configurator.support.lazy import cached_property

MOST_LISTED = 2_000_000
_QUICKER_TO_LIST = 2_000
_SAMPLE = 2_000
_BYTES_PER_NUMBER = 200
_ADVICE = "Put every choice in `part_number`, with a separator between fields of varying width."


def check_unique(solver: Solver, codec: Codec, meter: Meter) -> None:
    """Raise a `LoadError` unless every offered part is proved to have its own number."""
    total, offered, place = solver.known_total, solver.offered(meter), codec.template.place
    meter.culprit = lambda: Culprit("checking that part numbers are unique", _ADVICE[:-1], place)
    for segment in codec.template.segments:
        if isinstance(segment, Members):
            check_members(segment, place, meter)
    few = total is not None and total <= _QUICKER_TO_LIST
    doubt = None if few else _doubt(solver, codec.template, meter)
    if doubt == "":
        return
    if total is not None and total <= MOST_LISTED:
        _refuse_twins(solver, codec, offered.unordered(_BYTES_PER_NUMBER), meter)
        return
    # Too many to list. Twins among a sample still make a clearer message than a doubt.
    sample = list(offered.first(_SAMPLE))
    _refuse_twins(solver, codec, iter(sample), meter)
    _refuse_twins(solver, codec, _with_lookalikes(solver, codec, sample[0], meter), meter)
    message = f"The {f'{total:,} ' if total else ''}part numbers cannot be proved unique: {doubt}."
    raise LoadError.one("part-number-unproved", message, _ADVICE, place)


def _with_lookalikes(
    solver: Solver, codec: Codec, rows: Configuration, meter: Meter
) -> Iterator[Configuration]:
    for candidates in islice(codec.parses(codec.encode(rows), meter, []), 10):
        yield from among(solver, candidates, meter).first(2)


def _refuse_twins(
    solver: Solver, codec: Codec, parts: Iterator[Configuration], meter: Meter
) -> None:
    seen: dict[str, Configuration] = {}
    for rows in parts:
        meter.tick()
        number = codec.encode(rows)
        if seen.setdefault(number, rows) != rows:
            first, second = (_describe(solver, twin) for twin in (seen[number], rows))
            message = (
                f"Two parts have the number {echo(number)}: one with {first}; one with {second}."
            )
            raise LoadError.one("part-number-collision", message, _ADVICE, codec.template.place)


def _describe(solver: Solver, rows: Configuration) -> str:
    keys = solver.model.keys(dict(enumerate(rows)), solver.model.collections)
    return ", ".join(f"{name} {key}" for name, key in keys.items())


def _doubt(solver: Solver, template: Template, meter: Meter) -> str:
    """Empty when a number can be cut into fields in just one way, and they name just one part."""
    template = replace(template, segments=tuple(as_fields(template)))
    unsettled = _unsettled_choices(solver, template)
    if unsettled:
        names = listing(f"`{solver.model.choices[choice].name}`" for choice in unsettled)
        return f"the number does not tell the options of {names} apart"
    field = ambiguous_field(as_fields(template), meter)
    return f"it is unclear where `{{{field.source}}}` ends" if field else ""


def as_fields(template: Template) -> list[str | Field]:
    """The template with a field for each row of a collection, and a mark before every member."""
    segments: list[str | Field] = []
    for part in template.segments:
        if not isinstance(part, Members):
            segments.append(part)
            continue
        counts = range((part.collection.most or 1) + 1)
        for text, choice in zip(part.texts, part.collection.choices, strict=True):
            alone = replace(part, texts=[text], before=part.between + part.before, between="")
            segments.append(
                Field(choice, f"{part.source} {text}", [alone.spelt([count]) for count in counts])
            )
    return segments


def _unsettled_choices(solver: Solver, template: Template) -> list[int]:
    """The choices that neither their own fields nor, through the offers, other choices settle."""
    printed: list[list[Array]] = [[] for _ in solver.sizes]
    for field in template.segments:
        if isinstance(field, Field):
            printed[field.choice].append(Cells.of(list(field.texts)).codes)
    known = [number_rows(codes, size)[0] for codes, size in zip(printed, solver.sizes, strict=True)]
    unsettled = [
        c for c, size in enumerate(solver.sizes) if count_distinct([known[c]], size) < size
    ]
    while settled := [choice for choice in unsettled if solver.settles(known, choice)]:
        for choice in settled:
            known[choice] = np.arange(solver.sizes[choice])
            unsettled.remove(choice)
    return unsettled


class _Spellings:
    def __init__(self, segment: str | Field) -> None:
        self.all = {segment} if isinstance(segment, str) else set(segment.texts)
        self.widths = {len(text) for text in self.all}

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self.all)

    def beyond(self, start: str) -> Iterator[str]:
        """What each longer spelling adds to `start`."""
        index = bisect_right(self._sorted, start)
        while index < len(self._sorted) and self._sorted[index].startswith(start):
            yield self._sorted[index][len(start) :]
            index += 1


def ambiguous_field(segments: Sequence[str | Field], meter: Meter) -> Field | None:
    """A field at which two parses of one text can part and both still reach its end.

    The Sardinas–Patterson test: follow two parses, keeping only the text by which one leads.
    """
    fields = [(i, segment) for i, segment in enumerate(segments) if isinstance(segment, Field)]
    if len(fields) < 2:
        return None
    spellings = [_Spellings(segment) for segment in segments]
    seen: set[tuple[int, int, str]] = set()
    for index, field in fields:
        own = spellings[index]
        leads = (
            {lead for text in own.all for lead in own.beyond(text)} if len(own.widths) > 1 else ()
        )
        pending = [(index + 1, index + 1, lead) for lead in leads]
        while pending:
            meter.tick()
            state = ahead, behind, lead = pending.pop()
            if not lead and ahead == behind:
                return field
            if state not in seen:
                seen.add(state)
                pending.extend(_catch_up(spellings, ahead, behind, lead))
    return None


def _catch_up(
    spellings: list[_Spellings], ahead: int, behind: int, lead: str
) -> Iterator[tuple[int, int, str]]:
    if not lead and behind > ahead:
        ahead, behind = behind, ahead
    if behind < len(spellings):
        own = spellings[behind]
        for width in own.widths:
            if width <= len(lead) and lead[:width] in own.all:
                yield ahead, behind + 1, lead[width:]
        for extra in own.beyond(lead):
            yield behind + 1, ahead, extra
