"""Put one part's values, messages and warnings into words."""

from __future__ import annotations

import math
from itertools import pairwise

from configurator.evaluation.causes import Reader
from configurator.evaluation.verdicts import absence
from configurator.explain import phrases
from configurator.explain.records import Quantity, RaisedWarning
from configurator.language.model import expressions as e
from configurator.language.model import statements as m
from configurator.units import Unit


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
        if self.is_open_end(node):
            return "no limit"
        return f"{self.quantity(node, unit):{digits}}"

    def is_open_end(self, node: e.Expr) -> bool:
        """Whether a value is the end of a range cell that has no limit, as `≤ 30` has below."""
        return e.is_stated(node) and self.value(node) in (math.inf, -math.inf)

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

    def digits(self, node: e.Expr, shown: Quantity, least: int) -> int:
        """A figure that the author or the user wrote is quoted whole, if in its own unit."""
        while isinstance(node, e.LetRef) or (
            isinstance(node, e.Operation) and node.operator == "neg"
        ):
            node = node.children[0]
        written = isinstance(node, e.Constant | e.InputRef) and node.unit is not None
        own_unit = node.unit is not None and node.unit.symbol == shown.unit
        return max(least, 9) if written and own_unit and f"{shown:9}" == f"{shown:12}" else least
