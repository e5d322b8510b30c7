"""What has been written before the cursor, as the grammar reads it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from configurator.authoring.editing.statements import lines_by_statement
from configurator.authoring.editing.text import Text
from configurator.language.syntax.lexer import STRAY
from configurator.language.syntax.tree import Line, Token
from configurator.language.syntax.unfinished import Unfinished, read_unfinished

_PLACEHOLDER = "_"  # stands at the cursor, so that a line with nothing on it yet is not blank


class Cursor(NamedTuple):
    """A place in a statement, or in a `{…}` field of one."""

    statement: list[Token]  # so far
    read: Unfinished  # the same, or the field so far; without the word in hand
    typed: str  # the word in hand, or the text since an opening quote
    rest: str  # of the line
    quoted: bool = False

    @property
    def keyword(self) -> str:
        return self.statement[0].value if self.statement else ""

    @property
    def words(self) -> list[Token]:
        return self.read.words

    def after(self, *keywords: str) -> bool:
        """Whether the last word is one of some keywords or marks."""
        return bool(self.words) and is_keyword(self.words[-1], *keywords)


class Call(NamedTuple):
    """A bracket that is still open."""

    before: list[Token]  # ends in a function's name, or `one of`, or neither
    arguments: list[list[Token]]  # the last is the one in hand

    @property
    def name(self) -> str:
        return self.before[-1].value if self.before and self.before[-1].kind == "NAME" else ""


def is_keyword(word: Token, *keywords: str) -> bool:
    """As against a name or a text that is spelt like one."""
    return word.value in keywords and word.kind not in ("NAME", "STRING", "COLUMN", "TYPED", "UNIT")


def open_call(words: list[Token]) -> Call | None:
    """The innermost bracket that these words leave open."""
    opened: list[list[int]] = []  # for each, where it and its commas stand
    for index, word in enumerate(words):
        if word.kind == "LPAR":
            opened.append([index])
        elif word.kind == "RPAR" and opened:
            opened.pop()
        elif word.kind == "COMMA" and opened:
            opened[-1].append(index)
    if not opened:
        return None
    marks = opened[-1]
    arguments = [words[a + 1 : b] for a, b in zip(marks, [*marks[1:], len(words)], strict=True)]
    return Call(words[: marks[0]], arguments)


def cursor_at(text: Text, offset: int) -> Cursor | None:
    """None in a comment, and in the middle of a number."""
    place = text.place(offset)
    column, content = (place.column or 1) - 1, text.content[:offset].lstrip("\ufeff")
    statements = list(lines_by_statement(text.file, content + _PLACEHOLDER))
    if not statements or statements[-1][-1].number != place.line:
        return None
    *above, line = statements[-1]
    line, rest = line._replace(text=line.text[:-1]), place.text[column:]
    words = [word for word in _read(above, line, 0, None).words if word.line is line]
    quote = next((w for w in words if w.kind == STRAY and w.value == '"'), None)
    if quote is None:
        return _in_words(above, line, 0, rest, None)
    read = _read(above, line, 0, quote.start)
    inside = line.text[quote.end :].replace("{{", "  ")
    if "{" in inside.rpartition("}")[2] and _takes_fields(read.words):
        return _in_words([], line, quote.end + inside.rindex("{"), rest, read.words)
    return Cursor(read.words, read, line.text[quote.end :], rest, quoted=True)


def _in_words(
    above: Sequence[Line], line: Line, start: int, rest: str, around: list[Token] | None
) -> Cursor | None:
    read, typed = _read(above, line, start, None), ""
    last = read.words[-1] if read.words and read.words[-1].line is line else None
    beyond = line.text[last.end if last else start :]
    if beyond.strip() or (last and last.kind == "NUMBER" and not beyond):
        return None
    if last and (last.kind == "TYPED" or (not beyond and _is_word(last))):
        read, typed = _read(above, line, start, last.start), line.text[last.start :]
    return Cursor(around or read.words, read, typed, rest)


def _is_word(word: Token) -> bool:
    return (
        word.kind in ("UNIT", "MEMBER")
        or (word.kind != "STRING" and word.value[-1:].isalnum())
        or word.kind in ("NAME", "COLUMN")
    )


def _read(above: Sequence[Line], line: Line, start: int, end: int | None) -> Unfinished:
    return read_unfinished([*((each, 0, None) for each in above), (line, start, end)])


def _takes_fields(words: list[Token]) -> bool:
    """Whether a text that follows these words is a message, an item or the part number."""
    if not words:
        return False
    last, keyword = words[-1], words[0].value
    return (
        is_keyword(last, "hint", "item", "part_number")
        or (keyword == "require" and len(words) == 2)
        or (keyword == "warn" and is_keyword(last, ":"))
    )
