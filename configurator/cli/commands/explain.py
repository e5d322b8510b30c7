"""The `explain` command."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from configurator.cli.arguments.common import (
    FORMAT_OPTION,
    Inputs,
    MaxMemory,
    MaxSeconds,
    PartNumber,
    Rules,
    Status,
    Units,
    Values,
    check_part_number,
    load_product,
    print_json,
    print_utf8,
    read_values,
)

if TYPE_CHECKING:
    pass


Versus = Annotated[
    str | None,
    typer.Option("--versus", metavar="PART", help="Set another part beside it, and rank the two."),
]


def explain(
    rules: Rules,
    part: PartNumber,
    values: Values = None,
    versus: Versus = None,
    inputs: Inputs = None,
    format: Annotated[Literal["table", "json", "html"], FORMAT_OPTION] = "table",
    units: Units = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Show every rule for one part, with the arithmetic."""
    product = load_product(rules, max_seconds, max_memory)
    check_part_number(product, part)
    given = read_values(product, values, inputs)
    both = None if versus is None else product.compare(part, versus, given, units=units)
    first = both.first if both else product.explain(part, given, units=units)
    if format == "json":
        print_json((both or first).to_dict())
    elif format == "html":
        from configurator.present.printout import part_printout

        print_utf8(part_printout(product, both or first))
    else:
        from configurator.cli.terminal.screen import Screen
        from configurator.cli.views.answers import one_part

        one_part(Screen(), product.describe(), both or first)
    raise typer.Exit(Status.YES if first.status == "valid" else Status.NO)
