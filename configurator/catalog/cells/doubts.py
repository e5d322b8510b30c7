"""The cells that a spreadsheet has spoiled: dates for fractions, unsaved formulas, errors."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

import numpy as np

from configurator.catalog.cells.texts import (
    BARE,
    DATE,
    SHORT_DATE,
    STORED,
    UNSAVED,
    Cells,
    held,
    is_error,
    unmarked,
)
from configurator.catalog.formats.grid import FEW_NOTICES, first_few
from configurator.catalog.origin import Origin, sentence
from configurator.catalog.settings import Settings, setting
from configurator.diagnostics.errors import Notice
from configurator.support.lazy import pattern
from configurator.units import Unit, UnitError, parse_unit, parse_value
from configurator.units.unit import quoted
from configurator.units.values import split_value

Fault = tuple[int, str, str, str]  # the cell's code; then the error's code, message and help

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = "|".join(_MONTHS)
_DAY_AND_MONTH = pattern(rf"([0-9]{{1,2}})(?:-|\. ?)({_MONTH})", re.IGNORECASE)
_ISO_DATE = pattern(r"([0-9]{4})-([0-9]{2})-([0-9]{2})")
_TEXT_DATE = pattern(rf"\0(?:[0-9]{{1,2}}(?:-|\. ?)(?:{_MONTH})|(?:{_MONTH})-[0-9]{{2}})\0", re.I)
_DIGIT = pattern(r"[0-9]")


def settle_doubts(
    cells: Cells, marked: bool, strict: bool, settings: Settings
) -> tuple[Cells, list[Fault]]:
    """A column with its doubts settled as the settings say, and those that remain.

    A column of nothing but whole dates is ordinary, unless it is `strict`: a key, or numbers.
    """
    joined = cells.framed
    faults: list[Fault] = []
    if marked and UNSAVED in joined:
        if settings.formulas:
            cells = cells.mapped(lambda text: "" if text.startswith(UNSAVED) else text)
        else:
            faults += _unsaved(cells.texts())
    stored = marked and (DATE in joined or SHORT_DATE in joined)
    if not stored and not (("-" in joined or ". " in joined) and _TEXT_DATE.search(joined)):
        return cells, faults
    texts = cells.texts()
    dates = {text: code for code, text in enumerate(texts) if is_date(text)}
    mixed = any(_DIGIT.search(text) for text in texts if text not in dates)
    if settings.dates == "text" or not (strict or mixed or SHORT_DATE in joined):
        return cells, faults
    fractions = {text: _as_fraction(unmarked(text), settings.dates) for text in dates}
    faults += [_date(dates[text], text) for text in dates if not fractions[text]]
    return (cells if faults else cells.mapped(lambda text: fractions.get(text, text))), faults


def as_bare(cells: Cells) -> tuple[Cells, Unit | None]:
    """A column with no unit of its own, without those of its formats that are optional to a rule.

    The unit is that of all its bare numbers, if they have one. If they have not, and for want of
    anything bare, the cells come back as they are.
    """
    if BARE not in cells.framed:
        return cells, None
    texts = cells.texts()
    try:
        pairs = [(split_value(unmarked(held(text)), "."), text) for text in texts if BARE in text]
        others = [split_value(unmarked(held(text)), ".") for text in texts if _is_other(text)]
        bare = [split_value(text.partition(BARE)[2], ".")[0] for _, text in pairs]
        if any(written for _, written in others):
            return cells, None
        unit = min((parse_unit(written) for (_, written), _ in pairs), key=lambda one: one.factor)
        values = [parse_value(unmarked(text), unit, ".") for _, text in pairs]
    except UnitError:
        return cells, None
    alike = all(map(math.isclose, values, map(unit.to_si, bare)))
    if not alike and not others:
        return cells, None
    stripped = cells.mapped(lambda text: STORED + text.partition(BARE)[2] if BARE in text else text)
    return stripped, unit if alike and not any(number for number, _ in others) else None


def _is_other(text: str) -> bool:
    return BARE not in text and bool(_DIGIT.search(text)) and not is_error(text)


def errors_in(cells: Cells) -> list[str]:
    """Those of a column's distinct texts that are errors, such as `#REF!`."""
    joined = cells.framed
    suspect = ("#" in joined and "\0#" in joined) or ":" in joined
    return list(filter(is_error, cells.texts())) if suspect else []


def error_notices(cells: Cells, errors: list[str], origin: Origin, name: str) -> list[Notice]:
    """Where a column holds these errors."""
    if not errors:
        return []
    rows = np.flatnonzero(np.isin(cells.codes, [cells.code(text) for text in errors])).tolist()
    notices = [
        Notice(
            "error-cell",
            f"{sentence(origin.cell_name(row, name))} holds the error {quoted(cells[row])}, "
            "so its value is unknown.",
            "Correct its formula, or write the value there.",
            origin.place(row, name),
            name,
        )
        for row in rows[:FEW_NOTICES]
    ]
    return first_few(notices, len(rows))


def is_date(text: str) -> bool:
    """Whether a cell is a workbook's date, or is spelled as Excel shows one: `8-Mar`."""
    return text.startswith((DATE, SHORT_DATE)) or bool(_TEXT_DATE.fullmatch(f"\0{text}\0"))


def _as_fraction(text: str, order: str) -> str:
    """What was typed, if the date can have come from a proper fraction in this order."""
    if iso := _ISO_DATE.fullmatch(text):
        year, month, day = map(int, iso.groups())
        if day == 1 and year in (1932, 1964):  # no day is so high, so 3/32 becomes March 1932
            return f"{month}/{year - 1900}" if order else ""
    elif named := _DAY_AND_MONTH.fullmatch(text):
        month, day = _MONTHS.index(named[2].lower()) + 1, int(named[1])
    else:
        return ""
    top, bottom = (month, day) if order == "month/day" else (day, month)
    return f"{top}/{bottom}" if order and top < bottom else ""


def _date(code: int, text: str) -> Fault:
    message = f"holds the date {quoted(unmarked(text))}. Excel makes a date of a value such as 3/8."
    help = (
        "Format the column as text and type the value again. Or "
        f"{setting('dates: month/day')} (or `day/month`) to read such dates as fractions, "
        "or `dates: text` if they are meant."
    )
    return code, "date-cell", message, help


def _unsaved(texts: list[str]) -> Iterator[Fault]:
    help = (
        "Open the file in a spreadsheet program and save it, which stores the values. "
        f"Or {setting('formulas: unknown')} to read such cells as empty."
    )
    for code, text in enumerate(texts):
        if text.startswith(UNSAVED):
            yield code, "unsaved-formula", "holds a formula with no saved value.", help
