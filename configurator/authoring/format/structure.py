"""What a statement's syntax says of its lines: how they are indented, and where they may break."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from configurator.language.syntax.tree import Node

_CLAUSES = ("hint", "given", "expect")
_HEADED = ("let", "derive", "rule", "require", "warn")  # a heading, then `:` or `=`, then a body
_TAILS = ("when", "item_quantity", "item_price")
_OPERATORS = {"IMPLIES", "OR", "AND", "COMPARE", "SIGN", "TIMES"}
_CHAINS = ("implication", "disjunction", "conjunction", "comparison", "sum", "term")
_CLAUSE, _HEAD, _INSIDE = range(3)


class Break(NamedTuple):
    """A place where a long line may be broken."""

    rank: int  # the lower, the better
    series: int | None = None  # the breaks of one series are taken together


def holders(statement: Node) -> list[int]:
    """For each word, the word that opens the innermost bracket, clause or branch around it."""
    found = [0] * (statement.last + 1)
    for first, last in sorted(_stretches(statement), key=lambda pair: (pair[0], -pair[1])):
        found[first + 1 : last + 1] = [first] * (last - first)
    return found


def _stretches(statement: Node) -> Iterator[tuple[int, int]]:
    opened = []
    for index, word in enumerate(statement.words):
        if word.kind == "LPAR":
            opened.append(index)
        elif word.kind == "RPAR":
            yield opened.pop(), index
    for node in statement.walk():
        if node.kind in (*_CLAUSES, *_TAILS):
            yield node.first, node.last
        elif node.kind == "conditional":
            for part in node.parts:
                if part is not node.parts[-1] or part.kind != "conditional":  # `else if` is flat
                    yield part.first - 1, part.last


def breaks(statement: Node) -> dict[int, Break]:
    """The words that may start a line. The nearer the root of the syntax tree, the better."""
    found = dict(_inner_breaks(statement, _INSIDE))
    for part in statement.parts:
        if part.kind in _CLAUSES:
            found[part.first] = Break(_CLAUSE, series=0)
        elif part.kind in _TAILS or (
            part.kind == "label" and statement.kind in ("input", "choose")
        ):
            found[part.first] = Break(_INSIDE)
    if statement.kind in _HEADED:
        body = next(part for part in reversed(statement.parts) if part.kind != "hint")
        found[body.first] = Break(_HEAD)
    return found


def _inner_breaks(node: Node, rank: int, series: int | None = None) -> Iterator[tuple[int, Break]]:
    if node.kind == "conditional":
        condition, then, otherwise = node.parts
        series = node.first if series is None else series
        yield otherwise.first - 1, Break(rank, series)
        yield then.first - 1, Break(rank + 1)
        yield from _inner_breaks(condition, rank + 2)
        yield from _inner_breaks(then, rank + 2)
        chained = otherwise.kind == "conditional"
        yield from _inner_breaks(otherwise, *((rank, series) if chained else (rank + 2, None)))
        return
    for part in node.parts:
        before = node.words[part.first - 1].kind if part.first > node.first else ""
        if before in ("COMMA", "NEXT") or part.kind == "when":
            yield part.first, Break(rank)
        elif before in _OPERATORS and node.kind in _CHAINS:
            yield part.first - 1, Break(rank)
        yield from _inner_breaks(part, rank + 1)
