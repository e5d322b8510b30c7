"""Reads a YAML catalog: its tables, written out or kept in sheets."""

from __future__ import annotations

from configurator.catalog.build import build_table
from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.catalog.table import Table
from configurator.catalog.yaml_rows import inline_table
from configurator.catalog.yaml_settings import read_settings
from configurator.catalog.yaml_words import REMARKS
from configurator.diagnostics.errors import MAX_ERRORS, Diagnostic, LoadError, Place, did_you_mean
from configurator.support.files import Files

_SHAPE = "A catalog starts with `tables:`, and has each table's name indented under that."


def read_catalog(text: str, path: str, files: Files) -> dict[str, Table]:
    """The tables that a YAML catalog declares, by their names."""
    document = Document(text, path)
    entries = document.root.value if document.root else None
    if not isinstance(entries, dict):
        raise LoadError.one("bad-catalog", "This file holds no tables.", _SHAPE, Place(path, 1))
    errors = [
        document.problem(
            "unknown-setting",
            f"A catalog has no section `{word}`.",
            did_you_mean(word, ["tables"]) or _SHAPE,
            label,
        )
        for word, (label, node) in entries.items()
        if word not in ("tables", *REMARKS) and not node.anchored
    ]
    listed = entries["tables"][1].value if "tables" in entries else None
    if not isinstance(listed, dict):
        empty = Diagnostic("bad-catalog", "This file holds no tables.", _SHAPE, Place(path, 1))
        raise LoadError(errors or [empty])
    tables = {}
    for name, (label, node) in listed.items():
        try:
            tables[name] = _table(document, label, node, files)
        except LoadError as error:
            errors += error.errors
        if len(errors) > MAX_ERRORS:
            break
    if errors:
        raise LoadError(errors)
    return tables


def _table(document: Document, name: Node, table: Node, files: Files) -> Table:
    settings = read_settings(document, name, table)
    entries = table.value if isinstance(table.value, dict) else {}
    if "rows" in entries:
        return build_table(inline_table(document, name, entries["rows"][1], settings), settings)
    path = files.resolve(document.file, str(entries["file"][1].value).strip())
    from configurator.catalog.sheets import read_sheet

    return read_sheet(path, files, settings, settings.places["file"])
