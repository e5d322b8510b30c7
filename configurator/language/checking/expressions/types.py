"""Whether values are of one kind and one dimension, and the words for it when they are not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import LoadError, Place
from configurator.language.checking.literals import declared_type
from configurator.language.checking.meaning.angles import refuse_bare_angle
from configurator.language.checking.meaning.misreadings import notice_units
from configurator.language.checking.meaning.readings import as_number, in_title_unit
from configurator.language.checking.meaning.turns import agreeing, angle_for, with_angle
from configurator.language.checking.scope import Scope, site, underlying
from configurator.language.model.expressions import (
    Call,
    Cell,
    Constant,
    Expr,
    Key,
    Kind,
    Operation,
    Search,
)
from configurator.language.problems import code, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN, Unit, as_gas, parse_unit
from configurator.units.kelvin import is_kelvin

_MISMATCH = {
    "compare": "{} cannot be compared with {}.",
    "add": "{} and {} cannot be added or subtracted.",
    "mix": "{} and {} cannot stand for each other here.",
}


def unit_in(value: Expr) -> Unit:
    """A number's unit, which may be the plain one."""
    return value.unit or PLAIN


def measure(kind: Kind, unit: Unit | None) -> str:
    """A type in an author's words."""
    if unit is None:
        return "text" if kind == "text" else "true or false"
    name = unit.dimension.name
    if name == "temperature":
        name = "a temperature" if unit.point or is_kelvin(unit) else "a temperature difference"
    return f"{name} ({unit.symbol})" if unit.symbol else name


def describe(value: Expr) -> str:
    """A value's type in an author's words."""
    return measure(value.kind, value.unit)


def label(value: Expr) -> tuple[Place, str]:
    """The mark under a value in an error, which gives its type."""
    return value.place, describe(value)


def is_open(value: Expr) -> bool:
    """Whether a value takes its type from its context: `unknown`, or 0 with no unit."""
    if isinstance(value, Operation):
        return value.operator == "if" and all(map(is_open, value.operands[1:]))
    if value.unit != PLAIN:
        return False
    if isinstance(value, Constant):
        return not value.value
    named = underlying(value)
    return isinstance(named, Constant) and named.value is None


def _opened_to(value: Expr, kind: Kind, unit: Unit | None) -> Expr | None:
    if isinstance(value, Operation):
        test, *branches = value.operands
        first, second = (_opened_to(branch, kind, unit) for branch in branches)
        if first is None or second is None:
            return None
        return replace(value, kind=kind, unit=unit, operands=(test, first, second))
    number = value.value if isinstance(value, Constant) else None
    if number is not None and (unit is None or unit.point):
        return None  # zero is no text, and 0 °F is not 0 °C
    return Constant(number, kind=kind, unit=unit, **site(value))


def is_key(value: Expr, scope: Scope) -> bool:
    """Whether a value is the key of a choice."""
    value = underlying(value)
    if isinstance(value, Cell):
        return value.column is scope.choices[value.choice].key_column
    return isinstance(value, Key)


def as_text(value: Expr, scope: Scope) -> Expr | None:
    """A value as text, if it is text, a key, or a cell of a column with no declared type."""
    if value.kind == "text":
        return value
    cell, origin = underlying(value), scope.origin(value)
    if isinstance(cell, Cell) and is_key(cell, scope):
        return Key(cell.choice, kind="text", unit=None, **site(value))
    if origin and not origin[1].declared:
        return replace(cell, kind="text", unit=None, **site(value))
    return None


def fit(value: Expr, kind: Kind, unit: Unit | None, scope: Scope) -> Expr | None:
    """A value as something of this kind and dimension, or None if it is not that."""
    if is_open(value):
        return _opened_to(value, kind, unit)
    if kind == "text":
        return as_text(value, scope)
    if unit is not None:
        value = as_same_gas(as_number(value, scope), unit)
    if value.unit is None or unit is None:
        return value if value.kind == kind else None
    either = is_kelvin(unit) or is_kelvin(value.unit)
    if value.unit.dimension != unit.dimension or not (value.unit.point == unit.point or either):
        return None
    notice_units(value, unit, scope)
    return value


def as_same_gas(value: Expr, unit: Unit) -> Expr:
    """A flow in `scfm` where it meets one in `Nm3/h`, and the reverse."""
    own = unit_in(value)
    for volume, amount, sign in ((own, unit, "*"), (unit, own, "/")):
        gas = as_gas(volume) if own.dimension != unit.dimension else None
        if gas and gas.dimension == amount.dimension:
            size = gas.factor / volume.factor
            ratio = Constant(
                size, kind="number", unit=PLAIN, source=f"{size:.4g}", place=value.place
            )
            return Call(sign, (value, ratio), kind="number", unit=unit, **site(value))
    return value


