"""The `count` command."""

from __future__ import annotations

from typing import TYPE_CHECKING

import typer

from configurator.cli.arguments.common import (
    Format,
    Inputs,
    MaxMemory,
    MaxSeconds,
    Rules,
    Status,
    Units,
    Values,
    load_product,
    print_json,
    read_values,
)

if TYPE_CHECKING:
    pass


def count(
    rules: Rules,
    values: Values = None,
    inputs: Inputs = None,
    format: Format = "table",
    units: Units = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Count the valid, consult and rejected parts, exactly."""
    product = load_product(rules, max_seconds, max_memory)
    tally = product.count(read_values(product, values, inputs), units=units)
    if format == "json":
        print_json(tally.to_dict())
    else:
        from configurator.cli.terminal.screen import Screen
        from configurator.cli.views import catalog

        catalog.tally(Screen(), product.describe(), tally)
    raise typer.Exit(Status.YES if tally.counts.valid else Status.NO)
