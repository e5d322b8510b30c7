"""The value of arithmetic on literals, where a check needs it before any question."""

from __future__ import annotations

import math

from configurator.functions.values import Numbers
from configurator.language.checking.scope import Scope
from configurator.language.model.expressions import Call, Constant, Expr, LetRef


def constant_value(value: Expr, scope: Scope) -> float | None:
    """The number that plain arithmetic on literals comes to, if that is all it is."""
    if isinstance(value, Constant):
        return value.value if isinstance(value.value, float) else None
    if isinstance(value, LetRef):
        if value.value not in scope.constants:
            scope.constants[value.value] = constant_value(value.value, scope)
        return scope.constants[value.value]
    if not isinstance(value, Call) or value.inputs or value.choices:
        return None
    found = [constant_value(operand, scope) for operand in value.operands]
    operands: list[Numbers] = [operand for operand in found if operand is not None]
    if len(operands) < len(found):
        return None
    function = value.function
    result = function.applied(function.arithmetic.value, operands)
    if not math.isnan(result):
        return float(result)
    overflows = value.operator in "+*" or (value.operator == "^" and operands[0] > 0)
    return math.inf if overflows or any(map(math.isinf, operands)) else None
