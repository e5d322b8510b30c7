"""Lines and tables for a terminal of any width. Users' text reaches rich only as `Text`."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.text import Text

from configurator.cli.terminal.output import safe
from configurator.cli.terminal.paging import batches
from configurator.cli.terminal.progress import bar_hidden
from configurator.support.lazy import pattern
from configurator.support.records import dataclass

Words = str | Text

_GLUE = "\ue000"  # a space that no line breaks at; `safe` keeps it out of users' text
_GAP = 2
_BEFORE_UNIT = pattern(r"(?<=[0-9]) (?=[^\s0-9]{1,3}\b|\S+[./^]\S)")
_LEAST_PROSE = 28  # columns; with fewer, prose goes under its row instead of beside it
_WIDEST = 160


def text(words: object, style: str = "") -> Text:
    """Words that are safe to draw: never markup, and with no control characters."""
    return words if isinstance(words, Text) else Text(safe(words), style)


def whole(words: object, style: str = "") -> Text:
    """Words that stay on one line, as a part number or a quantity must."""
    return Text(safe(words).replace(" ", _GLUE), style)


def sentence(words: str, *part_numbers: str, style: str = "") -> Text:
    """Words that wrap, but not inside a part number, nor between a number and its unit."""
    line = safe(words)
    for number in map(safe, part_numbers):
        line = line.replace(number, number.replace(" ", _GLUE))
    return Text(_BEFORE_UNIT.sub(_GLUE, line), style)


def joined(pieces: Iterable[Words], between: str = "") -> Text:
    """Some pieces as one text."""
    return Text(between).join(map(text, pieces))


@dataclass(frozen=True)
class Column:
    """A column's heading, and whether its cells are set right."""

    title: str = ""
    right: bool = False


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit 1, which here means "no"


