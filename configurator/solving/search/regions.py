"""Conditions on parts, each as a formula that prunes and a check that decides."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import field
from functools import partial
from typing import assert_never

import numpy as np

from configurator.evaluation.context import Context, Environment
from configurator.evaluation.relation import Array, Relation, Scope, agrees
from configurator.evaluation.verdicts import verdict
from configurator.language.model.statements import Rule
from configurator.solving import conditions as c
from configurator.solving.compiled import Compiled
from configurator.solving.search.bounds.formula import (
    ALWAYS,
    NEVER,
    Among,
    Formula,
    all_of,
    any_of,
    marked,
)
from configurator.solving.search.bounds.shortfalls import missing_otherwise, shortfall_steps
from configurator.solving.search.bounds.translation import Outcomes, Translator, filled, tabulated
from configurator.solving.search.effort import Effort
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.walk import Check
from configurator.support.records import dataclass

Verdicts = frozenset[int]  # places in `Outcomes`
ANY_VERDICT = frozenset(range(3))


@dataclass(frozen=True, eq=False)
class Region:
    """The parts that pass every check. The formula holds for them, and decides the rest."""

    formula: Formula = ALWAYS
    checks: tuple[Check, ...] = ()
    verdicts: Mapping[Rule, Verdicts] = field(default_factory=dict)  # that some rules are held to

    def __and__(self, other: Region) -> Region:
        return within_all([self, other])


def within_all(regions: Iterable[Region]) -> Region:
    """The parts that are in every region."""
    formulas, verdicts = [], dict[Rule, Verdicts]()
    checks: dict[Check, None] = {}
    for region in regions:
        formulas.append(region.formula)
        checks |= dict.fromkeys(region.checks)
        for rule, allowed in region.verdicts.items():
            verdicts[rule] = verdicts.get(rule, ANY_VERDICT) & allowed
    return Region(all_of(formulas) if all(verdicts.values()) else NEVER, tuple(checks), verdicts)


def on_a_rule(condition: c.Condition) -> tuple[Rule, Verdicts] | None:
    """The rule and its verdicts, if that is all that a condition speaks of."""
    if isinstance(condition, c.Not):
        inner = on_a_rule(condition.condition)
        return inner and (inner[0], ANY_VERDICT - inner[1])
    if isinstance(condition, c.Passes | c.Fails | c.Unknown):
        return condition.rule, frozenset([(c.Passes, c.Fails, c.Unknown).index(type(condition))])
    return None


def scope_of(condition: c.Condition) -> Scope:
    """The choices that a condition reads."""
    match condition:
        case c.Not(opposite):
            return scope_of(opposite)
        case c.Has(choice):
            return frozenset([choice])
        case c.Within(combinations):
            return combinations.scope
        case _:
            return condition.rule.choices


class Regions:
    """What the offers, the rules and conditions on them come to, for one application."""

    def __init__(self, compiled: Compiled, environment: Environment, effort: Effort) -> None:
        self.compiled, self.environment, self.effort = compiled, environment, effort
        self.translator = Translator(compiled, environment)
        self._outcomes: dict[Rule, Outcomes] = {}
        self._regions: dict[c.Condition, Region] = {}
        self._last: tuple[Relation | None, Context] = None, Context(environment)

    def context(self, parts: Relation) -> Context:
        """The same for each rule that is held against the same parts, so `let`s are shared."""
        if self._last[0] is not parts:
            self._last = parts, Context(self.environment, parts.columns)
        return self._last[1]

    def meets(self, condition: c.Condition, parts: Relation) -> Array:
        """Whether each part meets a condition, by the plain evaluator."""
        program, context = self.compiled.program, self.context(parts)
        match condition:
            case c.Has(choice, options):
                return np.isin(parts.columns[choice], options)
            case c.Within(combinations):
                return agrees(parts, combinations)
            case c.Passes(rule) | c.Fails(rule):
                truth = verdict(program, rule, context)
                return np.broadcast_to(truth[isinstance(condition, c.Fails)], parts.length)
            case c.Unknown(rule):
                return np.broadcast_to(
                    ~np.logical_or(*verdict(program, rule, context)), parts.length
                )
            case c.MissesAlike(rule, other):
                own = shortfall_steps(program, rule, Context(self.environment, other))
                alike: Array = shortfall_steps(program, rule, context) == own
                fails = verdict(program, rule, Context(self.environment, other))[1]
                both: Array = self.meets(c.Fails(rule), parts) & alike & fails
                return both
            case c.Not(opposite):
                return ~self.meets(opposite, parts)
            case _:
                assert_never(condition)

    def outcomes(self, rule: Rule) -> Outcomes:
        """The parts that may pass a rule or an offer, fail it, and do neither."""
        known = self._outcomes if rule.inputs else self.compiled.once(Regions, dict[Rule, Outcomes])
        if rule not in known:
            self.effort.meter.tick()
            known[rule] = self._translated(rule)
        return known[rule]

    def _translated(self, rule: Rule) -> Outcomes:
        translator = self.translator
        if translator.is_narrow(rule.choices):
            table, context = translator.grid(rule.choices)
            return tabulated(table, verdict(self.compiled.program, rule, context))
        test = translator.truth(rule.test)
        if rule.when is None:
            return test
        when, lacking = translator.truth(rule.when), self.environment.missing & rule.when.inputs
        doubts = [
            all_of([any_of([when.true, when.unknown]), test.unknown]),
            all_of([when.unknown, ALWAYS if lacking else test.false]),
        ]
        passes, fails = any_of([when.false, test.true]), all_of([when.true, test.false])
        return Outcomes(passes, fails, any_of(doubts))

    def of(self, condition: c.Condition) -> Region:
        """The parts that meet a condition."""
        if condition not in self._regions:
            self._regions[condition] = self._region(condition)
        return self._regions[condition]

    def _region(self, condition: c.Condition) -> Region:
        scope, held = scope_of(condition), on_a_rule(condition)
        narrow = self.translator.is_narrow(scope)
        check = Check(scope, partial(self.meets, condition))
        if held:
            outcomes = self.outcomes(held[0])
            formula = any_of(outcomes[place] for place in sorted(held[1]))
            certain = all(outcomes[place] is NEVER for place in ANY_VERDICT - held[1])
            # No part is said to pass a rule unless the evaluator has seen it do so.
            unchecked = narrow or (certain and not isinstance(condition, c.Passes))
            return Region(
                ALWAYS if certain else formula, () if unchecked else (check,), dict([held])
            )
        if narrow:
            table, cells = self.translator.cells(scope)
            return Region(marked(table, filled(table, self.meets(condition, cells)).values))
        return Region(self._loosely(condition), (check,))

    def _loosely(self, condition: c.Condition) -> Formula:
        match condition:
            case c.Within(combinations):
                return Among(combinations)
            case c.MissesAlike(rule):
                return self.outcomes(rule).false
            case c.Not(c.MissesAlike(rule, other)):
                passes, _, unknown = self.outcomes(rule)
                return any_of([passes, unknown, missing_otherwise(self.translator, rule, other)])
            case _:
                return ALWAYS

    def of_any(self, conditions: Iterable[c.Condition]) -> Region:
        """The parts that meet at least one of the conditions."""
        possible = [each for each in conditions if self.of(each).formula is not NEVER]
        formula = any_of(self.of(each).formula for each in possible)
        if not any(self.of(each).checks for each in possible):
            return Region(formula)

        def meets_any(parts: Relation) -> Array:
            met: Array = np.logical_or.reduce([self.meets(each, parts) for each in possible])
            return met

        return Region(formula, (Check(frozenset().union(*map(scope_of, possible)), meets_any),))

    def offered(self) -> Region:
        """The parts that no offer excludes."""
        clauses = self.compiled.clauses
        sparse = [
            k.relation
            for k in clauses
            if k.relation and not self.translator.is_narrow(k.relation.scope)
        ]
        others = (k.offer for k in clauses if not any(k.relation is each for each in sparse))
        regions = [*(self.of(c.Not(c.Fails(offer))) for offer in others)]
        regions += (self.of(c.Within(relation)) for relation in sparse)
        return within_all([*regions, Region(all_of(map(Among, self._solved_offers())))])

    def _solved_offers(self) -> Iterable[Relation]:
        """The tree's tables add nothing to the offers, but they prune sooner."""
        sizes = self.compiled.sizes
        for table in (cluster.table for cluster in self.compiled.tree.clusters):
            plain = all(choice < len(sizes) for choice in table.columns)
            if plain and table.length < math.prod(sizes[choice] for choice in table.columns):
                yield table

    def box(self, region: Region) -> Box:
        """The narrowed domains of a region."""
        layout = self.translator.layout
        return Box(layout, np.ones(layout.length, bool), region.formula, self.effort)
