"""Sums, products and powers: their dimensions, and the units to show them in."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

from configurator.diagnostics.errors import LimitError
from configurator.diagnostics.limits import MAX_POWER
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.expressions.types import (
    as_same_gas,
    check_angles,
    fit,
    is_open,
    label,
    leading,
    mismatch,
    need_amount,
    need_number,
    unit_in,
)
from configurator.language.checking.meaning.angles import refuse_bare_angle
from configurator.language.checking.meaning.misreadings import notice_split_exponent
from configurator.language.checking.meaning.readings import notice_bare
from configurator.language.checking.meaning.turns import agreeing, counting_turns
from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import Call, Constant, Expr
from configurator.language.problems import code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.support.lazy import pattern
from configurator.units import PLAIN, Dimension, Unit, parse_unit
from configurator.units.kelvin import difference_of, is_kelvin

_MAX_ROOT = 1000  # the largest denominator in the power of a dimension
_MIXED_NUMBER = pattern(r"([0-9]+)-([0-9]+/[0-9]+ ?\w+)")


def number(name: str, operands: Sequence[Expr], unit: Unit, node: Node) -> Call:
    """An operation that gives a number, at the place of its syntax."""
    return Call(name, tuple(operands), kind="number", unit=unit, **site(node))


def add(node: Node, terms: list[Expr], scope: Scope) -> Expr:
    """A checked sum, whose terms all measure one thing."""
    signs = [None, *node.parts[1::2]]
    terms = each(lambda term: need_number(term, "A sum", scope), terms)
    notice_bare(terms, scope)
    terms = agreeing(_addable(node, terms, scope), scope)
    minus = [sign is not None and sign.value == "-" for sign in signs]
    unit = _unit_of_sum(terms, minus)
    for index, sign in enumerate(signs):
        if sign and minus[index]:
            written = sign.up_to(node.parts[2 * index])
            terms[index] = number("neg", [terms[index]], unit_in(terms[index]), written)
    return number("+", terms, unit, node)


def _addable(node: Node, terms: list[Expr], scope: Scope) -> list[Expr]:
    refuse_bare_angle(terms)
    anchor = leading(terms)
    unit = unit_in(anchor)
    fitted = []
    for term in terms:
        if is_open(term):
            term = fit(term, "number", difference_of(unit) if unit.point else unit, scope) or term
        term = as_same_gas(term, unit)
        if unit_in(term).dimension != unit.dimension:
            if mixed := _MIXED_NUMBER.search(node.source[:200]):
                message = f"In a rule file, {code(mixed[0])} is a subtraction."
                help = f"For a mixed number, write {code(f'{mixed[1]} {mixed[2]}')}."
                raise mistake("unit-mismatch", message, help, node.place)
            raise mismatch(anchor, term, "add", node.place, scope)
        if scope.states_unit(anchor):
            check_angles(term, unit, anchor.place, scope)
        fitted.append(term)
    return fitted


def _unit_of_sum(terms: list[Expr], minus: list[bool]) -> Unit:
    """Point less point is a difference, and a point and a difference make a point."""
    unit, holder = unit_in(terms[0]), terms[0]
    for term, subtracted in zip(terms[1:], minus[1:], strict=True):
        other = unit_in(term)
        if other.point and subtracted and (unit.point or is_kelvin(unit)):
            unit = difference_of(unit if unit.point else other)
        elif other.point and (unit.point or subtracted):
            message = "Two temperatures cannot be added."
            if subtracted:
                message = "A temperature cannot be taken from a temperature difference."
            help = "Write a rise or a drop in `delta_degF` or `delta_degC`."
            raise mistake("temperature", message, help, term.place, label(holder), label(term))
        elif other.point or (is_kelvin(other) and (subtracted or not unit.point)):
            unit, holder = other, term
    return unit


def multiply(node: Node, factors: list[Expr], scope: Scope) -> Expr:
    """A checked run of `*` and `/`, with the unit that it comes to."""
    factors = each(lambda factor: need_amount(factor, "Multiplying or dividing", scope), factors)
    notice_bare(factors, scope)
    notice_split_exponent(node, factors, scope)
    result, above = factors[0], factors[:1]
    below: list[Expr] = []
    for index, factor in enumerate(factors[1:], 1):
        sign = node.parts[2 * index - 1].value
        (above if sign == "*" else below).append(factor)
        power = 1 if sign == "*" else -1
        dimension = unit_in(result).dimension * unit_in(factor).dimension ** power
        unit = _unit_of_product(dimension, above, below, scope)
        result = number(sign, [result, factor], unit, node.up_to(node.parts[2 * index]))
    return counting_turns(result, scope)


def _unit_of_product(
    dimension: Dimension, above: list[Expr], below: list[Expr], scope: Scope
) -> Unit:
    if not dimension.powers:
        return _unit_of_ratio(above, below)
    for factor in above:  # something scaled keeps its unit
        if unit_in(factor).dimension == dimension:
            return unit_in(factor)
    measured = [unit_in(factor) for factor in (*above, *below) if unit_in(factor).dimension.powers]
    if len(measured) == 1 and measured[0].symbol in ("s", "min", "h"):
        return parse_unit(f"1/{measured[0].symbol}")  # a count in a time is not in rpm
    return scope.unit_for(dimension)


def _unit_of_ratio(above: list[Expr], below: list[Expr]) -> Unit:
    """Half a grade is still in percent, but 15% of a count is a count."""
    marked = [factor for factor in (*above, *below) if factor.unit != PLAIN]
    if len(marked) != 1 or marked[0] not in above:
        return PLAIN
    others = [factor for factor in (*above, *below) if factor is not marked[0]]
    scaled = not isinstance(marked[0], Constant) and all(isinstance(f, Constant) for f in others)
    return unit_in(marked[0]) if scaled or unit_in(marked[0]).angle else PLAIN


def raise_to(node: Node, base: Expr, exponent: Expr, scope: Scope) -> Expr:
    """A checked power."""
    base, exponent = each(lambda operand: need_amount(operand, "A power", scope), (base, exponent))
    notice_bare((base, exponent), scope)
    if unit_in(exponent).dimension.powers:
        message = f"An exponent is a plain number, but {code(exponent.source)} has a unit."
        help = "To give the power a unit, multiply by it, as in `x^2 * 1 in`."
        raise mistake("unit-mismatch", message, help, exponent.place, label(exponent))
    times = constant_value(exponent, scope)
    if times is not None and not abs(times) <= MAX_POWER:
        message = f"The exponent {code(exponent.source)} is beyond the limit of {MAX_POWER}."
        raise LimitError.one("exponent-too-large", message, "Check the formula.", exponent.place)
    dimension = unit_in(base).dimension
    if dimension.powers:
        dimension **= _exact_exponent(base, exponent, times)
    result = number("^", [base, exponent], scope.unit_for(dimension), node)
    if constant_value(result, scope) in (math.inf, -math.inf):
        message = f"{code(node.source)} is too large to work with."
        raise LimitError.one("exponent-too-large", message, "Check the formula.", node.place)
    return result


def _exact_exponent(base: Expr, exponent: Expr, times: float | None) -> Fraction:
    exact = Fraction(times or 0).limit_denominator(_MAX_ROOT)
    if times is None or not math.isclose(exact, times, rel_tol=1e-9):
        message = f"{code(base.source)} has a unit, so its exponent must be a fixed number"
        message += "." if times is None else " such as `2` or `(1/3)`."
        plain = code(f"({base.source} / 1 {unit_in(base).symbol})")
        help = f"Or make it a plain number first: {plain}."
        raise mistake(
            "unit-mismatch", message, help, exponent.place, label(base), (exponent.place, "")
        )
    return exact
