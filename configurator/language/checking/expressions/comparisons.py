"""Comparisons and `one of`: their sides are made alike, as numbers or as codes."""

from __future__ import annotations

from configurator.language.checking.expressions.texts import (
    check_comparable,
    is_literal,
    near_miss,
    possible_texts,
)
from configurator.language.checking.expressions.types import (
    as_text,
    need_number,
    unify,
)
from configurator.language.checking.meaning.readings import (
    are_codes,
    compared_directly,
)
from configurator.language.checking.meaning.varieties import any_can_clash, heeding_varieties
from configurator.language.checking.scope import Scope, site, underlying
from configurator.language.model.expressions import (
    Comparison,
    Constant,
    Expr,
    Logic,
    OneOf,
)
from configurator.language.problems import each
from configurator.language.syntax.tree import Node


def chain(node: Node, values: list[Expr], scope: Scope) -> Expr:
    """A comparison, or a run of them such as `low <= x <= high`."""

    def link(index: int) -> Expr:
        first, sign, last = node.parts[2 * index : 2 * index + 3]
        return compare(first.up_to(last), sign.value, values[index], values[index + 1], scope)

    links = each(link, range(len(values) - 1))
    if len(links) == 1:
        return links[0]
    return Logic("and", tuple(links), kind="boolean", unit=None, **site(node))


def compare(node: Node, sign: str, left: Expr, right: Expr, scope: Scope) -> Expr:
    """Two values that must be alike, compared."""
    sides = [left, right]
    if sign in ("==", "!="):
        sides = _as_codes(sides, scope)
    else:
        sides = [need_number(side, f"`{sign}`", scope) for side in sides]
    left, right = unify(compared_directly(sides, scope), "compare", node.place, scope)
    if left.kind == "text":
        left, right = check_comparable(left, right, scope)
    test = Comparison(sign, left, right, kind="boolean", unit=None, **site(node))
    return heeding_varieties(test, scope)


def _as_codes(sides: list[Expr], scope: Scope) -> list[Expr]:
    """Numbers as the texts that spell them, where the spelling is what counts."""
    if not are_codes(sides, scope):
        return sides
    texts = [as_text(side, scope) or _as_written(side) for side in sides]
    known = [possible_texts(text, scope) or frozenset() for text in texts if text]
    if len(known) < len(sides) or not all(known[0] & other for other in known):
        return sides
    return sides if near_miss(known[0], known[-1]) else list(filter(None, texts))


def membership(node: Node, values: list[Expr], scope: Scope) -> Expr:
    """Whether the first of the values is one of the others."""
    sides = compared_directly(_as_codes(values, scope), scope)
    value, *options = unify(sides, "compare", node.place, scope)
    if any_can_clash(value, options, scope):
        tests = tuple(compare(node, "==", value, option, scope) for option in options)
        either = Logic("or", tests, kind="boolean", unit=None, **site(node))
        return either if len(tests) > 1 else tests[0]
    if value.kind == "text" and not is_literal(value):
        options = each(lambda option: check_comparable(value, option, scope)[1], options)
    return OneOf(value, tuple(options), kind="boolean", unit=None, **site(node))


def _as_written(number: Expr) -> Expr | None:
    literal = underlying(number)
    if not isinstance(literal, Constant):
        return None
    return Constant(literal.source, kind="text", unit=None, **site(number))
