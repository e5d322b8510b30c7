"""The syntax tree: what an author wrote and where, before any name in it has a meaning."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from configurator.diagnostics.errors import Place


class Line(NamedTuple):
    """One line of a rule file."""

    file: str
    number: int
    text: str

    def place(self, start: int, end: int) -> Place:
        return Place(self.file, self.number, start + 1, end - start, self.text)


class Token(NamedTuple):
    """One token."""

    kind: str  # a terminal of the grammar
    value: str  # in its plain spelling: `>=` for `≥`, and a string without its quotes
    spelling: str  # as written, after one space if any stood before it
    line: Line
    start: int
    end: int

    @property
    def place(self) -> Place:
        return self.line.place(self.start, self.end)


@dataclass(slots=True, eq=False)
class Node:
    """A rule of the grammar (`sum`, `input`) or a token that carries a value (`NAME`, `SIGN`)."""

    kind: str
    parts: list[Node]  # without keywords and punctuation
    words: list[Token]  # of the whole statement
    first: int
    last: int
    depth: int = 0  # how far the operations in it nest

    @property
    def word(self) -> Token:
        return self.words[self.first]

    @property
    def value(self) -> str:
        """The first word: a token's own value, or the keyword that opens a phrase."""
        return self.words[self.first].value

    @property
    def name(self) -> str:
        """What a statement declares."""
        return self.parts[0].value

    @property
    def source(self) -> str:
        return "".join([word.spelling for word in self.words[self.first : self.last + 1]]).strip()

    @property
    def place(self) -> Place:
        """Where it stands; of several lines, the first."""
        opening, last = self.words[self.first], self.last
        if self.words[last].line is not opening.line:
            last = self.first
            while self.words[last + 1].line is opening.line:
                last += 1
        return opening.line.place(opening.start, self.words[last].end)

    def up_to(self, other: Node) -> Node:
        """The stretch from this node to the end of a later one."""
        return replace(self, last=other.last)

    def all(self, kind: str) -> list[Node]:
        """Its own parts of one kind."""
        return [part for part in self.parts if part.kind == kind]

    def find(self, kind: str) -> Node | None:
        """The first of its own parts of one kind."""
        return next((part for part in self.parts if part.kind == kind), None)

    @property
    def label(self) -> str:
        label = self.find("label")
        return label.value if label else ""

    def walk(self) -> Iterator[Node]:
        """This node and all below it."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.parts)
