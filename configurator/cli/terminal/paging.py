"""Which stretch of a list to print, and printing it without holding it."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from configurator.cli.terminal.output import misuse, out_of_memory, status_of
from configurator.cli.terminal.progress import bar_hidden, progress_bar
from configurator.diagnostics.errors import ConfiguratorError
from configurator.support.records import dataclass

if TYPE_CHECKING:
    from configurator import Part, Parts

T = TypeVar("T")
_BATCH = 250

Limit = Annotated[
    int | None, typer.Option("--limit", metavar="N", min=0, help="Print N parts of each list.")
]
Offset = Annotated[
    int,
    typer.Option(
        "--offset", metavar="N", min=0, show_default=False, help="Start after the first N."
    ),
]
All = Annotated[bool, typer.Option("--all", help="Print everything, however long.")]


@dataclass(frozen=True)
class Page:
    """The stretch of a list that the flags ask for. Without a limit, it runs to the end."""

    offset: int = 0
    limit: int | None = None

    def size(self, parts: Parts) -> int:
        """How many parts the page has, or may have where they are too many to count."""
        left = sys.maxsize if parts.total is None else max(parts.total - self.offset, 0)
        return left if self.limit is None else min(left, self.limit)


def read_page(limit: int | None, offset: int, everything: bool, usual: int | None) -> Page:
    """The page that `--limit`, `--offset` and `--all` ask for."""
    if everything and limit is not None:
        raise misuse("`--all` and `--limit` contradict each other.", "Give one of them.")
    return Page(offset, usual if limit is None and not everything else limit)


@contextmanager
def streaming(page: Page, *lists: Parts) -> Iterator[list[Iterator[Part]]]:
    """The page of each list, under one progress bar."""
    total, done = sum(map(page.size, lists)), 0

    def stream(parts: Parts) -> Iterator[Part]:
        nonlocal done
        for part in parts.stream(page.offset, page.limit):
            done += 1
            advance("Listing parts", done, total)
            yield part

    with progress_bar("Listing parts") as advance:
        yield [stream(parts) for parts in lists]


def batches(items: Iterable[T]) -> Iterator[list[T]]:
    """Some items, a few at a time."""
    stream = iter(items)
    while batch := list(islice(stream, _BATCH)):
        yield batch


def stream_json(document: Mapping[str, Any], lists: Mapping[str, Iterable[Any]]) -> None:
    """One document: the other fields, then the lists with an item on each line.

    If a limit ends it early it is still whole, and has `errors` in place of what is left.
    """
    fields = {name: value for name, value in document.items() if name not in lists}
    # The last line is held back until it is known whether a comma follows it.
    last = json.dumps(fields, indent=2).removesuffix("\n}")
    closing = ""
    try:
        for name, items in lists.items():
            joint = f',\n  "{name}": [\n    '
            for batch in batches(map(json.dumps, items)):
                lines, _, last = (last + joint + ",\n    ".join(batch)).rpartition("\n")
                joint, closing = ",\n    ", "\n  ]"
                _write(lines)
            last, closing = last + (closing or f',\n  "{name}": []'), ""
    except (ConfiguratorError, MemoryError) as stop:
        error = stop if isinstance(stop, ConfiguratorError) else out_of_memory()
        _write(f"{last}{closing},{json.dumps(error.to_dict(), indent=2).removeprefix('{')}")
        raise typer.Exit(status_of(error)) from None
    _write(f"{last}\n}}")


def _write(lines: str) -> None:
    with bar_hidden():
        sys.stdout.write(f"{lines}\n")
