"""A rule's verdict, and absence: where an optional input that nobody gave leaves no value."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import or_

from configurator.engine.context import Context
from configurator.engine.program import Program
from configurator.engine.values import TRUE, Truth, Value, some
from configurator.language import expressions as e
from configurator.language.model import Rule

Absence = dict[str, Value]  # for each missing input, the parts that it leaves without a value

_DECIDING = {"and": 1, "or": 0, "implies": 0}  # the half of a truth that absence cannot touch


def verdict(program: Program, rule: Rule, context: Context) -> Truth:
    """Where the rule passes and where it fails. Absent is neither."""
    if rule.when is None:
        truth: Truth = program.run[rule.test](context)
        return truth
    applies, exempt = program.run[rule.when](context)
    if exempt is True:
        return TRUE
    passes, fails = program.run[rule.test](context)
    if applies is not True:
        passes = passes & (anywhere(absence(program, rule.when, context)) ^ True)
    return exempt | passes, applies & fails


def rule_absence(program: Program, rule: Rule, context: Context) -> Absence:
    found = absence(program, rule.test, context)
    if rule.when is None:
        return found
    exempt = program.run[rule.when](context)[1]
    return _merge([absence(program, rule.when, context), _only(found, exempt ^ True)])


def surely_skipped(program: Program, rule: Rule, context: Context) -> bool:
    """A quick proof that the rule is absent for every part; False proves nothing."""
    missing, when = context.situation.missing, rule.when
    if when and not missing.isdisjoint(program.essential[when]):
        return True
    if missing.isdisjoint(program.essential[rule.test]):
        return False
    return when is None or (not when.choices and program.run[when](context)[1] is False)


def absence(program: Program, node: e.Expr, context: Context) -> Absence:
    if context.situation.missing.isdisjoint(node.inputs) or isinstance(node, e.Given):
        return {}
    if isinstance(node, e.InputRef):
        return {node.name: True}
    if isinstance(node, e.LetRef):
        memo = context.memo if node.choices else context.situation.memo
        if node.name not in memo:
            memo[node.name] = absence(program, node.value, context)
        known: Absence = memo[node.name]
        return known
    parts = [absence(program, child, context) for child in node.children]
    name = node.operator if isinstance(node, e.Operation) else ""
    name = "or" if isinstance(node, e.OneOf) else name
    if name == "if":
        yes, no = program.run[node.children[0]](context)
        return _merge([parts[0], _only(parts[1], yes), _only(parts[2], no)])
    found = _merge(parts)
    if found and isinstance(node, e.Interpolation):
        value = program.run[node](context)  # a point that is not used leaves no gap
        return _only(found, value != value)
    if found and name in _DECIDING:
        return _only(found, program.run[node](context)[_DECIDING[name]] ^ True)
    return found


def anywhere(found: Absence) -> Value:
    return reduce(or_, found.values(), False)


def _merge(parts: Iterable[Absence]) -> Absence:
    merged: Absence = {}
    for part in parts:
        for name, mask in part.items():
            merged[name] = merged.get(name, False) | mask
    return merged


def _only(found: Absence, parts: Value) -> Absence:
    return {name: kept for name, mask in found.items() if some(kept := mask & parts)}
