"""Files as an editor has them: unsaved texts first, and nothing parsed twice while it stands."""

from __future__ import annotations

import io
from collections.abc import Callable, Container, Mapping
from typing import BinaryIO, NamedTuple, cast

from configurator.diagnostics.errors import ConfiguratorError, Place
from configurator.diagnostics.limits import MAX_FILE_BYTES
from configurator.support.files import Files, Parsed, Stamp, decode, stamp

State = str | Stamp  # an unsaved text, or else what is on the disk


class _Parsed(NamedTuple):
    outcome: object  # or the error
    stamps: dict[str, State]
    named_at: dict[str, Place]  # of the files that it names in turn


class ParseCache(dict[tuple[object, str], _Parsed]):
    """What was last made of each file, by its reader and its path."""

    def keep(self, paths: Container[str]) -> None:
        """Forgets all other files."""
        for key in list(self):
            if key[1] not in paths:
                self.pop(key, None)


class EditorFiles(Files):
    """One reading of a product's files. It notes what each was, and which statement named it."""

    def __init__(self, unsaved: Mapping[str, str], cache: ParseCache) -> None:
        super().__init__()
        self.unsaved, self._cache = unsaved, cache  # `unsaved` goes by each file's identity
        self.stamps: dict[str, State] = {}
        self.named_at: dict[str, Place] = {}

    def size(self, path: str, named_at: Place | None = None) -> int:
        # Noted before the file is read, so that a save during the reading is not missed.
        state = self.stamps.setdefault(path, self._stamp(path, self.unsaved))
        if named_at:
            self.named_at.setdefault(path, named_at)
        return len(state) if isinstance(state, str) else super().size(path, named_at)

    def open(self, path: str, named_at: Place | None = None) -> BinaryIO:
        text = self.unsaved.get(self.identity(path))
        if text is None:
            return super().open(path, named_at)
        self.size(path, named_at)
        # The mark overrules a table's `encoding:`, which is that of the file on the disk.
        return io.BytesIO(text.encode("utf-8-sig", errors="replace"))

    def read_text(
        self, path: str, named_at: Place | None = None, limit: int = MAX_FILE_BYTES
    ) -> str:
        data = self.read_bytes(path, named_at, limit)
        return decode(data.replace(b"\r\r\n", b"\n\n"), path)  # an editor shows two lines there

    def parsed(
        self,
        read: Callable[[str, Files, Place | None], Parsed],
        path: str,
        named_at: Place | None = None,
    ) -> Parsed:
        known = self._cache.get((read, path))
        if known is None or self._differ(known.stamps, self.unsaved):
            known = self._parse(read, path, named_at)
        self.stamps = known.stamps | self.stamps
        self.named_at = known.named_at | ({path: named_at} if named_at else {}) | self.named_at
        if isinstance(known.outcome, ConfiguratorError):
            raise known.outcome.with_traceback(None)
        return cast(Parsed, known.outcome)

    def changed(self, unsaved: Mapping[str, str]) -> bool:
        """Whether any file that was asked for is now other than it was."""
        return self._differ(self.stamps, unsaved)

    def has_read(self, identity: str) -> bool:
        """Whether a file was asked for, by any of its paths."""
        return identity in map(self.identity, list(self.stamps))

    def _parse(
        self, read: Callable[[str, Files, Place | None], object], path: str, named_at: Place | None
    ) -> _Parsed:
        files, movable = EditorFiles(self.unsaved, self._cache), False
        try:
            outcome = read(path, files, named_at)
        except ConfiguratorError as error:
            # An error at the naming statement would stay behind when that moves.
            outcome, movable = error, any(found.place == named_at for found in error.errors)
        files.named_at.pop(path, None)
        known = _Parsed(outcome, files.stamps, files.named_at)
        if not movable:
            self._cache[read, path] = known
        return known

    def _differ(self, stamps: Mapping[str, State], unsaved: Mapping[str, str]) -> bool:
        return any(self._stamp(path, unsaved) != was for path, was in list(stamps.items()))

    def _stamp(self, path: str, unsaved: Mapping[str, str]) -> State:
        text = unsaved.get(self.identity(path))
        return stamp(path) if text is None else text
