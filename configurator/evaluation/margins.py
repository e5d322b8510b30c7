"""By how much a rule holds or fails: the comparison that decides it, and its relative slack."""

from __future__ import annotations

from functools import reduce

from configurator.evaluation.context import Context
from configurator.evaluation.program import MIRRORED, Program
from configurator.evaluation.totals import terms
from configurator.functions.values import (
    UNKNOWN,
    Numbers,
    Truth,
    divide,
    larger,
    magnitude,
    smaller,
    some,
    where,
)
from configurator.language.model import expressions as e

_NEGATED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_WHOLE = ("has", "total")  # the phrases that have words of their own
_CLEAR = 1e9  # the slack of a test that holds and has no measure
_MISSED = -1.0  # a test that fails and has no measure counts as 100% short


def sides(node: e.Comparison, negated: bool = False) -> tuple[e.Expr, str, e.Expr]:
    """The comparison read as `actual SIGN required`, where actual depends on the part."""
    left, right = node.left, node.right
    sign = _NEGATED[node.operator] if negated else node.operator
    if (bool(right.choices), not right.inputs) > (bool(left.choices), not left.inputs) and (
        right.choices
    ):
        return right, MIRRORED[sign], left
    return left, sign, right


def margin(actual: Numbers, sign: str, required: Numbers, node: e.Expr) -> Numbers:
    """Slack as a fraction of what is required. A temperature has no meaningful fraction."""
    if node.kind != "number" or sign == "!=" or (node.unit and node.unit.point):
        return UNKNOWN
    excess = divide(actual - required, magnitude(required))
    return -magnitude(excess) if sign == "==" else excess if sign[0] == ">" else -excess


def slack(program: Program, node: e.Expr, context: Context, negated: bool = False) -> Numbers:
    """The margin of the clause that decides a test: the worst of an `and`, the best of an `or`."""
    if isinstance(node, e.LetRef):
        key = (slack, (node.value, negated))
        if key not in context.memo:
            context.memo[key] = slack(program, node.value, context, negated)
        return context.memo[key]
    if isinstance(node, e.Logic | e.Conditional):
        return _combined_slack(program, node, context, negated)
    if isinstance(node, e.Total) and (rows := terms(node, context)):
        slacks = (slack(program, term, inner, negated) for term, inner in rows)
        return reduce(smaller if (node.operator == "and") != negated else larger, slacks)
    measured: Numbers = UNKNOWN
    if isinstance(node, e.Comparison):
        actual, sign, required = sides(node, negated)
        number = program.number
        measured = margin(number[actual](context), sign, number[required](context), actual)
        if sign == "==":
            measured = where(program.truth[node](context)[negated], _CLEAR, measured)
    gap = measured != measured
    if not some(gap):
        return measured
    fails = program.truth[node](context)[not negated]
    return where(gap, where(fails, _MISSED, _CLEAR), measured)


def _combined_slack(
    program: Program, node: e.Operation, context: Context, negated: bool
) -> Numbers:
    if node.operator == "if":
        test, *branches = node.operands
        then, otherwise = (slack(program, branch, context, negated) for branch in branches)
        return where(program.truth[test](context)[0], then, otherwise)
    operands, all_needed = e.clauses_of(node, negated)
    slacks = [slack(program, operand, context, polarity) for operand, polarity in operands]
    if node.operator == "implies" and not negated:
        return where(program.truth[node.operands[0]](context)[1], _CLEAR, slacks[0])
    return reduce(smaller if all_needed else larger, slacks)


def deciding_clause(program: Program, node: e.Expr, context: Context) -> tuple[e.Expr, bool]:
    """For one part, the innermost test that gives a rule its outcome, and whether it is negated."""
    negated = False
    while isinstance(node, e.LetRef | e.Operation):
        if isinstance(node, e.Total) or (isinstance(node, e.LetRef) and node.form in _WHOLE):
            break
        if isinstance(node, e.LetRef):
            node = node.value
        elif node.operator == "if":
            yes, no = program.truth[node.operands[0]](context)
            node = node.operands[1 if yes else 2 if no else 0]
        else:
            node, negated = _deciding_operand(program, node, context, negated)
    return node, negated


def _deciding_operand(
    program: Program, node: e.Operation, context: Context, negated: bool
) -> tuple[e.Expr, bool]:
    def outcome(test: e.Expr, polarity: bool) -> Truth:
        truth = program.truth[test](context)
        return truth[::-1] if polarity else truth

    operands, all_needed = e.clauses_of(node, negated)
    whole = outcome(node, negated)
    alike = [operand for operand in operands if outcome(*operand) == whole]
    if len(alike) == 1 or node.operator == "implies":
        return alike[0]
    pick = min if all_needed else max
    return pick(alike, key=lambda clause: float(slack(program, clause[0], context, clause[1])))
