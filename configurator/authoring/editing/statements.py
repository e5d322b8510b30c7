"""The statements of one rule file, whether or not they parse."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from configurator.diagnostics.errors import ConfiguratorError, LoadError, Place
from configurator.language.problems import Problems
from configurator.language.syntax.layout import split_statements
from configurator.language.syntax.parser import parse_statement
from configurator.language.syntax.tree import Line, Node, Token
from configurator.language.syntax.unfinished import read_unfinished


class Statement(NamedTuple):
    """A statement's lines and tokens, with its syntax if it has no mistake in that."""

    lines: tuple[Line, ...]
    words: list[Token]
    node: Node | None

    @property
    def keyword(self) -> str:
        return self.words[0].value

    @property
    def name(self) -> Token | None:
        """The word after the keyword, which names most statements."""
        second = self.words[1:2]
        return second[0] if second and second[0].kind in ("NAME", "ID", "STRING") else None

    @property
    def label(self) -> str:
        return self.node.label if self.node else ""

    @property
    def source(self) -> str:
        """As the author laid it out."""
        return "\n".join(line.text.rstrip() for line in self.lines)

    @property
    def end(self) -> Place:
        """Its last token, which comes before any comment."""
        return next(word for word in reversed(self.words) if word.end > word.start).place


class _Unheeded(Problems):
    """Wrong indentation is the checker's to report."""

    def add(self, error: LoadError, place: Place | None = None) -> None:
        pass


def lines_by_statement(file: str, content: str) -> Iterator[list[Line]]:
    """The lines of each statement, however they are indented."""
    return split_statements(file, content, _Unheeded())


@lru_cache(maxsize=4096)
def parsed(lines: tuple[Line, ...]) -> Node:
    """`parse_statement`, kept: a keystroke changes one statement of many."""
    return parse_statement(lines)


def statement_of(lines: list[Line]) -> Statement:
    """One that does not parse still has its tokens."""
    with suppress(ConfiguratorError):
        node = parsed(tuple(lines))
        if node.kind != "field":
            return Statement(tuple(lines), node.words, node)
    return Statement(tuple(lines), read_unfinished((line, 0, None) for line in lines).words, None)


def statements_in(file: str, content: str) -> list[Statement]:
    """Every statement of a text, without those that it includes."""
    return [each for each in map(statement_of, lines_by_statement(file, content)) if each.words]
