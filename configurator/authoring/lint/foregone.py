"""Rules whose verdict is the same for every part and every application."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from configurator.authoring.draft import Draft, asks_the_factory
from configurator.authoring.lint.bounds import Bounds
from configurator.authoring.lint.cases import cases
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import listing
from configurator.language.model.statements import Rule
from configurator.solving import Fails, Passes, Solver


def foregone_rules(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding for each rule that is proved never to pass, or never to fail."""
    for rule in draft.model.rules:
        passes, fails = possible(draft.solver, rule, meter)
        names = listing(f"`{name}`" for name in draft.model.inputs if name in rule.inputs)
        scope = "for any offered part" + (f" and any allowed {names}" if names else "")
        advice = "Check its direction, its units and the catalog's figures"
        if not passes:
            message = f"Rule `{rule.name}` can never pass, {scope}."
            yield Finding("never-passes", message, f"{advice}.", rule.place)
        elif not fails and not asks_the_factory(rule):
            message = f"Rule `{rule.name}` can never fail, {scope}."
            yield Finding("never-fails", message, f"{advice}, or delete it.", rule.place)


def possible(solver: Solver, rule: Rule, meter: Meter) -> tuple[bool, bool]:
    """Whether the rule might pass, and whether it might fail. False is a proof; True is none."""
    passes = fails = False
    for case in cases(solver, rule, meter):
        can_pass, can_fail = Bounds(solver.program, case).verdict(rule)
        passes, fails = passes or bool(np.any(can_pass)), fails or bool(np.any(can_fail))
        if passes and fails:
            break
    if solver.is_wide(rule) and not (passes and fails):
        return _possible_for_any_part(solver, rule, meter)  # the cases held only a few parts
    return passes, fails


def _possible_for_any_part(solver: Solver, rule: Rule, meter: Meter) -> tuple[bool, bool]:
    if rule.inputs:
        return True, True
    offered = solver.offered(meter)
    return offered.where(Passes(rule)).feasible(), offered.where(Fails(rule)).feasible()
