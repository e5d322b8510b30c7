"""What `check` and `test` share: go through several products, and carry on past a broken one."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from configurator.api.loading import locate
from configurator.authoring.draft import Draft
from configurator.authoring.examples import ExampleResult, UntestedRule, run_examples, untested
from configurator.authoring.lint.run import Review, review
from configurator.cli.terminal.output import Status, print_json, report, say, status_of
from configurator.cli.terminal.progress import progress_bar
from configurator.cli.views import review as review_text
from configurator.diagnostics.budget import Budget
from configurator.diagnostics.errors import ConfiguratorError, Notice, Place
from configurator.explain.records import Json
from configurator.present.notices import joint
from configurator.support.files import Files, Stamp, stamp

_POLL = 0.2  # seconds


@dataclass
class _Result:
    rules: str
    error: ConfiguratorError | None = None
    review: Review | None = None
    outcomes: list[ExampleResult] | None = None
    gaps: list[UntestedRule] = field(default_factory=list)
    notices: Sequence[Notice] = ()  # of the product's files

    @property
    def status(self) -> Status:
        if self.error:
            return status_of(self.error)
        if (self.review and self.review.findings) or any(o.failures for o in self.outcomes or ()):
            return Status.NO
        return Status.LIMIT if self.review and self.review.unfinished else Status.YES


class _WatchedFiles(Files):
    """Notes each file's state before it is read, so that a save during a run is not missed."""

    def __init__(self) -> None:
        super().__init__()
        self._stamps: dict[str, Stamp] = {}

    def size(self, path: str, named_at: Place | None = None) -> int:
        self.note(path)
        return super().size(path, named_at)

    def note(self, path: str) -> None:
        self._stamps.setdefault(path, stamp(path))

    def changed(self) -> bool:
        return any(stamp(path) != was for path, was in self._stamps.items())


class Session:
    """`check` and `test` on some rule files, once or at each save."""

    def __init__(
        self, rules: Sequence[str], budget: Budget, as_json: bool, every: bool = False
    ) -> None:
        self._rules, self._budget = list(dict.fromkeys(rules)), budget
        self._as_json, self._every = as_json, every
        self._files = _WatchedFiles()
        self._watching = False

    def run(self, *, checks: bool, examples: bool) -> Status:
        self._files = _WatchedFiles()
        results = []
        for rules in self._rules:
            results.append(self._examine(rules, checks, examples))
            if not self._as_json:
                self._show(results[-1])
        if self._as_json and self._watching:
            print(json.dumps(_document(results, checks, examples)))
        elif self._as_json:
            print_json(_document(results, checks, examples))
        statuses = {result.status for result in results}
        worst = (Status.BAD_INPUT, Status.NO, Status.LIMIT, Status.YES)
        return next(status for status in worst if status in statuses)

    def watch(self) -> NoReturn:
        """Runs until Ctrl-C. JSON comes as one line for each run."""
        self._watching = True
        while True:
            if not self._as_json:
                say(f"--- {time.strftime('%H:%M:%S')}")
            self.run(checks=True, examples=True)
            if not self._as_json:
                say("Waiting for a change. Ctrl-C stops.\n")
            sys.stdout.flush()
            while not self._files.changed():
                time.sleep(_POLL)
            time.sleep(_POLL)  # an editor may save in several steps

    def _examine(self, rules: str, checks: bool, examples: bool) -> _Result:
        result = _Result(rules)
        for path in (rules, f"{rules}.rules"):  # either may come to exist
            self._files.note(path)
        try:
            with progress_bar("Reading the catalog") as advance:
                draft = Draft.load(locate(rules), self._files, self._budget, advance)
                result.notices = draft.model.notices
                if checks:
                    result.review = review(draft, advance)
                if examples:
                    result.outcomes = run_examples(draft.product)
                    result.gaps = untested(draft.product, result.outcomes)
        except ConfiguratorError as error:
            result.error = error
        return result

    def _show(self, result: _Result) -> None:
        if result.review:
            say(review_text.findings(result.rules, result.review, self._every))
        if result.outcomes is not None:
            # With a review, the files' notices stand above as findings.
            notices = review_text.notices(() if result.review else result.notices, result.outcomes)
            say(notices + review_text.examples(result.rules, result.outcomes, result.gaps))
        if result.error:
            report(result.error, as_json=False)


def _document(results: Sequence[_Result], checks: bool, examples: bool) -> Json:
    document: Json = {}
    if errors := [error for result in results if result.error for error in result.error.errors]:
        document["errors"] = [error.to_dict() for error in errors]
    if checks:
        reviews = [result.review for result in results if result.review]
        findings = dict.fromkeys(finding for one in reviews for finding in one.findings)
        document["findings"] = [finding.to_dict() for finding in findings]
        document["notes"] = [note.to_dict() for one in reviews for note in one.notes]
        document["silenced"] = sum(one.silenced for one in reviews)
        document["unfinished"] = [stop.to_dict() for one in reviews for stop in one.unfinished]
    if examples:
        outcomes = [outcome for result in results for outcome in result.outcomes or ()]
        failed = sum(bool(outcome.failures) for outcome in outcomes)
        document["examples"] = [outcome.to_dict() for outcome in outcomes]
        document["counts"] = {"passed": len(outcomes) - failed, "failed": failed}
        document["untested"] = [gap.to_dict() for result in results for gap in result.gaps]
        notices = joint(*(result.notices for result in results))
        document["notices"] = [notice.to_dict() for notice in notices]
    return document
