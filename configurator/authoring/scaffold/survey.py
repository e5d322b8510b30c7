"""Look over a sheet for the settings that make it load, without guessing what any cell means."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

import numpy as np

from configurator.catalog import Cells, Column, Table
from configurator.catalog.settings import Declaration, Settings
from configurator.catalog.sheets import read_sheet
from configurator.diagnostics.errors import Diagnostic, LoadError
from configurator.evaluation.facts import fold
from configurator.evaluation.relation import group, number_rows
from configurator.support.files import Files

TABLE = "parts"

_BLAMED = re.compile(r"\(`(\w+)`\)|\b[Cc]olumn `(\w+)`")
_MENDED_BY_TEXT = (
    "bad-cell",
    "unknown-unit",
    "ambiguous-number",
    "ambiguous-unit",
    "wrong-dimension",
    "date-cell",
)
_KEY_WORDS = frozenset(
    [
        "part",
        "model",
        "designation",
        "number",
        "no",
        "code",
        "sku",
        "article",
        "item",
        "size",
        "name",
        "id",
        "ref",
        "reference",
    ]
)
_FOR_NO_VALUE = re.compile(r"(?:[^\W\d]|[ ./?]){3,30}")  # words, such as "on request"
_MOST_WORDS = 5


@dataclass
class Survey:
    table: Table  # with repeated rows counted once
    keys: list[str]
    settings: Settings
    doubts: dict[str, Diagnostic] = field(default_factory=dict)  # columns kept as text, and why

    @property
    def columns(self) -> dict[str, Column]:
        """Each column under the name that reads all of its title: `pulse`, not `pulse_ns`."""
        fuller = {
            alias.alias_of: alias
            for alias in self.table.aliases.values()
            if not alias.faults and alias.alias_of not in (*self.doubts, *self.settings.key)
        }
        columns = (fuller.get(name, column) for name, column in self.table.columns.items())
        return {column.name: column for column in columns}


def survey(path: str, sheet: str, key: list[str]) -> Survey:
    table, settings, doubts = _readable(path, Settings(TABLE, sheet=sheet))
    for name, doubt in list(doubts.items()):
        words = _words_for_unknown(table.columns[name]) if doubt.code == "bad-cell" else []
        columns = tuple(column for column in settings.columns if column.name != name)
        trial = replace(settings, columns=columns, unknown=(*settings.unknown, *words))
        if words and (mended := _tried(path, trial)):
            table, settings = mended, trial
            del doubts[name]
    chosen = table.key_named(key, None) if key else _likely_key(table)
    repeats = _distinct(table, chosen) < _distinct(table, tuple(table.columns))
    rows, keys = replace(table, number_repeated_keys=repeats).keyed(chosen)
    settings = replace(settings, key=chosen, repeated_keys="number" if repeats else "")
    settings = replace(settings, skip_rows=table.origin.label_rows)
    return Survey(rows, keys, settings, doubts)


def _readable(path: str, settings: Settings) -> tuple[Table, Settings, dict[str, Diagnostic]]:
    """Make text of each column that cannot be read as numbers, until the sheet loads."""
    doubts: dict[str, Diagnostic] = {}
    while True:
        try:
            return read_sheet(path, Files(), settings, None).checked(), settings, doubts
        except LoadError as refusal:
            fresh = {
                name: error
                for error in reversed(refusal.errors)
                if (name := _column_of(error)) and name not in doubts
            }
            if not fresh:
                raise LoadError(map(_with_option, refusal.errors)) from None
        doubts |= fresh
        dated = any(doubt.code == "date-cell" for doubt in doubts.values())
        columns = tuple(Declaration(name, "text") for name in doubts)
        settings = replace(settings, columns=columns, dates="text" if dated else "")


def _column_of(error: Diagnostic) -> str:
    found = _BLAMED.search(error.message) if error.code in _MENDED_BY_TEXT else None
    return (found[1] or found[2]) if found else ""


def _with_option(error: Diagnostic) -> Diagnostic:
    """There is no catalog yet in which to name the sheet."""
    if error.code != "which-sheet":
        return error
    return replace(error, help="Name the one that you mean with `--sheet NAME`.")


def _tried(path: str, settings: Settings) -> Table | None:
    try:
        return read_sheet(path, Files(), settings, None).checked()
    except LoadError:
        return None


def _words_for_unknown(column: Column) -> list[str]:
    words = [text for text in column.texts.distinct.tolist() if _FOR_NO_VALUE.fullmatch(text)]
    return words if len(words) <= _MOST_WORDS else []


def _distinct(table: Table, names: tuple[str, ...]) -> int:
    codes = [table.columns[name].texts.codes for name in names]
    return len(group(*number_rows(codes, len(table)))[0])


def _likely_key(table: Table) -> tuple[str, ...]:
    """The column that reads most like a part number; failing that, the first few together."""
    rows = _distinct(table, tuple(table.columns))
    scores = {}
    for name, column in table.columns.items():
        spellings = len(Cells.of(list(map(fold, column.texts.distinct.tolist()))).distinct)
        if column.texts.code("") < 0 and spellings * 2 > rows:
            named = not _KEY_WORDS.isdisjoint(name.lower().split("_"))
            measured = bool(column.unit and (column.unit.symbol or np.any(column.values % 1)))
            scores[name] = (not measured, named, spellings == rows, column.kind == "text" or named)
    if scores:
        return (max(scores, key=scores.__getitem__),)
    names = tuple(table.columns)
    return next(names[:n] for n in range(1, len(names) + 1) if _distinct(table, names[:n]) == rows)
