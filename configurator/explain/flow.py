"""Which inputs reach an expression's value, by the branches that one application takes.

The promise is this: while the inputs in `uses` keep their values, no other input can change the
result for any part. Whatever depends on the part is taken to go every way.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from configurator.language.model import expressions as e

Names = frozenset[str]
NOBODY: Names = frozenset()

# One absent operand leaves these without a value. Any other operation needs them all absent.
_STRICT = frozenset({"+", "*", "/", "^", "neg", "abs", "sqrt", "round", "floor", "ceil"})


class Flow(NamedTuple):
    """What is known of a value for all parts at once."""

    # `waiting` is logic that its known operands leave to an absent one. As a condition it is
    # absent, but as a test it may still count against a part. None is any other value.
    state: bool | Literal["absent", "waiting"] | None
    uses: Names = NOBODY
    lacks: Names = NOBODY  # the missing inputs that leave it absent or waiting

    @property
    def absent(self) -> bool:
        return self.state == "absent"


def operator(node: e.Expr) -> str:
    """The name of an operation, and nothing for any other node."""
    return node.operator if isinstance(node, e.Operation) else ""


def steers(node: e.Expr) -> bool:
    """Whether this is a simple condition that the application alone settles."""
    compound = isinstance(node, e.Operation | e.LetRef | e.Given)
    return node.kind == "boolean" and not node.choices and not compound


def deciding(node: e.Expr) -> Sequence[bool]:
    """For each operand of a logical operation, the truth with which it settles the whole."""
    count = len(node.children)
    ways = {"and": [False] * count, "or": [True] * count, "implies": [False, True]}
    return ways.get(operator(node), ())


def either(deciders: Sequence[Flow]) -> Names:
    """What is used where each of these is enough alone. None is singled out as the idle one."""
    return used(deciders) if all(flow.uses for flow in deciders) else NOBODY


def used(flows: Iterable[Flow]) -> Names:
    """All that any of these uses."""
    return NOBODY.union(*(flow.uses for flow in flows))


class Tracer:
    """Follows expressions for one application. `pending` inputs may be anything, or absent.

    `truth` settles a condition that `steers`, and `essential` is the program's.
    """

    def __init__(
        self,
        truth: Callable[[e.Expr], bool | None],
        essential: Mapping[e.Expr, Names],
        missing: Names,
        pending: Names = NOBODY,
    ) -> None:
        self._truth, self._missing, self._pending = truth, missing - pending, pending
        self._essential = essential
        self._flows: dict[e.Expr, Flow] = {}

    def flow(self, node: e.Expr) -> Flow:
        if node not in self._flows:
            flow = self._trace(node)
            if flow.state is None and steers(node) and self._pending.isdisjoint(flow.uses):
                flow = Flow(self._truth(node), flow.uses)
            self._flows[node] = flow
        return self._flows[node]

    def _trace(self, node: e.Expr) -> Flow:
        if isinstance(node, e.InputRef):
            missing = node.name in self._missing
            return Flow("absent", lacks=node.inputs) if missing else Flow(None, node.inputs)
        if isinstance(node, e.Given):
            if node.name in self._missing:
                return Flow(False)
            return Flow(None if node.name in self._pending else True, node.inputs)
        if isinstance(node, e.LetRef):
            return self.flow(node.value)
        if operator(node) == "if":
            return self._branch(*node.children)
        if operator(node) in ("min", "max") and (lacks := self._missing & self._essential[node]):
            return Flow("absent", lacks=lacks)
        flows = [self.flow(child) for child in node.children]
        if ways := deciding(node):
            return _logic(flows, ways)
        if operator(node) == "not":
            state = flows[0].state
            return flows[0]._replace(state=not state if isinstance(state, bool) else state)
        if gaps := [flow for flow in _needed(node, flows) if flow.absent]:
            return Flow("absent", either(gaps), NOBODY.union(*(gap.lacks for gap in gaps)))
        return _of_all(flows)

    def _branch(self, condition: e.Expr, then: e.Expr, otherwise: e.Expr) -> Flow:
        test = self.flow(condition)
        if test.lacks:
            return test._replace(state="absent")
        if test.state is not None:
            taken = self.flow(then if test.state else otherwise)
            return taken._replace(uses=taken.uses | test.uses)
        both = _of_all([self.flow(then), self.flow(otherwise)])
        # An unknown condition takes neither branch, so two absent ones do not make this absent.
        return Flow(None, both.uses | test.uses)


def _needed(node: e.Expr, flows: list[Flow]) -> list[Flow]:
    """The operands without which there is no value."""
    if isinstance(node, e.OneOf | e.Interpolation):
        return flows[:1]
    return flows if isinstance(node, e.Comparison | e.Search) or operator(node) in _STRICT else []


def _of_all(flows: list[Flow]) -> Flow:
    if flows and all(flow.absent for flow in flows):
        return Flow("absent", used(flows), flows[0].lacks)
    return Flow(None, used(flows))


def _logic(flows: list[Flow], ways: Sequence[bool]) -> Flow:
    if deciders := [flow for flow, way in zip(flows, ways, strict=True) if flow.state is way]:
        return Flow(ways[-1], either(deciders))
    if all(isinstance(flow.state, bool) for flow in flows):
        return Flow(not ways[-1], used(flows))
    if any(flow.state is None for flow in flows) or all(flow.absent for flow in flows):
        return _of_all(flows)
    return Flow("waiting", used(flows), next(flow.lacks for flow in flows if flow.lacks))
