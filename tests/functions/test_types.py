"""Mistakes in extending the engine that mypy must catch."""

import re
import subprocess
import sys
from pathlib import Path

MISTAKES = """\
from configurator.evaluation.context import Context
from configurator.evaluation.program import Program
from configurator.functions import values as v
from configurator.language.model import expressions as e
from configurator.language.model.visitor import Visitor

class Partial(Visitor[int]):
    def visit_constant(self, node: e.Constant) -> int:
        return 0

def use(program: Program, node: e.Expr, context: Context) -> None:
    number, truth = program.number[node](context), program.truth[node](context)
    v.where(truth[0], v.add(number, 1.0), number)
    v.both(truth, v.at_most(number, 1.0))
    Partial()  # abstract
    v.add(truth, 1.0)  # arg-type
    v.add(truth[0], 1.0)  # arg-type
    v.both(number, truth)  # arg-type
    v.some(number)  # arg-type
"""


def test_a_visitor_that_lacks_a_method_and_a_truth_used_as_a_number_are_errors():
    command = [sys.executable, "-m", "mypy", "--config-file=", "--strict", "-c", MISTAKES]
    root = Path(__file__).parents[2]
    output = subprocess.run(command, capture_output=True, text=True, cwd=root).stdout
    found = re.findall(r"(?m)^<string>:(\d+): error: .*\[([a-z-]+)\]$", output)
    lines = enumerate(MISTAKES.splitlines(), 1)
    assert found == [(str(at), line.partition("# ")[2]) for at, line in lines if "# " in line]
    assert '"visit_call"' in output
