"""A progress bar on stderr, for work that turns out to be long."""

from __future__ import annotations

import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from configurator.cli.terminal.output import safe

_PATIENCE = 0.5  # seconds before a bar appears
_FRAME = 0.1
_CELLS = 24

Advance = Callable[[str, float, float], None]


class _Line:
    """The terminal's last line, which the bar shares with whatever is being printed."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._shown = ""

    def show(self, words: str) -> None:
        with self._lock:
            if words or self._shown:
                sys.stderr.write(f"\r{words:{len(self._shown)}}\r")
                sys.stderr.flush()
            self._shown = words

    @contextmanager
    def cleared(self) -> Iterator[None]:
        with self._lock:
            words = self._shown
            self.show("")
            yield
            sys.stdout.flush()
            self.show(words)


_LINE = _Line()
bar_hidden = _LINE.cleared


@contextmanager
def progress_bar(label: str, *, enabled: bool = True) -> Iterator[Advance]:
    """Gives `advance(label, done, total)`, which is cheap enough to call for every item.

    Nothing is drawn unless stderr is a terminal, and the bar is wiped at the end.
    While it runs, print whole lines inside `with bar_hidden():`.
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
        _LINE.show("")


class _Bar:
    def __init__(self, label: str) -> None:
        self.finished = threading.Event()
        self._state: tuple[str, float, float] = (label, 0, 0)
        self._start = monotonic()

    def advance(self, label: str, done: float, total: float) -> None:
        self._state = (label, done, total)

    def paint(self) -> None:
        self.finished.wait(_PATIENCE - _FRAME)
        while not self.finished.wait(_FRAME):
            label, done, total = self._state
            share = min(done / total, 1) if total else 0
            bar = f"  [{'#' * int(share * _CELLS):{_CELLS}}] {int(share * 100)}%" if total else ""
            words = f"{safe(label)}{bar}  {monotonic() - self._start:.0f} s"
            _LINE.show(words[: shutil.get_terminal_size().columns - 1])
