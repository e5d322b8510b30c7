"""`configurator diff`: what an edit changes, before it ships."""

from __future__ import annotations

from typing import Annotated, Literal

import typer

from configurator.cli.arguments.common import (
    FORMAT_OPTION,
    MaxMemory,
    MaxSeconds,
    Status,
    budget,
    print_json,
    print_utf8,
    progress_bar,
    say,
)
from configurator.cli.arguments.completion import complete_rules
from configurator.diagnostics.errors import InputError

_SHOWN = 20


def diff(
    old: Annotated[
        str,
        typer.Argument(
            metavar="OLD",
            help="The earlier rule file; with --against, the only one.",
            autocompletion=complete_rules,
        ),
    ],
    new: Annotated[
        str | None,
        typer.Argument(metavar="NEW", help="The later rule file.", autocompletion=complete_rules),
    ] = None,
    against: Annotated[
        str | None,
        typer.Option(metavar="GIT_REF", help="Compare with the files at this commit or branch."),
    ] = None,
    orders: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A sheet of past orders to answer both ways."),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The workbook's sheet that has the orders.")
    ] = None,
    keep: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="A column of the orders that is not to be read."),
    ] = None,
    limit: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="How many of each kind to list.")
    ] = None,
    format: Annotated[Literal["table", "json", "markdown"], FORMAT_OPTION] = "table",
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Show the parts gained and lost, the rules and cells changed, and the answers that change."""
    from configurator.api.loading import locate
    from configurator.authoring.diff.compare import compare
    from configurator.authoring.diff.git import GitFiles
    from configurator.authoring.diff.orders import OrderSheet
    from configurator.authoring.draft import Draft
    from configurator.cli.views import diff as diff_text
    from configurator.support.files import Files

    if (new is None) == (against is None):
        help = "Write `diff OLD NEW`, or `diff RULES --against GIT_REF`."
        raise InputError.one("usage", "`diff` compares two versions.", help)
    if (sheet or keep) and orders is None:
        message = "`--sheet` and `--keep` go with `--orders`."
        raise InputError.one("usage", message, "Name the file of orders too.")
    past = None if orders is None else OrderSheet(orders, sheet, keep or ())
    allowed = budget(max_seconds, max_memory)
    with progress_bar("Reading the catalog") as advance:
        after = Draft.load(locate(old if new is None else new), Files(), allowed, advance)
        files = Files() if against is None else GitFiles(against, after.path)
        before = Draft.load(locate(old), files, allowed, advance)
        changes = compare(before, after, orders=past, limit=limit, progress=advance)
    shown = _SHOWN if limit is None else limit
    if format == "json":
        print_json(changes.to_dict())
    elif format == "markdown":
        print_utf8(diff_text.markdown(changes, shown))
    else:
        say(diff_text.plain(changes, shown))
    if changes.parts.uncounted:
        raise typer.Exit(Status.LIMIT)
    raise typer.Exit(Status.NO if changes.found else Status.YES)
