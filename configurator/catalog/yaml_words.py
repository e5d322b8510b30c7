"""The settings that a table may have in a YAML catalog. The reader and the JSON Schema follow."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

from configurator.catalog.settings import DELIMITERS

Form = Literal[
    "text", "texts", "key", "row", "rows", "encoding", "columns", "rename", "across", "cells"
]


class Setting(NamedTuple):
    """What one setting takes: a form of value, or one of some words with the value of each."""

    takes: Form | Mapping[str, object]
    meaning: str
    needs_file: bool = False


REMARKS = ("title", "description", "source", "notes")  # for people; never read
PAIRED = {"across": "cells", "cells": "across"}  # each needs the other
SETTINGS = {
    "file": Setting("text", "The sheet that holds the rows, from this catalog's folder."),
    "columns": Setting("columns", "Names with types, as in `{size: text, torque: N.m}`."),
    "key": Setting("key", "The column that names a row, or several. The default is the first."),
    "unknown": Setting("texts", "More cells that mean that a value is not known."),
    "sheet": Setting("text", "The workbook's sheet.", needs_file=True),
    "header_row": Setting("row", "The number of the row with the titles.", needs_file=True),
    "last_row": Setting("row", "The number of the table's last row.", needs_file=True),
    "skip_rows": Setting("rows", "The numbers of rows to pass over, as in `[2, 17]`."),
    "encoding": Setting(
        "encoding", "For a file that is not UTF-8, UTF-16 or Windows-1252.", needs_file=True
    ),
    "rename": Setting("rename", "New names for columns, by their titles or letters."),
    "across": Setting("across", "A name and a type for the values across the top."),
    "cells": Setting("cells", "A name and a type for what stands under the values of `across`."),
    "repeated_keys": Setting(
        {"number": "number", "error": ""},
        "`number` turns the later of different rows with one key into `KEY#2`, `KEY#3`.",
    ),
    "decimal": Setting({"point": ".", "comma": ",", ".": ".", ",": ","}, "The decimal mark."),
    "delimiter": Setting(
        DELIMITERS | {mark: mark for mark in DELIMITERS.values()} | {"\\t": "\t"},
        "What parts the cells of a text file.",
        needs_file=True,
    ),
    "dates": Setting(
        {word: word for word in ("text", "month/day", "day/month")},
        "Reads dates back as the fractions that were typed. `text` keeps them as dates.",
    ),
    "formulas": Setting(
        {"unknown": "unknown"},
        "`unknown` reads a formula with no saved value as an empty cell.",
        needs_file=True,
    ),
    "transposed": Setting(
        {"true": True, "false": False, "yes": True, "no": False},
        "`true` where the parts are the columns.",
    ),
}
