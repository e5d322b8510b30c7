"""A diagnostic as plain text: where, what, the line with its underlines, and what to do."""

from __future__ import annotations

import re
import textwrap
import unicodedata

from configurator.diagnostics.errors import Diagnostic, Place

_WIDTH = 80
_CONTEXT = 12  # columns kept before an underline, when a line is too long to show whole

_CODE = re.compile("`[^`]*`")

_Mark = tuple[Place, str]


def render(diagnostic: Diagnostic) -> str:
    """The first line is `file:line:column: message`, which editors can follow."""
    place = diagnostic.place
    rows = [_printable(f"{place}: {diagnostic.message}" if place else diagnostic.message)]
    marks = list(diagnostic.labels)
    if place and not any(_same_line(place, other) for other, _ in marks):
        marks.insert(0, (place, ""))
    marks = [mark for mark in marks if mark[0].line and mark[0].text.strip()]
    gutter = max((len(str(other.line)) for other, _ in marks), default=0) + 2
    while marks:
        first = marks[0][0]
        if place and first.file != place.file:
            rows.append(_printable(f"{'':{gutter}} in {first.file}"))
        rows += _excerpts([mark for mark in marks if _same_line(mark[0], first)], gutter)
        marks = [mark for mark in marks if not _same_line(mark[0], first)]
    rows += _wrap(diagnostic.help, "  ")
    return "\n".join(rows)


def _same_line(one: Place, other: Place) -> bool:
    return (one.file, one.line) == (other.file, other.line)


def _printable(text: str) -> str:
    """Text that cannot move the cursor, change colours or reverse the reading order."""
    return "".join(" " if c.isspace() else c for c in text if c.isprintable() or c.isspace())


def _columns(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(unicodedata.combining(c) > 0 for c in text)


def _wrap(text: str, indent: str) -> list[str]:
    joined = _CODE.sub(_unbreakable, _printable(text))
    rows = textwrap.wrap(
        joined,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
    )
    return [row.replace("\0", " ") for row in rows]


def _unbreakable(code: re.Match[str]) -> str:
    return code[0].replace(" ", "\0") if len(code[0]) <= _WIDTH // 2 else code[0]


def _excerpts(marks: list[_Mark], gutter: int) -> list[str]:
    """One line of a file; shown again for each mark that lies too far along to share a window."""
    marks = sorted(marks, key=lambda mark: mark[0].column or 1)
    text, room = marks[0][0].text.rstrip(), _WIDTH - gutter - 3
    rows = []
    while marks:
        start, end = _window(text, (marks[0][0].column or 1) - 1, room)
        shown = [mark for mark in marks if end == len(text) or (mark[0].column or 1) <= end]
        shown = shown or marks[:1]
        lead, tail = "…" * (start > 0), "…" * (end < len(text))
        rows.append(f"{marks[0][0].line:>{gutter}} | {lead}{_printable(text[start:end])}{tail}")
        for place, caption in shown:
            if place.column:
                at = place.column - 1
                indent = len(lead) + _columns(_printable(text[start:at]))
                length = _columns(_printable(text[at : min(at + place.length, end)])) or 1
                rows += _underline(f"{'':{gutter}} | ", indent, length, _printable(caption))
        marks = marks[len(shown) :]
    return rows


def _window(text: str, at: int, room: int) -> tuple[int, int]:
    """The stretch of a line to show, with space for an ellipsis at each end."""
    if len(text) < room and _columns(_printable(text)) < room:
        return 0, len(text)
    room -= 2
    start = 0 if at < room // 2 else max(0, min(at - _CONTEXT, len(text) - room))
    end = min(len(text), start + room)
    while _columns(_printable(text[start:end])) > room:
        start, end = (start + 1, end) if at - start > _CONTEXT else (start, end - 1)
    return start, end


def _underline(margin: str, indent: int, length: int, caption: str) -> list[str]:
    row = f"{margin}{'':{indent}}{'^' * length}"
    if len(row) + 1 + len(caption) <= _WIDTH or not caption:
        return [f"{row} {caption}".rstrip()]
    indent = max(0, min(indent, _WIDTH - len(margin) - len(caption)))
    return [row, *_wrap(caption, f"{margin}{'':{indent}}")]
