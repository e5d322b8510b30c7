"""Lays out a whole rule file: its statements, and the comments and blank lines among them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from configurator.authoring.format.statement import INDENT, Laid, lay_out, split_comment
from configurator.language.problems import Problems
from configurator.language.syntax.layout import LINE_END, split_statements
from configurator.language.syntax.parser import parse_statement
from configurator.language.syntax.sources import check_opening
from configurator.language.syntax.tree import Node
from configurator.support.files import plain_text


def format_text(text: str, file: str) -> str:
    """A rule file's text, laid out, with its own line ends. A syntax error raises LoadError."""
    plain = plain_text(text, file)
    rows = LINE_END.split(plain)
    lines: list[str] = []
    done, margin = 0, None
    for statement in _statements(plain, file):
        laid = lay_out(statement)
        lines += _between_statements(rows[done : laid[0].source - 1], margin)
        lines += _with_remarks(laid, rows)
        done, margin = laid[-1].source, statement.word.start
    lines += _between_statements(rows[done:], margin)
    spaced = re.sub("\n{3,}", "\n\n", "\n".join(lines)).strip("\n")
    return f"{spaced}\n".replace("\n", _line_end(text)) if spaced else ""


def _line_end(text: str) -> str:
    """The one that most lines have."""
    ends = Counter(end[-2:] for end in re.findall("\r{0,2}\n|\r", text))
    return max(ends, key=ends.__getitem__, default="\n")


def _statements(text: str, file: str) -> list[Node]:
    problems, statements = Problems(), []
    for lines in split_statements(file, text, problems):
        with problems.noting():
            check_opening(lines[0])
            statements.append(parse_statement(lines))
    problems.raise_any()
    return statements


def _between_statements(rows: list[str], margin: int | None) -> Iterator[str]:
    """A comment that is indented straight under a statement, which starts at `margin`, stays so."""
    for space, comment in map(split_comment, rows):
        if not comment or (margin is not None and len(space) <= margin):
            margin = None
        yield comment if margin is None else INDENT + comment


def _with_remarks(laid: list[Laid], rows: list[str]) -> Iterator[str]:
    """A statement's lines. A comment among them is indented like the line that it stands above."""
    done = laid[0].source
    for line in laid:
        depth = line.depth + line.closes
        for _, comment in map(split_comment, rows[done : line.source - 1]):
            yield comment and INDENT * depth + comment
        yield str(line)
        done = line.source
