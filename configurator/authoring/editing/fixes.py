"""Quick fixes: a "did you mean", or a notice's other spelling, as an edit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from configurator.authoring.editing.remarks import Remark
from configurator.authoring.editing.text import Edit, Extent, Text
from configurator.diagnostics.errors import Respelling, meant_in
from configurator.language.problems import code
from configurator.support.files import straighten

_NAMED = re.compile(r'`"?([^`]+?)"?`')
_REACH = 4000  # characters past its place's line that a formula may run on for


class Fix(NamedTuple):
    """An edit to offer."""

    title: str
    edit: Edit
    certain: bool  # as against one of several readings, which only the author can choose between


def fixes(remark: Remark, text: Text) -> Iterator[Fix]:
    """The fixes for a remark in this text. Words that cannot be found there give none."""
    if remark.echo:
        return
    extent = text.extent(remark.place)
    meant = meant_in(remark.help) or _in_full(remark)
    if meant and (slip := _slip(remark, meant, extent, text)):
        quoted = text.is_rules and straighten(text.content[slip.start - 1 : slip.start]) == '"'
        spelt = meant.replace('"', '\\"') if quoted else meant
        yield Fix(f"Write {code(meant)}", Edit(slip, spelt), certain=True)
    for respelling in remark.respellings:
        if found := _find(respelling.written, extent, text):
            title = f"Write {code(respelling.instead)}"
            title += f" for {respelling.meaning}" if respelling.meaning else ""
            yield Fix(title, Edit(found, _respelt(respelling, found, text)), certain=False)


def _in_full(remark: Remark) -> str:
    """An unknown name as its help line completes it: with its choice before it, or in quotes."""
    named = _named(remark) if remark.code == "unknown-name" else []
    found = named and re.search(
        f'`(\\w+[.]{re.escape(named[0])}|"{re.escape(named[0])}")`', remark.help
    )
    return found[1] if found else ""


def _slip(remark: Remark, meant: str, extent: Extent, text: Text) -> Extent | None:
    """Of the words that a message names, the one at its place that is most like what was meant."""
    named = [word.rpartition("/")[2] if "file" in remark.code else word for word in _named(remark)]
    named.sort(key=lambda word: -SequenceMatcher(None, word.casefold(), meant.casefold()).ratio())
    found = (_find(word, extent, text, inside=True) for word in named if word and word != meant)
    return next(filter(None, found), None)


def _named(remark: Remark) -> list[str]:
    return [word.replace("\\", "/") for word in _NAMED.findall(remark.message)]


def _find(written: str, extent: Extent, text: Text, inside: bool = False) -> Extent | None:
    """The one stretch at a place that has these words, however they are spaced."""
    pieces = [re.escape(piece) for piece in straighten(written).split()]
    pattern = r"\s+".join(pieces)
    pattern = r"(?<![^\W\d])" * written[0].isalpha() + pattern + r"(?!\w)" * written[-1].isalnum()
    first, last = text.rows.bounds(text.rows.at(extent.start))
    window = straighten(text.content[first : last + _REACH * text.is_rules])
    found = [
        Extent(text.file, first + m.start(), first + m.end()) for m in re.finditer(pattern, window)
    ]
    if inside:
        found = [each for each in found if extent.start <= each.start and each.end <= extent.end]
    found = [each for each in found if each.start < extent.end and extent.start < each.end]
    # In a row of a sheet, two cells may be alike, and a wrong guess would change the other.
    return found[-1] if len(found) == 1 or (found and text.is_rules) else None


def _respelt(respelling: Respelling, extent: Extent, text: Text) -> str:
    """Where the new words only add to the old, those keep their line breaks."""
    before, kept, after = respelling.instead.partition(respelling.written)
    return before + text.content[extent.start : extent.end] + after if kept else respelling.instead
