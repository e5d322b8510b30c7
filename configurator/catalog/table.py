"""A table of typed columns: what every kind of catalog becomes."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import field, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from configurator.catalog.cells.doubts import errors_in
from configurator.catalog.cells.faults import ColumnMessages
from configurator.catalog.cells.spoilers import spoilers
from configurator.catalog.cells.texts import Cells, Rows
from configurator.catalog.keys import distinct_rows, rows_without_errors
from configurator.catalog.origin import Origin
from configurator.catalog.titles.headings import find_name
from configurator.diagnostics.errors import (
    Diagnostic,
    LoadError,
    Notice,
    Place,
    did_you_mean,
    listing,
)
from configurator.support.lazy import pattern
from configurator.support.records import dataclass
from configurator.units import PLAIN, Unit
from configurator.units.gas import in_revision

Kind = Literal["number", "text", "boolean"]
_LEADING_ZERO = pattern(r"\x000[0-9]")


class Members(NamedTuple):
    """The values that the cells of a list column hold, one after another."""

    rows: Rows  # the table's row of each member, rising
    column: Column  # the members, typed. A cell that is not known has one member, which is unknown

    def take(self, rows: Rows) -> Members:
        """The members of these rows, in their order."""
        starts = np.searchsorted(self.rows, rows)
        counts = np.searchsorted(self.rows, rows, side="right") - starts
        owners = np.repeat(np.arange(len(rows)), counts)
        places = np.arange(len(owners)) + (starts - (np.cumsum(counts) - counts))[owners]
        return Members(owners, self.column.take(places))


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table: its cells as they are spelled, and as values."""

    name: str
    kind: Kind
    unit: Unit | None  # for numbers; PLAIN when they have none
    declared: bool  # typed by `columns:` or by a unit in the header, rather than by its cells
    values: NDArray[np.float64] = field(repr=False)  # in SI; NaN is unknown; booleans are 1 and 0
    texts: Cells = field(repr=False)  # every cell as the catalog spells it
    wild: NDArray[np.bool_] | None = field(default=None, repr=False)  # the `*` cells, if any
    # In an untyped column that holds numbers, the first cell that makes it text: row and text.
    spoiler: tuple[int, str] | None = None
    # What the title says of a column that is read as bare numbers, as `max slope %` is.
    title_unit: Unit | None = None
    # These two matter only once a statement reads the column.
    faults: tuple[Diagnostic, ...] = ()
    notices: tuple[Notice, ...] = ()
    # Each row's index in `units.VARIETIES`, in a column that mixes them, such as AC and DC.
    varieties: NDArray[np.int8] | None = field(default=None, repr=False)
    # The same cells as numbers, where they may as well be codes (`4GT`, `7 ns`) and so are text.
    numeric: Column | None = field(default=None, repr=False)
    # The plainer reading that the digest covers: links as written, and 110/220 as a quotient.
    recorded: Column | None = field(default=None, repr=False)
    alias_of: str = ""  # the column whose cells these are, for one of `Table.aliases`
    members: Members | None = field(default=None, repr=False)  # of a list column, which is text

    def take(self, rows: Rows) -> Column:
        """The column with these rows alone."""
        spoiler = self.spoiler and (int(np.searchsorted(rows, self.spoiler[0])), self.spoiler[1])
        return replace(
            self,
            values=self.values[rows],
            texts=self.texts.take(rows),
            wild=None if self.wild is None else self.wild[rows],
            spoiler=spoiler,
            varieties=None if self.varieties is None else self.varieties[rows],
            numeric=self.numeric and self.numeric.take(rows),
            recorded=self.recorded and self.recorded.take(rows),
            members=self.members and self.members.take(rows),
        )

    def errors(self) -> NDArray[np.bool_]:
        """Which rows hold a spreadsheet's error, such as `#REF!`."""
        codes = [self.texts.code(text) for text in errors_in(self.texts)]
        return np.isin(self.texts.codes, codes)


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of typed columns, and where each cell came from."""

    name: str
    columns: Mapping[str, Column]
    origin: Origin = field(repr=False)
    key: tuple[str, ...]
    number_repeated_keys: bool = False
    left_out: tuple[int, ...] = ()  # the lines under the header that were taken for notes
    notices: tuple[Notice, ...] = ()  # about its rows, whichever columns are read
    # Further names for columns: `pulse`, in ns, for the bare `pulse_ns`. They add no content.
    aliases: Mapping[str, Column] = field(default_factory=dict, repr=False)
    unknown: tuple[str, ...] = ()  # the cells that its settings list as not known
    # Where values stand across the top: its rows as printed, with the columns that stay.
    printed: Table | None = field(default=None, repr=False)

    @classmethod
    def of_options(
        cls,
        name: str,
        texts: Sequence[str],
        place: Place,
        unit: Unit | None = None,
        values: Sequence[float] | NDArray[np.float64] | None = None,
    ) -> Table:
        """The table behind `choose … one of`. With `values`, in SI, the options are numbers."""
        cells = Cells.of(list(texts))
        if values is None:
            column = Column(name, "text", None, True, np.full(len(cells), np.nan), cells)
        else:
            column = Column(name, "number", unit or PLAIN, True, np.array(values, float), cells)
        lines = np.full(len(cells), place.line or 0, np.int32)
        return cls(name, {name: column}, Origin(name, place, lines), (name,))

    @property
    def file(self) -> str:
        """The file that it was read from."""
        return self.origin.start.file

    def __len__(self) -> int:
        return len(self.origin.lines)

    def column(self, name: str) -> Column | None:
        """A column by its name, in which case matters only where it tells two columns apart."""
        for columns in (self.columns, self.aliases):
            if (found := find_name(name, columns)) is not None:
                return columns[found]
        return None

    def checked(self) -> Table:
        """The table, if none of its columns has a fault."""
        if faults := [fault for column in self.columns.values() for fault in column.faults]:
            raise LoadError(faults)
        return self

    def not_numbers(self, column: Column, used: str, place: Place) -> LoadError | None:
        """The error for an untyped column that is `used` as numbers, and would be but for a few."""
        if column.kind != "text" or column.declared:
            return None
        error = spoilers(
            ColumnMessages(column.texts, self.origin, column.name), self.unknown, used, place
        )
        return LoadError([error]) if error else None

    def place(self, row: int, column: Column | None = None) -> Place:
        """Where a row stands, or its cell in a column."""
        return self.origin.place(row, column.name if column else "")

    def cell_name(self, row: int, column: Column) -> str:
        """A cell in words, such as "cell C7 (`torque`)"."""
        return self.origin.cell_name(row, column.name)

    def digest(self) -> str:
        """A hash of what the table says, whatever file or dialect it was saved in."""
        digest = hashlib.sha256(repr((self.key, self.number_repeated_keys, len(self))).encode())
        for column in self.columns.values():
            parts = _content(column.recorded or column, column.name in self.key)
            if column.members:
                rows, members = column.members
                parts += [rows.astype("<i8").tobytes(), *_content(members, False)]
                parts.append(repr(members.unit and members.unit.variety).encode())
            for part in parts:
                digest.update(b"%d:" % len(part) + part)
        digest.update(b"across %d" % len(self.printed) if self.printed else b"")
        return digest.hexdigest()

    def keyed(
        self,
        key: Sequence[str] | None = None,
        named_at: Place | None = None,
        printed: Sequence[str] = (),
    ) -> tuple[Table, list[str]]:
        """The table as one that is chosen from, and its keys.

        Repeated rows count once. A row with an error in its key, or in a column that is `printed`
        in part numbers, is left out.
        """
        if self.printed is not None:
            return self.printed.keyed(key, named_at, printed)
        table = replace(self, key=self.key_named(key, named_at)) if key else self
        keys = [table.columns[name] for name in table.key]
        if faults := [fault for column in keys for fault in column.faults]:
            raise LoadError(faults)
        shown = {one.name: one.texts for one in (*keys, *filter(None, map(table.column, printed)))}
        rows, notices = rows_without_errors(shown, table.origin)
        if notices:
            table = table.take(rows)._with_notices_for(shown, notices)
        texts = {name: column.texts for name, column in table.columns.items()}
        links = any(_shares_labels(column) for column in keys)
        rows, names = distinct_rows(
            texts, table.key, table.origin, table.number_repeated_keys or links
        )
        return table.take(rows), names

    def _with_notices_for(self, names: Collection[str], notices: tuple[Notice, ...]) -> Table:
        """A cell whose row is left out is not also said to be unknown."""

        def rid(columns: Mapping[str, Column]) -> dict[str, Column]:
            return dict(columns) | {
                name: replace(one, notices=tuple(n for n in one.notices if n.code != "error-cell"))
                for name, one in columns.items()
                if name in names
            }

        columns, aliases = rid(self.columns), rid(self.aliases)
        return replace(self, columns=columns, aliases=aliases, notices=self.notices + notices)

    def take(self, rows: Rows | None) -> Table:
        """The table with these rows alone; None stands for all."""
        if rows is None:
            return self
        return replace(
            self,
            columns={name: column.take(rows) for name, column in self.columns.items()},
            aliases={name: column.take(rows) for name, column in self.aliases.items()},
            origin=self.origin.take(rows),
        )

    def key_named(self, key: Sequence[str], named_at: Place | None) -> tuple[str, ...]:
        """The columns that a user's `key` names."""
        names = []
        for name in key:
            column = self.column(name)
            if column is None:
                known = listing(f"`{other}`" for other in self.columns)
                help = did_you_mean(name, self.columns) or f"Its columns are {known}."
                message = f"`{self.name}` has no column `{name}` to be its key."
                raise LoadError.one("unknown-column", message, help, named_at or self.origin.start)
            if column.alias_of and column.faults:
                raise LoadError(column.faults)
            names.append(column.alias_of or column.name)
        return tuple(names)


def _shares_labels(column: Column) -> bool:
    """Whether links to different addresses show one label, so that their keys need numbering."""
    return (column.recorded or column).texts.variety > column.texts.variety


def _content(column: Column, is_key: bool) -> list[bytes]:
    unit = column.unit or PLAIN
    powers = [(base, float(power)) for base, power in in_revision(unit.dimension).powers]
    parts = [repr((column.name, column.kind, powers, f"{unit.factor:.12g}", unit.point)).encode()]
    texts = column.texts
    if column.kind != "text":
        parts.append(np.nan_to_num(column.values + 0.0, nan=np.inf).astype("<f8").tobytes())
        parts.append(b"" if column.wild is None else column.wild.tobytes())
        if is_key:
            texts = texts.mapped(lambda text: text.replace(",", "."))
        elif not (column.faults or _has_leading_zeros(texts)):
            return parts
    spelled = texts.framed[1:-1].encode(errors="replace")
    return [*parts, spelled, texts.codes.astype("<i4").tobytes()]


def _has_leading_zeros(texts: Cells) -> bool:
    """Whether numbers are spelled like codes (035), in which case the spelling is content."""
    return bool(_LEADING_ZERO.search(texts.framed))
