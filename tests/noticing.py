"""Gives a product any notices that a test of the displays wants."""

from dataclasses import replace

from configurator.diagnostics.errors import Notice, Place
from configurator.language import load_model

_LOADERS = ("configurator.api.loading", "configurator.authoring.draft", "configurator.web.registry")


def notice(code="odd-cell", line=3, file="bodies.csv", name=None, message=None):
    message = message or f"Row {line} was read as a `size`."
    return Notice(code, message, "Write it plainly.", Place(file, line), name)


def give(monkeypatch, *notices):
    def load(*arguments, **options):
        return replace(load_model(*arguments, **options), notices=notices)

    for module in _LOADERS:
        monkeypatch.setattr(f"{module}.load_model", load)
