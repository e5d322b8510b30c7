"""Every place where a product's files name something, and what each name stands for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from configurator.authoring.editing.analysis import DECLARING, Analysis
from configurator.authoring.editing.looks import names_in_looks
from configurator.authoring.editing.statements import Statement
from configurator.catalog import Table
from configurator.diagnostics.errors import Place
from configurator.functions import BUILTINS
from configurator.language.checking.statements.templates import fields_in
from configurator.language.syntax.tree import Node, Token

Kind = Literal[
    "value", "parameter", "field", "rule", "warn", "require", "table", "column", "file", "builtin"
]
SEARCHES = ("listed", "lookup")  # the functions whose arguments name a table and its columns

# The set of names that each statement declares one of.
_DECLARES: dict[str, Kind] = {
    **dict.fromkeys(DECLARING, "value"),
    "rule": "rule",
    "offer": "rule",
    "warn": "warn",
    "require": "require",
}
_OUTCOMES: dict[str, Kind] = {"warning": "warn", "skipped": "rule", "error": "require"}
_NAMELESS = ("label", "type", "options", "default", "bound", "quantity", "part")


class Symbol(NamedTuple):
    """A thing that has a name. A `value` is an input, a choice, a `let` or a function."""

    kind: Kind
    name: str
    owner: str = ""  # a parameter's function, a field's list input, or where a column's table is


class Mention(NamedTuple):
    """One word that stands for a symbol."""

    symbol: Symbol
    word: Token
    statement: Statement
    declares: bool = False
    table: Table | None = None  # of a table or a column


@lru_cache(maxsize=4)
def mentions(analysis: Analysis) -> list[Mention]:
    """All the mentions in a product, statement by statement and then in its looks."""
    named = {
        Symbol(_DECLARES[statement.keyword], statement.name.value)
        for statement in analysis.all(*_DECLARES)
        if statement.name
    }
    found = [one for each in analysis.statements for one in _Reader(analysis, each, named).all()]
    for word in names_in_looks(analysis):
        found.append(
            Mention(Symbol("value", word.value), word, Statement((word.line,), [word], None))
        )
    return found


def mention_at(analysis: Analysis, cursor: Place) -> Mention | None:
    """The mention that the cursor is in, or else the one that it follows."""
    touching = [each for each in mentions(analysis) if touches(each.word, cursor)]
    return max(touching, key=lambda each: each.word.start, default=None)


def touches(word: Token, cursor: Place) -> bool:
    """Whether the cursor is in a word or at one of its ends."""
    here = (word.line.file, word.line.number) == (cursor.file, cursor.line)
    return here and word.start <= (cursor.column or 1) - 1 <= word.end


class _Reader:
    """Finds one statement's mentions by its syntax, so a wrong unit elsewhere hides none."""

    def __init__(self, analysis: Analysis, statement: Statement, named: set[Symbol]) -> None:
        self._analysis, self._statement, self._named = analysis, statement, named
        self._own = statement.name.value if statement.name else ""
        node = statement.node
        self._parameters = {each.name for each in node.all("parameter")} if node else set()

    def all(self) -> Iterator[Mention]:
        statement, node = self._statement, self._statement.node
        kind = _DECLARES.get(statement.keyword)
        declared = statement.name if kind else None
        if kind and declared:
            yield Mention(Symbol(kind, declared.value), declared, statement, declares=True)
        if node is None:
            yield from self._guessed(statement.words[1 + bool(declared) :])
        elif node.kind in ("include", "catalog"):
            path = self._analysis.files.resolve(node.place.file, node.name)
            yield self._mention(Symbol("file", path), node.parts[0])
        else:
            yield from self._within(node.parts[bool(declared) :], node)

    def _guessed(self, words: list[Token]) -> Iterator[Mention]:
        """In a statement that does not parse, a word is taken for the value of its name."""
        for index, word in enumerate(words):
            node = Node(word.kind, [], words, index, index)
            if index > 1 and words[index - 1].kind == "DOT":
                yield from self._column_of(words[index - 2].value, node)
            elif word.kind == "NAME" and Symbol("value", word.value) in self._named:
                yield self._mention(Symbol("value", word.value), node)

    def _within(self, nodes: Iterable[Node], parent: Node) -> Iterator[Mention]:
        for node in nodes:
            yield from self._in(node, parent)

    def _in(self, node: Node, parent: Node) -> Iterable[Mention]:
        match node.kind:
            case "NAME":
                own = node.value in self._parameters
                symbol = Symbol("parameter" if own else "value", node.value, self._own * own)
                return [self._mention(symbol, node)]
            case "STRING":
                return self._within(fields_in(node), node) if _is_template(node, parent) else ()
            case "parameter" | "column":
                kind: Kind = "parameter" if node.kind == "parameter" else "field"
                return [self._mention(Symbol(kind, node.name, self._own), node, declares=True)]
            case "table":
                key = node.find("key")
                return self._table(node.parts[0], key.parts if key else ())
            case "cell" | "call":
                return self._cell(node) if node.kind == "cell" else self._call(node)
            case "by":
                return [self._tested("rule", name) for name in node.parts]
            case "outcome":
                return [self._tested(_OUTCOMES[node.value], node.parts[0])]
            case "value":
                return self._in(node.parts[0], node)
        return () if node.kind in _NAMELESS else self._within(node.parts, node)

    def _tested(self, kind: Kind, name: Node) -> Mention:
        """An example names a `derive` by its choice, and a refused value by its input."""
        symbol = Symbol(kind, name.value)
        return self._mention(symbol if symbol in self._named else Symbol("value", name.value), name)

    def _cell(self, node: Node) -> Iterator[Mention]:
        owner, column = node.parts
        if owner.kind == "NAME" and owner.value in self._analysis.declarations:
            yield self._mention(Symbol("value", owner.value), owner)
            yield from self._column_of(owner.value, column)
        else:
            yield from self._table(owner, [column])

    def _column_of(self, owner: str, column: Node) -> Iterator[Mention]:
        table, declared = self._analysis.rows_of(owner), self._analysis.declarations.get(owner)
        if table is None:
            if declared and declared.keyword == "input":
                yield self._mention(Symbol("field", column.value, owner), column)
        elif table.file in self._analysis.rule_files:  # a `one of` names its one column
            yield self._mention(Symbol("value", owner), column)
        else:
            yield from self._columns(table, [column])

    def _call(self, node: Node) -> Iterator[Mention]:
        name, first, *others = node.parts
        kind: Kind = "builtin" if name.value in BUILTINS else "value"
        yield self._mention(Symbol(kind, name.value), name)
        if name.value not in SEARCHES:
            yield from self._within([first, *others], node)
            return
        table, *result = first.parts if first.kind == "cell" else [first]
        pairs = node.all("pair")
        yield from self._table(table, [*result, *(pair.parts[0] for pair in pairs)])
        yield from self._within([pair.parts[-1] for pair in pairs], node)

    def _table(self, name: Node, columns: Iterable[Node]) -> Iterator[Mention]:
        table = self._analysis.table(name.word) if name.kind in ("NAME", "STRING") else None
        if table is not None:
            symbol = Symbol("table", table.name, str(table.origin.start))
            yield self._mention(symbol, name)._replace(table=table)
            yield from self._columns(table, columns)

    def _columns(self, table: Table, names: Iterable[Node]) -> Iterator[Mention]:
        for name in names:
            if name.first == name.last and (column := table.column(name.value)):
                symbol = Symbol("column", column.name, f"{table.origin.start} {table.name}")
                yield self._mention(symbol, name)._replace(table=table)

    def _mention(self, symbol: Symbol, node: Node, declares: bool = False) -> Mention:
        return Mention(symbol, node.word, self._statement, declares)


def _is_template(string: Node, parent: Node) -> bool:
    """Whether a text may have `{…}` fields, as against one that is compared or is a name."""
    position = {"hint": 0, "item": 0, "part_number": 0, "require": 1, "warn": -1}.get(parent.kind)
    return position is not None and parent.parts[position] is string
