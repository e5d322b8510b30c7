"""One thing that `check` found, and the findings that are alike."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from configurator.diagnostics.errors import Diagnostic, Place
from configurator.explain.records import Json

CODES = (
    "no-parts",
    "dead-option",
    "redundant-offer",
    "never-passes",
    "never-fails",
    "unused-input",
    "unused-let",
    "unknown-key",
    "empty-cell",
    "overlapping-rows",
    "ambiguous-part-number",
    "bad-address",
    "missing-file",
    "bad-allow",
    "unused-allow",
)


@dataclass(frozen=True)
class Finding:
    """A likely mistake in a product's files, with where it is and what to do."""

    code: str
    message: str
    help: str
    place: Place
    readers: tuple[Place, ...] = ()  # the statements that read a row, where it can be silenced too
    kind: str = ""  # what findings of its kind are, to follow their number: "rows of `fits` name…"

    def diagnostic(self) -> Diagnostic:
        """The finding in the form that errors are shown in."""
        return Diagnostic(self.code, self.message, self.help, self.place)

    def to_dict(self) -> Json:
        """As `check` writes it in JSON."""
        fields = self.diagnostic().to_dict()
        del fields["name"]
        return fields


def alike(findings: Iterable[Finding]) -> list[list[Finding]]:
    """The findings in groups of one kind and one file."""
    groups: dict[object, list[Finding]] = {}
    for number, finding in enumerate(findings):
        key = (finding.code, finding.kind, finding.place.file) if finding.kind else number
        groups.setdefault(key, []).append(finding)
    return list(groups.values())
