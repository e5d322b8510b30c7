"""Follows the edits to one product's files, and loads each once it has been saved whole."""

from __future__ import annotations

from dataclasses import replace
from time import monotonic

from configurator.diagnostics.errors import ConfiguratorError, Diagnostic, Place
from configurator.support.files import Stamp, stamp
from configurator.web.hosting.saving import Ending, ending, is_being_written, lines_of
from configurator.web.registry import Served, StampedFiles, read

DOUBT = 5.0  # seconds for which a file that has lost its last lines must stand still
_LINGERING = 1.0  # seconds after which the author hears of a file that stays open
_UNREAD: Stamp = ()  # equal to no file's stamp

_Texts = dict[str, list[bytes]]


class Edits:
    """What is known of a product's files between one look at them and the next."""

    def __init__(self, served: Served) -> None:
        self._served_texts = _texts(served.stamps)
        self._seen: dict[str, Stamp] = {}
        self._since = 0.0  # when `_seen` last changed
        self._changed: _Texts | None = None  # the texts at `_seen` that differ from those served
        self._torn: dict[str, tuple[Stamp, list[bytes]]] = {}

    def is_pending(self, served: Served) -> bool:
        """Whether the last look saw a change that is neither served nor refused."""
        return self._seen != served.stamps

    def look(self, served: Served) -> Served:
        """What to serve now: `served` itself, until a change has stood still for one look."""
        now = _stamps(served.stamps)
        if now != self._seen:
            self._seen, self._since, self._changed = now, monotonic(), None
            return served
        if now == served.stamps:
            return served
        if self._changed is None:
            before = self._served_texts
            self._changed = {p: text for p, text in _texts(now).items() if text != before.get(p)}
        return self._held(served, self._changed) or self._loaded(served)

    def _held(self, served: Served, changed: _Texts) -> Served | None:
        """The old revision, if there is a sign that a save is not over."""
        still = monotonic() - self._since
        if errors := tuple(_open(path) for path in changed if is_being_written(path)):
            unsaid = still > _LINGERING and errors != served.errors
            return replace(served, errors=errors) if unsaid else served
        endings = {path: self._ending(path, text) for path, text in changed.items()}
        if torn := [path for path in changed if endings[path] is Ending.TORN]:
            self._torn |= {path: (self._seen[path], changed[path]) for path in torn}
            errors = tuple(_torn(path, changed[path]) for path in torn)
            return replace(served, stamps=self._seen, errors=errors)
        return served if still < DOUBT and Ending.LOST in endings.values() else None

    def _ending(self, path: str, text: list[bytes]) -> Ending:
        when, refused = self._torn.get(path, (None, None))
        if text == refused and when != self._seen[path]:  # saved again as it was, so it is meant
            self._served_texts[path] = text
        return ending(self._served_texts.get(path, []), text)

    def _loaded(self, old: Served) -> Served:
        files = StampedFiles()
        new = _reloaded(old, files)
        texts = _texts(files.stamps)
        newly_named = [path for path in files.stamps if path not in self._seen]
        stamps = files.stamps | self._seen
        if _stamps(stamps) != stamps or any(map(is_being_written, newly_named)):
            # A save began while the files were being read.
            return replace(old, stamps=old.stamps | dict.fromkeys(newly_named, _UNREAD))
        if new.errors:
            return replace(new, stamps=stamps)
        self._served_texts, self._torn, self._changed = texts, {}, None
        return new


def _reloaded(old: Served, files: StampedFiles) -> Served:
    try:
        new = read(old.path, files, old.product.budget)
    except ConfiguratorError as error:
        return replace(old, errors=error.errors)
    if new.product.id == old.product.id:
        return new
    message = f"The product's id has changed from `{old.product.id}` to `{new.product.id}`."
    help = "Change it back, or restart the server to serve it under the new id."
    return replace(old, errors=(Diagnostic("changed-id", message, help, Place(old.path)),))


def _stamps(files: dict[str, Stamp]) -> dict[str, Stamp]:
    return {path: stamp(path) for path in files}


def _texts(files: dict[str, Stamp]) -> _Texts:
    return {path: text for path in files if (text := lines_of(path)) is not None}


def _open(path: str) -> Diagnostic:
    message = "A program has this file open for writing, so it may be half saved."
    help = "It is served once that program has closed it."
    return Diagnostic("unfinished-save", message, help, Place(path))


def _torn(path: str, text: list[bytes]) -> Diagnostic:
    message = "This file stops short, as if it were half saved."
    help = "Save the whole file. If it is meant to end here, save it once more."
    return Diagnostic("unfinished-save", message, help, Place(path, len(text) or None))
