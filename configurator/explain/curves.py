"""The rating curves that a rule reads, and where the application sits on each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from configurator.evaluation.grids import Grid
from configurator.evaluation.margins import deciding_clause
from configurator.explain import phrases
from configurator.explain.narrator import Narrator
from configurator.explain.records import Curve, Quantity
from configurator.explain.working import taken, used
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule

Value = float | str | bool | None  # in SI


def curves(narrator: Narrator, rule: Rule) -> Iterator[Curve]:
    """Each `interpolate` and `between` that the rule reads for this part."""
    drawn: set[e.Expr] = set()
    for node, name in _read(narrator, rule.test, rule.label or rule.name):
        if isinstance(node, e.Interpolation):
            points = [(narrator.value(x), narrator.value(y)) for x, y in node.points]
            yield _curve(narrator, rule, node, name, node.at, points)
        elif isinstance(node, e.LetRef) and node.form == "between" and node.value not in drawn:
            drawn.add(node.value)
            grid = Grid(node, narrator.program, narrator.context)
            line = [(x, y if y == y else None) for x, y in grid.line()]
            if sum(y is not None for _, y in line) > 1:
                yield _curve(narrator, rule, node, name, grid.axes()[0].match.value, line)


def _read(narrator: Narrator, root: e.Expr, name: str = "") -> Iterator[tuple[e.Expr, str]]:
    """All that a value is worked out from, each with the name of the `let` that it stands in."""
    pending, seen = [(root, name)], set()
    while pending:
        root, name = pending.pop()
        for node in used(narrator, root):
            yield node, name
            if isinstance(node, e.LetRef) and node.value not in seen:
                seen.add(node.value)
                pending.append((node.value, phrases.subject(narrator.model, node)))


def _reads(narrator: Narrator, node: e.Expr, curve: e.Expr) -> bool:
    return any(part is curve for part, _ in _read(narrator, node))


def _curve(
    narrator: Narrator,
    rule: Rule,
    node: e.Expr,
    name: str,
    at: e.Expr,
    line: Sequence[tuple[Value, Value]],
) -> Curve:
    x, y = narrator.quantity(at), narrator.quantity(node)
    pairs = [
        (_number(narrator.measure(a, at.unit)), _number(narrator.measure(b, node.unit)))
        for a, b in line
    ]
    named = (n for n in used(narrator, at) if isinstance(n, e.LetRef | e.InputRef))
    x_label = phrases.subject(narrator.model, next(named, at))
    points = tuple((a, b) for a, b in pairs if a is not None)
    required = _number(narrator.measure(_demand(narrator, rule, node), node.unit))
    return Curve(rule.name, x_label, x.unit, name, y.unit, points, _number(x), _number(y), required)


def _demand(narrator: Narrator, rule: Rule, curve: e.Expr) -> float | None:
    """The height of the curve at which the comparison that reads it would be level."""
    if (rule.when and not narrator.value(rule.when)) or not curve.unit:
        return None
    deciding, _ = deciding_clause(narrator.program, rule.test, narrator.context)
    clauses = [deciding, *(node for node, _ in _read(narrator, rule.test))]
    if isinstance(curve, e.LetRef) and narrator.value(rule.test):
        # Within a band, the duty is the least that the table must give.
        clauses.sort(key=lambda clause: not _is_floor(narrator, clause, curve))
    for clause in clauses:
        if isinstance(clause, e.Comparison) and _reads(narrator, clause, curve):
            own, other = clause.children[:: 1 if _reads(narrator, clause.left, curve) else -1]
            need = narrator.value(other)
            alike = own.unit and own.unit.dimension == curve.unit.dimension
            if alike and isinstance(need, float) and not _reads(narrator, other, curve):
                return _undone(narrator, own, curve, need)
            return None
    return None


def _is_floor(narrator: Narrator, clause: e.Expr, curve: e.Expr) -> bool:
    if not isinstance(clause, e.Comparison) or clause.operator[0] not in "<>":
        return False
    return _reads(narrator, clause.left if clause.operator[0] == ">" else clause.right, curve)


def _undone(narrator: Narrator, node: e.Expr, curve: e.Expr, need: float) -> float | None:
    """Undo what stands between the curve and the comparison, such as a derating or an allowance."""
    while node is not curve:
        operands = taken(narrator, node)
        leading = [operand for operand in operands if _reads(narrator, operand, curve)]
        if len(leading) != 1:
            return None
        name = node.operator if isinstance(node, e.Operation) else ""
        if not isinstance(node, e.LetRef) and not (name == "if" and leading[0] is operands[-1]):
            others = [narrator.value(operand) for operand in operands if operand is not leading[0]]
            numbers = [other for other in others if isinstance(other, float)]
            if numbers != others or (name == "/" and leading[0] is not operands[0]):
                return None
            if (inner := _inverse(name, need, numbers)) is None:
                return None
            need = inner
        node = leading[0]
    return need


def _inverse(operator: str, need: float, others: list[float]) -> float | None:
    if operator == "+":
        return need - sum(others)
    if operator == "neg":
        return -need
    if operator in ("*", "/") and others[0]:
        return need / others[0] if operator == "*" else need * others[0]
    # Past a cap or a floor, no height of the curve makes any difference.
    if operator == "min" and need <= min(others, default=need):
        return need
    return need if operator == "max" and need >= max(others, default=need) else None


def _number(quantity: Quantity) -> float | None:
    return quantity.value if isinstance(quantity.value, float) else None
