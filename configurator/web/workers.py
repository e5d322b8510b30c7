"""Keeps a number of worker processes running until the server is told to stop."""

from __future__ import annotations

import multiprocessing
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait

from configurator.diagnostics.errors import ConfiguratorError

# A worker's job. It calls its argument once it can answer, and ends on SIGTERM.
Job = Callable[[Callable[[], None]], None]

_STOPS = ("SIGINT", "SIGTERM", "SIGBREAK")
_RESTARTS = "SIGHUP"
_TICK = 0.2  # seconds between looks at the signals


class _Worker:
    def __init__(self, job: Job) -> None:
        # Spawned and not forked, since the parent has threads.
        context = multiprocessing.get_context("spawn")
        self._line, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(job, theirs))
        self.process.start()
        theirs.close()

    def has_failed_to_start(self) -> bool:
        """Of one that has ended: whether it did so unasked, before it could answer."""
        if self._line.closed:
            return False
        try:
            return not self._line.recv()
        except (EOFError, OSError):
            return True

    def stop(self) -> None:
        self._line.close()


def keep_running(job: Job, count: int, grace: float) -> None:
    """Run `job` in `count` processes, and replace any that ends. SIGHUP replaces them all."""
    workers: list[_Worker] = []
    with _signals() as heard:
        try:
            while not heard & set(_STOPS):
                workers += [_Worker(job) for _ in range(count - len(workers))]
                ended = wait([worker.process.sentinel for worker in workers], _TICK)
                for worker in [one for one in workers if one.process.sentinel in ended]:
                    if worker.has_failed_to_start() and not heard & set(_STOPS):
                        raise _failure()  # so would its replacement
                    _end([worker], grace)
                    workers.remove(worker)
                if _RESTARTS in heard:
                    heard.discard(_RESTARTS)
                    for worker in workers:
                        worker.stop()
        finally:
            _end(workers, grace)


def _end(workers: list[_Worker], grace: float) -> None:
    for worker in workers:
        worker.stop()
    for worker in workers:
        worker.process.join(grace)
        worker.process.kill()
        worker.process.join()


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

    def stop_with_the_line() -> None:
        # The line also closes if the parent is killed, so no worker is left holding the port.
        with suppress(EOFError, OSError):
            line.poll(None)
        signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=stop_with_the_line, daemon=True).start()
    job(ready)
