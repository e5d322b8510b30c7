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
from configurator.functions.remainder import REMAINDER
from configurator.functions.trigonometry import COSINE, SINE, TANGENT
from configurator.functions.values import Curve, Numbers

_SEVERAL = Signature("two or more values", 2, math.inf, "number")
_STEPPED = Signature("a value and, if it has a unit, a step", 1, 2, stepped=True)
_PLAIN = Signature(argument="plain", gives="")
_OF_ANGLE = Signature("one angle", argument="angle", gives="")
_TO_ANGLE = Signature(argument="plain", gives="deg")


def _rounding(name: str, meaning: str, value: Callable[..., Numbers]) -> Function:
    return Function(
        name=name,
        usage=f"{name}(x, step)",
        meaning=meaning,
        sample=f"{name}(length, 10 mm)",
        signature=_STEPPED,
        arithmetic=Arithmetic(value, partial(i.rounded, value), partial(s.rounded, value)),
    )


def _arc(name: str, of: str, results: str, angle: Curve, direction: int) -> Function:
    """The inverse of a sine or a cosine. A number that counts as equal to 1 or -1 is that."""

    def value(x: Numbers) -> Numbers:
        return angle(v.snapped(x, -1.0, 1.0))

    def slope(x: Numbers) -> Numbers:
        return direction / v.along(np.sqrt, 1 - np.square(v.snapped(x, -1.0, 1.0)))

    return Function(
        name=name,
        usage=f"{name}(x)",
        meaning=f"The angle {results} that has this {of}. `x` is from -1 to 1.",
        sample=f"{name}(offset / length)",
        signature=_TO_ANGLE,
        arithmetic=monotone(value, slope, -1 - v.TOLERANCE, 1 + v.TOLERANCE),
        undefined="needs a number from -1 to 1",
    )


def _total(name: str, argument: str, meaning: str, sample: str) -> Builtin:
    signature = Signature("one value and, if only some members count, a `when`")
    usage = f"{name}({argument} [when CONDITION])"
    return Builtin(
        name=name, usage=usage, meaning=meaning, sample=f"{name}({sample})", signature=signature
    )


DECLARED = (
    Function(
        name="min",
        usage="min(a, b, …)",
        meaning="The least of the values. Of one value, the least over the members.",
        sample="min(speed, 500 rpm)",
        signature=_SEVERAL,
        arithmetic=Arithmetic(v.smaller, i.smaller, s.smaller),
        folds=True,
        skips_absent=True,
    ),
    Function(
        name="max",
        usage="max(a, b, …)",
        meaning="The greatest of the values. Of one value, the greatest over the members.",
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
        name="mod",
        usage="mod(a, b)",
        meaning="What is left of `a` after whole multiples of `b`. It has the sign of `b`.",
        sample="mod(length, 10 mm)",
        signature=Signature("a value and a divisor", 2, 2),
        arithmetic=REMAINDER,
        undefined="divides by zero",
    ),
    Function(
        name="ln",
        usage="ln(x)",
        meaning="The natural logarithm of a plain number above zero.",
        sample="ln(outer / inner)",
        signature=_PLAIN,
        arithmetic=monotone(lambda x: np.log(v.snapped(x, 1.0)), np.reciprocal, low=0.0),
        undefined="needs a number above zero",
    ),
    Function(
        name="log10",
        usage="log10(x)",
        meaning="The logarithm to base 10 of a plain number above zero.",
        sample="log10(power / 1 mW)",
        signature=_PLAIN,
        arithmetic=monotone(
            lambda x: np.log10(v.snapped(x, 1.0)), lambda x: np.reciprocal(x) / np.log(10), low=0.0
        ),
        undefined="needs a number above zero",
    ),
    Function(
        name="exp",
        usage="exp(x)",
        meaning="e to the power of a plain number. An angle in it counts in radians.",
        sample="exp(friction * wrap)",
        signature=_PLAIN,
        arithmetic=monotone(np.exp, np.exp),
        undefined="is too large to work with",
    ),
    Function(
        name="sin",
        usage="sin(angle)",
        meaning="The sine of an angle, which needs its unit: `sin(30 deg)`.",
        sample="sin(30 deg)",
        signature=_OF_ANGLE,
        arithmetic=SINE,
    ),
    Function(
        name="cos",
        usage="cos(angle)",
        meaning="The cosine of an angle.",
        sample="cos(30 deg)",
        signature=_OF_ANGLE,
        arithmetic=COSINE,
    ),
    Function(
        name="tan",
        usage="tan(angle)",
        meaning="The tangent of an angle, and unknown at a right angle.",
        sample="tan(30 deg)",
        signature=_OF_ANGLE,
        arithmetic=TANGENT,
        undefined="has no value at a right angle",
    ),
    _arc("asin", "sine", "from -90° to 90°", np.arcsin, 1),
    _arc("acos", "cosine", "from 0° to 180°", np.arccos, -1),
    Function(
        name="atan",
        usage="atan(x)",
        meaning="The angle between -90° and 90° that has this tangent.",
        sample="atan(rise / run)",
        signature=_TO_ANGLE,
        arithmetic=monotone(np.arctan, lambda x: 1 / (1 + x * x)),
    ),
    # What follows takes more than numbers, and each has a node of its own in the model.
    Builtin(
        name="given",
        usage="given(input)",
        meaning="Whether an optional input was supplied.",
        sample="given(shaft)",
        signature=Signature("the name of an optional input"),
    ),
    _total("sum", "VALUE", "The members' values, added up.", "cards.current"),
    _total("count", "NAME", "How many members there are.", 'cards when cards.kind == "analog"'),
    _total("any", "CONDITION", "Whether it holds for some member.", "cards.isolated"),
    _total(
        "all", "CONDITION", "Whether it holds for every member.", "cards.max_ambient >= ambient"
    ),
    Builtin(
        name="previous",
        usage="previous(VALUE, FIRST)",
        meaning="In a list input, the value in the row before. `FIRST` serves the first row.",
        sample="previous(moves.speed, 0 rpm)",
        signature=Signature("a value of a list input, and one for its first row", 2, 2),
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