def unify(values: Sequence[Expr], verb: str, place: Place, scope: Scope) -> list[Expr]:
    """Values that must be alike, each as the kind that they share."""
    if any(as_text(value, scope) is None and value.kind == "number" for value in values):
        values = [as_number(value, scope) for value in values]
    anchor = leading(values)
    refuse_bare_angle(values)
    fitted = []
    for value in values:
        alike = fit(value, anchor.kind, anchor.unit, scope)
        if alike is None:
            pair = [other for other in values if other is anchor or other is value]
            raise mismatch(pair[0], pair[-1], verb, place, scope)
        if scope.states_unit(anchor):
            check_angles(value, unit_in(anchor), anchor.place, scope)
        if _is_bare(anchor):
            check_angles(anchor, unit_in(value), value.place, scope)
        if alike.unit and alike.unit.variety:
            notice_units(anchor, alike.unit, scope)
        fitted.append(alike)
    return agreeing(fitted, scope) if anchor.unit else fitted


def leading(values: Sequence[Expr]) -> Expr:
    """The value whose type the others must take: text first, then the first that is definite."""
    return min(
        values, key=lambda value: (value.kind != "text", is_open(value), is_kelvin(unit_in(value)))
    )


def _is_bare(value: Expr) -> bool:
    return isinstance(value, Constant) and value.unit == PLAIN and value.source != "pi"


def check_angles(value: Expr, unit: Unit, place: Place, scope: Scope) -> None:
    """Refuses what agrees only because the radian is 1: 50 Hz against rpm, 30 against degrees."""
    own = unit_in(value)
    if own.angle == unit.angle or is_open(value) or not scope.states_unit(value):
        return
    if unit.dimension == parse_unit("Hz").dimension:
        message = f"`{own.symbol}` and `{unit.symbol}` do not mix: only one counts revolutions."
        help = "Write a speed of rotation in `rpm`. To turn a rate into one, multiply by `1 rev`."
    elif _is_bare(value) and unit.factor != 1:
        message = f"{code(value.source)} has no unit, so it would count radians."
        help = f"Write {code(f'{value.source} {unit.symbol}')}."
    else:
        return
    labels = (value.place, own.symbol or "no unit"), (place, unit.symbol)
    raise mistake("ambiguous-unit", message, help, value.place, *labels)


def mismatch(left: Expr, right: Expr, verb: str, place: Place, scope: Scope) -> LoadError:
    """The error for two values that cannot be added, compared or mixed."""
    for one, other in ((left, right), (right, left)):
        if other.kind == "number" and (error := spoiled(one, scope)):
            return error
    message = _MISMATCH[verb].format(describe(left), describe(right))
    code_ = "unit-mismatch" if left.kind == right.kind else "type-mismatch"
    help = advice(left, right.kind, right.unit) or advice(right, left.kind, left.unit)
    help = help or f"{code(left.source)} and {code(right.source)} must measure the same thing."
    return mistake(code_, message[0].upper() + message[1:], help, place, label(left), label(right))


def advice(value: Expr, kind: Kind, unit: Unit | None) -> str:
    """How a value might be made to fit, when its mistake is a usual one."""
    if value.kind == "number" and kind == "text" and isinstance(value, Constant):
        return "Text goes in double quotes: " + code(f'"{value.source}"') + "."
    if value.kind == "text" and kind != "text" and isinstance(value, Constant):
        return "A number, `true` or `false` is written without quotes."
    if value.unit is None or unit is None:
        return ""
    if value.unit == PLAIN and isinstance(value, Constant):
        return f"Give the number its unit, as in {code(f'{value.source} {unit.symbol}')}."
    if value.unit == PLAIN and isinstance(value, Cell) and "." not in value.source:
        return f"Give its options a unit, or multiply it by {code(f'1 {unit.symbol}')}." * bool(
            unit.symbol
        )
    if value.unit == PLAIN and isinstance(value, Cell | Search) and unit.dimension.powers:
        return f"Give the column a unit: `({unit.symbol})` in its header, or under `columns:`."
    return _dimension_advice(value, value.unit, unit)


