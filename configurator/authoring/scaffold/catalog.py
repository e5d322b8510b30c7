"""The first catalog: it names the sheet, which stays where it is, and says what its columns are."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Iterator

from configurator.authoring.scaffold.survey import TABLE, Survey
from configurator.catalog import Column
from configurator.diagnostics.errors import left_out_notice, listing

_BARE = re.compile(r"\w[\w./^·*²³-]*(?: range| list)?")


def catalog_text(found: Survey, sheet_path: str) -> str:
    """The YAML of a new product: its one table, with the settings that the sheet calls for."""
    settings = found.settings
    lines = [
        "# The tables of the product. Keep the figures in the sheet: it is read each time.",
        "tables:",
        f"  {TABLE}:",
        f"    file: {_scalar(sheet_path)}",
        *([f"    sheet: {_scalar(settings.sheet)}"] if settings.sheet else []),
        f"    key: {_one_or_list(settings.key)}  # what names a row",
    ]
    if settings.transposed:
        lines.append("    transposed: true  # the parts are the sheet's columns")
    if settings.rename:
        entries = ", ".join(f"{one.title}: {one.name}" for one in settings.rename)
        lines.append(f"    rename: {{{entries}}}  # no title: give a name here, and use it below")
    if settings.skip_rows:
        lines.append(
            f"    skip_rows: {list(settings.skip_rows)}  # not parts: they label the columns"
        )
    if settings.repeated_keys:
        lines.append("    repeated_keys: number  # some rows share a key: the second is KEY#2")
    if settings.unknown:
        words = ", ".join(map(_scalar, dict.fromkeys(settings.unknown)))
        lines.append(f"    unknown: [{words}]  # cells that stand for no value")
    if settings.dates:
        lines.append("    dates: text")
    lines += comment(
        "Each column is text, a plain number, or a unit such as mm or N.m. "
        "Give a `number` its unit, and the rules are checked against it.",
        "    ",
    )
    lines.append("    columns:")
    for name, column in found.columns.items():
        lines += comment(doubt(found, column), "      ")
        lines.append(f"      {_scalar(name)}: {_scalar(type_of(found, column))}")
    for word, one, meaning in (
        ("across", settings.across, "every other title is a value of this"),
        ("cells", settings.cells, "what stands under those titles"),
    ):
        if one:
            column = found.table.columns[one.name]
            lines += comment(doubt(found, column), "    ")
            lines.append(
                f"    {word}: {{{one.name}: {_scalar(type_of(found, column))}}}  # {meaning}"
            )
    return "\n".join(lines) + "\n"


def type_of(found: Survey, column: Column) -> str:
    """A column's type, as `columns:` says it."""
    if shaped := found.shapes.get(column.name):
        return f"{shaped.type} {shaped.shape}"
    if column.unit and column.unit.symbol:
        return column.unit.symbol
    return "text" if column.name in found.settings.key or _is_code(column) else column.kind


def _is_code(column: Column) -> bool:
    return any(text[:1] == "0" and text[1:2].isdigit() for text in column.texts.distinct.tolist())


def doubt(found: Survey, column: Column) -> str:
    """Why a column that holds numbers is text for now."""
    if column.name in found.doubts:
        error = found.doubts[column.name]
        return f"`{column.name}` is text for now. {error.message} {error.help}"
    if column.spoiler and column.name not in found.settings.key and _mostly_numbers(column):
        row, text = column.spoiler
        cell = found.table.cell_name(row, column)
        return f"`{column.name}` is text for now, because {cell} holds `{text}`."
    return ""


def _mostly_numbers(column: Column) -> bool:
    texts = column.texts.distinct.tolist()
    return 2 * sum(bool(re.fullmatch(r"[-+\d.,/ ]+", text)) for text in texts) > len(texts)


def notes(found: Survey) -> Iterator[str]:
    """What the author should know was decided for them."""
    yield from _layout_notes(found)
    if rows := found.settings.skip_rows:
        named = f"row{'s' * (len(rows) > 1)} {listing(map(str, rows))}"
        yield f"Left out {named}, as numbers or names of the columns: see `skip_rows`."
    if found.settings.repeated_keys:
        yield "Some rows share a key, so the later ones end in #2, #3 and so on."
    if found.settings.unknown:
        yield f"Read as no value: {listing(f'`{word}`' for word in found.settings.unknown)}."
    noticed = {notice.line for notice in found.table.notices}
    if lines := [line for line in found.table.left_out if line not in noticed]:
        yield left_out_notice(lines)
    yield from filter(None, (doubt(found, column) for column in found.columns.values()))


def _layout_notes(found: Survey) -> Iterator[str]:
    settings = found.settings
    if settings.transposed:
        yield "This sheet looks transposed, so each column was read as a part: see `transposed`."
    if settings.across and settings.cells:
        both = [found.table.columns[one.name] for one in (settings.across, settings.cells)]
        top, under = (f"`{one.name}` ({type_of(found, one)})" for one in both)
        yield (
            f"Read the titles across the top as values of {top}, and what stands under them as "
            f"{under}. Check those names and units under `across` and `cells`."
        )
    for name, one in found.shapes.items():
        if one.shape == "range":
            yield f"Read `{name}` as ranges, which give `{name}_min` and `{name}_max`."
        else:
            yield f"Read `{name}` as lists of values, which a rule tests with `has`."
    for entry in settings.rename:
        yield f"Column {entry.title} has no title, so it is `{entry.name}`: see `rename`."


def comment(words: str, indent: str = "") -> list[str]:
    """Some words as comment lines, of YAML or of a rule file."""
    plain = "".join(c if c.isprintable() else " " for c in words)
    lead = f"{indent}# "
    return textwrap.wrap(plain, 96, initial_indent=lead, subsequent_indent=lead)


def _scalar(text: str) -> str:
    return text if _BARE.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def _one_or_list(names: tuple[str, ...]) -> str:
    return _scalar(names[0]) if len(names) == 1 else f"[{', '.join(map(_scalar, names))}]"
