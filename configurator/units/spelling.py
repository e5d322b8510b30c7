"""Reads a unit as it is written: `lbf.in`, `ft lbs`, `kg·m²`, `Btu/h/ft^2`, `min⁻¹`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice, product

from configurator.diagnostics.limits import MAX_UNIT_EXPONENT
from configurator.support.files import straighten
from configurator.units import trades, vocabulary
from configurator.units.definitions import (
    LENGTH,
    OTHER_READINGS,
    OTHER_READINGS_IN_COMPOUNDS,
    SHARED_SIGNS,
    TIME,
    UNITS,
)
from configurator.units.dimension import DIMENSIONLESS
from configurator.units.unit import PLAIN, Unit, UnitError, quoted
from configurator.units.vocabulary import Factor, Power

Word = tuple[str, Power]

_MAX_CHARACTERS = 60
_MAX_WORDS = 8
_MAX_READINGS = 256
_PHRASES = (
    (r"(?<![\w])(?:°|deg(?:rees?)?)[. ]*([CF])(?:elsius|ahrenheit)?\b", r"°\1"),
    (r"\bV(?:olts?)?[ -]?([AD])\.?C\b\.?", r"V\1C"),
    (r"\br\.p\.m\b\.?|\b(?:U|tr)/min\b", "rpm"),
    (r"\bh\.p\b\.?", "hp"),
    (r"\bp\.s\.i\b\.?", "psi"),
    (r"\bbtuh\b", "Btu/h"),
    (r"\b(?:lbs?|pounds?)[ _-](?:f|force)\b", "lbf"),
    (r"\b(?:sq|square)[. ]*(in|inch|inches|ft|foot|feet|[cm]?m|met[er]+s?)\b", r"\1^2"),
    (r"\b(?:cu|cubic)[. ]*(in|inch|inches|ft|foot|feet|[cm]?m|met[er]+s?)\b", r"\1^3"),
    (r"(?:^| )per (?:linear )?", "/"),
    (r"\.(?=[\^/)]|$)|(?<=[a-z])\.(?=[0-9])", ""),  # the full stop of `in.` or `ft.2`
)
_TOKEN = (
    r"(?P<word>(?i:inH2O|US\$)|{more}Δ?°?[^\W\d]+|''|[%°$€£¥₹\"'])"
    r"|(?:\^|\*\*)?(?P<power>-?[0-9]+(?:\.[0-9]+)?)"
    r"|(?:\^|\*\*)\((?P<ratio>-?[0-9]+(?:/[1-9][0-9]*)?)\)"
    r"| *(?P<sign>[/(*×]) *| *(?P<close>\))|[-.·⋅•∙ ]+"
)


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """The unit as rules and declarations mean it: `lb` is a mass, and `lb.in` a torque."""
    return combine(factors(text), symbol_of(text)) if text.strip() else PLAIN


def factors(text: str) -> list[Factor]:
    """The simple units that make up a unit, each with its power, in their usual reading."""
    found = [part for word, power in words_of(text) for part in vocabulary.usual(word, power)]
    return _pounds_as_force(found)


@lru_cache(maxsize=4096)
def was_unit(text: str) -> bool:
    """Whether a text reads as a unit by the core spellings alone, as release 0.1.0 read it.

    Only such a unit leaves a column's name, or gives a column of cells its type.
    """
    try:
        words = words_of(text, core=True)
        parts = [part for word, power in words for part in vocabulary.usual(word, power, core=True)]
        combine(parts, text)
    except UnitError as error:
        return error.code == "ambiguous-unit"  # a unit, though it is for the user to say which
    return True


def other_readings(text: str) -> Iterator[Unit]:
    """Everything that a typed unit could mean, such as `lb` for a force or `nm` for N.m."""
    words = words_of(text)
    meanings = [list(_meanings(word, power, len(words) > 1)) for word, power in words]
    for choice in islice(product(*meanings), _MAX_READINGS):
        yield combine([factor for part in choice for factor in part], symbol_of(text))


def combine(parts: list[Factor], symbol: str) -> Unit:
    """The product of simple units. Within one, as in `W/°C`, a degree is a difference."""
    if len(parts) == 1 and parts[0][1] == 1:
        return replace(parts[0][0], symbol=symbol)
    dimension, factor, angle = DIMENSIONLESS, 1.0, 0.0
    for unit, power in parts:
        dimension *= unit.dimension**power
        factor *= unit.factor ** float(power)
        angle += unit.angle * float(power)
    if not 1e-150 < factor < 1e150:
        raise _malformed(symbol)
    return Unit(symbol, dimension, factor, angle=angle)


def symbol_of(text: str) -> str:
    """The author's spelling, tidied so that it reads back after a number."""
    symbol = " ".join(straighten(text).split())
    if symbol.startswith("/"):
        return f"1{symbol}"
    signs = ('"', "''", "'", "$", "€", "£", "¥", "₹", "degC", "degF", "C", "F")
    return UNITS[symbol].symbol if symbol in signs else symbol


