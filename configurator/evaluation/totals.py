"""The rows of a list input, each as a context in which its columns have that row's values."""

from __future__ import annotations

from configurator.evaluation.context import Context
from configurator.language.model import expressions as e


def terms(total: e.Total, context: Context) -> list[tuple[e.Expr, Context]]:
    """What a total joins: its operand in each row. There is nothing if the list was not given."""
    name, environment = total.collection, context.environment
    if name not in environment.lists:
        return []
    if total.operator != "previous":
        count = len(environment.lists[name])
        return [(total.operands[0], context.in_row(name, row)) for row in range(count)]
    row = environment.row_of.get(name, 0)
    return [
        (total.operands[0], context.in_row(name, row - 1)) if row else (total.operands[1], context)
    ]
