"""Lets a sheet repeat a title: its columns are numbered, and only the shared name is at fault."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from configurator.catalog.origin import Origin
from configurator.catalog.raw import RawTable
from configurator.catalog.settings import setting
from configurator.catalog.table import Column
from configurator.catalog.titles.headings import Heading, by_name
from configurator.diagnostics.errors import Diagnostic, listing


def numbered(raw: RawTable) -> tuple[RawTable, dict[str, list[Heading]]]:
    """The sheet with `note_1` and `note_2` for two columns `note`, and those by their title."""
    groups = by_name(one.heading for one in raw.columns)
    if len(groups) == len(raw.columns) or raw.origin.inline or not raw.columns[0].site:
        return raw, {}
    taken = set(map(str.casefold, groups))
    repeats: dict[str, list[Heading]] = {}
    for name, group in groups.items():
        for number, one in enumerate(group if len(group) > 1 else (), 1):
            new = f"{name}_{number}"
            while new.casefold() in taken:
                new += f"_{raw.origin.label(one.position).lower()}"
            taken.add(new.casefold())
            repeats.setdefault(name, []).append(replace(one, name=new))
    changed = {one.position: one for group in repeats.values() for one in group}
    columns = [replace(c, heading=changed.get(c.heading.position, c.heading)) for c in raw.columns]
    return replace(raw, columns=columns), repeats


def repeated_names(headings: list[Heading], origin: Origin) -> Iterator[Diagnostic]:
    """An error for each column that has the name of an earlier one."""
    for name, (first, *others) in by_name(headings).items():
        for one in others:
            message = f"{origin.labels([first.position, one.position])} are both named `{name}`."
            help = f"Rename one. If this row is not the header, {setting('header_row')}."
            yield Diagnostic("repeated-column", message, help, origin.start)


def shared_title(
    name: str, group: list[Heading], columns: Mapping[str, Column], origin: Origin
) -> Column:
    """What a repeated title names: the cells, if each column has the same, or else a fault."""
    first, *others = (columns[one.name] for one in group)
    alias = replace(first, name=name, alias_of=first.name)
    if all(other.texts.tolist() == first.texts.tolist() for other in others):
        return alias
    labels = origin.labels(one.position for one in group)
    message = f"{labels} are {'both' if len(group) == 2 else 'all'} named `{name}`."
    help = (
        f"Write {listing((f'`{one.name}`' for one in group), 'or')} for the one that you mean, "
        f"or rename it. If this row is not the header, {setting('header_row')}."
    )
    return replace(alias, faults=(Diagnostic("repeated-column", message, help, origin.start),))
