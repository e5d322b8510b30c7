"""Spellings with two readings. Each keeps its plain one, and a notice shows the other."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from configurator.diagnostics.errors import Respelling
from configurator.language.checking.meaning.varieties import carried
from configurator.language.checking.scope import Scope
from configurator.language.model import expressions as e
from configurator.language.problems import code
from configurator.language.syntax.tree import Node, Token
from configurator.support.lazy import pattern
from configurator.units import PLAIN, Unit, gas_as_volume, second_reading
from configurator.units.doubts import unmistakable
from configurator.units.kelvin import COLDEST_READING, is_kelvin

_AFTER_OPERATOR = pattern(r"([/*×·])([^\W\d]\w*)")
_WHOLE = pattern(r"[0-9]{1,3}")


def review_spelling(statements: Iterable[Node], scope: Scope) -> None:
    """Notes what is written in a way that has a second reading."""
    for statement in statements:
        if statement.kind != "example":
            _decimal_commas(statement, scope)
            for word in statement.words:
                if word.kind == "UNIT":
                    _unit_word(word, statement.kind != "input", scope)


def _unit_word(word: Token, in_formula: bool, scope: Scope) -> None:
    if other := second_reading(word.value):
        scope.notice("unit-case", *other, word.place, respellings=unmistakable(word.value))
    for found in _AFTER_OPERATOR.finditer(word.value) if in_formula else ():
        if found[2] in scope.declared:
            spaced = f"{word.value[: found.start()]} {found[1]} {word.value[found.start(2) :]}"
            message = f"{code(word.value)} is read as one unit, though {code(found[2])} is a name."
            help = f"For the name, write {code(spaced)}. For the unit, spell it another way, or "
            help += f"rename {code(found[2])}."
            ways = [Respelling(word.value, spaced, "the name")]
            scope.notice("name-in-unit", message, help, word.place, found[2], respellings=ways)


def _decimal_commas(statement: Node, scope: Scope) -> None:
    """`min(2,5, x)` has three values. In a list written `1,2,3` throughout, that is plain."""
    for node in statement.walk():
        if node.kind not in ("call", "membership", "options"):
            continue
        words, items = node.words, node.parts[node.kind != "options" :]
        after = [words[item.first] for item in items[1:]]
        doubtful = node.kind == "call" or any(word.spelling[0] == " " for word in after)
        for item in items[1:] if doubtful else ():
            whole, comma, rest = words[item.first - 2 : item.first + 1]
            digits = whole.value.isdecimal() and rest.value.isdecimal()
            if digits and whole.kind == rest.kind == "NUMBER" and rest.start == whole.end + 1:
                one, two = whole.value, rest.value
                message = f"`{one},{two}` is read as two values, {one} and {two}."
                help = f"For one number, write `{one}.{two}`. For two, write `{one}, {two}`."
                ways = [
                    Respelling(f"{one},{two}", f"{one}.{two}", "one number"),
                    Respelling(f"{one},{two}", f"{one}, {two}", "two numbers"),
                ]
                scope.notice("decimal-comma", message, help, comma.place, respellings=ways)


def notice_split_exponent(term: Node, factors: Sequence[e.Expr], scope: Scope) -> None:
    """`x^10/3` is a third of `x^10`. If `x` has a unit, the wrong reading fails on that."""
    for index, factor in enumerate(factors[:-1]):
        power, sign, below = term.parts[2 * index : 2 * index + 3]
        if power.kind != "power" or sign.value != "/" or (factor.unit or PLAIN).dimension.powers:
            continue
        above = power.parts[1].source
        tight = " " not in sign.word.spelling + below.word.spelling
        if not (tight and _WHOLE.fullmatch(above.lstrip("-")) and _WHOLE.fullmatch(below.source)):
            continue
        if int(below.source) <= 10 and math.gcd(int(above), int(below.source)) == 1:
            fraction = f"{above}/{below.source}"
            message = f"`^{fraction}` raises to {above}, and then divides by {below.source}."
            help = f"For a power of {fraction}, write `^({fraction})`. "
            help += f"To divide, write `^{above} / {below.source}`."
            ways = [
                Respelling(f"^{fraction}", f"^({fraction})", f"a power of {fraction}"),
                Respelling(f"^{fraction}", f"^{above} / {below.source}", "a division"),
            ]
            place = power.up_to(below).place
            scope.notice("split-exponent", message, help, place, respellings=ways)


def notice_decimals(call: Node, scope: Scope) -> None:
    """A spreadsheet's `ROUND(x, 2)` keeps two decimals."""
    step = call.parts[-1].source
    if call.name == "round" and len(call.parts) == 3 and re.fullmatch("[1-9]", step):
        decimals = f"0.{'0' * (int(step) - 1)}1"
        message = f"{code(call.source)} rounds to a multiple of {step}, not to {step} decimals."
        help = f"For decimals, write the step `{decimals}`. For a multiple, write `{step}.0`."
        start = call.source.rpartition(step)[0]
        ways = [
            Respelling(call.source, f"{start}{decimals})", "decimals"),
            Respelling(call.source, f"{start}{step}.0)", f"a multiple of {step}"),
        ]
        scope.notice("round-step", message, help, call.place, respellings=ways)


def notice_units(value: e.Expr, unit: Unit, scope: Scope) -> None:
    """Doubts about a number where it meets a value in `unit`."""
    own = value.unit or PLAIN
    if unit.point and is_kelvin(own) and not _is_reading(value, scope):
        message = f"{code(value.source)} is in `K` and meets a reading in {code(unit.symbol)}, "
        message += "so 80 K counts as -193 °C."
        help = "If both are rises, give both in `delta_degC`. If both are readings, in `°C`."
        scope.notice("kelvin-reading", message, help, value.place)
    elif scope.states_unit(value) and (doubt := gas_as_volume(own, unit)):
        scope.notice("gas-volume", *doubt, value.place)
    elif unit.variety == "absolute" and _says_no_variety(value, scope):
        message = f"{code(value.source)} meets an absolute pressure, and is taken for one."
        help = f"If it is one, give it in {code(unit.symbol)}. To a gauge pressure, add `1 atm`."
        scope.notice("mixed-varieties", message, help, value.place)


def _says_no_variety(value: e.Expr, scope: Scope) -> bool:
    named = isinstance(e.underlying(value), e.InputRef | e.Cell | e.Search)
    return named and not carried(value, scope)


def _is_reading(value: e.Expr, scope: Scope) -> bool:
    """Whether a value in kelvins is plainly counted from absolute zero."""
    inner, origin = e.underlying(value), scope.origin(value)
    if origin:
        return not np.any(origin[1].values < COLDEST_READING)
    if isinstance(inner, e.InputRef):
        spec = scope.spec(inner)
        figures = (spec.default, spec.low.value if spec.low else None)
        return any(isinstance(x, float) and x >= COLDEST_READING for x in figures)
    if isinstance(inner, e.Constant):
        return not isinstance(inner.value, float) or inner.value >= COLDEST_READING
    unit = inner.unit or PLAIN
    if not unit.point and not is_kelvin(unit):
        return False
    parts = [c.children[0] if e.operator_of(c) == "neg" else c for c in inner.children]
    return unit.point or any((part.unit or PLAIN).point for part in parts)
