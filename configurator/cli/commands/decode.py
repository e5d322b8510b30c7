"""The `decode` command."""

from __future__ import annotations

from typing import TYPE_CHECKING

import typer

from configurator.cli.arguments.common import (
    Format,
    MaxMemory,
    MaxSeconds,
    PartNumber,
    Rules,
    Status,
    load_product,
    print_json,
)

if TYPE_CHECKING:
    pass


def decode(
    rules: Rules,
    part: PartNumber,
    format: Format = "table",
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Read a part number back into its choices."""
    product = load_product(rules, max_seconds, max_memory)
    found = product.decode(part)
    if format == "json":
        print_json(found.to_dict())
    else:
        from configurator.cli.terminal.screen import Screen
        from configurator.cli.views.answers import decoded

        decoded(Screen(), product.describe(), found)
    raise typer.Exit(Status.YES if found.status == "offered" else Status.NO)
