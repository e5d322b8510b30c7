"""A checked rule file: what the engine compiles. Nothing in it can fail on a name or a type."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import field
from typing import Literal

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Notice, Place
from configurator.language.model.expressions import Expr, Kind
from configurator.language.model.looks import Looks
from configurator.support.records import dataclass
from configurator.units import Unit

# Text with `{…}` fields. A field that names a choice or a cell is text, as the catalog spells it.
Message = tuple[str | Expr, ...]


@dataclass(frozen=True)
class Bound:
    """One end of an input's range."""

    value: float  # SI
    inclusive: bool  # `from` and `to`, as against `above` and `below`


@dataclass(frozen=True, eq=False)
class Input:
    """A fact about the application, or one column of a list input."""

    name: str
    kind: Kind
    unit: Unit | None  # for a number; a plain `number` or `integer` has the unit without a symbol
    integer: bool
    options: tuple[str, ...]  # of a `one of`, as written; a number input may have them too
    default: float | str | bool | None  # a number is in SI
    optional: bool
    low: Bound | None
    high: Bound | None
    fixed: bool  # never the subject of a suggestion
    label: str  # empty when the author gave none
    place: Place
    fields: tuple[Input, ...] = ()  # a list input's columns; plain values have one, unnamed
    when: Expr | None = None  # where it is asked for; elsewhere it is absent, so it is `optional`
    unless: Expr | None = None  # the opposite of `when`
    demanded: bool = False  # whether it must be given where `when` holds


@dataclass(frozen=True)
class Steps:
    """A range of numbers, in the unit of its keys."""

    low: float
    high: float
    step: float


@dataclass(frozen=True, eq=False)
class Choice:
    """Something to pick one option of."""

    name: str
    label: str
    table: Table  # one row for each option; `one of` makes a table of one column
    keys: Sequence[str]  # unique, one for each row
    key_column: Column | None  # the key's column, when it is a single column of numbers
    place: Place
    steps: Steps | None = None  # if it is a range
    member: str | None = None  # if it is the quantity of one row of a collection, that row's key


@dataclass(frozen=True, eq=False)
class Collection:
    """`any` or `up to N`: one choice for each row, whose option's number is its quantity."""

    members: Choice  # the rows, as if one of them were to be picked
    choices: range  # the positions of those choices, in catalog order
    most: int | None  # in all; None for `any`, which takes each row once or not at all

    @property
    def name(self) -> str:
        return self.members.name

    def spelt(self, rows: Mapping[int, int] | Sequence[int]) -> str:
        """As it is picked, such as `2xDI16+AO4` or `none`."""
        text = Members(self, self.name, self.members.keys, True, "+")
        return text.spelt([rows[choice] for choice in self.choices]) or "none"


@dataclass(frozen=True, eq=False)
class Let:
    """A named value."""

    name: str
    label: str
    value: Expr
    unit: Unit | None  # the declared unit, or else the value's own
    place: Place


@dataclass(frozen=True, eq=False)
class Requirement:
    """A `require`: a check on the inputs alone."""

    name: str
    message: Message
    test: Expr
    place: Place


@dataclass(frozen=True, eq=False)
class Rule:
    """A `rule` or an `offer`."""

    name: str
    label: str
    when: Expr | None
    test: Expr
    hint: Message
    place: Place
    derives: int | None = None  # for a `derive`, the choice that its test fixes

    @property
    def choices(self) -> frozenset[int]:
        return self.test.choices | self.when.choices if self.when else self.test.choices

    @property
    def inputs(self) -> frozenset[str]:
        return self.test.inputs | self.when.inputs if self.when else self.test.inputs


@dataclass(frozen=True, eq=False)
class Warn:
    """A `warn`."""

    name: str
    when: Expr | None
    message: Message
    place: Place


@dataclass(frozen=True, eq=False)
class Field:
    """One `{…}` of the part number."""

    choice: int
    source: str  # between the braces
    texts: Sequence[str]  # what it prints for each row of the choice, with any format applied
    hashed: Sequence[str] = ()  # for the revision, if other: format 1 rounded halves as binary does


@dataclass(frozen=True, eq=False)
class Members:
    """A `{…}` of the part number that prints a collection's members, in catalog order."""

    collection: Collection
    source: str  # between the braces
    texts: Sequence[str]  # what it prints for each row of the collection's table
    counted: bool  # whether two of a row print as `2xDI16`, and not as the text twice
    between: str = ""
    before: str = ""  # each member

    def spelt(self, quantities: Sequence[int]) -> str:
        """The text for some quantities, one for each row."""
        pieces = []
        for text, count in zip(self.texts, quantities, strict=True):
            pieces += [f"{count}x{text}"] if self.counted and count > 1 else [text] * count
        return self.between.join(self.before + piece for piece in pieces)


