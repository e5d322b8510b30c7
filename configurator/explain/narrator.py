"""Put one part's values, verdicts and warnings into words."""

from __future__ import annotations

import math
from itertools import pairwise

from configurator.diagnostics.errors import listing
from configurator.evaluation.causes import Reader
from configurator.evaluation.margins import deciding_clause, margin, sides
from configurator.evaluation.verdicts import absence
from configurator.explain import phrases
from configurator.explain.records import Outcome, Quantity, RaisedWarning, Reason
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model import statements as m
from configurator.units import PLAIN, Unit


def tidy(number: float) -> float:
    """A number without the noise of unit conversion."""
    return float(f"{number:.12g}") + 0.0


class Narrator(Reader):
    """Puts values into words. With no rows it serves for what depends on the inputs alone."""

    def quantity(self, node: e.Expr, unit: Unit | None = None) -> Quantity:
        """An expression's value as it is shown, by default in its own unit."""
        return self.measure(self.value(node), unit or node.unit)

    def measure(self, value: float | str | bool | None, unit: Unit | None) -> Quantity:
        """A value in SI as it is shown, in the answer's system of units."""
        if unit is None:
            return Quantity(value)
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

    def say(self, message: m.Message) -> str:
        """A message with its fields filled in. Different numbers in it never look the same."""
        fields = (part for part in message if isinstance(part, e.Expr) and part.kind == "number")
        amounts = [self.quantity(field).value for field in fields]
        known = sorted({amount for amount in amounts if isinstance(amount, float)})
        digits = max((phrases.telling_digits(*pair) for pair in pairwise(known)), default=3)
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
            clause, negated = deciding_clause(self.program, rule.test, self.context)
            if isinstance(clause, e.Comparison):
                message, actual, required, slack = self._comparison(clause, negated, outcome)
            else:
                message = self._test(clause, negated, outcome)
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

    def _comparison(
        self, node: e.Comparison, negated: bool, outcome: Outcome
    ) -> tuple[str, Quantity, Quantity, float | None]:
        has, sign, needs = sides(node, negated)
        unit = has.unit if has.unit and has.unit is not PLAIN else needs.unit
        have, need = self.value(has), self.value(needs)
        actual, required = self.measure(have, unit), self.measure(need, unit)
        name = phrases.subject(self.model, has)
        if have is None or need is None:
            unknown = has if have is None else needs
            name = phrases.subject(self.model, unknown)
            return f"{name} is unknown: {self.cause(unknown).words}", actual, required, None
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
        return f"{name} {actual:{own}} {verb} {required:{asked}}", actual, required, slack

    def digits(self, node: e.Expr, shown: Quantity, least: int) -> int:
        """A figure that the author or the user wrote is quoted whole, if in its own unit."""
        while isinstance(node, e.LetRef) or (
            isinstance(node, e.Operation) and node.operator == "neg"
        ):
            node = node.children[0]
        written = isinstance(node, e.Constant | e.InputRef) and node.unit is not None
        own_unit = node.unit is not None and node.unit.symbol == shown.unit
        return max(least, 9) if written and own_unit and f"{shown:9}" == f"{shown:12}" else least

    def _test(self, node: e.Expr, negated: bool, outcome: Outcome) -> str:
        value = self.value(node)
        if value is None:
            return self.cause(node).words
        if isinstance(node, e.OneOf):
            options = listing((self.spell(o, node.value.unit, 4) for o in node.options), "or")
            verb = "is not" if not value else "must not be" if negated else "is one of"
            name = phrases.subject(self.model, node.value)
            return f"{name} {self.spell(node.value, digits=4)} {verb} {options}"
        if isinstance(node, e.Search) and node.result is None:
            return f"{node.table.name} has {'a' if value else 'no'} row for {self.sought(node)}"
        return f"{phrases.subject(self.model, node)} is {str(value).lower()}"
