"""The editor's addresses and positions, to and from paths and stretches of text."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import NamedTuple

from lsprotocol import types
from pygls.uris import from_fs_path, to_fs_path
from pygls.workspace import PositionCodec

from configurator.authoring.editing.text import Edit, Extent, Text
from configurator.authoring.editing.workspace import Workspace
from configurator.catalog.load import SHEET_SUFFIXES
from configurator.diagnostics.errors import Place

_WORKBOOKS = tuple(suffix for suffix in SHEET_SUFFIXES if suffix.startswith((".xl", ".od")))
_CATALOGS = (".yaml", ".yml", ".json", *SHEET_SUFFIXES)


class Opened(NamedTuple):
    """A file that the editor has open."""

    uri: str
    path: str
    identity: str
    version: int
    is_rules: bool


class Documents:
    """What is open. Columns count in the units that the editor asked for, mostly UTF-16's."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.opened: dict[str, Opened] = {}  # by URI
        self.codec = PositionCodec()

    def open(self, item: types.TextDocumentItem) -> Opened | None:
        """Leaves out an old version that is shown in a diff, and a workbook opened as text."""
        path = to_fs_path(item.uri) if item.uri.startswith("file:") else None
        path = os.path.abspath(path or item.uri.replace("/", " "))  # never saved: no file's path
        if not item.uri.startswith(("file:", "untitled:")) or path.lower().endswith(_WORKBOOKS):
            return None
        named = path.lower().endswith(".rules") or item.language_id.startswith(
            ("configurator", "rules")
        )
        is_rules = named and not path.lower().endswith(_CATALOGS)
        self.opened[item.uri] = Opened(
            item.uri, path, self.workspace.identity(path), item.version, is_rules
        )
        return self.change(item.uri, item.version, item.text)

    def change(self, uri: str, version: int, content: str) -> Opened | None:
        """Notes an open file's new text."""
        if uri not in self.opened:
            return None
        opened = self.opened[uri] = self.opened[uri]._replace(version=version)
        self.workspace.put(opened.path, content, opened.is_rules)
        return opened

    def close(self, uri: str) -> Opened | None:
        """Drops a file's unsaved text."""
        if opened := self.opened.pop(uri, None):
            self.workspace.close(opened.path)
        return opened

    def text_of(self, opened: Opened) -> Text:
        """An open file's text as it is now."""
        content = self.workspace.unsaved.get(opened.identity, "")
        return Text(opened.path, content, opened.is_rules)

    def find(self, path: str) -> Opened | None:
        """The open file at a path, by whichever link the editor reached it."""
        identity = self.workspace.identity(path)
        return next((each for each in self.opened.values() if each.identity == identity), None)

    def uri(self, path: str) -> str:
        """As the editor spells it, if it has the file open."""
        opened = self.find(path)
        return opened.uri if opened else from_fs_path(os.path.abspath(path)) or path

    def offset(self, text: Text, position: types.Position) -> int:
        """A position past the end of its line is that end."""
        start, end = text.lines.bounds(position.line)
        units = 0
        for offset in range(start, end):
            if units >= position.character:
                return offset
            units += self.codec.client_num_units(text.content[offset])
        return end

    def position(self, text: Text, offset: int) -> types.Position:
        """Where the editor has a character."""
        line = text.lines.at(offset)
        before = text.content[text.lines.starts[line] : offset]
        units = len(before) if before.isascii() else self.codec.client_num_units(before)
        return types.Position(line, units)

    def range(self, text: Text, where: Extent | Place) -> types.Range:
        """Where the editor has a stretch or a place."""
        extent = text.extent(where) if isinstance(where, Place) else where
        return types.Range(self.position(text, extent.start), self.position(text, extent.end))

    def location(self, place: Place, is_rules: bool) -> types.Location:
        """A place in any file, open or not."""
        text = self.workspace.text(place.file, is_rules)
        return types.Location(self.uri(place.file), self.range(text, place))

    def edit(self, edits: Iterable[Edit], is_rules: bool = True) -> types.WorkspaceEdit:
        """Edits of any files, open or not."""
        changes: dict[str, list[types.TextEdit]] = {}
        for extent, new in edits:
            where = self.range(self.workspace.text(extent.file, is_rules), extent)
            changes.setdefault(self.uri(extent.file), []).append(types.TextEdit(where, new))
        return types.WorkspaceEdit(changes=changes)
