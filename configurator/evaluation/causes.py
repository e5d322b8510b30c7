"""Why a value is unknown for one part, down to the cell."""

from __future__ import annotations

from typing import NamedTuple

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Place, listing
from configurator.evaluation.absence import counted
from configurator.evaluation.context import Context
from configurator.evaluation.program import Program, as_number
from configurator.evaluation.search import EMPTY
from configurator.functions.values import UNDECIDED
from configurator.language.model import expressions as e
from configurator.language.model.statements import Model
from configurator.units import Unit, format_value, in_system


class Cause(NamedTuple):
    words: str
    place: Place


class Reader:
    """Reads one part's values, and spells them for people."""

    def __init__(
        self, model: Model, program: Program, context: Context, units: str | None = None
    ) -> None:
        self.model, self.program, self.context = model, program, context
        self._units = units

    def unit(self, unit: Unit) -> Unit:
        return in_system(unit, self._units) if self._units else unit

    def value(self, node: e.Expr) -> float | str | bool | None:
        """A number in SI, a text or a truth; None when unknown."""
        value = self.program.run[node](self.context)
        if node.kind == "boolean":
            return None if value == UNDECIDED else bool(value[0])
        if value != value:
            return None
        return self.context.environment.words.text(value) if node.kind == "text" else float(value)

    def spell(self, node: e.Expr, unit: Unit | None = None, digits: int = 3) -> str:
        value, unit = self.value(node), unit or node.unit
        if isinstance(value, float) and unit:
            return format_value(value, self.unit(unit), digits)
        return (
            value if isinstance(value, str) else "unknown" if value is None else str(value).lower()
        )

    def cause(self, node: e.Expr) -> Cause:
        """Follow an unknown value down to where it starts."""
        while deeper := next((c for c in self._needed(node) if self.value(c) is None), None):
            node = deeper
        if isinstance(node, e.Cell):
            choice, row = self.model.choices[node.choice], self.context.rows[node.choice]
            has = _holding(node.column, row) if node.blanks else f"no {node.column.name}"
            words = f"the catalog has {has} for {choice.name} {choice.keys[row]}"
            return _in_cell(words, choice.table, row, node.column)
        if isinstance(node, e.Search):
            return self._search(node)
        return Cause(self._origin(node), node.place)

    def _needed(self, node: e.Expr) -> tuple[e.Expr, ...]:
        if isinstance(node, e.Operation) and node.operator == "if":
            test = self.value(node.operands[0])
            return (node.operands[0 if test is None else 1 if test else 2],)
        if isinstance(node, e.Interpolation) and self._off_curve(node):
            return ()
        return counted(self.program, node, self.context.environment)

    def _off_curve(self, node: e.Interpolation) -> bool:
        ends = (node.at, node.points[0][0], node.points[-1][0])
        at, low, high = (self.program.run[end](self.context) for end in ends)
        return bool(at < low or at > high)

    def _origin(self, node: e.Expr) -> str:
        if isinstance(node, e.InputRef):
            given = node.name not in self.context.environment.missing
            return f"{node.name} is a placeholder" if given else f"{node.name} was not given"
        if isinstance(node, e.Constant):
            return node.why or "the rules give no figure for this case"
        if isinstance(node, e.Interpolation):
            if not self._off_curve(node):
                return "the points of the curve do not rise"
            ends = (node.at, node.points[0][0], node.points[-1][0])
            at, low, high = (self.spell(end, node.at.unit, 4) for end in ends)
            return f"{at} is off the curve, which runs from {low} to {high}"
        if isinstance(node, e.Operation) and node.operator == "/":
            return f"`{node.source}` divides by zero"
        return f"`{node.source}` has no value"

    def _search(self, node: e.Search) -> Cause:
        index, table = self.program.indexes[node], node.table
        sought = [
            axis.rank(as_number(child, self.program.run[child])(self.context))
            for axis, child in zip(index.axes, node.children, strict=True)
        ]
        best, doubtful = index.rows(sought)
        wanted = self.sought(node)
        for row in doubtful:
            gap = next(i for i, axis in enumerate(index.axes) if axis.ranks[row] == EMPTY)
            column = node.matches[gap].column
            has = _holding(column, row) if node.matches[gap].blanks else f"no {column.name}"
            return _in_cell(f"a row of {table.name} has {has}", table, row, column)
        if not best or node.result is None:
            return Cause(f"{table.name} has no row for {wanted}", node.place)
        if len({node.result.texts[row] for row in best}) > 1:
            lines = listing(str(table.place(row).line) for row in best)
            words = f"lines {lines} of {table.name} disagree for {wanted}"
            return Cause(words, table.place(best[0], node.result))
        has = _holding(node.result, best[0]) if node.blanks else f"no {node.result.name}"
        words = f"{table.name} has {has} for {wanted}"
        return _in_cell(words, table, best[0], node.result)

    def sought(self, node: e.Search) -> str:
        return listing(map(self._wanted, node.matches))

    def _wanted(self, match: e.Match) -> str:
        mode = "" if match.mode == "equal" else f"{match.mode} "
        return f"{match.column.name} {mode}{self.spell(match.value, digits=4)}"


def _holding(column: Column, row: int) -> str:
    """What a text cell holds that cannot be compared."""
    text = column.texts[row]
    return f"the unclear {column.name} `{text}`" if text else f"no {column.name}"


def _in_cell(words: str, table: Table, row: int, column: Column) -> Cause:
    return Cause(words, table.place(row, column))
