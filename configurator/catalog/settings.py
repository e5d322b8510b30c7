"""What a catalog says about one of its tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from configurator.diagnostics.errors import Place


@dataclass(frozen=True)
class Declaration:
    """One entry under `columns:`."""

    name: str
    type: str  # a unit, number, integer, text or boolean; empty when the cells decide
    place: Place | None = None


@dataclass(frozen=True)
class Settings:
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
    places: Mapping[str, Place] = field(default_factory=dict)  # of the settings, by their names

    @property
    def expected_names(self) -> list[str]:
        """The columns that the header must hold."""
        return [*self.key, *(column.name for column in self.columns)]


def setting(example: str) -> str:
    """Advice to use a setting, which also serves a sheet that has no catalog yet."""
    return f"set `{example}` for this table in a YAML catalog"
