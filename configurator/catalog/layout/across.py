"""A table with values across its top, unfolded into one row for each cell ("melted")."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from configurator.catalog.cells.texts import STORED, Cells, held, unmarked
from configurator.catalog.layout.shapes import NUMBER
from configurator.catalog.origin import Site, Spot
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Declaration, Settings
from configurator.catalog.table import Table
from configurator.catalog.titles.column_units import TYPES
from configurator.catalog.titles.factors import split_factor
from configurator.catalog.titles.headings import (
    Heading,
    brackets,
    find_name,
    heading,
    in_full,
    is_unit,
)
from configurator.catalog.titles.renames import no_such_column
from configurator.diagnostics.errors import Diagnostic, LoadError
from configurator.support.lazy import pattern
from configurator.units import UnitError, parse_unit
from configurator.units.values import reading

_LEAD = pattern(r".*(?:\bat |@|=) *(?=[-+]?[.,]?[0-9])")  # `n = 720`, `Power at 720 rpm`


def corner_halves(corner: Heading) -> tuple[Heading, Heading | None]:
    r"""A corner such as `Pitch (mm) \ Speed (rpm)` titles its own column, and then the top row."""
    own, _, top = (half.strip() for half in corner.title.partition("\\"))
    if not (own and top):
        return corner, None
    first = heading(own, corner.position)
    return replace(first, title=corner.title, name=first.name.lower()), heading(top)


def with_corner_split(raw: RawTable) -> RawTable:
    """The table with its first column titled by its own half of the corner."""
    first, *others = raw.columns
    return replace(raw, columns=[replace(first, heading=corner_halves(first.heading)[0]), *others])


def unfolded(
    raw: RawTable, settings: Settings, across: Declaration, cells: Declaration
) -> tuple[RawTable, int]:
    """The table with a row for each cell under the titles, and how many such titles it has."""
    staying = _staying(raw, settings)
    others = [one for one in raw.columns if one not in staying]
    _check(raw, staying, others, across, cells)
    count, width = len(raw.origin.lines), len(others)
    rows, places = np.repeat(np.arange(count), width), np.tile(np.arange(width), count)
    titles, units, scales = zip(*(_title(one, across, cells) for one in others), strict=True)
    if len(set(scales)) > 1:
        message = f"The titles that are values of `{across.name}` have different factors."
        help = "Give them all the same factor, or none."
        raise LoadError.one("bad-table", message, help, raw.origin.start)
    unit = units[0] if len(set(units)) == 1 else ""
    texts = [
        one.cells.tolist() if own == unit else [_with_unit(cell, own) for cell in one.cells]
        for one, own in zip(others, units, strict=True)
    ]
    sites = [one.site for one in others if one.site]
    spots = np.array([site.title for site in sites], np.int32)
    fields = [
        np.stack([np.broadcast_to(one, count) for one in field], axis=1).ravel()
        for field in zip(*(site.cells for site in sites), strict=True)
    ]
    first, last = others[0].heading.position, others[-1].heading.position
    top = corner_halves(raw.columns[0].heading)[1]
    top = in_full(top, across.name) if top else Heading(across.name, across.name)
    columns = [
        *(RawColumn(c.heading, c.cells.take(rows), c.site and c.site.take(rows)) for c in staying),
        RawColumn(
            replace(top, position=first),
            Cells.of(titles).take(places),
            Site(Spot(*sites[0].title), list(spots[places].T)),
        ),
        RawColumn(
            Heading(cells.name, cells.name, unit, last, scales[0]),
            Cells.of([cell for row in zip(*texts, strict=True) for cell in row]),
            Site(sites[0].title, fields),
        ),
    ]
    return replace(raw, columns=columns, origin=raw.origin.take(rows)), width


def printed_rows(table: Table, width: int, settings: Settings) -> Table:
    """The unfolded table, which knows its rows as printed, since a choice is one of those."""
    names = [one.name for one in (settings.across, settings.cells) if one]
    order = list(table.columns)
    staying = order[: order.index(names[0])]
    if moved := [name for name in table.key if name not in staying]:
        message = f"`{moved[0]}` stands across the top, so it cannot name a row."
        help = f"Choose among the columns that stay, as in `key: {staying[0]}`."
        raise LoadError.one("bad-setting", message, help, settings.places.get("key"))
    rows = table.take(np.arange(0, len(table), width))
    key = table.key if settings.key or settings.repeated_keys else _telling(rows, staying)
    matches = ", ".join(f"{name}: …" for name in (*key, names[0]))
    help = f"Read it with `lookup({table.name}.{names[1]}, {matches})`."
    gone = {}
    for name in order[len(staying) :]:
        message = f"A row of `{table.name}` has a `{names[1]}` for each `{names[0]}`, not just one."
        fault = Diagnostic("several-cells", message, help, settings.places.get("across"))
        gone[name] = replace(rows.columns[name], faults=(fault,), alias_of=name)
    columns = {name: rows.columns[name] for name in staying}
    printed = replace(rows, columns=columns, key=key, aliases={**rows.aliases, **gone})
    return replace(table, key=(*key, names[0]), printed=printed)


def _telling(table: Table, names: list[str]) -> tuple[str, ...]:
    """The first columns, as many as it takes to tell the rows apart."""
    rows = set(zip(*(table.columns[name].texts for name in names), strict=True))
    enough = (n for n in range(1, len(names)) if len({row[:n] for row in rows}) == len(rows))
    return tuple(names[: next(enough, len(names))])


def _staying(raw: RawTable, settings: Settings) -> list[RawColumn]:
    """The columns that the settings name; if they name none, the first."""
    known = {one.heading.fuller.name: one for one in raw.columns if one.heading.fuller}
    known |= {one.heading.title: one for one in raw.columns} | {c.name: c for c in raw.columns}
    if errors := [one for one in settings.columns if not find_name(one.name, known)]:
        raise LoadError(no_such_column(raw, settings, one) for one in errors)
    wanted = [*settings.key, *(one.name for one in settings.columns)]
    wanted += [one.name for one in settings.rename]
    named = {known[name] for one in wanted if (name := find_name(one, known))}
    return [one for one in raw.columns if one in named] or raw.columns[:1]


def _check(
    raw: RawTable,
    staying: list[RawColumn],
    others: list[RawColumn],
    across: Declaration,
    cells: Declaration,
) -> None:
    if not others:
        message = f"No title is left to be a value of `{across.name}`."
        help = "Under `columns`, list only the columns that stay."
        raise LoadError.one("bad-setting", message, help, across.place)
    names = [one.name for one in staying]
    for one in [across, cells]:
        if one.name in names:
            message = f"This table has a column `{one.name}` already."
            raise LoadError.one("repeated-column", message, "Choose another name.", one.place)
        names.append(one.name)
    for column in others:
        if not column.title_cell:
            label = raw.origin.label(column.heading.position)
            noun = "Row" if raw.origin.transposed else "Column"
            message = f"{noun} {label} has cells, but no `{across.name}` as its title."
            help = f"Give it a title. If it stays, add `{label}: NAME` under `rename`."
            raise LoadError.one("no-header", message, help, raw.origin.start)


def _title(column: RawColumn, across: Declaration, cells: Declaration) -> tuple[str, str, float]:
    """The value that a title stands for, and the unit and factor that it gives to its cells."""
    text, whole = column.title_cell, column.heading.title
    said = [split_factor(inside) for inside, _ in brackets(whole)]
    said = [(scale, unit.strip()) for scale, unit in said if scale != 1 or is_unit(unit)]
    own = next((one for one in said if _fits(one[1], across)), None)
    under = [one for one in said if one is not own]
    if column.heading.unit and column.heading.unit not in whole:  # from a row of units
        own, under = (
            ((1.0, column.heading.unit), under)
            if _fits(column.heading.unit, across) and not _fits(column.heading.unit, cells)
            else (own, [(1.0, column.heading.unit)])
        )
    if across.type in ("", "text") and not any(_fits(unit, cells) for _, unit in under):
        return text, "", 1  # the bracket of `Steel (A)` is part of the name
    scale, unit = under[0] if under else (1, "")
    for inside, _ in brackets(text):
        if split_factor(inside)[0] != 1 or is_unit(inside):
            text = text.replace(f"({inside})", "").replace(f"[{inside}]", "").strip()
    if across.type not in ("", "text"):
        text = _LEAD.sub("", text, count=1)
    if own and own[0] != 1:
        message = f"The title `{whole}` has a factor for `{across.name}`."
        raise LoadError.one("bad-table", message, "Write its values in full.", across.place)
    return _with_unit(text, own[1]) if own else text, unit, scale


def _fits(written: str, declared: Declaration) -> bool:
    """Whether a unit in a title is of the kind that a setting declares."""
    try:
        wanted = "" if declared.type in TYPES else declared.type
        return bool(written and wanted and reading(written, parse_unit(wanted)))
    except UnitError:
        return False


def _with_unit(cell: str, unit: str) -> str:
    if not (unit and NUMBER.match(unmarked(held(cell)))):
        return cell
    return f"{STORED * cell.startswith(STORED)}{unmarked(held(cell))} {unit}"
