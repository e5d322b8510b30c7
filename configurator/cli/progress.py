"""A progress bar on stderr, for work that turns out to be long."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from configurator.cli.output import safe

_PATIENCE = 0.5  # seconds before a bar appears
_FRAME = 0.1

Advance = Callable[[str, float, float], None]


@contextmanager
def progress_bar(label: str, *, enabled: bool = True) -> Iterator[Advance]:
    """Gives `advance(label, done, total)`, which is cheap enough to call for every item.

    Nothing is drawn unless stderr is a terminal, and the bar is wiped at the end.
    """
    bar = _Bar(label)
    if not (enabled and sys.stderr.isatty()):
        yield bar.advance
        return
    # A thread draws, so that the bar appears even while one long step reports nothing.
    painter = threading.Thread(target=bar.paint, daemon=True)
    painter.start()
    try:
        yield bar.advance
    finally:
        bar.finished.set()
        painter.join()


class _Bar:
    def __init__(self, label: str) -> None:
        self.finished = threading.Event()
        self._state: tuple[str, float, float] = (label, 0, 0)

    def advance(self, label: str, done: float, total: float) -> None:
        self._state = (label, done, total)

    def paint(self) -> None:
        if self.finished.wait(_PATIENCE):
            return
        from rich import progress
        from rich.console import Console

        with progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        ) as display:
            task = display.add_task("", total=None)
            while not self.finished.wait(_FRAME):
                label, done, total = self._state
                share = {"completed": done / total * 100, "total": 100} if total else {}
                display.update(task, description=safe(label), refresh=True, **share)  # type: ignore[arg-type]
