"""Every core spelling, in every letter case, means what release 0.1.0 took it for."""

import hashlib
from itertools import product

from configurator.units import UnitError, parse_unit, was_unit
from configurator.units.definitions import JOINED, UNITS

# What `digest` gives when run on the release, with its `catalog.headings.is_unit` for `was_unit`.
RELEASED = "35ee4a0762eccd233b03a3e2d0430a6cbe3a47e9b5839790c3b3baf46150a8ea"


def cases(word):
    if len(word) > 6:
        return {word, word.upper(), word.lower(), word.title()}
    return set(map("".join, product(*({one.lower(), one.upper()} for one in word))))


def meaning(text):
    try:
        unit = parse_unit(text)
    except UnitError as error:
        return error.code
    return unit.symbol, unit.dimension.powers, f"{unit.factor:.12g} {unit.offset:.12g}", unit.angle


def digest():
    texts = sorted({text for word in (*UNITS, *JOINED) for text in cases(word) if was_unit(text)})
    return hashlib.sha256(ascii([(text, meaning(text)) for text in texts]).encode()).hexdigest()


def test_core_spellings_keep_their_meaning():
    assert digest() == RELEASED


def test_a_further_unit_is_not_a_core_one():
    assert not any(map(was_unit, ["ns", "psia", "kOhms", "mm H2O", "Sm3/h", "", "furlong"]))
    assert all(map(was_unit, ["ML", "mw", "ft lbs", "Nm3/h", "bar(g)", "V DC"]))
