"""Keeps a number of worker processes running until the server is told to stop."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from time import monotonic, sleep

from configurator.diagnostics.errors import ConfiguratorError

# A worker's job. It calls its argument once it can answer, and ends on SIGTERM.
Job = Callable[[Callable[[], None]], None]

_STOPS = {"SIGINT", "SIGTERM", "SIGBREAK"}
_RESTARTS = "SIGHUP"
_TICK = 0.2  # seconds between looks at the signals
_ORPHANED = 2.0  # seconds that a worker gets to finish in, once its parent is dead


class _Worker:
    def __init__(self, job: Job) -> None:
        # Spawned and not forked, since the parent has threads.
        context = multiprocessing.get_context("spawn")
        self._line, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(job, theirs))
        self.process.start()
        theirs.close()

    @property
    def is_stopping(self) -> bool:
        return self._line.closed

    def has_failed_to_start(self) -> bool:
        """Of one that has ended: whether it did so unasked, before it could answer."""
        if self.is_stopping:
            return False
        try:
            return not self._line.recv()
        except (EOFError, OSError):
            return True

    def stop(self) -> None:
        self._line.close()


class Pool:
    """Processes that run `job`. At the end of a `with`, they get `grace` seconds to finish."""

    def __init__(self, job: Job, grace: float, ended: Callable[[int], None] | None = None) -> None:
        self._job, self._grace, self._ended = job, grace, ended
        self._workers: list[_Worker] = []
        self._heard: set[str] = set()
        self._handlers = ExitStack()

    def __enter__(self) -> Pool:
        self._heard = self._handlers.enter_context(_signals())
        return self

    def __exit__(self, *error: object) -> None:
        with self._handlers:
            self._stop_all()
            deadline = monotonic() + self._grace
            for worker in self._workers:
                worker.process.join(max(0, deadline - monotonic()))
                worker.process.kill()
                worker.process.join()

    def keep_running(self, count: int) -> None:
        """Keep `count` of them until a signal says to stop. SIGHUP replaces them all."""
        while not self._heard & _STOPS:
            serving = sum(not worker.is_stopping for worker in self._workers)
            self._workers += [_Worker(self._job) for _ in range(count - serving)]
            ended = wait([worker.process.sentinel for worker in self._workers], _TICK)
            for worker in [one for one in self._workers if one.process.sentinel in ended]:
                if worker.has_failed_to_start() and not self._heard & _STOPS:
                    raise _failure()  # so would its replacement
                self._bury(worker)
            if _RESTARTS in self._heard:
                self._heard.discard(_RESTARTS)
                self._stop_all()

    def _bury(self, worker: _Worker) -> None:
        worker.stop()
        worker.process.join()
        self._workers.remove(worker)
        if self._ended and worker.process.pid:
            self._ended(worker.process.pid)

    def _stop_all(self) -> None:
        for worker in self._workers:
            worker.stop()


def _failure() -> ConfiguratorError:
    message = "A worker process ended before it could answer."
    help = "See what it printed above. If memory ran out, try fewer --workers."
    return ConfiguratorError.one("worker-failed", message, help)


@contextmanager
def _signals() -> Iterator[set[str]]:
    """The names of the signals that have arrived."""
    heard: set[str] = set()
    numbers = [getattr(signal, name) for name in (*_STOPS, _RESTARTS) if hasattr(signal, name)]
    before = {
        number: signal.signal(number, lambda got, _: heard.add(signal.Signals(got).name))
        for number in numbers
    }
    try:
        yield heard
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _work(job: Job, line: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on

    def ready() -> None:
        with suppress(OSError):
            line.send(True)

    def stop_with_the_parent() -> None:
        # The line also closes if the parent is killed, so no worker is left holding the port.
        with suppress(EOFError, OSError):
            line.poll(None)
        signal.raise_signal(signal.SIGTERM)
        if parent := multiprocessing.parent_process():
            parent.join()
            sleep(_ORPHANED)
            os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

    threading.Thread(target=stop_with_the_parent, daemon=True).start()
    job(ready)
