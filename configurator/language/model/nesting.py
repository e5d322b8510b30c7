"""Room on the stack for a long chain of `let`s, which every pass over it follows by recursion."""

from __future__ import annotations

import sys

_SHALLOW = 60  # levels for which Python's usual limit is enough
_USUAL_LIMIT = 1000
_FRAMES_PER_LEVEL = 10


def make_room(depth: int) -> None:
    """Raises Python's limit on recursion, if an expression this deep needs it. Never lowers it."""
    if depth > _SHALLOW:
        needed = _USUAL_LIMIT + depth * _FRAMES_PER_LEVEL
        sys.setrecursionlimit(max(sys.getrecursionlimit(), needed))
