"""Sends each file's remarks to the editor, whenever they or its text have changed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from lsprotocol import types

from configurator.authoring.editing.remarks import Remark
from configurator.diagnostics.errors import listing
from configurator.lsp.documents import Documents
from configurator.lsp.runs import Run

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "note": types.DiagnosticSeverity.Information,
}


class Publisher:
    """What several products say of a file that they share is said once."""

    def __init__(
        self, documents: Documents, send: Callable[[types.PublishDiagnosticsParams], None]
    ) -> None:
        self._documents, self._send = documents, send
        self._sent: dict[str, tuple[int | None, list[Remark]]] = {}  # by URI
        self._rule_files: set[str] = set()

    def publish(self, runs: Sequence[Run]) -> None:
        """A file waits until some product that reads it has been checked since its last edit."""
        live = [run for run in runs if not run.stale]
        self._rule_files = {path for run in live for path in run.analysis.rule_files}
        readers, remarks = self._readers(live), self._remarks(live)
        waiting = self._readers(run for run in runs if run.stale).keys() - readers.keys()
        opened = self._documents.opened
        for uri in {*self._sent, *remarks, *(readers.keys() & opened.keys())} - waiting:
            found = [
                _with_whose(*each, readers.get(uri, ())) for each in remarks.get(uri, {}).items()
            ]
            state = (opened[uri].version if uri in opened else None), found
            if self._sent.get(uri) != state:
                self._sent[uri] = state
                diagnostics = [self.diagnostic(remark) for remark in found]
                self._send(types.PublishDiagnosticsParams(uri, diagnostics, state[0]))
            if not found and uri not in opened:
                del self._sent[uri]

    def shown(self, uri: str) -> list[Remark]:
        """The remarks that the editor has for a file."""
        return self._sent.get(uri, (None, []))[1]

    def diagnostic(self, remark: Remark) -> types.Diagnostic:
        """A remark as the protocol has it."""
        locate, rules = self._documents.location, self._rule_files
        related = [
            types.DiagnosticRelatedInformation(locate(place, place.file in rules), caption)
            for place, caption in remark.related
        ]
        return types.Diagnostic(
            range=locate(remark.place, remark.place.file in rules).range,
            message=f"{remark.message}\n{remark.help}".strip(),
            severity=_SEVERITIES[remark.severity],
            code=remark.code,
            source="configurator",
            related_information=related or None,
        )

    def _readers(self, runs: Iterable[Run]) -> dict[str, list[Run]]:
        readers: dict[str, list[Run]] = {}
        for run in runs:
            for uri in set(map(self._documents.uri, list(run.analysis.files.stamps))):
                readers.setdefault(uri, []).append(run)
        return readers

    def _remarks(self, runs: Iterable[Run]) -> dict[str, dict[Remark, list[Run]]]:
        found: dict[str, dict[Remark, list[Run]]] = {}
        uris: dict[str, str] = {}
        for run in runs:
            for remark in run.remarks:
                file = remark.place.file
                uri = uris.get(file) or uris.setdefault(file, self._documents.uri(file))
                found.setdefault(uri, {}).setdefault(remark, []).append(run)
        return found


def _with_whose(remark: Remark, makers: Sequence[Run], readers: Sequence[Run]) -> Remark:
    """Names the products that a remark holds for, unless that is all that read its file."""
    if len(makers) >= len(readers):
        return remark
    names = listing(os.path.basename(run.analysis.path) for run in makers)
    return replace(remark, help=f"{remark.help} This is as part of {names}.".strip())
