"""A product as the checker leaves it: sound, or else with all that could be made of it."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from configurator.authoring.draft import Draft
from configurator.authoring.editing.files import EditorFiles
from configurator.authoring.editing.statements import Statement, parsed, statements_in
from configurator.catalog import Table
from configurator.diagnostics.budget import Budget
from configurator.diagnostics.errors import ConfiguratorError, Diagnostic
from configurator.diagnostics.limits import MAX_RULE_FILE_BYTES
from configurator.language.checking.builder import ModelBuilder
from configurator.language.checking.scope import Scope
from configurator.language.checking.tables import Tables
from configurator.language.problems import Problems
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Line, Node, Token

DECLARING = ("input", "choose", "let")  # the statements whose names a formula can read


class _Sources(Sources):
    def __init__(self, path: str, files: EditorFiles, problems: Problems, read: list[str]) -> None:
        self._paths = read
        super().__init__(path, files, problems)

    def parse(self, lines: list[Line]) -> Node:
        if lines[0].file not in self._paths:
            self._paths.append(lines[0].file)
        return parsed(tuple(lines))


class Analysis:
    """One run of the checker that `check` uses. It has a draft, or else errors."""

    def __init__(
        self, path: str, files: EditorFiles, budget: Budget, earlier: Analysis | None = None
    ) -> None:
        self.path, self.files = path, files
        self.rule_files = [path]  # then those that it includes
        self.draft: Draft | None = None
        self.errors: tuple[Diagnostic, ...] = ()
        # What is sound now, and then what was when there was last no error at all.
        self.scopes: list[Scope] = []
        try:
            self._check(budget)
        except ConfiguratorError as error:
            self.errors = error.errors
        except Exception as error:  # the next keystroke must still be checked
            logging.getLogger(__name__).exception("The checker failed on %s", path)
            self.errors = (fault(error),)
        self._sound: list[Scope] = self.scopes if self.draft else earlier._sound if earlier else []
        self.scopes = list(dict.fromkeys([*self.scopes, *self._sound]))

    def _check(self, budget: Budget) -> None:
        path, files, problems = self.path, self.files, Problems()
        sources = _Sources(path, files, problems, self.rule_files)
        builder = ModelBuilder(path, sources, Tables(sources, files, {}, problems), problems)
        self.scopes = [builder.scope]
        self.draft = Draft(path, files, builder.model(), sources.statements, budget)

    @cached_property
    def statements(self) -> list[Statement]:
        """Those of every rule file, with the includes and the broken ones."""
        found = []
        for path in self.rule_files:
            with suppress(ConfiguratorError):
                found += statements_in(path, self.files.read_text(path, None, MAX_RULE_FILE_BYTES))
        return found

    @cached_property
    def declarations(self) -> dict[str, Statement]:
        """The inputs, choices and `let`s by name. Of two with one name, the first stands."""
        found: dict[str, Statement] = {}
        for statement in self.all(*DECLARING):
            if statement.name and statement.name.kind == "NAME":
                found.setdefault(statement.name.value, statement)
        return found

    def all(self, *keywords: str) -> Iterator[Statement]:
        """The statements that start with one of some keywords."""
        return (statement for statement in self.statements if statement.keyword in keywords)

    def path_of(self, file: str) -> str:
        """A rule file's path as this product's places spell it."""
        identity = self.files.identity
        return next((path for path in self.rule_files if identity(path) == identity(file)), file)

    def table(self, name: Token) -> Table | None:
        """The table that a name or a quoted path stands for."""
        for scope in self.scopes:
            with suppress(ConfiguratorError):
                return scope.tables.find(Node(name.kind, [], [name], 0, 0))
        return None

    def rows_of(self, name: str) -> Table | None:
        """The table behind a choice or an input, even one whose statement is broken."""
        if name not in self.declarations:
            return None
        for scope in self.scopes[:1]:
            if name in scope.positions:
                return scope.choices[scope.positions[name]].table
        source = table_named_by(self.declarations[name].words)
        return self.table(source) if source else None


def fault(error: Exception) -> Diagnostic:
    """What an author is told of a mistake of ours."""
    message = f"configurator has a fault ({type(error).__name__}), and could not check this."
    return Diagnostic("internal-error", message, "Please report it, with the server's log.")


def table_named_by(words: list[Token]) -> Token | None:
    """What follows the `from` of a choice, or of an input that names a row."""
    for before, word in pairwise(words):
        if before.kind == "FROM" and word.kind in ("NAME", "STRING"):
            return word
    return None
