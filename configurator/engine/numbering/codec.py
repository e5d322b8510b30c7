"""Write a part's number from the template, and read one back without listing the parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from configurator.engine.application import fold
from configurator.engine.budget import Meter
from configurator.engine.context import Rows
from configurator.language.model import Field, Model

Candidates = dict[int, Sequence[int]]  # for each choice in the number, the rows that it may mean


class Segment:
    """A field, or the fixed text between two. Spellings are compared once `tidy`."""

    def __init__(self, part: str | Field, tidy: Callable[[str], str]) -> None:
        self.field = None if isinstance(part, str) else part
        self.texts = [part] if isinstance(part, str) else part.texts
        self.rows: dict[str, list[int]] = {}
        for row, text in enumerate(map(tidy, self.texts)):
            self.rows.setdefault(text, []).append(row)
        self.widths = sorted({len(text) for text in self.rows}, reverse=True)

    def at(self, text: str, start: int) -> list[str]:
        """The spellings that stand at a position, longest first."""
        room = len(text) - start
        pieces = [text[start : start + width] for width in self.widths if width <= room]
        return [piece for piece in pieces if piece in self.rows]


class Stop(NamedTuple):
    """How far a number could be read."""

    position: int
    segment: int  # past the last one when there are characters left over
    candidates: Candidates


class Codec:
    def __init__(self, model: Model) -> None:
        self._parts = model.template.segments
        fields = [part for part in self._parts if isinstance(part, Field)]
        self._fields = [(list(field.texts), field.choice) for field in fields]
        self._format = "".join(
            part.replace("%", "%%") if isinstance(part, str) else "%s" for part in self._parts
        )

    def encode(self, rows: Rows) -> str:
        return self._format % tuple([texts[rows[choice]] for texts, choice in self._fields])

    @cached_property
    def exact(self) -> list[Segment]:
        return [Segment(part, str) for part in self._parts]

    @cached_property
    def forgiving(self) -> list[Segment]:
        return [Segment(part, fold) for part in self._parts]

    def readings(self, number: str, meter: Meter, stops: list[Stop]) -> Iterator[Candidates]:
        """Each way to read a number. Those that end early are added to `stops`."""
        text, segments = fold(number), self.forgiving
        pending = [Stop(0, 0, {})]
        while pending:
            meter.tick()
            stop = position, index, candidates = pending.pop()
            if index == len(segments) and position == len(text):
                yield candidates
                continue
            waiting = len(pending)
            for piece in reversed(
                segments[index].at(text, position) if index < len(segments) else ()
            ):
                narrowed = _narrow(candidates, segments[index], piece)
                if narrowed is not None:
                    pending.append(Stop(position + len(piece), index + 1, narrowed))
            if len(pending) == waiting:
                stops.append(Stop(*stop))


def _narrow(candidates: Candidates, segment: Segment, piece: str) -> Candidates | None:
    if segment.field is None:
        return candidates
    choice, rows = segment.field.choice, segment.rows[piece]
    if choice in candidates:
        rows = sorted(set(rows).intersection(candidates[choice]))
    return {**candidates, choice: rows} if rows else None
