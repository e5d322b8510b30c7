"""The `select` command."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from configurator.cli.arguments.common import (
    FORMAT_OPTION,
    Excel,
    Inputs,
    MaxMemory,
    MaxSeconds,
    Rules,
    Status,
    Units,
    Values,
    load_product,
    misuse,
    print_json,
    print_utf8,
    read_values,
)
from configurator.cli.formats.exports import check_excel, selection_csv
from configurator.cli.terminal.paging import (
    All,
    Limit,
    Offset,
    Page,
    read_page,
    stream_json,
    streaming,
)
from configurator.diagnostics.errors import LimitError

if TYPE_CHECKING:
    from configurator import Result, Tally


_PAGE = 20
_LONGEST_HELD = 1_000  # a longer page of JSON is streamed
_LONGEST_PRINTOUT = 10_000

Detail = Annotated[
    bool,
    typer.Option("--detail", help="With --format json: add every rule's check of each part."),
]
AsExample = Annotated[
    str | None,
    typer.Option(
        "--as-example", metavar="NAME", help="Print an example block to paste into the rule file."
    ),
]


def select(
    rules: Rules,
    values: Values = None,
    inputs: Inputs = None,
    limit: Limit = None,
    offset: Offset = 0,
    everything: All = False,
    format: Annotated[Literal["table", "json", "csv", "html"], FORMAT_OPTION] = "table",
    units: Units = None,
    detail: Detail = False,
    excel: Excel = False,
    as_example: AsExample = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """List the valid parts, best first, and why the others are not."""
    page = read_page(limit, offset, everything, None if format == "csv" else _PAGE)
    paged = everything or limit is not None or offset > 0
    check_excel(excel, format)
    _check_options(format, paged, detail, as_example is not None, units is not None)
    product = load_product(rules, max_seconds, max_memory)
    given = read_values(product, values, inputs)
    if as_example is not None:
        from configurator.authoring.as_example import as_example as example_block

        print_utf8(example_block(product, as_example, given).rstrip("\n") + "\n")
        _notices_aside(product.select(given))
        return
    result = product.select(given, units=units)
    if format == "json":
        _print_json(result, page, detail)
    elif format == "csv":
        _notices_aside(result)
        selection_csv(product, result, page, excel)
    elif format == "html":
        from configurator.present.printout import selection_printout

        _check_printout_length(result, page)
        stretch = (page.limit, page.offset) if paged else ()
        print_utf8(selection_printout(product, result, *stretch))
    else:
        from configurator.cli.terminal.screen import Screen
        from configurator.cli.views import answers

        if paged:
            answers.pages(Screen(), product.describe(), result, page)
        else:
            answers.one_screen(Screen(), product.describe(), result, rules)
    raise typer.Exit(Status.YES if result.valid else Status.NO)


def _notices_aside(answer: Tally) -> None:
    if answer.notices:  # importing the views takes longer than most answers
        from configurator.cli.views.answers import notices_aside

        notices_aside(answer.notices)


def _check_options(format: str, paged: bool, detail: bool, example: bool, units: bool) -> None:
    """An option that would have no effect is refused, not ignored."""
    if example and (paged or units or format != "table"):
        message = "`--as-example` prints a block for the rule file, in one form only."
        raise misuse(message, "Leave out `--format`, `--units`, `--limit`, `--offset` and `--all`.")
    if detail and format != "json":
        raise misuse("`--detail` changes only JSON.", "Add `--format json`, or use `explain`.")


def _check_printout_length(result: Result, page: Page) -> None:
    """The printout is built in memory, and is meant for a printer."""
    if page.size(result.valid) + page.size(result.consult) > _LONGEST_PRINTOUT:
        message = f"A selection sheet lists at most {_LONGEST_PRINTOUT:,} parts."
        raise LimitError.one("sheet-too-long", message, "Lower `--limit`, or use `--format csv`.")


def _print_json(result: Result, page: Page, detail: bool) -> None:
    if page.limit is not None and page.limit <= _LONGEST_HELD:
        print_json(result.to_dict(page.limit, page.offset, detail=detail))
        return
    document = result.to_dict(0, detail=detail)
    with streaming(page, result.valid, result.consult, result.rejected) as streams:
        lists = ((part.to_dict(checks=detail) for part in stream) for stream in streams)
        stream_json(document, dict(zip(("valid", "consult", "rejected"), lists, strict=True)))
