"""The nearest value of one input at which some part turns valid.

A grid search with refinement. Values that lead away from the present one are tried all at once.
Where a step ends on a valid part, or may have passed over one, the step is cut into finer ones
and searched in the same way.
"""

from __future__ import annotations

import numpy as np

from configurator.evaluation.relation import Array
from configurator.explain.sensitivity.sweep import DIGITS, Sweep
from configurator.solving import Subset

_MOST_DIGITS = 9


class TurnFinder:
    """Finds the first value at which a part of `settled` passes the rules that read the input."""

    def __init__(self, sweep: Sweep, settled: Subset) -> None:
        self._sweep, self._trial = sweep, settled.trial(sweep.rules)

    def first(self, start: float, values: Array, digits: int = DIGITS) -> float | None:
        """The first value that works, of `values` and the round ones between them."""
        sweep, step = self._sweep, self._trial.most_values
        rungs = np.concatenate(([start], values))
        for offset in range(0, len(values), step):
            chunk = rungs[offset : offset + step + 1]
            si = sweep.unit.to_si(chunk)
            environment = sweep.environment(si)
            at_end, at_either = self._trial.run(environment, len(chunk))
            allowed = sweep.allows(si, environment)
            works = allowed[1:] & at_end
            # Where one rule starts to pass and another stops, a window may lie between two rungs.
            hopeful = (allowed[1:] | allowed[:-1]) & at_either
            for index in np.flatnonzero(hopeful).tolist():
                near, far = chunk[index : index + 2].tolist()
                inner = self._inside(near, far, digits, works[index])
                if inner is not None or works[index]:
                    return far if inner is None else inner
        return None

    def _inside(self, near: float, far: float, digits: int, far_works: bool) -> float | None:
        values = self._sweep.between(near, far, digits)
        if not len(values) and not far_works and digits < _MOST_DIGITS:
            return self._inside(near, far, digits + 2, far_works)
        if not len(values) or abs(far - near) < 1e-9:
            return None
        found = self.first(near, np.append(values, far), digits)
        return None if found == far else found
