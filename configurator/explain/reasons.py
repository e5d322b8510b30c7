"""Why a rule passes, fails or is unknown for one part: its deciding clause, in words."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from configurator.diagnostics.errors import listing
from configurator.evaluation.margins import deciding_clause, margin, sides
from configurator.explain import phrases
from configurator.explain.members import collection_of, made_of, members, tightest
from configurator.explain.narrator import Narrator, tidy
from configurator.explain.records import Outcome, Quantity, Reason
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model.statements import Rule
from configurator.language.model.walk import walk
from configurator.units import PLAIN, Unit, format_number
from configurator.units.kelvin import difference_of

_LEFT_OUT = 5e-9  # a cell `< 20` ends this share short of 20, at most


class _Said(NamedTuple):
    """A reason's words, and its figures if it has any."""

    message: str
    actual: Quantity | None = None
    required: Quantity | None = None
    margin: float | None = None


def reason(narrator: Narrator, rule: Rule, outcome: Outcome) -> Reason:
    """A rule's outcome in words, with the figures of the clause that decides it."""
    if outcome == "passed" and rule.when and narrator.value(rule.when) is False:
        said = _Said(f"does not apply: `{rule.when.source}` is false")
    elif outcome == "unknown" and rule.when and narrator.value(rule.when) is None:
        said = _Said(f"cannot tell whether the rule applies: {narrator.cause(rule.when).words}")
    else:
        said = _deciding(narrator, rule.test, False, outcome)
    if rule.derives is not None:
        said = said._replace(message=_derived(narrator, rule, outcome, said))
    hint = narrator.say(rule.hint) if rule.hint and outcome != "passed" else ""
    file, line = rule.place.file, rule.place.line
    return Reason(rule.name, outcome, said.message, file, line, *said[1:], rule.label, hint)


def figures(narrator: Narrator, offer: Rule) -> str:
    """What an offer found, where the keys that it excludes do not show it."""
    clause, _ = deciding_clause(narrator.program, offer.test, narrator.context)
    measured = isinstance(clause, e.Comparison) and clause.operator not in ("==", "!=")
    if measured or (isinstance(clause, e.LetRef) and narrator.value(clause) is not None):
        return _deciding(narrator, offer.test, False, "failed").message
    return ""


def _derived(narrator: Narrator, rule: Rule, outcome: Outcome, said: _Said) -> str:
    name = phrases.in_sentence(rule.label) or rule.name.replace("_", " ")
    value = rule.test.children[-1]
    if outcome == "unknown" and narrator.value(value) is None:
        return f"{name} cannot be worked out: {narrator.cause(value).words}"
    if outcome == "unknown" or not (said.actual and said.required):
        return said.message
    if outcome == "passed":
        return f"{name} {said.actual:6} is what is needed"
    digits = 6 if f"{said.actual:6}" != f"{said.required:6}" else 12
    return f"{name} {said.actual:{digits}} is not the {said.required:{digits}} that is needed"


def _deciding(narrator: Narrator, test: e.Expr, negated: bool, outcome: Outcome) -> _Said:
    clause, inverted = deciding_clause(narrator.program, test, narrator.context)
    negated ^= inverted
    if isinstance(clause, e.LetRef) and clause.form == "total":
        return _over_members(narrator, clause, negated, outcome)
    if isinstance(clause, e.Within):
        return _within(narrator, clause, negated)
    if isinstance(clause, e.Comparison):
        return _comparison(narrator, clause, negated, outcome)
    return _Said(truth_in_words(narrator, clause, negated))


def _over_members(narrator: Narrator, total: e.LetRef, negated: bool, outcome: Outcome) -> _Said:
    """An `all` or an `any`, by the member that decides it or comes nearest to."""
    value, name = narrator.value(total), collection_of(narrator, total)
    unanimous = value == total.source.startswith("all")
    member = tightest(narrator, total, negated)
    if value is None and member is None:
        return _Said(narrator.cause(total).words)
    said = _deciding(member.reader, member.value, negated, outcome) if member else None
    measured = said and said.actual and isinstance(said.actual.value, float)
    if not (member and said) or (unanimous and (negated or not value or not measured)):
        names = [each.name for each in members(narrator, total)]
        test, held = total.source.partition("(")[2][:-1], listing(names, most=4) or "there are none"
        return _Said(f"`{test}` holds for {'all' if value else 'none'} of the {name} ({held})")
    key, listed = member.name.rpartition(" × ")[2], name in narrator.model.inputs
    where = f"in {member.name} of {name}, " if listed else f"for {key}, "
    where = "" if not listed and said.message.startswith(f"{key} ") else where
    return said._replace(message="at worst, " * unanimous + where + said.message)


def _shared_unit(first: e.Expr, second: e.Expr) -> Unit | None:
    return first.unit if first.unit and first.unit is not PLAIN else second.unit


def _unknown(narrator: Narrator, node: e.Expr) -> str:
    return f"{phrases.spoken(narrator.model, node)} is unknown: {narrator.cause(node).words}"


