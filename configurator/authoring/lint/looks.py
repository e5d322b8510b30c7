"""Pictures and datasheets that the page would have to leave out."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.authoring.draft import Draft
from configurator.authoring.lint.findings import Finding
from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Place
from configurator.language.looks.addresses import is_link, local_file, refusal
from configurator.language.model.looks import Aspect, Looks
from configurator.language.problems import code


def unshown_addresses(draft: Draft, meter: Meter) -> Iterator[Finding]:
    """A finding where each refused address or missing file is first named."""
    looks = draft.model.looks
    for (aspect, text), place in _addresses(looks).items():
        meter.tick()
        if refused := refusal(text, aspect):
            yield Finding("bad-address", *refused, place, kind="addresses cannot be shown")
        elif not is_link(text) and not local_file(looks.folder, text):
            message = f"There is no file {code(text)} in the product's folder."
            help = "A path is read from the rule file's folder, and no link may lead out of it."
            yield Finding("missing-file", message, help, place, kind="files are missing")


def _addresses(looks: Looks) -> dict[tuple[Aspect, str], Place]:
    found = dict(looks.named)
    for shown in looks.columns:
        for row, text in enumerate(shown.texts if shown.aspect != "description" else ()):
            if text and (shown.aspect, text) not in found:
                found[shown.aspect, text] = shown.table.place(row, shown.column)
    return found
