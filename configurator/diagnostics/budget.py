"""Limits on the time and memory of compiling a product and of answering one question."""

from __future__ import annotations

import gc
import math
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from time import monotonic

from configurator.diagnostics.errors import InputError, LimitError, Place

_COUNTED_SHARE = 0.9  # the rest is for small things that nobody counts, and the allocator's gaps

# Told what is being done, how many steps are finished and how many there are.
Progress = Callable[[str, int, int], None]

# Whoever runs a question may set this, to hold it up or to end it by raising.
supervisor: ContextVar[Callable[[], None] | None] = ContextVar("supervisor", default=None)


def checkpoint() -> None:
    """A place where the work in hand can safely be paused or given up."""
    if supervise := supervisor.get():
        supervise()


@dataclass(frozen=True)
class Budget:
    """What compiling, and then each question, may spend. Past it comes a `LimitError`."""

    seconds: float = 30.0
    megabytes: float = 1024.0

    def __post_init__(self) -> None:
        for name, value in (("seconds", self.seconds), ("megabytes", self.megabytes)):
            if not isinstance(value, int | float) or math.isnan(value) or value <= 0:
                message = f"A budget of {value} {name} allows nothing."
                raise InputError.one("bad-budget", message, "Give a number above 0.")


@dataclass(frozen=True)
class Culprit:
    """What makes the work in hand large, for the message if the budget runs out."""

    words: str
    advice: str = "Pick some of the choices to narrow the question"
    place: Place | None = None


def no_culprit() -> Culprit:
    """What a refusal blames when no rule is at work."""
    return Culprit("this question")


class Meter:
    """One piece of work's running account against a budget."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.culprit: Callable[[], Culprit] = no_culprit
        self._held = 0.0
        self.reset()

    def reset(self) -> None:
        self._free = self.budget.megabytes * 2**20 * _COUNTED_SHARE
        self.restart()

    def restart(self) -> None:
        """Give the next stretch of a stream its own time."""
        self._deadline = monotonic() + self.budget.seconds

    def tick(self) -> None:
        checkpoint()
        if monotonic() > self._deadline:
            raise self._exceeded("time", f"{self.budget.seconds:g} s")

    @property
    def free(self) -> float:
        """The bytes that are not yet counted as in use."""
        return self._free

    def reserve(self, size: float) -> None:
        """Refuse before allocating, so that the system never has to kill the process."""
        self.tick()
        if self._free < size <= self._free + self._held:
            gc.collect()  # an owner may be gone but for a cycle of references
        if size > self._free:
            raise self._exceeded("memory", f"{self.budget.megabytes:g} MB")

    def keep(self, size: float) -> None:
        """Count memory that stays in use until the work ends."""
        self.reserve(size)
        self._free -= size

    def hold(self, owner: object, size: float) -> None:
        """Count memory that stays in use for as long as its owner does."""
        self.keep(size)
        self._held += size
        weakref.finalize(owner, self._release, size)

    @contextmanager
    def using(self, size: float) -> Iterator[None]:
        """Count memory that is in use for the length of a `with` block."""
        self.keep(size)
        try:
            yield
        finally:
            self._free += size

    def _release(self, size: float) -> None:
        self._held -= size
        self._free += size

    def _exceeded(self, what: str, amount: str) -> LimitError:
        culprit = self.culprit()
        return LimitError.one(
            f"{what}-budget",
            f"The {what} budget of {amount} ran out on {culprit.words}.",
            f"{culprit.advice}, or raise the budget. This does not mean that nothing fits.",
            culprit.place,
        )
