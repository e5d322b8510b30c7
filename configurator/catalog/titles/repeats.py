"""Lets a sheet repeat a title: its columns are numbered, and only the shared name is at fault."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from configurator.catalog.draft import Draft
from configurator.catalog.origin import Origin, column_letter
from configurator.catalog.settings import setting
from configurator.catalog.table import Column
from configurator.catalog.titles.headings import Heading
from configurator.diagnostics.errors import Diagnostic, listing


def numbered(draft: Draft) -> tuple[Draft, dict[str, list[Heading]]]:
    """The sheet with `note_1` and `note_2` for two columns `note`, and those by their title."""
    groups: dict[str, list[Heading]] = {}
    for one in draft.headings:
        groups.setdefault(one.name, []).append(one)
    if len(groups) == len(draft.headings) or not draft.origin.letters:
        return draft, {}
    taken = set(map(str.casefold, groups))
    repeats: dict[str, list[Heading]] = {}
    for name, group in groups.items():
        for number, one in enumerate(group if len(group) > 1 else (), 1):
            new = f"{name}_{number}"
            while new.casefold() in taken:
                new += f"_{column_letter(one.position).lower()}"
            taken.add(new.casefold())
            repeats.setdefault(name, []).append(replace(one, name=new))
    renamed = {one.position: one for group in repeats.values() for one in group}
    letters = {one.name: column_letter(one.position) for one in renamed.values()}
    letters |= {name: column_letter(group[0].position) for name, group in repeats.items()}
    origin = replace(draft.origin, letters={**draft.origin.letters, **letters})
    headings = [renamed.get(one.position, one) for one in draft.headings]
    return replace(draft, headings=headings, origin=origin), repeats


def shared_title(
    name: str, group: list[Heading], columns: Mapping[str, Column], origin: Origin
) -> Column:
    """What a repeated title names: the cells, if each column has the same, or else a fault."""
    first, *others = (columns[one.name] for one in group)
    alias = replace(first, name=name, alias_of=first.name)
    if all(other.texts.tolist() == first.texts.tolist() for other in others):
        return alias
    letters = listing(column_letter(one.position) for one in group)
    message = f"Columns {letters} are {'both' if len(group) == 2 else 'all'} named `{name}`."
    help = (
        f"Write {listing((f'`{one.name}`' for one in group), 'or')} for the one that you mean, "
        f"or rename it. If this row is not the header, {setting('header_row')}."
    )
    return replace(alias, faults=(Diagnostic("repeated-column", message, help, origin.start),))
