"""Writes the log of `serve` to standard error, without ever holding up an answer."""

from __future__ import annotations

import json
import logging
import os
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime

from configurator.web.records import LOG
from configurator.web.settings import LogFormat

_BACKLOG = 20_000  # lines that may wait for a reader that has fallen behind
_PAUSE = 0.01  # seconds for which lines gather before they are written
_ATOMIC = 4096  # the bytes that a pipe takes in one piece, so that workers' lines never mix


class _Writer(logging.Handler):
    """A thread does the writing, since a pipe that no one reads would stop the event loop."""

    def __init__(self, style: LogFormat) -> None:
        super().__init__()
        self._style, self._dropped, self._ending = style, 0, threading.Event()
        self._lines: deque[bytes] = deque()
        self._some = threading.Event()
        self._thread = threading.Thread(target=self._write_until_closed, daemon=True)
        self._thread.start()

    def emit(self, record: logging.LogRecord) -> None:
        if len(self._lines) >= _BACKLOG:
            self._dropped += 1
            return
        if self._dropped:
            message = f"{self._dropped:,} lines were dropped while the log was not being read."
            self._lines.append(self._line(logging.makeLogRecord({"msg": message})))
            self._dropped = 0
        self._lines.append(self._line(record))
        self._some.set()

    def finish(self) -> None:
        self._ending.set()
        self._some.set()
        self._thread.join(2)

    def _line(self, record: logging.LogRecord) -> bytes:
        time = datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")
        if self._style == "json":
            fields = getattr(record, "fields", None) or {"message": self.format(record)}
            return f"{json.dumps({'time': time} | fields)}\n".encode()
        return f"{time} {self.format(record)}\n".encode(errors="replace")

    def _write_until_closed(self) -> None:
        while self._lines or not self._ending.is_set():
            self._some.wait()
            self._ending.wait(_PAUSE)
            if not self._ending.is_set():
                self._some.clear()
            while self._lines:
                piece = self._lines.popleft()
                while self._lines and len(piece) + len(self._lines[0]) <= _ATOMIC:
                    piece += self._lines.popleft()
                with suppress(OSError):  # a full disk or a closed pipe must not stop the service
                    while piece:
                        piece = piece[os.write(sys.stderr.fileno(), piece) :]


@contextmanager
def logging_as(style: LogFormat) -> Iterator[None]:
    """Write each request's line, and uvicorn's warnings. With `none`, only faults and warnings."""
    writer, loggers = _Writer(style), (LOG, logging.getLogger("uvicorn.error"))
    LOG.setLevel(logging.ERROR if style == "none" else logging.INFO)
    for logger in loggers:
        logger.addHandler(writer)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeHandler(writer)
        writer.finish()
