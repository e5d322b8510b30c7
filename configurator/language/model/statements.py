"""A checked rule file: what the engine compiles. Nothing in it can fail on a name or a type."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Notice, Place
from configurator.language.model.expressions import Expr, Kind
from configurator.units import Unit

# Text with `{…}` fields. A field that names a choice or a cell is text, as the catalog spells it.
Message = tuple[str | Expr, ...]


@dataclass(frozen=True)
class Bound:
    value: float  # SI
    inclusive: bool  # `from` and `to`, as against `above` and `below`


@dataclass(frozen=True, eq=False)
class Input:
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


@dataclass(frozen=True, eq=False)
class Choice:
    name: str
    label: str
    table: Table  # one row for each option; `one of` makes a table of one column
    keys: Sequence[str]  # unique, one for each row
    key_column: Column | None  # the key's column, when it is a single column of numbers
    place: Place


@dataclass(frozen=True, eq=False)
class Let:
    name: str
    label: str
    value: Expr
    unit: Unit | None  # the declared unit, or else the value's own
    place: Place


@dataclass(frozen=True, eq=False)
class Requirement:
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
class Template:
    segments: tuple[str | Field, ...]  # the keys joined by `-` when the author gave none
    place: Place


@dataclass(frozen=True, eq=False)
class Preference:
    value: Expr  # a number or a boolean
    high: bool
    place: Place


@dataclass(frozen=True, eq=False)
class Expectation:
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
    name: str
    given: Mapping[str, str]  # inputs and picks, as a user would type them
    expectations: tuple[Expectation, ...]
    place: Place


@dataclass(frozen=True, eq=False)
class Model:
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
    notices: tuple[Notice, ...] = ()
    depth: int = 0  # how deep its deepest `let` nests, through those that it reads
    # For each input of free text, the texts that it is compared with.
    compared: Mapping[str, frozenset[str]] = field(default_factory=dict)
