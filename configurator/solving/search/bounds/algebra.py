"""A function of some figures, as the figure that can be bounded best: a sum, wherever it is one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import reduce
from operator import add

from configurator.functions import FUNCTIONS
from configurator.solving.search.bounds import figures as f
from configurator.solving.search.bounds.formula import all_of
from configurator.solving.search.bounds.sums import Layout, Sum

MOST_BRANCHES = 24


def combined(name: str, operands: Sequence[f.Figure], layout: Layout) -> f.Figure:
    """The function is taken into the branches of an `if`, because each may then be a sum."""
    forks = [(n, each) for n, each in enumerate(operands) if isinstance(each, f.Chosen)]
    if name in ("min", "max"):
        return f.Applied(FUNCTIONS[name], operands) if len(operands) > 1 else operands[0]
    if forks and math.prod(len(each.branches) for _, each in forks) <= MOST_BRANCHES:
        (place, fork), branches = forks[0], []
        for test, branch in fork.branches:
            inner = combined(name, [*operands[:place], branch, *operands[place + 1 :]], layout)
            ways = inner.branches if isinstance(inner, f.Chosen) else [(test, inner)]
            branches += [(all_of([test, way]), figure) for way, figure in ways]
        if len(branches) <= MOST_BRANCHES:
            return f.Chosen(branches)
    if name == "+":
        return _added(operands, layout)
    return (
        _scaled(name, operands) or _product(name, operands) or f.Applied(FUNCTIONS[name], operands)
    )


def _added(terms: Sequence[f.Figure], layout: Layout) -> f.Figure:
    tables, sums, rest = [], [], []
    for term in terms:
        if isinstance(term, f.Cells) and term.can_be_summed:
            tables.append(term.table)
        elif isinstance(term, f.Linear):
            sums.append(term.total)
        else:
            rest.append(term)
    linear = f.Linear(reduce(add, sums, Sum.of(layout, tables)))
    return f.Applied(FUNCTIONS["+"], [linear, *rest]) if rest else linear


def _scaled(name: str, operands: Sequence[f.Figure]) -> f.Figure | None:
    """A multiple of a sum."""
    if name == "*" and f.constant_of(operands[0]) is not None:
        operands = operands[::-1]
    first, factor = operands[0], -1.0 if name == "neg" else f.constant_of(operands[-1])
    if name not in ("*", "/", "neg") or len(operands) > 2 or not isinstance(first, f.Linear):
        return None
    if factor is None or (name == "/" and not factor):
        return None
    total = first.total * (1 / factor if name == "/" else factor)
    return f.Linear(total) if total.reach < f.LARGEST_TERM else None


def _product(name: str, operands: Sequence[f.Figure]) -> f.Figure | None:
    """A product, a quotient or a power whose logarithm is a sum."""
    first, constant = operands[0], f.constant_of(operands[-1])
    if name in ("*", "/"):
        logarithms = [logarithm for each in operands if (logarithm := each.logarithm)]
        if len(logarithms) == len(operands):
            rest = (each if name == "*" else each.negated for each in logarithms[1:])
            return f.Exponential.of(reduce(add, rest, logarithms[0]))
    power = 0.5 if name == "sqrt" else constant if name == "^" else None
    return f.Exponential.of(first.logarithm * power) if power and first.logarithm else None
