"""`# allow CODE: the reason`, above a statement or a catalog's row, or at the end of its line."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import CODES, Finding
from configurator.diagnostics.errors import Place, did_you_mean
from configurator.language.problems import Problems
from configurator.language.syntax.layout import split_statements
from configurator.support.files import straighten

_ALLOW = re.compile(r"#\s*allow\s+([\w-]+(?:\s*,\s*[\w-]+)*)\s*(:?)(.*)", re.IGNORECASE)
_STRING = re.compile(r'"(?:\\.|[^"\\])*"')
_RULE_LINE_END = re.compile("[\n\v\x85\u2028\u2029]")


@dataclass
class _Allowance:
    codes: list[str]
    reason: str
    place: Place
    lines: range  # that it covers
    used: set[str] = field(default_factory=set)


class Allowances:
    """The `# allow` comments of a draft's files."""

    def __init__(self, draft: Draft) -> None:
        rule_files = dict.fromkeys(statement.place.file for statement in draft.statements)
        catalogs = dict.fromkeys(
            table.file for table in draft.model.tables.values() if table.origin.inline
        )
        self._codes = [*CODES, *dict.fromkeys(notice.code for notice in draft.model.notices)]
        self._all = [
            allowance
            for file in (*rule_files, *catalogs)
            for allowance in _read(
                file, draft.files.read_text(file), file in rule_files, self._codes
            )
        ]
        self._covering: dict[tuple[str, int | None], list[_Allowance]] = {}
        for allowance in self._all:
            for line in allowance.lines if allowance.reason else ():
                self._covering.setdefault((allowance.place.file, line), []).append(allowance)

    def silence(self, finding: Finding) -> bool:
        """Whether a comment allows the finding. Each that does is noted as used."""
        silencers = [
            allowance
            for place in (finding.place, *finding.readers)
            for allowance in self._covering.get((place.file, place.line), ())
            if finding.code in allowance.codes
        ]
        for allowance in silencers:
            allowance.used.add(finding.code)
        return bool(silencers)

    def faults(self, checked: Set[str]) -> Iterator[Finding]:
        """What is wrong with the comments. One can be idle only if its check ran to the end."""
        for allowance in self._all:
            codes, place = allowance.codes, allowance.place
            for code in codes:
                if code not in self._codes:
                    message = f"There is no finding `{code}` to allow."
                    yield Finding("bad-allow", message, did_you_mean(code, self._codes), place)
                elif not allowance.reason:
                    message = f"`allow {code}` gives no reason, so it silences nothing."
                    yield Finding("bad-allow", message, f"Write `# allow {code}: why`.", place)
                elif code in checked and code not in allowance.used and "unused-allow" not in codes:
                    help = (
                        "Delete the comment. If another product that shares this file needs it, "
                        f"write `# allow {code}, unused-allow: why`."
                    )
                    yield Finding(
                        "unused-allow", f"There is no `{code}` here to allow.", help, place
                    )


def _read(file: str, text: str, is_rules: bool, known: Sequence[str]) -> Iterator[_Allowance]:
    if "allow" not in text.lower():
        return
    rows = _RULE_LINE_END.split(text) if is_rules else text.split("\n")
    spans = _statement_spans(file, text) if is_rules else {}
    for number, row in enumerate(rows, 1):
        plain = straighten(row)
        found = _ALLOW.search(_STRING.sub(lambda string: "_" * len(string[0]), plain))
        codes = re.split(r"\s*,\s*", found[1].lower()) if found else []
        # "# allow for wear" is a remark, and none of ours.
        if found and difflib.get_close_matches(codes[0], known, cutoff=0.8):
            line = number
            while line < len(rows) and rows[line - 1].lstrip().startswith("#"):
                line += 1
            place = Place(file, number, found.start() + 1, found.end(1) - found.start(), row)
            reason = found[3].strip() if found[2] else ""
            lines = spans.get(line) or (
                range(line, line + 1) if is_rules else _row_span(rows, line)
            )
            yield _Allowance(codes, reason, place, lines)


def _statement_spans(file: str, text: str) -> dict[int, range]:
    statements = split_statements(file, text, Problems())
    spans = (range(lines[0].number, lines[-1].number + 1) for lines in statements)
    return {line: span for span in spans for line in span}


def _row_span(rows: list[str], line: int) -> range:
    """A line of YAML, with those indented under it: a row's cells, or a whole table."""

    def indent(row: str) -> int:
        return len(row) - len(row.lstrip())

    end, own = line, rows[line - 1]
    while (
        own.strip()
        and end < len(rows)
        and (indent(rows[end]) > indent(own) or rows[end].strip()[:1] in ("", "#"))
    ):
        end += 1
    return range(line, end + 1)
