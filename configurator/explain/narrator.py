"""Put one part's values, verdicts and warnings into words."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.errors import listing
from configurator.evaluation.causes import Reader
from configurator.evaluation.margins import deciding_clause, margin, sides
from configurator.evaluation.totals import terms
from configurator.evaluation.verdicts import absence
from configurator.explain import phrases
from configurator.explain.members import joining, members, phrase, rows_between
from configurator.explain.records import Outcome, Quantity, RaisedWarning, Reason
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model import statements as m
from configurator.language.model.walk import walk
from configurator.units import PLAIN, Unit, format_number
from configurator.units.kelvin import difference_of

_MOST_MEMBERS = 3  # of a total, that a reason names


def tidy(number: float) -> float:
    """A number without the noise of unit conversion."""
    return float(f"{number:.12g}") + 0.0


class _Said(NamedTuple):
    """A reason's words, and its figures if it has any."""

    message: str
    actual: Quantity | None = None
    required: Quantity | None = None
    margin: float | None = None


def _end_of_range(limit: e.Expr, sign: str) -> str:
    """How to say that a value lies past one end of a range cell, such as `supply_min`."""
    name = limit.column.name if isinstance(limit, e.Cell) else ""
    if name.endswith("_min") and sign[0] == "<":
        return "below the least"
    return "above the most" if name.endswith("_max") and sign[0] == ">" else ""