def _within(narrator: Narrator, node: e.Within, negated: bool) -> _Said:
    value, tolerance, target = node.written
    unit = _shared_unit(value, target)
    actual, required = narrator.quantity(value, unit), narrator.quantity(target, unit)
    have, want, off, allowed = map(narrator.value, (value, target, *node.children))
    if not (isinstance(off, float) and isinstance(allowed, float)):
        unknown = next((each for each in node.written if narrator.value(each) is None), node)
        return _Said(_unknown(narrator, unknown), actual, required)
    digits = phrases.telling_digits(off, allowed) if not equal(off, allowed)[0] else 3
    if node.share and want:
        share, most = 100 * off / abs(float(want)), 100 * allowed / abs(float(want))
        short = format_number(share, 2) != format_number(most, 2)
        gap = f"{format_number(share, 2 if short else digits)}%"
    else:
        gap = narrator.spell(node.left, None if node.share else tolerance.unit, digits)
    way = "above" if float(have or 0) > float(want or 0) else "below"
    apart = phrases.telling_digits(float(actual.value or 0), float(required.value or 0))
    shown, where = (max(digits, apart), f"is {gap} {way}") if off else (4, "matches")
    limit = narrator.spell(
        tolerance, digits=max(digits, narrator.digits(tolerance, narrator.quantity(tolerance), 3))
    )
    rest = f"it must be more than {limit} off" if negated else f"{limit} is allowed"
    own = phrases.with_figure(narrator.model, value, f"{actual:{shown}}")
    slack = float(margin(off, ">" if negated else "<=", allowed, node.left))
    words = f"{own} {where} {required:{shown}}, and {rest}"
    return _Said(words, actual, required, tidy(slack) if slack == slack else None)


def _comparison(narrator: Narrator, node: e.Comparison, negated: bool, outcome: Outcome) -> _Said:
    has, sign, needs = sides(node, negated)
    unit = _shared_unit(has, needs)
    have, need = narrator.value(has), narrator.value(needs)
    actual, required = narrator.measure(have, unit), narrator.measure(need, unit)
    if have is None or need is None:
        return _Said(_unknown(narrator, has if have is None else needs), actual, required)
    if unlimited := next(filter(narrator.is_open_end, (has, needs)), None):
        return _Said(f"{phrases.spoken(narrator.model, unlimited)} has no limit", actual, required)
    level, slack, digits = have == need, None, 3
    if isinstance(actual.value, float) and isinstance(required.value, float):
        level = bool(equal(float(have), float(need))[0])
        digits = 4 if level else phrases.telling_digits(actual.value, required.value, actual.unit)
        digits = max(digits, 4) if sign == "==" else digits
        exact = float(margin(float(have), sign, float(need), has))
        if exact == exact and not (sign == "==" and level):
            slack = 0.0 if level else tidy(exact)
    shown = narrator.digits(has, actual, digits), narrator.digits(needs, required, digits)
    own, asked = (
        f"{q:{max(shown) if level else n}}" for q, n in zip((actual, required), shown, strict=True)
    )
    if outcome != "passed":
        own, asked = own + _note(narrator, has, unit), asked + _note(narrator, needs, unit)
    verb = phrases.holds(sign) if outcome == "passed" else phrases.shortfall(sign, slack, level)
    words = f"{phrases.with_figure(narrator.model, has, own)} {verb} {asked}"
    if not level and needs.inputs and (end := _end_of_range(has, sign, outcome == "passed")):
        gap = abs(float(have) - float(need))
        shown_gap = narrator.measure(gap, difference_of(unit) if unit and unit.point else unit)
        where = f"is {shown_gap:{digits}} {end}, {own}"
        if outcome == "failed" and gap <= _LEFT_OUT * abs(float(need)):
            where = "is at an end that the range leaves out"
        words = f"{phrases.with_figure(narrator.model, needs, asked)} {where}"
    return _Said(words, actual, required, slack)


def _note(narrator: Narrator, side: e.Expr, unit: Unit | None) -> str:
    parts = made_of(narrator, side, unit) if side.kind == "number" and side.children else ""
    return f" ({parts})" if parts else ""


def _end_of_range(limit: e.Expr, sign: str, inside: bool) -> str:
    """How to say where a value lies from one end of a range cell, such as `supply_min`."""
    name = limit.column.name if isinstance(limit, e.Cell) else ""
    if name.endswith("_min") and sign[0] == "<":
        return f"{'above' if inside else 'below'} the least"
    if name.endswith("_max") and sign[0] == ">":
        return f"{'below' if inside else 'above'} the most"
    return ""


def truth_in_words(narrator: Narrator, node: e.Expr, negated: bool = False) -> str:
    """A test that compares no two figures, with its outcome."""
    value = narrator.value(node)
    if value is None:
        return narrator.cause(node).words
    if isinstance(node, e.LetRef) and node.form == "has":
        held, wanted = holding(narrator, node)
        name = node.source.partition(" has ")[0].replace(".", " ").replace("_", " ")
        listed = "" if held is None else f" ({listing(held, most=12) or 'none'})"
        return f"{wanted} is {'' if value else 'not '}among the {name}{listed}"
    if isinstance(node, e.OneOf):
        options = listing((narrator.spell(o, node.value.unit, 4) for o in node.options), "or")
        verb = "is not" if not value else "must not be" if negated else "is one of"
        own = phrases.with_figure(narrator.model, node.value, narrator.spell(node.value, digits=4))
        return f"{own} {verb} {options}"
    if isinstance(node, e.Search) and node.result is None:
        return f"{node.table.name} has {'a' if value else 'no'} row for {narrator.sought(node)}"
    return f"{phrases.spoken(narrator.model, node)} is {str(value).lower()}"


def holding(narrator: Narrator, test: e.LetRef) -> tuple[list[str] | None, str]:
    """What a `has` looks among, if that is a list cell, and what it looks for."""
    holder, _, sought = test.source.partition(" has ")
    nodes = list(walk([test.value]))
    searches = (node for node in nodes if isinstance(node, e.Search) and not node.result)
    if search := next((each for each in searches if each.cell == holder), None):
        row, member = search.matches[:2]
        rows = np.flatnonzero(row.column.values == narrator.value(row.value)).tolist()
        return [member.column.texts[each] for each in rows], narrator.spell(member.value, digits=6)
    value = next((n for n in nodes if n.source == sought and n.kind != "boolean"), None)
    wanted = narrator.spell(value, digits=6) if value else sought.strip('"')
    return None, wanted
