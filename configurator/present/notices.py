"""What a view says of an answer's notices: enough to act on, and too little to bury it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from pathlib import PurePath
from typing import NamedTuple

from configurator.diagnostics.errors import Notice, listing
from configurator.present.blocks import Block, Line, Note, Room, Section, Span, Words
from configurator.present.figures import counted, place
from configurator.present.paragraphs import Labels

_MOST_NAMED = 6


class Entry(NamedTuple):
    """A notice to show in full, and those of its kind that it stands for."""

    notice: Notice
    alike: tuple[Notice, ...] = ()

    @property
    def others(self) -> str:
        """A sentence that says where the others are, or nothing."""
        if not self.alike:
            return ""
        where = _whereabouts(self.alike)
        # A reader of sheets names only the first few of a kind, and counts the rest in the last.
        return f"At least {len(self.alike):,} more like it{': ' * bool(where)}{where}."


class Digest(NamedTuple):
    """Every notice is in an entry, or else in `unshown`."""

    entries: tuple[Entry, ...]
    unshown: tuple[Notice, ...] = ()

    @property
    def whole(self) -> bool:
        """Whether each notice is shown in full."""
        return not self.unshown and not any(entry.alike for entry in self.entries)

    @property
    def rest(self) -> str:
        """A sentence that names the kinds for which there was no room, or nothing."""
        codes = listing(dict.fromkeys(f"`{notice.code}`" for notice in self.unshown))
        return f"And {len(self.unshown):,} more: {codes}." if codes else ""


def digest(notices: Sequence[Notice], most: int) -> Digest:
    """At most `most` entries. Where notices are more than that, one stands for each kind."""
    if len(notices) <= most:
        return Digest(tuple(map(Entry, notices)))
    by_code: dict[str, list[Notice]] = {}
    for notice in notices:
        by_code.setdefault(notice.code, []).append(notice)
    kinds = list(by_code.values())
    entries = tuple(Entry(first, tuple(alike)) for first, *alike in kinds[:most])
    # The first of each kind leads, so that a long run of one kind hides no other.
    firsts, others = [k[0] for k in kinds[most:]], [n for k in kinds[most:] for n in k[1:]]
    return Digest(entries, (*firsts, *others))


def flag(notices: Sequence[Notice]) -> Iterator[Line]:
    """For the head of a view whose end may be a long way off."""
    if notices:
        words = f"See {counted(len(notices), 'notice')} at the end."
        yield Line([Span(words, tone="unknown")], "flag")


def section(
    notices: Sequence[Notice], room: Room, labels: Labels | None = None
) -> Iterator[Section]:
    """A few in full. Where there are more than there is room for, one stands for each kind."""

    def note(notice: Notice) -> Note:
        where = place(notice.file, notice.line) if notice.file else None
        return Note(_message(notice, labels), where, notice.code, notice.help)

    def folded(some: Sequence[Notice]) -> list[Note]:
        beyond = [Note([f"And {len(some) - room.folded:,} more."])] * (len(some) > room.folded)
        return [*map(note, some[: room.folded]), *beyond] if room.folded else []

    if not notices:
        return
    found = digest(notices, room.notices)
    blocks: list[Block] = [
        note(entry.notice)._replace(others=entry.others, folded=folded(entry.alike))
        for entry in found.entries
    ]
    if found.rest:
        blocks.append(Note([found.rest], folded=folded(found.unshown)))
    if not found.whole:
        blocks.append(Line([Span("", "aside", typed="--format json lists every one.")]))
    meaning = f"{len(notices):,}: what was read in a way that may not be meant"
    yield Section("notices", [Span("Notices", "strong", "unknown")], blocks, meaning)


def _message(notice: Notice, labels: Labels | None) -> Words:
    """A notice with no file is about a field, which it then leads to."""
    if labels and not notice.file and notice.name and notice.name in labels.fields:
        link = labels.link(notice.name)
        for typed in (f"`{notice.name}` ({link.text})", f"`{notice.name}`"):
            before, found, after = notice.message.partition(typed)
            if found:
                return [before, link._replace(typed=typed), after]
    return [notice.message]


def joint(*notices: Sequence[Notice]) -> list[Notice]:
    """Those of several answers that are shown together, each once."""
    return list(dict.fromkeys(chain(*notices)))


def lines_in_words(lines: Iterable[int], most: int) -> str:
    """`line 3`, or `lines 3-5 and 9`, cut short after `most` runs."""
    ordered = sorted(set(lines))
    return f"line{'s' * (len(ordered) > 1)} {listing(_runs(ordered), most=most)}"


def _runs(lines: Iterable[int]) -> Iterator[str]:
    for _, run in groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (line for _, line in run)
        yield f"{first}-{rest[-1]}" if rest else str(first)


def _whereabouts(notices: Sequence[Notice]) -> str:
    """By name where names tell them apart, as with inputs; otherwise by line."""
    names = dict.fromkeys(f"`{notice.name}`" for notice in notices if notice.name)
    if len(names) == len(notices) or not all(notice.line for notice in notices):
        return listing(names, most=_MOST_NAMED)
    by_file: dict[str, list[int]] = {}
    for notice in notices:
        by_file.setdefault(PurePath(notice.file or "").name, []).append(notice.line or 1)
    places = [f"{lines_in_words(lines, _MOST_NAMED)} of {file}" for file, lines in by_file.items()]
    return listing(places, most=_MOST_NAMED)
