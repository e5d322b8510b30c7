"""`sum`, `count`, `any`, `all`, `min`, `max` and `previous`, over a collection or a list input."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from configurator.diagnostics.errors import LoadError, listing
from configurator.language.checking.expressions.calls import misshapen
from configurator.language.checking.expressions.types import (
    leading,
    need_amount,
    need_boolean,
    need_number,
    unify,
)
from configurator.language.checking.scope import Scope, Site, site
from configurator.language.model import expressions as e
from configurator.language.problems import code, mistake
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN

if TYPE_CHECKING:
    from configurator.language.checking.expressions.checker import Checker

_FOLDS = {"sum": "+", "count": "+", "any": "or", "all": "and", "min": "min", "max": "max"}
NEUTRAL = {"+": 0.0, "min": 1e300, "max": -1e300}  # what a member that does not count stands for


def is_total(call: Node, scope: Scope) -> bool:
    """`min` and `max` are totals when they have one argument."""
    if call.kind != "call" or call.name not in _FOLDS or call.name in scope.functions:
        return False
    return call.name not in ("min", "max") or sum(p.kind != "when" for p in call.parts[1:]) == 1


def total(call: Node, checker: Checker) -> e.Expr:
    """A total, as one value for each member and the operator that joins them."""
    scope, name = checker.scope, call.name
    arguments = [part for part in call.parts[1:] if part.kind != "when"]
    if len(arguments) != 1 or arguments[0].kind == "pair":
        raise misshapen(call, call)
    over, written = _runs_over(call, checker), call.find("when")
    with checker.inside(over):
        value = checker.check(arguments[0])
        when = need_boolean(checker.check(written.parts[0]), "`when`", scope) if written else None
    at = site(call)
    if name in ("any", "all"):
        value = need_boolean(value, f"`{name}`", scope)
        value = both(when, value) if name == "any" else _implied(when, value)
    elif name == "count":
        when = both(when, value) if value.kind == "boolean" else when
        value = e.Constant(1.0, kind="number", unit=PLAIN, source="1", place=call.place)
    else:
        value = (need_amount if name == "sum" else need_number)(value, f"`{name}`", scope)
    if when and value.kind == "number":
        value = unless_left_out(when, value, _FOLDS[name])
    result: e.Expr = joined(_FOLDS[name], over, value, scope, at)
    if name in ("min", "max") and (when or over in scope.collections):
        result = _if_any(over, when, result, scope)
    return e.LetRef(call.source, result, "total", kind=result.kind, unit=result.unit, **at)


def joined(operator: str, over: str, value: e.Expr, scope: Scope, at: Site) -> e.Total:
    """The members' values, joined by an operator."""
    if over not in scope.collections:
        return e.Total(operator, (value,), over, kind=value.kind, unit=value.unit, **at)
    stand_in, positions = scope.positions[over], frozenset(scope.collections[over].choices)
    return e.Total(
        operator, (value,), over, stand_in, positions, kind=value.kind, unit=value.unit, **at
    )


def both(first: e.Expr | None, second: e.Expr) -> e.Expr:
    """Two conditions, of which the first may be missing."""
    if first is None:
        return second
    return e.Logic("and", (first, second), kind="boolean", unit=None, **site(second))


def _implied(when: e.Expr | None, test: e.Expr) -> e.Expr:
    if when is None:
        return test
    return e.Logic("implies", (when, test), kind="boolean", unit=None, **site(test))


def unless_left_out(counts: e.Expr, value: e.Expr, operator: str) -> e.Expr:
    """A member's value where it counts, and elsewhere one that changes nothing."""
    size, unit = NEUTRAL[operator], value.unit
    neutral = e.Constant(size, "left out", kind="number", unit=unit, source="0", place=value.place)
    return e.Conditional("if", (counts, value, neutral), kind="number", unit=unit, **site(value))


def _if_any(over: str, when: e.Expr | None, extreme: e.Expr, scope: Scope) -> e.Expr:
    """The least of no members is unknown."""
    at, unit = site(extreme), extreme.unit
    counts = when or e.Constant(True, kind="boolean", unit=None, **at)
    why = f"{code(extreme.source)} has no members to go by"
    unknown = e.Constant(None, why, kind="number", unit=unit, source="unknown", place=at["place"])
    operands = joined("or", over, counts, scope, at), extreme, unknown
    return e.Conditional("if", operands, kind="number", unit=unit, **at)


