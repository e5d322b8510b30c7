"""Why a part number names no part, and the real numbers nearest to it."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import listing
from configurator.evaluation.context import Configuration, Context
from configurator.evaluation.facts import echo, fold
from configurator.evaluation.relation import Array
from configurator.explain.mentions import mentions
from configurator.explain.narrator import Narrator
from configurator.explain.phrases import in_sentence
from configurator.explain.reasons import figures
from configurator.explain.records import Reason
from configurator.language.model.statements import Members, Model, Rule
from configurator.part_numbers.codec import Candidates, Codec, MemberSegment, Segment, Stop
from configurator.part_numbers.decoding import Decoded, among
from configurator.part_numbers.reordering import reordered
from configurator.solving import Cost, Solver, Subset

_SHOWN = 3
_MOST_LISTED = 16
_SHORTLIST = 60
_MOST_SPELLINGS = 3_000


def not_offered(
    solver: Solver, decoded: Decoded, rows: Configuration, meter: Meter
) -> list[Reason]:
    """A reason for each offer that excludes a decoded combination."""
    narrator = Narrator(solver.model, solver.program, Context(solver.blank(meter), rows))
    offers = {offer.name: offer for offer in reversed(decoded.excluded_by)}
    return [_exclusion(narrator, offer, rows) for offer in reversed(offers.values())]


def _exclusion(narrator: Narrator, offer: Rule, rows: Configuration) -> Reason:
    model = narrator.model
    owners = (model.owner(choice) for choice in offer.choices)
    read = offer.choices.union(*(owner.choices for owner in owners if owner))
    keys = [
        f"{n} {key}" for n, key in model.keys({c: rows[c] for c in read}, model.collections).items()
    ]
    what = f"{keys[0]} with {listing(keys[1:])}" if len(keys) > 1 else "".join(keys) or "any part"
    hint, place = narrator.say(offer.hint), offer.place
    message = f"offer `{offer.name}` excludes {what}"
    message += f": {in_sentence(offer.label)}" if offer.label else ""
    if found := figures(narrator, offer):
        message += f"; {'here, ' * bool(offer.label)}{found}"
    return Reason(
        offer.name, "failed", message, place.file, place.line, label=offer.label, hint=hint
    )


def malformed(solver: Solver, codec: Codec, number: str, stops: list[Stop], meter: Meter) -> Reason:
    """Where a number stops fitting the template, and the real numbers nearest to it."""
    stop = max(stops, key=lambda s: s[:2], default=Stop(0, 0, {}))
    typed = [i for i, character in enumerate(number) for _ in fold(character)]
    index = typed[stop.position] if stop.position < len(typed) else len(number.rstrip())
    rest = number[index:].strip()
    if all(solver.sizes) and next(codec.parses(number, meter, []), None) is not None:
        problem = "the spaces round its fraction make it another size"
    elif stop.segment == len(codec.segments):
        problem = f"it should end before {echo(rest)}, at position {index + 1}"
    else:
        found = f"has {echo(rest)}" if rest else "ends"
        wanted = _wanted(solver.model, codec.segments[stop.segment], stop)
        problem = f"at position {index + 1} it {found}, where {wanted} should stand"
    near = listing(nearest_numbers(solver, codec, number, meter), "or")
    place = solver.model.template.place
    message = f"{echo(number)} is not a part number of this product: {problem}"
    hint = f"The nearest real numbers are {near}." if near else ""
    return Reason("part_number", "failed", message, place.file, place.line, hint=hint)


def _wanted(model: Model, segment: Segment, stop: Stop) -> str:
    if isinstance(segment, MemberSegment):
        return f"{segment.members.source} ({listing(segment.texts, 'or', most=_MOST_LISTED)})"
    if segment.field is None:
        return echo(segment.texts[0])
    rows = stop.candidates.get(segment.field.choice, range(len(segment.texts)))
    choice = model.choices[segment.field.choice]
    if choice.steps and len(rows) > _MOST_LISTED:
        ends = f"{segment.texts[min(rows)]} to {segment.texts[max(rows)]}"
        return f"{choice.name} ({ends}, in steps of {choice.steps.step:g})"
    texts = dict.fromkeys(segment.texts[row] or "nothing" for row in rows)
    return f"{segment.field.source} ({listing(texts, 'or', most=_MOST_LISTED)})"


def nearest_numbers(solver: Solver, codec: Codec, number: str, meter: Meter) -> list[str]:
    """Shortlist the parts whose fields look like the typed ones, then compare whole numbers."""
    readings = islice(reordered(codec, number[:200], meter), _SHOWN)
    meant = [
        codec.encode(rows) for each in readings for rows in among(solver, each, meter).first(1)
    ]
    named, number = _named(solver, codec, number, meter)
    text = fold(number)[:2000]
    fields: list[tuple[int, Array]] = []
    position = 0
    segments = codec.segments
    for index, segment in enumerate(segments):
        if segment.field:
            costs = np.full(len(segment.texts), 99)
            for spelling in _plausible(segment, text[position:]):
                costs[segment.rows[spelling]] = _unlikeness(spelling, text, position)
            fields.append((segment.field.choice, costs))
        elif isinstance(segment, MemberSegment):
            fields += _member_costs(segment.members, text[position:])
        position += _width(segment, segments[index + 1 :], text, position)
    shortlist = [codec.encode(rows) for rows in named.first(_SHORTLIST, [Cost(tuple(fields))])]
    if len(text) < 200:
        shortlist.sort(key=lambda real: -difflib.SequenceMatcher(None, text, fold(real)).ratio())
    return list(dict.fromkeys(meant + shortlist))[:_SHOWN]


def _member_costs(members: Members, text: str) -> Iterator[tuple[int, Array]]:
    """How far each quantity of each row is from the number of times that it was typed."""
    quantities = np.arange((members.collection.most or 1) + 1)
    for choice, code in zip(members.collection.choices, map(fold, members.texts), strict=True):
        found = re.findall(f"(?:([0-9]{{1,4}})x)?{re.escape(code)}", text) if code else []
        yield choice, 4 * abs(quantities - sum(int(times or 1) for times in found))


def _named(solver: Solver, codec: Codec, number: str, meter: Meter) -> tuple[Subset, str]:
    """The parts with the options that the text names, and the text with those as they print."""
    candidates: Candidates = {}
    kept = []
    for mention in mentions(solver, codec, number):
        if among(solver, {**candidates, mention.choice: mention.rows}, meter).feasible():
            candidates[mention.choice] = mention.rows
            kept.append(mention)
    for start, end, choice, rows in sorted(kept, reverse=True):
        printed = (s.texts[rows[0]] for s in codec.segments if s.field and s.field.choice == choice)
        number = number[:start] + next(printed, "") + number[end:]
    return among(solver, candidates, meter), number


def _plausible(segment: Segment, rest: str) -> list[str]:
    """In a long catalog, only the spellings that start most like the typed text."""
    spellings, shared = list(segment.rows), 0
    while len(spellings) > _MOST_SPELLINGS and shared < len(rest):
        shared += 1
        spellings = [s for s in spellings if s.startswith(rest[:shared])] or spellings
    return list(islice(spellings, _MOST_SPELLINGS))


def _unlikeness(spelling: str, text: str, position: int) -> int:
    """Wrong characters, less right ones, allowing for a slip of one place."""
    scores = []
    for slip in (0, -1, 1):
        piece = text[max(position + slip, 0) :]
        right = sum(a == b for a, b in zip(spelling, piece, strict=False))
        scores.append(4 * len(spelling) - 5 * right + 2 * abs(slip))
    return min(scores)


def _width(segment: Segment, later: list[Segment], text: str, position: int) -> int:
    """How much of the typed text a segment stands for."""
    exact = segment.at(text, position)
    if exact or not segment.widths:
        return len(exact[0]) if exact else 0
    if segment.field is None:
        return 0
    separator = next(iter(later[0].rows)) if later and later[0].field is None else ""
    gap = text.find(separator, position) - position if separator else -1
    return gap if gap >= 0 else segment.widths[-1]
