"""Which inputs reach an expression's value, by the branches that one application takes.

The promise is this: while the inputs in `uses` keep their values, no other input can change the
result for any part. Whatever depends on the part is taken to go every way.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from configurator.language.model import expressions as e
from configurator.language.model.visitor import Remembering

Names = frozenset[str]
NOBODY: Names = frozenset()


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


def steers(node: e.Expr) -> bool:
    """Whether this is a simple condition that the application alone settles."""
    compound = isinstance(node, e.Operation | e.LetRef | e.Given)
    return node.kind == "boolean" and not node.choices and not compound


def either(deciders: Sequence[Flow]) -> Names:
    """What is used where each of these is enough alone. None is singled out as the idle one."""
    return used(deciders) if all(flow.uses for flow in deciders) else NOBODY


def used(flows: Iterable[Flow]) -> Names:
    """All that any of these uses."""
    return NOBODY.union(*(flow.uses for flow in flows))


class Tracer(Remembering[Flow]):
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
        super().__init__()
        self._truth, self._missing, self._pending = truth, missing - pending, pending
        self._essential = essential

    def work_out(self, node: e.Expr) -> Flow:
        flow = node.accept(self)
        if flow.state is None and steers(node) and self._pending.isdisjoint(flow.uses):
            return Flow(self._truth(node), flow.uses)
        return flow

    def _needing(self, node: e.Expr, count: int | None = None) -> Flow:
        """The flow of a node that has no value without its first operands; by default, all."""
        flows = [self.visit(child) for child in node.children]
        if gaps := [flow for flow in flows[:count] if flow.absent]:
            return Flow("absent", either(gaps), NOBODY.union(*(gap.lacks for gap in gaps)))
        return _of_all(flows)

    def _needing_first(self, node: e.Expr) -> Flow:
        return self._needing(node, 1)

    visit_constant = visit_cell = visit_key = visit_position = _needing
    visit_comparison = visit_search = _needing
    visit_one_of = visit_interpolation = _needing_first

    def visit_total(self, node: e.Total) -> Flow:
        """Each row may go its own way."""
        if lacks := self._missing & self._essential[node]:
            return Flow("absent", lacks=lacks)
        return Flow(None, node.inputs - self._missing)

    def visit_input(self, node: e.InputRef) -> Flow:
        missing = node.name in self._missing
        return Flow("absent", lacks=node.inputs) if missing else Flow(None, node.inputs)

    def visit_given(self, node: e.Given) -> Flow:
        if node.name in self._missing:
            return Flow(False)
        return Flow(None if node.name in self._pending else True, node.inputs)

    def visit_let(self, node: e.LetRef) -> Flow:
        return self.visit(node.value)

    def visit_call(self, node: e.Call) -> Flow:
        if not node.function.skips_absent:
            return self._needing(node)
        lacks = self._missing & self._essential[node]
        return Flow("absent", lacks=lacks) if lacks else self._needing(node, 0)

    def visit_logic(self, node: e.Logic) -> Flow:
        flows = [self.visit(operand) for operand in node.operands]
        if node.deciding:
            return _logic(flows, node.deciding)
        state = flows[0].state
        return flows[0]._replace(state=not state if isinstance(state, bool) else state)

    def visit_conditional(self, node: e.Conditional) -> Flow:
        condition, then, otherwise = node.operands
        test = self.visit(condition)
        if test.lacks:
            return test._replace(state="absent")
        if test.state is not None:
            taken = self.visit(then if test.state else otherwise)
            return taken._replace(uses=taken.uses | test.uses)
        both = _of_all([self.visit(then), self.visit(otherwise)])
        # An unknown condition takes neither branch, so two absent ones do not make this absent.
        return Flow(None, both.uses | test.uses)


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
