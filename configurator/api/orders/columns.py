"""Which input a column of an order sheet stands for, or may have been meant to."""

from __future__ import annotations

import difflib
import re
from collections.abc import Mapping
from typing import NamedTuple

from configurator.catalog import Heading
from configurator.catalog.titles.headings import is_unit, name_of
from configurator.language.model.statements import Input
from configurator.units import UnitError, is_per_time, parse_unit
from configurator.units.values import reading

PART_NUMBER = "part_number"
_PART_NUMBER_TITLES = ("part_no", "part_num", "partnumber", "part", "pn", "p_n")
_MISSPELT = 0.85
_FILLERS = frozenset(("a", "an", "at", "for", "in", "of", "on", "the", "to", "per"))
# `Load ref` and `Shaft price` are about the load and the shaft, but are not them.
_ABOUT = re.compile(r"no|nr|id|ref\w*|date|notes?|comments?|price|cost|qty|quantity|supplier|by")
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86_400, "w": 604_800, "y": 31_557_600}
_PERIOD = re.compile(
    r"(?:\b(?:per|an?|each|every) |/ ?)(s|sec|second|min|minute|h|hr|hour|d|day|week|yr|year)\b"
    r"|\b(hourly|daily|weekly|yearly)\b"
)


class Likeness(NamedTuple):
    """A name that a title is like. A `close` one would be a mistake to pass over."""

    name: str
    close: bool


def plain(title: str) -> str:
    """A title without the differences that people do not mean."""
    return name_of(title).casefold()


def named(heading: Heading, labels: Mapping[str, str]) -> str | None:
    """By its name, or else by its label. Case matters only where it tells two apart."""
    if heading.name in labels:
        return heading.name
    for spell in (str.casefold, plain, lambda name: plain(labels[name])):
        alike = [name for name in labels if spell(name) == heading.name.casefold()]
        if len(alike) == 1:
            return alike[0]
    return None


def misspelt(heading: Heading, unread: Mapping[str, str]) -> str | None:
    """The name that a title all but spells."""
    own = heading.name.casefold()
    if PART_NUMBER in unread and own in _PART_NUMBER_TITLES:
        return PART_NUMBER
    names = {name.casefold(): name for name in unread}
    # `shaft_mm` holds a unit that only brackets would make readable.
    near = difflib.get_close_matches(own, names, 1, _MISSPELT)
    near += [name for name in names if own.startswith(f"{name}_") and is_unit(own[len(name) + 1 :])]
    return names[near[0]] if near else None


def likenesses(heading: Heading, unread: Mapping[str, str]) -> list[Likeness]:
    """The names whose words, or whose label's words, a title shares. The closest come first."""
    own, found = _words(heading.name), []
    for name, label in unread.items():
        of_name, of_label = _words(name), _words(label)
        if not own or any(_ABOUT.fullmatch(word) for word in own - of_name - of_label):
            continue
        spelling = difflib.SequenceMatcher(None, heading.name.casefold(), plain(label)).ratio()
        close = spelling >= _MISSPELT or own == of_name or (len(own) > 1 and own <= of_label)
        if close or (of_label and of_label <= own):
            found.append(Likeness(name, True))
        elif (of_name and of_name <= own) or own <= of_name | of_label or len(own & of_label) > 1:
            found.append(Likeness(name, False))
    return sorted(found, key=lambda one: not one.close)


def _words(title: str) -> set[str]:
    """The words that say what a title is about, in the singular."""
    words = plain(_PERIOD.sub(" ", title.casefold().replace("_", " "))).split("_")
    return {word.removesuffix("s") or word for word in words if word.isalpha()} - _FILLERS


def has_its_unit(heading: Heading, spec: Input) -> bool:
    """Whether a title gives a unit that the input would take."""
    try:
        return bool(heading.unit and spec.unit and reading(heading.unit, spec.unit))
    except UnitError:
        return False


def rate_of(heading: Heading) -> float | None:
    """The seconds of the time that a title such as `Stops (1/min)` counts in."""
    try:
        unit = parse_unit(heading.unit)
    except UnitError:
        return None
    return 1 / unit.factor if is_per_time(unit) else None


def period_of(spec: Input) -> float | None:
    """The seconds of the time that a plain number counts in, if its name or label says."""
    words = f"{spec.name.replace('_', ' ')}, {spec.label}".casefold()
    periods = {_SECONDS[(match[1] or match[2])[0]] for match in _PERIOD.finditer(words)}
    return periods.pop() if len(periods) == 1 else None