class Narrator(Reader):
    """Puts values into words. With no rows it serves for what depends on the inputs alone."""

    def quantity(self, node: e.Expr, unit: Unit | None = None) -> Quantity:
        """An expression's value as it is shown, by default in its own unit."""
        return self.measure(self.value(node), unit or node.unit)

    def measure(self, value: float | str | bool | None, unit: Unit | None) -> Quantity:
        """A value in SI as it is shown, in the answer's system of units."""
        if unit is None:
            return Quantity(str(value) if isinstance(value, str) else value)
        unit = self.unit(unit)
        if type(value) is float:
            value = unit.from_si(value)
            if math.isinf(value):  # it fits a float in SI, but not in this unit
                return Quantity(None, unit.symbol)
            value = tidy(round(value, 10) if unit.point else value)
        return Quantity(value, unit.symbol)

    def spell(self, node: e.Expr, unit: Unit | None = None, digits: int = 3) -> str:
        """An expression's value as text."""
        return f"{self.quantity(node, unit):{digits}}"

    def absent(self, node: e.Expr) -> bool:
        """Whether an expression has no value because an optional input was left out."""
        missing = self.context.environment.missing
        if missing.isdisjoint(node.inputs):
            return False
        if not missing.isdisjoint(self.program.essential[node]):
            return True
        return self.value(node) is None and bool(absence(self.program, node, self.context))

    def say(self, message: m.Message, digits: int = 3) -> str:
        """A message with its fields filled in. Different numbers in it never look the same."""
        fields = (part for part in message if isinstance(part, e.Expr) and part.kind == "number")
        amounts = [self.quantity(field).value for field in fields]
        known = sorted({amount for amount in amounts if isinstance(amount, float)})
        digits = max([digits, *(phrases.telling_digits(*pair) for pair in pairwise(known))])
        return "".join(p if isinstance(p, str) else self._field(p, digits) for p in message)

    def _field(self, node: e.Expr, digits: int) -> str:
        if self.absent(node):
            return "(not given)"
        if isinstance(node, e.Cell) and node.column.unit and self.value(node) == "":
            return "(unknown)"
        return self.spell(node, digits=max(digits, 6) if isinstance(node, e.InputRef) else digits)

    def report(self, let: m.Let) -> Quantity | None:
        """A reported value; None when it is absent."""
        return None if self.absent(let.value) else self.quantity(let.value, let.unit)

    def warning(self, warning: m.Warn) -> RaisedWarning | None:
        """An unknown warning is shown, and an absent one is not."""
        if warning.when and (self.value(warning.when) is False or self.absent(warning.when)):
            return None
        return RaisedWarning(warning.name, self.say(warning.message))

    def reason(self, rule: m.Rule, outcome: Outcome) -> Reason:
        """A rule's outcome in words, with the figures of the clause that decides it."""
        actual = required = slack = None
        if outcome == "passed" and rule.when and self.value(rule.when) is False:
            message = f"does not apply: `{rule.when.source}` is false"
        elif outcome == "unknown" and rule.when and self.value(rule.when) is None:
            message = f"cannot tell whether the rule applies: {self.cause(rule.when).words}"
        else:
            message, actual, required, slack = self._deciding(rule.test, False, outcome)
        hint = self.say(rule.hint) if rule.hint and outcome != "passed" else ""
        place = rule.place
        return Reason(
            rule.name,
            outcome,
            message,
            place.file,
            place.line,
            actual,
            required,
            slack,
            rule.label,
            hint,
        )

    def _deciding(self, test: e.Expr, negated: bool, outcome: Outcome) -> _Said:
        clause, inverted = deciding_clause(self.program, test, self.context)
        negated ^= inverted
        if isinstance(clause, e.Total):  # the first row that gives the total its outcome
            whole = self.value(clause)
            for row, (term, context) in enumerate(terms(clause, self.context), 1):
                if (inner := self.within(context)).value(term) == whole:
                    said = inner._deciding(term, negated, outcome)
                    where = f"in row {row} of {clause.collection}, " * (
                        clause.operator != "previous"
                    )
                    return said._replace(message=where + said.message)
        if isinstance(clause, e.Within):
            return self._within(clause, negated)
        if isinstance(clause, e.Comparison):
            said = self._comparison(clause, negated, outcome)
            notes = listing(filter(None, map(self._made_of, clause.children)))
            return said._replace(message=f"{said.message} ({notes})") if notes else said
        return _Said(self._test(clause, negated))

    def _made_of(self, side: e.Expr) -> str:
        """The largest members of a sum, or the rows that a `between` reads."""
        if self.value(side) is None:
            return ""
        if between := phrase(side, "between"):
            return f"from {rows_between(self, between)}"
        total = phrase(side, "total")
        if (
            total is None
            or e.operator_of(joining(total)) != "+"
            or total.source.startswith("count")
        ):
            return ""
        sizes = [(each.reader.value(each.value), each) for each in members(self, total)]
        largest = sorted((pair for pair in sizes if pair[0]), key=lambda pair: -float(pair[0] or 0))
        texts = [
            f"{each.reader.spell(each.value, side.unit)} for {each.name}" for _, each in largest
        ]
        return listing(texts, most=_MOST_MEMBERS)

    def _within(self, node: e.Within, negated: bool) -> _Said:
        value, tolerance, target = node.written
        unit = value.unit if value.unit and value.unit is not PLAIN else target.unit
        actual, required = self.quantity(value, unit), self.quantity(target, unit)
        have, want, off, allowed = map(self.value, (value, target, *node.children))
        if not (isinstance(off, float) and isinstance(allowed, float)):
            unknown = next((each for each in node.written if self.value(each) is None), node)
            words = (
                f"{phrases.subject(self.model, unknown)} is unknown: {self.cause(unknown).words}"
            )
            return _Said(words, actual, required)
        digits = phrases.telling_digits(off, allowed) if not equal(off, allowed)[0] else 3
        if node.share and want:
            share, most = 100 * off / abs(float(want)), 100 * allowed / abs(float(want))
            short = format_number(share, 2) != format_number(most, 2)
            gap = f"{format_number(share, 2 if short else digits)}%"
        else:
            gap = self.spell(node.left, None if node.share else tolerance.unit, digits)
        way = "above" if float(have or 0) > float(want or 0) else "below"
        shown = (
            max(
                digits, phrases.telling_digits(float(actual.value or 0), float(required.value or 0))
            )
            if off
            else 4
        )
        where = f"is {gap} {way}" if off else "matches"
        limit = self.spell(tolerance, digits=max(digits, 6))
        rest = f"it must be more than {limit} off" if negated else f"{limit} is allowed"
        words = f"{phrases.subject(self.model, value)} {actual:{shown}} {where} {required:{shown}}"
        slack = float(margin(off, ">" if negated else "<=", allowed, node.left))
        return _Said(
            f"{words}, and {rest}", actual, required, tidy(slack) if slack == slack else None
        )

    def _comparison(self, node: e.Comparison, negated: bool, outcome: Outcome) -> _Said:
        has, sign, needs = sides(node, negated)
        unit = has.unit if has.unit and has.unit is not PLAIN else needs.unit
        have, need = self.value(has), self.value(needs)
        actual, required = self.measure(have, unit), self.measure(need, unit)
        name = phrases.subject(self.model, has)
        if have is None or need is None:
            unknown = has if have is None else needs
            name = phrases.subject(self.model, unknown)
            return _Said(f"{name} is unknown: {self.cause(unknown).words}", actual, required)
        level, slack, digits = have == need, None, 3
        if isinstance(actual.value, float) and isinstance(required.value, float):
            have, need = float(have), float(need)
            level = bool(equal(have, need)[0])
            digits = phrases.telling_digits(actual.value, required.value, actual.unit)
            digits = 4 if level else digits
            digits = max(digits, 4) if sign == "==" else digits
            slack = float(margin(have, sign, need, has))
            slack = (
                None
                if slack != slack or (sign == "==" and level)
                else 0.0
                if level
                else tidy(slack)
            )
        verb = phrases.holds(sign) if outcome == "passed" else phrases.shortfall(sign, slack, level)
        own, asked = self.digits(has, actual, digits), self.digits(needs, required, digits)
        if level:
            own = asked = max(own, asked)
        words = f"{name} {actual:{own}} {verb} {required:{asked}}"
        if outcome == "failed" and not level and needs.inputs and (end := _end_of_range(has, sign)):
            gap = self.measure(
                abs(float(have) - float(need)), difference_of(unit) if unit and unit.point else unit
            )
            subject = phrases.subject(self.model, needs)
            words = f"{subject} {required:{asked}} is {gap:{digits}} {end}, {actual:{own}}"
        return _Said(words, actual, required, slack)

    def digits(self, node: e.Expr, shown: Quantity, least: int) -> int:
        """A figure that the author or the user wrote is quoted whole, if in its own unit."""
        while isinstance(node, e.LetRef) or (
            isinstance(node, e.Operation) and node.operator == "neg"
        ):
            node = node.children[0]
        written = isinstance(node, e.Constant | e.InputRef) and node.unit is not None
        own_unit = node.unit is not None and node.unit.symbol == shown.unit
        return max(least, 9) if written and own_unit and f"{shown:9}" == f"{shown:12}" else least

    def outcome_of(self, test: e.LetRef) -> str:
        """A phrase's value in words."""
        return self._test(test, False)

    def _holding(self, test: e.LetRef, holds: bool) -> str:
        """A `has`, with what the list does hold."""
        holder, _, sought = test.source.partition(" has ")
        searches = (node for node in walk([test.value]) if isinstance(node, e.Search))
        search = next((each for each in searches if each.cell and not each.result), None)
        if search is None:
            return f"{holder} has {'' if holds else 'no '}{sought.strip(chr(34))}"
        row, member = search.matches[:2]
        rows = np.flatnonzero(row.column.values == self.value(row.value))
        held = listing((member.column.texts[each] for each in rows.tolist()), "or") or "none"
        wanted = self.spell(member.value, digits=6)
        name = holder.replace(".", " ").replace("_", " ")
        return f"{name} ({held}) {'has' if holds else 'does not have'} {wanted}"

    def _test(self, node: e.Expr, negated: bool) -> str:
        value = self.value(node)
        if value is None:
            return self.cause(node).words
        if isinstance(node, e.LetRef) and node.form == "has":
            return self._holding(node, bool(value))
        if isinstance(node, e.LetRef) and node.form == "total":
            test = node.source.partition("(")[2][:-1]
            return f"`{test}` holds for {'every' if value else 'no'} member"
        if isinstance(node, e.OneOf):
            options = listing((self.spell(o, node.value.unit, 4) for o in node.options), "or")
            verb = "is not" if not value else "must not be" if negated else "is one of"
            name = phrases.subject(self.model, node.value)
            return f"{name} {self.spell(node.value, digits=4)} {verb} {options}"
        if isinstance(node, e.Search) and node.result is None:
            return f"{node.table.name} has {'a' if value else 'no'} row for {self.sought(node)}"
        return f"{phrases.subject(self.model, node)} is {str(value).lower()}"
