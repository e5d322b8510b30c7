"""Gathers a file's errors, so that its author sees them all at once and none twice."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from configurator.diagnostics.errors import (
    MAX_ERRORS,
    Diagnostic,
    LoadError,
    Place,
    did_you_mean,
    listing,
)

Item = TypeVar("Item")
Result = TypeVar("Result")


def mistake(
    code: str, message: str, help: str, place: Place, *labels: tuple[Place, str]
) -> LoadError:
    """One error in a rule file. Each label marks a place in the excerpt."""
    return LoadError([Diagnostic(code, message, help, place, labels)])


def already_reported() -> LoadError:
    """Abandons a check that rests on something broken, without a second message about it."""
    return LoadError([])


def each(check: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Every item checked; or, if any fails, the errors of all of them."""
    results: list[Result] = []
    errors: list[Diagnostic] = []
    failed = False
    for item in items:
        try:
            results.append(check(item))
        except LoadError as error:
            failed = True
            errors += error.errors
            if len(errors) > MAX_ERRORS:
                break
    if failed:
        raise LoadError(errors)
    return results


def code(text: str) -> str:
    """An author's words, set off and cut short for a message."""
    short = f"{text[:57]}…" if len(text) > 60 else text
    return (
        "`"
        + "".join(c if c.isprintable() or c.isspace() else f"U+{ord(c):04X}" for c in short)
        + "`"
    )


def suggest(word: str, known: Iterable[str], what: str, otherwise: str = "") -> str:
    """The nearest spelling; failing that, all that there is to pick from."""
    names = list(known)
    if not names:
        return otherwise or f"There are no {what}."
    return did_you_mean(word, names) or f"The {what} are {listing(map(code, names))}."


class Problems:
    """A rule file's errors, gathered so that they are shown together."""

    def __init__(self) -> None:
        self._found: dict[Diagnostic, None] = {}
        self._failed = False

    def add(self, error: LoadError, place: Place | None = None) -> None:
        """Keep an error. `place` serves for one that has none."""
        self._failed = True
        for found in error.errors:
            self._found[found if found.place else replace(found, place=place)] = None
        if len(self._found) > MAX_ERRORS:
            self.raise_any()

    @contextmanager
    def noting(self, place: Place | None = None) -> Iterator[None]:
        """Notes the errors of a block and carries on after it."""
        try:
            yield
        except LoadError as error:
            self.add(error, place)

    def raise_any(self) -> None:
        """Raises what was found, file by file and from top to bottom."""
        if not self._failed:
            return
        files = list(dict.fromkeys(found.place.file for found in self._found if found.place))

        def position(found: Diagnostic) -> tuple[int, int, int]:
            place = found.place
            if place is None or found.code == "too-many-errors":
                return len(files), 0, 0
            return files.index(place.file), place.line or 0, place.column or 0

        raise LoadError(sorted(self._found, key=position)) from None
