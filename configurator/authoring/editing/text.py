"""A file's text, in which a place becomes a stretch of characters."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from configurator.diagnostics.errors import Place
from configurator.language.syntax.layout import LINE_END

EDITOR_LINE_END = re.compile("\r\n|[\n\r]")


class Extent(NamedTuple):
    """A stretch of a file, in characters from its start."""

    file: str
    start: int
    end: int


class Edit(NamedTuple):
    """A text to put in place of a stretch."""

    extent: Extent
    text: str


class Lines:
    """Where the lines of a text start and end. They count from 0."""

    def __init__(self, content: str, line_end: re.Pattern[str], first: int = 0) -> None:
        breaks = [found.span() for found in line_end.finditer(content)]
        self.starts = [first, *(end for _, end in breaks)]
        self.ends = [*(start for start, _ in breaks), len(content)]

    def bounds(self, line: int) -> tuple[int, int]:
        """A line without its line end. One past the last is the end of the text."""
        if line >= len(self.starts):
            return self.ends[-1], self.ends[-1]
        return self.starts[line], self.ends[line]

    def at(self, offset: int) -> int:
        """The line that holds a character."""
        return max(0, bisect_right(self.starts, offset) - 1)


class Text:
    """A rule file's lines also end where a word processor's do, which an editor's do not."""

    def __init__(self, file: str, content: str, is_rules: bool) -> None:
        self.file, self.content, self.is_rules = file, content, is_rules

    @cached_property
    def lines(self) -> Lines:
        """As an editor counts them."""
        return Lines(self.content, EDITOR_LINE_END)

    @cached_property
    def rows(self) -> Lines:
        """As places count them."""
        marks = len(self.content) - len(self.content.lstrip("\ufeff"))
        if not self.is_rules and not marks:
            return self.lines
        return Lines(self.content, LINE_END if self.is_rules else EDITOR_LINE_END, marks)

    def extent(self, place: Place) -> Extent:
        """A place with no column is its whole line, and one with no line is the first."""
        start, end = self.rows.bounds((place.line or 1) - 1)
        if place.column:
            start = min(start + place.column - 1, end)
            end = min(start + place.length, end) if place.length else end
        return Extent(self.file, start, end)

    def place(self, offset: int) -> Place:
        """The place of a cursor."""
        row = self.rows.at(offset)
        start, end = self.rows.bounds(row)
        return Place(self.file, row + 1, max(0, offset - start) + 1, 0, self.content[start:end])

    def edited(self, edits: Iterable[Edit]) -> str:
        """The text after some edits, which do not overlap."""
        pieces, at = [], 0
        for extent, text in sorted(edits):
            pieces += [self.content[at : extent.start], text]
            at = extent.end
        return "".join([*pieces, self.content[at:]])
