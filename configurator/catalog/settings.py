"""What a catalog says about one of its tables."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import field

from configurator.diagnostics.errors import Place
from configurator.support.records import dataclass

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|"}
SHAPES = ("range", "list")


@dataclass(frozen=True)
class Declaration:
    """One entry under `columns:`."""

    name: str
    type: str  # a unit, number, integer, text or boolean; empty when the cells decide
    place: Place | None = None
    shape: str = ""  # one of SHAPES, where a cell holds more than one value of that type


@dataclass(frozen=True)
class Rename:
    """One entry under `rename:`."""

    title: str  # or the column's letter
    name: str
    place: Place | None = None


@dataclass(frozen=True)
class Settings:
    """How to read one table. Each field is the setting of its name."""

    name: str
    columns: tuple[Declaration, ...] = ()
    key: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()
    repeated_keys: str = ""
    sheet: str = ""
    header_row: int = 0
    last_row: int = 0
    skip_rows: tuple[int, ...] = ()
    decimal: str = ""  # the mark itself
    delimiter: str = ""
    encoding: str = ""
    dates: str = ""
    formulas: str = ""
    transposed: bool = False
    rename: tuple[Rename, ...] = ()
    across: Declaration | None = None
    cells: Declaration | None = None
    places: Mapping[str, Place] = field(default_factory=dict)  # of the settings, by their names

    @property
    def expected_names(self) -> list[str]:
        """The columns that the header must hold."""
        new = {one.name.casefold() for one in self.rename}
        names = (*self.key, *(column.name for column in self.columns))
        titles = (one.title for one in self.rename if not is_label(one.title))
        return [*(name for name in names if name.casefold() not in new), *titles]


def is_label(title: str) -> bool:
    """Whether an entry of `rename` may be a column's letter, or a transposed row's number."""
    return bool(re.fullmatch("[A-Z]{1,2}|[0-9]+", title))


def setting(example: str) -> str:
    """Advice to use a setting, which also serves a sheet that has no catalog yet."""
    return f"set `{example}` for this table in a YAML catalog"
