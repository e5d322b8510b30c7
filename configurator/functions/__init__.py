"""The operators and built-in functions, each declared once, and the arithmetic behind them."""

from configurator.functions.builtins import DECLARED
from configurator.functions.declaration import Builtin, Function
from configurator.functions.operators import OPERATORS

__all__ = ["BUILTINS", "FUNCTIONS", "Builtin", "Function", "manual_table"]

BUILTINS = {each.name: each for each in DECLARED}  # what an author can call
FUNCTIONS = {each.name: each for each in (*OPERATORS, *DECLARED) if isinstance(each, Function)}


def manual_table() -> str:
    """The manual's table of functions, in Markdown."""
    rows = (f"| `{each.usage}` | {each.meaning} |\n" for each in DECLARED)
    return "| Function | Value |\n|---|---|\n" + "".join(rows)
