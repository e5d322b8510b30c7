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
    setting: str
    expectations: list[str]


def rules_text(name: str, catalog: str, found: Survey) -> tuple[str, str]:
    """The file, and a NAME=VALUE to try it with."""
    numbers = [c for c in found.columns.values() if _is_figure(found, c)]
    start = _by_rating(found, numbers) if numbers else _by_key(found)
    columns = ", ".join(f"part.{n} ({type_of(found, c)})" for n, c in found.columns.items())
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
        f"    given {start.setting}",
        *(f"    expect {words}" for words in start.expectations),
    ]
    return "\n".join(lines) + "\n", start.setting


def _is_figure(found: Survey, column: Column) -> bool:
    return type_of(found, column) not in ("text", "boolean") and not np.isnan(column.values).all()


def _has(column: Column, words: frozenset[str]) -> bool:
    return not words.isdisjoint(column.name.lower().split("_"))


def _by_rating(found: Survey, numbers: list[Column]) -> _Start:
    def suitability(column: Column) -> tuple[bool, ...]:
        whole, varied = not np.isnan(column.values).any(), len(column.texts.distinct) > 1
        has_unit = type_of(found, column) != "number"
        return whole, varied, not _has(column, _PRICES), _has(column, _RATINGS), has_unit

    rating = max(numbers, key=suitability)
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
    rule = [f"rule {name}: part.{rating.name} >= {name}_needed"]
    rule += ["", "# Which of the parts that suit comes first.", f"prefer low part.{price.name}"]
    label = quoted(f"{rating.name.replace('_', ' ')} needed")
    return _Start(
        f"input {name}_needed: {type_of(found, rating)} {label}",
        rule,
        f"{name}_needed = {format_value(wanted, rating.unit or PLAIN, 12)}",
        expectations,
    )


def _by_key(found: Survey) -> _Start:
    """For a sheet with no figures."""
    first, *others = map(quoted, found.keys[:2])
    return _Start(
        'input wanted: text "The part that is asked for"',
        ["rule asked_for: part == wanted"],
        f"wanted = {first}",
        [f"best {first}", *(f"rejected {other} by asked_for" for other in others)],
    )