def _dimension_advice(value: Expr, own: Unit, unit: Unit) -> str:
    if own.dimension == unit.dimension:
        return "`°F` and `°C` are readings. A rise or a drop is in `delta_degF` or `delta_degC`."
    short = (unit.dimension / own.dimension).name
    if short == "acceleration":
        return "A mass times `gravity` is a force. `lb` and `oz` are masses; the force is `lbf`."
    if short == "rotational speed or rate" and unit.dimension.name == "power":
        return "Torque times speed is power, and power divided by speed is torque."
    return ""


def spoiled(value: Expr, scope: Scope) -> LoadError | None:
    """The error for a column that would hold numbers, but for one cell."""
    origin = scope.origin(value)
    if origin is None or value.kind != "text":
        return None
    return _several(value, *origin) or origin[0].not_numbers(
        origin[1], code(value.source), value.place
    )


def _several(value: Expr, table: Table, column: Column) -> LoadError | None:
    """The error for a list cell or a range cell, where one number is needed."""
    name = value.source
    if column.members is not None:
        what, help = "a list", f"Test it with `has`, as in {code(f'{name} has …')}."
    elif column.declared and {f"{column.name}_min", f"{column.name}_max"} <= table.columns.keys():
        what, help = "a range", f"Read its ends, as in {code(f'{name}_min <= … <= {name}_max')}."
    else:
        return None
    return mistake(
        "type-mismatch", f"{code(name)} is {what}, and not one number.", help, value.place
    )


def need_number(value: Expr, user: str, scope: Scope) -> Expr:
    """The value as a number, or an error that names its `user`."""
    if (value := as_number(value, scope)).kind == "number":
        return value
    message = f"{user} needs a number, but {code(value.source)} is {describe(value)}."
    help = "To count a condition, write `if CONDITION then 1 else 0`."
    if value.kind == "text":
        help = "Text has no order. Compare it with `==` or `one of`, or use a column of numbers."
    if value.source in scope.members_in(value):  # a bare `cards`, which is each member's key
        column = code(f"{value.source}.COLUMN")
        help = (
            f"Name a column, as in {column}. For how many, write {code(f'count({value.source})')}."
        )
    raise spoiled(value, scope) or mistake(
        "type-mismatch", message, help, value.place, label(value)
    )


def need_boolean(value: Expr, user: str, scope: Scope) -> Expr:
    """The value as a condition, or an error that names its `user`."""
    condition = fit(value, "boolean", None, scope)
    if condition is None:
        message = f"{user} needs a condition, but {code(value.source)} is {describe(value)}."
        sample = '== "yes"' if value.kind == "text" else ">= …"
        help = f"Compare it with something, as in {code(f'{value.source} {sample}')}."
        if isinstance(value, Constant) and value.kind == "text":
            help = 'To allow several values, write `x one of ("a", "b")`.'
        raise mistake("type-mismatch", message, help, value.place, label(value))
    return condition


def need_amount(value: Expr, user: str, scope: Scope) -> Expr:
    """A number that can be scaled, which a reading in °F or °C cannot."""
    if unit_in(value := need_number(value, user, scope)).point:
        message = f"{user} cannot take a reading in {unit_in(value).symbol}: its zero is arbitrary."
        help = "Subtract another reading first. A difference is in `delta_degF` or `delta_degC`."
        raise mistake("temperature", message, help, value.place, label(value))
    return value


def as_declared(
    name: str, value: Expr, written: Node, scope: Scope, whole_numbers: bool = False
) -> tuple[Expr, Unit | None]:
    """A value as the type that a `let` or a parameter declares, and the unit to show it in."""
    kind, unit = declared_type(written)
    if written.value == "integer" and not whole_numbers:
        message = "A `let` cannot be declared `integer`."
        help = "Declare it a `number`, and use `round`, `floor` or `ceil`."
        raise mistake("type-mismatch", message, help, written.place)
    value = in_title_unit(value, unit, scope)
    fitted = fit(value, kind, unit, scope)
    if fitted is None:
        wanted = measure(kind, unit)
        message = f"{code(name)} is declared as {wanted}, but its value is {describe(value)}."
        help = advice(value, kind, unit) or "Check the formula, or change the declared unit."
        what = "unit-mismatch" if kind == value.kind else "type-mismatch"
        error = mistake(what, message, help, value.place, (written.place, wanted), label(value))
        raise spoiled(value, scope) or error
    if unit:
        check_angles(fitted, unit, written.place, scope)
        fitted = with_angle(fitted, angle_for(unit), scope)
    return fitted, unit
