"""Every expression under some others, for a pass that treats all kinds alike."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from configurator.language.model.expressions import Expr


def walk(roots: Iterable[Expr], wanted: Callable[[Expr], bool] | None = None) -> Iterator[Expr]:
    """Each expression once, however often a `let` is read, and none below an unwanted one."""
    waiting, seen = list(roots), set()
    while waiting:
        node = waiting.pop()
        if node not in seen and (wanted is None or wanted(node)):
            seen.add(node)
            yield node
            waiting += node.children
