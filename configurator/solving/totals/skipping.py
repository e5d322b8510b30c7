"""Whether a wide rule is skipped: it is absent for every offered part, and has failed none."""

from __future__ import annotations

import numpy as np

from configurator.evaluation.absence import Absence
from configurator.evaluation.context import Context, Environment
from configurator.evaluation.program import Program
from configurator.evaluation.verdicts import skipped_for
from configurator.solving.counting.tree import Tree
from configurator.solving.totals.chained import Chained
from configurator.solving.totals.restricted import Restricted, laid_out
from configurator.solving.totals.running import SETTLED


def lacking(rule: Chained, tree: Tree, program: Program, environment: Environment) -> Absence:
    """What a skipped rule lacks; nothing if it is not skipped.

    The totals say whether it is absent throughout. Whether some alternative in it has failed is
    left to the plain evaluator, on parts that between them have every row, and every known term.
    """
    if not tree.total or not (rule.possible & rule.absent).any():
        return {}
    whole, meter = laid_out(tree, rule.meter), rule.meter
    known = [{c: each < SETTLED for c, each in t.addends.items()} for t in rule.totals if t.is_sum]
    diagrams = [whole, *map(whole.where, known)]
    parts = tree.parts(np.concatenate([each.cover(meter) for each in diagrams if each.layers]))
    meter.reserve(parts.length * 64 * len(rule.rule.choices))
    found = skipped_for(program, rule.rule, Context(environment, parts.columns))
    return {} if not found or Restricted(tree, {}, {rule: ~rule.absent}).feasible() else found
