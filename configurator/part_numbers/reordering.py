"""Reads a number whose fields were written in another order."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.diagnostics.budget import Meter
from configurator.evaluation.facts import fold
from configurator.part_numbers.codec import Candidates, Codec, Stop, onward

_MOST_STEPS = 2_000  # the orders of many alike fields are too many to try


def reordered(codec: Codec, number: str, meter: Meter) -> Iterator[Candidates]:
    """A depth-first search that takes each segment once, and tries the template's order first."""
    text, segments = fold(number), codec.segments
    pending = [(Stop(0, 0, {}), tuple(range(len(segments))))]
    for _ in range(_MOST_STEPS // max(len(segments) // 10, 1)):
        if not pending:
            return
        stop, unread = pending.pop()
        if not unread and stop.position == len(text):
            yield stop.candidates
        # A field that prints nothing has no place, so it is left until the text is used up.
        ended = stop.position == len(text)
        for index in reversed(unread[:1] if ended else unread):
            rest = tuple(other for other in unread if other != index)
            steps = onward(segments[index], text, stop, meter)
            pending += reversed([(s, rest) for s in steps if ended or s.position > stop.position])
