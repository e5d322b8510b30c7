"""Says which cells keep an untyped column from being numbers, when a rule needs numbers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from configurator.catalog.cells.faults import ColumnMessages, as_unknown
from configurator.catalog.cells.numbers import UNKNOWN, cell_unit, is_money, reading_in
from configurator.catalog.cells.spellings import without_commas
from configurator.catalog.cells.texts import is_error
from configurator.diagnostics.errors import Diagnostic, Place
from configurator.units import UnitError
from configurator.units.values import split_value


def spoilers(
    messages: ColumnMessages, unknown: Sequence[str], used: str, at: Place
) -> Diagnostic | None:
    """The error for using the column as a number; None if it holds no number at all."""
    texts: list[str] = messages.cells.distinct.tolist()
    skipped = UNKNOWN | {text.casefold() for text in unknown}
    written = {
        code: _written(figure)
        for code, figure in enumerate(without_commas(texts))
        if skipped.isdisjoint((figure.casefold(), texts[code].casefold())) and not is_error(figure)
    }
    counts = Counter(unit for unit in written.values() if unit is not None)
    if not counts:
        return None
    usual = _usual(counts)
    fitting = {unit for unit in counts if _fits(unit, usual)}
    words = [code for code, unit in written.items() if unit is None]
    misfits = [code for code, unit in written.items() if unit not in fitting and unit is not None]
    misfits = [code for code in misfits if texts[code] != "0"]
    rows = messages.rows(words + misfits)
    if not len(rows):
        return None
    first = int(rows[0])
    message = f"{used} is used as a number, but {messages.cell(first)} holds {messages.text(first)}"
    if written[int(messages.cells.codes[first])] == "":
        message += " with no unit, unlike others in its column"
    message += f". Also at fault: {messages.brief(rows[1:])}." if len(rows) > 1 else "."
    cell = messages.origin.place(first, messages.name)
    help = [f"Mend the {'cells, from' if len(rows) > 1 else 'cell at'} {cell}."]
    if misfits:
        help.append(_one_kind(usual, {written[code] for code in misfits} == {""}))
    if words:
        help.append(as_unknown((texts[code] for code in words), unknown))
    return Diagnostic("not-a-number", message, " ".join(help), at, ((cell, "not a number"),))


def _written(text: str) -> str | None:
    """A value's unit as written; None if the text is no value of an untyped column."""
    try:
        written = split_value(text, ".")[1]
        cell_unit(written)
    except UnitError:
        return None
    return written


def _usual(counts: Counter[str]) -> str:
    """The unit of most cells that have one."""
    return next((unit for unit, _ in counts.most_common() if unit), "")


def _fits(written: str, usual: str) -> bool:
    if not written or not usual:
        return written == usual or is_money(cell_unit(usual))
    try:
        reading_in(written, cell_unit(usual), mixed=True)
    except UnitError:
        return False
    return True


def _one_kind(usual: str, only_bare: bool) -> str:
    if only_bare:
        return f"Give each number its unit, or end the title with `({usual})` if that is theirs."
    return f"Give each number in `{usual}` or a unit of the same kind."
