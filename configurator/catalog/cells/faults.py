"""Names the cells at fault in a column, by their addresses, and words advice to be pasted."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence

import numpy as np

from configurator.catalog.cells.doubts import Fault
from configurator.catalog.cells.texts import Cells, Rows, unmarked
from configurator.catalog.origin import Origin, sentence
from configurator.catalog.settings import setting
from configurator.diagnostics.errors import Diagnostic, Notice, listing
from configurator.diagnostics.limits import MAX_ERRORS_PER_COLUMN
from configurator.support.lazy import pattern
from configurator.support.records import dataclass
from configurator.units.unit import quoted

SCREENFUL = 40  # the cells of one column that a message names
_BARE = pattern(r"[\w~][\w./~+-]*(?: [\w./~+-]+)*")
_UNSAFE = pattern("[`“”„‘’‚\x7f-\xa0\u2002-\u202f\ue000-\ue003\ufffe\uffff]")
_LONGEST_PASTED = 200


@dataclass(frozen=True)
class ColumnMessages:
    """Speaks of one column's cells, which it is given by their codes."""

    cells: Cells
    origin: Origin
    name: str

    def rows(self, codes: Iterable[int]) -> Rows:
        """The rows that hold the texts of these codes."""
        return np.flatnonzero(np.isin(self.cells.codes, list(codes)))

    def _printed(self, rows: Rows) -> Rows:
        """One row for each printed cell, which an unfolded table or a list may hold many times."""
        site = self.origin.sites.get(self.name)
        if site is None:
            return rows
        spots = np.stack(np.broadcast_arrays(rows, *site.take(rows).cells)[1:], axis=1)
        return rows[np.sort(np.unique(spots, axis=0, return_index=True)[1])]

    def cell(self, row: int) -> str:
        """A cell in words, such as "cell C7 (`torque`)"."""
        return self.origin.cell_name(row, self.name)

    def text(self, row: int) -> str:
        """What a cell holds, to be quoted in a message."""
        return quoted(unmarked(self.cells[row]))

    def brief(self, rows: Rows, most: int = SCREENFUL, all_found: bool = True) -> str:
        """Cells in brief: B4 (`call`), B9 (`ask`) and 3 more."""
        named = [f"{self._address(row)} ({self.text(row)})" for row in rows[:most].tolist()]
        if len(rows) > most or not all_found:
            named.append(f"{len(rows) - most:,} more" if all_found else "more")
        return listing(named, most=most + 1)

    def _address(self, row: int) -> str:
        return self.origin.address(row, self.name)

    def errors(self, faults: Sequence[Fault]) -> tuple[Diagnostic, ...]:
        """An error for each of the first few cells, and one that names the others."""
        if not faults:
            return ()
        by_code = {fault[0]: fault[1:] for fault in reversed(faults)}
        rows, errors = self._printed(self.rows(by_code)), []
        advised: dict[str, int] = {}

        def once(help: str, row: int) -> str:
            first = advised.setdefault(help, row)
            return help if first == row else f"The advice for {self._address(first)} covers this."

        for row in rows[:MAX_ERRORS_PER_COLUMN].tolist():
            code, problem, help = by_code[int(self.cells.codes[row])]
            message = f"{sentence(self.cell(row))} {problem}"
            place = self.origin.place(row, self.name)
            errors.append(Diagnostic(code, message, once(help, row), place))
        if len(rest := rows[MAX_ERRORS_PER_COLUMN:]):
            code, _, help = by_code[int(self.cells.codes[rest[0]])]
            named = self.brief(rest, SCREENFUL - len(errors), len(by_code) <= SCREENFUL)
            message = f"Also at fault in this column (`{self.name}`): {named}."
            place = self.origin.place(rest[0], self.name)
            errors.append(Diagnostic(code, message, once(help, rest[0]), place))
        return tuple(errors)

    def notice(self, code: str, cells: Iterable[int], problem: str, help: str) -> Notice:
        """A notice about the first of some cells, which names a few of the others."""
        rows = self._printed(self.rows(cells))
        first = int(rows[0])
        message = f"{sentence(self.cell(first))} holds {self.text(first)}{problem}"
        if len(rows) > 1:
            message += f" The same goes for {self.brief(rows[1:], 2 * MAX_ERRORS_PER_COLUMN)}."
        return Notice(code, message, help, self.origin.place(first, self.name), self.name)


def as_unknown(texts: Iterable[str], listed: Sequence[str]) -> str:
    """What to do about cells that hold no value. The setting keeps what it has `listed`."""
    wanted = [text for text in map(unmarked, texts) if len(text) <= _LONGEST_PASTED]
    advice = "If the value is not known, leave the cell empty"
    if not wanted:
        return f"{advice}."
    entries = dict.fromkeys([*listed, *wanted[:SCREENFUL]])
    line = f"unknown: [{', '.join(map(yaml_scalar, entries))}]"
    return f"{advice} or {f'change the setting to `{line}`' if listed else setting(line)}."


def typed_as(name: str, type: str, has_columns: bool) -> str:
    """Advice to give a column a type."""
    entry = f"{yaml_scalar(name)}: {yaml_scalar(type)}"
    return f"put `{entry}` under `columns:`" if has_columns else setting(f"columns: {{{entry}}}")


def yaml_scalar(text: str) -> str:
    """A text as YAML reads it back, inside brackets too."""
    if _BARE.fullmatch(text):
        return text
    written = json.dumps(text, ensure_ascii=False)
    return _UNSAFE.sub(lambda sign: f"\\u{ord(sign[0]):04x}", written)
