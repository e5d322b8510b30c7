"""Runs questions in threads: a bounded queue, turns for long ones, and an end to abandoned ones.

Python runs one thread at a time, and the event loop waits behind every thread that wants to. So
a question that outlasts its first slice of time goes on only in its turn (round robin), and
stands aside while the loop has requests in hand. It does both at the engine's checkpoints.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from time import monotonic
from typing import TypeVar

from anyio import CancelScope, CapacityLimiter, create_task_group, to_thread
from prometheus_client import Gauge
from starlette.types import Receive

from configurator.diagnostics.budget import supervisor
from configurator.web.guards import Abandoned, Refusal

THREADS = 8  # of each kind, in one worker; a thread may take the whole memory budget
_SLICE = 0.01  # seconds
_PATIENCE = 0.25  # seconds for which a turn is waited for; its holder may be in one long step

T = TypeVar("T")


class Turns:
    """A lock that is handed on in the order in which it was asked for."""

    def __init__(self) -> None:
        self._line: deque[threading.Event] = deque()
        self._lock = threading.Lock()

    def wait(self, ticket: threading.Event) -> None:
        """Go to the back of the line, and wait until `ticket` is set."""
        self.leave(ticket)
        with self._lock:
            ticket.clear()
            self._line.append(ticket)
            self._line[0].set()
        ticket.wait(_PATIENCE)

    def leave(self, ticket: threading.Event) -> None:
        """Give up the turn, or the place in the line."""
        with self._lock:
            if ticket in self._line:
                self._line.remove(ticket)
            if self._line:
                self._line[0].set()


class _Job:
    """One question, as its thread and the event loop both see it."""

    def __init__(self, turns: Turns) -> None:
        self._turns, self._ticket = turns, threading.Event()
        self._until, self._abandoned = 0.0, False

    def run(self, work: Callable[[], T]) -> T | None:
        self._until = monotonic() + _SLICE
        supervisor.set(self._checkpoint)  # in this call's own copy of the context
        try:
            self._checkpoint()
            return work()
        except Abandoned:
            return None
        finally:
            self._turns.leave(self._ticket)

    def abandon(self) -> None:
        self._abandoned = True
        self._ticket.set()

    def _checkpoint(self) -> None:
        if not self._abandoned and monotonic() > self._until:
            self._turns.wait(self._ticket)
            self._until = monotonic() + _SLICE
        if self._abandoned:
            raise Abandoned


class Lane:
    """The threads for one kind of question, and the queue before them."""

    def __init__(
        self, turns: Turns, max_queue: int, stopping: Callable[[], bool], gauge: Gauge
    ) -> None:
        self._turns, self._max_queue, self._stopping = turns, max_queue, stopping
        self._places, self._threads = CapacityLimiter(THREADS), CapacityLimiter(THREADS)
        self._running, self._waiting = gauge.labels("running"), gauge.labels("waiting")
        self._admitted = 0

    async def run(self, work: Callable[[], T], receive: Receive) -> T:
        """What `work` gives, unless the client goes first. The body must have been read."""
        if self._admitted >= THREADS + self._max_queue:
            raise _unavailable("Too many questions are waiting.")
        job, queued = _Job(self._turns), self._admitted >= THREADS
        outcome: T | Exception | None = None
        self._admitted += 1
        try:
            async with create_task_group() as group:
                group.start_soon(_watch, receive, job, group.cancel_scope)
                try:
                    outcome = await self._in_thread(job, work, queued)
                except Exception as error:  # raised below, since a task group would wrap it
                    outcome = error
                group.cancel_scope.cancel()
        finally:
            self._admitted -= 1
            job.abandon()
        if outcome is None:
            raise Abandoned
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    async def _in_thread(self, job: _Job, work: Callable[[], T], queued: bool) -> T | None:
        with self._waiting.track_inprogress():
            await self._places.acquire()
        try:
            if queued and self._stopping():
                raise _unavailable("The server is stopping.")
            with self._running.track_inprogress():
                # A cancellation waits for the thread, so its place is free only when it has ended.
                return await to_thread.run_sync(job.run, work, limiter=self._threads)
        finally:
            self._places.release()


async def _watch(receive: Receive, job: _Job, scope: CancelScope) -> None:
    """End the job when its client goes, or when the request is cancelled."""
    try:
        while (await receive())["type"] != "http.disconnect":
            pass
    finally:
        job.abandon()
        scope.cancel()


def _unavailable(message: str) -> Refusal:
    help = "Ask again in a moment. This does not mean that nothing fits."
    return Refusal(503, "busy", message, help)
