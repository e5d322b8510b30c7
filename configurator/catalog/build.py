"""Makes a typed table of a raw one, and gathers all that is wrong with it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from configurator.catalog.cells.columns import ColumnReader
from configurator.catalog.cells.decimals import DecimalMarks
from configurator.catalog.cells.lists import read_list
from configurator.catalog.cells.ranges import end_names, read_range
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Declaration, Settings
from configurator.catalog.table import Column, Table
from configurator.catalog.titles.column_units import TYPES
from configurator.catalog.titles.headings import Heading, find_name, in_full
from configurator.catalog.titles.renames import no_such_column, renamed
from configurator.catalog.titles.repeats import numbered, repeated_names, shared_title
from configurator.diagnostics.errors import Diagnostic, LoadError

Repeats = Mapping[str, list[Heading]]


def build_table(raw: RawTable, settings: Settings) -> Table:
    """A fault of one column is not raised but kept in it, since no rule may read that column."""
    if not (settings.across and settings.cells):
        return _typed(renamed(raw, settings), settings)
    from configurator.catalog.layout.across import printed_rows, unfolded, with_corner_split

    raw = renamed(with_corner_split(raw), settings)
    columns = (*settings.columns, settings.across, settings.cells)
    long, width = unfolded(raw, settings, settings.across, settings.cells)
    return printed_rows(_typed(long, replace(settings, columns=columns)), width, settings)


def _typed(raw: RawTable, settings: Settings) -> Table:
    raw, repeats = numbered(raw)
    if errors := list(repeated_names([one.heading for one in raw.columns], raw.origin)):
        raise LoadError(errors)
    named = {one.name: one for one in raw.columns}
    fuller = _fuller_headings(raw.columns, repeats)
    declared = _declarations(raw, settings, fuller, repeats)
    for name, whole in list(fuller.items()):
        # A range or a list has no bare reading for rules to depend on.
        used = next((n for n in (whole.name, name) if n in declared and declared[n].shape), None)
        if used:
            named[name] = replace(named[name], heading=in_full(named[name].heading, used))
            del fuller[name]
    named = {one.name: one for one in named.values()}
    raw = _with_sites(raw, named, fuller, repeats, declared)
    texts = {name for name, declaration in declared.items() if declaration.type == "text"}
    marks = DecimalMarks(
        lambda: (one.cells.texts() for n, one in named.items() if n not in texts),
        raw.delimiter,
        settings.decimal,
    )
    key = {find_name(name, named) for name in settings.key} or {next(iter(named))}

    def read(one: Heading, source: str, declaration: Declaration | None) -> list[Column]:
        declaration = declaration or Declaration(one.name, "")
        cells = named[source].cells
        reader = ColumnReader(raw, settings, marks, one, cells, declaration, one.name in key)
        if declaration.shape == "range":
            return read_range(reader)
        return [read_list(reader) if declaration.shape else reader.read()]

    columns = {
        column.name: column
        for name, one in named.items()
        for column in read(one.heading, name, declared.get(name))
    }
    aliases = {}
    for name, whole in fuller.items():
        inherited = declared.get(name)
        if inherited and inherited.type in TYPES:
            inherited = None  # which is about the bare numbers
        column = read(whole, name, declared.get(whole.name) or inherited)[0]
        aliases[whole.name] = replace(column, alias_of=name)
    for name, group in repeats.items():
        aliases[name] = shared_title(name, group, columns, raw.origin)
    table = Table(
        settings.name,
        columns,
        raw.origin,
        (*columns,)[:1],
        bool(settings.repeated_keys),
        raw.left_out,
        raw.notices,
        aliases,
        settings.unknown,
    )
    if settings.key:
        return replace(table, key=table.key_named(settings.key, settings.places.get("key")))
    return table


def _fuller_headings(columns: list[RawColumn], repeats: Repeats) -> dict[str, Heading]:
    """The fuller heading of each column that has one whose name means nothing else."""
    found = {one.name: one.heading.fuller for one in columns if one.heading.fuller}
    names = [*(one.name for one in columns), *repeats, *(one.name for one in found.values())]
    uses = Counter(map(str.casefold, names))
    return {name: one for name, one in found.items() if uses[one.name.casefold()] == 1}


def _with_sites(
    raw: RawTable,
    named: Mapping[str, RawColumn],
    fuller: Mapping[str, Heading],
    repeats: Repeats,
    declared: Mapping[str, Declaration],
) -> RawTable:
    """The table with the site of each column, under every name that reads its cells."""
    sources = {name: name for name in named} | {one.name: name for name, one in fuller.items()}
    sources |= {name: group[0].name for name, group in repeats.items()}
    for name in named:
        if name in declared and declared[name].shape == "range":
            sources |= dict.fromkeys(end_names(name, sources, declared[name]), name)
    sites = {name: site for name, source in sources.items() if (site := named[source].site)}
    return replace(raw, origin=replace(raw.origin, sites=sites))


def _declarations(
    raw: RawTable, settings: Settings, fuller: Mapping[str, Heading], repeats: Repeats
) -> dict[str, Declaration]:
    """The entries of `columns:`, by the names of the columns that they type."""
    found: dict[str, Declaration] = {}
    errors: list[Diagnostic] = []
    for declaration, name in _named(raw, settings, fuller, repeats):
        if name is None:
            errors.append(no_such_column(raw, settings, declaration))
        elif found.setdefault(name, declaration) is not declaration:
            message = f"`{found[name].name}` and `{declaration.name}` are the same column."
            errors.append(Diagnostic("repeated-column", message, "Remove one.", declaration.place))
    if errors:
        raise LoadError(errors)
    shared = {one.name: found[n] for n, group in repeats.items() if n in found for one in group}
    return shared | found


def _named(
    raw: RawTable, settings: Settings, fuller: Mapping[str, Heading], repeats: Repeats
) -> Iterator[tuple[Declaration, str | None]]:
    names = dict.fromkeys(one.name for one in raw.columns)
    aliases = [*(one.name for one in fuller.values()), *repeats]
    titles = {one.heading.title: one.name for one in raw.columns}
    titles |= {one.title: name for name, group in repeats.items() for one in group}
    titles |= {one.name: one.name for one in settings.rename}
    for one in settings.columns:
        yield (
            one,
            titles.get(one.name) or find_name(one.name, names) or find_name(one.name, aliases),
        )
