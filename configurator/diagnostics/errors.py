"""One shape for everything that goes wrong: a code, a message, what to do, and where."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Annotated, NamedTuple, Self

from configurator.diagnostics.fields import Field, Json, Serializable, declare

MAX_ERRORS = 50
_MAX_SPELLING_CANDIDATES = 2000


@dataclass(frozen=True)
class Place:
    """A stretch of a user's file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None
    length: int = 0
    text: str = ""  # the whole line, so that it can be underlined without reading the file again

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


class Respelling(NamedTuple):
    """Other words for some that stand at a notice's place, which an editor can put in."""

    written: str
    instead: str
    meaning: str = ""  # of the new words, to follow "for": `turns`, `radians`


class _Remark(Serializable):
    """What an error and a notice share: words about a place."""

    message: str
    help: str
    place: Place | None

    @property
    def _file(self) -> str | None:
        return self.place.file if self.place else None

    @property
    def _line(self) -> int | None:
        return self.place.line if self.place else None

    @property
    def _column(self) -> int | None:
        return self.place.column if self.place else None

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}{self.message} {self.help}".rstrip()


@dataclass(frozen=True)
class Diagnostic(_Remark):
    """One problem, in the user's words."""

    code: str
    message: str
    help: str = ""
    place: Place | None = None
    labels: tuple[tuple[Place, str], ...] = ()  # underlines with captions, such as each side's unit
    name: Annotated[str | None, "The input, choice or `require` at fault."] = None

    _fields = declare(
        "code", "message", "help", *(Field(n, f"_{n}") for n in ("file", "line", "column")), "name"
    )


@dataclass(frozen=True)
class Notice(_Remark):
    """Something was read in a way that its writer may not have meant. It changes no verdict."""

    code: str
    message: str
    help: str = ""
    place: Place | None = None
    name: str | None = None  # the input, statement or column that it is about
    _respellings: tuple[Respelling, ...] = field(default=(), compare=False, repr=False)

    _fields = declare("code", "message", "help", "name", "file", "line")

    @property
    def file(self) -> str | None:
        return self._file

    @property
    def line(self) -> int | None:
        return self._line


def respellings_of(notice: Notice) -> tuple[Respelling, ...]:
    """A function, so that `Notice` shows users no more."""
    return notice._respellings


class ConfiguratorError(Exception):
    """Every error raised on purpose. `errors` holds all the problems that were found."""

    def __init__(self, errors: Iterable[Diagnostic]) -> None:
        found = tuple(islice(errors, MAX_ERRORS + 1))
        if len(found) > MAX_ERRORS:
            message = f"Only the first {MAX_ERRORS} errors are shown."
            more = Diagnostic("too-many-errors", message, "Mend these and try again.")
            found = (*found[:MAX_ERRORS], more)
        super().__init__(found)
        self.errors = found

    @classmethod
    def one(cls, code: str, message: str, help: str = "", place: Place | None = None) -> Self:
        return cls([Diagnostic(code, message, help, place)])

    def to_dict(self) -> Json:
        return {"errors": [error.to_dict() for error in self.errors]}

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


class LoadError(ConfiguratorError):
    """A rule file, a catalog or another of the user's files cannot be used."""


class InputError(ConfiguratorError):
    """The values or the part number of a question cannot be used."""


class LimitError(ConfiguratorError):
    """A stated limit or the budget was reached. It never means that nothing fits."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest spelling, or nothing when none is near."""
    folded = {name.casefold(): name for name in islice(known, _MAX_SPELLING_CANDIDATES)}
    near = difflib.get_close_matches(word.casefold()[:100], folded, n=1)
    return f"Did you mean `{folded[near[0]]}`?" if near else ""


def meant_in(help: str) -> str:
    """The spelling that `did_you_mean` has offered in a help line, if any."""
    found = re.search("Did you mean `([^`…]+)`[?]", help)
    return found[1] if found else ""


def listing(words: Iterable[str], last: str = "and", most: int = 12) -> str:
    """Words as a reader would list them: `a, b and c`, cut short after `most`."""
    items = list(words)
    if len(items) > most:
        return f"{', '.join(items[:most])} {last} {len(items) - most:,} more"
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def left_out_notice(lines: Sequence[int]) -> str:
    """Names the lines of a sheet that were not read as rows."""
    if len(lines) == 1:
        return f"Line {lines[0]} was taken for a note, and left out."
    return f"Lines {listing(map(str, lines))} were taken for notes, and left out."
