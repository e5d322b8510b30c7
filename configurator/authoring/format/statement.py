"""Lays out one statement: its author's lines, spaced and indented, and broken where too long."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from configurator.authoring.format.spacing import gaps, written
from configurator.authoring.format.structure import Break, breaks, holders
from configurator.diagnostics.errors import LoadError
from configurator.language.problems import Problems
from configurator.language.syntax.layout import split_statements
from configurator.language.syntax.parser import parse_statement
from configurator.language.syntax.tree import Node, Token
from configurator.support.files import straighten

WIDTH = 100
INDENT = "    "
_BEFORE_COMMENT = "  "


class Laid(NamedTuple):
    """A line of the result."""

    source: int  # the number of the line that it comes from
    depth: int
    text: str
    closes: bool  # whether it starts with a closing bracket

    def __str__(self) -> str:
        return INDENT * self.depth + self.text


def lay_out(statement: Node) -> list[Laid]:
    """The tidiest layout that is read back as the same words.

    What a word is can depend on its neighbours: `price` at the start of a line may open a
    statement. So each layout is parsed again, and a more cautious one stands behind it.
    """
    words = statement.words[: statement.last + 1]
    tidy = gaps(statement), [written(word) for word in words]
    for places in (breaks(statement), {}):
        lines = _Layout(statement, *tidy, places).lines()
        if _reads_as(lines, statement):
            return lines
    as_typed = [word.line.text[before.end : word.start] for before, word in pairwise(words)]
    texts = [word.line.text[word.start : word.end] for word in words]
    return _Layout(statement, ["", *as_typed], texts, {}).lines()


def _reads_as(lines: list[Laid], statement: Node) -> bool:
    problems = Problems()
    try:
        again = list(split_statements("", "\n".join(map(str, lines)), problems))
        problems.raise_any()
        return [_said(parse_statement(each)) for each in again] == [_said(statement)]
    except LoadError:
        return False


def _said(statement: Node) -> list[tuple[str, str]]:
    return [(word.kind, word.value) for word in statement.words]


def _commented(line: Laid, last: Token, broken: bool) -> Laid:
    """The line with the comment after its last word. One that was set far off keeps its column."""
    space, comment = split_comment(last.line.text[last.end :])
    if not comment:
        return line
    code, column = (
        len(text.expandtabs(len(INDENT)))
        for text in (str(line), last.line.text[: last.end] + space)
    )
    aligned = not broken and (len(space) > len(_BEFORE_COMMENT) or "\t" in space)
    gap = _BEFORE_COMMENT.ljust(column - code if aligned else 0)
    return line._replace(text=line.text + gap + comment)


class _Layout:
    """Fills lines greedily from the top, so that a line depends only on those above it."""

    def __init__(
        self, statement: Node, gaps: Sequence[str], texts: Sequence[str], places: dict[int, Break]
    ) -> None:
        self._words, self._holders = statement.words[: statement.last + 1], holders(statement)
        self._gaps, self._places = gaps, places
        self._pieces = [gap + text for gap, text in zip(gaps, texts, strict=True)]
        self._offsets = [0, *accumulate(map(len, self._pieces))]
        self._starts: list[int] = []  # the first word of each line so far
        self._lines: list[Laid] = []

    def lines(self) -> list[Laid]:
        words = self._words
        starts = [at for at in range(1, len(words)) if words[at].line is not words[at - 1].line]
        for start, end in pairwise([0, *starts, len(words)]):
            ends, count = [end], len(self._lines)
            while ends:
                if cuts := self._cuts(start, ends[-1]):
                    ends += reversed(cuts)
                else:
                    self._add(start, ends[-1])
                    start = ends.pop()
            broken = len(self._lines) > count + 1
            self._lines[-1] = _commented(self._lines[-1], words[end - 1], broken)
        return self._lines

    def _add(self, start: int, end: int) -> None:
        text = "".join(self._pieces[start:end])[len(self._gaps[start]) :]
        first, depth = self._words[start], self._depth(start)
        self._lines.append(Laid(first.line.number, depth, text, first.kind == "RPAR"))
        self._starts.append(start)

    def _depth(self, start: int) -> int:
        """One deeper than the line that opens what holds the word. A `)` goes back to that line."""
        if start == 0:
            return 0
        opening = self._lines[bisect_right(self._starts, self._holders[start]) - 1]
        return opening.depth + (self._words[start].kind != "RPAR")

    def _cuts(self, start: int, end: int) -> list[int]:
        """Where to break a line: at the best place that makes it fit, or else at the first."""
        room = WIDTH - len(INDENT) * self._depth(start) + len(self._gaps[start])
        reach = bisect_right(self._offsets, self._offsets[start] + room) - 1
        if end <= reach:
            return []
        places = self._places
        fitting = self._between(start, reach + 1)
        best = min(fitting, key=lambda at: (places[at].rank, -at), default=None)
        best = best or next(self._between(start, end), None)
        if best is None or places[best].series is None:
            return [best] if best else []
        return [at for at in self._between(start, end) if places[at] == places[best]]

    def _between(self, start: int, end: int) -> Iterator[int]:
        return (at for at in range(start + 1, end) if at in self._places)


def split_comment(rest: str) -> tuple[str, str]:
    """What holds no word, as the space before its comment and the comment."""
    at = straighten(rest).find("#")
    return (rest, "") if at < 0 else (rest[:at], rest[at:].rstrip())
