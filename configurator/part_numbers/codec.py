"""Write a part's number from the template, and read one back without listing the parts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.context import NO_PART, Configuration
from configurator.evaluation.facts import fold
from configurator.evaluation.relation import Relation
from configurator.language.model.statements import Field, Members, Template
from configurator.support.lazy import cached_property, pattern

_REPEAT = pattern(r"([1-9][0-9]{0,3})[x×]")

Candidates = dict[int, Sequence[int]]  # for each choice in the number, the rows that it may mean


class Segment:
    """A field, or the fixed text between two. Spellings are compared once folded."""

    def __init__(self, part: str | Field) -> None:
        self.field = None if isinstance(part, str) else part
        self.texts = [part] if isinstance(part, str) else part.texts
        self.rows: dict[str, list[int]] = {}
        for row, text in enumerate(map(fold, self.texts)):
            self.rows.setdefault(text, []).append(row)
        self.widths = sorted({len(text) for text in self.rows}, reverse=True)

    def at(self, text: str, start: int) -> list[str]:
        """The spellings that stand at a position, longest first."""
        room = len(text) - start
        pieces = [text[start : start + width] for width in self.widths if width <= room]
        return [piece for piece in pieces if piece in self.rows]


class MemberSegment(Segment):
    """A collection's members, which are read in any order."""

    def __init__(self, part: Members) -> None:
        self.members, self._most = part, part.collection.most or 1
        self._between, self._before = fold(part.between), fold(part.before)
        super().__init__(Field(0, part.source, part.texts))
        self.field = None

    def readings(self, text: str, start: int, meter: Meter) -> Iterator[tuple[int, Candidates]]:
        """Each run of members from a position, longest first: where it ends, and what it has."""
        found: list[tuple[int, tuple[int, ...]]] = []
        waiting: list[tuple[int, tuple[int, ...]]] = [(start, ())]
        while waiting:
            meter.tick()
            found.append(state := waiting.pop())
            waiting += [each for each in self._further(text, *state) if each not in found]
        choices = self.members.collection.choices
        for end, rows in sorted(found, reverse=True):
            counts = Counter(rows)
            yield end, {choice: (counts[row],) for row, choice in enumerate(choices)}

    def _further(
        self, text: str, at: int, rows: tuple[int, ...]
    ) -> Iterator[tuple[int, tuple[int, ...]]]:
        lead = (self._between if rows else "") + self._before
        if not text.startswith(lead, at):
            return
        starts = [(at + len(lead), 1)]
        if self.members.counted and (repeat := _REPEAT.match(text, at + len(lead))):
            starts.append((repeat.end(), int(repeat[1])))
        for start, count in starts:
            for piece in filter(None, self.at(text, start)):
                for row in self.rows[piece]:
                    if rows.count(row) + count <= self._most:
                        yield start + len(piece), tuple(sorted((*rows, *[row] * count)))


class Stop(NamedTuple):
    """How far a number could be read."""

    position: int
    segment: int  # past the last one when there are characters left over
    candidates: Candidates


class Codec:
    """Writes and reads the numbers of one template."""

    def __init__(self, template: Template) -> None:
        self.template, self._parts = template, template.segments
        fields = [part for part in self._parts if isinstance(part, Field)]
        self._fields = [(np.array(list(field.texts), object), field.choice) for field in fields]
        uses = Counter(field.choice for field in fields)
        self._repeated = [choice for choice, count in uses.items() if count > 1]
        self._repeated += [
            c for part in self._parts if isinstance(part, Members) for c in part.collection.choices
        ]
        self._members = any(isinstance(part, Members) for part in self._parts)
        self._format = "".join(
            part.replace("%", "%%") if isinstance(part, str) else "%s" for part in self._parts
        )

    def encode(self, rows: Configuration) -> str:
        """One part's number."""
        if self._members:
            return "".join(_spelt(part, rows) for part in self._parts)
        return self._format % tuple([texts[rows[choice]] for texts, choice in self._fields])

    def encode_all(self, parts: Relation) -> Iterator[str]:
        """The numbers of many parts, in their order."""
        if self._members:
            return map(self.encode, map(Configuration, parts.rows()))
        fields: list[list[str]] = [
            texts.take(parts.columns[c]).tolist() for texts, c in self._fields
        ]
        if self._format == "%s":
            return iter(fields[0])
        if not fields:
            return repeat(self.encode(NO_PART), parts.length)
        return map(self._format.__mod__, zip(*fields, strict=True))

    @cached_property
    def segments(self) -> list[Segment]:
        """The template's fields and fixed texts, indexed for reading."""
        return [MemberSegment(p) if isinstance(p, Members) else Segment(p) for p in self._parts]

    def parses(self, number: str, meter: Meter, stops: list[Stop]) -> Iterator[Candidates]:
        """Each way to read a number. Those that end early are added to `stops`.

        A depth-first search over the fields, which remembers the places that led nowhere.
        """
        text, segments = fold(number), self.segments
        # A dead end is tried once, or a run of fields of varying width would take for ever.
        pending: list[tuple[Stop, int | None]] = [(Stop(0, 0, {}), None)]
        dead, found = set(), 0
        while pending:
            stop, found_before = pending.pop()
            position, index, candidates = stop
            state = (position, index, *[tuple(candidates.get(c, ())) for c in self._repeated])
            if found_before == found:
                dead.add(state)
            if found_before is not None or state in dead:
                continue
            if index == len(segments) and position == len(text):
                found += 1
                meter.tick()
                yield candidates
                continue
            steps = (
                list(onward(segments[index], text, stop, meter)) if index < len(segments) else []
            )
            if not steps:
                stops.append(stop)
            elif len(steps) > 1:
                meter.tick()
                pending.append((stop, found))
            pending += [(step, None) for step in reversed(steps)]


def _spelt(part: str | Field | Members, rows: Configuration) -> str:
    if isinstance(part, Members):
        return part.spelt([rows[choice] for choice in part.collection.choices])
    return part if isinstance(part, str) else part.texts[rows[part.choice]]


def onward(segment: Segment, text: str, stop: Stop, meter: Meter) -> Iterator[Stop]:
    """Each way to read one more segment."""
    if isinstance(segment, MemberSegment):
        for end, found in segment.readings(text, stop.position, meter):
            if all(stop.candidates.get(choice, rows) == rows for choice, rows in found.items()):
                yield Stop(end, stop.segment + 1, stop.candidates | found)
        return
    for piece in segment.at(text, stop.position):
        candidates = _narrow(stop.candidates, segment, piece)
        if candidates is not None:
            yield Stop(stop.position + len(piece), stop.segment + 1, candidates)


def _narrow(candidates: Candidates, segment: Segment, piece: str) -> Candidates | None:
    if segment.field is None:
        return candidates
    choice, rows = segment.field.choice, segment.rows[piece]
    if choice in candidates:
        rows = sorted(set(rows).intersection(candidates[choice]))
    return {**candidates, choice: rows} if rows else None
