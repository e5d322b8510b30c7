"""A rule's arithmetic for one part, with the numbers put in, down through the `let`s."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.explain import phrases
from configurator.explain.narrator import Narrator
from configurator.explain.records import Step
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule

_BINDING = {
    "if": 0,
    "implies": 1,
    "or": 2,
    "and": 3,
    "not": 4,
    "+": 6,
    "*": 7,
    "/": 7,
    "neg": 8,
    "^": 9,
}
_COMPARING, _ATOM = 5, 10
_DIGITS = 4


def steps(narrator: Narrator, rule: Rule) -> tuple[Step, ...]:
    seen: set[str] = set()
    found = []
    tests = [("when", rule.when), ("", rule.test)] if rule.when else [("", rule.test)]
    if rule.when and narrator.value(rule.when) is False:
        tests.pop()
    pending = [(0, name, node) for name, node in reversed(tests)]
    while pending:
        depth, name, node = pending.pop()
        if depth and name in seen:
            continue
        seen.add(name)
        unit = narrator.model.lets[name].unit if depth else None
        numbers = _Writer(narrator).write(node)
        found.append(Step(depth, name, node.source, numbers, narrator.quantity(node, unit)))
        lets = [let for let in used(narrator, node) if isinstance(let, e.LetRef)]
        pending += [(depth + 1, let.name, let.value) for let in reversed(lets)]
    return tuple(found)


def used(narrator: Narrator, node: e.Expr) -> Iterator[e.Expr]:
    """The node and what it is worked out from, as far as the `let`s and on the branch taken."""
    yield node
    if not isinstance(node, e.LetRef):
        for child in taken(narrator, node):
            yield from used(narrator, child)


def taken(narrator: Narrator, node: e.Expr) -> tuple[e.Expr, ...]:
    """A node's children; of an `if`, the test and the branch that it chooses."""
    if isinstance(node, e.Operation) and node.operator == "if":
        test = narrator.value(node.operands[0])
        return (
            node.operands[:1] if test is None else (node.operands[0], node.operands[2 - int(test)])
        )
    return node.children


class _Writer:
    def __init__(self, narrator: Narrator) -> None:
        self._narrator = narrator

    def write(self, node: e.Expr, context: int = 0, digits: int = _DIGITS) -> str:
        text, binding = self._written(node, digits)
        return f"({text})" if binding < context else text

    def _written(self, node: e.Expr, digits: int) -> tuple[str, int]:
        if isinstance(node, e.Operation):
            return self._operation(node, digits)
        if isinstance(node, e.Comparison):
            left, right = (self.write(s, _COMPARING + 1, self._digits(node)) for s in node.children)
            return f"{left} {node.operator} {right}", _COMPARING
        if isinstance(node, e.OneOf):
            options = ", ".join(map(self.write, node.options))
            return f"{self.write(node.value, _COMPARING + 1)} one of ({options})", _COMPARING
        if isinstance(node, e.Interpolation):
            points = ", ".join(f"{self.write(x)}: {self._value(y, digits)}" for x, y in node.points)
            return f"interpolate({self._value(node.at, digits)}, {points})", _ATOM
        if isinstance(node, e.Search):
            table, sought = node.table.name, self._narrator.sought(node)
            found = f"{node.result.name} in {table} for" if node.result else f"{table} lists"
            return f"{found} {sought}", 0
        text = node.source if isinstance(node, e.Constant) else self._value(node, digits)
        return text, _BINDING["neg"] if node.kind == "number" and (
            " " in text or text[0] == "-"
        ) else _ATOM

    def _value(self, node: e.Expr, digits: int) -> str:
        if self._narrator.absent(node):
            return "not given"
        text = self._narrator.spell(
            node, digits=max(digits, 6) if isinstance(node, e.InputRef) else digits
        )
        return f'"{text}"' if isinstance(self._narrator.value(node), str) else text

    def _digits(self, node: e.Comparison) -> int:
        unit = node.left.unit
        left, right = (self._narrator.quantity(side, unit).value for side in node.children)
        if isinstance(left, float) and isinstance(right, float) and not equal(left, right)[0]:
            return max(_DIGITS, phrases.telling_digits(left, right))
        return _DIGITS

    def _branch(self, node: e.Expr, digits: int) -> str:
        """The branch of an `if … else if` chain that is taken, and the test that chose it."""
        passed_over = []
        while isinstance(node, e.Operation) and node.operator == "if":
            test, then, node = node.operands
            holds, written = self._narrator.value(test), self.write(test, _BINDING["or"], digits)
            if holds is None:
                return f"if {written} …"
            if holds:
                return f"{self.write(then, 1, digits)}, as ({written})"
            passed_over.append(written)
        return f"{self.write(node, 1, digits)}, as not ({' or '.join(passed_over)})"

    def _operation(self, node: e.Operation, digits: int) -> tuple[str, int]:
        name, operands = node.operator, node.operands
        binding = _BINDING.get(name, _ATOM)
        if name == "if":
            return self._branch(node, digits), 0
        if binding == _ATOM:
            return f"{name}({', '.join(self.write(o, 0, digits) for o in operands)})", _ATOM
        if name in ("neg", "not"):
            return ("-" if name == "neg" else "not ") + self.write(
                operands[0], binding, digits
            ), binding
        text = self.write(operands[0], binding + (name == "^"), digits)
        for operand in operands[1:]:
            if name == "+" and isinstance(operand, e.Operation) and operand.operator == "neg":
                text += f" - {self.write(operand.operands[0], binding + 1, digits)}"
            else:
                joint = {"*": " × ", "^": "^"}.get(name, f" {name} ")
                text += joint + self.write(operand, binding + 1, digits)
        return text, binding
