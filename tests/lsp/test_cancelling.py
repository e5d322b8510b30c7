"""A slow lint runs behind, and a newer edit ends it."""

import asyncio
import threading
import time

import pytest
from lsprotocol import types

from configurator.authoring.editing.workspace import Workspace
from configurator.authoring.lint import run as lints
from configurator.diagnostics.budget import Budget
from configurator.lsp.checks import Checks
from configurator.lsp.documents import Documents

pytestmark = pytest.mark.asyncio
RULES = 'choose size one of 1, 2\nlet twice = size * 2\nexample "a"\n  expect best "1"\n'


class Desk:
    """The server's checks, with one file open and one lint in place of all."""

    def __init__(self, folder, monkeypatch, lint, seconds=60):
        monkeypatch.setattr(lints, "_CHECKS", [("a needle", lint, ())])
        self.path = folder / "a.rules"
        self.documents = Documents(Workspace(Budget(seconds)))
        self.checks = Checks(self.documents, lambda: None, lambda: None)
        self.documents.open(types.TextDocumentItem(self.path.as_uri(), "rules", 0, ""))

    async def type(self, text):
        self.documents.change(self.path.as_uri(), 1, text)
        self.checks.edited(str(self.path))
        return await self.checks.run_for(str(self.path))


class Endless:
    def __init__(self):
        self.begun, self.ended = threading.Event(), threading.Event()

    def __call__(self, draft, meter):
        self.begun.set()
        try:
            while True:
                meter.tick()
                time.sleep(0.001)
        finally:
            self.ended.set()


async def codes_of(run):
    async with asyncio.timeout(30):
        while not run.remarks:
            await asyncio.sleep(0.01)
    return [(remark.severity, remark.code) for remark in run.remarks]


async def test_a_slow_lint_holds_nothing_up_and_an_edit_ends_it(tmp_path, monkeypatch):
    lint = Endless()
    desk = Desk(tmp_path, monkeypatch, lint)
    first = await desk.type(RULES)
    assert await asyncio.to_thread(lint.begun.wait, 30)
    await first.worked.wait()
    assert [figure.text for figure in first.figures] == ["= 2 for 1"]
    assert not lint.ended.is_set()

    second = await desk.type(RULES + "let slip = nothing\n")
    assert await codes_of(second) == [("error", "unknown-name")]
    assert await asyncio.to_thread(lint.ended.wait, 30)  # well within its budget
    assert (first.stale, first.remarks) == (True, [])
    desk.checks.stop()


async def test_a_lint_that_runs_out_of_time_says_so(tmp_path, monkeypatch):
    desk = Desk(tmp_path, monkeypatch, Endless(), seconds=1)
    assert await codes_of(await desk.type(RULES)) == [("note", "time-budget")]
    desk.checks.stop()


async def test_a_fault_in_a_lint_is_shown_and_the_next_edit_is_checked(tmp_path, monkeypatch):
    desk = Desk(tmp_path, monkeypatch, lambda draft, meter: 1 / 0)
    assert await codes_of(await desk.type(RULES)) == [("error", "internal-error")]
    assert await codes_of(await desk.type(RULES + "let\n")) == [("error", "syntax")]
    desk.checks.stop()
