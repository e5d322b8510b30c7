"""Reads a unit as it is written: `lbf.in`, `ft lbs`, `kg·m²`, `Btu/h/ft^2`, `min⁻¹`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice, product

from configurator.errors import did_you_mean, listing
from configurator.files import straighten
from configurator.limits import MAX_UNIT_EXPONENT
from configurator.units.definitions import (
    JOINED,
    LENGTH,
    OTHER_READINGS,
    OTHER_READINGS_IN_COMPOUNDS,
    REFUSED,
    SHARED_SIGNS,
    TIME,
    UNITS,
)
from configurator.units.dimension import DIMENSIONLESS
from configurator.units.unit import PLAIN, Unit, UnitError, quoted

Power = Fraction | int
Word = tuple[str, Power]
Factor = tuple[Unit, Power]

_MAX_CHARACTERS = 60
_MAX_WORDS = 8
_MAX_READINGS = 256
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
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
]
_TOKEN = re.compile(
    r"(?P<word>(?i:inH2O|US\$)|Δ?°?[^\W\d]+|''|[%°$€£¥₹\"'])"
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
    found = []
    for word, power in _words(text):
        spellings = _spellings(word)
        if len(spellings) > 1 and spellings[0] != word:
            options = listing((f"`{spelling}`" for spelling in spellings), "or")
            message = f"{quoted(word)} could be {options}."
            raise UnitError(message, "Write it with the capitals that you mean.", "ambiguous-unit")
        found += _expand(spellings[0], power)
    return _pounds_as_force(found)


def other_readings(text: str) -> Iterator[Unit]:
    """Everything that a typed unit could mean, such as `lb` for a force or `nm` for N.m."""
    words = _words(text)
    meanings = [list(_meanings(word, power, len(words) > 1)) for word, power in words]
    for choice in islice(product(*meanings), _MAX_READINGS):
        yield combine([factor for part in choice for factor in part], symbol_of(text))


def combine(parts: list[Factor], symbol: str) -> Unit:
    """The product of simple units. Within one, as in `W/°C`, a degree is a difference."""
    if len(parts) == 1 and parts[0][1] == 1:
        only = parts[0][0]
        return Unit(symbol, only.dimension, only.factor, only.offset, only.point, only.angle)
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


def _words(text: str) -> list[Word]:
    if len(text) > _MAX_CHARACTERS:
        raise _malformed(text)
    if text in UNITS:
        return [(text, 1)]
    plain = straighten(text).replace("º", "°").replace("˚", "°")
    plain = " ".join(straighten(unicodedata.normalize("NFKC", plain)).split())
    for pattern, replacement in _PHRASES:
        plain = pattern.sub(replacement, plain)
    plain = re.sub(r"^1 ?/", "/", plain)
    tokens = list(_TOKEN.finditer(plain))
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


@cache
def _by_folded_case() -> dict[str, list[str]]:
    folded: dict[str, dict[object, str]] = {}
    for spelling in (*UNITS, *JOINED):
        meaning = UNITS.get(spelling) or JOINED[spelling]
        folded.setdefault(spelling.casefold(), {}).setdefault(meaning, spelling)
    return {word: list(meanings.values()) for word, meanings in folded.items()}


def _spellings(word: str) -> list[str]:
    """The known spellings that a word may be, the exact one first."""
    near = _by_folded_case().get(word.casefold(), [])
    if word in UNITS or word in JOINED:
        # `mW` is never `MW`, but `nm` may be `Nm`.
        return [word, *(other for other in near if other != word and word[0] not in "mM")]
    if word[0] in "mM" and not (word.islower() or word.isupper()):
        near = [other for other in near if other[0] == word[0] or not _is_prefixed(other)]
    if not near:
        help = REFUSED.get(word.casefold()) or _suggestion(word)
        help = help or "Use a unit such as `mm`, `in`, `N.m`, `lbf.in`, `rpm`, `kW` or `psi`."
        raise UnitError(f"{quoted(word)} is not a known unit.", help, "unknown-unit")
    return near


def _suggestion(word: str) -> str:
    """The unit with the same letters, as `rpm` for `rmp`, or else one that starts alike."""
    known, letters = (*JOINED, *reversed(UNITS)), word.casefold()
    same = [other for other in known if sorted(other.casefold()) == sorted(letters)]
    if len(same) == 1:
        return f"Did you mean `{same[0]}`?"
    return did_you_mean(word, same or [one for one in known if one[0].casefold() == letters[0]])


def _is_prefixed(spelling: str) -> bool:
    return spelling != "min" and (spelling[1:] in UNITS or spelling[1:] in JOINED)


def _expand(spelling: str, power: Power) -> list[Factor]:
    if spelling in UNITS:
        return [(UNITS[spelling], power)]
    *first, last = JOINED[spelling]
    sign = 1 if power > 0 else -1
    return [*((UNITS[word], sign) for word in first), (UNITS[last], power)]


def _meanings(word: str, power: Power, compound: bool) -> Iterator[list[Factor]]:
    for spelling in _spellings(word):
        parts = _expand(spelling, power)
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
