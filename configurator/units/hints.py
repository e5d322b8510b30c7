"""What to say of a word that is no unit. A hint mends a slip, and never offers another unit."""

from __future__ import annotations

import difflib
import re
from functools import cache, lru_cache

from configurator.units.definitions import JOINED, UNITS
from configurator.units.prefixes import everyday_names, everyday_symbols
from configurator.units.trades import trade_units
from configurator.units.unit import UnitError, quoted

_PLAIN = "is a plain `number`. Leave the unit out."
# Symbols that SI could make, but that a catalog uses for something else.
NOT_SI = {
    "pH": "Acidity is a plain `number`. For the inductance, write `picohenry`.",
    "MF": "Write `uF` for microfarads, or `mF` for millifarads.",
    "MT": "Write `tonne` for metric tons, or `mT` for millitesla.",
    "RH": "Write a relative humidity in `%`.",
    "RS": "A bearing's seals are `text`. Write rupees as `INR`.",
    "EA": f"A count {_PLAIN}",
    "PC": f"A count {_PLAIN}",
}
# Words that look like units but are not safe to read, in lower case.
_REFUSED = {
    "ton tons": "Tons differ. Write `tonne`, or give it in `lb` or `lbf`.",
    "kt": "Write `kilotonne`, or give a speed in `kph` or `mph`.",
    "floz": "Fluid ounces differ. Give it in `mL`.",
    "cpm spm": "Cycles per minute are a plain `number`.",
    "cps": "Write `cP` for centipoise, or `Hz` for cycles per second.",
    "db dba dbm": f"Decibels do not add or scale as a unit does. A level {_PLAIN}",
    "ssu sus": "Saybolt seconds do not convert by a factor. Give it in `cSt`.",
    "pc pcs ea": f"A count {_PLAIN}",
    "awg": f"A wire gauge {_PLAIN}",
}


class UnknownUnit(UnitError):
    """A word is no unit. `guess` is the one that it may be a slip for."""

    guess = ""
    explained = False  # the word is known, and the help says why it is not read


def unknown(word: str) -> UnknownUnit:
    """The error for a word that is no unit."""
    reasons = (help for words, help in _REFUSED.items() if word.casefold() in words.split())
    reason = NOT_SI.get(word) or next(reasons, "")
    guess = "" if reason else _guess(word)
    help = reason or "Use a unit such as `mm`, `in`, `N.m`, `lbf.in`, `rpm`, `kW` or `psi`."
    help = f"Did you mean `{guess}`?" if guess else help
    error = UnknownUnit(f"{quoted(word)} is not a known unit.", help, "unknown-unit")
    error.guess, error.explained = guess, bool(reason)
    return error


@lru_cache(maxsize=256)
def _guess(word: str) -> str:
    """The unit that a word is but for its capitals or a slip of the finger.

    Short symbols lie too close together for more: `dpi` is no slip for `psi`.
    """
    letters = word.casefold()
    if len(letters) <= 4:
        recased = {one for one in everyday_symbols() if one.casefold() == letters} - set(NOT_SI)
        if recased:
            return recased.pop() if len(recased) == 1 else ""
    known = _usual()
    if len(letters) >= 3:
        swaps = range(1, len(letters) - 1)
        slips = [letters[:at] + letters[at + 1] + letters[at] + letters[at + 2 :] for at in swaps]
        for slip in (*slips, re.sub(r"(.)\1$", r"\1", letters), letters.removesuffix("s")):
            if len(slip) > 1 and slip in known:
                return known[slip]
    if len(letters) < 5:
        return ""
    names = [one for one in (*known, *everyday_names()) if one[:2] == letters[:2]]
    near = difflib.get_close_matches(letters, names, 1, 0.8)
    return known.get(near[0], near[0]) if near else ""


@cache
def _usual() -> dict[str, str]:
    """The spellings that are listed one by one, under their lower case."""
    usual = [*UNITS, *JOINED, *(unit.symbol for unit in trade_units().values())]
    return {one.casefold(): one for one in reversed(usual)}
