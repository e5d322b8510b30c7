"""The first rule file: one input, one rule and one example, made from the sheet's own figures."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from configurator.authoring.as_example import quoted
from configurator.authoring.scaffold.catalog import comment, type_of
from configurator.authoring.scaffold.survey import TABLE, Survey
from configurator.catalog import Column
from configurator.functions.values import at_least
from configurator.units import PLAIN, format_value

_RATINGS = frozenset(["capacity", "rating", "rated", "max", "maximum", "load", "limit"])
_PRICES = frozenset(("price", "cost"))


@dataclass(frozen=True)
class _Start:
    input: str
    rule: list[str]
    settings: list[str]
    expectations: list[str]


def rules_text(name: str, catalog: str, found: Survey) -> tuple[str, list[str]]:
    """The file, and each NAME = VALUE to try it with."""
    numbers = [c for c in found.columns.values() if _is_figure(found, c)]
    start = _by_lookup(found, numbers) or (
        _by_rating(found, _best_rating(found, numbers), numbers) if numbers else _by_key(found)
    )
    columns = ", ".join(_readable(found, column) for column in found.columns.values())
    lines = [
        f"product {name}",
        f"catalog {quoted(catalog)}",
        "",
        "# What the customer tells you. Add a line for each fact, with its unit.",
        start.input,
        "",
        *comment(f"What there is to choose. A rule can read {columns}."),
        f"choose part from {TABLE}",
        "",
        "# When a part suits. This rule is only a sample: put your own in its place.",
        *start.rule,
        "",
        "# A case whose answer you know. `configurator test` tells you if it ever changes.",
        'example "A first example"',
        f"    given {', '.join(start.settings)}",
        *(f"    expect {words}" for words in start.expectations),
    ]
    return "\n".join(lines) + "\n", start.settings


def _readable(found: Survey, column: Column) -> str:
    shaped = found.shapes.get(column.name)
    if shaped and shaped.shape == "range":
        return f"part.{column.name}_min and part.{column.name}_max ({shaped.type})"
    return f"part.{column.name} ({type_of(found, column)})"


def _is_figure(found: Survey, column: Column) -> bool:
    words = column.kind != "number" or type_of(found, column) == "text"
    return not words and not np.isnan(column.values).all()


def _has(column: Column, words: frozenset[str]) -> bool:
    return not words.isdisjoint(column.name.lower().split("_"))


def _best_rating(found: Survey, numbers: list[Column]) -> Column:
    def suitability(column: Column) -> tuple[bool, ...]:
        whole, varied = not np.isnan(column.values).any(), len(column.texts.distinct) > 1
        has_unit = type_of(found, column) != "number"
        return whole, varied, not _has(column, _PRICES), _has(column, _RATINGS), has_unit

    return max(numbers, key=suitability)


def _by_lookup(found: Survey, numbers: list[Column]) -> _Start | None:
    """For ratings under values across the top."""
    if not (found.settings.across and found.settings.cells):
        return None
    top, rating = (
        found.table.columns[c.name] for c in (found.settings.across, found.settings.cells)
    )
    if not (_is_figure(found, top) and _is_figure(found, rating)):
        return None
    start = _by_rating(found, rating, numbers, "rated")
    matches = "".join(f"{name}: part.{name}, " for name in found.matches)
    lookup = f"lookup({TABLE}.{rating.name}, {matches}{top.name}: between {top.name})"
    return _Start(
        f"input {top.name}: {type_of(found, top)} {quoted(top.name)}\n{start.input}",
        [f"let rated: {type_of(found, rating)} = {lookup}", "report rated", *start.rule],
        [f"{top.name} = {format_value(top.values[0], top.unit or PLAIN, 12)}", *start.settings],
        start.expectations,
    )


def _by_rating(found: Survey, rating: Column, numbers: list[Column], read: str = "") -> _Start:
    """`read` is how the rules read the rating, if it is no column of the part."""
    read = read or f"part.{rating.name}"
    price = next((column for column in numbers if _has(column, _PRICES)), rating)
    figures = np.unique(rating.values[~np.isnan(rating.values)])
    wanted = float(figures[len(figures) // 2])
    enough, short = (np.flatnonzero(rows) for rows in at_least(rating.values, wanted))
    best = enough[np.argmin(np.nan_to_num(price.values[enough], nan=np.inf))]
    name = rating.name if rating.name[0].isalpha() else f"rating_{rating.name}"
    expectations = [f"best {quoted(found.keys[best])}"]
    if len(short):
        nearest = found.keys[short[np.argmax(rating.values[short])]]
        expectations.append(f"rejected {quoted(nearest)} by {name}")
    rule = [f"rule {name}: {read} >= {name}_needed"]
    first = read if price is rating else f"part.{price.name}"
    rule += ["", "# Which of the parts that suit comes first.", f"prefer low {first}"]
    label = quoted(f"{rating.name.replace('_', ' ')} needed")
    return _Start(
        f"input {name}_needed: {type_of(found, rating)} {label}",
        rule,
        [f"{name}_needed = {format_value(wanted, rating.unit or PLAIN, 12)}"],
        expectations,
    )


def _by_key(found: Survey) -> _Start:
    """For a sheet with no figures."""
    first, *others = map(quoted, found.keys[:2])
    return _Start(
        'input wanted: text "The part that is asked for"',
        ["rule asked_for: part == wanted"],
        [f"wanted = {first}"],
        [f"best {first}", *(f"rejected {other} by asked_for" for other in others)],
    )
