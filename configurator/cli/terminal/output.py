"""Plain text, JSON and errors on their way out, whatever the terminal's encoding."""

from __future__ import annotations

import codecs
import io
import json
import os
import sys
import textwrap
from enum import IntEnum
from typing import Any

from configurator.diagnostics.errors import ConfiguratorError, Diagnostic, InputError, LimitError

_STAND_INS = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "×": "x",
    "·": ".",
    "…": "...",
    "→": "->",
    "±": "+/-",
    "°": "deg",
    "²": "^2",
    "³": "^3",
    "µ": "u",
    "μ": "u",
    "Ω": "ohm",
    "Δ": "delta_",
    "–": "-",
    "—": "-",
    "−": "-",
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
}


class Status(IntEnum):
    """The exit statuses. A command ends with `raise typer.Exit(Status.NO)`, or just returns."""

    YES = 0
    NO = 1
    BAD_INPUT = 2
    LIMIT = 3


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lost = error.object[error.start : error.end]
    return "".join(_STAND_INS.get(c) or ascii(c)[1:-1] for c in lost), error.end


codecs.register_error("configurator", _stand_in)


def prepare_streams() -> None:
    """A character that the stream's encoding lacks is spelt in ASCII, and never ends the run."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the shell
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
        stream = getattr(sys, name)
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="configurator")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")  # a stray byte is a bad answer, not a crash


def safe(text: object) -> str:
    """One line, as stdout will show it, that cannot move the cursor or change the colours."""
    line = str(text)
    if not line.isprintable():
        line = "".join(" " if c.isspace() else c for c in line if c.isprintable() or c.isspace())
    if line.isascii():
        return line
    encoding = sys.stdout.encoding or "utf-8"
    return line.encode(encoding, "configurator").decode(encoding)


def say(text: str = "", *, err: bool = False) -> None:
    """Print lines as they are, with no wrapping and no colour."""
    print("\n".join(map(safe, text.split("\n"))), file=sys.stderr if err else sys.stdout)


def print_json(document: Any) -> None:
    """In ASCII, which every encoding and terminal carries unchanged."""
    print(json.dumps(document, indent=2))


def print_utf8(text: str) -> None:
    """For a format that has its own encoding and line ends, whatever the terminal's are."""
    if sys.stdout.isatty():
        say(text.replace("\r\n", "\n").removesuffix("\n"))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))


def misuse(message: str, help: str) -> InputError:
    """The error for a command line that makes no sense."""
    return InputError.one("usage", message, help)


def out_of_memory() -> LimitError:
    """The error for when the computer runs out before the budget does."""
    help = "Pick some of the choices to narrow the question. This does not mean that nothing fits."
    return LimitError.one("out-of-memory", "The computer ran out of memory.", help)


def status_of(error: ConfiguratorError) -> Status:
    """The exit status for an error."""
    return Status.LIMIT if isinstance(error, LimitError) else Status.BAD_INPUT


def report(error: ConfiguratorError, *, as_json: bool) -> Status:
    """Show every problem: as JSON on stdout, or underlined on stderr."""
    if as_json:
        print_json(error.to_dict())
    else:
        from configurator.diagnostics.excerpts import render

        gap = "\n\n" if any(problem.place for problem in error.errors) else "\n"
        sys.stdout.flush()
        say(gap.join(_folded(render(each), each) for each in error.errors), err=True)
    return status_of(error)


def _folded(rendered: str, problem: Diagnostic) -> str:
    """A first line that starts with a place stays whole, because editors read it."""
    if problem.place:
        return rendered
    first, *rest = rendered.split("\n")
    lines = textwrap.wrap(
        first, 80, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
    return "\n".join([*lines, *rest])
