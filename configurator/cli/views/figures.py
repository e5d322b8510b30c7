"""Margins, counts, places and commands, in as few characters as stay true."""

from __future__ import annotations

import math
import re
import shlex
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from rich.text import Text

from configurator import Quantity, Reason
from configurator.cli.terminal.output import safe
from configurator.explain.phrases import percent
from configurator.support import resources

STYLES = {
    "valid": "green",
    "offered": "green",
    "passed": "green",
    "consult": "yellow",
    "unknown": "yellow",
    "skipped": "yellow",
    "rejected": "red",
    "not_offered": "red",
    "failed": "red",
}
_WITHOUT_MARGIN = {"passed": "ok", "failed": "fails", "unknown": "?", "skipped": "-"}
_SPARE_CELLS, _SHORT_CELLS = 8, 4  # of a bar, for a margin of 100% either way
_LONGEST_COUNT = 10**27  # written out in a view; `count` and JSON have every digit
_PLAIN_WORD = re.compile(r"[\w@%+=:,./-]+")
_QUOTABLE_WORD = re.compile(r'[^"$`\\!]*')


def margin_text(check: Reason) -> str:
    """A failure never reads as 0%, and a pass never as less."""
    margin = check.margin
    if margin is None or not math.isfinite(margin):
        return _WITHOUT_MARGIN[check.outcome]
    if check.outcome == "failed" and margin < 0:
        return f"-{percent(margin)}" if margin > -10 else "<-999%"
    if check.outcome == "passed":
        return "0%" if margin <= 0 else f"+{percent(margin)}" if margin < 9.995 else ">999%"
    return _WITHOUT_MARGIN[check.outcome]


def margin_bar(check: Reason, two_sided: bool) -> Text:
    """What is spare lies right of the line, and what is short lies left of it."""
    if check.margin is None or check.outcome not in ("passed", "failed"):
        return Text()
    block, axis = ("■", "│") if safe("■│") == "■│" else ("#", "|")
    size = min(abs(check.margin), 1)
    short = max(math.ceil(size * _SHORT_CELLS), 1) if check.outcome == "failed" else 0
    spare = math.ceil(size * _SPARE_CELLS) if check.margin > 0 and not short else 0
    left = (block * short).rjust(_SHORT_CELLS * two_sided)
    return Text.assemble((left, "red"), (axis, "dim"), (block * spare, "green"))


def tightness(check: Reason) -> tuple[int, float]:
    """A sort key: failures, then unknowns, then the least to spare."""
    standing = ("failed", "unknown", "passed", "skipped").index(check.outcome)
    return standing, math.inf if check.margin is None else check.margin


def as_given(value: Quantity) -> str:
    """Every digit of what was typed, but not every digit of a conversion."""
    return f"{value:12}" if f"{value:12}" == f"{value:9}" else f"{value:6}"


def amount(number: int) -> str:
    return f"{number:,}" if number < _LONGEST_COUNT else f"{Decimal(number):.2e}".replace("+", "")


def counted(number: int, noun: str) -> str:
    return f"{amount(number)} {noun}{'' if number == 1 else 's'}"


def brief_place(file: str | None, line: int | None) -> str:
    """A shipped file goes by its name; a user's, by the path that they gave."""
    if file and Path(file).is_relative_to(resources.RULES):
        file = Path(file).relative_to(resources.RULES).as_posix()
    return ":".join(str(piece) for piece in (file, line) if piece)


def command(words: Iterable[str]) -> str:
    """Double quotes where they are enough, since every shell reads those."""
    return " ".join(["configurator", *map(_quoted, words)])


def _quoted(word: str) -> str:
    if _PLAIN_WORD.fullmatch(word):
        return word
    return f'"{word}"' if _QUOTABLE_WORD.fullmatch(word) else shlex.quote(word)
