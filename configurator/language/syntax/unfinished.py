"""Reads a statement that is half written or wrong, for an editor."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import lark

from configurator.diagnostics.limits import MAX_STATEMENT_WORDS
from configurator.language.syntax.grammar import grammar
from configurator.language.syntax.lexer import Lexer
from configurator.language.syntax.tree import Line, Token


class Unfinished(NamedTuple):
    """A statement's tokens, and what may follow them."""

    words: list[Token]
    expected: frozenset[str]  # keywords and marks as they are spelt, and kinds such as `NAME`
    sound: bool  # whether every token was in its place


def read_unfinished(stretches: Iterable[tuple[Line, int, int | None]]) -> Unfinished:
    """Recovers from an error by passing over the token that the parser cannot take."""
    tables, keywords = grammar()
    parser: Any = tables.parse_interactive("")  # Lark gives it no annotations
    lexer, sound = Lexer(keywords), True
    for stretch in stretches:
        lexer.start(*stretch)
        while len(lexer.words) < MAX_STATEMENT_WORDS and (word := lexer.next(parser.choices())):
            try:
                parser.feed_token(lark.Token(word.kind, word.value))
            except lark.UnexpectedToken:
                sound = False
    spelt = {kind: keyword for keyword, kind in keywords.items()}
    expected = frozenset(spelt.get(kind, kind) for kind in parser.accepts())
    return Unfinished(lexer.words, expected, sound)
