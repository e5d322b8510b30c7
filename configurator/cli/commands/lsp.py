"""`configurator lsp`: the language server."""

from __future__ import annotations

import sys
from importlib.util import find_spec
from typing import Annotated

import typer

from configurator.cli.arguments.common import MaxMemory, MaxSeconds, budget
from configurator.diagnostics.errors import ConfiguratorError


def lsp(
    stdio: Annotated[
        bool, typer.Option("--stdio", hidden=True, help="Some editors always pass this.")
    ] = True,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Check rule files in an editor, as they are typed.

    The editor starts this, and speaks the Language Server Protocol on standard input and output.
    """
    if not find_spec("pygls"):
        message = "`lsp` needs pygls, from the `editor` extra."
        help = 'In the project\'s folder, run: python -m pip install ".[editor]"'
        raise ConfiguratorError.one("missing-extra", message, help)
    if sys.stdin.isatty():
        message = "`lsp` talks to an editor, which starts it by itself."
        help = "In a terminal, use `configurator check --watch`."
        raise ConfiguratorError.one("needs-editor", message, help)
    from configurator.lsp.server import serve

    raise typer.Exit(serve(budget(max_seconds, max_memory)))
