"""The `options` command."""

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
from configurator.cli.terminal.paging import All

if TYPE_CHECKING:
    pass


def options(
    rules: Rules,
    values: Values = None,
    inputs: Inputs = None,
    everything: All = False,
    format: Format = "table",
    units: Units = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Show, for each choice, the keys that still lead to a valid part."""
    product = load_product(rules, max_seconds, max_memory)
    given = read_values(product, values, inputs)
    tally, found = product.select(given, units=units), product.options(given)
    if format == "json":
        print_json(found.to_dict())
    else:
        from configurator.cli.terminal.screen import Screen
        from configurator.cli.views import catalog

        most = None if everything else catalog.MOST_KEYS
        catalog.options(Screen(), product.describe(), tally, found, most)
    raise typer.Exit(Status.YES if tally.valid else Status.NO)
