"""Look over a sheet for the settings that make it load, without guessing what any cell means."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from configurator.authoring.scaffold.across import with_across
from configurator.authoring.scaffold.shapes import shapes_to_try
from configurator.authoring.scaffold.transposed import looks_transposed
from configurator.catalog import Cells, Column, Table
from configurator.catalog.settings import Declaration, Rename, Settings
from configurator.catalog.sheets import read_raw, read_sheet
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
_KEY_WORDS = re.compile(
    "part|model|designation|number|no|code|sku|article|item|size|name|id|ref|reference"
)
_UNTITLED = re.compile(r"column_([a-z]{1,2})$")
_FOR_NO_VALUE = re.compile(r"(?:[^\W\d]|[ ./?]){3,30}")  # words, such as "on request"
_MOST_WORDS = 5


@dataclass
class Survey:
    """A sheet, and the settings that it calls for."""

    # With repeated rows counted once. Of values across the top, it has the cells under just one.
    table: Table
    keys: list[str]
    settings: Settings
    doubts: dict[str, Diagnostic] = field(default_factory=dict)  # columns kept as text, and why
    matches: tuple[str, ...] = ()  # with values across the top, the columns that tell rows apart

    @property
    def shapes(self) -> dict[str, Declaration]:
        """The columns of ranges and of lists."""
        return {one.name: one for one in self.settings.columns if one.shape}

    @property
    def columns(self) -> dict[str, Column]:
        """Each printed column under the name that reads all its title: `pulse`, not `pulse_ns`."""
        fuller = {
            alias.alias_of: alias
            for alias in self.table.aliases.values()
            if not alias.faults and alias.alias_of not in (*self.doubts, *self.settings.key)
        }
        made = {one.name for one in (self.settings.across, self.settings.cells) if one}
        ranges = (name for name, one in self.shapes.items() if one.shape == "range")
        made |= {f"{name}_{end}" for name in ranges for end in ("min", "max")}
        columns = (fuller.get(n, one) for n, one in self.table.columns.items() if n not in made)
        return {column.name: column for column in columns}


def survey(path: str, sheet: str, key: list[str]) -> Survey:
    """Each setting is proposed only once the sheet has been read with it."""
    found = _laid_out(path, Settings(TABLE, sheet=sheet))
    _find_unknowns(path, found)
    table = found.table.printed or found.table
    found.matches = table.key if found.table.printed else ()
    chosen = table.key_named(key, None) if key else found.matches or _likely_key(table)
    for column in table.columns.values():
        if column.name not in (*chosen, *found.matches):
            _find_shape(path, found, column)
    table = _under_one_title(found.table, found.settings)
    repeats = _distinct(table, chosen) < _distinct(table, tuple(table.columns))
    found.table, found.keys = replace(table, number_repeated_keys=repeats).keyed(chosen)
    found.settings = replace(
        found.settings,
        key=chosen,
        repeated_keys="number" if repeats else "",
        skip_rows=table.origin.label_rows,
        rename=tuple(Rename(m[1].upper(), m[0]) for m in map(_UNTITLED.match, table.columns) if m),
    )
    return found


def _laid_out(path: str, settings: Settings) -> Survey:
    """The sheet read upright, on its side, or with values across its top."""
    try:
        found = _readable(path, settings)
    except LoadError as refusal:
        # Nothing but numbers in the first row: titles beside an empty corner, or else no header.
        if refusal.errors[0].code == "no-header" and (grid := _unfolded(path, settings, True)):
            return grid
        raise
    if looks_transposed(found.table):
        with suppress(LoadError):
            found = _readable(path, replace(settings, transposed=True))
            settings = replace(settings, transposed=True)
    valued = sum(any(map(str.isdigit, name)) for name in found.table.columns) > 1
    return (_unfolded(path, settings) if valued else None) or found


def _unfolded(path: str, settings: Settings, empty_corner: bool = False) -> Survey | None:
    with suppress(LoadError):
        raw = read_raw(path, Files(), replace(settings, across=Declaration("", "")), None)
        if not (empty_corner and raw.columns[0].heading.title) and (
            trial := with_across(raw, settings)
        ):
            return _readable(path, trial)
    return None


def _under_one_title(table: Table, settings: Settings) -> Table:
    """Of values across the top, the rows under the middle one of those with the most figures."""
    if not (table.printed and settings.cells):
        return table
    known = ~np.isnan(table.columns[settings.cells.name].values)
    counts = known.reshape(len(table.printed), -1).sum(axis=0)
    fullest = np.flatnonzero(counts == counts.max())
    rows = np.arange(fullest[len(fullest) // 2], len(table), len(counts))
    return replace(table.take(rows), printed=None)


def _readable(path: str, settings: Settings) -> Survey:
    """Make text of each column that cannot be read as numbers, until the sheet loads."""
    doubts: dict[str, Diagnostic] = {}
    while True:
        try:
            return Survey(read_sheet(path, Files(), settings, None).checked(), [], settings, doubts)
        except LoadError as refusal:
            fresh = {
                name: error
                for error in reversed(refusal.errors)
                if (name := _column_of(error)) and name not in doubts
            }
            if not fresh:
                raise LoadError(map(_with_option, refusal.errors)) from None
        doubts |= fresh
        for name in fresh:
            settings = _with_type(settings, Declaration(name, "text"))
        if any(doubt.code == "date-cell" for doubt in doubts.values()):
            settings = replace(settings, dates="text")


def _with_type(settings: Settings, new: Declaration) -> Settings:
    if settings.across and new.name == settings.across.name:
        return replace(settings, across=new)
    if settings.cells and new.name == settings.cells.name:
        return replace(settings, cells=new)
    return replace(settings, columns=(*(c for c in settings.columns if c.name != new.name), new))


def _find_unknowns(path: str, found: Survey) -> None:
    for name, doubt in list(found.doubts.items()):
        if doubt.code == "bad-cell" and (words := _words_for_unknown(found.table.columns[name])):
            _adopt(path, found, Declaration(name, ""), words)


def _find_shape(path: str, found: Survey, column: Column) -> None:
    for shaped in shapes_to_try(column, _title_unit(path, found, column)):
        words = _words_for_unknown(column) if shaped.type != "text" else []
        if _adopt(path, found, shaped, []) or (words and _adopt(path, found, shaped, words)):
            return


def _title_unit(path: str, found: Survey, column: Column) -> str:
    """A column that was made text has lost its unit, so its title is read again."""
    if column.name not in found.doubts:
        return column.unit.symbol if column.unit else ""
    raw = read_raw(path, Files(), found.settings, None)
    return next((one.heading.unit for one in raw.columns if one.name == column.name), "")


def _adopt(path: str, found: Survey, declaration: Declaration, unknown: list[str]) -> bool:
    """Take a column's type, and these words for no value, if the sheet then loads."""
    trial = _with_type(found.settings, declaration)
    trial = replace(trial, unknown=(*trial.unknown, *unknown))
    try:
        found.table = read_sheet(path, Files(), trial, None).checked()
    except LoadError:
        return False
    found.settings = trial
    found.doubts.pop(declaration.name, None)
    return True


def _column_of(error: Diagnostic) -> str:
    found = _BLAMED.search(error.message) if error.code in _MENDED_BY_TEXT else None
    return (found[1] or found[2]) if found else ""


def _with_option(error: Diagnostic) -> Diagnostic:
    """There is no catalog yet in which to name the sheet."""
    if error.code != "which-sheet":
        return error
    return replace(error, help="Name the one that you mean with `--sheet NAME`.")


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
            named = any(map(_KEY_WORDS.fullmatch, name.lower().split("_")))
            measured = bool(column.unit and (column.unit.symbol or np.any(column.values % 1)))
            scores[name] = (not measured, named, spellings == rows, column.kind == "text" or named)
    if scores:
        return (max(scores, key=scores.__getitem__),)
    names = tuple(table.columns)
    return next(names[:n] for n in range(1, len(names) + 1) if _distinct(table, names[:n]) == rows)
