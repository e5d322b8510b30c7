"""Finds the command, runs it, and turns whatever ends it into a message and an exit status."""

from __future__ import annotations

import os
import sys
from importlib import import_module
from itertools import pairwise
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from configurator.cli import INTERRUPTED
from configurator.cli.arguments.shortcut import with_shortcuts
from configurator.cli.arguments.wildcards import expanded
from configurator.cli.terminal.output import (
    Status,
    misuse,
    out_of_memory,
    prepare_streams,
    report,
    say,
)
from configurator.diagnostics.errors import ConfiguratorError

# Each is a module of this package that holds a function of the same name.
COMMANDS = (
    *("select", "explain", "validate", "ask", "count", "options", "describe", "parts", "decode"),
    *("new", "check", "fmt", "test", "diff", "batch", "serve", "lsp"),
)
_CRASHED = 70
_CLOSED_PIPE = 141
# The base of all that typer raises for a bad command line. Its name and home differ by version.
_UsageError: Any = [kind for kind in typer.BadParameter.__mro__ if "format_message" in vars(kind)][
    -1
]


class _Group(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return with_shortcuts(super().get_params(ctx))

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # typer would exit 1, which here means "no".
            raise typer.Exit(_leave_pipe()) from None


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return with_shortcuts(super().get_params(ctx))

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [piece.strip("{}") for piece in super().collect_usage_pieces(ctx)]


def run(arguments: list[str]) -> int:
    """Runs a command line, and gives its exit status."""
    prepare_streams()
    try:
        status = _answer(expanded(arguments))
        sys.stdout.flush()
    except BrokenPipeError:
        return _leave_pipe()
    except OSError as error:
        _drop_output()
        return report(_failure(error), as_json=False)
    except Exception as error:
        return _crash(error, arguments)
    return status


def _answer(arguments: list[str]) -> int:
    failure: ConfiguratorError
    try:
        command = typer.main.get_command(_app(arguments))
        return int(
            command.main(arguments or ["--help"], "configurator", standalone_mode=False) or 0
        )
    except typer.Abort:
        return INTERRUPTED
    except _UsageError as error:
        name = f"{arguments[0]} " if arguments and arguments[0] in COMMANDS else ""
        message = " ".join(error.format_message().replace("Value error, ", "").split())
        failure = misuse(message, f"See `configurator {name}--help`.")
    except MemoryError:
        failure = out_of_memory()
    except ConfiguratorError as error:
        failure = error
    except OSError as error:
        if error.filename is None:  # the output itself has failed
            raise
        failure = _failure(error)
    return report(failure, as_json=_wants_json(arguments))


def _app(arguments: list[str]) -> typer.Typer:
    app = typer.Typer(
        cls=_Group,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_configurator)
    # Setting up only the command that was named keeps start-up short.
    for name in arguments[:1] if arguments and arguments[0] in COMMANDS else COMMANDS:
        module = import_module(f"configurator.cli.commands.{name}")
        app.command(name, cls=_Command)(getattr(module, name))
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import PackageNotFoundError, version

        try:
            say(f"configurator {version('catalog-configurator')}")
        except PackageNotFoundError:
            say("configurator (run from its source, not installed)")
        raise typer.Exit(Status.YES)


def _configurator(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Find the parts that suit an application, and why the others do not.

    Start with `configurator describe`, which lists the shipped products.

    Exit status: 0 yes, 1 no, 2 bad input or a bad file, 3 a limit was reached.
    """


def _wants_json(arguments: list[str]) -> bool:
    """Read from the bare words, since a usage error leaves no parsed options."""
    return "--format=json" in arguments or ("--format", "json") in pairwise(arguments)


def _failure(error: OSError) -> ConfiguratorError:
    what = (
        f"`{error.filename}` cannot be used" if error.filename else "The command could not finish"
    )
    return ConfiguratorError.one("system-error", f"{what}: {error.strerror or error}.")


def _crash(error: Exception, arguments: list[str]) -> int:
    """Python would exit 1, and a caller would take a fault of ours for "nothing fits"."""
    import traceback

    say(traceback.format_exc(), err=True)
    message = f"configurator has a fault ({type(error).__name__}), and gave no answer."
    help = "Please report it, with the command and the traceback."
    report(ConfiguratorError.one("internal-error", message, help), as_json=_wants_json(arguments))
    return _CRASHED


def _leave_pipe() -> int:
    _drop_output()
    return _CLOSED_PIPE


def _drop_output() -> None:
    """Python flushes stdout as it exits, and would complain if that failed again."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
