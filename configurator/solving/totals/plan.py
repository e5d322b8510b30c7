"""Take a rule apart into totals of narrow terms, and what remains to be done with those totals."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from configurator.evaluation.program import Program
from configurator.evaluation.relation import Scope
from configurator.language.model import expressions as e
from configurator.language.model.statements import Choice, Rule
from configurator.solving.totals.monotone import Monotone
from configurator.support.lazy import cached_property
from configurator.support.records import dataclass

FEWEST_CHOICES = 3  # a chain over fewer is no smaller than their table
_FOLDS = ("+", "and", "or", "min", "max")
_MOST_VISITS = 200_000  # `let`s that share each other can spell out an enormous sum

_Wrap = Callable[[e.Expr], e.Expr]


@dataclass(frozen=True, eq=False)
class Total:
    """A fold of terms that each read few choices. A lone term is a value that is just carried."""

    operator: str  # one of `_FOLDS`
    node: e.Expr  # what it gives the value of; for a comparison, the terms are left less right
    terms: tuple[e.Expr, ...]
    monotone: Monotone | None = None  # for a comparison of a rounded sum, whose terms these are

    @property
    def comparison(self) -> e.Comparison | None:
        """The comparison that a sum is only there to settle."""
        return self.node if self.operator == "+" and isinstance(self.node, e.Comparison) else None


class Plan:
    """`remainder` is the rule with each total under a `let`, so that its value can be preset."""

    def __init__(
        self,
        rule: Rule,
        program: Program,
        choices: Sequence[Choice],
        fits: Callable[[Scope], bool],  # whether some choices may share a table
        subtract: bool = True,
    ) -> None:
        self.rule, self.program, self.choices = rule, program, choices
        self._fits, self._subtract = fits, subtract
        self.totals: list[Total] = []
        self.remainder = rule
        self._wide: dict[e.Expr, bool] = {}
        self._rewritten: dict[e.Expr, e.Expr] = {}

    @classmethod
    def of(cls, rule: Rule, program: Program, choices: Sequence[Choice], most: int) -> Plan | None:
        """None unless the rule has a fold over more than `most` combinations."""
        plan = cls(rule, program, choices, partial(fits, choices, most))
        if not any(root and plan._is_wide(root) for root in (rule.when, rule.test)):
            return None
        return plan.built()

    @cached_property
    def side_by_side(self) -> Plan:
        """The same, but where both sides of a comparison read choices, each is its own total."""
        return Plan(self.rule, self.program, self.choices, self._fits, subtract=False).built()

    @property
    def scopes(self) -> list[Scope]:
        """The choices that each term ties together."""
        found = {term.choices for total in self.totals for term in total.terms if term.choices}
        return sorted(found, key=lambda scope: sorted(scope, reverse=True))

    def built(self) -> Plan:
        """Take the rule apart."""
        rule = self.rule
        when, test = rule.when and self._rewrite(rule.when), self._rewrite(rule.test)
        self.remainder = replace(rule, when=when, test=test)
        for node in (*(term for total in self.totals for term in total.terms), when, test):
            if node:
                self.program.visit(node)
        return self

    def _is_wide(self, node: e.Expr) -> bool:
        if len(node.choices) < 2:
            return False
        if node not in self._wide:
            folds = e.operator_of(node) in _FOLDS
            large = not self._fits(node.choices)
            self._wide[node] = large and (folds or any(map(self._is_wide, node.children)))
        return self._wide[node]

    def _rewrite(self, node: e.Expr) -> e.Expr:
        if node not in self._rewritten:
            self._rewritten[node] = self._take_apart(node) if node.choices else node
        return self._rewritten[node]

    def _is_term(self, node: e.Expr) -> bool:
        """What differs from row to row of a list input is no one value, and cannot be carried."""
        return not node.members and not self._is_wide(node)

    def _take_apart(self, node: e.Expr) -> e.Expr:
        found = None
        if self._is_term(node):
            found = self._total(Total("or" if node.kind == "boolean" else "max", node, (node,)))
        elif isinstance(node, e.Comparison) and node.left.kind == "number" and not node.members:
            found = self._limit(node)
        elif isinstance(node, e.Operation) and node.operator in _FOLDS:
            found = self._fold(node)
        return found or node.over([self._rewrite(child) for child in node.children])

    def _limit(self, node: e.Comparison) -> e.Expr | None:
        negate = partial(_call, "neg", node.right)
        terms = (*addends(node.left), *map(negate, addends(node.right)))
        one_sided = not (node.left.choices and node.right.choices)
        if (self._subtract or one_sided) and all(map(self._is_term, terms)):
            return self._total(Total("+", node, terms))
        monotone = Monotone.of(node, self.program)
        if monotone and all(map(self._is_term, terms := tuple(addends(monotone.inner)))):
            self.program.visit(monotone.below)
            self.program.visit(monotone.above)
            return self._total(Total("+", node, terms, monotone))
        return None

    def _fold(self, node: e.Operation) -> e.Expr | None:
        name = node.operator
        terms = addends(node) if name == "+" else self._operands(node)
        narrow = tuple(filter(self._is_term, terms))
        if len(narrow) == len(terms):
            return self._total(Total(name, node, narrow))
        whole = isinstance(node, e.Total) or node in self.program.figures
        if whole or sum(bool(term.choices) for term in narrow) < 2:
            return None
        group = self._total(Total(name, replace(node, operands=narrow), narrow))
        others = [self._rewrite(term) for term in terms if not self._is_term(term)]
        return replace(node, operands=(group, *others))

    def _total(self, total: Total) -> e.Expr:
        self.totals.append(total)
        node = total.node
        source, place = node.source, node.place
        return e.LetRef("", node, kind=node.kind, unit=node.unit, source=source, place=place)

    def _operands(self, fold: e.Operation) -> list[e.Expr]:
        """A fold's operands, and theirs where they are the same fold."""
        figures = self.program.figures
        waiting: list[e.Expr] = (
            [fold] if isinstance(fold, e.Total) else list(reversed(fold.operands))
        )
        found: list[e.Expr] = []
        for _ in range(_MOST_VISITS):
            if not waiting:
                return found
            node = waiting.pop()
            inner = e.underlying(node)
            # A `min` that may pass over an operand decides that among its own operands.
            plain = fold not in figures and inner not in figures and not isinstance(inner, e.Total)
            if plain and len(inner.choices) > 1 and e.operator_of(inner) == fold.operator:
                waiting += reversed(inner.children)
            else:
                found.append(node)
        return list(fold.operands)


