"""`configurator test`: run the examples in rule files."""

from __future__ import annotations

from typing import Annotated

import typer

from configurator.cli.arguments.common import RULES_ARGUMENT, Format, MaxMemory, MaxSeconds, budget


def test(
    rules: Annotated[list[str], RULES_ARGUMENT],
    format: Format = "table",
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Run the examples in rule files, and name the rules that they leave untested."""
    from configurator.cli.commands.reviewing import Session

    session = Session(rules, budget(max_seconds, max_memory), format == "json")
    raise typer.Exit(session.run(checks=False, examples=True))
