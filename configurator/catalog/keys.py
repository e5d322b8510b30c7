"""Gives each row of a table that is chosen from a key of its own."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from configurator.catalog.cells.doubts import errors_in
from configurator.catalog.cells.faults import ColumnMessages
from configurator.catalog.cells.texts import Cells, Rows
from configurator.catalog.origin import Origin, sentence
from configurator.diagnostics.errors import Diagnostic, LoadError, Notice
from configurator.diagnostics.limits import MAX_ERRORS_PER_COLUMN
from configurator.units.unit import quoted


def rows_without_errors(
    columns: Mapping[str, Cells], origin: Origin
) -> tuple[Rows | None, tuple[Notice, ...]]:
    """The rows with no error such as `#REF!` in these columns (None for all), and notices."""
    sound = np.ones(len(origin.lines), bool)
    notices = []
    for name, cells in columns.items():
        if codes := [cells.code(text) for text in errors_in(cells)]:
            messages = ColumnMessages(cells, origin, name)
            sound[messages.rows(codes)] = False
            problem = ", an error that can name no part, so its row is left out."
            help = "Correct its formula, or write the value there."
            notices.append(messages.notice("error-key", codes, problem, help))
    if notices and not sound.any():
        first = notices[0]
        raise LoadError.one("empty-table", f"{first.message} No row is left.", help, first.place)
    return np.flatnonzero(sound) if notices else None, tuple(notices)


def distinct_rows(
    columns: Mapping[str, Cells], key: Sequence[str], origin: Origin, number_repeats: bool
) -> tuple[Rows | None, list[str]]:
    """The rows that are no exact repeat of an earlier one (None for all), and their keys."""
    if not len(origin.lines):
        message = f"`{origin.table}` has no rows to choose from."
        raise LoadError.one("empty-table", message, "Add a row for each option.", origin.start)
    parts = [columns[name] for name in key]
    _refuse_empty(parts, key[0], origin)
    keys = parts[0]
    if len(parts) > 1:
        keys = Cells.of(list(map("-".join, zip(*parts, strict=True))))
    if keys.variety == len(keys):
        return None, keys.tolist()
    rows = _without_repeats(keys, list(columns.values()))
    keys = keys.take(rows)
    if keys.variety == len(keys):
        return rows, keys.tolist()
    if number_repeats:
        keys = Cells.of(_numbered(keys))
    if keys.variety < len(keys):
        raise LoadError(_repeated(keys, key[0], origin.take(rows)))
    return rows, keys.tolist()


def _refuse_empty(parts: list[Cells], name: str, origin: Origin) -> None:
    empty = np.logical_and.reduce([part.codes == part.code("") for part in parts])
    if empty.any():
        help = "Fill it in, or name another `key`. If the table ends above it, set `last_row`."
        raise LoadError(
            Diagnostic(
                "empty-key",
                f"{sentence(origin.cell_name(row, name))} is empty, but it is this row's key.",
                help,
                origin.place(row, name),
            )
            for row in np.flatnonzero(empty)[:MAX_ERRORS_PER_COLUMN].tolist()
        )


def _without_repeats(keys: Cells, columns: list[Cells]) -> Rows:
    keep = np.bincount(keys.codes)[keys.codes] == 1
    shared = np.flatnonzero(~keep)
    records = np.stack([column.codes[shared] for column in columns], axis=1)
    whole = records.view(f"V{records.itemsize * len(columns)}").ravel()
    keep[shared[np.unique(whole, return_index=True)[1]]] = True
    return np.flatnonzero(keep)


def _numbered(keys: Cells) -> list[str]:
    seen: dict[str, int] = {}
    numbered = []
    for key in keys:
        seen[key] = times = seen.get(key, 0) + 1
        numbered.append(key if times == 1 else f"{key}#{times}")
    return numbered


def _repeated(keys: Cells, name: str, origin: Origin) -> Iterator[Diagnostic]:
    first = np.unique(keys.codes, return_index=True)[1][keys.codes]
    help = (
        "Give each row its own key, name the column or columns that tell them apart with `key`, "
        "or set `repeated_keys: number` for the table in a catalog."
    )
    for row in np.flatnonzero(first != np.arange(len(keys)))[: 2 * MAX_ERRORS_PER_COLUMN].tolist():
        one, other = origin.lines[first[row]], origin.lines[row]
        where = f"Lines {one} and {other}" if one != other else "Two rows"
        if origin.transposed and not origin.inline:
            where = (
                f"The parts at {origin.address(first[row], name)} and {origin.address(row, name)}"
            )
        message = f"{where} of `{origin.table}` differ, but both have the key {quoted(keys[row])}."
        yield Diagnostic("repeated-key", message, help, origin.place(row, name))
