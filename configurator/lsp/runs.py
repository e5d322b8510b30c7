"""One check of one product, and the slower work behind it, which a newer edit cancels."""

from __future__ import annotations

import asyncio
import logging
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from itertools import chain
from typing import NamedTuple, TypeVar

from configurator.authoring.draft import Draft
from configurator.authoring.editing import remarks
from configurator.authoring.editing.analysis import Analysis, fault
from configurator.authoring.editing.remarks import Remark
from configurator.authoring.editing.worksheet import Figure, worksheet
from configurator.authoring.examples import ExampleResult, run_examples
from configurator.diagnostics.budget import supervisor
from configurator.diagnostics.errors import ConfiguratorError
from configurator.language.model.statements import Example

Result = TypeVar("Result")

_LINTS_FIRST = 0.2  # seconds for which the examples wait for the lints

log = logging.getLogger(__name__)


class _Superseded(BaseException):
    """Ends work whose text is gone. No `except Exception` on the way out may take it."""


class Threads:
    """One thread for what an author waits for, and some that pause whenever it is at work."""

    def __init__(self) -> None:
        self._front, self._behind = ThreadPoolExecutor(1), ThreadPoolExecutor(4)
        self._clear = threading.Event()
        self._clear.set()

    async def first(self, work: Callable[[], Result]) -> Result:
        """Work in turn, with the processor to itself."""

        def alone() -> Result:
            self._clear.clear()
            try:
                return work()
            finally:
                self._clear.set()

        return await asyncio.wrap_future(self._front.submit(alone))

    async def behind(self, work: Callable[[], Result], stop: threading.Event) -> Result | None:
        """Work that is given up at its next checkpoint once `stop` is set, and then gives None."""

        def supervise() -> None:
            if not (stop.is_set() or self._clear.is_set()):
                self._clear.wait()
            if stop.is_set():
                raise _Superseded

        def supervised() -> Result | None:
            supervisor.set(supervise)
            try:
                supervise()
                return work()
            except _Superseded:
                return None

        return await asyncio.wrap_future(self._behind.submit(copy_context().run, supervised))


class Chosen(NamedTuple):
    """The example whose values are shown. It stays chosen when it moves or is renamed."""

    name: str
    number: int

    def among(self, examples: tuple[Example, ...]) -> Example | None:
        """The first, if this one is gone."""
        there = examples[self.number : self.number + 1]
        named = (each for each in (*there, *examples) if each.name == self.name)
        return next(named, None) or next(iter((*there, *examples)), None)


class Run:
    """What is known of a product since its last edit. `told` is called whenever that grows."""

    def __init__(
        self,
        analysis: Analysis,
        first: list[Remark],
        chosen: Chosen,
        threads: Threads,
        told: Callable[[], None],
    ) -> None:
        self.analysis, self.chosen = analysis, chosen
        self.results: dict[Example, ExampleResult] = {}
        self.figures: list[Figure] = []
        self.worked = asyncio.Event()  # the examples have been run, or never will be
        self._remarks = {"checker": first}
        self._threads, self._told = threads, told
        self._stop = threading.Event()
        self._task = asyncio.create_task(self._go_on())

    @property
    def stale(self) -> bool:
        return self._stop.is_set()

    @property
    def remarks(self) -> list[Remark]:
        return list(dict.fromkeys(chain.from_iterable(self._remarks.values())))

    @property
    def example(self) -> Example | None:
        draft = self.analysis.draft
        return self.chosen.among(draft.model.examples) if draft else None

    def cancel(self) -> None:
        """A file has changed, so nothing more of this is wanted."""
        self._stop.set()
        self.worked.set()

    async def choose(self, example: Example) -> None:
        """Shows another example's values."""
        if draft := self.analysis.draft:
            self.chosen = Chosen(example.name, draft.model.examples.index(example))
            await self._stage("worksheet", lambda: self._work_through(draft))

    async def _go_on(self) -> None:
        draft = self.analysis.draft
        if draft and await self._stage("compiler", lambda: _compiled(draft)):
            lints = asyncio.create_task(self._stage("checker", lambda: remarks.reviewed(draft)))
            await asyncio.wait([lints], timeout=_LINTS_FIRST)
            await self._stage("examples", lambda: self._run_examples(draft))
            await self._stage("worksheet", lambda: self._work_through(draft))
            self.worked.set()
            await lints
        self.worked.set()

    async def _stage(self, name: str, work: Callable[[], list[Remark]]) -> bool:
        """Whether some work came to its end. What it says replaces what it said before."""
        analysis, path, finished = self.analysis, self.analysis.path, False
        try:
            found = await self._threads.behind(
                lambda: remarks.to_show(work(), analysis), self._stop
            )
            finished = found is not None
        except ConfiguratorError as error:
            severity: remarks.Severity = "error" if name == "compiler" else "note"
            found = remarks.to_show(remarks.of_errors(error.errors, path, severity), analysis)
        except Exception as error:
            log.exception("The %s failed on %s", name, path)
            found = remarks.of_errors([fault(error)], path)
        if found is not None and not self.stale:
            self._remarks[name] = found
            self._told()
        return finished and not self.stale

    def _run_examples(self, draft: Draft) -> list[Remark]:
        self.results = dict(zip(draft.model.examples, run_examples(draft.product), strict=True))
        return remarks.of_examples(self.results.values())

    def _work_through(self, draft: Draft) -> list[Remark]:
        example = self.example
        figures = worksheet(draft, self.analysis.scopes[0], example) if example else []
        if example is self.example:  # another may have been chosen meanwhile
            self.figures = figures
        return []


def _compiled(draft: Draft) -> list[Remark]:
    _ = draft.product
    return []
