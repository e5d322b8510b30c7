"""Run every check, each within the budget, and take out what the author has allowed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from configurator.authoring.draft import Draft, in_order
from configurator.authoring.lint import numbering, options, tables
from configurator.authoring.lint.empty_cells import empty_cells
from configurator.authoring.lint.findings import Finding
from configurator.authoring.lint.foregone import foregone_rules
from configurator.authoring.lint.looks import unshown_addresses
from configurator.authoring.lint.notices import lines_left_out, notice_findings
from configurator.authoring.lint.silencing import Allowances
from configurator.authoring.lint.unused import unused_names
from configurator.diagnostics.budget import Culprit, Meter, Progress
from configurator.diagnostics.errors import Diagnostic, LimitError

Check = Callable[[Draft, Meter], Iterable[Finding]]

_UNKNOWN_KEYS = ("rows that name no key", tables.unknown_keys, ("unknown-key",))
_CHECKS: list[tuple[str, Check, tuple[str, ...]]] = [
    ("unused names", unused_names, ("unused-input", "unused-let")),
    ("options in no part", options.dead_options, ("dead-option",)),
    _UNKNOWN_KEYS,
    ("overlapping rows", tables.overlapping_rows, ("overlapping-rows",)),
    ("rules that never pass or never fail", foregone_rules, ("never-passes", "never-fails")),
    ("empty cells", empty_cells, ("empty-cell",)),
    ("part numbers that read alike", numbering.lookalike_numbers, ("ambiguous-part-number",)),
    ("offers that remove nothing", options.redundant_offers, ("redundant-offer",)),
    ("pictures and datasheets", unshown_addresses, ("bad-address", "missing-file")),
]
# With no parts, every option is dead and every rule idle, and saying so would bury the cause.
_WITHOUT_PARTS = [("the cause of having no parts", options.no_parts, ("no-parts",)), _UNKNOWN_KEYS]


@dataclass(frozen=True)
class Review:
    """What `check` found, and what it could not finish."""

    findings: list[Finding]
    silenced: int
    unfinished: list[Diagnostic]  # the checks that the budget stopped
    notes: list[Diagnostic]  # worth a look, but no fault
    lingering: int = 0  # the notices among the silenced, which answers show all the same


def review(draft: Draft, progress: Progress | None = None) -> Review:
    """Run every check on a draft."""
    checks = _CHECKS if draft.product.parts() else _WITHOUT_PARTS
    notices = list(notice_findings(draft))
    found = notices.copy()
    unfinished, finished = [], {notice.code for notice in notices}
    for done, (subject, check, codes) in enumerate(checks):
        if progress:
            progress(f"Looking for {subject}", done, len(checks))
        meter = Meter(draft.product.budget)
        meter.culprit = lambda: Culprit("it", place=draft.model.place)
        try:
            with np.errstate(all="ignore"):
                for finding in check(draft, meter):
                    found.append(finding)  # one at a time, to keep those before a limit
            finished.update(codes)
        except LimitError as limit:
            stop = limit.errors[0]
            message = f"The search for {subject} did not finish. {stop.message}"
            help = "There may be more findings. Raise `--max-seconds` or `--max-memory`."
            unfinished.append(Diagnostic(stop.code, message, help, stop.place))
    allowances = Allowances(draft)
    kept = [finding for finding in found if not allowances.silence(finding)]
    silenced = len(found) - len(kept)
    kept += allowances.faults(finished)
    kept.sort(key=lambda finding: (finding.place.file != draft.path, in_order(finding.place)))
    lingering = len(set(notices).difference(kept))
    return Review(kept, silenced, unfinished, list(lines_left_out(draft)), lingering)
