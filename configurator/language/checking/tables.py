"""The tables that a rule file can name: its catalogs', the caller's, and sheets named by path."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from configurator.catalog import Column, Table, load_catalog, load_sheet
from configurator.diagnostics.errors import LoadError, Notice, Place
from configurator.language.model.looks import Shown
from configurator.language.problems import Problems, already_reported, code, mistake, suggest
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Node
from configurator.support.files import Files
from configurator.units import PLAIN


def _hash(column: Column) -> str:
    return hashlib.sha256(np.nan_to_num(column.values, nan=np.inf).astype("<f8").data).hexdigest()


def _identity(table: Table, column: Column) -> tuple[Place, str]:
    """The same for a table's column and for that of a choice, which holds only some rows."""
    return table.origin.start, column.alias_of or column.name


def _rows(columns: Iterable[Column]) -> int:
    """How many different rows some columns make."""
    return len(set(zip(*(column.texts.codes.tolist() for column in columns), strict=True)))


class Tables:
    """The tables that a rule file can name, each read once."""

    def __init__(
        self, sources: Sources, files: Files, given: Mapping[str, Table], problems: Problems
    ) -> None:
        self.named = dict(given)
        self.sheets: dict[str, Table] = {}  # by the path as written, in order of first use
        self.notices: dict[Notice, None] = {}  # of the tables and columns that are read
        # What a title's unit or factor made of a column. A digest has only its bare numbers.
        self.scaled: dict[tuple[str, ...], None] = {}
        self.files = files
        self._read: dict[str, Table | None] = {}  # by identity; None when it could not be read
        self._digests: dict[int, str] = {}
        self._named: set[tuple[Place, str]] = set()  # columns that a statement names, by table
        self._looks: set[tuple[Place, str]] = set()  # those that are only shown
        self._complete = not sources.may_lack("catalog")
        catalogs: dict[str, Node] = {}
        for statement in sources.all("catalog"):
            catalogs.setdefault(files.identity(self._path(statement.parts[0])), statement.parts[0])
        for name in catalogs.values():
            with problems.noting(name.place):
                self._add_catalog(name)

    def _path(self, name: Node) -> str:
        return self.files.resolve(name.place.file, name.value)

    def _add_catalog(self, name: Node) -> None:
        try:
            tables = self.files.parsed(load_catalog, self._path(name), name.place)
        except LoadError:
            self._complete = False
            raise
        repeated = [table for table in tables if table in self.named]
        self.named = tables | self.named
        if repeated:
            message = f"This catalog has a table {code(repeated[0])}, and there already is one."
            raise mistake("repeated-name", message, "Rename one of the tables.", name.place)

    def find(self, name: Node) -> Table:
        """The table that a name or a quoted path stands for."""
        if name.kind == "STRING":
            return self.named[name.value] if name.value in self.named else self._sheet(name)
        if name.value in self.named:
            return self.named[name.value]
        if not self._complete:
            raise already_reported()
        none = 'Name a catalog, as in `catalog "parts.yaml"`, or a sheet, as in `"parts.csv"`.'
        help = suggest(name.value, self.named, "tables", none)
        raise mistake("unknown-table", f"There is no table {code(name.value)}.", help, name.place)

    def column(self, table: Table, name: Node, owner: str) -> Column:
        """The column that a statement reads."""
        column = table.column(name.value)
        if column is None:
            message = f"{code(owner)} has no column {code(name.value)}."
            help = suggest(name.value, table.columns, "columns")
            raise mistake("unknown-column", message, help, name.place)
        self._named.add(_identity(table, column))
        return self.read(column)

    def read(self, column: Column) -> Column:
        """What is wrong or doubtful in a column matters once it is read."""
        if column.faults:
            raise LoadError(column.faults)
        self.heed(column.notices)
        if column.alias_of:
            self.scaled[column.name, f"{(column.unit or PLAIN).factor:.12g}", _hash(column)] = None
        return column

    def heed(self, notices: Iterable[Notice]) -> None:
        """Keep the notices of a table or a column that the rules use."""
        self.notices.update(dict.fromkeys(notices))

    def set_aside(self, shown: Iterable[Shown]) -> None:
        """Keep these columns out of every digest, unless a statement reads them."""
        self._looks = {_identity(each.table, each.column) for each in shown} - self._named

    def digest(self, table: Table) -> str:
        """What a table adds to the revision."""
        if id(table) not in self._digests:
            self._digests[id(table)] = self._without_looks(table).digest()
        return self._digests[id(table)]

    def _without_looks(self, table: Table) -> Table:
        """Looks that alone tell two rows apart make two options of one, so they stay."""
        keys = (*table.key, *(table.printed.key if table.printed else ()))
        kept = {
            name: column
            for name, column in table.columns.items()
            if name in keys or _identity(table, column) not in self._looks
        }
        if len(kept) == len(table.columns) or _rows(kept.values()) < _rows(table.columns.values()):
            return table
        return replace(table, columns=kept)

    def _sheet(self, name: Node) -> Table:
        path = self._path(name)
        identity = self.files.identity(path)
        if identity not in self._read:
            self._read[identity] = None
            sheet = self._read[identity] = self.files.parsed(load_sheet, path, name.place)
            self.sheets[path if name.value in self.sheets else name.value] = sheet
        table = self._read[identity]
        if table is None:
            raise already_reported()
        return table
