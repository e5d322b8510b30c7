"""An author at an editor, over pytest-lsp's client. Positions are counted here in UTF-16."""

import asyncio
import re
import sys
from pathlib import Path

from lsprotocol import types
from pytest_lsp import ClientServerConfig, client_capabilities, make_test_lsp_client

CURSOR = "‸"
PATIENCE = 30  # seconds, on a busy machine


def make_client():
    client = make_test_lsp_client()
    client.published, client.refreshes = [], []
    del client.protocol.fm.features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS]
    client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda p: client.published.append(p))
    for method in (types.WORKSPACE_INLAY_HINT_REFRESH, types.WORKSPACE_CODE_LENS_REFRESH):
        client.feature(method)(lambda _, method=method: client.refreshes.append(method))
    return client


def server(*options):
    command = [sys.executable, "-m", "configurator", "lsp", *options]
    return ClientServerConfig(server_command=command, client_factory=make_client)


async def start(client, editor="neovim@v0.11.0", encoding="utf-16", **more):
    capabilities = client_capabilities(editor)
    capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
    return await client.initialize_session(types.InitializeParams(capabilities, **more))


def lines_of(text):
    return re.split("\r\n|\n|\r", text)


def position_after(before):
    lines = lines_of(before)
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


def offset_of(text, position):
    start = [0, *(found.end() for found in re.finditer("\r\n|\n|\r", text))][position.line]
    line = lines_of(text)[position.line].encode("utf-16-le")
    assert 2 * position.character <= len(line)
    return start + len(line[: 2 * position.character].decode("utf-16-le"))


def covered(text, where):
    return text[offset_of(text, where.start) : offset_of(text, where.end)]


def applied(text, edits):
    for edit in sorted(edits, key=lambda each: each.range.start, reverse=True):
        start, end = offset_of(text, edit.range.start), offset_of(text, edit.range.end)
        text = text[:start] + edit.new_text + text[end:]
    return text


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder = client, Path(folder)
        self.texts, self.versions = {}, {}

    def uri(self, name):
        return name if name.startswith("untitled:") else (self.folder / name).as_uri()

    def name(self, uri):
        return next(name for name in [*self.texts, *self._on_disk()] if self.uri(name) == uri)

    def _on_disk(self):
        return [str(path.relative_to(self.folder)) for path in self.folder.rglob("*")]

    def document(self, name):
        return types.TextDocumentIdentifier(self.uri(name))

    def save(self, name, text):
        """As another program would: the server is told nothing."""
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())

    def text(self, name):
        return self.texts[name] if name in self.texts else (self.folder / name).read_text("utf-8")

    def type(self, name, text=None):
        """Opens a file or changes its text, and does not save it."""
        text = self.text(name) if text is None else text
        version = self.versions[name] = self.versions.get(name, 0) + 1
        if name in self.texts:
            document = types.VersionedTextDocumentIdentifier(version, self.uri(name))
            change = types.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(
                types.DidChangeTextDocumentParams(document, [change])
            )
        else:
            language = Path(name).suffix[1:] or "rules"
            item = types.TextDocumentItem(self.uri(name), language, version, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[name] = text

    def close(self, name):
        del self.texts[name]
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.document(name)))

    def at(self, name, words):
        """The arguments of a request at the cursor in some words of a file, which is opened."""
        if name not in self.texts:
            self.type(name)
        text, (before, _, after) = self.texts[name], words.partition(CURSOR)
        position = position_after(text[: text.index(before + after) + len(before)])
        return {"text_document": self.document(name), "position": position}

    async def diagnostics(self, name, *codes):
        """Waits until the file's latest text has just these codes."""
        uri, latest = self.uri(name), None
        for _ in range(PATIENCE * 200):
            latest = next((p for p in reversed(self.client.published) if p.uri == uri), None)
            current = latest and (name not in self.texts or latest.version == self.versions[name])
            if current and sorted(each.code for each in latest.diagnostics) == sorted(codes):
                return sorted(latest.diagnostics, key=lambda each: codes.index(each.code))
            await asyncio.sleep(0.005)
        raise AssertionError(f"{name} never had {codes}. It has: {latest}")

    def shown(self, location):
        """A location as its file, its line from 1, and the text that it covers."""
        name = self.name(location.uri)
        return name, location.range.start.line + 1, covered(self.text(name), location.range)

    def apply(self, edit):
        for uri, edits in edit.changes.items():
            self.type(self.name(uri), applied(self.text(self.name(uri)), edits))
