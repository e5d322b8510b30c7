"""The value of arithmetic on literals, where a check needs it before any question."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from configurator.language.checking.scope import Scope
from configurator.language.model.expressions import Constant, Expr, LetRef, Operation

_FOLDS: dict[str, Callable[..., Any]] = {
    "+": lambda *terms: sum(terms),
    "neg": operator.neg,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "abs": abs,
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
}


def constant_value(value: Expr, scope: Scope) -> float | None:
    """The number that plain arithmetic on literals comes to, if that is all it is."""
    if isinstance(value, Constant):
        return value.value if isinstance(value.value, float) else None
    if isinstance(value, LetRef):
        return scope.constants[value.name]
    if not isinstance(value, Operation) or value.operator not in _FOLDS:
        return None
    if value.inputs or value.choices:
        return None
    operands = [constant_value(operand, scope) for operand in value.operands]
    try:
        return None if None in operands else float(_FOLDS[value.operator](*operands))
    except OverflowError:
        return math.inf
    except (ZeroDivisionError, ValueError):
        return None
