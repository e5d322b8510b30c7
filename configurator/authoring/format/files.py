"""Formats a file in its own encoding, and puts the result in its place whole or not at all."""

from __future__ import annotations

import codecs
import os
import shutil
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from configurator.authoring.format.text import format_text
from configurator.diagnostics.errors import InputError, LoadError, Place
from configurator.diagnostics.limits import MAX_RULE_FILE_BYTES
from configurator.support.files import Files, decode_exactly
from configurator.support.writing import whole_file

_BYTE_ORDERS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass(frozen=True)
class Reformatted:
    """A file's bytes as they are, and as they would be."""

    path: str
    before: bytes
    after: bytes
    line: int | None  # the first that differs

    def save(self) -> None:
        """Replace the file, or the one that it links to."""
        target = Path(os.path.realpath(self.path))
        try:
            status = target.stat()
            if not (status.st_mode & 0o222 and os.access(target, os.W_OK)):
                raise self._unwritten("it is read-only", "Make it writable.")
            with whole_file(target, lambda: self._check_unedited(target)) as file:
                if hasattr(os, "chown"):
                    with suppress(OSError):  # few may give a file away, but most may keep its group
                        os.chown(file.name, -1, status.st_gid)
                        os.chown(file.name, status.st_uid, -1)
                shutil.copymode(target, file.name)
                file.write(self.after)
        except OSError as error:
            help = "Check that you may write in its folder, and that the disk has room."
            raise self._unwritten((error.strerror or "no reason given").lower(), help) from None

    def _check_unedited(self, target: Path) -> None:
        if target.read_bytes() != self.before:
            raise self._unwritten("it was saved again meanwhile", "Run `fmt` once more.")

    def _unwritten(self, why: str, help: str) -> InputError:
        return InputError.one("unwritable-file", f"`{self.path}` is left as it was: {why}.", help)


def reformat(path: str) -> Reformatted:
    """What `fmt` makes of one file. Nothing is written, and no other file is read."""
    before = Files().read_bytes(path, limit=MAX_RULE_FILE_BYTES)
    old, encoding = decode_exactly(before, path)
    new = format_text(old, path)
    marked = next((mark for mark in _BYTE_ORDERS if before.startswith(mark)), None)
    after = marked + new.encode(_BYTE_ORDERS[marked]) if marked else new.encode(encoding)
    if decode_exactly(after, path)[0] != new:  # an encoding with no mark is told from the bytes
        message = "Once formatted, this file would be taken for another encoding."
        raise LoadError.one("encoding", message, "Save it again as UTF-8.", Place(path))
    pairs = zip_longest(old.encode().splitlines(True), new.encode().splitlines(True))
    line = next((number for number, (was, now) in enumerate(pairs, 1) if was != now), None)
    return Reformatted(path, before, after, line)
