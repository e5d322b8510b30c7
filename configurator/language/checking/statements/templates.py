"""Text with `{…}` fields: messages, hints and the part number."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from configurator.catalog import Column
from configurator.catalog.cells.placeholders import is_placeholder
from configurator.diagnostics.errors import LoadError, Place
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.types import as_text, is_key
from configurator.language.checking.scope import Scope
from configurator.language.model.expressions import Cell, Expr
from configurator.language.model.statements import (
    Choice,
    Collection,
    Field,
    Members,
    Message,
    Template,
)
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.lexer import tidy
from configurator.language.syntax.parser import parse_field
from configurator.language.syntax.tree import Line, Node
from configurator.support.files import straighten
from configurator.support.lazy import pattern

_BRACES = pattern(r"\{\{|\}\}|\{[^{}]*\}|[{}]")
_FORMAT = pattern(r"(0[1-9][0-9]?)?(?:d|(\.[0-9])f)?")
_JOINT = pattern(r"(join|each) *(\S+)")
_CELL_FIELD = pattern(r"\{ *(\w+) *\. *(\w+)")
_ENDS_IN_FORMAT = pattern(r":[^()]*\}$")


class _Stretch(NamedTuple):
    """A field, braces included."""

    line: Line
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.line.text[self.start : self.end]

    @property
    def place(self) -> Place:
        return self.line.place(self.start, self.end)


def _pieces(string: Node) -> list[str | _Stretch]:
    line, at, end = string.word.line, string.word.start + 1, string.word.end - 1
    pieces: list[str | _Stretch] = []
    text = ""
    for found in _BRACES.finditer(line.text, at, end):
        text += line.text[at : found.start()]
        at, field = found.end(), _Stretch(line, *found.span())
        if found[0] in ("{{", "}}"):
            text += found[0][0]
        elif len(found[0]) == 1 or not found[0][1:-1].strip():
            message = (
                f"This `{found[0]}` has no partner."
                if len(found[0]) == 1
                else "This field is empty."
            )
            help = "Write a field as in `{size}`, and a brace itself as `{{` or `}}`."
            raise mistake("syntax", message, help, field.place)
        else:
            pieces += [tidy(text), field]
            text = ""
    return [piece for piece in (*pieces, tidy(text + line.text[at:end])) if piece]


def message_of(string: Node, checker: Checker) -> Message:
    """A text with its `{…}` fields checked."""

    def read(piece: str | _Stretch) -> str | Expr:
        return piece if isinstance(piece, str) else _shown(piece, checker)

    return tuple(each(read, _pieces(string)))


def _shown(field: _Stretch, checker: Checker, for_members: bool = False) -> Expr:
    if _ENDS_IN_FORMAT.search(field.text[-40:]):
        message = "A field in a message takes no format."
        help = "To show a value in a unit, name it, as in `let shown: mm = …`."
        raise mistake("bad-format", message, help, field.place)
    value = checker.value(
        parse_field(field.line, field.start, field.end - 1, field.end), for_members
    )
    if is_key(value, checker.scope):
        return as_text(value, checker.scope) or value
    return replace(value, kind="text", unit=None) if isinstance(value, Cell) else value


def default_template(scope: Scope, place: Place) -> Template:
    """The keys, joined by `-`."""
    segments: list[str | Field | Members] = []
    for name in (statement.name for statement in scope.statements("choose")):
        position, collection = scope.positions[name], scope.collections.get(name)
        keys = scope.choices[position].keys
        segments += [
            "-",
            Members(collection, name, keys, True, "+")
            if collection
            else Field(position, name, keys),
        ]
    return Template(tuple(segments[1:]), place)


def template_of(string: Node, scope: Scope) -> Template:
    """A checked `part_number`."""

    def read(piece: str | _Stretch) -> str | Field | Members:
        if isinstance(piece, str):
            return straighten(piece)
        collection = scope.collections.get(_parsed(piece).value)
        return _members(piece, collection, scope) if collection else _field(piece, scope)

    if not string.value.strip():
        help = 'Write it like `part_number "{hub}-{spider.code}"`, or leave the statement out.'
        raise mistake("bad-template", "The part number is empty.", help, string.place)
    return Template(tuple(each(read, _pieces(string))), string.place)


def item_template(string: Node, checker: Checker) -> tuple[str | Field | Expr, ...]:
    """An item's name. A choice or a cell prints as in a part number, a value as in a message."""

    def read(piece: str | _Stretch) -> str | Field | Expr:
        if isinstance(piece, str):
            return piece
        node = _parsed(piece)
        if node.kind in ("NAME", "cell") and node.value in checker.scope.positions:
            return _field(piece, checker.scope)
        return _shown(piece, checker, for_members=True)

    if not string.value.strip():
        raise mistake(
            "bad-template", "This item has no name.", 'Write it like `item "{hub}"`.', string.place
        )
    return tuple(each(read, _pieces(string)))


