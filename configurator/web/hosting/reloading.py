"""Serve a saved edit without a restart, and the same revision from every worker.

One process reads the files and hands what it loaded to the workers. If each worker read them
itself, one that missed a good edit before a broken one would go on serving other rules.
"""

from __future__ import annotations

import logging
import os
import pickle
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import watchfiles

from configurator.support.files import stamp
from configurator.web.hosting.edits import Edits
from configurator.web.registry import Registry, Served

_STILL = 0.2  # seconds for which a changed file must stand still
_UNREPORTED = 2_000  # ms between looks for changes that no system reports, as on a network drive
_DAY = 86_400


class Watcher:
    """Reloads each product whose files have changed. `tell` hears of its position and new state."""

    def __init__(self, registry: Registry, tell: Callable[[int, Served], None]) -> None:
        self._registry, self._tell = registry, tell
        self._edits = [Edits(served) for served in registry.entries]

    def paths(self) -> list[str]:
        """The files that the products read, or failed to find."""
        return [path for served in self._registry.entries for path in served.stamps]

    def look(self) -> bool:
        """Reload what has settled. True if a change has yet to."""
        for position, old in enumerate(self._registry.entries):
            new = self._edits[position].look(old)
            if new is not old:
                self._registry.replace(position, new)
                if new.product is not old.product or new.errors is not old.errors:
                    self._tell(position, new)
        return any(map(Edits.is_pending, self._edits, self._registry.entries))


@contextmanager
def handover(registry: Registry) -> Iterator[Path]:
    """A private folder that holds the products, for workers that start now or at any later time."""
    with TemporaryDirectory(prefix="configurator-") as name:
        folder = Path(name)
        for position, served in enumerate(registry.entries):
            publish(position, served, folder)

        def keep_fresh(stop: threading.Event) -> None:
            while not stop.wait(_DAY):  # systems clear out temporary files that look unused
                for path in (folder, *folder.iterdir()):
                    with suppress(FileNotFoundError):
                        os.utime(path)

        with _in_background(keep_fresh):
            yield folder


def publish(position: int, served: Served, folder: Path) -> None:
    """Put a product in the folder, whole or not at all."""
    draft = folder / "draft"
    draft.write_bytes(pickle.dumps(served))
    draft.replace(folder / f"{position}.pickle")


class Follower:
    """A worker's side of `publish`."""

    def __init__(self, folder: Path, count: int) -> None:
        self._paths = [str(folder / f"{position}.pickle") for position in range(count)]
        self._taken = list(map(stamp, self._paths))
        self.registry = Registry(map(_take, self._paths))

    def paths(self) -> list[str]:
        """The files that the products are published in."""
        return self._paths

    def look(self) -> bool:
        """Take what has been published. It is whole, so nothing has to settle."""
        for position, path in enumerate(self._paths):
            if (now := stamp(path)) != self._taken[position]:
                self.registry.replace(position, _take(path))
                self._taken[position] = now
        return False


def _take(path: str) -> Served:
    served: Served = pickle.loads(Path(path).read_bytes())
    return served


def watching(watcher: Watcher | Follower) -> AbstractContextManager[None]:
    """Have `watcher` look whenever something changes beside its files."""

    def watch(stop: threading.Event) -> None:
        folders = _folders(watcher.paths())
        for _ in watchfiles.watch(
            *folders,
            watch_filter=None,
            recursive=False,
            debounce=round(1000 * _STILL),
            stop_event=stop,
            rust_timeout=_UNREPORTED,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        ):
            while watcher.look() and not stop.wait(_STILL):
                pass
            if folders != _folders(watcher.paths()):
                return

    return _in_background(watch)


def _folders(paths: Iterable[str]) -> set[Path]:
    """Editors save by replacing a file, so its folder is watched, and that of a link's target."""
    both = (Path(find(path)) for path in paths for find in (os.path.abspath, os.path.realpath))
    return {next(filter(os.path.isdir, path.parents)) for path in both}


@contextmanager
def _in_background(work: Callable[[threading.Event], None]) -> Iterator[None]:
    """Run `work` in a thread, again whenever it ends, until the event that it is given is set."""
    stop = threading.Event()

    def repeat() -> None:
        while not stop.is_set():
            try:
                work(stop)
            except Exception:  # a dead thread would ignore every later edit in silence
                logging.getLogger("uvicorn.error").exception("Reloading failed.")
                stop.wait(10 * _STILL)

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(1)  # a long reload is not waited for