def fits(choices: Sequence[Choice], most: int, scope: Scope) -> bool:
    """Whether some choices are better kept in a table than in a chain."""
    return len(scope) < FEWEST_CHOICES or math.prod(len(choices[c].keys) for c in scope) <= most


def addends(root: e.Expr) -> list[e.Expr]:
    """A number as a sum. What scales or selects a sum is done to each of its terms."""
    waiting: list[tuple[e.Expr, tuple[_Wrap, ...]]] = [(root, ())]
    found: list[e.Expr] = []
    for _ in range(_MOST_VISITS):
        if not waiting:
            return found
        node, wraps = waiting.pop()
        if len(node.choices) > 1 and (inner := _spread(e.underlying(node))):
            waiting += [(each, (*own, *wraps)) for each, own in reversed(inner)]
            continue
        for wrap in wraps:
            node = wrap(node)
        found.append(node)
    return [root]


def _spread(node: e.Expr) -> list[tuple[e.Expr, tuple[_Wrap, ...]]]:
    """The operands that a node is a sum of, each with what is done to it; none if it is no sum."""
    name, operands = e.operator_of(node), node.children

    def around(position: int, others: Sequence[e.Expr]) -> tuple[e.Expr, tuple[_Wrap, ...]]:
        def wrap(term: e.Expr) -> e.Expr:
            return node.over([*others[:position], term, *others[position + 1 :]])

        return operands[position], (wrap,)

    if name == "+" and isinstance(node, e.Total):
        return [around(0, operands)]
    if name == "+":
        return [(operand, ()) for operand in operands]
    if name == "if" and len(operands[0].choices) <= 1:
        zero = e.Constant(0.0, kind="number", unit=node.unit, source="0", place=node.place)
        return [around(position, (operands[0], zero, zero)) for position in (1, 2)]
    if name in ("*", "/", "neg"):
        widths = [len(operand.choices) for operand in operands]
        position = widths.index(max(widths)) if name == "*" else 0
        if widths[position] > 1 and sum(widths) - widths[position] <= 1:
            return [around(position, operands)]
    return []


def _call(operator: str, like: e.Expr, *operands: e.Expr) -> e.Expr:
    source, place = like.source, like.place
    return e.Call(operator, operands, kind="number", unit=like.unit, source=source, place=place)
