"""Every function of the language, in the manual's order. To add one, declare it here."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np

from configurator.functions import intervals as i
from configurator.functions import spans as s
from configurator.functions import values as v
from configurator.functions.declaration import Arithmetic, Builtin, Function, Signature, monotone
from configurator.functions.values import Numbers

_SEVERAL = Signature("two or more values", 2, math.inf, "number")
_STEPPED = Signature("a value and, if it has a unit, a step", 1, 2, stepped=True)
_PLAIN = Signature(argument="plain", gives="")


def _rounding(name: str, meaning: str, value: Callable[..., Numbers]) -> Function:
    return Function(
        name=name,
        usage=f"{name}(x, step)",
        meaning=meaning,
        sample=f"{name}(length, 10 mm)",
        signature=_STEPPED,
        arithmetic=Arithmetic(value, partial(i.rounded, value), partial(s.rounded, value)),
    )


DECLARED = (
    Function(
        name="min",
        usage="min(a, b, …)",
        meaning="The least of the values.",
        sample="min(speed, 500 rpm)",
        signature=_SEVERAL,
        arithmetic=Arithmetic(v.smaller, i.smaller, s.smaller),
        folds=True,
        skips_absent=True,
    ),
    Function(
        name="max",
        usage="max(a, b, …)",
        meaning="The greatest of the values.",
        sample="max(speed, 50 rpm)",
        signature=_SEVERAL,
        arithmetic=Arithmetic(v.larger, i.larger, s.larger),
        folds=True,
        skips_absent=True,
    ),
    Function(
        name="abs",
        usage="abs(x)",
        meaning="The size of the value, whichever its sign.",
        sample="abs(load)",
        arithmetic=Arithmetic(abs, i.absolute, s.absolute),
    ),
    Function(
        name="sqrt",
        usage="sqrt(x)",
        meaning="The square root, of the unit too.",
        sample="sqrt(area)",
        signature=Signature(power=Fraction(1, 2)),
        arithmetic=Arithmetic(v.square_root, i.square_root, s.square_root),
    ),
    _rounding(
        "round",
        "The nearest multiple of the step. Only a plain number may leave the step out.",
        v.nearest,
    ),
    _rounding("floor", "The multiple of the step at or below the value.", v.floor),
    _rounding("ceil", "The multiple of the step at or above the value.", v.ceil),
    Function(
        name="ln",
        usage="ln(x)",
        meaning="The natural logarithm of a plain number above zero.",
        sample="ln(outer / inner)",
        signature=_PLAIN,
        arithmetic=monotone(lambda x: np.log(v.snapped(x, 1.0)), np.reciprocal, low=0.0),
        undefined="needs a number above zero",
    ),
    # What follows takes more than numbers, and each has a node of its own in the model.
    Builtin(
        name="given",
        usage="given(input)",
        meaning="Whether an optional input was supplied.",
        sample="given(shaft)",
        signature=Signature("the name of an optional input"),
    ),
    Builtin(
        name="interpolate",
        usage="interpolate(x, X1: Y1, X2: Y2, …)",
        meaning="A straight line between rising points, and unknown outside them. To hold the "
        "last value, write `min(x, X2)`.",
        sample="interpolate(speed, 50 rpm: 1 hp, 100 rpm: 1.5 hp)",
        signature=Signature("a value and then two or more points", 3, math.inf),
    ),
    Builtin(
        name="listed",
        usage="listed(table, column: VALUE, …)",
        meaning="Whether some row has these values. A `*` cell matches any.",
        sample="listed(fits, hub: hub, spider: spider)",
        signature=Signature("a table and then columns with their values", 2, math.inf),
    ),
    Builtin(
        name="lookup",
        usage="lookup(table.column, column: VALUE, …)",
        meaning="That column's cell in the matching row, or unknown if there is none.",
        sample="lookup(ratings.torque, size: size, speed: at least speed)",
        signature=Signature(
            "a table's column and then other columns with their values", 2, math.inf
        ),
    ),
)
