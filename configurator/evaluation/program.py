"""Turn checked expressions into closures, once per product."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from configurator.evaluation.absence import Essentials, counted
from configurator.evaluation.context import Context, variety_of
from configurator.evaluation.relation import Array
from configurator.evaluation.search import Index, cells
from configurator.evaluation.vocabulary import Vocabulary
from configurator.functions import values as v
from configurator.functions.values import Truth, Value
from configurator.language.checking.meaning.placeholders import is_placeholder
from configurator.language.model import expressions as e
from configurator.language.model.nesting import make_room
from configurator.language.model.statements import Model
from configurator.language.model.visitor import Remembering
from configurator.units import PLAIN

Closure = Callable[[Context], Value]

MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_NUMBER_TESTS = {"<=": v.at_most, ">=": v.at_least, "==": v.equal}
_OPPOSITES = {">": "<=", "<": ">=", "!=": "=="}


class Program(Remembering[Closure]):
    """`run[node](context)` is the node's value. An absent value comes out as unknown."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.words = Vocabulary()
        self.run = self.known
        self.indexes: dict[e.Search, Index] = {}
        # Of each `min` and `max` over an optional input, the operands that tell of the application.
        self.figures: dict[e.Expr, list[e.Expr]] = {}
        self._essentials = Essentials(self.figures)
        self.essential = self._essentials.known  # the inputs without which a node is absent
        self._model = model
        self._columns: dict[tuple[object, ...], Closure] = {}
        make_room(model.depth)
        for node in _roots(model):
            self.visit(node)

    def evaluate(self, node: e.Expr, context: Context) -> Value:
        """`run`, for contexts that hold arrays: numpy would warn of what is merely unknown."""
        with np.errstate(all="ignore"):
            return self.run[node](context)

    def work_out(self, node: e.Expr) -> Closure:
        closure = node.accept(self)
        self._essentials.visit(node)
        return closure

    def _operands(self, node: e.Expr) -> list[Closure]:
        return [self.visit(child) for child in node.children]

    def visit_constant(self, node: e.Constant) -> Closure:
        value: Value = v.UNKNOWN if node.value is None else node.value
        value = self.words.code(value) if isinstance(value, str) else float(value)
        if node.kind == "boolean":
            value = v.to_truth(value)
        return lambda context: value

    def visit_input(self, node: e.InputRef) -> Closure:
        name, absent = node.name, v.UNDECIDED if node.kind == "boolean" else v.UNKNOWN
        if node.variety:
            name, absent = variety_of(name), self.words.code(e.ANY_VARIETY)

        def read(context: Context) -> Value:
            return context.environment.inputs.get(name, absent)

        def doubt(context: Context) -> Value:
            code = read(context)
            vague = code == code and is_placeholder(context.environment.words.text(code))
            return v.UNKNOWN if vague else code

        return doubt if node.doubting else read

    def visit_given(self, node: e.Given) -> Closure:
        name = node.name
        return lambda context: v.FALSE if name in context.environment.missing else v.TRUE

    def visit_cell(self, node: e.Cell) -> Closure:
        key: tuple[object, ...] = (node.choice, node.column, node.kind, node.blanks)
        if key not in self._columns:
            read = _reader(node.choice, cells(node.column, node.kind, self.words, node.blanks))
            self._columns[key] = _as_kind(node, read)
        return self._columns[key]

    def visit_key(self, node: e.Key) -> Closure:
        key = (node.choice, None, node.kind)
        if key not in self._columns:
            keys = self._model.choices[node.choice].keys
            self._columns[key] = _reader(node.choice, self.words.codes(keys))
        return self._columns[key]

    def visit_position(self, node: e.Position) -> Closure:
        choice = node.choice
        return lambda context: context.rows[choice] * 1.0

    def visit_let(self, node: e.LetRef) -> Closure:
        return _remembered(node.value, self.visit(node.value))

    def visit_call(self, node: e.Call) -> Closure:
        operands, value = self._operands(node), node.function.arithmetic.value
        if node.function.skips_absent and (figures := self._figures(node)):
            self.figures[node] = figures
            return lambda context: reduce(
                value, [self.run[c](context) for c in counted(self, node, context.environment)]
            )
        if node.operator == "+" and node.unit == PLAIN:
            value = partial(value, whole=True)
        if node.function.folds or len(operands) == 2:
            return _fold(value, operands)
        return lambda context: value(*[operand(context) for operand in operands])

    def _figures(self, node: e.Call) -> list[e.Expr]:
        specs = self._model.inputs
        if not any(specs[name].optional for name in node.inputs):
            return []
        return [c for c in node.operands if any(not specs[name].fixed for name in c.inputs)]

    def visit_logic(self, node: e.Logic) -> Closure:
        operands = self._operands(node)
        if node.operator == "not":
            return lambda context: operands[0](context)[::-1]
        return _fold(v.CONNECTIVES[node.operator], operands)

    def visit_conditional(self, node: e.Conditional) -> Closure:
        return _branch(node.kind == "boolean", *self._operands(node))

    def visit_comparison(self, node: e.Comparison) -> Closure:
        sign, operands = node.operator, self._operands(node)
        if len(node.left.choices) < len(node.right.choices):
            sign, operands = MIRRORED[sign], operands[::-1]
        return _fold(_test(sign, node.children), operands)

    def visit_one_of(self, node: e.OneOf) -> Closure:
        equal, (sought, *options) = _test("==", node.children), self._operands(node)

        def one_of(context: Context) -> Value:
            value, found = sought(context), v.FALSE
            for option in options:
                found = v.either(found, equal(value, option(context)))
            return found

        return one_of

    def visit_interpolation(self, node: e.Interpolation) -> Closure:
        at, *halves = self._operands(node)
        points = list(zip(halves[::2], halves[1::2], strict=True))
        return lambda c: v.interpolate(at(c), [(x(c), y(c)) for x, y in points])

    def visit_search(self, node: e.Search) -> Closure:
        sought = [as_number(child, self.visit(child)) for child in node.children]
        index = self.indexes[node] = Index(node, self.words)

        def search(context: Context) -> Value:
            return index.find([value(context) for value in sought], context.environment.meter)

        return _remembered(node, _as_kind(node, search), key=index)


