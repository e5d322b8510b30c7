"""A rule's verdict, and whether it is skipped for want of an optional input."""

from __future__ import annotations

from configurator.evaluation.absence import Absence, merge, only, unrescued
from configurator.evaluation.absence import absence as absence
from configurator.evaluation.absence import anywhere as anywhere
from configurator.evaluation.context import Context
from configurator.evaluation.program import Program
from configurator.functions.values import TRUE, Truth, every
from configurator.language.model.statements import Rule


def verdict(program: Program, rule: Rule, context: Context) -> Truth:
    """Where the rule passes and where it fails. Absent is neither."""
    if rule.when is None:
        return program.truth[rule.test](context)
    applies, exempt = program.truth[rule.when](context)
    if exempt is True:
        return TRUE
    passes, fails = program.truth[rule.test](context)
    if applies is not True:
        passes = passes & (anywhere(absence(program, rule.when, context)) ^ True)
    return exempt | passes, applies & fails


def rule_absence(program: Program, rule: Rule, context: Context) -> Absence:
    """Where a rule has no verdict for want of an input. An exempt part lacks nothing."""
    found = absence(program, rule.test, context)
    if rule.when is None:
        return found
    exempt = program.truth[rule.when](context)[1]
    return merge([absence(program, rule.when, context), only(found, exempt ^ True)])


def skipped_for(program: Program, rule: Rule, context: Context) -> Absence:
    """What a rule lacks, if it is absent for every part of the context and so is skipped."""
    found = rule_absence(program, rule, context)
    if not found or not every(anywhere(found)):
        return {}
    if not context.environment.missing.isdisjoint(program.essential[rule.test]):
        return found  # every alternative is absent, so none has failed
    asked = anywhere(absence(program, rule.when, context)) ^ True if rule.when else True
    return {} if unrescued(program, rule.test, context, asked) else found


def surely_skipped(program: Program, rule: Rule, context: Context) -> bool:
    """A quick proof that the rule is absent for every part; False proves nothing."""
    missing, when = context.environment.missing, rule.when
    if when and not missing.isdisjoint(program.essential[when]):
        return True
    if missing.isdisjoint(program.essential[rule.test]):
        return False
    return when is None or (not when.choices and program.truth[when](context)[1] is False)
