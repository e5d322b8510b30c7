"""Puts a parser's refusal into an author's words."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from difflib import SequenceMatcher

from configurator.diagnostics.errors import LoadError, Place, listing
from configurator.language.problems import code, mistake
from configurator.language.syntax.habits import habit, phrase_begun
from configurator.language.syntax.layout import STATEMENTS
from configurator.language.syntax.lexer import STRAY
from configurator.language.syntax.tree import Token
from configurator.support.records import dataclass

END = "$END"

_INSTEAD = {
    "===": "Write `==`.",
    "=<": "Write `<=`.",
    "=>": "Write `>=`, or `implies` for a condition.",
    "<>": "Write `!=`.",
    "&&": "Write `and`.",
    "&": "Write `and`.",
    "||": "Write `or`.",
    "|": "Write `or`.",
    "!": "Write `not`.",
    "**": "Write `^` for a power.",
    "//": "A comment starts with `#`. To divide, write one `/`.",
    ";": "A statement ends with its line, and commas separate the items of a list.",
    "'": 'Text goes in double quotes, as in "plain". For feet, write `ft`.',
    "[": "Use round brackets.",
    "]": "Use round brackets.",
    "%": "A percent sign goes straight after a number, as in `15%`.",
    "$": "Write the currency after the number, as in `12 USD`.",
    "±": "A tolerance counts both ways, as in `ratio within 3% of 2.4`.",
    "?": "Write `if CONDITION then A else B`.",
}
_KINDS = {
    "NAME": "a name",
    "ID": "a name",
    "MEMBER": "a member's key",
    "NEXT": "`,`",
    "COLUMN": "a column's name",
    "STRING": "text in double quotes",
    "NUMBER": "a number",
    "SIGN": "a number",
    "UNIT": "a unit",
    "TYPED": "a value",
    END: "the end of the statement",
}
# What can only follow a value in an expression. A sign and `one of` stand in declarations too.
_OPERATORS = {"COMPARE", "TIMES", "and", "or", "implies", "^", "within", "has"}
_FIELD = "{hub} carries {rated}"
_PHRASES = {
    "given": 'given power = 5 hp, duty = "shock"',
    "expect": 'expect best "L095"` or `expect needed = 225 lbf.in within 1%',
    "key": 'choose hub from "hubs.csv" key size',
    "list of": "input moves: list of (time: s above 0 s, torque: N.m)",
    "up to": "choose cards up to 8 from modules",
    "any": "choose extras any from options",
    "step": "choose stroke from 50 mm to 3000 mm step 10 mm",
    "function": "let rolls(diameter: mm, distance: m): number = distance / (pi * diameter)",
}


@dataclass(frozen=True)
class _Stop:
    """Where the parser stopped: the last word is the one that it could not take."""

    words: list[Token]
    expected: set[str]

    @property
    def found(self) -> Token:
        return self.words[-1]

    @property
    def before(self) -> Token:
        return self.words[max(len(self.words) - 2, 0)]

    @property
    def last_read(self) -> str:
        return code(self.before.spelling.strip())

    def at(self, *values: str) -> bool:
        return self.found.kind != "STRING" and self.found.value in values

    @property
    def gap(self) -> Place:
        """Just after the last good word."""
        return self.before.line.place(self.before.end, self.before.end + 1)

    @property
    def sample(self) -> str:
        keyword = self.words[0].value
        if keyword not in STATEMENTS:
            return f"A message shows values as in `{_FIELD}`. Write `{{{{` for a brace itself."
        phrases = [
            word.value
            for word in self.words
            if word.value in _PHRASES and word.kind not in ("NAME", "STRING", "COLUMN", "TYPED")
        ]
        sample = _PHRASES.get(phrases[-1] if phrases else phrase_begun(self.words))
        return f"Write it like `{sample or STATEMENTS[keyword]}`."

    def open_bracket(self) -> Token | None:
        opened = []
        for word in self.words[:-1]:
            if word.kind == "LPAR":
                opened.append(word)
            elif word.kind == "RPAR":
                opened.pop()
        return opened[-1] if opened else None


_Wording = tuple[str, str, Place] | None


def syntax_error(words: list[Token], expected: set[str]) -> LoadError:
    """The error for a statement that the grammar stops in, in an author's words."""
    stop = _Stop(words, expected)
    wording = next(filter(None, (case(stop) for case in _CASES)), None) or _out_of_place(stop)
    return mistake("syntax", *wording)


def _stray(stop: _Stop) -> _Wording:
    found = stop.found
    if found.kind != STRAY:
        return None
    if found.value == '"':
        if stop.before.kind in ("NUMBER", "TYPED") and stop.before.end == found.start:
            return 'A rule file does not use `"` for inches.', "Write `in`.", found.place
        place = found.line.place(found.start, len(found.line.text))
        return "This text has no closing quote.", 'End it with `"` on the same line.', place
    if found.value[0].isdecimal() and "," in found.value:
        one, several = found.value.replace(",", ""), found.value.replace(",", ", ")
        message = f"{code(found.value)} could be one number or several."
        return message, f"Write {code(one)} for one, or {code(several)} for several.", found.place
    help = _INSTEAD.get(found.value, "Delete it, or put it in double quotes if it is text.")
    return f"{code(found.value)} has no meaning here.", help, found.place


