"""The whole python-constraint problem, for a program that wants to solve it for itself."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np
from constraint import Domain, Problem

from configurator.diagnostics.budget import Budget, Meter
from configurator.language.model.statements import Choice, Rule
from configurator.solving.conditions import Fails, Not, Passes
from configurator.solving.problem import Allowed, Named, build_problem
from configurator.solving.search.bounds.formula import NEVER, Known
from configurator.solving.search.bounds.sums import Layout
from configurator.solving.search.effort import Effort
from configurator.solving.search.exploring.box import Box
from configurator.solving.search.exploring.walk import as_parts
from configurator.solving.search.regions import Region

if TYPE_CHECKING:
    from configurator.solving.search.question import SearchQuestion


class Bounded(Named):
    """A rule or an offer that hides each option with which its bounds show that it must fail."""

    def __init__(
        self, rule: Rule, region: Region, choices: Sequence[Choice], layout: Layout
    ) -> None:
        self._scope = sorted(rule.choices)
        super().__init__(rule.name, [choices[choice].name for choice in self._scope])
        self._rows: list[dict[Hashable, int]] = [
            {key: row for row, key in enumerate(choices[choice].keys)} for choice in self._scope
        ]
        self._region, self._layout = region, layout
        # How long to solve is up to whoever asked for the problem.
        self._effort = Effort(Meter(Budget(seconds=np.inf)))

    @np.errstate(all="ignore")
    def __call__(
        self,
        variables: Sequence[Hashable],
        domains: Mapping[Hashable, Domain],
        assignments: Mapping[Hashable, Hashable],
        forwardcheck: object = False,
    ) -> bool:
        layout, region = self._layout, self._region
        each = list(zip(variables, self._scope, self._rows, strict=True))
        if all(variable in assignments for variable in variables):
            part = np.zeros((1, len(layout.sizes)), int)
            part[0, self._scope] = [rows[assignments[variable]] for variable, _, rows in each]
            checks = (check.holds(as_parts(part)) for check in region.checks)
            return bool(np.all(region.formula.possible(Known(part)))) and all(map(np.all, checks))
        live = np.ones(layout.length, bool)
        for variable, choice, rows in each:
            keys = [assignments[variable]] if variable in assignments else domains[variable]
            live[layout.spans[choice]] = False
            live[layout.spans[choice]][[rows[key] for key in keys]] = True
        box = Box(layout, live, region.formula, self._effort)
        for variable, choice, rows in each if forwardcheck and not box.empty else ():
            if variable not in assignments:
                kept = box.live[layout.spans[choice]]
                for key in [key for key in domains[variable] if not kept[rows[key]]]:
                    domains[variable].hideValue(key)
        return not box.empty


def whole_problem(question: SearchQuestion) -> Problem:
    """The problem of every valid part, over the choices' names and keys."""
    choices, regions, box = question.model.choices, question.regions, question.valid.box
    held = [(k.offer, regions.of(Not(Fails(k.offer)))) for k in question.compiled.clauses]
    held += [(rule, regions.of(Passes(rule))) for rule in question.rules]
    if box.empty:
        # python-constraint refuses an empty domain, so None stands in, and is refused here.
        name = next((rule.name for rule, region in held if region.formula is NEVER), "pick")
        nothing = [(choice.name, [None]) for choice in choices]
        return build_problem(nothing, [Allowed(name, [choices[0].name], ())])
    domains = [
        (choice.name, list(compress(choice.keys, box.live[span].tolist())))
        for choice, span in zip(choices, box.layout.spans, strict=True)
    ]
    constraints = [Bounded(*each, choices, box.layout) for each in held if each[0].choices]
    return build_problem(domains, constraints)
