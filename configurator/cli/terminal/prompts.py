"""One line from the user, with editing and Tab completion where the terminal has them."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from configurator.cli.terminal.output import safe, say
from configurator.diagnostics.errors import InputError

BACK = "<"


def prompt(words: str, keys: Sequence[str] = ()) -> str:
    """Asks for one line. At a terminal, Tab completes the keys."""
    typed_here = sys.stdin is not None and sys.stdin.isatty()
    if typed_here and sys.stdout.isatty():
        _complete_from(keys)
    try:
        answer = input(f"{safe(words)}: ").removeprefix("\ufeff").strip()
    except KeyboardInterrupt:
        say()
        raise
    except (EOFError, RuntimeError):  # the latter when there is no stdin at all
        say()
        message = "The answers ended before a part was chosen."
        help = "`select` takes all the values at once."
        raise InputError.one("no-answer", message, help) from None
    if not typed_here:
        say(answer)
    return answer


def _complete_from(keys: Sequence[str]) -> None:
    if sys.platform == "win32":
        return
    try:
        import readline
    except ImportError:
        return
    matches: list[str] = []

    def complete(start: str, number: int) -> str | None:
        if number == 0:
            folded = start.casefold()
            matches[:] = [k for k in keys if k.casefold().startswith(folded) and k.isprintable()]
        return matches[number] if number < len(matches) else None

    readline.set_completer_delims("")
    readline.set_completer(complete)
    libedit = "libedit" in (readline.__doc__ or "")
    readline.parse_and_bind("bind ^I rl_complete" if libedit else "tab: complete")
