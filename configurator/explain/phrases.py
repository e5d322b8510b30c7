"""The words for a comparison: what falls short of what, and by how much."""

from __future__ import annotations

import math
import re

from configurator.language.model import expressions as e
from configurator.language.model.statements import Model
from configurator.language.model.walk import walk
from configurator.units import format_number
from configurator.units.money import format_amount

_MOST_DIGITS = 12
_HOLDS = {">=": "meets", "<=": "is within", ">": "is above", "<": "is below", "==": "matches"}
_HOLDS["!="] = "is not"


def subject(model: Model, node: e.Expr) -> str:
    """What to call one side of a comparison."""
    if isinstance(node, e.LetRef):
        return _phrase_subject(node)
    if isinstance(node, e.InputRef):
        spec = model.inputs[node.name]
        spec = next(
            (field for field in spec.fields if field.name and field.name == node.column), spec
        )
        return in_sentence(spec.label) or spec.name.replace("_", " ")
    if isinstance(node, e.Cell) and (member := model.choices[node.choice].member):
        return f"{member} {node.column.name.replace('_', ' ')}"
    if isinstance(node, e.Cell) and node.column is not model.choices[node.choice].key_column:
        column = node.column.name.replace("_", " ")
        return f"{model.choices[node.choice].name} {column}" if len(model.choices) > 1 else column
    if isinstance(node, e.Search) and node.result:
        return (node.cell.replace(".", " ") or node.result.name).replace("_", " ")
    return node.source


def spoken(model: Model, node: e.Expr) -> str:
    """The same inside a sentence, where a formula too is put into words."""
    if isinstance(node, e.Call):
        return _formula(model, node)
    name = subject(model, node)
    as_written = isinstance(node, e.Cell) and name == node.source
    return name.replace(".", " ").replace("_", " ") if as_written else name


def _formula(model: Model, node: e.Call) -> str:
    """Some arithmetic, with each value in it called as it is called alone."""
    calls = walk([node], lambda each: isinstance(each, e.Call))
    named = (n for call in calls for n in call.children if not isinstance(n, e.Call))
    words = {n.source: spoken(model, n) for n in named}
    written = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    pattern = rf"(?<![\w.])(?:{written})(?![\w.])| \* "
    return re.sub(pattern, lambda found: words.get(found[0], " × "), node.source)


def with_figure(model: Model, node: e.Expr, figure: str) -> str:
    """A value's name and its figure, which must not run on from the end of a formula."""
    name = spoken(model, node)
    formula = isinstance(node, e.Call) or (name == node.source and name.endswith(")"))
    return f"{name} = {figure}" if formula else f"{name} {figure}"


def _phrase_subject(node: e.LetRef) -> str:
    named = node.form in ("let", "parameter", "between")
    return in_sentence(node.label) or (node.name.replace("_", " ") if named else node.source)


def in_sentence(label: str) -> str:
    """A label without its opening capital, unless it is an abbreviation's."""
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def telling_digits(first: float, second: float, unit: str = "") -> int:
    """Enough digits for two different numbers to look different."""
    for digits in range(3, _MOST_DIGITS):
        if format_amount(first, unit, digits) != format_amount(second, unit, digits):
            return digits
    return _MOST_DIGITS


def percent(fraction: float) -> str:
    """A fraction's size as a short percentage."""
    size = abs(fraction) * 100
    # 99.7% short must not read as nothing at all.
    return format_number(size, 4 if 99 < size < 100 else 2) + "%"


def shortfall(sign: str, margin: float | None, level: bool) -> str:
    """How a failed `actual SIGN required` reads between its two numbers."""
    if sign in ("==", "!="):
        return "is not" if sign == "==" else "must not be"
    if level:
        return "is not above" if sign == ">" else "is not below"
    if margin is None or not math.isfinite(margin):
        return "is below" if sign[0] == ">" else "is above"
    return f"is {percent(margin)} {'short of' if sign[0] == '>' else 'over'}"


def holds(sign: str) -> str:
    """How a passed `actual SIGN required` reads between its two numbers."""
    return _HOLDS[sign]
