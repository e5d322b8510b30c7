"""Keeps a run going for each product that an open file belongs to."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from functools import partial
from itertools import chain

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.remarks import Remark, first_remarks, to_show
from configurator.lsp.documents import Documents
from configurator.lsp.runs import Chosen, Run, Threads

_POLL = 0.3  # seconds. A sheet is saved by another program, of which the editor may say nothing


class Checks:
    """Edits that come during a check are taken together by the next."""

    def __init__(
        self, documents: Documents, told: Callable[[], None], reloaded: Callable[[], None]
    ) -> None:
        self.threads = Threads()
        self.runs: dict[str, Run] = {}  # by the product's path, the one last worked on first
        self._documents, self._workspace = documents, documents.workspace
        self._told, self._reloaded = told, reloaded
        self._due = False
        self._checking: asyncio.Task[None] | None = None
        self._watching: asyncio.Task[None] | None = None

    @property
    def busy(self) -> bool:
        """Whether some edit has yet to be checked."""
        return bool(self._checking and not self._checking.done())

    def edited(self, path: str) -> None:
        """An open file has changed, or has been opened or closed."""
        identity = self._workspace.identity(path)
        for run in self.runs.values():
            if run.analysis.files.has_read(identity):
                run.cancel()
        self.bring_forward(path)
        self._start()

    def saved(self) -> None:
        """Some file on the disk has changed, which may be a rule file that is new."""
        self._workspace.search_again()
        self._cancel_outdated()
        self._start()

    def bring_forward(self, path: str) -> None:
        """A shared file shows the values of the product that was last worked on."""
        if path in self.runs:
            self.runs = {path: self.runs[path]} | self.runs

    def stop(self) -> None:
        """Ends all the work behind."""
        for run in self.runs.values():
            run.cancel()

    async def run_for(self, path: str) -> Run | None:
        """The run that has read a file, once it has caught up with every edit."""
        while self._checking and self.busy:
            await asyncio.shield(self._checking)
        identity = self._workspace.identity(path)
        readers = (run for run in self.runs.values() if run.analysis.files.has_read(identity))
        return self.runs.get(path) or next(readers, None)

    def _start(self) -> None:
        self._due = True
        if not self.busy:
            self._checking = asyncio.create_task(self._catch_up())
        self._watching = self._watching or asyncio.create_task(self._watch())

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(_POLL)
            if self._cancel_outdated():
                self.saved()

    def _cancel_outdated(self) -> bool:
        unsaved, live = self._workspace.unsaved, (r for r in self.runs.values() if not r.stale)
        outdated = [run for run in live if run.analysis.files.changed(unsaved)]
        for run in outdated:
            run.cancel()
        return bool(outdated)

    async def _catch_up(self) -> None:
        while self._due:
            self._due = False
            paths = [opened.path for opened in self._documents.opened.values()]
            products = await self.threads.first(partial(self._workspace.products_of, paths))
            self._drop_all_but(products)
            for path in dict.fromkeys([*self.runs, *products]):
                if not self._due and (path not in self.runs or self.runs[path].stale):
                    await self._check(path)
        self._told()
        self._reloaded()

    def _drop_all_but(self, products: list[str]) -> None:
        if gone := self.runs.keys() - set(products):
            for path in gone:
                self.runs.pop(path).cancel()
            stamps = [list(run.analysis.files.stamps) for run in self.runs.values()]
            self._workspace.keep(chain.from_iterable(stamps))

    async def _check(self, path: str) -> None:
        earlier = self.runs.get(path)

        def check() -> tuple[Analysis, list[Remark]]:
            analysis = self._workspace.analyse(path, earlier.analysis if earlier else None)
            return analysis, to_show(first_remarks(analysis), analysis)

        analysis, remarks = await self.threads.first(check)
        chosen = earlier.chosen if earlier else Chosen("", 0)
        run = self.runs[path] = Run(analysis, remarks, chosen, self.threads, self._told)
        if earlier is None:
            self.bring_forward(path)
        if analysis.files.changed(self._workspace.unsaved):
            run.cancel()
            self._due = True
        else:
            self._told()
