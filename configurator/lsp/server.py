"""Puts the server together, and follows what the editor opens, changes, saves and closes."""

from __future__ import annotations

import gc
import logging
import os
import sys
import threading
from importlib.metadata import PackageNotFoundError, version

from lsprotocol import types
from pygls.uris import to_fs_path

from configurator.diagnostics.budget import Budget
from configurator.lsp import reading, worksheet, writing
from configurator.lsp.documents import Opened
from configurator.lsp.session import Session

_STACK = 64 * 2**20  # a long chain of `let`s recurses deeply, and some systems give threads little


def serve(budget: Budget) -> int:
    """Talks on standard input and output until the editor ends that. Gives the exit status."""
    logging.basicConfig(stream=sys.stderr, level=logging.WARNING)
    threading.stack_size(_STACK)
    sys.setswitchinterval(0.001)  # an edit passes between threads several times, while lints run
    session = _session(budget)
    gc.freeze()  # or a collection would walk the protocol's many classes during a keystroke
    try:
        # pygls closes the stream that it is given.
        session.start_io(sys.stdin.buffer, os.fdopen(os.dup(sys.stdout.fileno()), "wb"))
    finally:
        session.checks.stop()
    return 0 if session.shut_down else 1


def _session(budget: Budget) -> Session:
    session = Session(budget, _version())
    on = session.feature
    on(types.INITIALIZE)(_initialize)
    on(types.SHUTDOWN)(_shutdown)
    on(types.TEXT_DOCUMENT_DID_OPEN)(_did_open)
    on(types.TEXT_DOCUMENT_DID_CHANGE)(_did_change)
    on(types.TEXT_DOCUMENT_DID_CLOSE)(_did_close)
    on(types.TEXT_DOCUMENT_DID_SAVE)(_did_save)
    on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(_did_change_files)
    on(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)(_did_change_folders)
    triggers = types.CompletionOptions(trigger_characters=[".", '"', "{"])
    on(types.TEXT_DOCUMENT_COMPLETION, triggers)(writing.completion)
    brackets = types.SignatureHelpOptions(trigger_characters=["(", ","])
    on(types.TEXT_DOCUMENT_SIGNATURE_HELP, brackets)(writing.signature_help)
    kinds = types.CodeActionOptions(code_action_kinds=[types.CodeActionKind.QuickFix])
    on(types.TEXT_DOCUMENT_CODE_ACTION, kinds)(writing.code_action)
    on(types.TEXT_DOCUMENT_FORMATTING)(writing.formatting)
    on(types.TEXT_DOCUMENT_HOVER)(reading.hover)
    on(types.TEXT_DOCUMENT_DEFINITION)(reading.definition)
    on(types.TEXT_DOCUMENT_REFERENCES)(reading.references)
    on(types.TEXT_DOCUMENT_PREPARE_RENAME)(reading.prepare_rename)
    on(types.TEXT_DOCUMENT_RENAME)(reading.rename)
    on(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(reading.document_symbol)
    on(types.TEXT_DOCUMENT_INLAY_HINT)(worksheet.inlay_hint)
    on(types.TEXT_DOCUMENT_CODE_LENS)(worksheet.code_lens)
    session.command(worksheet.RUN_EXAMPLE)(worksheet.run_command)
    session.command(worksheet.SHOW_EXAMPLE)(worksheet.show_command)
    return session


def _version() -> str:
    try:
        return version("catalog-configurator")
    except PackageNotFoundError:
        return ""


def _initialize(ls: Session, params: types.InitializeParams) -> None:
    ls.documents.codec = ls.workspace.position_codec
    _note_folders(ls)


def _note_folders(ls: Session) -> None:
    uris = [folder.uri for folder in ls.workspace.folders.values()] or [ls.workspace.root_uri]
    ls.documents.workspace.folders = [path for uri in uris if uri and (path := to_fs_path(uri))]


def _shutdown(ls: Session, params: None) -> None:
    ls.shut_down = True
    ls.checks.stop()


def _did_open(ls: Session, params: types.DidOpenTextDocumentParams) -> None:
    _check(ls, ls.documents.open(params.text_document))


def _did_change(ls: Session, params: types.DidChangeTextDocumentParams) -> None:
    uri, number = params.text_document.uri, params.text_document.version
    _check(ls, ls.documents.change(uri, number, ls.workspace.get_text_document(uri).source))


def _did_close(ls: Session, params: types.DidCloseTextDocumentParams) -> None:
    _check(ls, ls.documents.close(params.text_document.uri))


def _check(ls: Session, opened: Opened | None) -> None:
    if opened:
        ls.checks.edited(opened.path)


def _did_save(ls: Session, params: types.DidSaveTextDocumentParams) -> None:
    ls.checks.saved()


def _did_change_files(ls: Session, params: types.DidChangeWatchedFilesParams) -> None:
    ls.checks.saved()


def _did_change_folders(ls: Session, params: types.DidChangeWorkspaceFoldersParams) -> None:
    _note_folders(ls)
    ls.checks.saved()
