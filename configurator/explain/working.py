"""A rule's arithmetic for one part, with the numbers put in, down through the `let`s."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from configurator.explain import phrases
from configurator.explain.members import Member, joining, members, row_read, rows_between
from configurator.explain.narrator import Narrator
from configurator.explain.reasons import holding
from configurator.explain.records import Quantity, Step
from configurator.explain.shown_units import shown_unit
from configurator.functions import FUNCTIONS
from configurator.functions.declaration import ATOM
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.visitor import Visitor
from configurator.language.model.walk import walk

_LOGIC = {"implies": 1, "or": 2, "and": 3, "not": 4}  # how tightly each binds
_COMPARING = 5
_DIGITS = 4
_PHRASES = ("total", "between", "has")
_MOST_MEMBERS = 20  # of a total, that are shown


def steps(narrator: Narrator, rule: Rule) -> tuple[Step, ...]:
    """The rule's own lines, and under each the named values that it reads, each shown once."""
    seen: set[object] = set()
    found = []
    tests = [("when", rule.when), ("", rule.test)] if rule.when else [("", rule.test)]
    if rule.when and narrator.value(rule.when) is False:
        tests.pop()
    pending = [(0, Member(name, node, narrator)) for name, node in reversed(tests)]
    while pending:
        depth, (name, node, reader) = pending.pop()
        named = isinstance(node, e.LetRef) and depth > 0 and name == node.name
        inner = node.children[0] if named else node
        key = (inner, tuple(reader.context.environment.row_of.items()) if inner.members else ())
        if depth and key in seen:
            continue
        seen.add(key)
        step, below = (
            _step(reader, node)
            if isinstance(node, e.LetRef) and named
            else _plain(reader, name, node)
        )
        found.append(replace(step, depth=depth))
        pending += [(depth + 1, each) for each in reversed(below)]
    return tuple(found)


def _plain(narrator: Narrator, name: str, node: e.Expr) -> tuple[Step, list[Member[Narrator]]]:
    value = _shown(narrator, node)
    if name and name != "when" and isinstance(node, e.LetRef) and node.form == "let":
        node = node.value  # a member's line gives the formula, and not just its name
    if isinstance(node, e.LetRef) and node.form in _PHRASES:  # which needs no second line
        step, below = _step(narrator, node)
        return replace(step, name=name, value=value), below
    step = Step(0, name, node.source, _Writer(narrator).write(node), value)
    return step, [Member(let.name, let, narrator) for let in _named(narrator, node)]


def _shown(narrator: Narrator, node: e.Expr) -> Quantity:
    return narrator.quantity(node, shown_unit(node))


def _named(narrator: Narrator, node: e.Expr) -> Iterator[e.LetRef]:
    """The named values that a formula reads. An argument that is not worked out needs no line."""
    for let in used(narrator, node):
        if (
            isinstance(let, e.LetRef)
            and let.form == "parameter"
            and not isinstance(let.value, e.Operation)
        ):
            yield from _named(narrator, let.value)
        elif isinstance(let, e.LetRef):
            yield let


def _step(narrator: Narrator, let: e.LetRef) -> tuple[Step, list[Member[Narrator]]]:
    """A named value's line, and the values that go under it."""
    value = _shown(narrator, let)
    if let.form == "total":
        found = members(narrator, let)
        worked = [each for each in found[:_MOST_MEMBERS] if not isinstance(each.value, e.InputRef)]
        return Step(0, "", let.source, _joined(let, found), value), worked
    if let.form in _PHRASES:
        numbers = (
            _read_from(narrator, let) if value.value is not None else narrator.cause(let).words
        )
        inside = (child for each in walk([let], _is_inside) for child in each.children)
        sought = [Member(c.name, c, narrator) for c in inside if isinstance(c, e.LetRef)]
        return Step(0, "", let.source, numbers, value), sought
    step, below = _plain(narrator, let.name, let.value)
    return replace(step, value=value), below


def _read_from(narrator: Narrator, let: e.LetRef) -> str:
    if let.form == "between":
        return f"from {rows_between(narrator, let)}"
    held, wanted = holding(narrator, let)
    return let.source if held is None else f"({', '.join(held) or 'none'}) has {wanted}"


def _joined(total: e.LetRef, found: list[Member[Narrator]]) -> str:
    """A total with its members' values put in."""
    texts = [_Writer(reader).value(each) for _, each, reader in found[:_MOST_MEMBERS]]
    texts += ["…"] * (len(found) > _MOST_MEMBERS)
    joint = e.operator_of(joining(total))
    if joint in ("min", "max") and texts:
        return f"{joint}({', '.join(texts)})"
    return f" {joint} ".join(texts) or "no members"


def _is_inside(node: e.Expr) -> bool:
    return not isinstance(node, e.LetRef) or node.form in ("between", "has")


