"""Turn checked expressions into closures, once per product."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial, singledispatchmethod

import numpy as np

from configurator.evaluation.absence import counted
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
from configurator.units import PLAIN

Function = Callable[[Context], Value]

MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_NUMBER_TESTS = {"<=": v.at_most, ">=": v.at_least, "==": v.equal}
_OPPOSITES = {">": "<=", "<": ">=", "!=": "=="}
_FUNCTIONS: dict[str, Callable[..., Value]] = {
    "neg": operator.neg,
    "not": lambda truth: truth[::-1],
    "abs": abs,
    "sqrt": v.square_root,
    "round": v.nearest,
    "floor": v.floor,
    "ceil": v.ceil,
}
_FOLDS: dict[str, Callable[[Value, Value], Value]] = {
    "*": lambda a, b: v.finite(a * b),
    "/": v.divide,
    "^": v.power,
    "min": v.smaller,
    "max": v.larger,
    "and": lambda a, b: (a[0] & b[0], a[1] | b[1]),
    "or": lambda a, b: (a[0] | b[0], a[1] & b[1]),
    "implies": lambda a, b: (a[1] | b[0], a[0] & b[1]),
}


class Program:
    """`run[node](context)` is the node's value. An absent value comes out as unknown."""

    def __init__(self, model: Model) -> None:
        self.words = Vocabulary()
        self.run: dict[e.Expr, Function] = {}
        self.indexes: dict[e.Search, Index] = {}
        self.essential: dict[e.Expr, frozenset[str]] = {}  # inputs without which it is absent
        # Of each `min` and `max` over an optional input, the operands that tell of the application.
        self.figures: dict[e.Expr, list[e.Expr]] = {}
        self._model = model
        self._columns: dict[tuple[object, ...], Function] = {}
        make_room(model.depth)
        for node in _roots(model):
            self._compile(node)

    def evaluate(self, node: e.Expr, context: Context) -> Value:
        """`run`, for contexts that hold arrays: numpy would warn of what is merely unknown."""
        with np.errstate(all="ignore"):
            return self.run[node](context)

    def _compile(self, node: e.Expr) -> Function:
        if node not in self.run:
            operands = [self._compile(child) for child in node.children]
            self.run[node] = self._build(node, operands)
            needed = self.figures.get(node, node.children)
            children = [self.essential[child] for child in needed]
            self.essential[node] = _essential(node, children, node in self.figures)
        return self.run[node]

    @singledispatchmethod
    def _build(self, node: e.Expr, operands: list[Function]) -> Function:
        raise NotImplementedError(type(node))

    @_build.register
    def _constant(self, node: e.Constant, operands: list[Function]) -> Function:
        value: Value = v.UNKNOWN if node.value is None else node.value
        value = self.words.code(value) if isinstance(value, str) else float(value)
        if node.kind == "boolean":
            value = v.to_truth(value)
        return lambda context: value

    @_build.register
    def _input(self, node: e.InputRef, operands: list[Function]) -> Function:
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

    @_build.register
    def _given(self, node: e.Given, operands: list[Function]) -> Function:
        name = node.name
        return lambda context: v.FALSE if name in context.environment.missing else v.TRUE

    @_build.register
    def _cell(self, node: e.Cell, operands: list[Function]) -> Function:
        key: tuple[object, ...] = (node.choice, node.column, node.kind, node.blanks)
        if key not in self._columns:
            read = _reader(node.choice, cells(node.column, node.kind, self.words, node.blanks))
            self._columns[key] = _as_kind(node, read)
        return self._columns[key]

    @_build.register
    def _key(self, node: e.Key, operands: list[Function]) -> Function:
        key = (node.choice, None, node.kind)
        if key not in self._columns:
            keys = self._model.choices[node.choice].keys
            self._columns[key] = _reader(node.choice, self.words.codes(keys))
        return self._columns[key]

    @_build.register
    def _position(self, node: e.Position, operands: list[Function]) -> Function:
        choice = node.choice
        return lambda context: context.rows[choice] * 1.0

    @_build.register
    def _let(self, node: e.LetRef, operands: list[Function]) -> Function:
        return _remembered(node.value, operands[0])

    @_build.register
    def _operation(self, node: e.Operation, operands: list[Function]) -> Function:
        if node.operator == "if":
            return _branch(node.kind == "boolean", *operands)
        if node.operator == "+":
            return _fold(partial(v.add, whole=True) if node.unit == PLAIN else v.add, operands)
        if node.operator in ("min", "max") and (figures := self._figures(node)):
            self.figures[node] = figures
            return self._of_those_given(node)
        if node.operator in _FOLDS:
            return _fold(_FOLDS[node.operator], operands)
        function, first = _FUNCTIONS[node.operator], operands[0]
        if len(operands) == 1:
            return lambda context: function(first(context))
        return _fold(function, operands)

    def _figures(self, node: e.Operation) -> list[e.Expr]:
        specs = self._model.inputs
        if not any(specs[name].optional for name in node.inputs):
            return []
        return [c for c in node.operands if any(not specs[name].fixed for name in c.inputs)]

    def _of_those_given(self, node: e.Operation) -> Function:
        combine = _FOLDS[node.operator]

        def extreme(context: Context) -> Value:
            first, *rest = counted(self, node, context.environment)
            result = self.run[first](context)
            for operand in rest:
                result = combine(result, self.run[operand](context))
            return result

        return extreme

    @_build.register
    def _comparison(self, node: e.Comparison, operands: list[Function]) -> Function:
        sign = node.operator
        if len(node.left.choices) < len(node.right.choices):
            sign, operands = MIRRORED[sign], operands[::-1]
        return _fold(_test(sign, node.children), operands)

    @_build.register
    def _one_of(self, node: e.OneOf, operands: list[Function]) -> Function:
        equal, either = _test("==", node.children), _FOLDS["or"]

        def one_of(context: Context) -> Value:
            value, found = operands[0](context), v.FALSE
            for option in operands[1:]:
                found = either(found, equal(value, option(context)))
            return found

        return one_of

    @_build.register
    def _interpolation(self, node: e.Interpolation, operands: list[Function]) -> Function:
        at, points = operands[0], list(zip(operands[1::2], operands[2::2], strict=True))
        return lambda c: v.interpolate(at(c), [(x(c), y(c)) for x, y in points])

    @_build.register
    def _search(self, node: e.Search, operands: list[Function]) -> Function:
        index = self.indexes[node] = Index(node, self.words)
        sought = [as_number(*pair) for pair in zip(node.children, operands, strict=True)]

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


