"""Errors, notices, findings and failed examples, each where an editor should show it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from configurator.authoring.draft import Draft
from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.examples import ExampleResult
from configurator.authoring.lint.findings import Finding
from configurator.authoring.lint.notices import notice_findings
from configurator.authoring.lint.run import review
from configurator.authoring.lint.silencing import Allowances
from configurator.diagnostics.errors import (
    ConfiguratorError,
    Diagnostic,
    Place,
    Respelling,
    respellings_of,
)

Severity = Literal["error", "warning", "note"]

_MOST = 200  # in one file: a long sheet may have a finding in every row


@dataclass(frozen=True)
class Remark:
    """Something to underline."""

    severity: Severity
    code: str
    message: str
    help: str
    place: Place
    related: tuple[tuple[Place, str], ...] = ()
    respellings: tuple[Respelling, ...] = ()
    echo: bool = False  # whether it stands for remarks in a file that its statement names


def of_errors(
    errors: Iterable[Diagnostic], path: str, severity: Severity = "error"
) -> list[Remark]:
    """An error with no place stands at the top of the product's file."""
    return [
        Remark(severity, each.code, each.message, each.help, each.place or Place(path), each.labels)
        for each in errors
    ]


def first_remarks(analysis: Analysis) -> list[Remark]:
    """What is known before the product is compiled: its errors, or else its notices."""
    if analysis.draft is None:
        return of_errors(analysis.errors, analysis.path)
    if not analysis.draft.model.notices:
        return []
    try:
        allowances, notices = Allowances(analysis.draft), notice_findings(analysis.draft)
    except ConfiguratorError as error:  # a file has gone since it was checked
        return of_errors(error.errors, analysis.path)
    return _of_findings((n for n in notices if not allowances.silence(n)), analysis.draft)


def reviewed(draft: Draft) -> list[Remark]:
    """All that `check` says of a product that loads, the notices included."""
    found = review(draft)
    notes = of_errors([*found.unfinished, *found.notes], draft.path, "note")
    return [*_of_findings(found.findings, draft), *notes]


def of_examples(results: Iterable[ExampleResult]) -> list[Remark]:
    """Each expectation that does not hold."""
    return [
        Remark("warning", "example-fails", f"This does not hold: {each.actual}.", "", each.place)
        for result in results
        for each in result.failures
    ]


def _of_findings(findings: Iterable[Finding], draft: Draft) -> list[Remark]:
    ways = {
        (notice.message, notice.place): respellings_of(notice) for notice in draft.model.notices
    }
    return [
        Remark(
            "warning", f.code, f.message, f.help, f.place, (), ways.get((f.message, f.place), ())
        )
        for f in findings
    ]


def to_show(remarks: Iterable[Remark], analysis: Analysis) -> list[Remark]:
    """Each file's first remarks, and one at each statement that names it: it may not be open."""
    by_file: dict[str, list[Remark]] = {}
    for remark in remarks:
        by_file.setdefault(remark.place.file, []).append(remark)
    shown: list[Remark] = []
    behind: dict[Place, list[Remark]] = {}
    for file, own in by_file.items():
        shown += own if len(own) <= _MOST else [*own[:_MOST], _rest(own[_MOST:])]
        echoed = ("error",) if file in analysis.rule_files else ("error", "warning")
        for place in _naming(file, analysis):
            behind.setdefault(place, []).extend(each for each in own if each.severity in echoed)
    return [*shown, *(_echo(place, found) for place, found in behind.items() if found)]


def _rest(remarks: list[Remark]) -> Remark:
    message = f"There are {len(remarks):,} more in this file."
    help = "`configurator check --all` lists them."
    return Remark("note", "too-many-errors", message, help, remarks[0].place)


def _naming(file: str, analysis: Analysis) -> Iterator[Place]:
    """The place that names a file, the one that names that file, and so on up to the product."""
    seen = {analysis.path}
    while file not in seen:
        seen.add(file)
        place = analysis.files.named_at.get(file) or _top(analysis)
        yield place
        file = place.file


def _top(analysis: Analysis) -> Place:
    """What stands for a file that no statement names, as the looks are."""
    statement = next(analysis.all("product"), None)
    return statement.words[0].place if statement else Place(analysis.path)


def _echo(place: Place, remarks: list[Remark]) -> Remark:
    first = min(remarks, key=lambda remark: remark.severity != "error")
    where = os.path.basename(first.place.file) + (f":{first.place.line}" * bool(first.place.line))
    more = f" There {'is' if len(remarks) == 2 else 'are'} {len(remarks) - 1:,} more."
    help = f"{first.help}{more * (len(remarks) > 1)}".strip()
    related = tuple((remark.place, remark.message) for remark in remarks[:20])
    message = f"{where}: {first.message}"
    return Remark(first.severity, first.code, message, help, place, related, echo=True)
