"""The server's state, and the steps that its answers share."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException
from pygls.lsp.server import LanguageServer

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.text import Text
from configurator.authoring.editing.workspace import Workspace
from configurator.diagnostics.budget import Budget
from configurator.diagnostics.errors import ConfiguratorError
from configurator.lsp.checks import Checks
from configurator.lsp.diagnostics import Publisher
from configurator.lsp.documents import Documents
from configurator.lsp.runs import Run

Answer = TypeVar("Answer")


class Session(LanguageServer):
    """Each edit sends the whole text: pygls ends lines at more characters than editors do."""

    def __init__(self, budget: Budget, version: str) -> None:
        super().__init__("configurator", version, types.TextDocumentSyncKind.Full)
        self.documents = Documents(Workspace(budget))
        self.checks = Checks(self.documents, self._publish, self.refresh)
        self.publisher = Publisher(self.documents, self.text_document_publish_diagnostics)
        self.shut_down = False
        self._refreshing: set[asyncio.Task[None]] = set()

    def can(self, *path: str) -> object:
        """What the editor has said of one of its capabilities, or None."""
        found: object = self.client_capabilities
        for name in path:
            found = getattr(found, name, None)
        return found

    def rule_text(self, uri: str) -> Text | None:
        """The text of an open rule file."""
        opened = self.documents.opened.get(uri)
        return self.documents.text_of(opened) if opened and opened.is_rules else None

    async def run_for(self, text: Text, lasting: bool = False) -> Run | None:
        """The check of this text. Only a `lasting` answer is still of use after a further edit."""
        run = await self.checks.run_for(text.file)
        workspace = self.documents.workspace
        if not lasting and workspace.unsaved.get(workspace.identity(text.file)) != text.content:
            raise JsonRpcContentModified
        return run

    async def answer(
        self,
        uri: str,
        position: types.Position,
        work: Callable[[Analysis, Text, int], Answer],
        lasting: bool = False,
    ) -> Answer | None:
        """Answers a question about a position in a rule file."""
        text = self.rule_text(uri)
        run = await self.run_for(text, lasting) if text else None
        if text is None or run is None:
            return None
        own = Text(run.analysis.path_of(text.file), text.content, is_rules=True)
        offset = self.documents.offset(own, position)
        try:
            return await self.checks.threads.first(lambda: work(run.analysis, own, offset))
        except ConfiguratorError as error:
            raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None

    def refresh(self) -> None:
        """Has the editor ask again for the values and the lenses, which another file may change."""
        asks: dict[str, Callable[[None], Awaitable[None]]] = {
            "inlay_hint": self.workspace_inlay_hint_refresh_async,
            "code_lens": self.workspace_code_lens_refresh_async,
        }
        for name, ask in asks.items():
            if self.can("workspace", name, "refresh_support"):
                task = asyncio.create_task(_whatever_comes(ask(None)))
                self._refreshing.add(task)
                task.add_done_callback(self._refreshing.discard)

    def _publish(self) -> None:
        self.publisher.publish(list(self.checks.runs.values()))


async def _whatever_comes(answer: Awaitable[None]) -> None:
    with suppress(JsonRpcException):
        await answer
