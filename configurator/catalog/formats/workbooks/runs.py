"""Reads a text whose parts have fonts of their own: footnote marks, powers, struck-out figures."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from configurator.catalog.cells.texts import SPELLED

_SUPERSCRIPTS = str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺")
_EXPONENT = re.compile(r"[-−–+]?[0-9]{1,2}")
_TEN = re.compile(r"(?<![\w.,])10$|(?<=[xX])10$")
_TIMES_TEN = re.compile(r"(?<=[0-9]) ?[x×·*] ?10$", re.IGNORECASE)
_HAS_POWERS = re.compile(r"(?<![^\W\d])(?:kg|g|lb|oz)?(?:[mcdkµμ]?m|in|ft|yd|s|sec)$")
_MARK = r"\(?(?:[0-9]{1,2}|[A-Za-z]|[*†‡§]+)\)?"
_FOOTNOTE = re.compile(rf"{_MARK}(?:(?:, ?|(?<=\)) ?){_MARK})*|\[[0-9a-z]{{1,2}}\]")
_NUMBER = re.compile(r"[-+−]?[0-9.,]*[0-9]")


class Font(NamedTuple):
    """What a font says that may change the meaning of a text."""

    struck: bool = False
    rise: int = 0  # 1 for superscript, -1 for subscript


class Run(NamedTuple):
    """A stretch of a text in one font."""

    text: str
    font: Font


@dataclass
class Reading:
    """A text in several fonts as it is read, and what was doubtful in it."""

    text: str = ""
    marks: str = ""  # the footnote marks that are left out
    struck: str = ""  # and what is struck out
    doubtful: bool = False  # 10 with a raised figure, which may be either a power or a mark


def read_runs(runs: Sequence[Run]) -> Reading:
    """What a person takes the text to say. One that is all struck out is read as it stands."""
    keep_all = is_struck(runs)
    kept = [run for run in runs if keep_all or not run.font.struck or not run.text.strip()]
    reading = Reading()
    if not keep_all:
        reading.struck = "".join(run.text for run in runs if run.font.struck).strip()
    parts = _by_rise(kept)
    for index, (text, rise) in enumerate(parts):
        after = parts[index + 1][0] if index + 1 < len(parts) else ""
        if not rise or not text.strip() or len(parts) == 1:
            reading.text += text
        elif rise > 0:
            _add_raised(reading, text, after)
        elif _NUMBER.fullmatch(reading.text.strip()) and _FOOTNOTE.fullmatch(text.strip()):
            reading.marks += text
        else:
            reading.text += text
    if reading.struck:
        reading.text = re.sub("  +", " ", reading.text)
    if reading.doubtful:
        reading.text = f"N/A{SPELLED}{reading.text.strip()}"
    return reading


def is_struck(runs: Sequence[Run]) -> bool:
    """Whether all of a text is struck through."""
    return all(run.font.struck for run in runs if run.text.strip())


def as_title(runs: Sequence[Run]) -> str:
    """A title keeps every figure, as its column's name does, but not a unit that is struck out."""
    whole = "".join(run.text for run in runs)
    if not is_struck(runs) and re.search(r"[(\[]", whole):
        runs = [run for run in runs if not run.font.struck]
    title = ""
    for text, rise in _by_rise(runs):
        power = rise > 0 and _TEN.search(title) and _EXPONENT.fullmatch(text.strip())
        title += text.translate(_SUPERSCRIPTS) if power else text
    return title


def _by_rise(runs: Sequence[Run]) -> list[tuple[str, int]]:
    groups = groupby((run for run in runs if run.text), lambda run: run.font.rise)
    return [("".join(run.text for run in group), rise) for rise, group in groups]


def _add_raised(reading: Reading, text: str, after: str) -> None:
    before, raised = reading.text, text.strip()
    space = text[len(text.rstrip()) :]
    exponent = raised.replace("−", "-").replace("–", "-") if _EXPONENT.fullmatch(raised) else ""
    on_digit = before[-1:].isdigit()
    if raised.isdigit() and after.startswith(("/", "⁄")) and not before[-1:].isalpha():
        reading.text += " " * on_digit + raised  # the top of a fraction
    elif exponent and _TIMES_TEN.search(before):
        reading.text = f"{_TIMES_TEN.sub('', before)}e{exponent}{space}"
    elif exponent.startswith("-") and before.strip() == "10":
        reading.text = f"1e{exponent}{space}"
    elif exponent and exponent != "1" and before.strip() == "10":
        reading.text += text.translate(_SUPERSCRIPTS)
        reading.doubtful = True
    elif raised in ("o", "0") and (on_digit or after.startswith(("C", "F"))):
        reading.text += "°" + space
    elif _is_mark(raised, before, after):
        reading.marks += text
        reading.text += space
    else:
        reading.text += text


def _is_mark(raised: str, before: str, after: str) -> bool:
    if not before.strip():  # before words, it starts the footnote itself
        return bool(_FOOTNOTE.fullmatch(raised)) and after.lstrip()[:1].isdigit()
    if raised in ("2", "3", "4") and before[-1].isalpha():
        return not (_HAS_POWERS.search(before) or after.startswith(("/", "·", ".")))
    tolerance = before.rstrip()[-1].isdigit() and any(map(str.isdigit, raised))
    return tolerance or bool(_FOOTNOTE.fullmatch(raised))