def _test(sign: str, sides: tuple[e.Expr, ...]) -> Callable[[Value, Value], Truth]:
    if sign in _OPPOSITES:
        return v.opposite(_test(_OPPOSITES[sign], sides))
    if sides[0].kind != "number":
        return v.same_text if sides[0].kind == "text" else v.same_truth
    whole = all(side.unit == PLAIN for side in sides) and any(map(e.is_stated, sides))
    return partial(_NUMBER_TESTS[sign], whole=True) if whole else _NUMBER_TESTS[sign]


def as_number(node: e.Expr, function: Closure) -> Closure:
    if node.kind == "boolean":
        return lambda context: v.to_number(function(context))
    return function


def _as_kind(node: e.Expr, function: Closure) -> Closure:
    if node.kind == "boolean":
        return lambda context: v.to_truth(function(context))
    return function


def _roots(model: Model) -> list[e.Expr]:
    roots: list[str | e.Expr | None] = [let.value for let in model.lets.values()]
    for requirement in model.requirements:
        roots += (requirement.test, *requirement.message)
    for rule in (*model.offers, *model.rules):
        roots += (rule.when, rule.test, *rule.hint)
    for warning in model.warnings:
        roots += (warning.when, *warning.message)
    roots += (preference.value for preference in model.preferences)
    return [root for root in roots if isinstance(root, e.Expr)]


def _reader(choice: int, column: Array) -> Closure:
    def read(context: Context) -> Value:
        rows = context.rows[choice]
        if type(rows) is int:
            return column.item(rows)
        if read not in context.lasting:
            context.lasting[read] = column.take(rows)
        return context.lasting[read]

    return read


def _remembered(node: e.Expr, function: Closure, key: object = None) -> Closure:
    """Work a value out once for as long as what it reads stays the same."""
    key = key or node
    home = "environment.memo" if not node.choices else "memo" if node.inputs else "lasting"
    memo_of = operator.attrgetter(home)

    def remembered(context: Context) -> Value:
        memo = memo_of(context)
        if key not in memo:
            memo[key] = function(context)
        return memo[key]

    return remembered


def _fold(combine: Callable[[Value, Value], Value], operands: list[Closure]) -> Closure:
    first, *rest = operands
    if len(rest) == 1:
        second = rest[0]
        return lambda context: combine(first(context), second(context))

    def fold(context: Context) -> Value:
        result = first(context)
        for operand in rest:
            result = combine(result, operand(context))
        return result

    return fold


def _branch(boolean: bool, test: Closure, then: Closure, otherwise: Closure) -> Closure:
    def branch(context: Context) -> Value:
        yes, no = test(context)
        if yes is True:
            return then(context)
        if no is True:
            return otherwise(context)
        a, b = then(context), otherwise(context)
        if boolean:
            return (yes & a[0]) | (no & b[0]), (yes & a[1]) | (no & b[1])
        return v.where(yes, a, v.where(no, b, v.UNKNOWN))

    return branch
