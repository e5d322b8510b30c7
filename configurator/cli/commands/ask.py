"""The `ask` command."""

from __future__ import annotations

from typing import TYPE_CHECKING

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
)

if TYPE_CHECKING:
    pass


def ask(
    rules: Rules,
    values: Values = None,
    inputs: Inputs = None,
    units: Units = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Be asked for the application, and then for the choices.

    A value that is given as an argument is not asked for.
    """
    from configurator.cli.views.interview import Interview

    product = load_product(rules, max_seconds, max_memory)
    found = Interview(product, rules, units).run(values, inputs)
    raise typer.Exit(Status.YES if found else Status.NO)