@cache
def _grammar(core: bool) -> tuple[list[tuple[re.Pattern[str], str]], re.Pattern[str]]:
    """The phrases that stand for one word, and the pattern of a token."""
    phrases = _PHRASES if core else (*trades.PHRASES, *_PHRASES)
    with_digits = "" if core else "(?i:(?:[cm]?m|ft)H2O)|[NS]m3|"
    compiled = [(re.compile(pattern, re.IGNORECASE), plain) for pattern, plain in phrases]
    return compiled, re.compile(_TOKEN.format(more=with_digits))


def words_of(text: str, core: bool = False) -> list[Word]:
    """The words of a unit, each with its power. `core` leaves out the process trades' phrases."""
    if len(text) > _MAX_CHARACTERS:
        raise _malformed(text)
    if text in UNITS:
        return [(text, 1)]
    plain = straighten(text).replace("º", "°").replace("˚", "°")
    plain = " ".join(straighten(unicodedata.normalize("NFKC", plain)).split())
    phrases, token_pattern = _grammar(core or not re.search(trades.SIGN_OF_A_PHRASE, plain))
    for pattern, replacement in phrases:
        plain = pattern.sub(replacement, plain)
    plain = re.sub(r"^1 ?/", "/", plain)
    tokens = list(token_pattern.finditer(plain))
    if sum(len(token[0]) for token in tokens) != len(plain) or not re.match(r"[^-.·*×]", plain):
        raise _malformed(text)
    words = _group(iter(tokens), text, nested=False)
    if len(words) > _MAX_WORDS:
        raise _malformed(text)
    if any(abs(float(power)) > MAX_UNIT_EXPONENT for _, power in words):
        message = f"The power in {quoted(text)} is beyond the limit of {MAX_UNIT_EXPONENT}."
        raise UnitError(message, "Check the unit.", "unknown-unit")
    return words


def _group(tokens: Iterator[re.Match[str]], text: str, nested: bool) -> list[Word]:
    """The words up to a closing bracket. All that follows a slash divides: W/m.K is W/(m.K)."""
    done: list[Word] = []
    last: list[Word] = []  # what a power would apply to
    sign, complete = 1, False
    for token in tokens:
        kind = token.lastgroup
        if kind == "close":
            if not (nested and complete):
                raise _malformed(text)
            return done + last
        if kind in ("power", "ratio"):
            exact = Fraction(token[kind])
            if not last or not exact:
                raise _malformed(text)
            times = exact.numerator if exact.denominator == 1 else exact
            done, last = done + [(word, power * times) for word, power in last], []
        elif kind == "word" or token["sign"] == "(":
            inner = [(token[0], 1)] if kind == "word" else _group(tokens, text, nested=True)
            done, last, complete = done + last, [(w, p * sign) for w, p in inner], True
        else:
            if token["sign"] in ("*", "×") and sign < 0:
                raise _malformed(text)  # `a/b*c` is read both ways
            sign = -1 if token["sign"] == "/" else sign
            done, last, complete = done + last, [], False
    if nested or not complete:
        raise _malformed(text)
    return done + last


def _malformed(text: str) -> UnitError:
    help = "Write a unit as in `N.m`, `ft/min`, `kg.m^2` or `W/(m^2.K)`."
    return UnitError(f"{quoted(text)} is not a unit.", help, "unknown-unit")


def _meanings(word: str, power: Power, compound: bool) -> Iterator[list[Factor]]:
    for parts in vocabulary.meanings(word, power):
        yield parts
        for index, (unit, times) in enumerate(parts):
            others = OTHER_READINGS.get(unit.symbol, ()) + SHARED_SIGNS.get(word, ())
            if compound or len(parts) > 1:
                others += OTHER_READINGS_IN_COMPOUNDS.get(unit.symbol, ())
            for other in others:
                yield [*parts[:index], (UNITS[other], times), *parts[index + 1 :]]


def _pounds_as_force(parts: list[Factor]) -> list[Factor]:
    """Pounds and ounces times one length are a force at a lever: lb.in, ft-lb/s, oz-in-s^2."""
    lengths = [power for unit, power in parts if unit.dimension == LENGTH]
    times = sum(power for unit, power in parts if unit.dimension == TIME)
    if lengths not in ([1], [-1]) or times == -2:
        return parts
    return [
        (UNITS[f"{unit.symbol}f"], power)
        if unit.symbol in ("lb", "oz") and power == lengths[0]
        else (unit, power)
        for unit, power in parts
    ]
