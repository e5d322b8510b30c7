"""Turns an expression's syntax into a checked expression, or says what is wrong with it."""

from __future__ import annotations

import math
from collections.abc import Callable

from configurator.diagnostics.errors import LimitError, LoadError, did_you_mean
from configurator.diagnostics.limits import MAX_LET_DEPTH
from configurator.functions import BUILTINS
from configurator.language.checking.expressions import arithmetic, calls
from configurator.language.checking.expressions.searches import search
from configurator.language.checking.expressions.texts import (
    check_comparable,
    is_literal,
    near_miss,
    possible_texts,
)
from configurator.language.checking.expressions.types import (
    as_text,
    leading,
    need_amount,
    need_boolean,
    need_number,
    unify,
    unit_in,
)
from configurator.language.checking.literals import amount, written_unit
from configurator.language.checking.meaning.readings import (
    are_codes,
    compared_directly,
    notice_bare,
)
from configurator.language.checking.meaning.varieties import any_can_clash, heeding_varieties
from configurator.language.checking.scope import Scope, site, underlying
from configurator.language.model.expressions import (
    Cell,
    Comparison,
    Conditional,
    Constant,
    Expr,
    Given,
    InputRef,
    Key,
    LetRef,
    Logic,
    OneOf,
)
from configurator.language.model.nesting import make_room
from configurator.language.problems import code, each, mistake, suggest
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN, UnitError, parse_unit

_STANDARD_GRAVITY = 9.80665
_LOGIC = {"implication": "implies", "disjunction": "or", "conjunction": "and", "negation": "not"}
_SUPERSCRIPTS = {"²": "^2", "³": "^3", "⁴": "^4"}


