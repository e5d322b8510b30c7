"""Serve a saved edit without a restart, and the same revision from every worker.

One process reads the files and hands what it loaded to the workers. If each worker read them
itself, one that missed a good edit before a broken one would go on serving other rules.
"""

from __future__ import annotations

import logging
import os
import pickle
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from configurator.diagnostics.errors import ConfiguratorError, Diagnostic, Place
from configurator.web.registry import Registry, Served, Stamp, StampedFiles, read, stamp

_INTERVAL = 0.2  # seconds
_DAY = 86_400


class Watcher:
    """Reloads each product whose files have changed, and then stood still for one look."""

    def __init__(self, registry: Registry, tell: Callable[[Served], None]) -> None:
        self._registry, self._tell = registry, tell
        self._seen: dict[str, dict[str, Stamp]] = {}

    def look(self) -> None:
        for name, served in list(self._registry.items()):
            now = {path: stamp(path) for path in served.stamps}
            # Half of a rule file may well load, and pass parts that the other half rejects.
            settled, self._seen[name] = now == self._seen.get(name), now
            if settled and now != served.stamps:
                self._registry[name] = _reloaded(served, now)
                self._tell(self._registry[name])


def _reloaded(old: Served, stamps: dict[str, Stamp]) -> Served:
    files = StampedFiles()
    try:
        new = read(old.path, files, old.product.budget)
    except ConfiguratorError as error:
        errors = error.errors
    else:
        if new.product.id == old.product.id:
            return new
        message = f"The product's id has changed from `{old.product.id}` to `{new.product.id}`."
        help = "Change it back, or restart the server to serve it under the new id."
        errors = (Diagnostic("changed-id", message, help, Place(old.path)),)
    return replace(old, stamps=stamps | files.stamps, errors=errors)


@contextmanager
def handover(registry: Registry) -> Iterator[Path]:
    """A private folder that holds the products, for workers that start now or at any later time."""
    with TemporaryDirectory(prefix="configurator-") as name:
        folder = Path(name)
        for served in registry.values():
            publish(served, folder)

        def keep_fresh() -> None:  # systems clear out temporary files that look unused
            for path in (folder, *folder.glob("*.pickle")):
                os.utime(path)

        stop = keep_looking(keep_fresh, _DAY)
        try:
            yield folder
        finally:
            stop.set()


def publish(served: Served, folder: Path) -> None:
    draft = folder / "draft"
    draft.write_bytes(pickle.dumps(served))
    draft.replace(folder / f"{served.product.id}.pickle")


class Follower:
    """A worker's side of `publish`."""

    def __init__(self, registry: Registry, names: list[str], folder: Path) -> None:
        self._registry, self._paths = registry, {name: folder / f"{name}.pickle" for name in names}
        self._taken: dict[Path, Stamp] = {}

    def look(self) -> None:
        for name, path in self._paths.items():
            if (now := stamp(str(path))) != self._taken.get(path, ()):
                self._registry[name] = pickle.loads(path.read_bytes())
                self._taken[path] = now


def keep_looking(look: Callable[[], None], interval: float = _INTERVAL) -> threading.Event:
    """Call `look` again and again in the background, until the returned event is set."""
    stop = threading.Event()

    def repeat() -> None:
        while not stop.wait(interval):
            try:
                look()
            except Exception:  # a dead thread would ignore every later edit in silence
                logging.getLogger("uvicorn.error").exception("Reloading failed.")
                stop.wait(10 * _INTERVAL)

    threading.Thread(target=repeat, daemon=True).start()
    return stop
