"""What kind of value belongs at the cursor: the unit or the texts of whatever it will meet."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.cursor import Call, is_keyword, open_call
from configurator.authoring.editing.names import SEARCHES
from configurator.authoring.editing.units import currency
from configurator.catalog import Column
from configurator.diagnostics.errors import ConfiguratorError
from configurator.functions import BUILTINS
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.texts import possible_texts
from configurator.language.checking.literals import TYPES
from configurator.language.checking.scope import Scope
from configurator.language.model.expressions import Expr
from configurator.language.syntax.parser import parse_field
from configurator.language.syntax.tree import Line, Token
from configurator.units import PLAIN, Unit, UnitError, parse_unit

_IN_OPERAND = ("NAME", "NUMBER", "UNIT", "STRING", "COLUMN", "DOT", "SIGN", "TIMES", "CIRCUMFLEX")


class Wanted(NamedTuple):
    """Nothing is known where both are empty."""

    unit: Unit | None = None
    texts: Collection[str] = ()
    boolean: bool = False


_ANYTHING = Wanted()


def typed_names(words: list[Token]) -> dict[str, str]:
    """A function's parameters with their types, from the words of its statement."""
    head = (
        words[2:] if len(words) > 2 and words[0].value == "let" and words[2].kind == "LPAR" else []
    )
    head = head[: next((n for n, word in enumerate(head) if word.kind == "RPAR"), len(head))]
    return {head[n - 2].value: word.value for n, word in enumerate(head) if word.kind == "UNIT"}


class Expectations:
    """Works backwards from the cursor, and has the checker say what the words there are."""

    def __init__(self, analysis: Analysis, file: str, statement: list[Token]) -> None:
        self._analysis, self._file, self._statement = analysis, file, statement
        self._parameters = typed_names(statement)

    def after(self, words: list[Token]) -> Wanted:
        """What belongs after these words."""
        while words and (words[-1].kind == "SIGN" and not _operand(words[:-1])):
            words = words[:-1]
        if not words:
            return _ANYTHING
        if words[0].value in ("input", "choose") and not any(w.kind == "WHEN" for w in words):
            return self._in_declaration(words)
        last, before = words[-1], words[:-1]
        if last.kind in ("COMPARE", "SIGN") or is_keyword(last, "has", "else"):
            return self._of_words(_operand(before))
        if last.kind in ("LPAR", "COMMA", "COLON") or is_keyword(last, *_MODES):
            call = open_call(words)
            return self._in_call(call) if call else _ANYTHING
        return self._after_keyword(last, before)

    def of(self, source: str) -> Wanted:
        """What would be like a formula's value."""
        line = Line(self._file, 1, f"{{{source}}}")
        for scope in self._analysis.scopes:
            with suppress(ConfiguratorError):
                node = parse_field(line, 0, len(line.text) - 1, len(line.text))
                return _like(Checker(scope).check(node), scope)
        return _ANYTHING

    def _after_keyword(self, last: Token, before: list[Token]) -> Wanted:
        keyword = self._statement[0].value
        if is_keyword(last, "within"):
            return (
                Wanted(parse_unit("%"))
                if keyword == "example"
                else self._of_words(_operand(before))
            )
        if is_keyword(last, "of"):
            return self._of_words(_operand(_up_to(before, "within")))
        if is_keyword(last, "then"):
            return self.after(_up_to(before, "if"))
        if is_keyword(last, "at", "price"):
            return Wanted(currency(self._analysis))
        if is_keyword(last, "=") and keyword == "let":
            types = [word for word in before[-2:] if word.kind == "UNIT"]
            return _of_type(types[0].value) if types else _ANYTHING
        if is_keyword(last, "=") and before and before[-1].kind == "NAME":
            return self.of(before[-1].value)
        return _ANYTHING

    def _in_declaration(self, words: list[Token]) -> Wanted:
        """A default, a bound, a step or a further option."""
        start = max((n for n, word in enumerate(words) if word.kind == "NEXT"), default=0)
        units = [word.value for word in words[start:] if word.kind == "UNIT"]
        if units:
            return _of_type(units[0])
        if not is_keyword(words[-1], "="):
            return _ANYTHING
        if table := self._analysis.rows_of(words[1].value):
            return (
                self.of(words[1].value)
                if len(table.key) != 1
                else _of_column(table.columns[table.key[0]])
            )
        listed = [n for n, word in enumerate(words) if is_keyword(word, "one of")]
        options = words[listed[-1] :] if listed else []
        return Wanted(texts=[word.value for word in options if word.kind in ("STRING", "NAME")])

    def _in_call(self, call: Call) -> Wanted:
        name, (first, *_), current = call.name, call.arguments, call.arguments[-1]
        if call.before and is_keyword(call.before[-1], "one of"):
            return self._of_words(_operand(call.before[:-1]))
        if not name:
            return self.after(call.before)
        if name in SEARCHES:
            table = self._analysis.table(first[0]) if first and current is not first else None
            column = table.column(current[0].value) if table is not None and current else None
            return _of_column(column) if column else _ANYTHING
        if declared := self._analysis.declarations.get(name) if name not in BUILTINS else None:
            types = list(typed_names(declared.words).values())[len(call.arguments) - 1 :]
            return _of_type(types[0]) if types else _ANYTHING
        if name in BUILTINS and BUILTINS[name].signature.argument == "angle":
            return Wanted(parse_unit("deg"))
        if current and len(call.arguments) > 1:  # the second half of a point on a curve
            point = call.arguments[1]
            return self._of_words(point[len(_up_to(point, ":")) + 1 :])
        return self._of_words(first)

    def _of_words(self, words: list[Token]) -> Wanted:
        if len(words) == 1 and words[0].value in self._parameters:
            return _of_type(self._parameters[words[0].value])
        return self.of("".join(map(self._spelt, words))) if words else _ANYTHING

    def _spelt(self, word: Token) -> str:
        """A parameter is known only inside its function, so one of its unit stands in."""
        if word.kind != "NAME" or word.value not in self._parameters:
            return word.spelling
        return f" (1 {(_of_type(self._parameters[word.value]).unit or PLAIN).symbol})"


_MODES = ("at least", "at most", "between")


def _operand(words: list[Token]) -> list[Token]:
    """The sum or product that these words end in."""
    depth = 0
    for index in reversed(range(len(words))):
        kind = words[index].kind
        depth += (kind == "RPAR") - (kind == "LPAR")
        if depth < 0 or (depth == 0 and kind not in (*_IN_OPERAND, "LPAR")):
            return words[index + 1 :]
    return words


def _up_to(words: list[Token], keyword: str) -> list[Token]:
    """The words before the last use of a keyword."""
    return words[: max((n for n, w in enumerate(words) if is_keyword(w, keyword)), default=0)]


def _of_type(word: str) -> Wanted:
    if word in TYPES:
        return Wanted(TYPES[word][1], boolean=TYPES[word][0] == "boolean")
    try:
        return Wanted(parse_unit(word))
    except UnitError:
        return _ANYTHING


def _of_column(column: Column) -> Wanted:
    column = column.members.column if column.members else column
    texts = column.texts.distinct.tolist() if column.kind == "text" else ()
    return Wanted(column.unit, texts, column.kind == "boolean")


def _like(value: Expr, scope: Scope) -> Wanted:
    origin = scope.origin(value)
    if origin and origin[1].members:
        return _of_column(origin[1])
    texts = possible_texts(value, scope) if value.kind == "text" else None
    return Wanted(value.unit, sorted(texts or ()), value.kind == "boolean")