class Screen:
    """Standard output or error. With `numbered`, a list to choose from has numbers to type."""

    def __init__(self, *, err: bool = False, numbered: bool = False) -> None:
        self.numbered = numbered
        self._file = sys.stderr if err else sys.stdout
        self._console = _Console(file=self._file, markup=False, highlight=False, emoji=False)
        self.width = min(self._console.width, _WIDEST)
        self._gap_due = self._started = False

    def gap(self) -> None:
        """One empty line, if anything follows."""
        self._gap_due = self._started

    def heading(self, title: Words, note: Words = "", style: str = "bold") -> None:
        self.gap()
        self.line(text(title, style), "  ", text(note, "dim"))

    def line(self, *pieces: Words, indent: int = 0, hang: int = 0) -> None:
        """Wrapped at spaces only: a word that is wider than the screen runs over."""
        first, *rest = self._wrap(joined(pieces), self.width - indent - hang)
        self._print([Text(" " * indent) + first, *(Text(" " * (indent + hang)) + r for r in rest)])

    def table(
        self,
        rows: Iterable[Sequence[object]],
        columns: Sequence[Column] = (),
        *,
        prose: bool = False,
        indent: int = 2,
    ) -> None:
        """No cell is cut or wrapped, except that with `prose` the last column wraps."""
        cells = [[text(cell) for cell in row] for row in rows]
        if not cells:
            return
        columns = columns or [Column()] * len(cells[0])
        if any(column.title for column in columns):
            cells.insert(0, [text(column.title, "dim") for column in columns])
        widths = [max(cell.cell_len for cell in column) for column in zip(*cells, strict=True)]
        room = self.width - indent - sum(width + _GAP for width in widths[:-1] if width)
        longest = max(cell_len(word) for row in cells for word in row[-1].plain.split(" "))
        if not prose or widths[-1] <= room:
            self._print(self._grid(cells, columns, indent))
        elif room >= max(_LEAST_PROSE, longest):
            wrapped = [[*row[:-1], Text("\n").join(self._wrap(row[-1], room))] for row in cells]
            self._print(self._grid(wrapped, columns, indent))
        else:
            heads = self._grid([row[:-1] for row in cells], columns[:-1], indent)
            for head, row in zip(heads, cells, strict=True):
                self._print([head] if head.plain.strip() else [])
                if row[-1]:
                    self.line(row[-1], indent=indent + 4 * bool(any(widths[:-1])))

    def stream(
        self, rows: Iterable[Sequence[str]], columns: Sequence[Column], *, prose: bool = False
    ) -> None:
        """A table of any length, in plain text. A column widens when a later cell needs it."""
        head = [[safe(column.title) for column in columns]]
        widths = [0] * len(columns)
        for batch in batches([safe(cell) for cell in row] for row in rows):
            for number, cells in enumerate(zip(*head, *batch, strict=True)):
                widths[number] = max(widths[number], *map(cell_len, cells))
            lines = [line for row in batch for line in self._aligned(row, columns, widths, prose)]
            if head and any(head[0]):
                self._print([Text(self._aligned(head[0], columns, widths, False)[0], "dim")])
            head = []
            with bar_hidden():
                self._file.write("\n" * self._gap_due + "\n".join(lines) + "\n")
            self._gap_due = False

    def _aligned(
        self, row: Sequence[str], columns: Sequence[Column], widths: Sequence[int], prose: bool
    ) -> list[str]:
        line = ""
        for cell, column, width in zip(row[: -1 if prose else None], columns, widths, strict=False):
            padding = " " * (width - cell_len(cell))
            line += " " * _GAP * bool(width) + (padding + cell if column.right else cell + padding)
        if not prose or not row[-1]:
            return [line.rstrip()]
        margin = cell_len(line) + _GAP
        if margin + cell_len(row[-1]) <= self.width:
            return [f"{line}{'':{_GAP}}{row[-1]}"]
        beside = self.width - margin >= _LEAST_PROSE
        margin = margin if beside else 3 * _GAP
        wrapped = self._wrap(sentence(row[-1]), self.width - margin)
        lines = [" " * margin + piece.plain.replace(_GLUE, " ") for piece in wrapped]
        if beside:
            return [line + lines[0][margin - _GAP :], *lines[1:]]
        return [line.rstrip(), *lines] if line.strip() else lines

    def fits(self, rows: Sequence[Sequence[object]], indent: int = 2) -> bool:
        widths = [max(text(c).cell_len for c in column) for column in zip(*rows, strict=True)]
        return indent + sum(width + _GAP for width in widths if width) - _GAP <= self.width

    def _wrap(self, words: Text, width: int) -> list[Text]:
        lines, start, end = [], 0, 0
        plain = words.plain
        for word in plain.split(" "):
            stop = end + len(word)
            if word and plain[start:end].strip() and cell_len(plain[start:stop]) > width:
                lines.append(words[start:end])
                start = end
            end = stop + 1
        lines.append(words[start:] if start else words.copy())
        for line in lines:
            line.rstrip()
        return lines

    def _grid(self, cells: list[list[Text]], columns: Sequence[Column], indent: int) -> list[Text]:
        """A cell may hold several lines."""
        used = [n for n in range(len(columns)) if any(row[n] for row in cells)]
        rows = [[_lines(row[n]) for n in used] for row in cells]
        widths = [
            max(line.cell_len for cell in each for line in cell) for each in zip(*rows, strict=True)
        ]
        lines = []
        for pieces in (line for row in rows for line in zip_longest(*row, fillvalue=Text())):
            parts: list[Words] = [" " * indent]
            for number, piece, width in zip(used, pieces, widths, strict=True):
                padding = " " * (width - piece.cell_len)
                parts += (padding, piece) if columns[number].right else (piece, padding)
                parts.append(" " * _GAP)
            lines.append(Text.assemble(*parts))
        return lines

    def _print(self, lines: Iterable[Text]) -> None:
        segments = [Segment.line()] if self._gap_due else []
        for line in lines:
            line.rstrip()
            pieces = Text.assemble(line).render(self._console, end="\n")
            segments += [Segment(piece.text.replace(_GLUE, " "), piece.style) for piece in pieces]
        with bar_hidden():
            self._console.print(Segments(segments), crop=False, end="")
        self._gap_due, self._started = False, True


def _lines(cell: Text) -> list[Text]:
    return list(cell.split("\n")) if "\n" in cell.plain else [cell]
