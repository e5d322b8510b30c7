"""An allowance of work. It counts steps and not time, so a question always gets the same answer."""

from __future__ import annotations

import math
from collections.abc import Callable

from configurator.diagnostics.budget import Meter

Attempt = Callable[[Callable[[], object]], bool]  # does some work, and says if it finished
_STEPS_PER_SECOND = 1e6  # roughly, on a slow machine


class _SpentError(Exception):
    pass


class Effort:
    """The work that one question's searches have done. The meter alone ends it with an error."""

    def __init__(self, meter: Meter) -> None:
        self.meter, self.spent = meter, 0.0
        self._limit = math.inf

    def share(self, fraction: float) -> float:
        """The steps in a fraction of the time budget."""
        return self.meter.budget.seconds * fraction * _STEPS_PER_SECOND

    def spend(self, steps: float) -> None:
        """Count some work, and give up the attempt in hand if that was too much."""
        self.meter.tick()
        self.spent += steps
        if self.spent > self._limit:
            raise _SpentError

    def refund(self, steps: float) -> None:
        """Work that led to a part that is wanted does not count against an attempt."""
        self.spent -= steps

    def finishes(self, work: Callable[[], object], steps: float) -> bool:
        """Attempt some work, and say whether it took no more than so many steps."""
        outer, self._limit = self._limit, min(self._limit, self.spent + steps)
        try:
            work()
        except _SpentError:
            if self.spent > outer:
                raise
            return False
        finally:
            self._limit = outer
        return True


class Purse:
    """Steps set aside for what an answer can do without. No one attempt may take them all."""

    def __init__(self, effort: Effort, fraction: float, portion: float) -> None:
        self._effort, self._left, self._portion = effort, effort.share(fraction), portion

    def attempt(self, work: Callable[[], object]) -> bool:
        """Whether some work finished within its portion of what is left."""
        before = self._effort.spent
        finished = self._effort.finishes(work, self._left * self._portion)
        self._left = max(self._left - (self._effort.spent - before), 0.0)
        return finished
