"""Where a name is defined, and a rule file's outline."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.names import Mention, mentions
from configurator.authoring.editing.statements import Statement, statements_in
from configurator.authoring.editing.text import Text
from configurator.authoring.editing.workspace import Workspace
from configurator.catalog import Table
from configurator.catalog.formats.separators import guess_delimiter
from configurator.catalog.formats.yaml_nodes import Document
from configurator.catalog.load import SHEET_SUFFIXES
from configurator.diagnostics.errors import ConfiguratorError, Place
from configurator.language.syntax.layout import STATEMENTS

_SAMPLED_LINES = 20


def definition(mention: Mention, analysis: Analysis, workspace: Workspace) -> Place | None:
    """A declaration, the top of a file, a table's entry in its catalog, or a column's title."""
    symbol, table = mention.symbol, mention.table
    if symbol.kind == "file":
        there = isinstance(analysis.files.stamps.get(symbol.name), str)
        return Place(symbol.name, 1) if there or os.path.isfile(symbol.name) else None
    if table is not None and symbol.kind == "table":
        entry = _entry(table, analysis) if mention.word.value == table.name else None
        return entry or table.origin.start
    if table is not None:
        names = symbol.name, re.sub("_m(in|ax)$", "", symbol.name)  # one range gives two columns
        entries = (
            _entry(table, analysis, "columns", name) for name in names if table.origin.inline
        )
        return next(filter(None, entries), None) or _title(table, symbol.name, workspace)
    declared = declaration(mention, analysis)
    return declared.word.place if declared else _implied(symbol.name, analysis)


def declaration(mention: Mention, analysis: Analysis) -> Mention | None:
    """The mention that declares the same symbol."""
    same = (each for each in mentions(analysis) if each.symbol == mention.symbol)
    return next((each for each in same if each.declares), None)


def _implied(name: str, analysis: Analysis) -> Place | None:
    """`price` and `bill` come from statements that declare no name."""
    return next((scope.lets[name].place for scope in analysis.scopes if name in scope.lets), None)


def _entry(table: Table, analysis: Analysis, *keys: str) -> Place | None:
    """A table's name in the YAML catalog that has it, or else a name that stands under that."""
    if not any(table.name in scope.tables.named for scope in analysis.scopes):
        return None
    paths = (each.symbol.name for each in mentions(analysis) if each.statement.keyword == "catalog")
    for path in (path for path in paths if not path.lower().endswith(SHEET_SUFFIXES)):
        with suppress(ConfiguratorError):
            document = Document(analysis.files.read_text(path), path)
            label, node = None, document.root
            for key in ("tables", table.name, *keys):
                entries = node.value if node and isinstance(node.value, dict) else {}
                label, node = entries.get(key, (None, None))
            if label:
                return document.place(label)
    return None


def _title(table: Table, name: str, workspace: Workspace) -> Place:
    column = table.column(name)
    site = table.origin.sites.get((column and column.alias_of) or name)
    if site is None:
        return table.origin.start
    if table.origin.inline:
        return table.origin.place_of(site.title)
    text = workspace.text(table.file, is_rules=False)
    rows = range(site.title.line - 1, site.title.line + _SAMPLED_LINES)
    lines = [text.content[slice(*text.rows.bounds(row))] for row in rows]
    mark = re.escape(guess_delimiter(lines))
    cells = list(re.finditer(f'(?:^|{mark}) *((?:"[^"]*"|[^{mark}])*)', lines[0]))
    if not lines[0] or site.title.column > len(cells):
        return Place(table.file, site.title.line)
    start, end = cells[site.title.column - 1].span(1)
    return Place(table.file, site.title.line, start + 1, end - start, lines[0])


class Heading(NamedTuple):
    """One line of an outline."""

    keyword: str  # of the statement; `column` and `parameter` for what one declares inside it
    name: str
    label: str
    place: Place  # of the name
    first: Place
    last: Place
    inner: tuple[Heading, ...] = ()


def outline(text: Text) -> Iterator[Heading]:
    """A heading for each statement, a broken one too."""
    for statement in statements_in(text.file, text.content.lstrip("\ufeff")):
        if statement.keyword in STATEMENTS:
            yield _heading(statement)


def _heading(statement: Statement) -> Heading:
    keyword, node = statement.keyword, statement.node
    unnamed = keyword in ("prefer", "report", "price", "part_number")
    name = statement.name if statement.name and not unnamed else statement.words[0]
    inner = tuple(
        Heading(each.kind, each.name, each.label, each.parts[0].place, each.place, each.place)
        for each in (node.walk() if node and keyword in ("input", "let") else ())
        if each.kind in ("column", "parameter")
    )
    first, words = statement.words[0].place, name.value.strip() or keyword
    return Heading(keyword, words, statement.label, name.place, first, statement.end, inner)
