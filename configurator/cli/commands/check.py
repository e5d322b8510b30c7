"""`configurator check`: load errors, then what is suspect in a product that loads."""

from __future__ import annotations

from typing import Annotated

import typer

from configurator.cli.arguments.common import RULES_ARGUMENT, Format, MaxMemory, MaxSeconds, budget


def check(
    rules: Annotated[list[str], RULES_ARGUMENT],
    every: Annotated[
        bool, typer.Option("--all", help="List each finding, even among many of one kind.")
    ] = False,
    watch: Annotated[
        bool, typer.Option("--watch", help="Check again, and run the examples, on each save.")
    ] = False,
    format: Format = "table",
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Find mistakes in rule files and their catalogs.

    To silence a finding, write `# allow CODE: the reason` above its statement or row.
    """
    from configurator.cli.commands.reviewing import Session

    session = Session(rules, budget(max_seconds, max_memory), format == "json", every)
    raise typer.Exit(session.watch() if watch else session.run(checks=True, examples=False))
