"""The one way in which a user's files are found, read and decoded."""

from __future__ import annotations

import codecs
import io
import os
import posixpath
import stat
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import BinaryIO, TypeVar

from configurator.diagnostics.errors import LimitError, LoadError, Place, did_you_mean
from configurator.diagnostics.limits import MAX_FILE_BYTES
from configurator.support.lazy import pattern

Parsed = TypeVar("Parsed")
Stamp = tuple[int, ...] | None

_STRAIGHT = str.maketrans(
    dict.fromkeys("“”„‟″«»", '"')
    | dict.fromkeys("‘’‚‛′", "'")
    | dict.fromkeys("−‐‑‒–—―﹣", "-")
    | dict.fromkeys("\u00a0\u1680\u200b\u202f\u205f\u2060\u3000\ufeff", " ")
    | dict.fromkeys(map(chr, range(0x2000, 0x200B)), " ")
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAVE_AS_UTF8 = 'Save it again as UTF-8 (in Excel, "CSV UTF-8").'
_UTF8_SIGN = pattern(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
_OTHER_ALPHABET = pattern(rb"[\x81-\x84\x86-\x90\x98-\x9f\xa1-\xff]{4}")
_CODE_FENCE = pattern(r"\s*```[\w-]*\n")


def straighten(text: str) -> str:
    """Curly quotes, typographic dashes and odd spaces made plain, one character for one."""
    return text if text.isascii() else text.translate(_STRAIGHT)


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a file's first bytes show, by a byte-order mark or by UTF-16's zeros."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:512]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) <= len(sample) / 32:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def legacy_encoding(data: bytes, path: str) -> str:
    """The code page of text that is not UTF-8: a Western one, since the rest cannot be told apart.

    Detectors misjudge the few signs that catalogs hold (°, ², Ø, ½), so none is used.
    """
    if mixed := _UTF8_SIGN.search(data):
        message = "This file mixes UTF-8 with another encoding, so some characters are unreadable."
        raise LoadError.one("encoding", message, _SAVE_AS_UTF8, _place(path, data, mixed.start()))
    if foreign := _OTHER_ALPHABET.search(data):
        raise _undecodable(path, data, foreign.start())
    return "cp1252"


def decode(data: bytes, path: str, encoding: str | None = None) -> str:
    """A file's text, with every line ending in `\\n`."""
    return plain_text(decode_exactly(data, path, encoding)[0], path)


def decode_exactly(data: bytes, path: str, encoding: str | None = None) -> tuple[str, str]:
    """A file's characters as they stand, and the encoding that they were found to have."""
    known = marked_encoding(data) or encoding
    try:
        try:
            return data.decode(known or "utf-8"), known or "utf-8"
        except UnicodeDecodeError:
            if known:
                raise
            legacy = legacy_encoding(data, path)
            return data.decode(legacy), legacy
    except UnicodeDecodeError as error:
        raise _undecodable(path, data, error.start) from None


def plain_text(text: str, path: str) -> str:
    """Text with `\\n` for its line ends, and without what a program has put around it."""
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")  # DOS programs end a file with Ctrl-Z
    if "\x00" in text:
        raise LoadError.one("not-text", "This is not a text file.", _SAVE_AS_UTF8, Place(path))
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if (fence := _CODE_FENCE.match(text)) and text.rstrip().endswith("\n```"):
        return "\n" * fence[0].count("\n") + text.rstrip()[fence.end() : -3]  # pasted from a chat
    return text


def _place(path: str, data: bytes, offset: int) -> Place:
    return Place(path, data.count(b"\n", 0, offset) + 1)


def _undecodable(path: str, data: bytes, offset: int) -> LoadError:
    message = "This file is not text in UTF-8, UTF-16 or Windows-1252."
    help = f"{_SAVE_AS_UTF8} A catalog's table may instead name it, as in `encoding: cp1251`."
    return LoadError.one("encoding", message, help, _place(path, data, offset))


def too_large(path: str, limit: int, named_at: Place | None = None) -> LimitError:
    """The error for a file that is over its size limit."""
    message = f"`{path}` is larger than the limit of {limit / 1e6:g} MB for such a file."
    help = "Split it, or leave out what is not needed. Long tables belong in CSV files."
    return LimitError.one("file-too-large", message, help, named_at or Place(path))


def stamp(path: str) -> Stamp:
    """What changes when a file is saved, replaced or removed."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class Files:
    """Reads files from the disk; with `root`, only those inside that folder."""

    def __init__(self, root: Path | None = None) -> None:
        self.root = None if root is None else Path(os.path.realpath(root))
        self.touched: list[str] = []  # every path asked for, found or not, for those who watch

    def resolve(self, base_file: str, relative: str) -> str:
        """The path that `relative` means in the file `base_file`."""
        joined = os.path.join(os.path.dirname(base_file), relative.replace("\\", "/"))
        short = os.path.normpath(joined)
        # Dropping `folder/..` changes the meaning when the folder is a symbolic link.
        return short if ".." not in joined or self._same(short, joined) else joined

    def identity(self, path: str) -> str:
        """One name for all the paths that lead to a file."""
        try:
            return os.path.realpath(path)
        except (OSError, ValueError):
            return path

    def read_bytes(
        self, path: str, named_at: Place | None = None, limit: int = MAX_FILE_BYTES
    ) -> bytes:
        if self.size(path, named_at) > limit:
            raise too_large(path, limit, named_at)
        with self.open(path, named_at) as file:
            try:
                return file.read()
            except OSError as error:
                raise _unreadable(path, error, named_at) from None

    def open(self, path: str, named_at: Place | None = None) -> BinaryIO:
        """A file of any size, to be read a piece at a time and closed by the caller."""
        self.size(path, named_at)
        try:
            return open(path, "rb")
        except OSError as error:
            raise _unreadable(path, error, named_at) from None

    def read_text(
        self, path: str, named_at: Place | None = None, limit: int = MAX_FILE_BYTES
    ) -> str:
        return decode(self.read_bytes(path, named_at, limit), path)

    def size(self, path: str, named_at: Place | None = None) -> int:
        """The size of a file that may be read, or else the reason why it may not."""
        self.touch(path)
        if not self._inside(path):
            message = f"`{path}` is outside the folder that this product may read."
            help = "Move the file into that folder; a link to it is not enough."
            raise LoadError.one("outside-root", message, help, named_at)
        try:
            status = os.stat(path)
        except (FileNotFoundError, NotADirectoryError, ValueError):
            raise _missing(path, self._neighbours(path), named_at) from None
        except OSError as error:
            raise _unreadable(path, error, named_at) from None
        if not stat.S_ISREG(status.st_mode):
            what = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            message = f"`{path}` is {what}, not a file."
            raise LoadError.one("not-a-file", message, "Name an ordinary file.", named_at)
        return status.st_size

    def parsed(
        self,
        read: Callable[[str, Files, Place | None], Parsed],
        path: str,
        named_at: Place | None = None,
    ) -> Parsed:
        """What `read` makes of a file. An editor keeps that until one of its files changes."""
        return read(path, self, named_at)

    def touch(self, path: str) -> None:
        """Note that a file was asked for, whether or not it is there."""
        if path not in self.touched:
            self.touched.append(path)

    def _same(self, one: str, other: str) -> bool:
        return self.identity(one) == self.identity(other)

    def _inside(self, path: str) -> bool:
        return self.root is None or Path(self.identity(path)).is_relative_to(self.root)

    def _neighbours(self, path: str) -> list[str]:
        folder = os.path.dirname(path) or "."
        try:
            return sorted(os.listdir(folder)) if self._inside(folder) else []
        except (OSError, ValueError):
            return []


class MemoryFiles(Files):
    """Files held in memory, by name. The disk is never touched."""

    def __init__(self, contents: Mapping[str, str | bytes]) -> None:
        super().__init__()
        self._contents = {self.identity(name): data for name, data in contents.items()}

    def resolve(self, base_file: str, relative: str) -> str:
        folder = posixpath.dirname(self.identity(base_file))
        return self.identity(posixpath.join(folder, relative.replace("\\", "/")))

    def identity(self, path: str) -> str:
        return posixpath.normpath(path.replace("\\", "/"))

    def open(self, path: str, named_at: Place | None = None) -> BinaryIO:
        self.size(path, named_at)
        data = self._contents[self.identity(path)]
        return io.BytesIO(data.encode(errors="replace") if isinstance(data, str) else data)

    def size(self, path: str, named_at: Place | None = None) -> int:
        self.touch(path)
        if self.identity(path) not in self._contents:
            raise _missing(path, list(self._contents), named_at)
        return len(self._contents[self.identity(path)])


def _missing(path: str, others: list[str], named_at: Place | None) -> LoadError:
    help = did_you_mean(os.path.basename(path), others) or (
        "A path is read from the folder of the file that names it."
        if named_at
        else "Check its name and folder."
    )
    return LoadError.one("missing-file", f"There is no file `{path}`.", help, named_at)


def _unreadable(path: str, error: OSError, named_at: Place | None) -> LoadError:
    message = f"`{path}` cannot be read: {(error.strerror or 'no reason given').lower()}."
    help = "Check that you may read it, and that no other program has it locked."
    return LoadError.one("unreadable-file", message, help, named_at)
