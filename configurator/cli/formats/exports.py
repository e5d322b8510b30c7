"""Selections and ranges as CSV."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from configurator.cli.formats.spreadsheet import print_csv, safe_cell, text_formula
from configurator.cli.terminal.output import misuse, say
from configurator.cli.terminal.paging import Page, streaming
from configurator.units.money import counts_money, digits_for

if TYPE_CHECKING:
    from configurator import Description, Part, Parts, Quantity, Result

_OWN_COLUMNS = ("part_number", "status", "warnings", "reasons", "not_checked")
_SHEET_ROWS = 1_048_575  # under Excel's header row


def check_excel(excel: bool, format: str) -> None:
    if excel and format != "csv":
        raise misuse("`--excel` changes only CSV.", "Add `--format csv`.")


def parts_csv(about: Description, parts: Parts, page: Page, excel: bool) -> None:
    key = text_formula if excel else safe_cell
    _mind_the_length(page.size(parts))
    with streaming(page, parts) as (stream,):
        header = ["part_number", *(_heading(choice.name) for choice in about.choices)]
        print_csv(header, ([key(p.part_number), *map(key, p.choices.values())] for p in stream))


def selection_csv(about: Description, result: Result, page: Page, excel: bool) -> None:
    """The columns depend on the product alone, so that they stay put from question to question."""
    key = text_formula if excel else safe_cell
    lists = (result.valid, result.consult, result.rejected)
    _mind_the_length(sum(map(page.size, lists)))
    first = next((parts[0].values for parts in lists if parts), {})
    units = {name: value.unit for name, value in {**result.values, **first}.items()}
    units = {name: units.get(name, "") for name in about.reports}
    header = [
        *("part_number", "status", *(_heading(choice.name) for choice in about.choices)),
        *(f"{name} ({unit})" if unit else _heading(name) for name, unit in units.items()),
        *(f"{rule.name} margin" for rule in about.rules),
        *("warnings", "reasons", "not_checked"),
    ]
    unchecked = " ".join(skipped.rule for skipped in result.skipped)
    with streaming(page, *lists) as streams:
        rows = ([*_cells(part, result, units, key), unchecked] for part in chain(*streams))
        print_csv(header, rows)


def _cells(
    part: Part, result: Result, units: Mapping[str, str], key: Callable[[str], str]
) -> Iterator[str]:
    yield from (key(part.part_number), part.status, *map(key, part.choices.values()))
    values = {**result.values, **part.values}
    yield from (_value(values.get(name), unit, key) for name, unit in units.items())
    yield from ("" if check.margin is None else f"{check.margin:.6g}" for check in part.checks)
    yield _notes([warning.message for warning in part.warnings])
    yield _notes([f"{reason.rule}: {reason.message}" for reason in part.reasons])


def _value(quantity: Quantity | None, unit: str, key: Callable[[str], str]) -> str:
    if quantity is None or quantity.value is None:
        return ""
    if isinstance(quantity.value, float) and quantity.unit == unit:
        return _figure(quantity.value, unit)
    return key(f"{quantity:12}")


def _figure(amount: float, unit: str) -> str:
    figure = f"{amount:.{digits_for(amount, unit, 12)}g}"
    return f"{figure}0" if figure[-2:-1] == "." and counts_money(unit) else figure


def _notes(notes: Sequence[str]) -> str:
    return safe_cell(" | ".join(notes))


def _heading(name: str) -> str:
    """A choice may be called `status`, and two columns must not be."""
    return f"{name}_" if name in _OWN_COLUMNS else name


def _mind_the_length(rows: int) -> None:
    if rows > _SHEET_ROWS:
        say(f"Writing {rows:,} rows; a spreadsheet holds {_SHEET_ROWS:,}. See --limit.", err=True)
