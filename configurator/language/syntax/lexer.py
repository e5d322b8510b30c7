"""Makes tokens. What a word is depends on what the parser can take at that point."""

from __future__ import annotations

import unicodedata
from collections.abc import Container, Mapping

from configurator.language.syntax.tree import Line, Token
from configurator.support import lazy
from configurator.support.files import straighten
from configurator.units import UnitError, parse_unit

STRAY = "STRAY"  # a token that is no part of the language

_SPACE = lazy.pattern(r"\s*")
_NAME = lazy.pattern(r"[^\W\d¼-¾⅐-⅞][\w\u0300-\u036f]*")
_PHRASE = lazy.pattern(r"(?:one\s+of|list\s+of|up\s+to|at\s+least|at\s+most)\b")
_NAMES_SOMETHING = lazy.pattern(r"\s*(?::|=(?!=))")
_COLUMN = lazy.pattern(r"\w+")
_ID = lazy.pattern(r"\w[\w.-]*")
_MEMBER = lazy.pattern(r"[^=]*[^=\s]")
_NEXT = lazy.pattern(r",(?=\s*(?:\w+\s*:|#|$))")
# `between` may be a name too. It is the keyword where a value follows it.
_STARTS_VALUE = lazy.pattern(
    r"\s*(?:$|[(0-9.]|[-+][0-9]|(?!(?:and|or|implies|one|has|within|when)\b)\w)"
)
_DECIMAL = lazy.pattern(r"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[¼-¾⅐-⅞]")
_FRACTION = lazy.pattern(r"([0-9]++\s++)?[0-9]++[/⁄][0-9]++(?!\.[0-9]|[eE][+-]?[0-9])")
_VULGAR = lazy.pattern(r"[0-9]++ ?[¼-¾⅐-⅞]")
_THOUSANDS = lazy.pattern(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])")
_UNIT = lazy.pattern(
    r"(?:1/)?(?:[^\W\d]|[%°˚$€£¥₹℃℉])(?:[^\s,:;()\"'#=<>!≤≥≠{}+]++|\([^\s()\",]*+\))*+"
)
_QUOTES = '"“”„‟«»＂'
_INSIDE = f"[^{_QUOTES}]*+"
_STRING = lazy.pattern(
    rf'[{_QUOTES}]((?:[^{_QUOTES}\\]++|\\"?|“{_INSIDE}”|„{_INSIDE}“|«{_INSIDE}»)*)[{_QUOTES}]'
)
# A comma or `#` before a digit is part of the value, as in `1,250.5 rpm` or the key `6205#2`.
_TYPED = lazy.pattern(
    r'(?:[^\s,#="]++|(?<=\S)[,#](?=[0-9])|\s++(?!(?:given|expect)\b)(?=[^,#="]))++'
)
_POSITIONAL = {"COLUMN": _COLUMN, "ID": _ID, "MEMBER": _MEMBER, "TYPED": _TYPED}
_SYMBOL = lazy.pattern(r"===|[=!<>]=|=[<>]|<>|&&|\|\||\*\*|//|.")
_OPERATORS = {
    **{sign: ("COMPARE", sign) for sign in ("==", "!=", "<", "<=", ">", ">=")},
    **dict.fromkeys("≤⩽≦", ("COMPARE", "<=")),
    **dict.fromkeys("≥⩾≧", ("COMPARE", ">=")),
    "≠": ("COMPARE", "!="),
    "+": ("SIGN", "+"),
    "-": ("SIGN", "-"),
    **dict.fromkeys("*×·⋅∗", ("TIMES", "*")),
    **dict.fromkeys("/÷", ("TIMES", "/")),
}
# What a PDF or a word processor leaves in a text without its author seeing it.
_UNSEEN = str.maketrans(
    {letters: unicodedata.normalize("NFKC", letters) for letters in "ﬀﬁﬂﬃﬄﬅﬆ"}
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u00ad\u200b\u2060\ufeff", "")
)

_Lexeme = tuple[str, str, int]  # kind, value, end


def tidy(text: str) -> str:
    """The inside of a quoted text, as it was meant."""
    text = text.replace('\\"', '"')
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_UNSEEN))