def as_number(node: e.Expr, function: Function) -> Function:
    if node.kind == "boolean":
        return lambda context: v.to_number(function(context))
    return function


def _as_kind(node: e.Expr, function: Function) -> Function:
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


def _essential(node: e.Expr, children: list[frozenset[str]], any_serves: bool) -> frozenset[str]:
    name = e.operator_of(node)
    if isinstance(node, e.InputRef):
        return node.inputs
    if name == "if":
        return children[0] | (children[1] & children[2])
    if any_serves or name in ("and", "or", "implies"):
        return frozenset.intersection(*children)
    if isinstance(node, e.OneOf | e.Interpolation):
        return children[0]
    return frozenset().union(*children)


def _reader(choice: int, column: Array) -> Function:
    def read(context: Context) -> Value:
        rows = context.rows[choice]
        if type(rows) is int:
            return column.item(rows)
        if read not in context.lasting:
            context.lasting[read] = column.take(rows)
        return context.lasting[read]

    return read


def _remembered(node: e.Expr, function: Function, key: object = None) -> Function:
    """Work a value out once for as long as what it reads stays the same."""
    key = key or node
    shelf = "environment.memo" if not node.choices else "memo" if node.inputs else "lasting"
    memo_of = operator.attrgetter(shelf)

    def remembered(context: Context) -> Value:
        memo = memo_of(context)
        if key not in memo:
            memo[key] = function(context)
        return memo[key]

    return remembered


def _fold(combine: Callable[[Value, Value], Value], operands: list[Function]) -> Function:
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


def _branch(boolean: bool, test: Function, then: Function, otherwise: Function) -> Function:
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
