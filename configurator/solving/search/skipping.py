"""Whether a rule that the tree does not hold is skipped: absent for every part, failing none."""

from __future__ import annotations

import math
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from configurator.evaluation.absence import Absence, counted
from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.verdicts import absence, anywhere, rule_absence, skipped_for
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.walk import walk
from configurator.solving.search import subsets
from configurator.solving.search.bounds.formula import ALWAYS, Formula, all_of, any_of, marked
from configurator.solving.search.bounds.translation import Translator, filled
from configurator.solving.search.exploring.finding import any_parts, parts_with_each
from configurator.solving.search.exploring.walk import Check, as_parts
from configurator.solving.search.regions import Region

if TYPE_CHECKING:
    from configurator.solving.search.question import SearchQuestion


@np.errstate(all="ignore")
def lacking(question: SearchQuestion, rule: Rule) -> Absence:
    """What a skipped rule lacks; nothing if it is not skipped."""
    regions, offered, program = question.regions, question.offered, question.program
    translator, presence = regions.translator, _Presence(regions.translator)

    def parts(region: Region) -> list[Configuration]:
        within = offered.region & region
        return any_parts(regions.box(within), within.checks)

    def is_present(some: Relation) -> Array:
        return np.logical_not(anywhere(rule_absence(program, rule, regions.context(some))))

    present = presence.of(rule.test)
    if rule.when:
        present = any_of(
            [translator.truth(rule.when).false, all_of([presence.of(rule.when), present])]
        )
    if parts(Region(present, (Check(rule.choices, is_present),))) or not offered.feasible():
        return {}
    if math.prod(question.compiled.sizes[c] for c in rule.choices) <= subsets.MOST_COMBINATIONS:
        return skipped_for(program, rule, regions.context(offered.combinations(rule.choices)))
    # Has an alternative failed? Try a part for each option, and for each way that a test can go.
    found = [parts_with_each(offered.box, offered.region.checks, offered.box.live)]
    tests = walk([rule.test, *filter(None, [rule.when])], lambda node: bool(node.choices))
    for test in (node for node in tests if node.kind == "boolean" and len(node.choices) > 1):
        for way in (0, 1):
            goes = partial(_goes, question, test, way)
            region = Region(translator.truth(test)[way], (Check(test.choices, goes),))
            found += [np.array([part]) for part in parts(region)[:1]]
    return skipped_for(program, rule, regions.context(as_parts(np.concatenate(found))))


def _goes(question: SearchQuestion, test: e.Expr, way: int, parts: Relation) -> Array:
    return np.asarray(question.program.truth[test](question.regions.context(parts))[way])


class _Presence:
    """Formulas that hold wherever an expression is not absent. They follow `absence`."""

    def __init__(self, translator: Translator) -> None:
        self._translator, self.of = translator, cache(self._of)

    def _of(self, node: e.Expr) -> Formula:
        translator, name = self._translator, e.operator_of(node)
        environment = translator.environment
        if environment.missing.isdisjoint(node.inputs):
            return ALWAYS
        if translator.is_narrow(node.choices):
            table, context = translator.grid(node.choices)
            absent = np.asarray(anywhere(absence(translator.program, node, context)))
            return marked(table, ~filled(table, absent).values)
        if not environment.missing.isdisjoint(translator.program.essential[node]):
            return any_of(())
        if isinstance(node, e.Total | e.Interpolation):
            return ALWAYS
        each = [self.of(child) for child in counted(translator.program, node, environment)]
        if name == "if":
            true, false, unknown = translator.truth(node.children[0])
            ways = [all_of([true, each[1]]), all_of([false, each[2]]), unknown]
            return all_of([each[0], any_of(ways)])
        if isinstance(node, e.Logic | e.OneOf) and name != "not":
            return any_of([all_of(each), translator.truth(node)[name == "and"]])
        return all_of(each)
