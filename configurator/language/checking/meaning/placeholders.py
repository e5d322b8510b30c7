"""Texts that say nothing, such as `TBD` or an empty cell, and so must not pass an exclusion."""

from __future__ import annotations

from collections.abc import Iterable, Set
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from configurator.catalog import Column, Table
from configurator.catalog.cells.placeholders import is_placeholder
from configurator.diagnostics.errors import Respelling
from configurator.language.checking.expressions.texts import possible_texts
from configurator.language.model import expressions as e
from configurator.language.problems import code
from configurator.support.files import straighten

if TYPE_CHECKING:
    from configurator.language.checking.scope import Scope

_EMPTY = frozenset({"", "-", "--", "---", "–", "—", "−"})


def loosely(text: str) -> str:
    """A text without its letter case and its kinds of dash and space."""
    return " ".join(straighten(text).casefold().split())


class _Other(NamedTuple):
    """What a text is held against."""

    texts: frozenset[str]  # all that it is known to be able to be
    named: frozenset[str]  # those that the author wrote as a value, an option or a key
    joins: bool = False  # whether it is a search, where two empty cells may be meant to match


class TextGuard:
    """Rewrites expressions so that an unclear text cell is unknown wherever it is compared.

    An offer cannot be unknown, so with `offers` nothing is rewritten, and each doubt is a notice.
    """

    def __init__(self, scope: Scope, offers: bool = False) -> None:
        self._scope, self._offers = scope, offers
        self._done: dict[e.Expr, e.Expr] = {}
        self._placeholders: dict[Column, frozenset[str]] = {}

    def __call__(self, node: e.Expr) -> e.Expr:
        if node not in self._done:
            guarded = node.over([self(child) for child in node.children])
            self._done[node] = self._guarded(guarded)
        return self._done[node]

    def _guarded(self, node: e.Expr) -> e.Expr:
        if isinstance(node, e.Comparison | e.OneOf) and node.children[0].kind == "text":
            first, *rest = node.children
            sides = [self._side(first, self._other(rest))]
            sides += [self._side(option, self._other([first])) for option in rest]
            return node.over(sides)
        if isinstance(node, e.Search):
            matches = tuple(self._match(node.table, match) for match in node.matches)
            return node if matches == node.matches else replace(node, matches=matches)
        return node

    def _other(self, values: Iterable[e.Expr], joins: bool = False) -> _Other:
        texts: frozenset[str] = frozenset()
        named: frozenset[str] = frozenset()
        for value in values:
            for leaf in _leaves(value):
                found = possible_texts(leaf, self._scope) or frozenset()
                texts |= found
                named |= frozenset() if isinstance(leaf, e.Cell | e.Search) else found
        return _Other(texts, named, joins)

    def _match(self, table: Table, match: e.Match) -> e.Match:
        if match.value.kind != "text":
            return match
        cells = _Other(self._scope.distinct(match.column.texts), frozenset(), joins=True)
        sought = self._other([match.value], joins=True)
        value = self._side(match.value, cells._replace(named=cells.texts & sought.named))
        blanks = self._blanks(table, match.column, sought, match.value)
        unchanged = value is match.value and not blanks
        return match if unchanged else replace(match, value=value, blanks=blanks)

    def _side(self, value: e.Expr, other: _Other) -> e.Expr:
        scope = self._scope
        if isinstance(value, e.LetRef):
            return value.over([self._side(value.value, other)])
        if isinstance(value, e.Conditional):
            test, *branches = value.operands
            return value.over([test, *(self._side(b, other) for b in branches)])
        if isinstance(value, e.InputRef) and not value.variety:
            return self._typed(value, other)
        if isinstance(value, e.Cell | e.Search) and (origin := scope.origin(value)):
            table, column = origin
            is_key = isinstance(value, e.Cell) and table.key == (column.name,)
            blanks = frozenset() if is_key else self._blanks(table, column, other, value)
            return replace(value, blanks=blanks) if blanks else value
        return value

    def _typed(self, value: e.InputRef, other: _Other) -> e.Expr:
        spec = self._scope.spec(value)
        if spec.options:
            return value
        self._scope.compared.setdefault(value.key, set()).update(other.texts)
        meant = any(map(is_placeholder, (*other.named, str(spec.default))))
        return value if meant else replace(value, doubting=True)

    def _blanks(self, table: Table, column: Column, other: _Other, use: e.Expr) -> frozenset[str]:
        """The texts of a column that are unknown against `other`."""
        texts = self._scope.distinct(column.texts)
        if column not in self._placeholders:
            self._placeholders[column] = frozenset(filter(is_placeholder, texts))
        vague = self._placeholders[column] - other.named
        empty = frozenset() if other.named & _EMPTY else texts & _EMPTY
        flags = len(texts - _EMPTY) == 1 and not self._placeholders[column]
        if self._offers or flags or (other.joins and empty & other.texts):
            kept = (vague if self._offers else frozenset()) | (empty & {""})
            self._notice_kept(table, column, kept, use)
            empty = frozenset()
        misspelt = self._misspelt(table, column, other, use)
        return frozenset() if self._offers else vague | empty | misspelt

    def _misspelt(self, table: Table, column: Column, other: _Other, use: e.Expr) -> frozenset[str]:
        """Cells that differ from the other side by case alone, unless the file names them too."""
        strays = self._scope.distinct(column.texts) - other.texts - self._scope.quoted
        alike = {loosely(text): text for text in sorted(other.texts)} if strays else {}
        found = frozenset(text for text in strays if alike and loosely(text) in alike)
        if found:
            row = _first(column, found)
            text = column.texts[row]
            meant, so = alike[loosely(text)], "differs" if self._offers else "is unknown"
            message = (
                f"In {table.name}, {table.cell_name(row, column)} holds {code(text)}, which is "
                f"almost {code(meant)}. Where {code(use.source)} is compared, it {so}."
            )
            help = f"Spell it {code(meant)}. If they are two things, name both in the rule file."
            place, ways = table.place(row, column), [Respelling(text, meant)]
            self._scope.notice("letter-case", message, help, place, column.name, respellings=ways)
        return found

    def _notice_kept(self, table: Table, column: Column, texts: Set[str], use: e.Expr) -> None:
        if not texts:
            return
        row = _first(column, texts)
        text = column.texts[row]
        message = (
            f"In {table.name}, {table.cell_name(row, column)} "
            f"{f'holds {code(text)}' if text else 'is empty'}. Where {code(use.source)} is "
            f"compared, that counts as an answer and not as unknown."
        )
        help = "Fill in such cells. If they mean no, " + (
            f"test for {code(f'{chr(34)}{text}{chr(34)}')} itself."
            if self._offers
            else 'write `-` in them, or test for `""`.'
        )
        self._scope.notice("empty-text", message, help, table.place(row, column), column.name)


def _leaves(value: e.Expr) -> list[e.Expr]:
    """What a text can come from, through `let`s and the branches of `if`s."""
    found, waiting, seen = [], [value], set()
    while waiting:
        value = e.underlying(waiting.pop())
        if value not in seen:
            seen.add(value)
            waiting += value.operands[1:] if isinstance(value, e.Conditional) else ()
            found += [] if isinstance(value, e.Conditional) else [value]
    return found


def _first(column: Column, texts: Set[str]) -> int:
    return next(row for row, text in enumerate(column.texts) if text in texts)
