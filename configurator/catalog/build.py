"""Makes a typed table of a draft, and gathers all that is wrong with it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from configurator.catalog.cells.columns import ColumnReader
from configurator.catalog.cells.decimals import DecimalMarks
from configurator.catalog.cells.texts import Cells
from configurator.catalog.draft import Draft
from configurator.catalog.origin import Origin, column_letter
from configurator.catalog.settings import Declaration, Settings, setting
from configurator.catalog.table import Column, Table
from configurator.catalog.titles.column_units import TYPES
from configurator.catalog.titles.headings import Heading, find_name
from configurator.catalog.titles.repeats import numbered, shared_title
from configurator.diagnostics.errors import Diagnostic, LoadError, Place, did_you_mean, listing


def build_table(draft: Draft, settings: Settings) -> Table:
    """A fault of one column is not raised but kept in it, since no rule may read that column."""
    draft, repeats = numbered(draft)
    if errors := list(repeated_names(draft.headings, draft.origin.start)):
        raise LoadError(errors)
    fuller = _fuller_headings(draft.headings, repeats)
    draft = replace(draft, origin=_with_aliases(draft.origin, fuller))
    named = dict(zip((one.name for one in draft.headings), draft.cells, strict=True))
    declared = _declarations(draft, settings, fuller, repeats)
    texts = {name for name, declaration in declared.items() if declaration.type == "text"}
    marks = DecimalMarks(
        lambda: (cells.distinct.tolist() for name, cells in named.items() if name not in texts),
        draft.delimiter,
        settings.decimal,
    )
    key = {find_name(name, named) for name in settings.key} or {next(iter(named))}

    def read(one: Heading, cells: Cells, declaration: Declaration | None) -> Column:
        declaration = declaration or Declaration(one.name, "")
        return ColumnReader(draft, settings, marks, one, cells, declaration, one.name in key).read()

    columns = {
        one.name: read(one, named[one.name], declared.get(one.name)) for one in draft.headings
    }
    aliases = dict(_aliases(fuller, named, declared, read))
    for name, group in repeats.items():
        aliases[name] = shared_title(name, group, columns, draft.origin)
    table = Table(
        settings.name,
        columns,
        draft.origin,
        (*columns,)[:1],
        bool(settings.repeated_keys),
        draft.left_out,
        draft.notices,
        aliases,
        settings.unknown,
    )
    if settings.key:
        return replace(table, key=table.key_named(settings.key, settings.places.get("key")))
    return table


def _fuller_headings(headings: list[Heading], repeats: Mapping[str, object]) -> dict[str, Heading]:
    """The fuller heading of each column that has one whose name means nothing else."""
    found = {one.name: one.fuller for one in headings if one.fuller}
    names = [*(one.name for one in headings), *repeats, *(one.name for one in found.values())]
    uses = Counter(map(str.casefold, names))
    return {name: one for name, one in found.items() if uses[one.name.casefold()] == 1}


def _with_aliases(origin: Origin, fuller: Mapping[str, Heading]) -> Origin:
    letters = {one.name: origin.letters[n] for n, one in fuller.items() if n in origin.letters}
    spots = {one.name: origin.spots[n] for n, one in fuller.items() if n in origin.spots}
    return replace(origin, letters={**origin.letters, **letters}, spots={**origin.spots, **spots})


def _aliases(
    fuller: Mapping[str, Heading],
    cells: Mapping[str, Cells],
    declared: Mapping[str, Declaration],
    read: Callable[[Heading, Cells, Declaration | None], Column],
) -> Iterator[tuple[str, Column]]:
    for name, one in fuller.items():
        inherited = declared.get(name)
        if inherited and inherited.type in TYPES:
            inherited = None  # which is about the bare numbers
        column = read(one, cells[name], declared.get(one.name) or inherited)
        yield one.name, replace(column, alias_of=name)


def repeated_names(headings: list[Heading], place: Place) -> Iterator[Diagnostic]:
    first: dict[str, Heading] = {}
    for one in headings:
        earlier = first.setdefault(one.name, one)
        if earlier is not one:
            letters = f"{column_letter(earlier.position)} and {column_letter(one.position)}"
            message = f"Columns {letters} are both named `{one.name}`."
            help = f"Rename one. If this row is not the header, {setting('header_row')}."
            yield Diagnostic("repeated-column", message, help, place)


def _declarations(
    draft: Draft,
    settings: Settings,
    fuller: Mapping[str, Heading],
    repeats: Mapping[str, list[Heading]],
) -> dict[str, Declaration]:
    """The entries of `columns:`, by the names of the columns that they type."""
    names = dict.fromkeys(one.name for one in draft.headings)
    aliases = [*(one.name for one in fuller.values()), *repeats]
    titles = {one.title: one.name for one in draft.headings}
    titles |= {one.title: name for name, group in repeats.items() for one in group}
    start = draft.origin.start
    found: dict[str, Declaration] = {}
    errors = []
    for declaration in settings.columns:
        wanted = declaration.name
        name = titles.get(wanted) or find_name(wanted, names) or find_name(wanted, aliases)
        if name is None:
            header = f"The header on line {start.line} of `{start.file}`"
            message = f"{header} has no column `{wanted}`."
            help = did_you_mean(wanted, names) or (
                f"Its columns are {listing(f'`{other}`' for other in names)}."
            )
            errors.append(Diagnostic("unknown-column", message, help, declaration.place))
        elif found.setdefault(name, declaration) is not declaration:
            message = f"`{found[name].name}` and `{wanted}` are the same column."
            errors.append(Diagnostic("repeated-column", message, "Remove one.", declaration.place))
    if errors:
        raise LoadError(errors)
    shared = {one.name: found[n] for n, group in repeats.items() if n in found for one in group}
    return shared | found
