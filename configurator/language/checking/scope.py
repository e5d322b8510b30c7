"""What each name in a rule file stands for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypedDict

from configurator.catalog import Cells, Column, Table
from configurator.diagnostics.errors import LoadError, Notice, Place, Respelling
from configurator.language.checking.tables import Tables
from configurator.language.model.expressions import (
    Cell,
    Comparison,
    Constant,
    Expr,
    InputRef,
    Key,
    LetRef,
    Search,
    is_stated,
)
from configurator.language.model.expressions import underlying as underlying
from configurator.language.model.statements import Choice, Collection, Input, Let
from configurator.language.problems import Problems, already_reported, code, mistake, suggest
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Node
from configurator.support.lazy import cached_property
from configurator.units import PLAIN, Dimension, Unit, default_unit, parse_unit
from configurator.units.kelvin import difference_of

_RESERVED = {"if", "then", "else", "and", "or", "not", "implies", "true", "false", "unknown"}


class Site(TypedDict):
    """How an expression was written, and where."""

    source: str
    place: Place


def site(written: Node | Expr) -> Site:
    """The words and the place that a new expression takes from what was written."""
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
    """A rule file's names, and what has been learnt of each so far."""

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
        # The model's choices, and after them a stand-in for any one member of each collection.
        self.choices: list[Choice] = []
        self.collections: dict[str, Collection] = {}
        self.rows: dict[str, tuple[Table, Column]] = {}  # of an input from a table, with its keys
        self.functions: dict[str, frozenset[str]] = {}  # with the collections that each reads
        self.calls = 0
        self.implied: set[str] = set()  # `bill` and `price`, where statements make them
        self.unpriced: Place | None = None  # an item without which there is no `bill`
        # What is known of each `let`, so that no check has to walk down through them.
        self.depths: dict[Expr, int] = {}
        self.constants: dict[Expr, float | None] = {}
        self.texts: dict[Expr, frozenset[str] | None] = {}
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
        respellings: Sequence[Respelling] = (),
    ) -> None:
        """Notes a doubtful reading, once for each place."""
        notice = Notice(code, message, help, place, name, tuple(respellings))
        self.notices.setdefault(about or (code, place), notice)

    @cached_property
    def quoted(self) -> frozenset[str]:
        """Every text that the author has named in a formula."""
        statements = self._sources.all("let", "rule", "offer", "warn", "require", "prefer", "item")
        return frozenset(w.value for node in statements for w in node.words if w.kind == "STRING")

    def is_typed(self, value: Expr) -> bool:
        """Whether a value is a `let` that declares its unit."""
        return isinstance(value, LetRef) and value.typed

    def states_unit(self, value: Expr) -> bool:
        """Whether a value's unit is the author's own, as against one picked to show it in."""
        while isinstance(value, LetRef) and not self.is_typed(value):
            value = value.value
        return isinstance(value, LetRef) or is_stated(value)

    def spec(self, value: InputRef) -> Input:
        """The declaration of an input, or of the column of a list input, that a value reads."""
        spec = self.inputs[value.name]
        return next((field for field in spec.fields if field.name == value.column), spec)

    def has_members(self, name: Node) -> bool:
        """Whether a name is that of a collection or a list input."""
        listed = name.value in self.inputs and bool(self.inputs[name.value].fields)
        return name.kind == "NAME" and (listed or name.value in self.collections)

    def members_in(self, value: Expr) -> frozenset[str]:
        """The collections and list inputs for each member of which a value differs."""
        own = (name for name in self.collections if self.positions[name] in value.choices)
        return value.members.union(own)

    def quantity(self, position: int, at: Site) -> Expr:
        """How many a collection has of one of its rows."""
        choice = self.choices[position]
        column = choice.table.columns["quantity"]
        return Cell(
            position, column, kind="number", unit=PLAIN, source=choice.name, place=at["place"]
        )

    def is_chosen(self, position: int, at: Site) -> Expr:
        """Whether a collection has any of one of its rows."""
        quantity, place = self.quantity(position, at), at["place"]
        none = Constant(0.0, kind="number", unit=PLAIN, source="0", place=place)
        source = f"{quantity.source} > 0"
        return Comparison(
            ">", quantity, none, kind="boolean", unit=None, source=source, place=place
        )

    def statements(self, keyword: str) -> list[Node]:
        """The statements of one kind that declare a name."""
        return [statement for statement in self.declared.values() if statement.kind == keyword]

    def may_be_broken(self, name: str) -> bool:
        """Whether a statement that could not be read might have declared a name."""
        return name in self._sources.broken_names or self._sources.may_lack("include")

    def missing(self, name: Node, help: str = "", what: str = "names", *kinds: str) -> LoadError:
        """The error for a name that is not in use; none, if it has an error of its own."""
        if name.value in self.implied and self.unpriced:
            message = f"There is no {code(name.value)}, since an `item` has no price."
            help = f"Give the one on line {self.unpriced.line} a price with `at`."
            return mistake("unknown-name", message, help, name.place)
        if name.value in {*self.declared, *self.implied} or self.may_be_broken(name.value):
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
        if name.value in self.functions:
            raise mistake("wrong-name", f"{code(name.value)} is a function.", help, name.place)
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
