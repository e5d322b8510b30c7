"""What may be written at the cursor. The grammar says which kinds of word; the product, which."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Literal, NamedTuple

from configurator.authoring.editing.analysis import Analysis, table_named_by
from configurator.authoring.editing.calls import Usage, usage_of
from configurator.authoring.editing.cursor import Cursor, cursor_at, is_keyword, open_call
from configurator.authoring.editing.hover import kind_of
from configurator.authoring.editing.names import SEARCHES
from configurator.authoring.editing.text import Extent, Text
from configurator.authoring.editing.units import measured, suitable_units
from configurator.authoring.editing.wanted import Expectations, Wanted, typed_names
from configurator.catalog import Table
from configurator.catalog.load import SHEET_SUFFIXES
from configurator.functions import BUILTINS
from configurator.language.checking.expressions.checker import CONSTANTS
from configurator.language.checking.literals import TYPES
from configurator.language.syntax.layout import STATEMENTS
from configurator.units import Unit

Kind = Literal[
    "keyword",
    "input",
    "choose",
    "let",
    "rule",
    "function",
    "constant",
    "table",
    "column",
    "text",
    "unit",
    "file",
    "folder",
]
MOST = 500  # of a longer list, those that hold what has been typed

_NUMBER = re.compile(r"[-+]?[0-9.][0-9.,/ ]*")
_COMPARED_WITH = re.compile(r"\S*\s*(?:[<>=!]=|[<>≤≥≠])\s*([\w.]+)")
_FILES = {"include": (".rules",), "catalog": (".yaml", ".yml", *SHEET_SUFFIXES)}
# After each of these keywords comes the name of one of some statements.
_NAMED_AFTER = {
    "derive": ("choose",),
    "report": ("let",),
    "given": ("input", "choose"),
    "expect": ("let",),
    "by": ("rule", "derive"),
    "skipped": ("rule", "derive"),
    "warning": ("warn",),
    "error": ("require", "input", "choose"),
    "part_number": ("choose",),
}


class Candidate(NamedTuple):
    """One thing to offer."""

    label: str
    kind: Kind
    detail: str = ""
    help: str = ""
    text: str = ""  # to put in, if other than the label
    usage: Usage | None = None  # of a function


class Completions(NamedTuple):
    """The candidates, the likeliest first, and the stretch that one would replace."""

    candidates: list[Candidate]
    extent: Extent
    whole: bool = True  # or else typing more would bring others


def completions(analysis: Analysis, text: Text, offset: int) -> Completions:
    """Only the statement in hand is read, and only up to the cursor."""
    cursor = cursor_at(text, offset)
    if cursor is None:
        return Completions([], Extent(text.file, offset, offset))
    completer = _Completer(analysis, text.file, cursor)
    found = list({each.label: each for each in completer.candidates()}.values())
    typed, whole = completer.typed, len(found) <= MOST
    if not whole:
        found = list(islice((c for c in found if typed.casefold() in c.label.casefold()), MOST))
    return Completions(found, Extent(text.file, offset - len(typed), offset), whole)


class _Completer:
    def __init__(self, analysis: Analysis, file: str, cursor: Cursor) -> None:
        self._analysis, self._file, self._cursor = analysis, file, cursor
        self._words, self._expected = cursor.words, cursor.read.expected
        self._expectations = Expectations(analysis, file, cursor.statement)
        self.typed = cursor.typed

    def candidates(self) -> Iterable[Candidate]:
        cursor, expected = self._cursor, self._expected
        if cursor.quoted:
            return self._in_quotes()
        if not cursor.statement:
            return [Candidate(word, "keyword", sample) for word, sample in STATEMENTS.items()]
        if cursor.after(".") and len(self._words) > 1:
            return self._after_dot()
        if "TYPED" in expected:
            return self._given_value()
        call = open_call(self._words)
        if call and call.name in SEARCHES and not call.arguments[-1]:
            first = call.arguments[0]
            return self._columns(self._analysis.table(first[0])) if first else self._tables()
        return [*self._units(), *self._values(), *self._keywords()]

    def _keywords(self) -> Iterator[Candidate]:
        if not self._cursor.after("{") or self._cursor.keyword != "part_number":
            words = (word for word in sorted(self._expected) if word[0].islower())
            yield from (Candidate(word, "keyword") for word in words)

    def _values(self) -> Iterable[Candidate]:
        cursor, words = self._cursor, self._words
        if "NAME" not in self._expected:
            return () if cursor.read.sound else self._formula()
        if named := self._statements_named():
            return self._named(*named)
        if cursor.keyword in ("input", "choose") and not any(w.kind == "WHEN" for w in words):
            return self._in_declaration()
        texts = self._texts(self._expectations.after(words), quote='"')
        return [*texts, *self._formula()] if "(" in self._expected else texts

    def _statements_named(self) -> tuple[str, ...]:
        """The statements whose names alone can stand here, as in a list after `report`."""
        cursor = self._cursor
        keywords = [word.value for word in cursor.statement if is_keyword(word, *_NAMED_AFTER)]
        listed = cursor.after(",", *_NAMED_AFTER) or cursor.keyword == "part_number"
        opening = cursor.keyword != "derive" or len(cursor.statement) == 1
        return _NAMED_AFTER[keywords[-1]] if keywords and listed and opening else ()

    def _in_declaration(self) -> Iterable[Candidate]:
        source = table_named_by(self._words)
        if self._cursor.after("from") and source is None:
            return (
                self._tables() if len(self._words) == 3 or self._cursor.keyword == "choose" else ()
            )
        if source and self._cursor.after("key", ","):
            return self._columns(self._analysis.table(source))
        return self._texts(self._expectations.after(self._words), quote='"')

    def _formula(self) -> Iterator[Candidate]:
        analysis, statement = self._analysis, self._cursor.statement
        for name, written in typed_names(statement).items():
            yield Candidate(name, "let", f"Parameter: {written}")
        own = statement[1].value if self._cursor.keyword == "let" and len(statement) > 1 else ""
        yield from (each for each in self._named("input", "choose", "let") if each.label != own)
        for name in (*analysis.declarations, *BUILTINS):
            if name != own and (usage := usage_of(name, analysis)):
                # An input may be called `count`, and both are then offered.
                label = f"{name}()" if name in BUILTINS and name in analysis.declarations else name
                yield Candidate(label, "function", usage.text, usage.meaning, name, usage)
        for name in sorted(CONSTANTS.keys() - analysis.declarations.keys()):
            yield Candidate(name, "constant", kind_of(name, analysis))

    def _named(self, *keywords: str) -> Iterator[Candidate]:
        kinds: dict[str, Kind] = {"input": "input", "choose": "choose", "let": "let"}
        for statement in self._analysis.all(*keywords):
            name, kind = statement.name, kinds.get(statement.keyword, "rule")
            if name and name.kind == "NAME" and not typed_names(statement.words):
                detail = kind_of(name.value, self._analysis) if kind != "rule" else ""
                yield Candidate(name.value, kind, detail.replace("`", ""), statement.label)
        scopes = self._analysis.scopes if "let" in keywords else ()
        for implied in sorted({name for scope in scopes for name in scope.implied}):
            if detail := kind_of(
                implied, self._analysis
            ):  # `bill` and `price`, where there are such
                yield Candidate(implied, "let", detail)

    def _tables(self) -> Iterator[Candidate]:
        for scope in self._analysis.scopes:
            for name, table in scope.tables.named.items():
                spelt = name if name.isidentifier() else f'"{name}"'
                yield Candidate(name, "table", os.path.basename(table.file), text=spelt)

    def _columns(self, table: Table | None) -> Iterator[Candidate]:
        columns = {**table.columns, **table.aliases} if table is not None else {}
        for name, column in columns.items():
            yield Candidate(name, "column", measured(column.kind, column.unit))

    def _after_dot(self) -> Iterable[Candidate]:
        analysis, owner = self._analysis, self._words[-2]
        if "MEMBER" in self._expected:
            keys = self._expectations.of(owner.value).texts
            return [Candidate(key, "text") for key in keys]
        call = open_call(self._words)
        searched = call and call.name in SEARCHES and len(call.arguments) == 1
        declared = analysis.declarations.get(owner.value) if owner.kind != "STRING" else None
        if declared is None or searched:
            return self._columns(analysis.table(owner))
        if (table := analysis.rows_of(owner.value)) is not None:
            return self._columns(table)
        specs = [
            scope.inputs[owner.value] for scope in analysis.scopes if owner.value in scope.inputs
        ]
        fields = [field for spec in specs[:1] for field in spec.fields if field.name]
        return [Candidate(f.name, "column", measured(f.kind, f.unit), f.label) for f in fields]

    def _units(self) -> Iterator[Candidate]:
        if "UNIT" not in self._expected:
            return
        words, rest = self._words, self._cursor.rest
        if words[-1].kind == "NUMBER":
            like = self._expectations.after(words[:-1]).unit
            if like is None and (other := _COMPARED_WITH.match(rest)):
                like = self._expectations.of(other[1]).unit
            yield from self._units_like(like)
            if is_keyword(words[-2], "within"):
                yield Candidate("%", "unit", "a share")
            return
        declares = self._cursor.keyword == "let" and open_call(words) is None
        like = self._expectations.of(rest.partition("=")[2]).unit if declares else None
        yield from self._units_like(like)
        if like is None or not like.symbol:
            yield from (Candidate(word, "keyword", "Type") for word in TYPES)

    def _units_like(self, like: Unit | None) -> Iterator[Candidate]:
        for unit in suitable_units(like, self._analysis):
            yield Candidate(unit.symbol, "unit", measured("number", unit).rpartition(" (")[0])

    def _given_value(self) -> Iterable[Candidate]:
        """After `given x =`, a value is as a user would type it, and is one token."""
        wanted = self._expectations.after(self._words)
        if wanted.unit and (number := _NUMBER.match(self.typed)):
            self.typed = self.typed[number.end() :]
            return self._units_like(wanted.unit)
        return self._texts(wanted, quote='"')

    def _in_quotes(self) -> Iterable[Candidate]:
        cursor = self._cursor
        call = open_call(self._words)
        sheet = cursor.after("from") or (call and call.name in SEARCHES and cursor.after("("))
        if cursor.keyword in _FILES or sheet:
            return self._files(_FILES.get(cursor.keyword, SHEET_SUFFIXES))
        if "STRING" not in self._expected and cursor.read.sound:
            return ()
        return self._texts(self._expectations.after(self._words)._replace(boolean=False))

    def _texts(self, wanted: Wanted, quote: str = "") -> Iterator[Candidate]:
        """Inside quotes, the closing one is added if the line lacks it."""
        closing = quote or '"' * (self._cursor.rest.count('"') % 2 == 0)
        for text in wanted.texts:
            if text not in ("", "*"):
                spelt = text.replace('"', '\\"')
                yield Candidate(f"{quote}{text}{quote}", "text", text=f"{quote}{spelt}{closing}")
        if wanted.boolean:
            yield from (Candidate(word, "constant") for word in ("true", "false"))

    def _files(self, suffixes: tuple[str, ...]) -> Iterator[Candidate]:
        folder, slash, self.typed = self.typed.replace("\\", "/").rpartition("/")
        path = self._analysis.files.resolve(self._file, folder + slash)
        with suppress(OSError, ValueError):
            for name in sorted(name for name in os.listdir(path) if not name.startswith(".")):
                whole = os.path.join(path, name)
                if os.path.isdir(whole):
                    yield Candidate(f"{name}/", "folder")
                elif name.lower().endswith(suffixes) and whole != self._file:
                    yield Candidate(name, "file")
