"""Turns the titles of a header into column names and units."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from configurator.catalog.origin import column_letter
from configurator.catalog.titles.factors import split_factor
from configurator.support.files import straighten
from configurator.support.lazy import pattern
from configurator.support.records import dataclass
from configurator.units import UnitError, parse_unit, was_unit

_BRACKETS = pattern(r"\[([^\[\]]{0,60})\]|\(((?:[^()]|\([^()]{0,30}\)){0,60})\)")
_OTHER_CHARACTERS = pattern(r"[\W_]+")
_PERCENT = pattern(r"(?:^|[^0-9 ]) *%")  # not that of `Torque at 50 %`
_LONGEST_TITLE = 300
# The signs that may be all that tells two titles apart. A hyphen between words is not one.
_SIGNS = {
    pattern(sign): f" {word} "
    for sign, word in (
        ("''|\"", "double prime"),
        ("'", "prime"),
        (r"\*", "star"),
        (r"\+/-|±", "plus minus"),
        (r"\+", "plus"),
        (r"-(?!\s*\w)|^\s*-", "minus"),
        ("%", "percent"),
        ("#", "number"),
        ("[<≤]", "below"),
        ("[>≥]", "above"),
    )
}
PETA = 1e15  # from this prefix on, a bracket such as `(PN)` or `(Rm)` is a symbol
NO_UNIT = ("", "-", "–", "—")


@dataclass(frozen=True)
class Heading:
    """A column's title, and the name and unit that it gives."""

    title: str  # as the sheet has it
    name: str
    unit: str = ""  # as written in the title or under it
    position: int = 0  # among the sheet's columns, from 0
    scale: float = 1  # the factor of `(×1000 N)`, in a fuller heading
    # The title with all that it says, where `name` and `unit` leave some of that in the name:
    # `Pulse (ns)` is `pulse_ns`, of no unit, and more fully `pulse`, in ns.
    fuller: Heading | None = None


def name_of(title: str) -> str:
    """A title with each run of other characters than letters and digits made one `_`."""
    return _OTHER_CHARACTERS.sub("_", unicodedata.normalize("NFKC", title)).strip("_")


def find_name(wanted: str, names: Collection[str]) -> str | None:
    """The column that a user means. Case matters only where it tells two columns apart."""
    if wanted in names:
        return wanted
    for spelling in (_with_signs(wanted), name_of(wanted), heading(wanted).name):
        near = [name for name in names if name.casefold() == spelling.casefold()]
        if spelling in near or len(near) == 1:
            return spelling if spelling in near else near[0]
    return None


def is_unit(text: str) -> bool:
    """Whether a text spells a unit."""
    try:
        parse_unit(text)
    except UnitError as error:
        return error.code == "ambiguous-unit"  # a unit, though it is for the user to say which
    return bool(text.strip())


def heading(title: str, position: int = 0, unit: str = "") -> Heading:
    """One title by itself. `unit` is what stands in a row of units under it."""
    words, unit = _without_unit(title, unit)
    name = name_of(words) or f"column_{column_letter(position)}"
    return Heading(title, name, unit, position, fuller=_fuller(title, words, unit, position))


def in_full(one: Heading, name: str) -> Heading:
    """A heading under a new name, with every unit and factor that its title gives."""
    whole = one.fuller or one
    with suppress(UnitError):
        if parse_unit(whole.unit).factor >= PETA:
            whole = one
    return replace(whole, name=name, position=one.position, fuller=None)


def same_title(one: str, other: str) -> bool:
    """Whether two titles differ only in spaces, line breaks, letter case or kinds of quote."""
    return len({"".join(straighten(title).casefold().split()) for title in (one, other)}) == 1


def by_name(headings: Iterable[Heading]) -> dict[str, list[Heading]]:
    """The headings that share each name."""
    groups: dict[str, list[Heading]] = {}
    for one in headings:
        groups.setdefault(one.name, []).append(one)
    return groups


def _without_unit(title: str, unit: str) -> tuple[str, str]:
    words = straighten(title)
    for inside, rest in brackets(words):
        if unit in ("", inside) and (was_unit(inside) or (unit and is_unit(inside))):
            return rest, inside
    return words, unit


def brackets(words: str) -> Iterator[tuple[str, str]]:
    """What each bracket holds, from the last, and the words without it."""
    for bracket in reversed(list(_BRACKETS.finditer(words[:_LONGEST_TITLE]))):
        rest = f"{words[: bracket.start()]} {words[bracket.end() :]}"
        if name_of(rest):
            yield (bracket[1] or bracket[2] or "").strip(), rest


def _fuller(title: str, words: str, unit: str, position: int) -> Heading | None:
    if len(words) > _LONGEST_TITLE:
        return None
    scale, words = split_factor(words)
    found = unit
    if not unit:
        units = ((inside, rest) for inside, rest in brackets(words) if is_unit(inside))
        found, words = next(units, ("%" if _PERCENT.search(words) else "", words))
    if (scale == 1 and found == unit) or not name_of(words):
        return None
    return Heading(title, name_of(words).lower(), found, position, scale)


def _with_signs(title: str) -> str:
    words = _without_unit(title, "")[0]
    for sign, word in _SIGNS.items():
        words = sign.sub(word, words)
    return name_of(words)


def told_apart(headings: Sequence[Heading]) -> list[Heading]:
    """Names in lower case, but for `d` and `D`; with units or signs where only those differ."""
    same = Counter(one.name for one in headings)
    named = [
        replace(one, name=name_of(f"{one.name} {one.unit}")) if same[one.name] > 1 else one
        for one in headings
    ]
    named = _by_signs(named)
    folded = Counter(name.casefold() for name in {one.name for one in named})
    return [
        replace(one, name=one.name.lower()) if folded[one.name.casefold()] == 1 else one
        for one in named
    ]


def _by_signs(headings: list[Heading]) -> list[Heading]:
    """`f` and `f_prime` for `f (mm)` and `f' (mm)`, where no other column has those names."""
    groups = by_name(headings)
    taken = set(groups)
    names: dict[int, str] = {}
    for name, group in groups.items():
        spelled = [_with_signs(one.title) for one in group] if len(group) > 1 else []
        if len(set(spelled)) < 2:
            continue
        if not taken.isdisjoint(set(spelled) - {name}):
            spelled = [name_of(f"{new} {group[0].unit}") for new in spelled]
        if all(spelled) and taken.isdisjoint(set(spelled) - {name}):
            taken.update(spelled)
            names |= {one.position: new for one, new in zip(group, spelled, strict=True)}
    return [
        replace(one, name=names[one.position]) if one.position in names else one for one in headings
    ]
