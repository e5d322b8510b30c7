"""A collection's members are read in any order, so no run of their codes may read two ways."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from itertools import takewhile

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import LoadError, Place, listing
from configurator.evaluation.facts import echo, fold
from configurator.language.model.statements import Members

Run = tuple[str, ...]


def check_members(members: Members, place: Place, meter: Meter) -> None:
    """Raise a `LoadError` if two different sets of members can be written alike."""
    lead, keys = members.between + members.before, members.collection.members.keys
    named = {fold(lead + text): key for text, key in zip(members.texts, keys, strict=True) if text}
    most = members.collection.most
    for runs in _twins(sorted(filter(None, named)), most, meter):
        first, second = (listing(echo(named[code]) for code in run) for run in runs)
        text = "".join(runs[0]).removeprefix(fold(members.between)).upper()
        message = f"In `{{{members.source}}}`, {echo(text)} could mean {first}, or else {second}."
        help = "Change one of the codes, or put a mark between them with `:join -`."
        raise LoadError.one("ambiguous-code", message, help, place)


def _twins(codes: list[str], most: int | None, meter: Meter) -> Iterator[tuple[Run, Run]]:
    """The Sardinas–Patterson test: follow two runs, keeping the text by which the first leads."""
    known, seen = set(codes), set()
    pending: list[tuple[str, Run, Run]] = [
        (longer[len(code) :], (longer,), (code,))
        for code in codes
        for longer in _extending(codes, code)
    ]
    for lead, ahead, behind in pending:
        meter.tick()
        if not lead and sorted(ahead) != sorted(behind):
            yield ahead, behind
        state = (lead, frozenset(ahead), frozenset(behind))
        if not lead or state in seen or (most and len(behind) == most):
            continue
        seen.add(state)
        shorter = (lead[:end] for end in range(1, len(lead) + 1) if lead[:end] in known)
        for code in (*shorter, *_extending(codes, lead)):
            if most is None and code in behind:
                continue
            grown, rest = (*behind, code), lead[len(code) :]
            passes = len(code) > len(lead)
            pending.append((code[len(lead) :], grown, ahead) if passes else (rest, ahead, grown))


def _extending(codes: list[str], start: str) -> Iterator[str]:
    later = (codes[index] for index in range(bisect_right(codes, start), len(codes)))
    return takewhile(lambda code: code.startswith(start), later)
