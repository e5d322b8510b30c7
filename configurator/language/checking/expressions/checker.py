"""Turns an expression's syntax into a checked expression, or says what is wrong with it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from configurator.diagnostics.errors import LimitError, LoadError, did_you_mean
from configurator.diagnostics.limits import MAX_LET_DEPTH
from configurator.functions import BUILTINS
from configurator.language.checking.expressions import arithmetic, calls, totals
from configurator.language.checking.expressions.comparisons import chain, membership
from configurator.language.checking.expressions.definitions import called
from configurator.language.checking.expressions.holding import has
from configurator.language.checking.expressions.inputs import column_of_input, input_value
from configurator.language.checking.expressions.nearness import within
from configurator.language.checking.expressions.searches import search
from configurator.language.checking.expressions.types import (
    leading,
    need_amount,
    need_boolean,
    unify,
    unit_in,
)
from configurator.language.checking.literals import amount, written_unit
from configurator.language.checking.meaning.readings import (
    notice_bare,
)
from configurator.language.checking.scope import Scope, site
from configurator.language.model.expressions import (
    Cell,
    Conditional,
    Constant,
    Expr,
    Given,
    Key,
    LetRef,
    Logic,
)
from configurator.language.model.nesting import make_room
from configurator.language.problems import already_reported, code, each, mistake, suggest
from configurator.language.syntax.tree import Node
from configurator.units import PLAIN, UnitError, parse_unit

# The names that need no declaration, each with its value in SI and its unit.
CONSTANTS: dict[str, tuple[float | bool | None, str]] = {
    "true": (True, ""),
    "false": (False, ""),
    "unknown": (None, ""),
    "pi": (math.pi, ""),
    "gravity": (9.80665, "m/s^2"),
}
_LOGIC = {"implication": "implies", "disjunction": "or", "conjunction": "and", "negation": "not"}
_SUPERSCRIPTS = {"²": "^2", "³": "^3", "⁴": "^4"}


class Checker:
    """Turns an expression's syntax into the model's, with its names and units settled."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.enclosing: tuple[str, ...] = ()  # what the totals around this point run over
        self._parameters: Mapping[str, Expr] = {}
        self._forms: dict[str, Callable[[Node], Expr]] = {
            "NAME": self._name,
            "STRING": lambda node: Constant(node.value, kind="text", unit=None, **site(node)),
            "quantity": self._quantity,
            "cell": self._cell,
            "group": lambda node: self.check(node.parts[0]),
            "call": self._call,
            "signed": self._signed,
            "sum": lambda node: arithmetic.add(node, self._operands(node), scope),
            "term": lambda node: arithmetic.multiply(node, self._operands(node), scope),
            "power": self._power,
            "comparison": lambda node: chain(node, self._operands(node), scope),
            "membership": lambda node: membership(node, each(self.check, node.parts), scope),
            "nearness": lambda node: within(node, each(self.check, node.parts), scope),
            "holding": lambda node: has(node, self),
            "conditional": self._conditional,
            **dict.fromkeys(_LOGIC, self._logic),
        }

    @contextmanager
    def inside(self, collection: str | None) -> Iterator[None]:
        """Checks what is worked out for each member of a collection or a list input."""
        outer = self.enclosing
        self.enclosing = (*outer, collection) if collection else outer
        try:
            yield
        finally:
            self.enclosing = outer

    @contextmanager
    def within_function(self, parameters: Mapping[str, Expr]) -> Iterator[None]:
        """Checks a function's body, which sees its own parameters and not its caller's."""
        outer = self.enclosing, self._parameters
        self.enclosing, self._parameters = (), parameters
        try:
            yield
        finally:
            self.enclosing, self._parameters = outer

    def members_behind(self, name: Node) -> frozenset[str]:
        """The collections and list inputs for each member of which a name stands for something."""
        scope, word = self.scope, name.value
        if word in self._parameters:
            return scope.members_in(self._parameters[word])
        if word in scope.lets:
            return scope.members_in(scope.lets[word].value)
        if scope.has_members(name):
            return frozenset([word])
        if word in scope.declared and not {word} & {
            *scope.inputs,
            *scope.positions,
            *scope.functions,
        }:
            raise already_reported()
        return scope.functions.get(word, frozenset())

    def value(self, node: Node, for_members: bool = False) -> Expr:
        """A statement's whole expression. Only a `let` may have a value for each member."""
        value = self.check(node)
        if not for_members and (free := self.scope.members_in(value).difference(self.enclosing)):
            raise totals.outside_a_total(value, free)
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
        """A value that must be true or false. `user` names what needs it."""
        return need_boolean(self.value(node), user, self.scope)

    def depth(self, value: Expr) -> int:
        """How deep a value nests, through the `let`s that it reads."""
        deepest, waiting = 0, [(value, 1)]
        while waiting:
            value, depth = waiting.pop()
            if isinstance(value, LetRef):
                depths = self.scope.depths
                if value.value not in depths:
                    depths[value.value] = self.depth(value.value)
                depth += depths[value.value]
            else:
                waiting += [(child, depth + 1) for child in value.children]
            deepest = max(deepest, depth)
        return deepest

    def check(self, node: Node) -> Expr:
        """Any part of an expression."""
        if node.kind == "pair":
            message = "A colon has no meaning in this list."
            raise mistake("arguments", message, "Separate the values with commas.", node.place)
        return self._forms[node.kind](node)

    def _operands(self, node: Node) -> list[Expr]:
        return each(self.check, node.parts[::2])

    def _quantity(self, node: Node) -> Expr:
        unit = written_unit(node, self.scope.declared) or PLAIN
        return Constant(amount(node, unit), kind="number", unit=unit, **site(node))

    def _signed(self, node: Node) -> Expr:
        if node.parts[1].kind == "quantity":  # -10 °F is a reading, not the opposite of one
            return self._quantity(node)
        value = need_amount(self.check(node.parts[1]), "A sign", self.scope)
        return (
            value if node.value == "+" else arithmetic.number("neg", [value], unit_in(value), node)
        )

    def _power(self, node: Node) -> Expr:
        base, exponent = each(self.check, node.parts)
        return arithmetic.raise_to(node, base, exponent, self.scope)

    def _name(self, node: Node) -> Expr:
        name, scope = node.value, self.scope
        if name in self._parameters:
            return replace(self._parameters[name], **site(node))
        if entry := scope.inputs.get(name):
            return input_value(entry, node)
        if let := scope.lets.get(name):
            typed = name in scope.declared and bool(scope.declared[name].find("type"))
            kind, at = let.value.kind, site(node)
            return LetRef(name, let.value, "let", let.label, typed, kind=kind, unit=let.unit, **at)
        if name in scope.functions:
            message = f"{code(name)} is a function, so it needs its values."
            raise mistake("wrong-name", message, f"Write {code(f'{name}(…)')}.", node.place)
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
        near = did_you_mean(name, [*scope.declared, *CONSTANTS])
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
        if owner.value in self.scope.rows or (
            self.scope.has_members(owner) and owner.value in self.scope.inputs
        ):
            return column_of_input(node, self.scope)
        help = "Only a choice, a list input or an input from a table has columns."
        self.scope.expect(owner, "choices", help, "choose")
        position = self.scope.positions[owner.value]
        totals.refuse_member_as_column(owner, name, self.scope)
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
        if name in self.scope.functions:
            return called(node, self)
        if totals.is_total(node, self.scope):
            return totals.total(node, self)
        if name in self.scope.declared and self.scope.declared[name].find("parameter"):
            raise already_reported()
        if name not in BUILTINS:
            help = calls.INSTEAD.get(name.lower()) or suggest(
                name, [*BUILTINS, *self.scope.functions], "functions"
            )
            if name in self.scope.declared:
                help = f"To multiply, write {code(f'{name} * (…)')}."
            message = f"There is no function {code(name)}."
            raise mistake("unknown-function", message, help, node.parts[0].place)
        signature = BUILTINS[name].signature
        if not signature.fewest <= len(arguments) <= signature.most or node.find("when"):
            raise calls.misshapen(node, node)
        if name == "previous":
            return totals.previous(node, self)
        if name == "given":
            return self._given(node, arguments[0])
        apply = search if name in ("listed", "lookup") else calls.apply
        return apply(node, self.check, self.scope)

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
            lambda part: need_boolean(self.check(part), f"`{word}`", self.scope), node.parts
        )
        return Logic(word, tuple(tests), kind="boolean", unit=None, **site(node))

    def _conditional(self, node: Node) -> Expr:
        test, *branches = each(self.check, node.parts)
        test = need_boolean(test, "`if`", self.scope)
        branches = unify(branches, "mix", node.place, self.scope)
        notice_bare(branches, self.scope)
        shown = leading(branches)
        return Conditional("if", (test, *branches), kind=shown.kind, unit=shown.unit, **site(node))


def _constant(node: Node) -> Expr | None:
    if node.value not in CONSTANTS:
        return None
    value, unit = CONSTANTS[node.value]
    if isinstance(value, bool):
        return Constant(value, kind="boolean", unit=None, **site(node))
    return Constant(value, kind="number", unit=parse_unit(unit) if unit else PLAIN, **site(node))
