"""Reads a list input: objects or values in a list, or typed as `0.2 s | 3 N.m; 1 s | 1 N.m`."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from configurator.diagnostics.errors import Notice, Place, did_you_mean, listing
from configurator.diagnostics.limits import MAX_LIST_ROWS
from configurator.evaluation.context import Fact, ListValue, variety_of
from configurator.evaluation.facts import RefusedError, echo, expected, is_quantity, text_of
from configurator.evaluation.typed import typed_variety
from configurator.language.model.statements import Input
from configurator.support.lazy import pattern
from configurator.units import PLAIN, Unit, format_value

ReadCell = Callable[[Input, str, object], Fact]  # a column, its name as `moves.time`, a value
Row = Mapping[str, object]

_PIECE = pattern(r"\\[\\|;]|[|;\n]|[^\\|;\n]+|\\")
_MOST_FAULTS = 10


class SheetRows(list[Row]):
    """Rows that were read from a sheet, so that a fault can name its line."""

    def __init__(self) -> None:
        self.places: list[Place] = []
        self.notices: list[Notice] = []


class RowsRefusedError(Exception):
    """Rows of a sheet cannot be read."""

    def __init__(self, faults: Sequence[tuple[Place, RefusedError]]) -> None:
        self.faults = faults


def rows_of(spec: Input, value: object, read: ReadCell) -> ListValue | None:
    """The rows, each checked; None if there are none, which is a list that is not given."""
    written = _typed_rows(value) if isinstance(value, str) else value
    if isinstance(written, np.ndarray):
        written = written.tolist()
    elif not isinstance(written, list | tuple):
        written = [written]
    if len(written) > MAX_LIST_ROWS:
        problem = f"has {len(written):,} rows, and the limit is {MAX_LIST_ROWS:,}"
        raise RefusedError("too-many-rows", problem, "Merge the rows that are alike.")
    rows, texts, faults = [], [], []
    for number, row in enumerate(written, 1):
        try:
            facts, cells = _row(spec, _by_column(spec, row), read)
        except RefusedError as error:
            faults.append((number, error))
        else:
            rows.append(facts)
            texts.append(" | ".join(cells))
    if faults and isinstance(value, SheetRows):
        raise RowsRefusedError(
            [
                (value.places[number - 1], RefusedError(e.code, f": this row {e.problem}", e.help))
                for number, e in faults[:_MOST_FAULTS]
            ]
        )
    if faults:
        said = "; ".join(f"row {number} {error.problem}" for number, error in faults[:_MOST_FAULTS])
        raise RefusedError(faults[0][1].code, f": {said}", faults[0][1].help)
    return ListValue.of("; ".join(texts), rows) if rows else None


def typed_form(spec: Input, rows: object) -> str:
    """Sound rows as they would be typed, each cell as it was written."""
    lines = []
    for row in rows if isinstance(rows, list) else [rows]:
        cells = _by_column(spec, row)
        lines.append(" | ".join(_typed(f, text_of(cells.get(f.name, ""))) for f in spec.fields))
    return "; ".join(lines)


def _typed_rows(text: str) -> list[list[str]]:
    """Rows end with `;` and cells with `|`. A backslash before either makes it text."""
    rows = [[""]]
    for piece in _PIECE.findall(text):
        if piece in ";\n":
            rows.append([""])
        elif piece == "|":
            rows[-1].append("")
        else:
            rows[-1][-1] += piece[-1] if piece[0] == "\\" else piece
    return [row for row in rows if len(row) > 1 or row[0].strip()]


def _by_column(spec: Input, row: object) -> Row:
    names = [field.name for field in spec.fields]
    if isinstance(row, Mapping) and not (names == [""] and is_quantity(row)):
        return _named(names, row)
    cells: Sequence[object] = row if isinstance(row, list | tuple) else [row]
    if len(cells) > len(names):
        problem = f"has {len(cells)} values, and takes {len(names)}"
        raise RefusedError("bad-value", problem)
    return dict(zip(names, cells, strict=False))


def _named(names: list[str], row: Mapping[object, object]) -> Row:
    if names == [""] and len(row) == 1:  # a sheet of one column
        return {"": next(iter(row.values()))}
    folded, cells = {name.casefold(): name for name in names}, {}
    for written, cell in row.items():
        name = str(written) if written in names else folded.get(str(written).casefold())
        if name is None or name in cells:
            help = did_you_mean(str(written), names) or f"The columns are {listing(names)}."
            problem = f"has {echo(written)} twice" if name else f"has no column {echo(written)}"
            raise RefusedError("unknown-input", problem, help if names != [""] else "")
        cells[name] = cell
    return cells


def _row(spec: Input, cells: Row, read: ReadCell) -> tuple[dict[str, Fact], list[str]]:
    """A row's facts, and its cells as they are typed. An optional one that is empty is unknown."""
    facts: dict[str, Fact] = {}
    texts = []
    for field in spec.fields:
        key, cell = f"{spec.name}.{field.name}", cells.get(field.name)
        empty = cell is None or (isinstance(cell, str) and not cell.strip())
        fact = field.default if empty else _cell(field, key, cell, read)
        if fact is None and not field.optional:
            help = f"Give {expected(field)}."
            raise RefusedError("missing-input", f"has no `{field.name or spec.name}`", help)
        variety = typed_variety(text_of(cell)) if not empty and isinstance(fact, float) else ""
        facts |= ({} if fact is None else {key: fact}) | (
            {variety_of(key): variety} if variety else {}
        )
        texts.append(text_of(cell) if variety else _typed(field, fact))
    return facts, texts


def _cell(field: Input, key: str, cell: object, read: ReadCell) -> Fact:
    try:
        return read(field, key, cell)
    except RefusedError as error:
        problem = error.problem.rstrip(".")
        problem = problem if problem[0] == ":" else f" {problem}"
        column = f"has a `{field.name}` that" if field.name and problem[0] != ":" else ""
        column = column or (f"(`{field.name}`)" if field.name else "")
        help = error.help or f"Give {expected(field)}."
        raise RefusedError(error.code, f"{column}{problem}".lstrip(": "), help) from None


def typed_in(spec: Input, value: ListValue, shown: Callable[[Unit], Unit]) -> str:
    """A list's typed form, with each column in the unit that `shown` gives for its own."""
    rows = []
    for facts, cells in zip(value.rows, _typed_rows(value), strict=False):
        texts = []
        for field, cell in zip(spec.fields, cells, strict=True):
            key, unit = f"{spec.name}.{field.name}", field.unit
            fact = facts.get(key)
            if variety_of(key) in facts:
                texts.append(cell.strip())
            elif isinstance(fact, float) and unit and shown(unit) != unit:
                texts.append(format_value(fact, shown(unit), 12))
            else:
                texts.append(_typed(field, fact))
        rows.append(" | ".join(texts))
    return "; ".join(rows) if len(rows) == len(value.rows) else value


def _typed(field: Input, fact: Fact | None) -> str:
    if isinstance(fact, float):
        return format_value(fact, field.unit or PLAIN, 14)
    if isinstance(fact, str):
        return re.sub(r"[\\|;]", r"\\\g<0>", " ".join(fact.split("\n")))
    return "" if fact is None else str(fact).lower()
