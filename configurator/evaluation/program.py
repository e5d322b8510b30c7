"""Turn checked expressions into closures, once per product.

This is closure generation (Feeley and Lapalme, Using Closures for Code Generation, 1987): each node
becomes a function that calls its operands' functions, so no question walks the tree.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from configurator.catalog.cells.placeholders import is_placeholder
from configurator.evaluation.absence import Essentials, counted
from configurator.evaluation.closures import (
    Closure,
    Closures,
    branch,
    fold,
    logical,
    numeric,
    pair,
    reader,
    remembered,
)
from configurator.evaluation.context import Context, variety_of
from configurator.evaluation.search import Index, cells
from configurator.evaluation.totals import terms
from configurator.evaluation.vocabulary import Vocabulary
from configurator.functions import FUNCTIONS
from configurator.functions import values as v
from configurator.functions.values import Numbers, Truth
from configurator.language.model import expressions as e
from configurator.language.model.nesting import make_room
from configurator.language.model.statements import Model
from configurator.language.model.visitor import Remembering
from configurator.units import PLAIN

MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_NUMBER_TESTS = {"<=": v.at_most, ">=": v.at_least, "==": v.equal}
_OPPOSITES = {">": "<=", "<": ">=", "!=": "=="}


class Program(Remembering[Closures]):
    """`number[node](context)` is a node's value, and `truth[node](context)` a condition's.

    An absent value comes out as unknown.
    """

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.words = Vocabulary()
        self.number: dict[e.Expr, Closure[Numbers]] = {}
        self.truth: dict[e.Expr, Closure[Truth]] = {}
        self.indexes: dict[e.Search, Index] = {}
        # Of each `min` and `max` over an optional input, the operands that tell of the application.
        self.figures: dict[e.Expr, list[e.Expr]] = {}
        self._essentials = Essentials(self.figures)
        self.essential = self._essentials.known  # the inputs without which a node is absent
        self._model = model
        self._columns: dict[tuple[object, ...], Closures] = {}
        make_room(model.depth)
        for node in (*(let.value for let in model.lets.values()), *model.expressions()):
            self.visit(node)

    def evaluate(self, node: e.Expr, context: Context) -> Numbers:
        """`number`, for contexts that hold arrays: numpy would warn of what is merely unknown."""
        with np.errstate(all="ignore"):
            return self.number[node](context)

    def work_out(self, node: e.Expr) -> Closures:
        closures = node.accept(self)
        self.number[node] = closures.number
        if node.kind == "boolean":
            self.truth[node] = closures.truth
        self._essentials.visit(node)
        return closures

    def _numbers(self, node: e.Expr) -> list[Closure[Numbers]]:
        return [self.visit(child).number for child in node.children]

    def _truths(self, node: e.Expr) -> list[Closure[Truth]]:
        return [self.visit(child).truth for child in node.children]

    def visit_constant(self, node: e.Constant) -> Closures:
        value = v.UNKNOWN if node.value is None else node.value
        number = self.words.code(value) if isinstance(value, str) else float(value)
        truth = v.to_truth(number)
        return Closures(lambda context: number, lambda context: truth)

    def visit_input(self, node: e.InputRef) -> Closures:
        name, absent = node.key, v.UNKNOWN
        if node.kind == "boolean":
            return logical(lambda context: context.environment.truths.get(name, v.UNDECIDED))
        if node.variety:
            name, absent = variety_of(name), self.words.code(e.ANY_VARIETY)

        def read(context: Context) -> Numbers:
            return context.environment.numbers.get(name, absent)

        def doubt(context: Context) -> Numbers:
            code = float(read(context))
            vague = code == code and is_placeholder(context.environment.words.text(code))
            return v.UNKNOWN if vague else code

        return numeric(doubt if node.doubting else read)

    def visit_given(self, node: e.Given) -> Closures:
        name = node.name
        return logical(lambda context: v.FALSE if name in context.environment.missing else v.TRUE)

    def visit_cell(self, node: e.Cell) -> Closures:
        key: tuple[object, ...] = (node.choice, node.column, node.kind, node.blanks)
        if key not in self._columns:
            column = cells(node.column, node.kind, self.words, node.blanks)
            self._columns[key] = reader(node.choice, column)
        return self._columns[key]

    def visit_key(self, node: e.Key) -> Closures:
        key = (node.choice, None, node.kind)
        if key not in self._columns:
            keys = self._model.choices[node.choice].keys
            self._columns[key] = reader(node.choice, self.words.codes(keys))
        return self._columns[key]

    def visit_position(self, node: e.Position) -> Closures:
        choice = node.choice
        return numeric(lambda context: context.rows[choice] * 1.0)

    def visit_let(self, node: e.LetRef) -> Closures:
        return remembered(node.value, self.visit(node.value))

    def visit_call(self, node: e.Call) -> Closures:
        operands, value = self._numbers(node), node.function.arithmetic.value
        if node.function.skips_absent and (figures := self._figures(node)):
            self.figures[node] = figures
            return numeric(
                lambda c: reduce(
                    value, [self.number[each](c) for each in counted(self, node, c.environment)]
                )
            )
        if node.operator == "+" and node.unit == PLAIN:
            value = partial(value, whole=True)
        if node.function.folds or len(operands) == 2:
            return numeric(fold(value, operands))
        return numeric(lambda context: value(*[operand(context) for operand in operands]))

    def _figures(self, node: e.Call) -> list[e.Expr]:
        specs = self._model.inputs
        if not any(specs[name].optional for name in node.inputs):
            return []
        return [c for c in node.operands if any(not specs[name].fixed for name in c.inputs)]

    def visit_logic(self, node: e.Logic) -> Closures:
        operands = self._truths(node)
        if node.operator == "not":
            return logical(lambda context: operands[0](context)[::-1])
        return logical(fold(v.CONNECTIVES[node.operator], operands))

    def visit_conditional(self, node: e.Conditional) -> Closures:
        test, then, otherwise = map(self.visit, node.operands)
        if node.kind == "boolean":
            return logical(branch(v.chosen_truth, test.truth, then.truth, otherwise.truth))
        return numeric(branch(v.chosen, test.truth, then.number, otherwise.number))

    def visit_total(self, node: e.Total) -> Closures:
        self._numbers(node)  # so that `terms` finds them compiled
        name = node.operator

        def number(context: Context) -> Numbers:
            found = (self.number[term](inner) for term, inner in terms(node, context))
            first = next(found, v.UNKNOWN)
            return (
                first
                if name == "previous"
                else reduce(FUNCTIONS[name].arithmetic.value, found, first)
            )

        def truth(context: Context) -> Truth:
            found = (self.truth[term](inner) for term, inner in terms(node, context))
            return reduce(v.CONNECTIVES.get(name, v.both), found, next(found, v.UNDECIDED))

        return remembered(node, logical(truth) if node.kind == "boolean" else numeric(number))

    def visit_comparison(self, node: e.Comparison) -> Closures:
        sign, sides = node.operator, self._numbers(node)
        if len(node.left.choices) < len(node.right.choices):
            sign, sides = MIRRORED[sign], sides[::-1]
        if node.left.kind == "boolean":
            same = v.same_truth if sign == "==" else v.opposite(v.same_truth)
            return logical(pair(same, *self._truths(node)))
        return logical(pair(_test(sign, node.children), *sides))

    def visit_one_of(self, node: e.OneOf) -> Closures:
        equal, (sought, *options) = _test("==", node.children), self._numbers(node)

        def one_of(context: Context) -> Truth:
            value, found = sought(context), v.FALSE
            for option in options:
                found = v.either(found, equal(value, option(context)))
            return found

        return logical(one_of)

    def visit_interpolation(self, node: e.Interpolation) -> Closures:
        at, *halves = self._numbers(node)
        points = list(zip(halves[::2], halves[1::2], strict=True))
        return numeric(lambda c: v.interpolate(at(c), [(x(c), y(c)) for x, y in points]))

    def visit_search(self, node: e.Search) -> Closures:
        sought = self._numbers(node)
        index = self.indexes[node] = Index(node, self.words)

        def search(context: Context) -> Numbers:
            return index.find([value(context) for value in sought], context.environment.meter)

        return remembered(node, numeric(search))


def _test(sign: str, sides: tuple[e.Expr, ...]) -> Callable[[Numbers, Numbers], Truth]:
    if sign in _OPPOSITES:
        return v.opposite(_test(_OPPOSITES[sign], sides))
    if sides[0].kind != "number":
        return v.same_text
    whole = all(side.unit == PLAIN for side in sides) and any(map(e.is_stated, sides))
    return partial(_NUMBER_TESTS[sign], whole=True) if whole else _NUMBER_TESTS[sign]
