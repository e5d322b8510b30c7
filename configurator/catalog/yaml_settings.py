"""Reads and checks the settings of one table in a YAML catalog."""

from __future__ import annotations

import codecs
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from configurator.catalog.cells.texts import tidy
from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.catalog.settings import Declaration, Rename, Settings
from configurator.catalog.titles.column_units import declaration
from configurator.catalog.titles.headings import heading
from configurator.catalog.yaml_words import PAIRED, REMARKS, SETTINGS, Form
from configurator.diagnostics.errors import Diagnostic, LoadError, did_you_mean, listing
from configurator.support.lazy import pattern

_NAME = pattern(r"[^\W\d]\w*")
_ONE_COLUMN = {
    "across": "a name and a type for the titles, as in `across: {speed: rpm}`",
    "cells": "a name and a type for what stands under the titles, as in `cells: {power: kW}`",
}


class _Refused(Exception):
    """A setting has the wrong form. The argument says what it must be."""


def read_settings(document: Document, name: Node, table: Node) -> Settings:
    """What a catalog says about one table, checked."""
    if not isinstance(table.value, dict) or ("rows" in table.value) == ("file" in table.value):
        errors = [] if not isinstance(table.value, dict) else _misspelt(document, table.value)
        message = f"Table `{name.value}` needs either `rows:` or `file:`."
        help = "Indent one of them under the table's name."
        raise LoadError(errors or [document.problem("bad-table", message, help, name)])
    errors = _misspelt(document, table.value)
    values: dict[str, Any] = {}
    for word, (label, node) in table.value.items():
        if word not in SETTINGS:
            continue
        if SETTINGS[word].needs_file and "file" not in table.value:
            message = f"`{word}` applies only to a table that is read from a `file:`."
            errors.append(document.problem("bad-setting", message, "Remove it.", label))
        else:
            takes = SETTINGS[word].takes
            try:
                values[word] = (
                    _READERS[takes](document, node)
                    if isinstance(takes, str)
                    else _word(takes, node)
                )
            except _Refused as form:
                message = f"`{word}` cannot be read."
                errors.append(document.problem("bad-setting", message, f"Write {form}.", node))
    for word, other in PAIRED.items():
        if word in table.value and other not in table.value:
            message = f"`{word}` needs `{other}` beside it."
            help = f"Add {_ONE_COLUMN[other]}."
            errors.append(document.problem("bad-setting", message, help, table.value[word][0]))
    if errors:
        raise LoadError(errors)
    values.pop("file", None)
    places = {word: document.place(node) for word, (_, node) in table.value.items()}
    return Settings(str(name.value), places=places, **values)


def _misspelt(document: Document, entries: dict[str, tuple[Node, Node]]) -> list[Diagnostic]:
    known = ["rows", *SETTINGS]
    every = f"The settings are {listing((f'`{word}`' for word in known), most=30)}."
    return [
        document.problem(
            "unknown-setting",
            f"A table has no setting `{word}`.",
            did_you_mean(word, known) or every,
            label,
        )
        for word, (label, _) in entries.items()
        if word not in known and word not in REMARKS
    ]


def _word(words: Mapping[str, object], node: Node) -> object:
    if not isinstance(node.value, str) or node.value.lower() not in words:
        raise _Refused(listing((f"`{word}`" for word in words if word[0].isalpha()), "or"))
    return words[node.value.lower()]


def _text(_: Document, node: Node) -> str:
    if not isinstance(node.value, str) or not node.value.strip():
        raise _Refused("one name after the colon")
    return node.value.strip()


def _texts(_: Document, node: Node) -> tuple[str, ...]:
    items = node.value if isinstance(node.value, list) else [node]
    if not all(isinstance(item.value, str) for item in items):
        raise _Refused("one text, or several as `[a, b]`")
    return tuple(tidy(str(item.value)) for item in items)


def _key(document: Document, node: Node) -> tuple[str, ...]:
    names = _texts(document, node)
    if isinstance(node.value, str) and not node.quoted:
        names = tuple(name.strip() for name in node.value.split(","))
    if not names or not all(names):
        raise _Refused("a column's name, or several as `[a, b]`")
    return names


def _row_number(_: Document, node: Node) -> int:
    text = node.value if isinstance(node.value, str) else ""
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise _Refused("the row's number as the spreadsheet shows it, such as `4`")
    return int(text)


def _row_numbers(document: Document, node: Node) -> tuple[int, ...]:
    items = node.value if isinstance(node.value, list) else [node]
    try:
        return tuple(_row_number(document, item) for item in items)
    except _Refused:
        raise _Refused("the rows' numbers as the spreadsheet shows them, as `[2, 17]`") from None


def _encoding(document: Document, node: Node) -> str:
    name = _text(document, node)
    try:
        usable = "a,1\n".encode(name).decode(name) == "a,1\n"
    except (LookupError, ValueError):
        usable = False
    if not usable or any(
        word in codecs.lookup(name).name for word in ("escape", "idna", "puny", "utf-7")
    ):
        raise _Refused("the name of an encoding, such as `cp1250`, `mac-roman` or `shift-jis`")
    return name


def _columns(document: Document, node: Node) -> tuple[Declaration, ...]:
    form = "each column with its type, as in `{size: text, torque: N.m}`"
    if isinstance(node.value, str):
        raise _Refused(form)
    pairs: list[tuple[Node, Node]] = []
    for item in node.value if isinstance(node.value, list) else [node]:
        untyped = (item, Node("", item.line, item.column))
        pairs += item.value.values() if isinstance(item.value, dict) else [untyped]
    if not all(isinstance(part.value, str) for pair in pairs for part in pair):
        raise _Refused(form)
    return tuple(
        declaration(
            tidy(str(name.value)),
            tidy(str(type.value)),
            document.place(type if type.value else name),
        )
        for name, type in pairs
    )


def _one_column(setting: str, document: Document, node: Node) -> Declaration:
    if isinstance(node.value, str):
        node = replace(node, value=[node])
    with suppress(_Refused):
        first, *others = _columns(document, node) or [Declaration("", "")]
        if not others and _NAME.fullmatch(first.name):
            return first
    raise _Refused(_ONE_COLUMN[setting])


def _rename(document: Document, node: Node) -> tuple[Rename, ...]:
    form = 'each title with its new name, as in `{"Nenn-Moment (Nm)": torque, D: outer}`'
    if not isinstance(node.value, dict):
        raise _Refused(form)
    entries = []
    for title, (label, name) in node.value.items():
        if not isinstance(name.value, str) or not name.value:
            raise _Refused(form)
        if not _NAME.fullmatch(name.value):
            like = heading(name.value).name.lower().lstrip("0123456789_") or "torque"
            raise _Refused(f"a new name in letters, digits and `_`, such as `{like}`")
        entries.append(Rename(tidy(title), name.value, document.place(label)))
    return tuple(entries)


_READERS: dict[Form, Callable[[Document, Node], object]] = {
    "text": _text,
    "texts": _texts,
    "key": _key,
    "row": _row_number,
    "rows": _row_numbers,
    "encoding": _encoding,
    "columns": _columns,
    "rename": _rename,
    "across": partial(_one_column, "across"),
    "cells": partial(_one_column, "cells"),
}
