"""Turns the titles of a header into column names and units."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from configurator.catalog.origin import column_letter
from configurator.files import straighten
from configurator.units import UnitError, parse_unit

_BRACKETS = re.compile(r"\[([^\[\]]{0,60})\]|\(((?:[^()]|\([^()]{0,30}\)){0,60})\)")
_OTHER_CHARACTERS = re.compile(r"[\W_]+")
_LONGEST_TITLE = 300
NO_UNIT = ("", "-", "–", "—")


@dataclass(frozen=True)
class Heading:
    title: str  # as the sheet has it
    name: str
    unit: str = ""  # as written in the title or under it
    position: int = 0  # among the sheet's columns, from 0


def name_of(title: str) -> str:
    """A title with each run of other characters than letters and digits made one `_`."""
    return _OTHER_CHARACTERS.sub("_", unicodedata.normalize("NFKC", title)).strip("_")


def find_name(wanted: str, names: Collection[str]) -> str | None:
    """The column that a user means. Case matters only where it tells two columns apart."""
    if wanted in names:
        return wanted
    for spelling in (name_of(wanted), heading(wanted).name):
        near = [name for name in names if name.casefold() == spelling.casefold()]
        if spelling in near or len(near) == 1:
            return spelling if spelling in near else near[0]
    return None


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except UnitError as error:
        return error.code == "ambiguous-unit"  # a unit, though it is for the user to say which
    return bool(text.strip())


def heading(title: str, position: int = 0, unit: str = "") -> Heading:
    """One title by itself. `unit` is what stands in a row of units under it."""
    words = straighten(title)
    for bracket in reversed(list(_BRACKETS.finditer(words[:_LONGEST_TITLE]))):
        inside = (bracket[1] or bracket[2] or "").strip()
        rest = f"{words[: bracket.start()]} {words[bracket.end() :]}"
        if name_of(rest) and is_unit(inside) and unit in ("", inside):
            words, unit = rest, inside
            break
    return Heading(title, name_of(words) or f"column_{column_letter(position)}", unit, position)


def told_apart(headings: Sequence[Heading]) -> list[Heading]:
    """Names in lower case, but for `d` and `D`; and with their units where only those differ."""
    same = Counter(one.name for one in headings)
    named = [
        replace(one, name=name_of(f"{one.name} {one.unit}")) if same[one.name] > 1 else one
        for one in headings
    ]
    folded = Counter(name.casefold() for name in {one.name for one in named})
    return [
        Heading(one.title, one.name.lower(), one.unit, one.position)
        if folded[one.name.casefold()] == 1
        else one
        for one in named
    ]
