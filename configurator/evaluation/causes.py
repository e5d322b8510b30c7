"""Why a value is unknown for one part, down to the cell."""

from __future__ import annotations

from typing import NamedTuple, Self

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Place, listing
from configurator.evaluation.absence import counted
from configurator.evaluation.context import Context
from configurator.evaluation.grids import Grid
from configurator.evaluation.program import Program
from configurator.evaluation.search import EMPTY
from configurator.evaluation.totals import terms
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model.statements import Model
from configurator.language.model.visitor import Visitor
from configurator.units import PLAIN, Unit, format_value, in_system


class Cause(NamedTuple):
    """Why a value is unknown, and where to mend it."""

    words: str
    place: Place


class Reader:
    """Reads one part's values, and spells them for people."""

    def __init__(
        self, model: Model, program: Program, context: Context, units: str | None = None
    ) -> None:
        self.model, self.program, self.context = model, program, context
        self._units = units

    def within(self, context: Context) -> Self:
        """The same reader, for one row of a list input."""
        return type(self)(self.model, self.program, context, self._units)

    def unit(self, unit: Unit) -> Unit:
        """The unit to show in place of this one, in the system that was asked for."""
        return in_system(unit, self._units) if self._units else unit

    def value(self, node: e.Expr) -> float | str | bool | None:
        """A number in SI, a text or a truth; None when unknown."""
        if node.kind == "boolean":
            yes, no = self.program.truth[node](self.context)
            return bool(yes) if yes or no else None
        value = float(self.program.number[node](self.context))
        if value != value:
            return None
        return self.context.environment.words.text(value) if node.kind == "text" else value

    def spell(self, node: e.Expr, unit: Unit | None = None, digits: int = 3) -> str:
        """A value in words, with its unit."""
        value, unit = self.value(node), unit or node.unit
        if isinstance(value, float) and unit:
            return format_value(value, self.unit(unit), digits)
        return (
            value if isinstance(value, str) else "unknown" if value is None else str(value).lower()
        )

    def cause(self, node: e.Expr) -> Cause:
        """Follow an unknown value down to where it starts."""
        return _Causes(self).visit(node)

    def sought(self, node: e.Search) -> str:
        """What a `listed` or `lookup` looks for, in words."""
        return listing(map(self.wanted, node.matches))

    def wanted(self, match: e.Match) -> str:
        """One of its matches, in words."""
        mode = "" if match.mode == "equal" else f"{match.mode} "
        return f"{match.column.name} {mode}{self.spell(match.value, digits=4)}"


class _Causes(Visitor[Cause]):
    def __init__(self, reader: Reader) -> None:
        self._reader, self._program, self._context = reader, reader.program, reader.context

    def _deeper(self, node: e.Expr) -> Cause | None:
        """The cause of the first operand that is unknown."""
        for child in counted(self._program, node, self._context.environment):
            if self._reader.value(child) is None:
                return self.visit(child)
        return None

    def _from_operands(self, node: e.Expr, undefined: str = "has no value") -> Cause:
        return self._deeper(node) or Cause(f"`{node.source}` {undefined}", node.place)

    visit_given = visit_key = visit_position = _from_operands
    visit_logic = visit_comparison = visit_one_of = _from_operands

    def visit_let(self, node: e.LetRef) -> Cause:
        return (self._off_grid(node) if node.form == "between" else None) or self._from_operands(
            node
        )

    def _off_grid(self, node: e.LetRef) -> Cause | None:
        """The cause, if a `between` is asked for a value beyond its first or last figure."""
        reader, grid = self._reader, Grid(node, self._program, self._context)
        for match, others, printed in grid.axes():
            at = reader.value(match.value)
            if not printed or not isinstance(at, float):
                return None
            end = min(max(at, printed[0]), printed[-1])
            if not equal(at, end)[0]:
                unit = reader.unit(match.column.unit or PLAIN)
                digits = next(
                    (
                        n
                        for n in range(4, 12)
                        if format_value(at, unit, n) != format_value(end, unit, n)
                    ),
                    12,
                )
                off, first, last = (
                    format_value(x, unit, digits) for x in (at, printed[0], printed[-1])
                )
                whose = f" for {listing(map(reader.wanted, others))}" if others else ""
                words = f"{match.column.name} {off} is off the table {grid.search.table.name}"
                return Cause(f"{words}, which runs from {first} to {last}{whose}", node.place)
        return None

    def visit_constant(self, node: e.Constant) -> Cause:
        return Cause(node.why or "the rules give no figure for this case", node.place)

    def visit_input(self, node: e.InputRef) -> Cause:
        environment = self._context.environment
        given = node.name not in environment.missing
        if given and node.column is not None and node.key not in environment.numbers:
            return Cause(f"its {node.column} is empty", node.place)
        return Cause(f"{node.name} {'is a placeholder' if given else 'was not given'}", node.place)

    def visit_cell(self, node: e.Cell) -> Cause:
        choice, row = self._reader.model.choices[node.choice], int(self._context.rows[node.choice])
        has = _holding(node.column, row) if node.blanks else f"no {node.column.name}"
        option = choice.member or f"{choice.name} {choice.keys[row]}"
        words = f"the catalog has {has} for {option}"
        return _in_cell(words, choice.table, row, node.column)

    def visit_call(self, node: e.Call) -> Cause:
        return self._from_operands(node, node.function.undefined)

    def visit_conditional(self, node: e.Conditional) -> Cause:
        test = self._reader.value(node.operands[0])
        return self.visit(node.operands[0 if test is None else 1 if test else 2])

    def visit_total(self, node: e.Total) -> Cause:
        for term, context in terms(node, self._context):
            reader = self._reader.within(context)
            if reader.value(term) is None:
                words, place = reader.cause(term)
                row = context.environment.row_of.get(node.collection, 0) + 1
                return Cause(f"in row {row} of {node.collection}, {words}", place)
        given = node.collection in self._context.environment.lists
        return Cause(
            f"`{node.source}` has no value" if given else f"{node.collection} was not given",
            node.place,
        )

    def visit_interpolation(self, node: e.Interpolation) -> Cause:
        ends = (node.at, node.points[0][0], node.points[-1][0])
        at, low, high = (self._program.number[end](self._context) for end in ends)
        if not (at < low or at > high):
            return self._deeper(node) or Cause("the points of the curve do not rise", node.place)
        off, first, last = (self._reader.spell(end, node.at.unit, 4) for end in ends)
        return Cause(f"{off} is off the curve, which runs from {first} to {last}", node.place)

    def visit_search(self, node: e.Search) -> Cause:
        if deeper := self._deeper(node):
            return deeper
        index, table = self._program.indexes[node], node.table
        sought = index.ranks([self._program.number[each](self._context) for each in node.children])
        best, doubtful = index.rows(sought)
        wanted = self._reader.sought(node)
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
        return _in_cell(f"{table.name} has {has} for {wanted}", table, best[0], node.result)


def _holding(column: Column, row: int) -> str:
    """What a text cell holds that cannot be compared."""
    text = column.texts[row]
    return f"the unclear {column.name} `{text}`" if text else f"no {column.name}"


def _in_cell(words: str, table: Table, row: int, column: Column) -> Cause:
    return Cause(words, table.place(row, column))
