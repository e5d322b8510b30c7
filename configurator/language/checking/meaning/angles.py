"""A bare number beside what `asin`, `acos` or `atan` gives. It would count radians."""

from __future__ import annotations

from collections.abc import Sequence

from configurator.language.model.expressions import Call, Constant, Expr
from configurator.language.model.walk import walk
from configurator.language.problems import code, mistake
from configurator.units import PLAIN


def refuse_bare_angle(values: Sequence[Expr]) -> None:
    """Refuses the `180` of `180 - 2 * asin(x)`, among values that are added or compared."""
    bare = next(filter(_is_bare, values), None)
    if bare and any(map(_gives_angle, walk(filter(_is_angle, values)))):
        message = f"{code(bare.source)} has no unit, so it would count radians."
        raise mistake("ambiguous-unit", message, f"Write {code(f'{bare.source} deg')}.", bare.place)


def _is_bare(value: Expr) -> bool:
    plain = value.unit == PLAIN and value.source != "pi"
    return plain and isinstance(value, Constant) and bool(value.value)


def _is_angle(value: Expr) -> bool:
    return value.unit is not None and value.unit.angle == 1 and not value.unit.dimension.powers


def _gives_angle(node: Expr) -> bool:
    return isinstance(node, Call) and node.function.signature.gives == "deg"
