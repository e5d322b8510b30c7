"""The functions of a context that a program is built from, and the ways to combine them."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from configurator.evaluation.context import Context, Results
from configurator.evaluation.relation import Array
from configurator.functions import values as v
from configurator.functions.values import Numbers, Truth
from configurator.language.model import expressions as e

T = TypeVar("T")
U = TypeVar("U")
Closure = Callable[[Context], T]


class Closures(NamedTuple):
    """A node's value in both forms. As a number, a text is its code and a truth is 1 or 0."""

    number: Closure[Numbers]
    truth: Closure[Truth]


def numeric(number: Closure[Numbers]) -> Closures:
    """The closures of a node that is worked out as a number."""
    return Closures(number, lambda context: v.to_truth(number(context)))


def logical(truth: Closure[Truth]) -> Closures:
    """The closures of a node that is worked out as a truth."""
    return Closures(lambda context: v.to_number(truth(context)), truth)


def reader(choice: int, column: Array) -> Closures:
    """Reads a column at the chosen rows."""

    def read(context: Context) -> Numbers:
        rows = context.rows[choice]
        if type(rows) is int:
            cell: float = column.item(rows)
            return cell
        if read not in context.lasting:
            taken: Numbers = column.take(rows)
            context.lasting[read] = taken
        return context.lasting[read]

    return numeric(read)


def remembered(node: e.Expr, closures: Closures) -> Closures:
    """Work a value out once for as long as what it reads stays the same."""
    home = "environment.memo" if not node.choices else "memo" if node.inputs else "lasting"
    memo_of: Closure[Results] = operator.attrgetter(home)

    def once(work: Closure[T]) -> Closure[T]:
        def closure(context: Context) -> T:
            if context.whole and not node.members:
                context = context.whole
            memo = memo_of(context)
            if work not in memo:
                memo[work] = work(context)
            return memo[work]

        return closure

    if node.kind == "boolean":
        return logical(once(closures.truth))
    return numeric(once(closures.number))


def pair(combine: Callable[[T, T], U], first: Closure[T], second: Closure[T]) -> Closure[U]:
    """Combines two operands."""
    return lambda context: combine(first(context), second(context))


def fold(combine: Callable[[T, T], T], operands: list[Closure[T]]) -> Closure[T]:
    """Combines any number of operands, from the left."""
    first, *rest = operands
    if len(rest) == 1:
        return pair(combine, first, rest[0])

    def closure(context: Context) -> T:
        result = first(context)
        for operand in rest:
            result = combine(result, operand(context))
        return result

    return closure


def branch(
    choose: Callable[[Truth, T, T], T],
    test: Closure[Truth],
    then: Closure[T],
    otherwise: Closure[T],
) -> Closure[T]:
    """An `if`. Where all parts go one way, the other is not worked out."""

    def closure(context: Context) -> T:
        yes, no = truth = test(context)
        if yes is True:
            return then(context)
        if no is True:
            return otherwise(context)
        return choose(truth, then(context), otherwise(context))

    return closure
