"""The rule language: from the text of a rule file to a checked model."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from configurator.catalog import Table
    from configurator.language.model.statements import Model
    from configurator.support.files import Files

__all__ = ["load_model"]


def load_model(path: str, files: Files, tables: Mapping[str, Table] | None = None) -> Model:
    """Reads and checks a rule file, with `tables` added to those of its catalogs.

    Raises one LoadError with all the file's errors, or a LimitError.
    """
    # Imported here so that showing an error, or unpickling a product, does not load the parser.
    from configurator.language.checking.builder import ModelBuilder
    from configurator.language.checking.tables import Tables
    from configurator.language.problems import Problems
    from configurator.language.syntax.sources import Sources

    problems = Problems()
    sources = Sources(path, files, problems)
    model = ModelBuilder(
        path, sources, Tables(sources, files, tables or {}, problems), problems
    ).model()
    return replace(model, files=tuple(dict.fromkeys((path, *files.touched))))
