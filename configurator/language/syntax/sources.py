"""Reads a rule file and those that it includes into one list of statements."""

from __future__ import annotations

from configurator.diagnostics.errors import LimitError, LoadError, Place, listing
from configurator.diagnostics.limits import MAX_INCLUDE_DEPTH, MAX_RULE_FILE_BYTES
from configurator.language.problems import Problems, code, mistake
from configurator.language.syntax.errors import nearest_keyword
from configurator.language.syntax.layout import STATEMENTS, split_statements
from configurator.language.syntax.lexer import tidy
from configurator.language.syntax.parser import parse_statement
from configurator.language.syntax.tree import Line, Node
from configurator.support.files import Files, straighten
from configurator.support.lazy import pattern

_OPENING = pattern(r"\s*(\w+|\S)\s*(\w*)")


class Sources:
    """The statements that could be read, and what is known of those that could not."""

    def __init__(self, path: str, files: Files, problems: Problems) -> None:
        self.statements: list[Node] = []
        self.broken_names: set[str] = set()  # declared by statements that do not parse
        self._broken_keywords: set[str] = set()
        self._files, self._problems = files, problems
        self._seen: set[str] = set()
        self._read(path, None, {})

    def all(self, *keywords: str) -> list[Node]:
        """The statements that start with any of some keywords, in order."""
        return [statement for statement in self.statements if statement.value in keywords]

    def may_lack(self, keyword: str) -> bool:
        """Whether a statement of this kind may be among those that could not be read."""
        return bool(self._broken_keywords & {keyword, "include"})

    def parse(self, lines: list[Line]) -> Node:
        """One statement's syntax. An editor keeps it from one keystroke to the next."""
        return parse_statement(lines)

    def _read(self, path: str, named_at: Place | None, within: dict[str, str]) -> None:
        identity = self._files.identity(path)
        if named_at:
            _check_nesting(path, identity, named_at, within)
        if identity in self._seen:
            return
        text = self._files.read_text(path, named_at, MAX_RULE_FILE_BYTES)
        self._seen.add(identity)
        for lines in split_statements(path, text, self._problems):
            statement = self._parse(lines)
            if statement and statement.kind == "include":
                self._include(statement.parts[0], {**within, identity: path})
            elif statement:
                self.statements.append(statement)

    def _include(self, name: Node, within: dict[str, str]) -> None:
        try:
            self._read(self._files.resolve(name.place.file, name.value), name.place, within)
        except LoadError as error:
            self._broken_keywords.add("include")
            self._problems.add(error, name.place)

    def _parse(self, lines: list[Line]) -> Node | None:
        opening = _OPENING.match(straighten(lines[0].text))
        if opening is None:
            return None
        keyword, name = tidy(opening[1]), tidy(opening[2])
        try:
            check_opening(lines[0])
            return self.parse(lines)
        except LoadError as error:
            self._problems.add(error)
        if keyword not in STATEMENTS:
            self.broken_names.add(keyword)  # `needed = …`, with `let` forgotten
            keyword = nearest_keyword(keyword, STATEMENTS)
        self._broken_keywords.add(keyword)
        self.broken_names.add(name)
        return None


def check_opening(line: Line) -> None:
    """Raises unless the line starts with a statement's keyword."""
    opening = _OPENING.match(straighten(line.text))
    if opening and tidy(opening[1]) not in STATEMENTS:
        raise _no_statement(tidy(opening[1]), line.place(*opening.span(1)))


def _no_statement(word: str, place: Place) -> LoadError:
    rest = place.text[(place.column or 1) - 1 + place.length :].lstrip()
    if word == "/":
        help = "A comment starts with `#`."
    elif rest.startswith("=") and not rest.startswith("=="):
        help = f"To name a value, write {code(f'let {word} = …')}."
    elif meant := nearest_keyword(word, STATEMENTS):
        help = f"Did you mean `{meant}`?"
    else:
        help = (
            f"Start with {listing(map(code, STATEMENTS), 'or', most=len(STATEMENTS))}, "
            "or indent the line to continue the statement above."
        )
    return mistake("syntax", f"No statement starts with {code(word)}.", help, place)


def _check_nesting(path: str, identity: str, named_at: Place, within: dict[str, str]) -> None:
    if identity in within:
        circle = [*list(within.values())[list(within).index(identity) :], path]
        message = f"The includes go round in a circle: {' → '.join(circle)}."
        help = "Move what the files share into a file of its own, and include that from each."
        raise mistake("include-cycle", message, help, named_at)
    if len(within) > MAX_INCLUDE_DEPTH:
        message = f"Includes nest deeper than the limit of {MAX_INCLUDE_DEPTH} files."
        help = "Include the files side by side, from the product's own file."
        raise LimitError.one("too-deep", message, help, named_at)
