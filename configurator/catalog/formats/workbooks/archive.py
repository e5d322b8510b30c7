"""The zip of XML parts that an XLSX or ODS file is, read within the limits on unpacking."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple
from xml.parsers import expat

from configurator.catalog.formats.workbooks.book import SMALL_BYTES, damaged, unpacks_too_far
from configurator.diagnostics.limits import MAX_PACKING_RATIO, MAX_UNPACKED_BYTES

Attributes = dict[str, str]
_PIECE_BYTES = 1 << 20
_STRETCH_BYTES = 1 << 18
_UTF8_PROLOG = re.compile(
    rb"(?:\xef\xbb\xbf)?"
    rb"(?:<\?xml version=.1\.0.(?: encoding=.(?i:utf-8).)?(?: standalone=.\w+.)? ?\?>)?\s*<\w"
)
_MOST_OPEN_TAGS = 100_000  # the parser keeps each in memory
# What a damaged zip, damaged XML, or an attribute that makes no sense can raise.
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError),
    *(LookupError, ValueError, OverflowError),
)


class LocalNames(dict[str, str]):
    """Tags without their prefixes, which differ between the programs that write them."""

    def __missing__(self, tag: str) -> str:
        self[tag] = name = tag.rpartition(":")[2]
        return name


class Shortcut(NamedTuple):
    """A quicker way to read a run of like elements."""

    closing: bytes  # the tag that ends one
    take: Callable[[str], bool]  # reads some whole ones, or says that it has read none


class Archive:
    """The parts of a workbook, by their names in any letter case."""

    def __init__(self, data: bytes, path: str) -> None:
        self._path = path
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise damaged(path) from None
        parts = self._zip.infolist()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        # zipfile never returns more than a part's declared size, so the declaration can be trusted.
        self._allowance = min(max(len(data) * MAX_PACKING_RATIO, SMALL_BYTES), MAX_UNPACKED_BYTES)
        if sum(part.file_size for part in parts) > self._allowance:
            raise unpacks_too_far(path)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def parse(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
        shortcut: Shortcut | None = None,
    ) -> None:
        """Give a part's elements to these handlers, but for those that the shortcut takes."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text
        parser.StartDoctypeDeclHandler = self._refuse_entities
        try:
            part = self._parts[name.lower()]
            self._allowance -= part.file_size
            if self._allowance < 0:
                raise unpacks_too_far(self._path)
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise damaged(self._path)
            with self._zip.open(part) as file:
                depth = 0
                for piece in _pieces(file, parser, shortcut):
                    depth += piece.count(b"<") - 2 * piece.count(b"</") - piece.count(b"/>")
                    if depth > _MOST_OPEN_TAGS:
                        raise damaged(self._path)
                    parser.Parse(piece, False)
            parser.Parse(b"", True)
        except _DAMAGE:
            raise damaged(self._path) from None

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """A small part's elements in order, with no prefixes; none if there is no such part."""
        local = LocalNames()
        found: list[tuple[str, Attributes]] = []
        if name in self:
            self.parse(
                name,
                lambda tag, given: found.append((local[tag], {local[k]: given[k] for k in given})),
            )
        return found

    def _refuse_entities(self, *_: object) -> None:
        raise damaged(self._path)


def _pieces(
    file: IO[bytes], parser: expat.XMLParserType, shortcut: Shortcut | None
) -> Iterator[bytes]:
    """What the parser must read. Within a comment or the like, a tag is no tag, so it reads all."""
    piece = file.read(_STRETCH_BYTES)
    prolog = _UTF8_PROLOG.match(piece)
    start, between = prolog.end() if prolog else 0, False
    while shortcut and prolog and (end := piece.rfind(shortcut.closing)) >= 0:
        end += len(shortcut.closing)
        if any(
            piece.find(sign, start) >= 0 and b"<" + sign in piece[start:] for sign in (b"!", b"?")
        ):
            break
        if not between:  # the first alone, which shows how wide a sheet is
            end = piece.find(shortcut.closing) + len(shortcut.closing)
        if not (between and shortcut.take(piece[:end].decode())):
            with _undeferred(parser):
                yield piece[:end]
        piece, start, between = piece[end:] + file.read(_STRETCH_BYTES), 0, True
    while piece:
        yield piece
        piece = file.read(_PIECE_BYTES)


@contextmanager
def _undeferred(parser: expat.XMLParserType) -> Iterator[None]:
    """From version 2.6, expat may keep some input back unless it is told not to."""
    defer = getattr(parser, "SetReparseDeferralEnabled", lambda _: None)
    defer(False)
    yield
    defer(True)