@dataclass(frozen=True, eq=False)
class Item:
    """A line of the bill. An `item` statement that reads a collection gives one for each row."""

    template: tuple[str | Field | Expr, ...]
    label: str
    quantity: Expr
    price: Expr | None  # of one
    when: Expr | None
    place: Place


@dataclass(frozen=True, eq=False)
class Template:
    """How a part's number is spelt."""

    segments: tuple[str | Field | Members, ...]  # the keys joined by `-` when the author gave none
    place: Place


@dataclass(frozen=True, eq=False)
class Preference:
    """One term of the order of the valid parts."""

    value: Expr  # a number or a boolean
    high: bool
    place: Place


@dataclass(frozen=True, eq=False)
class Expectation:
    """One `expect` of an example."""

    kind: Literal[
        "best", "valid", "rejected", "consult", "none", "value", "warning", "skipped", "error"
    ]
    source: str  # as written, after `expect`
    place: Place
    part: str | None = None
    names: tuple[str, ...] = ()  # the rules after `by`; or the one let, warning, rule or input
    value: float | str | bool | None = None  # a number is in SI; None is `unknown`
    unit: Unit | None = None  # that the expected number was written in
    within: float | None = None  # a fraction: 1% is 0.01


@dataclass(frozen=True, eq=False)
class Example:
    """An author's test: an application, and what its answer must say."""

    name: str
    given: Mapping[str, str]  # inputs and picks, as a user would type them
    expectations: tuple[Expectation, ...]
    place: Place


@dataclass(frozen=True, eq=False)
class Model:
    """A whole product, checked."""

    # Each `let` follows those it reads, and they all precede their users, so that compiling or
    # pickling a long chain of them never recurses deeply.
    lets: Mapping[str, Let]
    id: str
    title: str
    revision: str
    inputs: Mapping[str, Input]
    choices: tuple[Choice, ...]
    tables: Mapping[str, Table]
    requirements: tuple[Requirement, ...]
    offers: tuple[Rule, ...]
    rules: tuple[Rule, ...]
    warnings: tuple[Warn, ...]
    template: Template
    preferences: tuple[Preference, ...]
    reports: tuple[str, ...]
    examples: tuple[Example, ...]
    place: Place
    files: tuple[str, ...] = ()  # the paths that loading asked for, the rule file's first
    notices: tuple[Notice, ...] = ()
    depth: int = 0  # how deep its deepest `let` nests, through those that it reads
    # For each input of free text, the texts that it is compared with.
    compared: Mapping[str, frozenset[str]] = field(default_factory=dict)
    collections: Mapping[str, Collection] = field(default_factory=dict)
    conditional: tuple[str, ...] = ()  # the inputs with a `when`, each after those that it reads
    items: tuple[Item, ...] = ()
    price: Expr | None = None
    looks: Looks = field(default_factory=Looks)

    def owner(self, choice: int) -> Collection | None:
        """The collection, if any, of whose rows a choice is the quantity."""
        own = self.choices[choice]
        return None if own.member is None else self.collections[own.name.partition(".")[0]]

    def as_written(self) -> Iterator[Choice]:
        """What each `choose` picks from. A collection is there once, as its rows."""
        yield from (choice for choice in self.choices if choice.member is None)
        yield from (collection.members for collection in self.collections.values())

    def keys(self, rows: Mapping[int, int], whole: Container[str]) -> dict[str, str]:
        """Some choices' keys by name. The collections in `whole` are each spelt as one."""
        found = {}
        for position, row in sorted(rows.items()):
            owner, choice = self.owner(position), self.choices[position]
            if owner is None or owner.name not in whole:
                found[choice.name] = choice.keys[row]
            elif owner.name not in found:
                found[owner.name] = owner.spelt(rows)
        return found

    def expressions(self) -> Iterator[Expr]:
        """Those that bear on an answer. A `let` bears on one only through these."""
        parts: list[object] = [spec.unless for spec in self.inputs.values()]
        for requirement in self.requirements:
            parts += (requirement.test, *requirement.message)
        for rule in (*self.offers, *self.rules):
            parts += (rule.when, rule.test, *rule.hint)
        for warning in self.warnings:
            parts += (warning.when, *warning.message)
        for item in self.items:
            parts += (*item.template, item.quantity, item.price, item.when)
        parts += (self.price, *(preference.value for preference in self.preferences))
        parts += (self.lets[name].value for name in self.reports)
        return (part for part in parts if isinstance(part, Expr))