def _equals(stop: _Stop) -> _Wording:
    if stop.at("=") and stop.before.kind == "TYPED":
        help = "Put a comma between one value and the next name."
        return "Two values run together here.", help, stop.before.place
    if stop.at("=") and "COMPARE" in stop.expected:
        return "A single `=` does not compare.", "Write `==` to compare.", stop.found.place
    if stop.at("in", "is") and "COMPARE" in stop.expected:
        help = 'Write `x == "a"` for one value, or `x one of ("a", "b")` for several.'
        return f"{code(stop.found.value)} does not compare.", help, stop.found.place
    if stop.at("==") and "=" in stop.expected:
        return "`==` compares; it does not give a value.", "Write a single `=`.", stop.found.place
    return None


def _decimal_comma(stop: _Stop) -> _Wording:
    found = stop.found
    if stop.at(",") and stop.before.kind == "NUMBER" and found.line.text[found.end :][:1].isdigit():
        return "A number has no comma in it.", "Use a decimal point, as in `1.5`.", found.place
    return None


def _misspelt_keyword(stop: _Stop) -> _Wording:
    keywords = sorted(word for word in stop.expected if word[0].islower())
    # The `adn` of `x > 5 adn y` was taken for a unit, so the word before is a suspect too.
    for word, kind in ((stop.found, "NAME"), (stop.before, "UNIT")):
        if word.kind == kind and (meant := nearest_keyword(word.value, keywords)):
            message = f"{code(word.value)} has no meaning here."
            return message, f"Did you mean `{meant}`?", word.place
    return None


def nearest_keyword(word: str, keywords: Iterable[str]) -> str:
    """The keyword that a word misspells, if it is within about a letter of one."""
    folded = word[:40].lower()
    for keyword in keywords:
        jumbled = sorted(folded) == sorted(keyword)
        if word != keyword and (jumbled or SequenceMatcher(None, folded, keyword).ratio() >= 0.75):
            return keyword
    return ""


def _bracket(stop: _Stop) -> _Wording:
    opened = stop.open_bracket()
    if stop.at(")") and not opened:
        return "This `)` closes nothing.", "Delete it, or add its `(`.", stop.found.place
    ends = stop.found.kind == END or stop.at("hint", ":", "}", "then", "else")
    if opened and ends and ")" in stop.expected:
        return "This `(` is never closed.", "Add the `)` where it should end.", opened.place
    return None


def _conditional(stop: _Stop) -> _Wording:
    help = "Write `if CONDITION then A else B`."
    for keyword in ("then", "else"):
        if keyword in stop.expected and (stop.found.kind == END or stop.at(")", ",", ":", "else")):
            return f"This `if` has no `{keyword}`.", help, stop.gap
    if stop.before.kind == "NAME" and stop.before.value in ("if", "not"):
        message = f"`{stop.before.value}` needs brackets here."
        sample = "2 * (if heavy then 2 else 1)" if stop.before.value == "if" else "a == (not b)"
        return message, f"Write it like `{sample}`.", stop.before.place
    return None


def _half_said(stop: _Stop) -> _Wording:
    """A phrase of several keywords that lacks its last."""
    if "of" in stop.expected and (stop.found.kind in (END, "NAME") or stop.at(")", "and", "or")):
        return "This `within` has no `of`.", "Write it like `ratio within 3% of 2.4`.", stop.gap
    if (
        "step" in stop.expected
        and stop.found.kind in (END, "STRING")
        and "COMPARE" not in stop.expected
    ):
        return "This range has no `step`.", f"Write it like `{_PHRASES['step']}`.", stop.gap
    return None


def _habit(stop: _Stop) -> _Wording:
    wording = habit(stop.words, stop.expected, inside=stop.open_bracket() is not None)
    return (*wording, stop.found.place) if wording else None


def _colon(stop: _Stop) -> _Wording:
    if ":" in stop.expected and "=" not in stop.expected and not stop.open_bracket():
        return f"A colon is missing after {stop.last_read}.", stop.sample, stop.gap
    return None


def _missing_operator(stop: _Stop) -> _Wording:
    starts_value = stop.found.kind in ("NAME", "NUMBER", "STRING", "LPAR")
    if not (starts_value and stop.expected & _OPERATORS):
        return None
    keywords = [word for word in ("then", "else", ",") if word in stop.expected]
    help = f"Join them with {listing([*map(code, keywords), 'an operator'], 'or')}"
    help += " such as `*`, `>=` or `and`."
    if stop.found.kind == "STRING" and "hint" in stop.expected:
        help = "To give advice with a rule, write `hint` before the text."
    pair = " and ".join(code(word.spelling.strip()) for word in (stop.before, stop.found))
    return f"Something is missing between {pair}.", help, stop.found.place


def _out_of_place(stop: _Stop) -> tuple[str, str, Place]:
    wanted = _wanted(stop)
    if stop.found.kind == END:
        message = f"The statement stops short: after {stop.last_read} it needs {wanted}."
        return message, stop.sample, stop.gap
    message = f"{code(stop.found.spelling.strip())} stands where there should be {wanted}."
    return message, stop.sample, stop.found.place


def _wanted(stop: _Stop) -> str:
    expected = stop.expected
    if {"NUMBER", "NAME"} <= expected or "TYPED" in expected:
        return "a value"
    if "UNIT" in expected and "one of" in expected and stop.before.kind == "COLON":
        return "a unit, `number`, `integer`, `text`, `boolean`, `one of` or `list of`"
    if expected & _OPERATORS:
        return listing(["an operator", *(["the end of the statement"] * (END in expected))], "or")
    words = sorted({_KINDS.get(kind) or code(kind) for kind in expected})
    return listing(words, "or")


_CASES: tuple[Callable[[_Stop], _Wording], ...] = (
    _stray,
    _equals,
    _decimal_comma,
    _bracket,
    _conditional,
    _habit,
    _misspelt_keyword,
    _half_said,
    _colon,
    _missing_operator,
)
