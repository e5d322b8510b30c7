"""The notices that a product's files give, as findings."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.catalog import Table
from configurator.diagnostics.errors import Diagnostic, Notice, Place, left_out_notice


def notice_findings(draft: Draft) -> Iterator[Finding]:
    """A sheet has no comments, so the statements that read it can allow its notices."""
    readers = _readers(draft)
    for notice in draft.model.notices:
        place = notice.place or draft.model.place
        own = (*readers.get(notice, ()), *readers.get(place.file, ()))
        yield Finding(notice.code, notice.message, notice.help, place, own, "notices of one kind")


def _readers(draft: Draft) -> dict[Notice | str, list[Place]]:
    """The statements that read a table, by each of its notices and by its sheet's path."""
    uses = [(choice.table, choice.place) for choice in draft.model.as_written()]
    uses += [(search.table, search.place) for search in draft.searches]
    rule_files = {statement.place.file for statement in draft.statements}
    readers: dict[Notice | str, list[Place]] = {}
    for table, place in uses:
        own_file = not table.origin.inline and table.file not in rule_files
        keys: list[Notice | str] = [table.file] if own_file else []
        for key in [*keys, *_notices(table)]:
            readers.setdefault(key, []).append(place)
    return readers


def _notices(table: Table) -> Iterator[Notice]:
    yield from table.notices
    for column in table.columns.values():
        yield from column.notices


def lines_left_out(draft: Draft) -> Iterator[Diagnostic]:
    """The lines that were taken for notes, but for those that have a notice."""
    noticed = {(notice.file, notice.line) for notice in draft.model.notices}
    for table in draft.model.tables.values():
        if lines := [line for line in table.left_out if (table.file, line) not in noticed]:
            help = "If one is a row, set `last_row` for this table in a YAML catalog."
            yield Diagnostic("left-out", left_out_notice(lines), help, Place(table.file, lines[0]))