def fields_in(string: Node) -> Iterator[Node]:
    """The syntax of each field that has no mistake in it."""
    with suppress(LoadError):
        yield from (_parsed(piece) for piece in _pieces(string) if isinstance(piece, _Stretch))


def _parsed(field: _Stretch) -> Node:
    """A field's expression, less any format."""
    cut = field.text.index(":") if _ENDS_IN_FORMAT.search(field.text[-40:]) else len(field.text) - 1
    return parse_field(field.line, field.start, field.start + cut, field.end)


def _members(field: _Stretch, collection: Collection, scope: Scope) -> Members:
    spec = field.text[1:-1].partition(":")[2].strip()
    joint = _JOINT.fullmatch(spec)
    own = _field(field, scope, formatted=not joint)
    counted = _parsed(field).kind == "NAME"
    mark = straighten(joint[2]) if joint else "+" if counted else ""
    between, before = ("", mark) if joint and joint[1] == "each" else (mark, "")
    return Members(collection, own.source, own.texts, counted, between, before)


def _field(field: _Stretch, scope: Scope, formatted: bool = True) -> Field:
    source = field.text[1:-1]
    _, colon, spec = source.partition(":")
    node = _parsed(field)
    help = "A part number is made of choices and their columns, as in `{hub}` and `{hub.code}`."
    if node.kind not in ("NAME", "cell"):
        raise mistake("bad-template", f"{code(field.text)} is not a choice.", help, field.place)
    owner = node.parts[0] if node.parts else node
    scope.expect(owner, "choices", help, "choose")
    position = scope.positions[owner.value]
    choice = scope.choices[position]
    column = scope.tables.column(choice.table, node.parts[1], choice.name) if node.parts else None
    source = tidy(source).strip()
    if colon and formatted:
        texts = _formatted(choice, column or choice.key_column, spec.strip(), field)
        return Field(position, source, *texts)
    if column:
        _notice_gaps(choice, column, field, scope)
    return Field(position, source, column.texts if column else choice.keys)


def _notice_gaps(choice: Choice, column: Column, field: _Stretch, scope: Scope) -> None:
    """An empty cell may be the standard option's, if the column's type says that it was seen to."""
    texts = scope.distinct(column.texts)
    gaps = {text for text in texts if is_placeholder(text)}
    gaps |= set() if column.declared and column.kind == "text" else texts & {""}
    if gaps:
        row = next(row for row, text in enumerate(column.texts) if text in gaps)
        text, table = column.texts[row], choice.table
        printed = code(text) if text else "nothing"
        message = f"In the part number, {code(field.text)} prints {printed}"
        message += f" for {choice.name} {choice.keys[row]}, from {table.cell_name(row, column)}."
        help = "Fill in the cell."
        if not text:
            help += " If nothing is right, declare the column as `text` under `columns:`."
        scope.notice("empty-text", message, help, table.place(row, column), column.name)


def printed_columns(statement: Node | None) -> dict[str, list[str]]:
    """The columns that a part number spells, by choice, before the choices are known."""
    printed: dict[str, list[str]] = {}
    for choice, column in _CELL_FIELD.findall(statement.parts[0].value if statement else ""):
        printed.setdefault(choice, []).append(column)
    return printed


def _rounded(number: float, decimals: str) -> float | Decimal:
    """Less the noise of converting from SI, and with halves away from zero, as `round` has them."""
    plain = f"{number:.13g}"
    if not decimals or abs(number) >= 1e13:
        return float(plain)
    return Decimal(plain).quantize(Decimal(1).scaleb(-int(decimals[1:])), ROUND_HALF_UP)


def _formatted(
    choice: Choice, column: Column | None, spec: str, field: _Stretch
) -> tuple[list[str], list[str]]:
    """Each row's text as it is printed, and as the revision has it."""
    form = _FORMAT.fullmatch(spec)
    if not spec or form is None:
        help = "Write `:03` for three digits, `:.1f` for one decimal, or `:05.1f` for both."
        if spec.startswith(("join", "each")):
            help = "`:join -` and `:each -` go with a collection, and name the mark to print."
        raise mistake("bad-format", f"{code(':' + spec)} is not a format.", help, field.place)
    if column is None or column.unit is None:
        message = f"{code(field.text)} formats a number, but this is text."
        raise mistake("bad-format", message, "Text prints as the catalog spells it.", field.place)
    width, decimals = form[1] or "", form[2] or ".0" * spec.endswith("d")
    style = f"{width}{decimals}f" if decimals else f"{width}.15g"
    texts, hashed = [], []
    for row, number in enumerate(column.unit.from_si(column.values).tolist()):
        if not math.isfinite(number):
            message = f"{code(field.text)} has no number in {choice.table.cell_name(row, column)}."
            help = f"Fill in the cell at {choice.table.place(row, column)}."
            raise mistake("bad-format", message, help, field.place)
        texts.append(format(_rounded(number, decimals), style))
        hashed.append(format(_rounded(number, ""), style))
    return texts, hashed
