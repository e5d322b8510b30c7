"""A comparison of two versions, for a terminal and for a pull request."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from configurator.authoring.diff.answers import AnswerChange
from configurator.authoring.diff.cells import CellChange
from configurator.authoring.diff.compare import Changes
from configurator.authoring.diff.statements import StatementChange
from configurator.cli.views.review import wrapped
from configurator.diagnostics.errors import Place
from configurator.present.figures import counted

T = TypeVar("T")
Quote = Callable[[object], str]  # sets the user's own text apart, so that it stays text


@dataclass(frozen=True)
class _Item:
    words: str
    details: Sequence[str] = ()
    sources: Sequence[tuple[str, str]] = ()  # `-` or `+`, and a statement


@dataclass(frozen=True)
class _Section:
    title: str
    total: int
    items: list[_Item] = field(default_factory=list)

    @property
    def rest(self) -> str:
        left = self.total - len(self.items)
        return f"… and {left:,} more (`--limit N` lists more)" if left else ""


def plain(changes: Changes, limit: int) -> str:
    """The changes, for a terminal."""
    words = _Words(changes, limit, str)
    lines = [line for sentence in words.summary() for line in wrapped("", sentence)]
    for section in words.sections():
        lines += ["", f"{section.title} ({section.total:,})"]
        for item in section.items:
            lines += wrapped("  ", item.words, hang=4)
            lines += [line for one in item.details for line in wrapped("    ", one, hang=4)]
            lines += [line for sign, one in item.sources for line in wrapped(f"    {sign} ", one)]
        lines += [f"  {section.rest}"] if section.rest else []
    return "\n".join(lines)


def markdown(changes: Changes, limit: int) -> str:
    """The changes, for a pull request."""
    words = _Words(changes, limit, _code)
    lines = [f"## Changes to {_code(changes.product)}", "", " ".join(words.summary())]
    for section in words.sections():
        lines += ["", f"### {section.title} ({section.total:,})", ""]
        for item in section.items:
            lines += [f"- {item.words}", *(f"  - {detail}" for detail in item.details)]
            if item.sources:
                fence = _ticks(" ".join(source for _, source in item.sources), least=3)
                body = (f"  {sign} {_one_line(source)}" for sign, source in item.sources)
                lines += [f"  {fence}diff", *body, f"  {fence}"]
        lines += [f"- {section.rest}"] if section.rest else []
    return "\n".join(lines) + "\n"


def _one_line(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _ticks(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: object) -> str:
    """A code span, in which links, mentions and tags do nothing."""
    line = _one_line(str(text)) or " "
    ticks = _ticks(line, least=1)
    return f"{ticks} {line} {ticks}" if "`" in line else f"`{line}`"


class _Words:
    def __init__(self, changes: Changes, limit: int, quote: Quote) -> None:
        self._changes, self._limit, self._quote = changes, limit, quote

    def summary(self) -> Iterator[str]:
        parts, answers = self._changes.parts, self._changes.answers
        old, new = ("uncounted" if n is None else f"{n:,}" for n in (parts.old, parts.new))
        sizes = f"Parts: {old} before, {new} now"
        if parts.uncounted or parts.new is None:
            yield f"{sizes}. Those gained and lost could not be counted. {parts.uncounted}"
        elif self._changes.found:
            yield f"{sizes}; {parts.gained.count:,} gained, {parts.lost.count:,} lost."
        else:
            yield f"Nothing differs. Both have the same {parts.new:,} part{'s' * (parts.new != 1)}."
        tried = counted(answers.examples, "example")
        if answers.orders or answers.untried:
            tried += f" and {counted(answers.orders, 'order')}"
        yield f"Answers: {len(answers.changed):,} changed, of {tried}."
        if answers.ignored_columns:
            titles = ", ".join(map(self._quote, answers.ignored_columns))
            yield f"Columns of the orders that name no input: {titles}."

    def sections(self) -> list[_Section]:
        changes = self._changes
        sections = [
            self._section(title, numbers.listed, lambda n: _Item(self._quote(n)), numbers.count)
            for title, numbers in (("Gained", changes.parts.gained), ("Lost", changes.parts.lost))
        ]
        sections += [
            self._section("Statements", changes.statements, self._statement),
            self._section("Catalog", changes.cells, self._cell),
            self._section("Answers that change", changes.answers.changed, self._answer),
            self._section("Orders that could not be tried", changes.answers.untried, self._untried),
        ]
        return [section for section in sections if section.total]

    def _section(
        self, title: str, found: Sequence[T], item: Callable[[T], _Item], total: int | None = None
    ) -> _Section:
        return _Section(title, total or len(found), list(map(item, found[: self._limit])))

    def _at(self, file: str, line: int | None) -> str:
        return f"({self._quote(Place(file, line))})"

    def _statement(self, change: StatementChange) -> _Item:
        quote, at = self._quote, self._at(change.file, change.line)
        if change.change == "renamed":
            return _Item(f"{change.keyword} {quote(change.old)} is now {quote(change.new)} {at}")
        subject = f"{change.keyword} {quote(change.name)}" if change.name else change.keyword
        sides = (("-", change.old), ("+", change.new))
        sources = [(sign, line) for sign, text in sides if text for line in text.split("\n")]
        return _Item(f"{subject} {change.change} {at}", sources=sources)

    def _cell(self, change: CellChange) -> _Item:
        quote, at = self._quote, self._at(change.file, change.line)
        if change.change == "changed":
            old, new = (quote(text) if text else "(empty)" for text in (change.old, change.new))
            if change.row is not None:
                subject = f"{quote(change.column)} of {quote(change.row)}"
            else:
                subject = f"the type of {quote(change.column)}" if change.column else "the key"
            what = f"{subject}: {old} → {new}"
        elif change.change == "reordered":
            what = "the rows are in another order, which can change how ties rank"
        elif change.row is not None:
            what = f"row {change.change}: {quote(change.new or change.old)}"
        else:
            what = (
                f"{f'column {quote(change.column)}' if change.column else 'table'} {change.change}"
            )
        return _Item(f"{quote(change.table)}: {what} {at}")

    def _answer(self, change: AnswerChange) -> _Item:
        quote = self._quote
        values = ", ".join(f"{name} = {value}" for name, value in change.values.items())
        details = [f"given {quote(values)}"] if values and change.source == "order" else []
        details += [f"{quote(d.what)}: {quote(d.old)} → {quote(d.new)}" for d in change.differences]
        name = f" {quote(change.name)}" if change.name else ""
        return _Item(f"{change.source}{name} {self._at(change.file, change.line)}", details)

    def _untried(self, order: tuple[Place, str]) -> _Item:
        return _Item(f"{self._quote(order[0])}: {self._quote(order[1])}")