class Lexer:
    """The tokens of one statement, one at a time."""

    def __init__(self, keywords: Mapping[str, str]) -> None:
        self._keywords = keywords  # the grammar's name for each keyword and mark
        self.words: list[Token] = []

    def start(self, line: Line, start: int = 0, end: int | None = None) -> None:
        """Begin on a line, or on a stretch of one."""
        self._line, self._offset, self._at, self._fresh = line, start, 0, True
        self._written = line.text[start:end]
        self._text = straighten(self._written)

    def next(self, expected: Container[str]) -> Token | None:
        """The next token of the line, or None at its end."""
        space = _SPACE.match(self._text, self._at)
        start = space.end() if space else self._at
        if start == len(self._text) or self._text[start] == "#":
            return None
        kind, value, end = self._special(start, expected) or self._ordinary(start, expected)
        spelling = f'"{value}"' if kind == "STRING" else self._text[start:end]
        gap = " " if self._fresh or start > self._at else ""
        word = Token(
            kind, value, gap + spelling, self._line, self._offset + start, self._offset + end
        )
        self.words.append(word)
        self._at, self._fresh = end, False
        return word

    def _special(self, at: int, expected: Container[str]) -> _Lexeme | None:
        """A token that exists only in one position."""
        for kind, pattern in _POSITIONAL.items():
            if kind in expected and (found := pattern.match(self._text, at)):
                return kind, tidy(found[0]), found.end()
        if "NEXT" in expected and _NEXT.match(self._text, at) and self._in_columns():
            return "NEXT", ",", at + 1
        # A unit shares a line with its number, so a forgotten `and` is not read as one.
        if "UNIT" in expected and not (self._fresh and self.words[-1].kind == "NUMBER"):
            return self._unit(at, expected)
        return None

    def _in_columns(self) -> bool:
        kinds = [word.kind for word in self.words if word.kind in ("LPAR", "RPAR", "WHEN")]
        return (
            self.words[0].kind == "INPUT"
            and kinds.count("LPAR") == kinds.count("RPAR") + 1
            and "WHEN" not in kinds
        )

    def _unit(self, at: int, expected: Container[str]) -> _Lexeme | None:
        found = _UNIT.match(self._text, at)
        if not found or self._keyword(at, expected):
            return None
        end = found.end()
        more = _UNIT.match(self._text, end + 1) if self._text[end : end + 1] == " " else None
        if more and not self._keyword(end + 1, expected) and _is_unit(self._text[at : more.end()]):
            end = more.end()  # `ft lbs`
        return "UNIT", self._text[at:end], end

    def _keyword(self, at: int, expected: Container[str]) -> _Lexeme | None:
        found = _PHRASE.match(self._text, at) or _NAME.match(self._text, at)
        if not found:
            return None
        value = " ".join(tidy(found[0]).split())
        kind = self._keywords.get(value)
        if kind is None or kind not in expected:
            return None
        if "NAME" in expected and _NAMES_SOMETHING.match(self._text, found.end()):
            return None  # `expect valid = true`, or a column called `not`
        if value == "between" and not _STARTS_VALUE.match(self._text, found.end()):
            return None
        return kind, value, found.end()

    def _ordinary(self, at: int, expected: Container[str]) -> _Lexeme:
        if found := _NAME.match(self._text, at):
            return self._keyword(at, expected) or ("NAME", tidy(found[0]), found.end())
        if found := _STRING.match(self._written, at):
            return "STRING", tidy(found[1]), found.end()
        if not (self._text[at] == "." and "DOT" in expected) and (number := self._number(at)):
            return number
        found = _SYMBOL.match(self._text, at)
        symbol = found[0] if found else self._text[at]
        kind, value = _OPERATORS.get(symbol) or (self._keywords.get(symbol, STRAY), symbol)
        return kind, value, at + len(symbol)

    def _number(self, at: int) -> _Lexeme | None:
        found = _DECIMAL.match(self._text, at)
        if not found:
            return None
        if grouped := _THOUSANDS.match(self._text, at):
            return STRAY, grouped[0], grouped.end()  # `max(x, 1,500)` must not mean 1 and 500
        fraction = _FRACTION.match(self._text, at)
        if fraction and not fraction[1] and self._divides_or_raises():
            fraction = None
        found = fraction or _VULGAR.match(self._text, at) or found
        return "NUMBER", " ".join(found[0].split()), found.end()

    def _divides_or_raises(self) -> bool:
        """Whether the next number follows `^` or `/`: `d^4/32` holds no fraction."""
        for word in reversed(self.words):
            if word.kind != "SIGN":
                return word.kind != "STRING" and word.value in ("^", "/")
        return False


def _is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except UnitError:
        return False
    return True
