"""Checked expressions: names are resolved, types agree, and every number is in SI units."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import field, replace
from typing import Literal, Self

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Place
from configurator.functions import FUNCTIONS, Function
from configurator.language.model.visitor import T, Visitor
from configurator.support.records import dataclass
from configurator.units import Unit

Kind = Literal["number", "text", "boolean"]

ANY_VARIETY = "any"  # of a voltage that is not said to be AC or DC, and a pressure likewise


@dataclass(frozen=True, eq=False, kw_only=True)
class Expr(ABC):
    """A value that a rule file works out, for one part and one application."""

    kind: Kind
    unit: Unit | None  # for a number, its dimension and the unit it is best shown in; else None
    source: str  # as the author wrote it, on one line
    place: Place
    choices: frozenset[int] = field(init=False)  # positions of the choices it reads
    inputs: frozenset[str] = field(init=False)  # names of the inputs it reads
    members: frozenset[str] = field(init=False)  # the list inputs for each row of which it differs

    def __post_init__(self) -> None:
        choices = {self.choice} if isinstance(self, Cell | Key | Position) else set()
        inputs = {self.name} if isinstance(self, InputRef | Given) else set()
        members = {self.name} if isinstance(self, InputRef) and self.column is not None else set()
        for child in self.children:
            choices |= child.choices
            inputs |= child.inputs
            members |= child.members
        if isinstance(self, Total) and self.stand_in is not None:
            choices = (choices - {self.stand_in}) | self.quantities
        elif isinstance(self, Total) and self.operator != "previous":
            inputs, members = inputs | {self.collection}, members - {self.collection}
        object.__setattr__(self, "members", frozenset(members))
        object.__setattr__(self, "choices", frozenset(choices))
        object.__setattr__(self, "inputs", frozenset(inputs))

    @property
    def children(self) -> tuple[Expr, ...]:
        return ()

    def over(self, children: Sequence[Expr]) -> Self:
        """The same node over other children."""
        same = all(new is old for new, old in zip(children, self.children, strict=True))
        return self if same else self._over(*children)

    def _over(self, *children: Expr) -> Self:
        return self

    @abstractmethod
    def accept(self, visitor: Visitor[T]) -> T:
        """Calls the visitor's method for this kind of node."""


@dataclass(frozen=True, eq=False)
class Constant(Expr):
    """A number, a text or a truth that is written out."""

    value: float | str | bool | None  # None is `unknown`, of the kind that its context needs
    why: str = ""  # for an `unknown` that the author did not write, the reason for it

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_constant(self)


@dataclass(frozen=True, eq=False)
class InputRef(Expr):
    """An input's value."""

    name: str
    variety: bool = False  # not the value, but whether it was typed as AC or DC, gauge or absolute
    doubting: bool = False  # a text such as `TBD` is unknown here
    column: str | None = (
        None  # of a list input, in one row; a list of plain values has the column ""
    )

    @property
    def key(self) -> str:
        """Its name among an application's values."""
        return self.name if self.column is None else f"{self.name}.{self.column}"

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_input(self)


@dataclass(frozen=True, eq=False)
class Given(Expr):
    """Whether an optional input was supplied."""

    name: str

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_given(self)


@dataclass(frozen=True, eq=False)
class Cell(Expr):
    """A cell of the chosen row. As text it is the cell as typed, even in a column of numbers."""

    choice: int
    column: Column
    blanks: frozenset[str] = frozenset()  # the texts, such as `TBD`, that are unknown here

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_cell(self)


@dataclass(frozen=True, eq=False)
class Key(Expr):
    """The chosen row's key, as text. A key that is used as a number is a `Cell`."""

    choice: int

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_key(self)


@dataclass(frozen=True, eq=False)
class Position(Expr):
    """The chosen row's place in the catalog: what `prefer low CHOICE` means for text keys."""

    choice: int

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_position(self)


@dataclass(frozen=True, eq=False)
class LetRef(Expr):
    """A use of a named value: a `let`, or a phrase that is written out in simpler ones.

    `form` is for the words alone. A `call` is the body of an author's function, in which each
    `parameter` stands for its argument. A `total` over a collection is a long sum, `and`, `or`,
    `min` or `max` with a `member` for each row. `between` and `has` are made of searches.
    """

    name: str
    value: Expr  # the one object that every use of this `let` shares
    form: Literal["let", "call", "parameter", "total", "member", "between", "has"] = "let"
    label: str = ""
    typed: bool = False  # whether its author declared its unit

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.value,)

    def _over(self, *children: Expr) -> Self:
        return replace(self, value=children[0])

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_let(self)


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    """A named operation on some operands. A long sum, `and` or `or` is one, and is not deep."""

    operator: str
    operands: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.operands

    def _over(self, *children: Expr) -> Self:
        return replace(self, operands=children)


