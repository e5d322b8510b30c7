"""The arithmetic operators. Their units are checked by `language/checking/expressions`."""

from __future__ import annotations

import operator

from configurator.functions import intervals as i
from configurator.functions import spans as s
from configurator.functions import values as v
from configurator.functions.declaration import Arithmetic, Function


def _operator(
    name: str, symbol: str, binding: int, arithmetic: Arithmetic, undefined: str = "has no value"
) -> Function:
    return Function(
        name=name,
        usage=symbol,
        meaning="",
        sample="",
        arithmetic=arithmetic,
        folds=name != "neg",
        undefined=undefined,
        binding=binding,
        symbol=symbol,
    )


# `a - b` is `a + neg(b)`, so that a long sum is one operation.
OPERATORS = (
    _operator("+", " + ", 6, Arithmetic(v.add, i.add, s.add)),
    _operator("*", " × ", 7, Arithmetic(v.multiply, i.multiply, s.multiply)),
    _operator("/", " / ", 7, Arithmetic(v.divide, i.divide, s.divide), "divides by zero"),
    _operator("neg", "-", 8, Arithmetic(operator.neg, i.negate, s.negate)),
    _operator("^", "^", 9, Arithmetic(v.power, i.power, s.power)),
)
