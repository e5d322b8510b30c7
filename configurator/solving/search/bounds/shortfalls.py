"""By how much a part misses a rule: exactly, and as figures that are no greater."""

from __future__ import annotations

import numpy as np

from configurator.evaluation.context import Configuration, Context
from configurator.evaluation.margins import sides, slack
from configurator.evaluation.program import Program
from configurator.evaluation.relation import Array
from configurator.evaluation.verdicts import verdict
from configurator.functions import FUNCTIONS
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.solving.ranking.ordering import SHORTFALL_STEPS, in_shortfall_steps
from configurator.solving.search.bounds import figures as f
from configurator.solving.search.bounds.comparisons import at_most, below
from configurator.solving.search.bounds.formula import ALWAYS, NEVER, Formula, all_of, any_of
from configurator.solving.search.bounds.translation import Translator, filled

Miss = tuple[Formula, f.Figure]  # a way to fail, and the least steps by which it falls short
_MOST_MISSES = 4
_WORST = float(in_shortfall_steps(-np.inf))


def shortfall_steps(program: Program, rule: Rule, context: Context) -> Array:
    """Zero where the rule does not fail."""
    fails = verdict(program, rule, context)[1]
    return np.where(fails, in_shortfall_steps(slack(program, rule.test, context)), 0.0)


def misses(
    translator: Translator, node: e.Expr, negated: bool = False, depth: int = 0
) -> list[Miss]:
    """Ways that between them hold every part which fails a test. It follows `margins.slack`."""
    node = e.underlying(node)
    fails = translator.truth(node)[not negated]
    if fails is NEVER:
        return []
    if translator.is_narrow(node.choices):
        table, context = translator.grid(node.choices)
        steps = in_shortfall_steps(slack(translator.program, node, context, negated))
        return [(fails, f.Cells(filled(table, steps)))]
    if isinstance(node, e.Comparison):
        return [(fails, _of_comparison(translator, node, negated))]
    if e.operator_of(node) not in ("and", "or", "not") or isinstance(node, e.Total) or depth > 3:
        return [(fails, translator.constant(0))]
    clauses, all_needed = e.clauses_of(node, negated)
    ways = [misses(translator, *clause, depth + 1) for clause in clauses]
    if not all_needed:
        return [(fails, f.Applied(FUNCTIONS["min"], [f.Chosen(each) for each in ways if each]))]
    found = [miss for each in ways for miss in each]
    return found if len(found) <= _MOST_MISSES else [(fails, f.Chosen(found))]


def _of_comparison(translator: Translator, node: e.Comparison, negated: bool) -> f.Figure:
    actual, sign, required = sides(node, negated)
    unmeasured = translator.constant(SHORTFALL_STEPS)
    if actual.kind != "number" or sign == "!=" or (actual.unit and actual.unit.point):
        return unmeasured
    has, needs = translator.number(actual).figure, translator.number(required).figure
    constant = f.constant_of(needs)
    if constant == 0:
        return unmeasured
    if constant and sign != "==" and (around := has.envelope):
        scale = SHORTFALL_STEPS / abs(constant) * (1 if sign[0] == "<" else -1)
        total = (around.total + (around.under if scale > 0 else around.over) + -constant) * scale
        if total.reach <= _WORST:
            return f.Linear(total)

    def call(name: str, *operands: f.Figure) -> f.Figure:
        return f.Applied(FUNCTIONS[name], operands)

    share = call("abs", call("/", call("+", has, call("neg", needs)), needs))
    steps = call("min", call("*", share, unmeasured), translator.constant(_WORST))
    zero = translator.constant(0)
    of_nothing = all_of([below(needs, zero, False), below(zero, needs, False)])
    return f.Chosen([(ALWAYS, steps), (of_nothing, unmeasured)])


def missing_otherwise(translator: Translator, rule: Rule, other: Configuration) -> Formula:
    """Holds for every part that fails a rule, but not by just as much as another does."""
    context, test = Context(translator.environment, other), e.underlying(rule.test)
    found = misses(translator, test)
    if verdict(translator.program, rule, context)[1] and isinstance(test, e.Comparison) and found:
        steps, figure = float(shortfall_steps(translator.program, rule, context)), found[0][1]
        if f.constant_of(figure) == steps:
            return NEVER
        if isinstance(figure, f.Linear) and isinstance(
            translator.number(sides(test)[0]).figure, f.Linear
        ):
            less, more = (
                at_most(figure.total, steps - 0.4),
                at_most(figure.total.negated, -steps - 0.4),
            )
            return all_of([found[0][0], any_of([less, more])])
    return any_of(formula for formula, _ in found)