class Checker:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._forms: dict[str, Callable[[Node], Expr]] = {
            "NAME": self._name,
            "STRING": lambda node: Constant(node.value, kind="text", unit=None, **site(node)),
            "quantity": self._quantity,
            "cell": self._cell,
            "group": lambda node: self._check(node.parts[0]),
            "call": self._call,
            "signed": self._signed,
            "sum": lambda node: arithmetic.add(node, self._operands(node), scope),
            "term": lambda node: arithmetic.multiply(node, self._operands(node), scope),
            "power": self._power,
            "comparison": self._chain,
            "membership": self._membership,
            "conditional": self._conditional,
            **dict.fromkeys(_LOGIC, self._logic),
        }

    def value(self, node: Node) -> Expr:
        """A statement's whole expression."""
        value = self._check(node)
        if (depth := self.depth(value)) > MAX_LET_DEPTH:
            message = (
                f"This is {depth:,} steps deep, counting each `let` that it reads through and "
                f"each operation on the way. The limit is {MAX_LET_DEPTH:,}."
            )
            help = "Shorten the chain of `let`s. One sum or one `and` may have any number of terms."
            raise LimitError.one("too-deep", message, help, node.place)
        make_room(depth)
        return value

    def condition(self, node: Node, user: str) -> Expr:
        return need_boolean(self.value(node), user, self.scope)

    def depth(self, value: Expr) -> int:
        deepest, waiting = 0, [(value, 1)]
        while waiting:
            value, depth = waiting.pop()
            if isinstance(value, LetRef):
                depth += self.scope.depths[value.name]
            else:
                waiting += [(child, depth + 1) for child in value.children]
            deepest = max(deepest, depth)
        return deepest

    def _check(self, node: Node) -> Expr:
        if node.kind == "pair":
            message = "A colon has no meaning in this list."
            raise mistake("arguments", message, "Separate the values with commas.", node.place)
        return self._forms[node.kind](node)

    def _operands(self, node: Node) -> list[Expr]:
        return each(self._check, node.parts[::2])

    def _quantity(self, node: Node) -> Expr:
        unit = written_unit(node, self.scope.declared) or PLAIN
        return Constant(amount(node, unit), kind="number", unit=unit, **site(node))

    def _signed(self, node: Node) -> Expr:
        if node.parts[1].kind == "quantity":  # -10 °F is a reading, not the opposite of one
            return self._quantity(node)
        value = need_amount(self._check(node.parts[1]), "A sign", self.scope)
        return (
            value if node.value == "+" else arithmetic.number("neg", [value], unit_in(value), node)
        )

    def _power(self, node: Node) -> Expr:
        base, exponent = each(self._check, node.parts)
        return arithmetic.raise_to(node, base, exponent, self.scope)

    def _name(self, node: Node) -> Expr:
        name, scope = node.value, self.scope
        if entry := scope.inputs.get(name):
            return InputRef(name, kind=entry.kind, unit=entry.unit, **site(node))
        if let := scope.lets.get(name):
            return LetRef(name, let.value, kind=let.value.kind, unit=let.unit, **site(node))
        if name in scope.positions:
            position = scope.positions[name]
            if column := scope.choices[position].key_column:
                return Cell(position, column, kind="number", unit=column.unit, **site(node))
            return Key(position, kind="text", unit=None, **site(node))
        if name not in scope.declared and (constant := _constant(node)):
            return constant
        raise scope.missing(node, self._meant(node))

    def _meant(self, node: Node) -> str:
        """What a name that nothing declares was probably meant for."""
        name, scope = node.value, self.scope
        if name in scope.declared or scope.may_be_broken(name):
            return ""
        for choice in scope.choices:
            if name in choice.table.columns:
                return f"For the column, write {code(f'{choice.name}.{name}')}."
            if name in scope.distinct(choice.keys):
                return "Text goes in double quotes: " + code(f'"{name}"') + "."
        if any(name in entry.options for entry in scope.inputs.values()):
            return "Text goes in double quotes: " + code(f'"{name}"') + "."
        if name in scope.tables.named:
            return f"That is a table. Pick a row of it with {code(f'choose NAME from {name}')}."
        if name[-1] in _SUPERSCRIPTS:
            return f"For a power, write {code(name[:-1] + _SUPERSCRIPTS[name[-1]])}."
        near = did_you_mean(name, [*scope.declared, "true", "false", "unknown", "pi", "gravity"])
        try:
            return near or f"A unit needs a number before it, as in `1 {parse_unit(name).symbol}`."
        except UnitError:
            return ""

    def _cell(self, node: Node) -> Expr:
        owner, name = node.parts
        if owner.kind == "STRING" or (
            owner.value in self.scope.tables.named and owner.value not in self.scope.declared
        ):
            raise self._whole_table(owner, name)
        self.scope.expect(owner, "choices", "Only a choice has columns.", "choose")
        position = self.scope.positions[owner.value]
        column = self.scope.tables.column(self.scope.choices[position].table, name, owner.value)
        return Cell(position, column, kind=column.kind, unit=column.unit, **site(node))

    def _whole_table(self, owner: Node, name: Node) -> LoadError:
        help = f"Find a row with {code(f'lookup({owner.source}.{name.value}, …)')}."
        for statement in self.scope.statements("choose"):
            if statement.parts[1].kind == "table" and statement.parts[1].name == owner.value:
                help = f"For the chosen row, write {code(f'{statement.name}.{name.value}')}."
        message = f"{code(owner.value)} is a whole table, not one row."
        return mistake("wrong-name", message, help, owner.place)

    def _call(self, node: Node) -> Expr:
        name, arguments = node.name, node.parts[1:]
        if name not in BUILTINS:
            help = suggest(name, BUILTINS, "functions")
            if name in self.scope.declared:
                help = f"To multiply, write {code(f'{name} * (…)')}."
            message = f"There is no function {code(name)}."
            raise mistake("unknown-function", message, help, node.parts[0].place)
        signature = BUILTINS[name].signature
        if not signature.fewest <= len(arguments) <= signature.most:
            raise calls.misshapen(node, node)
        if name == "given":
            return self._given(node, arguments[0])
        apply = search if name in ("listed", "lookup") else calls.apply
        return apply(node, self._check, self.scope)

    def _given(self, call: Node, name: Node) -> Expr:
        if name.kind != "NAME":
            raise calls.misshapen(call, name)
        self.scope.expect(name, "inputs", "`given` asks about an optional input.", "input")
        if not self.scope.inputs[name.value].optional:
            message = f"{code(name.value)} always has a value, so `given` would always be true."
            help = "Declare the input `optional`, with no default, or leave `given` out."
            raise mistake("not-optional", message, help, name.place)
        return Given(name.value, kind="boolean", unit=None, **site(call))

    def _logic(self, node: Node) -> Expr:
        word = _LOGIC[node.kind]
        tests = each(
            lambda part: need_boolean(self._check(part), f"`{word}`", self.scope), node.parts
        )
        return Logic(word, tuple(tests), kind="boolean", unit=None, **site(node))

    def _conditional(self, node: Node) -> Expr:
        test, *branches = each(self._check, node.parts)
        test = need_boolean(test, "`if`", self.scope)
        branches = unify(branches, "mix", node.place, self.scope)
        notice_bare(branches, self.scope)
        shown = leading(branches)
        return Conditional("if", (test, *branches), kind=shown.kind, unit=shown.unit, **site(node))

    def _chain(self, node: Node) -> Expr:
        values = self._operands(node)

        def link(index: int) -> Expr:
            first, sign, last = node.parts[2 * index : 2 * index + 3]
            return self._compare(first.up_to(last), sign.value, values[index], values[index + 1])

        links = each(link, range(len(values) - 1))
        if len(links) == 1:
            return links[0]
        return Logic("and", tuple(links), kind="boolean", unit=None, **site(node))

    def _compare(self, node: Node, sign: str, left: Expr, right: Expr) -> Expr:
        sides = [left, right]
        if sign in ("==", "!="):
            sides = self._as_codes(sides)
        else:
            sides = [need_number(side, f"`{sign}`", self.scope) for side in sides]
        left, right = unify(compared_directly(sides, self.scope), "compare", node.place, self.scope)
        if left.kind == "text":
            left, right = check_comparable(left, right, self.scope)
        test = Comparison(sign, left, right, kind="boolean", unit=None, **site(node))
        return heeding_varieties(test, self.scope)

    def _as_codes(self, sides: list[Expr]) -> list[Expr]:
        """Numbers as the texts that spell them, where the spelling is what counts."""
        if not are_codes(sides, self.scope):
            return sides
        texts = [as_text(side, self.scope) or _as_written(side) for side in sides]
        known = [possible_texts(text, self.scope) or frozenset() for text in texts if text]
        if len(known) < len(sides) or not all(known[0] & other for other in known):
            return sides
        return sides if near_miss(known[0], known[-1]) else list(filter(None, texts))

    def _membership(self, node: Node) -> Expr:
        sides = compared_directly(self._as_codes(each(self._check, node.parts)), self.scope)
        value, *options = unify(sides, "compare", node.place, self.scope)
        if any_can_clash(value, options, self.scope):
            tests = tuple(self._compare(node, "==", value, option) for option in options)
            either = Logic("or", tests, kind="boolean", unit=None, **site(node))
            return either if len(tests) > 1 else tests[0]
        if value.kind == "text" and not is_literal(value):
            options = each(lambda option: check_comparable(value, option, self.scope)[1], options)
        return OneOf(value, tuple(options), kind="boolean", unit=None, **site(node))


def _as_written(number: Expr) -> Expr | None:
    literal = underlying(number)
    if not isinstance(literal, Constant):
        return None
    return Constant(literal.source, kind="text", unit=None, **site(number))


def _constant(node: Node) -> Expr | None:
    name = node.value
    if name in ("true", "false"):
        return Constant(name == "true", kind="boolean", unit=None, **site(node))
    if name in ("unknown", "pi"):
        return Constant(math.pi if name == "pi" else None, kind="number", unit=PLAIN, **site(node))
    if name == "gravity":
        return Constant(_STANDARD_GRAVITY, kind="number", unit=parse_unit("m/s^2"), **site(node))
    return None
