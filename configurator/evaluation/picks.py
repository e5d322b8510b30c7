"""Reads picks: an option by its key, and a whole collection such as `2xDI16+AO4`."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from configurator.evaluation.facts import RefusedError, echo, not_among, spelt_like, text_of
from configurator.evaluation.typed import typed_variety
from configurator.functions import values as v
from configurator.language.model.statements import Choice, Collection
from configurator.support.lazy import cached_property, pattern
from configurator.units import PLAIN, VARIETIES, UnitError, parse_value

_REPEATED = pattern(r"([0-9]{1,9}) *[xX×*] *(.+)")
_ANSWERS = {"yes": "1", "true": "1", "no": "0", "false": "0"}


class Keys:
    """Finds a choice's row from its key, however that is typed."""

    def __init__(self, choice: Choice) -> None:
        self._choice = choice

    @cached_property
    def _exact(self) -> dict[str, int]:
        return {key: row for row, key in enumerate(self._choice.keys)}

    def find(self, value: object) -> int:
        """The row of the option that a value names."""
        text = text_of(value)
        if self._choice.member is not None:
            text = _ANSWERS.get(text.casefold(), text)
        if text in self._exact:
            return self._exact[text]
        rows = self._same_number(text)
        if rows is None:
            rows = [self._exact[key] for key in spelt_like(text, self._exact)]
        if len(rows) != 1 and (steps := self._choice.steps):
            unit = self._choice.key_column and self._choice.key_column.unit
            low, high, step = (f"{x:.12g}" for x in (steps.low, steps.high, steps.step))
            help = f"It runs from {low} to {high} {unit.symbol if unit else ''}".rstrip()
            raise RefusedError("unknown-option", f"cannot be {echo(text)}", f"{help}, by {step}.")
        if len(rows) != 1:
            raise not_among(text, self._choice.keys)
        return rows[0]

    def _same_number(self, text: str) -> list[int] | None:
        column = self._choice.key_column
        if column is None:
            return None
        try:
            number = parse_value(text, column.unit or PLAIN)
        except UnitError:
            return []
        # A key with no unit is a code: 606793001 must not find its neighbour within a tolerance.
        loose = column.unit is not None and column.unit.symbol
        same = v.equal(column.values, number)[0] if loose else column.values == number
        if column.varieties is not None and (variety := typed_variety(text)):
            same &= np.isin(column.varieties, (0, VARIETIES.index(variety)))
        return list(np.flatnonzero(same).tolist())


def quantities_in(collection: Collection, members: Keys, value: object) -> list[int]:
    """A whole collection's quantity of each row, from its text, a list of keys or a mapping."""
    if isinstance(value, Mapping):
        written = [f"{text_of(count)}x{key}" for key, count in value.items()]
    elif isinstance(value, list | tuple | set | frozenset):
        written = [text_of(key) for key in value]
    else:
        text = text_of(value)
        written = [] if text.casefold() == "none" else text.split("+")
    quantities = [0] * len(collection.choices)
    for piece in written:
        count, row = _member(members, piece.strip())
        quantities[row] += count
    if collection.most is None and max(quantities, default=0) > 1:
        key = collection.members.keys[quantities.index(max(quantities))]
        raise RefusedError("bad-value", f"has {echo(key)} more than once", "Name each one once.")
    if collection.most is not None and sum(quantities) > collection.most:
        problem = f"has {sum(quantities):,} members, and takes up to {collection.most:,}"
        raise RefusedError("out-of-range", problem, "Leave some out.")
    return quantities


def _member(members: Keys, text: str) -> tuple[int, int]:
    try:
        return 1, members.find(text)
    except RefusedError as error:
        if repeated := _REPEATED.fullmatch(text):
            return int(repeated[1]), members.find(repeated[2])
        help = f"{error.help} Join them with `+`, or give `none`."
        raise RefusedError(error.code, error.problem, help) from None
