"""A function's parameters, from its declaration, and which of them the cursor is at."""

from __future__ import annotations

from typing import NamedTuple

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.cursor import cursor_at, open_call
from configurator.authoring.editing.text import Text
from configurator.authoring.editing.wanted import typed_names
from configurator.functions import BUILTINS

MORE = "…"  # in a usage, any number of further arguments


class Usage(NamedTuple):
    """How a function is called."""

    name: str
    parameters: list[str]
    meaning: str
    arguments: list[str]  # the parameters as a call has them, without their types

    @property
    def text(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"


def usage_of(name: str, analysis: Analysis) -> Usage | None:
    """Of a function of the language, or of the author's."""
    if builtin := BUILTINS.get(name):
        written = builtin.usage.partition("(")[2][:-1].split(", ")
        return Usage(name, written, builtin.meaning, written)
    declared = analysis.declarations.get(name)
    if declared and (parameters := typed_names(declared.words)):
        typed = [f"{each}: {kind}" for each, kind in parameters.items()]
        return Usage(name, typed, declared.label, list(parameters))
    return None


def call_at(analysis: Analysis, text: Text, offset: int) -> tuple[Usage, int] | None:
    """The function whose arguments are being written, and the number of the one in hand."""
    cursor = cursor_at(text, offset)
    call = open_call(cursor.words) if cursor else None
    while call and not call.name:
        call = open_call(call.before)
    usage = usage_of(call.name, analysis) if call else None
    if call is None or usage is None:
        return None
    last = len(usage.parameters) - 1 - (usage.parameters[-1] == MORE)
    return usage, min(len(call.arguments) - 1, last)
