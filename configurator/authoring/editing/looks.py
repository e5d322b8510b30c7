"""The inputs and choices that a product's looks file names."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from configurator.authoring.editing.analysis import Analysis
from configurator.catalog.formats.yaml_nodes import Document
from configurator.diagnostics.errors import ConfiguratorError
from configurator.language.looks.entries import Entry
from configurator.language.looks.reading import looks_path
from configurator.language.problems import Problems
from configurator.language.syntax.tree import Line, Token


def names_in_looks(analysis: Analysis) -> Iterator[Token]:
    """Each as a token. Of `CHOICE.COLUMN`, that is the choice."""
    path = looks_path(analysis.path)
    with suppress(ConfiguratorError):
        document = Document(analysis.files.read_text(path), path)
        for entry in _naming(Entry(document, Problems(), "", document.root)):
            name, place = entry.text().partition(".")[0], entry.place
            start = place.text.find(name, (place.column or 1) - 1)
            if name and start >= 0:
                line = Line(path, place.line or 1, place.text)
                yield Token("NAME", name, name, line, start, start + len(name))


def _naming(root: Entry) -> Iterator[Entry]:
    for _, section in root.pairs():
        if section.name in ("help", "choices", "figures"):
            yield from (key for key, _ in section.pairs())
        elif section.name == "part":
            yield from (item for _, aspect in section.pairs() for item in aspect.items())
        elif section.name == "groups":
            settings = (value for group in section.items() for _, value in group.pairs())
            yield from (item for each in settings if each.name == "inputs" for item in each.items())
