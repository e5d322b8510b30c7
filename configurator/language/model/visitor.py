"""The one way to make a pass over expressions.

A pass subclasses `Visitor` and has a method for each kind of node. They are all abstract, so when
a node is added, mypy names every pass that does not handle it yet.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from configurator.language.model import expressions as e

T = TypeVar("T")


class Visitor(ABC, Generic[T]):
    """Works out a `T` for an expression. Each method visits the children that it needs."""

    def visit(self, node: e.Expr) -> T:
        return node.accept(self)

    @abstractmethod
    def visit_constant(self, node: e.Constant) -> T: ...

    @abstractmethod
    def visit_input(self, node: e.InputRef) -> T: ...

    @abstractmethod
    def visit_given(self, node: e.Given) -> T: ...

    @abstractmethod
    def visit_cell(self, node: e.Cell) -> T: ...

    @abstractmethod
    def visit_key(self, node: e.Key) -> T: ...

    @abstractmethod
    def visit_position(self, node: e.Position) -> T: ...

    @abstractmethod
    def visit_let(self, node: e.LetRef) -> T: ...

    @abstractmethod
    def visit_call(self, node: e.Call) -> T: ...

    @abstractmethod
    def visit_logic(self, node: e.Logic) -> T: ...

    @abstractmethod
    def visit_conditional(self, node: e.Conditional) -> T: ...

    @abstractmethod
    def visit_total(self, node: e.Total) -> T: ...

    @abstractmethod
    def visit_comparison(self, node: e.Comparison) -> T: ...

    @abstractmethod
    def visit_one_of(self, node: e.OneOf) -> T: ...

    @abstractmethod
    def visit_interpolation(self, node: e.Interpolation) -> T: ...

    @abstractmethod
    def visit_search(self, node: e.Search) -> T: ...


class Remembering(Visitor[T]):
    """A pass that visits each node once, however many `let`s share it."""

    def __init__(self) -> None:
        self.known: dict[e.Expr, T] = {}

    def visit(self, node: e.Expr) -> T:
        if node not in self.known:
            self.known[node] = self.work_out(node)
        return self.known[node]

    def work_out(self, node: e.Expr) -> T:
        return node.accept(self)
