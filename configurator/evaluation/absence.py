"""Absence: where an optional input that nobody gave leaves an expression without a value."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.totals import terms
from configurator.functions.values import UNDECIDED, Mask, some
from configurator.language.model import expressions as e
from configurator.language.model.visitor import Remembering, Visitor

if TYPE_CHECKING:
    from configurator.evaluation.program import Program

Absence = dict[str, Mask]  # for each missing input, the parts that it leaves without a value

Names = frozenset[str]


class Essentials(Remembering[Names]):
    """The inputs without which an expression is absent, whatever the part and the other inputs."""

    def __init__(self, figures: Mapping[e.Expr, Sequence[e.Expr]]) -> None:
        super().__init__()
        self._figures = figures

    def _any(self, node: e.Expr) -> Names:
        return Names().union(*map(self.visit, node.children))

    def _all(self, nodes: Sequence[e.Expr]) -> Names:
        return Names.intersection(*map(self.visit, nodes))

    def _first(self, node: e.Expr) -> Names:
        return self.visit(node.children[0])

    visit_constant = visit_given = visit_cell = visit_key = visit_position = _any
    visit_let = visit_comparison = visit_search = _any
    visit_one_of = visit_interpolation = _first

    def visit_input(self, node: e.InputRef) -> Names:
        return node.inputs

    def visit_call(self, node: e.Call) -> Names:
        return self._all(self._figures[node]) if node in self._figures else self._any(node)

    def visit_logic(self, node: e.Logic) -> Names:
        return self._all(node.operands)

    def visit_conditional(self, node: e.Conditional) -> Names:
        return self._first(node) | self._all(node.operands[1:])

    def visit_total(self, node: e.Total) -> Names:
        return self._all(node.operands) | {node.collection}


def absence(program: Program, node: e.Expr, context: Context) -> Absence:
    """Where an expression has no value for want of an input."""
    return _Absences(program, context).visit(node)


class _Absences(Visitor[Absence]):
    def __init__(self, program: Program, context: Context) -> None:
        self._program, self._context = program, context

    def visit(self, node: e.Expr) -> Absence:
        return (
            {} if self._context.environment.missing.isdisjoint(node.inputs) else node.accept(self)
        )

    def _of_operands(self, node: e.Expr) -> Absence:
        return merge(map(self.visit, counted(self._program, node, self._context.environment)))

    visit_constant = visit_given = visit_cell = visit_key = visit_position = _of_operands
    visit_call = visit_comparison = visit_search = _of_operands

    def visit_input(self, node: e.InputRef) -> Absence:
        return {node.name: True}

    def visit_let(self, node: e.LetRef) -> Absence:
        if self._context.whole and not node.members:
            return absence(self._program, node, self._context.whole)
        memo = self._context.memo if node.choices else self._context.environment.memo
        if (key := (absence, node.value)) not in memo:
            memo[key] = self.visit(node.value)
        return memo[key]

    def visit_logic(self, node: e.Logic | e.OneOf) -> Absence:
        """`false and …` and `true or …` need nothing more."""
        found, name = self._of_operands(node), e.operator_of(node)
        if not found or name == "not":
            return found
        return only(found, self._program.truth[node](self._context)[name == "and"] ^ True)

    visit_one_of = visit_logic

    def visit_conditional(self, node: e.Conditional) -> Absence:
        test, then, otherwise = map(self.visit, node.operands)
        yes, no = self._program.truth[node.operands[0]](self._context)
        found = [test, only(then, yes), only(otherwise, no)]
        # What both branches need is lacking even where the test is unknown.
        first, second = (self._program.essential[branch] for branch in node.operands[1:])
        if either := self._context.environment.missing & first & second:
            found.append(only(dict.fromkeys(either, True), anywhere(test) ^ True))
        return merge(found)

    def visit_total(self, node: e.Total) -> Absence:
        if node.collection in self._context.environment.missing:
            return {node.collection: True}
        found = merge(absence(self._program, *term) for term in terms(node, self._context))
        value = self._program.number[node](self._context)
        return only(found, value != value)

    def visit_interpolation(self, node: e.Interpolation) -> Absence:
        """A point that is not used leaves no gap."""
        value = self._program.number[node](self._context)
        return only(self._of_operands(node), value != value)


def counted(program: Program, node: e.Expr, environment: Environment) -> tuple[e.Expr, ...]:
    """The operands that make a node's value.

    `max(load, peak)` is `load` when there is no peak. In `min(air, 80 psi)` the other operand is a
    mere limit, which says nothing of the application, so it does not stand in for `air`.
    """
    if node not in program.figures or environment.missing.isdisjoint(node.inputs):
        return node.children
    key = (counted, node)
    if key not in environment.memo:
        present = tuple(c for c in node.children if not _wanted(program, c, environment))
        stands_in = any(figure in present for figure in program.figures[node])
        environment.memo[key] = present if stands_in else node.children
    return environment.memo[key]


def _wanted(program: Program, node: e.Expr, environment: Environment) -> frozenset[str]:
    """The missing inputs that leave a node absent for every part."""
    if node.choices:
        return environment.missing & program.essential[node]
    found = absence(program, node, Context(environment))
    return frozenset(name for name, parts in found.items() if parts is True)


def passed_over(program: Program, nodes: Iterable[e.Expr], environment: Environment) -> set[str]:
    """The missing inputs that a `min` or `max` in these expressions does without."""
    found: set[str] = set()
    waiting, seen = list(nodes), set()
    while waiting:
        node = waiting.pop()
        if node not in seen and not environment.missing.isdisjoint(node.inputs):
            seen.add(node)
            kept = counted(program, node, environment)
            for child in set(node.children).difference(kept):
                found |= _wanted(program, child, environment)
            waiting += _reached(program, node, Context(environment)) or kept
    return found


def _reached(program: Program, node: e.Expr, context: Context) -> list[e.Expr]:
    """The operands that matter, where the application alone settles a condition."""
    name = e.operator_of(node)
    if name not in ("if", "and", "or", "implies"):
        return []
    tests = node.children if name in ("and", "or") else node.children[:1]
    for test in tests:
        yes, no = UNDECIDED if test.choices else program.truth[test](context)
        if name == "if" and (yes is True or no is True):
            return [test, node.children[1 if yes else 2]]
        if name != "if" and (yes if name == "or" else no) is True:
            return [test]
    return []


def unrescued(program: Program, test: e.Expr, context: Context, among: Mask) -> bool:
    """Whether some part fails one of several alternatives, and only absent ones could save it.

    The failure must be a real check: of the part against the application, or any failure beside
    a yes-or-no input that nobody set. `mode == "a" or shaft <= bore` merely says when to check.
    """

    def search(node: e.Expr, negated: bool, parts: Mask) -> bool:
        parts = parts & anywhere(absence(program, node, context))
        if not some(parts) or (parts is True and (node, negated) in seen):
            return False
        seen.add((node, negated))
        if e.operator_of(node) == "if":
            truth = program.truth[node.children[0]](context)
            branches = zip(node.children[1:], truth, strict=True)
            return any(search(branch, negated, parts & taken) for branch, taken in branches)
        if isinstance(node, e.OneOf):
            return not negated and _misses_given(program, node, context, parts)
        clauses, all_needed = e.clauses_of(node, negated)
        if not all_needed and some(parts & _failed_check(program, clauses, context)):
            return True
        return any(search(clause, polarity, parts) for clause, polarity in clauses)

    seen: set[tuple[e.Expr, bool]] = set()
    return not isinstance(test, e.Comparison) and search(test, False, among)


def _failed_check(program: Program, clauses: list[e.Clause], context: Context) -> Mask:
    missing = context.environment.missing
    unset = any(not negated and _is_flag(clause, missing) for clause, negated in clauses)
    failures: Iterator[Mask] = (
        program.truth[clause](context)[not negated]
        for clause, negated in clauses
        if unset or (clause.choices and clause.inputs - missing)
    )
    return reduce(or_, failures, False)


def _is_flag(node: e.Expr, missing: frozenset[str]) -> bool:
    """Whether a condition is a missing yes-or-no input, alone or as `waived == true`."""
    node = e.underlying(node)
    if isinstance(node, e.Comparison) and node.operator == "==":
        true = [c for c in node.children if isinstance(c, e.Constant) and c.value is True]
        return bool(true) and any(_is_flag(side, missing) for side in node.children)
    return isinstance(node, e.InputRef) and node.name in missing


def _misses_given(program: Program, node: e.OneOf, context: Context, parts: Mask) -> bool:
    """`bore one of (shaft, other_shaft)`, where a bore is not the shaft that was given."""
    present = anywhere(absence(program, node.value, context)) ^ True
    return any(
        some(parts & present & (anywhere(absence(program, option, context)) ^ True))
        for option in node.options
        if (option.choices or node.value.choices) and (option.inputs or node.value.inputs)
    )


def anywhere(found: Absence) -> Mask:
    """The parts that lack a value for want of any input."""
    return reduce(or_, found.values(), False)


def merge(parts: Iterable[Absence]) -> Absence:
    """Absent wherever any of these is."""
    merged: Absence = {}
    for part in parts:
        for name, mask in part.items():
            merged[name] = merged.get(name, False) | mask
    return merged


def only(found: Absence, parts: Mask) -> Absence:
    """The absence among some parts."""
    return {name: kept for name, mask in found.items() if some(kept := mask & parts)}
