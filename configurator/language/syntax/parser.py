"""Parses one statement at a time, so that a mistake in one leaves the others readable."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import lark

from configurator.diagnostics.errors import LimitError, Place
from configurator.diagnostics.limits import MAX_EXPRESSION_DEPTH, MAX_STATEMENT_WORDS
from configurator.language.syntax.errors import END, syntax_error
from configurator.language.syntax.grammar import grammar
from configurator.language.syntax.lexer import Lexer
from configurator.language.syntax.tree import Line, Node, Token

_VALUES = {
    "NAME",
    "COLUMN",
    "ID",
    "MEMBER",
    "STRING",
    "NUMBER",
    "UNIT",
    "TYPED",
    "COMPARE",
    "SIGN",
    "TIMES",
}
_NESTS = {
    *("conditional", "implication", "disjunction", "conjunction", "negation", "comparison"),
    *("membership", "nearness", "holding", "sum", "term", "signed", "power", "call", "group"),
}


def parse_statement(lines: Iterable[Line]) -> Node:
    """The syntax tree of one statement's lines."""
    return _parse((line, 0, None) for line in lines)


def parse_field(line: Line, start: int, cut: int, end: int) -> Node:
    """The expression between the braces at `start` and `end`, less any format after `cut`."""
    return _parse([(line, start, cut), (line, end - 1, end)]).parts[0]


def _parse(stretches: Iterable[tuple[Line, int, int | None]]) -> Node:
    tables, keywords = grammar()
    parser: Any = tables.parse_interactive("")  # Lark gives it no annotations
    lexer = Lexer(keywords)
    words, open_brackets = lexer.words, 0
    try:
        for stretch in stretches:
            lexer.start(*stretch)
            while word := lexer.next(parser.choices()):
                parser.feed_token(lark.Token(word.kind, word.value, len(words) - 1))
                open_brackets += (word.kind == "LPAR") - (word.kind == "RPAR")
                if open_brackets > MAX_EXPRESSION_DEPTH:
                    raise _too_deep(word.place)
                if len(words) > MAX_STATEMENT_WORDS:
                    raise _too_long(words[0].place)
        words.append(words[-1]._replace(kind=END, value="", spelling="", start=words[-1].end))
        tree = parser.feed_eof()
    except lark.UnexpectedToken:
        spelt = {name: keyword for keyword, name in keywords.items()}
        raise syntax_error(words, {spelt.get(kind, kind) for kind in parser.accepts()}) from None
    return _node(tree, words, 0)


def _node(tree: Any, words: list[Token], above: int) -> Node:
    if isinstance(tree, lark.Token):
        index = tree.start_pos or 0
        return Node(tree.type, [], words, index, index)
    kind = str(tree.data)
    if above > MAX_EXPRESSION_DEPTH:
        first = tree
        while isinstance(first, lark.Tree):
            first = first.children[0]
        raise _too_deep(words[first.start_pos].place)
    children = [_node(child, words, above + (kind in _NESTS)) for child in tree.children]
    parts = [child for child in children if child.kind in _VALUES or child.kind.islower()]
    node = Node(kind, parts, words, children[0].first, children[-1].last)
    node.depth = _depth(node)
    if node.depth > MAX_EXPRESSION_DEPTH:
        raise _too_deep(node.place)
    return node


def _depth(node: Node) -> int:
    deepest = max([part.depth for part in node.parts], default=0)
    if node.kind == "term":  # each `*` and `/` takes the product so far
        return deepest + len(node.parts) // 2
    if node.kind == "comparison":  # the middle of a chain is read twice
        deepest = max([deepest, *(2 * part.depth for part in node.parts[2:-2])])
    return deepest + (node.kind in _NESTS)


def _too_long(place: Place) -> LimitError:
    message = f"This statement has more than the limit of {MAX_STATEMENT_WORDS:,} words and signs."
    return LimitError.one("too-long", message, "Put a long list in a table.", place)


def _too_deep(place: Place) -> LimitError:
    message = f"This expression nests deeper than the limit of {MAX_EXPRESSION_DEPTH} levels."
    help = "Name its parts with `let`, or put a long list of cases in a table and use `lookup`."
    return LimitError.one("too-deep", message, help, place)