def any_member(name: Node, test: Callable[[], e.Expr], checker: Checker, at: Site) -> e.Expr:
    """Whether some member passes a test."""
    with checker.inside(name.value):
        return joined("or", name.value, test(), checker.scope, at)


def previous(call: Node, checker: Checker) -> e.Expr:
    """A value as it is in the row before."""
    scope = checker.scope
    value, first = unify([checker.check(part) for part in call.parts[1:]], "mix", call.place, scope)
    if len(value.members) != 1:
        message = "`previous` reads a value of one list input, whose rows have an order."
        help = "Write it like `previous(moves.speed, 0 rpm)`."
        raise mistake("arguments", message, help, value.place)
    shown = leading([value, first])
    over = min(value.members)
    return e.Total("previous", (value, first), over, kind=shown.kind, unit=shown.unit, **site(call))


def _runs_over(call: Node, checker: Checker) -> str:
    """The one collection or list that a total names, apart from those of the totals around it."""
    named = set(_members_named(call, checker))
    own = sorted(named.difference(checker.enclosing))
    if len(own) == 1:
        return own[0]
    what = f"`{call.name}`"
    if own:
        message = f"{what} could run over {listing(map(code, own), 'or')}."
        help = (
            "A total runs over one of them. Put it inside a total that names the other, "
            "as in `all(any(cards.current >= loads) when loads > 0)`."
        )
    elif named:
        message = f"{what} reads {listing(map(code, sorted(named)))}, as the total around it does."
        help = "To use a whole total there, name it in a `let` first."
    elif call.name in ("min", "max") and not call.find("when"):
        raise misshapen(call, call)
    else:
        for argument in call.parts[1:]:
            if argument.kind != "when":
                checker.check(argument)  # a misspelt name is the likelier mistake
        message = f"{what} runs over a collection or a list input, and this names none."
        help = (
            "Declare one, as in `choose cards up to 8 from modules` or `input loads: list of kN`."
        )
    raise mistake("arguments", message, help, call.place)


def _members_named(call: Node, checker: Checker) -> Iterator[str]:
    scope, waiting = checker.scope, list(call.parts[1:])
    while waiting:
        node = waiting.pop()
        if node.kind == "NAME":
            yield from checker.members_behind(node)
        elif node.kind == "holding" and scope.has_members(node.parts[0]):
            waiting += node.parts[1:]
        elif node.kind == "call" and node.name in ("listed", "lookup"):
            waiting += [pair.parts[-1] for pair in node.all("pair")]
        elif node.kind == "call" and node.name != "given" and not is_total(node, scope):
            waiting += node.parts[node.name not in scope.functions :]
        elif node.kind != "call":
            waiting += node.parts


def refuse_member_as_column(owner: Node, name: Node, scope: Scope) -> None:
    """`cards.DI16` and `cards.quantity` are how a pick is written, and are not cells."""
    collection, word = scope.collections.get(owner.value), name.value
    if collection is None or collection.members.table.column(word):
        return
    if word in scope.distinct(collection.members.keys):
        count = f'count({owner.value} when {owner.value} == "{word}")'
        help = f"For how many of that row there are, write {code(count)}."
    elif word in ("quantity", "qty", "count"):
        help = "A total counts each member as often as it is chosen, so leave the quantity out."
    else:
        return
    message = f"{code(owner.value)} has no column {code(word)}."
    raise mistake("unknown-column", message, help, name.place)


def outside_a_total(value: e.Expr, names: frozenset[str]) -> LoadError:
    """The error for a value that each member has, where one value is needed."""
    name = min(names)
    sample = "all" if value.kind == "boolean" else "sum" if value.kind == "number" else "count"
    message = f"{code(value.source)} has a value for each member of {code(name)}."
    help = f"Put it in a total, as in {code(f'{sample}({value.source})')}."
    if (
        isinstance(value, e.Comparison)
        and value.left.source == name
        and value.operator in ("==", "!=")
    ):
        test = f"{'not ' * (value.operator == '!=')}{name} has {value.right.source}"
        help = f"To ask whether it is a member, write {code(test)}."
    return mistake("needs-total", message, help, value.place)
