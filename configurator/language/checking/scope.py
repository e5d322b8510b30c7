"""What each name in a rule file stands for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypedDict

from configurator.catalog import Cells, Column, Table
from configurator.diagnostics.errors import LoadError, Notice, Place
from configurator.language.checking.tables import Tables
from configurator.language.model.expressions import Cell, Expr, Key, LetRef, Search, is_stated
from configurator.language.model.expressions import underlying as underlying
from configurator.language.model.statements import Choice, Input, Let
from configurator.language.problems import Problems, already_reported, code, mistake, suggest
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Node
from configurator.support.lazy import cached_property
from configurator.units import Dimension, Unit, default_unit, parse_unit

_RESERVED = {"if", "then", "else", "and", "or", "not", "implies", "true", "false", "unknown"}


class Site(TypedDict):
    source: str
    place: Place


def site(written: Node | Expr) -> Site:
    return {"source": written.source, "place": written.place}


def by_name(statements: list[Node], problems: Problems) -> dict[str, Node]:
    """Statements that share a set of names. Of two with one name, the first stands."""
    named: dict[str, Node] = {}
    for statement in statements:
        first, name = named.setdefault(statement.name, statement), statement.parts[0]
        if first is not statement:
            message = f"The name {code(name.value)} is already taken."
            labels = (first.parts[0].place, "first used here"), (name.place, "used again here")
            help = "Rename one of them."
            problems.add(mistake("repeated-name", message, help, name.place, *labels))
    return named


class Scope:
    def __init__(self, sources: Sources, tables: Tables, problems: Problems) -> None:
        self.tables = tables
        self.declared = by_name(sources.all("input", "choose", "let"), problems)
        for name in sorted(_RESERVED & self.declared.keys()):
            message = f"`{name}` is a word of the language, so it cannot be a name."
            place = self.declared.pop(name).parts[0].place
            problems.add(mistake("reserved-name", message, "Choose another name.", place))
            sources.broken_names.add(name)
        # A declared name that is in none of these three has an error of its own.
        self.inputs: dict[str, Input] = {}
        self.lets: dict[str, Let] = {}
        self.positions: dict[str, int] = {}
        self.choices: list[Choice] = []
        # What is known of each `let`, so that no check has to walk down through them.
        self.depths: dict[str, int] = {}
        self.constants: dict[str, float | None] = {}
        self.texts: dict[str, frozenset[str] | None] = {}
        self.angles: dict[Expr, float | None] = {}
        self.varieties: dict[Expr, set[str]] = {}
        self.compared: dict[str, set[str]] = {}  # what each input's text or variety is held against
        self.notices: dict[object, Notice] = {}  # by what each is about
        self._sources = sources
        self._distinct: dict[int, tuple[Sequence[str], frozenset[str]]] = {}
        self._units: dict[Dimension, Unit] | None = None

    def notice(
        self,
        code: str,
        message: str,
        help: str,
        place: Place,
        name: str | None = None,
        about: object = None,
    ) -> None:
        """Notes a doubtful reading, once for each place."""
        self.notices.setdefault(about or (code, place), Notice(code, message, help, place, name))

    @cached_property
    def quoted(self) -> frozenset[str]:
        """Every text that the author has named in a formula."""
        statements = self._sources.all("let", "rule", "offer", "warn", "require", "prefer")
        return frozenset(w.value for node in statements for w in node.words if w.kind == "STRING")

    def is_typed(self, value: Expr) -> bool:
        """Whether a value is a `let` that declares its unit."""
        return isinstance(value, LetRef) and self.declared[value.name].find("type") is not None

    def states_unit(self, value: Expr) -> bool:
        """Whether a value's unit is the author's own, as against one picked to show it in."""
        while isinstance(value, LetRef) and not self.is_typed(value):
            value = value.value
        return isinstance(value, LetRef) or is_stated(value)

    def statements(self, keyword: str) -> list[Node]:
        return [statement for statement in self.declared.values() if statement.kind == keyword]

    def may_be_broken(self, name: str) -> bool:
        """Whether a statement that could not be read might have declared a name."""
        return name in self._sources.broken_names or self._sources.may_lack("include")

    def missing(self, name: Node, help: str = "", what: str = "names", *kinds: str) -> LoadError:
        """The error for a name that is not in use; none, if it has an error of its own."""
        if name.value in self.declared or self.may_be_broken(name.value):
            return already_reported()
        known = [other for other, node in self.declared.items() if not kinds or node.kind in kinds]
        help = help or suggest(
            name.value, known, what, "Declare it with `input`, `choose` or `let`."
        )
        return mistake("unknown-name", f"Nothing is named {code(name.value)}.", help, name.place)

    def expect(self, name: Node, what: str, help: str, *kinds: str) -> None:
        """Checks that a name was declared by one of some statements, and is sound."""
        declared = self.declared.get(name.value)
        if declared and declared.kind not in kinds:
            it = {"input": "an input", "choose": "a choice", "let": "a `let`"}[declared.kind]
            raise mistake("wrong-name", f"{code(name.value)} is {it}.", help, name.place)
        if not any(name.value in sound for sound in (self.inputs, self.lets, self.positions)):
            raise self.missing(name, "", what, *kinds)

    def origin(self, value: Expr) -> tuple[Table, Column] | None:
        """The column that a value is read from, if it is a cell and nothing more."""
        value = underlying(value)
        if isinstance(value, Cell):
            return self.choices[value.choice].table, value.column
        if isinstance(value, Key) and len((table := self.choices[value.choice].table).key) == 1:
            return table, table.columns[table.key[0]]
        if isinstance(value, Search) and value.result:
            return value.table, value.result
        return None

    def distinct(self, texts: Sequence[str]) -> frozenset[str]:
        """A column's texts as a set, made once however many rules read the column."""
        if id(texts) not in self._distinct:
            each = texts.distinct.tolist() if isinstance(texts, Cells) else texts
            self._distinct[id(texts)] = texts, frozenset(each)
        return self._distinct[id(texts)][1]

    def unit_for(self, dimension: Dimension) -> Unit:
        """How to show a computed quantity: as this product's inputs or columns show their own."""
        if self._units is None:
            tables = (*(choice.table for choice in self.choices), *self.tables.named.values())
            columns = (column for table in tables for column in table.columns.values())
            units = [*(entry.unit for entry in self.inputs.values()), *(c.unit for c in columns)]
            self._units = {unit.dimension: unit for unit in reversed(units) if unit}
        unit = self._units.get(dimension) if dimension.powers else None
        unit = unit or default_unit(dimension)
        return difference_of(unit) if dimension == parse_unit("K").dimension else unit


def difference_of(temperature: Unit) -> Unit:
    return parse_unit("delta_degC" if temperature.factor == 1 else "delta_degF")
