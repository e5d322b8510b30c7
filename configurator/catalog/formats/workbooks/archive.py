"""The zip of XML parts that an XLSX or ODS file is, read within the limits on unpacking."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Callable
from xml.parsers import expat

from configurator.catalog.formats.workbooks.book import SMALL_BYTES, damaged, unpacks_too_far
from configurator.diagnostics.limits import MAX_PACKING_RATIO, MAX_UNPACKED_BYTES

Attributes = dict[str, str]
_PIECE_BYTES = 1 << 20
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


class Archive:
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
    ) -> None:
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
                while piece := file.read(_PIECE_BYTES):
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
