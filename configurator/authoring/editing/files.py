"""Files as an editor has them: unsaved texts first, and nothing parsed twice while it stands."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Container, Mapping
from typing import BinaryIO, NamedTuple, cast

from configurator.diagnostics.errors import ConfiguratorError, Place
from configurator.diagnostics.limits import MAX_FILE_BYTES
from configurator.support.files import Files, Parsed, decode

Stamp = str | tuple[int, int, int] | None  # an unsaved text; a time, size and inode; or no file


class _Parsed(NamedTuple):
    outcome: object  # or the error
    stamps: dict[str, Stamp]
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
        self.stamps: dict[str, Stamp] = {}
        self.named_at: dict[str, Place] = {}

    def size(self, path: str, named_at: Place | None = None) -> int:
        # Noted before the file is read, so that a save during the reading is not missed.
        stamp = self.stamps.setdefault(path, self._stamp(path, self.unsaved))
        if named_at:
            self.named_at.setdefault(path, named_at)
        return len(stamp) if isinstance(stamp, str) else super().size(path, named_at)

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

    def _differ(self, stamps: Mapping[str, Stamp], unsaved: Mapping[str, str]) -> bool:
        return any(self._stamp(path, unsaved) != stamp for path, stamp in list(stamps.items()))

    def _stamp(self, path: str, unsaved: Mapping[str, str]) -> Stamp:
        text = unsaved.get(self.identity(path))
        return disk_stamp(path) if text is None else text


def disk_stamp(path: str) -> tuple[int, int, int] | None:
    """What changes whenever a file is saved."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