def used(narrator: Narrator, node: e.Expr) -> Iterator[e.Expr]:
    """The node and what it is worked out from, as far as the `let`s and on the branch taken."""
    yield node
    if not isinstance(node, e.LetRef) and not (
        isinstance(node, e.Total) and node.operator != "previous"
    ):
        for child in taken(narrator, node):
            yield from used(narrator, child)


def taken(narrator: Narrator, node: e.Expr) -> tuple[e.Expr, ...]:
    """A node's children; of an `if`, the test and the branch that it chooses."""
    if isinstance(node, e.Conditional):
        test = narrator.value(node.operands[0])
        return (
            node.operands[:1] if test is None else (node.operands[0], node.operands[2 - int(test)])
        )
    return node.children


Written = tuple[str, int]  # a formula, and how tightly its outermost operator binds


class _Writer(Visitor[Written]):
    """A formula with its numbers put in, to so many digits."""

    def __init__(self, narrator: Narrator, digits: int = _DIGITS) -> None:
        self._narrator, self._digits = narrator, digits

    def write(self, node: e.Expr, context: int = 0) -> str:
        text, binding = self.visit(node)
        return f"({text})" if binding < context else text

    def value(self, node: e.Expr) -> str:
        if self._narrator.absent(node):
            return "not given"
        digits = max(self._digits, 6) if isinstance(node, e.InputRef) else self._digits
        text = self._narrator.spell(node, shown_unit(node), digits)
        return f'"{text}"' if isinstance(self._narrator.value(node), str) else text

    def _atom(self, node: e.Expr) -> Written:
        text = node.source if isinstance(node, e.Constant) else self.value(node)
        loose = node.kind == "number" and (" " in text or "/" in text or text[0] == "-")
        return text, FUNCTIONS["neg"].binding if loose else ATOM

    visit_constant = visit_input = visit_given = visit_let = visit_total = _atom
    visit_cell = visit_key = visit_position = _atom

    def visit_call(self, node: e.Call) -> Written:
        function, (first, *rest) = node.function, node.operands
        binding = function.binding
        if not function.symbol:
            return f"{function.name}({', '.join(map(self.write, node.operands))})", binding
        if not rest:
            return function.symbol + self.write(first, binding), binding
        text = self.write(first, binding + (function.name == "^"))
        for operand in rest:
            if function.name == "+" and e.operator_of(operand) == "neg":
                text += f" - {self.write(operand.children[0], binding + 1)}"
            else:
                text += function.symbol + self.write(operand, binding + 1)
        return text, binding

    def visit_logic(self, node: e.Logic) -> Written:
        binding, (first, *rest) = _LOGIC[node.operator], node.operands
        texts = [self.write(first, binding), *(self.write(each, binding + 1) for each in rest)]
        return f" {node.operator} ".join(texts) if rest else f"not {texts[0]}", binding

    def visit_conditional(self, node: e.Conditional) -> Written:
        """The branch of an `if … else if` chain that is taken, and the test that chose it."""
        passed_over = []
        branch: e.Expr = node
        while isinstance(branch, e.Conditional):
            test, then, branch = branch.operands
            holds, written = self._narrator.value(test), self.write(test, _LOGIC["or"])
            if holds is None:
                return f"if {written} …", 0
            if holds and isinstance(branch, e.Constant) and branch.why:  # a member that counts
                return self.visit(then)
            if holds:
                return f"{self.write(then, 1)}, as ({written})", 0
            passed_over.append(written)
        return f"{self.write(branch, 1)}, as not ({' or '.join(passed_over)})", 0

    def visit_comparison(self, node: e.Comparison) -> Written:
        if isinstance(node, e.Within):
            value, tolerance, target = (self.write(each, _COMPARING + 1) for each in node.written)
            return f"{value} within {tolerance} of {target}", _COMPARING
        digits = _DIGITS
        left, right = (self._narrator.quantity(s, node.left.unit).value for s in node.children)
        if isinstance(left, float) and isinstance(right, float) and not equal(left, right)[0]:
            digits = max(digits, phrases.telling_digits(left, right))
        sides = (_Writer(self._narrator, digits).write(s, _COMPARING + 1) for s in node.children)
        return f" {node.operator} ".join(sides), _COMPARING

    def visit_one_of(self, node: e.OneOf) -> Written:
        options = ", ".join(map(self.write, node.options))
        return f"{self.write(node.value, _COMPARING + 1)} one of ({options})", _COMPARING

    def visit_interpolation(self, node: e.Interpolation) -> Written:
        points = ", ".join(f"{self.write(x)}: {self.value(y)}" for x, y in node.points)
        return f"interpolate({self.value(node.at)}, {points})", ATOM

    def visit_search(self, node: e.Search) -> Written:
        if node.cell and node.result:
            return self._atom(node)
        table = node.table.name
        found = f"{node.result.name} in {table} for" if node.result else f"{table} lists"
        row = row_read(self._narrator, node)
        return f"{found} {self._narrator.sought(node)}{f', from the row for {row}' * bool(row)}", 0
