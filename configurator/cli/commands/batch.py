"""The `batch` command."""

from __future__ import annotations

import sys
from collections import Counter
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from configurator.cli.arguments.common import (
    Inputs,
    MaxMemory,
    MaxSeconds,
    Rules,
    Status,
    Units,
    Values,
    load_product,
    own_problems,
    progress_bar,
    read_values,
    say,
)
from configurator.diagnostics.errors import InputError, Notice, left_out_notice, listing

if TYPE_CHECKING:
    from configurator import Product
    from configurator.catalog.layout.stream import RowStream

_MOST_NOTICES = 1000  # that are remembered for the summary; each line has all of its own


def batch(
    rules: Rules,
    file: Annotated[str, typer.Argument(metavar="FILE", help="A sheet of order lines.")],
    values: Values = None,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write here, once finished."),
    ] = None,
    format: Annotated[
        Literal["csv", "jsonl", "json"] | None,
        typer.Option("--format", help="By default csv, or what the output's name ends in."),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace the output if it exists.")
    ] = False,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="A workbook's sheet.")] = None,
    keep: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN", help="Carry a column through unread.")
    ] = None,
    inputs: Inputs = None,
    units: Units = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Check a sheet of orders, choosing the best part where a line names none.

    NAME=VALUE applies to every line that leaves it empty.
    """
    from configurator.api.batch import check_order
    from configurator.api.orders import Orders
    from configurator.catalog.layout.stream import stream_rows
    from configurator.cli.formats.order_files import destination, format_of, writer
    from configurator.cli.views.answers import notices_aside

    product = load_product(rules, max_seconds, max_memory)
    common = _common_values(product, values, inputs)
    tally: Counter[str] = Counter()
    notices: dict[Notice, None] = {}
    with stream_rows(file, sheet, repeats=True) as stream:
        orders = Orders(product, stream, keep or (), common)
        visible = output is not None or not sys.stdout.isatty()
        with (
            destination(output, file, force) as out,
            writer(
                format or format_of(output), out, product, stream.headings, orders.columns
            ) as write,
            progress_bar("Checking orders", enabled=visible) as advance,
        ):
            for order in orders:
                checked = check_order(product, order, file, common, units)
                write(checked)
                tally[checked.status] += 1
                if checked.notices and len(notices) < _MOST_NOTICES:
                    notices |= dict.fromkeys(checked.notices)
                advance("Checking orders", stream.progress, 1)
    _summarise(tally, stream, set(orders.columns.values()))
    notices_aside(list(notices | dict.fromkeys((*orders.notices, *stream.notices))))
    raise typer.Exit(
        Status.LIMIT if tally["limit"] else Status.YES if set(tally) <= {"valid"} else Status.NO
    )


def _common_values(
    product: Product, words: list[str] | None, inputs: str | None
) -> dict[str, object]:
    """A fault in these would spoil every line, so it stops the run at once."""
    pairs = read_values(product, words, inputs)
    if problems := own_problems(product, pairs):
        raise InputError(problems)
    return dict(pairs)


def _summarise(tally: Counter[str], stream: RowStream, read: set[int]) -> None:
    total = tally.total()
    counts = ", ".join(f"{count:,} {status}" for status, count in tally.most_common())
    say(f"{total:,} {'line' if total == 1 else 'lines'}{counts and ': '}{counts}.", err=True)
    if unread := [h.title for index, h in enumerate(stream.headings) if index not in read]:
        say(f"Columns kept but not read: {listing(unread)}.", err=True)
    if stream.units_line:
        say(f"Line {stream.units_line} was read as the columns' units.", err=True)
    noticed = {notice.line for notice in stream.notices}
    if notes := [line for line in stream.left_out if line not in noticed]:
        say(left_out_notice(notes), err=True)
