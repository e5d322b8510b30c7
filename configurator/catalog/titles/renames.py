"""The `rename` setting, and the advice for a column that the header does not have."""

from __future__ import annotations

from dataclasses import replace

from configurator.catalog.cells.faults import yaml_scalar
from configurator.catalog.raw import RawColumn, RawTable
from configurator.catalog.settings import Declaration, Rename, Settings
from configurator.catalog.titles.headings import find_name, heading, in_full, same_title
from configurator.diagnostics.errors import Diagnostic, LoadError, did_you_mean, listing


def renamed(raw: RawTable, settings: Settings) -> RawTable:
    """The table with its new names. Each column keeps the unit and the factor of its title."""
    wanted: dict[RawColumn, Rename] = {}
    for entry in settings.rename:
        column = _meant(raw, entry)
        if wanted.setdefault(column, entry) is not entry:
            message = f"`{wanted[column].title}` and `{entry.title}` are the same column."
            raise LoadError.one("repeated-column", message, "Remove one.", entry.place)
    taken = {one.name: one for one in raw.columns if one not in wanted}
    for column, entry in wanted.items():
        if (other := taken.setdefault(entry.name, column)) is not column:
            labels = raw.origin.labels(sorted(one.heading.position for one in (other, column)))
            message = f"{labels} would both be named `{entry.name}`."
            help = "Choose another name, or rename the other column too."
            raise LoadError.one("repeated-column", message, help, entry.place)
    columns = [
        replace(one, heading=in_full(one.heading, wanted[one].name)) if one in wanted else one
        for one in raw.columns
    ]
    return replace(raw, columns=columns)


def _meant(raw: RawTable, entry: Rename) -> RawColumn:
    """By its title as printed, or else by its letter, or else by the name that it would have."""
    labels = {raw.origin.label(one.heading.position): one for one in raw.columns}
    found = [label for label, one in labels.items() if one.heading.title == entry.title]
    if not found and entry.title in labels:
        return labels[entry.title]
    name = find_name(entry.title, [one.name for one in raw.columns])
    found = (
        found
        or [label for label, one in labels.items() if same_title(one.heading.title, entry.title)]
        or [label for label, one in labels.items() if one.name == name == entry.title.lower()]
    )
    if len(found) == 1:
        return labels[found[0]]
    if found:
        several = raw.origin.labels(labels[label].heading.position for label in found)
        message = f"{several} have the title `{entry.title}`."
        help = f"Say which, as in `{found[0]}: {yaml_scalar(entry.name)}`."
        raise LoadError.one("repeated-column", message, help, entry.place)
    titles = [" ".join(one.heading.title.split()) for one in raw.columns]
    known = listing(f"{label} `{title}`" for label, title in zip(labels, titles, strict=True))
    help = did_you_mean(entry.title, titles) or f"Its columns are {known}."
    message = f"{_header(raw)} has no column `{entry.title}` to rename."
    raise LoadError.one("unknown-column", message, help, entry.place)


def no_such_column(raw: RawTable, settings: Settings, wanted: Declaration) -> Diagnostic:
    """The error for an entry of `columns:` that names no column."""
    names = [one.name for one in raw.columns]
    help = did_you_mean(wanted.name, names)
    if not help:
        help = f"Its columns are {listing(f'`{name}`' for name in names)}."
        first = raw.columns[0]
        if find_name(wanted.name, {heading(cell).name for cell in first.cells[:200] if cell}):
            help += (
                "" if settings.transposed else " If its parts are columns, add `transposed: true`."
            )
        elif settings.across and not settings.rename:
            entry = f"{raw.origin.label(first.heading.position)}: {yaml_scalar(wanted.name)}"
            help += f" If it is the first, add `rename: {{{entry}}}`."
    message = f"{_header(raw)} has no column `{wanted.name}`."
    return Diagnostic("unknown-column", message, help, wanted.place)


def _header(raw: RawTable) -> str:
    start = raw.origin.start
    if raw.origin.transposed:
        return f"The transposed table on line {start.line} of `{start.file}`"
    return f"The header on line {start.line} of `{start.file}`"
