"""The `count` command."""

from __future__ import annotations

import typer

from configurator.cli.common import (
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
    say,
)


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
        for name, number in tally.counts.to_dict().items():
            say(f"{name:9}{number:,}")
    raise typer.Exit(Status.YES if tally.counts.valid else Status.NO)
