"""Selections and ranges as CSV."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from configurator.cli.formats.cells import BillColumns, value_cell
from configurator.cli.formats.spreadsheet import print_csv, safe_cell, text_formula
from configurator.cli.terminal.output import misuse, say
from configurator.cli.terminal.paging import Page, streaming

if TYPE_CHECKING:
    from configurator import Part, Parts, Product, Result

_OWN_COLUMNS = ("part_number", "status", "warnings", "reasons", "not_checked")
_SHEET_ROWS = 1_048_575  # under Excel's header row


def check_excel(excel: bool, format: str) -> None:
    """Refuses `--excel` where it would change nothing."""
    if excel and format != "csv":
        raise misuse("`--excel` changes only CSV.", "Add `--format csv`.")


def parts_csv(product: Product, parts: Parts, page: Page, excel: bool) -> None:
    """Offered parts, with their keys and any bill."""
    key, bill = text_formula if excel else safe_cell, BillColumns(product)
    _mind_the_length(page, parts)
    choices = (_heading(choice.name, bill) for choice in product.describe().choices)
    with streaming(page, parts) as (stream,):
        rows = ([key(p.part_number), *map(key, p.choices.values()), *bill.cells(p)] for p in stream)
        print_csv(["part_number", *choices, *bill.headings], rows)


def selection_csv(product: Product, result: Result, page: Page, excel: bool) -> None:
    """The columns depend on the product alone, so that they stay put from question to question."""
    key = text_formula if excel else safe_cell
    about, bill = product.describe(), BillColumns(product)
    lists = (result.valid, result.consult, result.rejected)
    _mind_the_length(page, *lists)
    if not result.ranked:
        say("The order is not proved: a better part may exist.", err=True)
    first = next((parts[0].values for parts in lists if parts), {})
    units = {name: value.unit for name, value in {**result.values, **first}.items()}
    units = {name: units.get(name, "") for name in about.reports}
    header = [
        *("part_number", "status", *(_heading(choice.name, bill) for choice in about.choices)),
        *(_heading(name, bill, unit) for name, unit in units.items()),
        *(f"{rule.name} margin" for rule in about.rules),
        *("warnings", "reasons", "not_checked"),
        *bill.headings,
    ]
    unchecked = " ".join(skipped.rule for skipped in result.skipped)
    with streaming(page, *lists) as streams:
        rows = (
            [*_cells(part, result, units, key), unchecked, *bill.cells(part)]
            for part in chain(*streams)
        )
        print_csv(header, rows)


def _cells(
    part: Part, result: Result, units: Mapping[str, str], key: Callable[[str], str]
) -> Iterator[str]:
    yield from (key(part.part_number), part.status, *map(key, part.choices.values()))
    values = {**result.values, **part.values}
    yield from (value_cell(values.get(name), unit, key) for name, unit in units.items())
    yield from ("" if check.margin is None else f"{check.margin:.6g}" for check in part.checks)
    yield _notes([warning.message for warning in part.warnings])
    yield _notes([f"{reason.rule}: {reason.message}" for reason in part.reasons])


def _notes(notes: Sequence[str]) -> str:
    return safe_cell(" | ".join(notes))


def _heading(name: str, bill: BillColumns, unit: str = "") -> str:
    """A choice may be called `status`, and two columns must not be."""
    taken = name in bill.names or (name in _OWN_COLUMNS and not unit)
    return f"{name}{'_' * taken}" + (unit and f" ({unit})")


def _mind_the_length(page: Page, *lists: Parts) -> None:
    if page.limit is None and any(parts.total is None for parts in lists):
        say("These parts are too many to count, and maybe to list. See --limit.", err=True)
    elif (rows := sum(map(page.size, lists))) > _SHEET_ROWS:
        say(f"Writing {rows:,} rows; a spreadsheet holds {_SHEET_ROWS:,}. See --limit.", err=True)
