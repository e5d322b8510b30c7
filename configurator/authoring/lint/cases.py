"""Cut the inputs' declared ranges into cases that, together, cover every application.

Within one case an input has one value or a narrower range, so `low <= x <= high` is no longer
judged as if each `x` were another number.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.evaluation.context import Context, Environment, Fact, Memo
from configurator.functions.intervals import ANYTHING, HUGE, Interval, point
from configurator.functions.values import TOLERANCE, Numbers, magnitude
from configurator.language.model import expressions as e
from configurator.language.model.statements import Input, Rule
from configurator.language.model.walk import walk
from configurator.solving import Solver
from configurator.units import parse_value

_MOST_CASES = 256
_MOST_CELLS = 20_000_000  # cases times parts

Alternative = Fact | Interval | None  # None is an optional input that is left out


@dataclass(frozen=True)
class Case:
    """A set of applications: each input has one value, lies in a range, or is left out."""

    context: Context  # the offered combinations that the rule reads, and the settled inputs
    ranges: Mapping[str, Interval]  # of the other inputs
    optional: frozenset[str]  # the inputs that an application may leave out

    def settles(self, node: e.Expr) -> bool:
        """Whether every input that a node reads has one value."""
        return self.ranges.keys().isdisjoint(node.inputs)


def cases(solver: Solver, rule: Rule, meter: Meter) -> Iterator[Case]:
    """The cases to judge a rule in, as fine as the size of its table allows."""
    table = solver.witnesses(rule, meter)
    lasting: Memo = {}
    blank = Context(solver.blank(meter), table.columns, lasting)
    nodes = list(walk(filter(None, (rule.when, rule.test))))
    specs = [spec for spec in solver.model.inputs.values() if spec.name in rule.inputs]
    room = min(_MOST_CASES, _MOST_CELLS // max(table.length, 1))
    optional = frozenset(spec.name for spec in specs if spec.optional)
    # Leaving out any other input makes a value unknown, which neither passes nor fails.
    telling = [n for n in nodes if isinstance(n, e.Given) or n in solver.program.figures]
    omissible = optional & {name for node in telling for name in node.inputs}
    varied = {n.name for n in nodes if isinstance(n, e.InputRef) and n.variety}
    cut: dict[str, Sequence[Alternative]] = {}
    for spec in sorted(specs, key=lambda spec: spec.kind == "number" and not spec.options):
        marks = [solver.program.number[mark](blank) for mark in _marks(spec, nodes)]
        alternatives = _values(spec) or _stretches(_declared(spec), marks)
        if spec.name in varied:  # its size alone does not settle it: 24 V may be AC or DC
            alternatives = list(map(_as_range, alternatives))
        if spec.name in omissible:
            alternatives = [*alternatives, None]
        cut[spec.name] = alternatives if len(alternatives) <= room else [_declared(spec)]
        room //= len(cut[spec.name])
    for chosen in product(*cut.values()):
        meter.tick()
        pairs = list(zip(cut, chosen, strict=True))
        facts = {name: x for name, x in pairs if isinstance(x, float | str | bool)}
        missing = frozenset(name for name, x in pairs if x is None)
        environment = Environment(facts, missing, solver.program.words, meter)
        ranges = {name: x for name, x in pairs if isinstance(x, Interval)}
        yield Case(Context(environment, table.columns, lasting), ranges, optional)


def _values(spec: Input) -> list[Alternative]:
    """Every value of an input that has only a few."""
    if spec.kind == "boolean":
        return [False, True]
    return [parse_value(option, spec.unit) if spec.unit else option for option in spec.options]


def _as_range(one: Alternative) -> Alternative:
    return point(one) if isinstance(one, float) else one


def _declared(spec: Input) -> Interval:
    if spec.unit is None:
        return ANYTHING
    low, high = (0.0 if spec.unit.point else -HUGE), HUGE
    if spec.low:
        low = spec.low.value if spec.low.inclusive else float(_just_past(spec.low.value, 1))
    if spec.high:
        high = spec.high.value if spec.high.inclusive else float(_just_past(spec.high.value, -1))
    if spec.integer:
        low, high = math.ceil(low), math.floor(high)
    if spec.options:
        values = [parse_value(option, spec.unit) for option in spec.options]
        low, high = min(values), max(values)
    return Interval(np.float64(low), np.float64(high))


def _just_past(value: Numbers, direction: int, tolerances: int = 1) -> Numbers:
    near = value + direction * tolerances * TOLERANCE * magnitude(value)
    past: Numbers = np.nextafter(near, direction * np.inf)
    return past


def _marks(spec: Input, nodes: Sequence[e.Expr]) -> Iterator[e.Expr]:
    """The catalog's figures and the constants that an input is compared with."""
    for node in nodes:
        if isinstance(node, e.Comparison) and node.left.kind == "number":
            for own, other in ((node.left, node.right), (node.right, node.left)):
                own = e.underlying(own)
                if isinstance(own, e.InputRef) and own.name == spec.name and not other.inputs:
                    yield other


def _stretches(whole: Interval, marks: Sequence[Numbers]) -> list[Alternative]:
    """A range, cut on each side of the marks. Each part has marks of its own."""
    cuts = [_just_past(mark, side, tolerances=2) for mark in marks for side in (-1, 1)]
    inside = [np.fmin(np.fmax(cut, whole.low), whole.high) for cut in cuts]
    edges = np.sort(np.broadcast_arrays(*whole, *inside), axis=0)
    return [Interval(low, high) for low, high in pairwise(edges)]
