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
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import watchfiles

from configurator.diagnostics.errors import ConfiguratorError, Diagnostic, Place
from configurator.web.registry import Registry, Served, Stamp, StampedFiles, read, stamp

_STILL = 0.2  # seconds for which a changed file must stand still
_UNREPORTED = 2_000  # ms between looks for changes that no system reports, as on a network drive
_DAY = 86_400


class Watcher:
    """Reloads each product whose files have changed, and then stood still for one look."""

    def __init__(self, registry: Registry, tell: Callable[[Served], None]) -> None:
        self._registry, self._tell = registry, tell
        self._seen: dict[str, dict[str, Stamp]] = {}

    def paths(self) -> list[str]:
        """The files that the products read, or failed to find."""
        return [path for served in self._registry.values() for path in served.stamps]

    def look(self) -> bool:
        """Reload what has settled. True if a change has yet to."""
        for name, served in list(self._registry.items()):
            now = {path: stamp(path) for path in served.stamps}
            # Half of a rule file may well load, and pass parts that the other half rejects.
            settled, self._seen[name] = now == self._seen.get(name), now
            if settled and now != served.stamps:
                self._registry[name] = _reloaded(served, now)
                self._tell(self._registry[name])
        return any(self._seen[name] != served.stamps for name, served in self._registry.items())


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

        def keep_fresh(stop: threading.Event) -> None:
            while not stop.wait(_DAY):  # systems clear out temporary files that look unused
                for path in (folder, *folder.glob("*.pickle")):
                    os.utime(path)

        with _in_background(keep_fresh):
            yield folder


def publish(served: Served, folder: Path) -> None:
    """Put a product in the folder, whole or not at all."""
    draft = folder / "draft"
    draft.write_bytes(pickle.dumps(served))
    draft.replace(folder / f"{served.product.id}.pickle")


class Follower:
    """A worker's side of `publish`."""

    def __init__(self, registry: Registry, names: list[str], folder: Path) -> None:
        self._registry, self._paths = registry, {name: folder / f"{name}.pickle" for name in names}
        self._taken: dict[Path, Stamp] = {}

    def paths(self) -> list[str]:
        """The files that the products are published in."""
        return list(map(str, self._paths.values()))

    def look(self) -> bool:
        """Take what has been published. It is whole, so nothing has to settle."""
        for name, path in self._paths.items():
            if (now := stamp(str(path))) != self._taken.get(path, ()):
                self._registry[name] = pickle.loads(path.read_bytes())
                self._taken[path] = now
        return False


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
