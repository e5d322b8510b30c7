"""Runs questions in threads: a bounded queue, turns for long ones, and an end to abandoned ones.

Python runs one thread at a time, and the event loop waits behind every thread that wants to. So
a question that outlasts its first slice of time goes on only in its turn (round robin), and
a search mostly rests while questions about one part keep coming. All this happens at the engine's
checkpoints.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from time import monotonic, sleep, thread_time
from typing import TypeVar

from anyio import CancelScope, CapacityLimiter, create_task_group, to_thread
from prometheus_client import Gauge
from starlette.types import Receive

from configurator.diagnostics.budget import supervisor
from configurator.web.guards import Abandoned, Refusal

THREADS = 8  # of each kind, in one worker; a thread may take the whole memory budget
_SLICE = 0.01  # seconds
_MOMENT = 0.005  # seconds of work that a question may do on the event loop itself
_RUSH = 0.01  # seconds after a question about one part in which searches make room for more
_STEP, _ASIDE = 0.0005, 4  # a search then works for a step, and rests so many times as long
_OVERTIME = 2.0  # seconds past its budget in which a question may still finish, as the server stops
_PATIENCE = 0.25  # seconds for which a turn is waited for; its holder may be in one long step
_STOPPING = "The server is stopping."

T = TypeVar("T")


class _TooLong(BaseException):
    """A question has used up its time. It passes every handler of errors."""


class Turns:
    """Who may work now. The turn is handed on in the order in which it was asked for."""

    def __init__(self) -> None:
        self._line: deque[threading.Event] = deque()
        self._lock = threading.Lock()
        self.urgent_until = 0.0  # searches stand aside until then

    def at_once(self, work: Callable[[], T]) -> T | None:
        """What `work` gives here, on the event loop; or None, if it needs more than a moment."""
        spent_by, late = thread_time() + _MOMENT, monotonic() + _MOMENT

        def checkpoint() -> None:
            # The clock is the cheaper to read, but also runs while other processes do.
            if monotonic() > late and thread_time() > spent_by:
                raise _TooLong

        self.urgent_until, token = late + _RUSH, supervisor.set(checkpoint)
        try:
            return work()
        except _TooLong:
            return None
        finally:
            supervisor.reset(token)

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

    def __init__(self, turns: Turns, urgent: bool, overdue: Callable[[float], bool]) -> None:
        self._turns, self._urgent, self._overdue = turns, urgent, overdue
        self._ticket, self._abandoned = threading.Event(), False
        self._began = self._until = self._rested = 0.0

    def run(self, work: Callable[[], T]) -> T | None:
        self._began = self._rested = monotonic()
        self._until = self._began + _SLICE
        if self._urgent:
            self._turns.urgent_until = self._began + _MOMENT + _RUSH
        supervisor.set(self._checkpoint)  # in this call's own copy of the context
        try:
            self._checkpoint()
            return work()
        except Abandoned:
            return None
        except _TooLong:
            raise _unavailable(_STOPPING) from None
        finally:
            self._turns.leave(self._ticket)

    def abandon(self) -> None:
        self._abandoned = True
        self._ticket.set()

    def _checkpoint(self) -> None:
        now = monotonic()
        if self._urgent or now >= self._turns.urgent_until:
            self._rested = now
        elif now > self._rested + _STEP:
            sleep(_ASIDE * min(now - self._rested, _MOMENT))
            self._rested = now = monotonic()
            if not self._ticket.is_set():
                self._until = 0.0  # or several new searches would fill each other's rests
        if now > self._until and not self._abandoned:
            if self._overdue(now - self._began):
                raise _TooLong
            self._turns.wait(self._ticket)
            self._rested, self._urgent = monotonic(), False
            self._until = self._rested + _SLICE
        if self._abandoned:
            raise Abandoned


class Lane:
    """The threads for one kind of question, and the queue before them."""

    def __init__(
        self, turns: Turns, max_queue: int, stopping: Callable[[], bool], gauge: Gauge, urgent: bool
    ) -> None:
        self._turns, self._max_queue, self._stopping = turns, max_queue, stopping
        self._places, self._threads = CapacityLimiter(THREADS), CapacityLimiter(THREADS)
        self._running, self._waiting = gauge.labels("running"), gauge.labels("waiting")
        self._urgent, self._admitted = urgent, 0

    async def run(self, work: Callable[[], T], receive: Receive, budget: float) -> T:
        """What `work` gives, unless the client goes first. The body must have been read.

        A server that is stopping waits for it only for about `budget` seconds.
        """

        def overdue(seconds: float) -> bool:
            return seconds > budget + _OVERTIME and self._stopping()

        if self._admitted >= THREADS + self._max_queue:
            raise _unavailable("Too many questions are waiting.")
        job, queued = _Job(self._turns, self._urgent, overdue), self._admitted >= THREADS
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
                raise _unavailable(_STOPPING)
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
