"""The catalog columns that a looks file shows: of each option, of a part, and as its figures."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from configurator.catalog import Column
from configurator.catalog.cells.spellings import link_address
from configurator.language.looks.entries import Entry
from configurator.language.model.looks import ASPECTS, Aspect, Figure, Shown
from configurator.language.model.statements import Choice, Model
from configurator.language.problems import code, suggest


class ColumnReader:
    """Finds the columns that settings name."""

    def __init__(self, model: Model) -> None:
        self._single = {choice.name: choice for choice in model.choices if choice.member is None}
        members = {name: each.members for name, each in model.collections.items()}
        self.choices: Mapping[str, Choice] = self._single | members

    def of_options(self, entry: Entry) -> Iterator[Shown]:
        """`choices:` names, for each choice, the columns that describe an option."""
        for key, value in entry.pairs():
            if name := key.among(self.choices, "choice", "choices"):
                settings, choice = value.settings(ASPECTS), self.choices[name]
                for aspect in ASPECTS:
                    if column := _column(choice, settings[aspect].text(), settings[aspect]):
                        yield _shown(choice, aspect, column)

    def of_part(self, entry: Entry) -> Iterator[Shown]:
        """`part:` names columns as `CHOICE.COLUMN`."""
        settings = entry.settings(ASPECTS)
        for aspect in ASPECTS:
            for choice, column in filter(None, map(self._dotted, settings[aspect].items())):
                yield _shown(choice, aspect, column)

    def figures(self, entry: Entry) -> Iterator[Figure]:
        """`figures:` gives each `CHOICE.COLUMN` its heading."""
        for key, heading in entry.pairs():
            if found := self._dotted(key):
                yield Figure(found[0].name, heading.text(), found[1])

    def _dotted(self, entry: Entry) -> tuple[Choice, Column] | None:
        if not (text := entry.text()):
            return None
        name, _, column_name = text.partition(".")
        if name not in self._single or not column_name:
            message = f"{code(text)} is not a column of a choice of one row."
            near = "" if name in self.choices else suggest(name, self._single, "choices")
            entry.refuse(message, f"Write `CHOICE.COLUMN`. {near}".strip(), "unknown-name")
            return None
        column = _column(self._single[name], column_name, entry)
        return (self._single[name], column) if column else None


def _column(choice: Choice, name: str, entry: Entry) -> Column | None:
    column = choice.table.column(name) if name else None
    if name and column is None:
        help = suggest(name, choice.table.columns, "columns")
        entry.refuse(f"{code(choice.name)} has no column {code(name)}.", help, "unknown-column")
    return column


def _shown(choice: Choice, aspect: Aspect, column: Column) -> Shown:
    linked = aspect != "description" and column.recorded
    texts = linked.texts.mapped(link_address) if linked else column.texts
    return Shown(choice.name, aspect, choice.table, column, texts)
