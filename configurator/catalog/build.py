"""Makes a typed table of a draft, and gathers all that is wrong with it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from configurator.catalog.columns import ColumnReader
from configurator.catalog.decimals import DecimalMarks
from configurator.catalog.draft import Draft
from configurator.catalog.headings import Heading, find_name
from configurator.catalog.origin import column_letter
from configurator.catalog.settings import Declaration, Settings, setting
from configurator.catalog.table import Table
from configurator.errors import Diagnostic, LoadError, Place, did_you_mean, listing


def build_table(draft: Draft, settings: Settings) -> Table:
    if errors := list(repeated_names(draft.headings, draft.origin.start)):
        raise LoadError(errors)
    named = dict(zip((one.name for one in draft.headings), draft.cells, strict=True))
    declared = _declarations(draft, settings, errors)
    texts = {name for name, declaration in declared.items() if declaration.type == "text"}
    marks = DecimalMarks(
        lambda: (cells.distinct.tolist() for name, cells in named.items() if name not in texts),
        draft.delimiter,
        settings.decimal,
    )
    key = {find_name(name, named) for name in settings.key} or {next(iter(named))}
    columns = {}
    for one, cells in zip(draft.headings, draft.cells, strict=True):
        declaration = declared.get(one.name) or Declaration(one.name, "")
        reader = ColumnReader(draft, settings, marks, one, cells, declaration, one.name in key)
        try:
            columns[one.name] = reader.read()
        except LoadError as error:
            errors += error.errors
    if errors:
        raise LoadError(errors)
    numbered = bool(settings.repeated_keys)
    table = Table(settings.name, columns, draft.origin, (*columns,)[:1], numbered, draft.left_out)
    table = replace(table, notices=draft.notices)
    if settings.key:
        return replace(table, key=table.key_named(settings.key, settings.places.get("key")))
    return table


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
    draft: Draft, settings: Settings, errors: list[Diagnostic]
) -> dict[str, Declaration]:
    """The entries of `columns:`, by the names of the columns that they type."""
    names = dict.fromkeys(one.name for one in draft.headings)
    titles = {one.title: one.name for one in draft.headings}
    start = draft.origin.start
    found: dict[str, Declaration] = {}
    for declaration in settings.columns:
        name = titles.get(declaration.name) or find_name(declaration.name, names)
        if name is None:
            header = f"The header on line {start.line} of `{start.file}`"
            message = f"{header} has no column `{declaration.name}`."
            help = did_you_mean(declaration.name, names) or (
                f"Its columns are {listing(f'`{other}`' for other in names)}."
            )
            errors.append(Diagnostic("unknown-column", message, help, declaration.place))
        elif found.setdefault(name, declaration) is not declaration:
            message = f"`{found[name].name}` and `{declaration.name}` are the same column."
            errors.append(Diagnostic("repeated-column", message, "Remove one.", declaration.place))
    return found
