"""CSV that a spreadsheet opens as what it is."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import chain

from configurator.cli.terminal.output import print_utf8
from configurator.cli.terminal.paging import batches
from configurator.cli.terminal.progress import bar_hidden
from configurator.support.lazy import pattern

_LONGEST_LITERAL = 125  # Excel allows 255 characters in a formula's text, and a quote counts twice
_NUMBER = pattern(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")


def safe_cell(text: str) -> str:
    """A text that a spreadsheet would run as a formula gets a `'` in front. A number does not."""
    if text[:1].isalnum():
        return text
    risky = text.startswith(("\t", "\r")) or text.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{text}" if risky and not _NUMBER.fullmatch(text) else text


def text_formula(text: str) -> str:
    """`="1/2"`, which a spreadsheet shows as it is and never takes for a date or a number."""
    pieces = (text[at : at + _LONGEST_LITERAL] for at in range(0, len(text), _LONGEST_LITERAL))
    return text and "=" + "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def print_csv(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """With the byte-order mark and the line ends that Excel expects. The cells are ready."""
    mark = "\ufeff"
    for batch in batches(chain([header], rows)):
        lines = io.StringIO()
        csv.writer(lines).writerows(batch)
        with bar_hidden():
            print_utf8(mark + lines.getvalue())
        mark = ""
