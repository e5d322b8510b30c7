"""Findings and examples as text. Each problem opens with `file:line:column:`, for editors."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from dataclasses import replace

from configurator.authoring.examples import ExampleResult, UntestedRule
from configurator.authoring.lint.findings import Finding, alike
from configurator.authoring.lint.run import Review
from configurator.cli.terminal.output import safe
from configurator.diagnostics.errors import Diagnostic, Notice, Place
from configurator.diagnostics.excerpts import render
from configurator.present.figures import counted
from configurator.present.notices import digest, lines_in_words

_FEW = 3  # more findings of one kind than this are shown as one
_MOST_RANGES = 20
_MOST_NOTICES = 4


def findings(rules: str, review: Review, every: bool) -> str:
    """What `check` found. Many that are alike are grouped, unless `every` is set."""
    blocks: list[str] = []
    for group in alike(review.findings):
        blocks += map(_finding, group) if every or len(group) <= _FEW else [_group(group)]
    blocks += map(_located, (*review.notes, *review.unfinished))
    notes = [counted(len(review.findings), "finding") if review.findings else "no findings"]
    if review.unfinished:
        notes[0] += f" so far, but {counted(len(review.unfinished), 'check')} did not finish"
    if review.silenced:
        notes.append(f"{review.silenced:,} allowed")
    if review.lingering:
        notes.append(f"but answers show {counted(review.lingering, 'notice')}")
    return "\n\n".join([*blocks, f"{safe(rules)}: {', '.join(notes)}."])


def _located(problem: Diagnostic) -> str:
    """A sheet's row has no column to point at, but editors look for one."""
    place = problem.place
    if place and not place.column:
        problem = replace(problem, place=Place(place.file, place.line or 1, 1))
    return render(problem)


def _finding(finding: Finding) -> str:
    return _located(replace(finding.diagnostic(), message=f"{finding.message} [{finding.code}]"))


def _group(group: Sequence[Finding]) -> str:
    first = group[0]
    where = lines_in_words((finding.place.line or 1 for finding in group), _MOST_RANGES)
    help = f"The first: {first.message} {first.help} They are on {where}; `--all` lists each."
    return _finding(replace(first, message=f"{len(group):,} {first.kind}.", help=help))


def notices(of_files: Sequence[Notice], outcomes: Sequence[ExampleResult]) -> str:
    """What the examples' answers show. A notice of one example's values stands at the example."""
    own = (
        replace(notice, message=f'Example "{one.name}": {notice.message}', place=one.place)
        for one in outcomes
        for notice in one.notices
    )
    found = digest([*own, *of_files], _MOST_NOTICES)
    blocks = []
    for entry in found.entries:
        notice = entry.notice
        message, help = f"{notice.message} [{notice.code}]", f"{notice.help} {entry.others}"
        blocks.append(_located(Diagnostic(notice.code, message, help.strip(), notice.place)))
    if not found.whole:
        blocks.append("\n".join(wrapped("", f"{found.rest} `--format json` lists each.".strip())))
    return "".join(f"{block}\n\n" for block in blocks)


def examples(rules: str, outcomes: Sequence[ExampleResult], gaps: Sequence[UntestedRule]) -> str:
    """How the examples fared, and the rules that none of them tests."""
    if not outcomes:
        advice = "`select … --as-example NAME` prints one to paste."
        return f"{safe(rules)}: no examples, so nothing was tested.\n  {advice}"
    lines = []
    for outcome in outcomes:
        for failure in outcome.failures:
            lines.append(safe(f'{failure.place}: Example "{outcome.name}" failed.'))
            lines += wrapped("  expected: ", failure.expected)
            lines += [*wrapped("  actual:   ", failure.actual), ""]
    failed = sum(bool(outcome.failures) for outcome in outcomes)
    tally = f"{counted(len(outcomes) - failed, 'example')} passed"
    lines.append(f"{safe(rules)}: {tally}{f', {failed:,} failed' if failed else ''}.")
    for seen, words in (((1, 0), "fail"), ((0, 1), "pass"), ((0, 0), "pass or fail")):
        if names := [gap.rule for gap in gaps if (gap.seen_passing, gap.seen_failing) == seen]:
            lines += wrapped("  ", f"Rules that no example has seen {words}: {', '.join(names)}.")
    return "\n".join(lines)


def wrapped(lead: str, words: str, hang: int = 0) -> list[str]:
    """Words as lines of at most 80 columns, after a lead."""
    wrapper = textwrap.TextWrapper(80, lead, " " * (len(lead) + hang))
    wrapper.break_on_hyphens = wrapper.break_long_words = False  # a part number stays whole
    return wrapper.wrap(safe(words))
