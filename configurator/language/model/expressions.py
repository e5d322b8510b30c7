"""Checked expressions: names are resolved, types agree, and every number is in SI units."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Place
from configurator.units import Unit

Kind = Literal["number", "text", "boolean"]

ANY_VARIETY = "any"  # of a voltage that is not said to be AC or DC, and a pressure likewise


@dataclass(frozen=True, eq=False, kw_only=True)
class Expr:
    kind: Kind
    unit: Unit | None  # for a number, its dimension and the unit it is best shown in; else None
    source: str  # as the author wrote it, on one line
    place: Place
    choices: frozenset[int] = field(init=False)  # positions of the choices it reads
    inputs: frozenset[str] = field(init=False)  # names of the inputs it reads

    def __post_init__(self) -> None:
        choices = {self.choice} if isinstance(self, Cell | Key | Position) else set()
        inputs = {self.name} if isinstance(self, InputRef | Given) else set()
        for child in self.children:
            choices |= child.choices
            inputs |= child.inputs
        object.__setattr__(self, "choices", frozenset(choices))
        object.__setattr__(self, "inputs", frozenset(inputs))

    @property
    def children(self) -> tuple[Expr, ...]:
        return ()


@dataclass(frozen=True, eq=False)
class Constant(Expr):
    value: float | str | bool | None  # None is `unknown`, of the kind that its context needs
    why: str = ""  # for an `unknown` that the author did not write, the reason for it


@dataclass(frozen=True, eq=False)
class InputRef(Expr):
    name: str
    variety: bool = False  # not the value, but whether it was typed as AC or DC, gauge or absolute
    doubting: bool = False  # a text such as `TBD` is unknown here


@dataclass(frozen=True, eq=False)
class Given(Expr):
    name: str


@dataclass(frozen=True, eq=False)
class Cell(Expr):
    """A cell of the chosen row. As text it is the cell as typed, even in a column of numbers."""

    choice: int
    column: Column
    blanks: frozenset[str] = frozenset()  # the texts, such as `TBD`, that are unknown here


@dataclass(frozen=True, eq=False)
class Key(Expr):
    """The chosen row's key, as text. A key that is used as a number is a `Cell`."""

    choice: int


@dataclass(frozen=True, eq=False)
class Position(Expr):
    """The chosen row's place in the catalog: what `prefer low CHOICE` means for text keys."""

    choice: int


@dataclass(frozen=True, eq=False)
class LetRef(Expr):
    name: str
    value: Expr  # the one object that every use of this `let` shares

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.value,)


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    """An operator or a function, applied.

    `+`, `and`, `or`, `min` and `max` take any number of operands, so a long sum is not deep;
    `a - b` is `a + neg(b)`. `*`, `/`, `^` and `implies` take two, and `if` three. `neg`, `not`,
    `abs` and `sqrt` take one. `round`, `floor` and `ceil` take a value and, optionally, a step.
    """

    operator: str
    operands: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.operands


@dataclass(frozen=True, eq=False)
class Comparison(Expr):
    """Two values of one kind. A chain is an `and` of these, each with its own source and place."""

    operator: str  # == != < <= > >=
    left: Expr
    right: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.left, self.right)


@dataclass(frozen=True, eq=False)
class OneOf(Expr):
    value: Expr
    options: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.value, *self.options)


@dataclass(frozen=True, eq=False)
class Interpolation(Expr):
    at: Expr
    points: tuple[tuple[Expr, Expr], ...]  # two or more, with rising first halves

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.at, *(half for point in self.points for half in point))


@dataclass(frozen=True, eq=False)
class Match:
    """One `column: value` of a search. A text value is matched with the cells as typed."""

    column: Column
    mode: Literal["equal", "at least", "at most"]
    value: Expr
    blanks: frozenset[str] = frozenset()  # the column's texts that are unknown here


@dataclass(frozen=True, eq=False)
class Search(Expr):
    """`lookup` when there is a result column, and `listed` when there is none."""

    table: Table
    result: Column | None
    matches: tuple[Match, ...]
    blanks: frozenset[str] = frozenset()  # the texts of the result that are unknown here

    @property
    def children(self) -> tuple[Expr, ...]:
        return tuple(match.value for match in self.matches)


Clause = tuple[Expr, bool]  # a condition, and whether it is negated


def underlying(value: Expr) -> Expr:
    """An expression, seen through the `let`s that only name it."""
    while isinstance(value, LetRef):
        value = value.value
    return value


def operator_of(value: Expr) -> str:
    return value.operator if isinstance(value, Operation) else ""


def is_stated(value: Expr) -> bool:
    """Whether a value is as someone wrote it, with no arithmetic on the way."""
    return isinstance(underlying(value), Constant | InputRef | Cell | Search)


def clauses_of(test: Expr, negated: bool) -> tuple[list[Clause], bool]:
    """The conditions that a logical operator or a `let` is made of, and whether all must hold."""
    name, operands = operator_of(test), test.children
    if name == "not" or isinstance(test, LetRef):
        return [(operands[0], negated != (name == "not"))], True
    if name == "implies":
        return [(operands[1], negated), (operands[0], not negated)], negated
    if name in ("and", "or"):
        return [(operand, negated) for operand in operands], (name == "and") != negated
    return [], True


def with_children(value: Expr, children: Sequence[Expr]) -> Expr:
    """The same node over other children."""
    if all(new is old for new, old in zip(children, value.children, strict=True)):
        return value
    first, *rest = children
    match value:
        case LetRef():
            return replace(value, value=first)
        case Operation():
            return replace(value, operands=tuple(children))
        case Comparison():
            return replace(value, left=first, right=rest[0])
        case OneOf():
            return replace(value, value=first, options=tuple(rest))
        case Interpolation():
            return replace(value, at=first, points=tuple(zip(rest[::2], rest[1::2], strict=True)))
        case Search():
            pairs = zip(value.matches, children, strict=True)
            return replace(value, matches=tuple(replace(m, value=new) for m, new in pairs))
    return value