class Call(Operation):
    """An arithmetic operator or a function of numbers, as `functions/` declares it."""

    @property
    def function(self) -> Function:
        return FUNCTIONS[self.operator]

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_call(self)


class Logic(Operation):
    """`and`, `or`, `implies` or `not`."""

    @property
    def deciding(self) -> Sequence[bool]:
        """For each operand, the truth with which it settles the whole. `not` has none."""
        count = len(self.operands)
        ways = {"and": [False] * count, "or": [True] * count, "implies": [False, True]}
        return ways.get(self.operator, ())

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_logic(self)


class Conditional(Operation):
    """`if`, whose operands are the test and the two branches."""

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_conditional(self)


@dataclass(frozen=True, eq=False)
class Total(Operation):
    """One operand, worked out for each row of a list input and joined by the operator.

    The operator is `+`, `min`, `max`, `and` or `or`; or `previous`, which gives the first operand
    as it is in the row before, and the second in the first row.
    """

    collection: str
    # A total over a collection of choices has these two. It is unrolled before the model is done.
    stand_in: int | None = None
    quantities: frozenset[int] = frozenset()
    cents: bool = False  # whether each term is a line of the bill, and is rounded as one

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_total(self)


@dataclass(frozen=True, eq=False)
class Comparison(Expr):
    """Two values of one kind. A chain is an `and` of these, each with its own source and place."""

    operator: str  # == != < <= > >=
    left: Expr
    right: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.left, self.right)

    def _over(self, *children: Expr) -> Self:
        return replace(self, left=children[0], right=children[1])

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_comparison(self)


@dataclass(frozen=True, eq=False)
class Within(Comparison):
    """`x within t of y`, held as `abs(x - y) <= abs(t)`, or `<= t * abs(y)` for a share."""

    share: bool

    @property
    def written(self) -> tuple[Expr, Expr, Expr]:
        """`x`, `t` and `y`."""
        value, negated = self.left.children[0].children
        return value, self.right.children[0], negated.children[0]


@dataclass(frozen=True, eq=False)
class OneOf(Expr):
    """Whether a value equals any of some options."""

    value: Expr
    options: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.value, *self.options)

    def _over(self, *children: Expr) -> Self:
        return replace(self, value=children[0], options=children[1:])

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_one_of(self)


@dataclass(frozen=True, eq=False)
class Interpolation(Expr):
    """A value read off straight lines between points."""

    at: Expr
    points: tuple[tuple[Expr, Expr], ...]  # two or more, with rising first halves

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.at, *(half for point in self.points for half in point))

    def _over(self, *children: Expr) -> Self:
        points = tuple(zip(children[1::2], children[2::2], strict=True))
        return replace(self, at=children[0], points=points)

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_interpolation(self)


@dataclass(frozen=True, eq=False)
class Match:
    """One `column: value` of a search. A text value is matched with the cells as typed."""

    column: Column
    mode: Literal["equal", "at least", "at most", "between"]  # the last, only while checking
    value: Expr
    blanks: frozenset[str] = frozenset()  # the column's texts that are unknown here


@dataclass(frozen=True, eq=False)
class Search(Expr):
    """`lookup` when there is a result column, and `listed` when there is none."""

    table: Table
    result: Column | None
    matches: tuple[Match, ...]
    blanks: frozenset[str] = frozenset()  # the texts of the result that are unknown here
    cell: str = ""  # as written, if the author read a cell: of a row input, or a list with `has`

    @property
    def children(self) -> tuple[Expr, ...]:
        return tuple(match.value for match in self.matches)

    def _over(self, *children: Expr) -> Self:
        pairs = zip(self.matches, children, strict=True)
        return replace(self, matches=tuple(replace(match, value=new) for match, new in pairs))

    def accept(self, visitor: Visitor[T]) -> T:
        return visitor.visit_search(self)


Clause = tuple[Expr, bool]  # a condition, and whether it is negated


def underlying(value: Expr) -> Expr:
    """An expression, seen through the `let`s that only name it."""
    while isinstance(value, LetRef):
        value = value.value
    return value


def operator_of(value: Expr) -> str:
    """The name of an operation, and nothing for any other node."""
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
