"""`configurator new`: start a product, from a spreadsheet or from a sample."""

from __future__ import annotations

import re
import shlex
from typing import Annotated

import typer

from configurator.cli.arguments.common import Format, print_json, progress_bar, say
from configurator.diagnostics.errors import InputError, listing


def new(
    name: Annotated[str, typer.Argument(metavar="NAME", help="Writes NAME.rules and NAME.yaml.")],
    source: Annotated[
        str | None,
        typer.Option("--from", metavar="SHEET", help="A CSV, TSV, XLSX, XLS or ODS file of parts."),
    ] = None,
    sheet: Annotated[
        str, typer.Option(metavar="NAME", help="The workbook's sheet.", show_default=False)
    ] = "",
    key: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="The column that names a part. It may be repeated."),
    ] = None,
    format: Format = "table",
) -> None:
    """Write a rule file and a catalog that already run. It never overwrites."""
    from configurator.authoring.scaffold.create import create
    from configurator.cli.views.review import wrapped
    from configurator.present.figures import counted

    if source is None and (sheet or key):
        message = "`--sheet` and `--key` go with `--from`."
        raise InputError.one("usage", message, "Name the spreadsheet too.")
    with progress_bar("Reading the sheet"):
        made = create(name, source, sheet, key or ())
    if format == "json":
        files = {"rules": made.rules, "catalog": made.catalog}
        print_json({**files, "count": made.parts, "key": made.key, "notes": made.notes})
        return
    named = f", named by {listing(f'`{column}`' for column in made.key)}" if made.key else ""
    lines = wrapped(
        "", f"Wrote {made.rules} and {made.catalog}: {counted(made.parts, 'part')}{named}."
    )
    lines += [line for note in made.notes for line in wrapped("  - ", note)]
    rules = _word(made.rules)
    given = " ".join(_word(one.replace(" = ", "=", 1).replace('"', "")) for one in made.settings)
    commands = (f"select {rules} {given}", f"test {rules}", f"check {rules}")
    say("\n".join([*lines, "", "Try:", *(f"  configurator {command}" for command in commands)]))


def _word(text: str) -> str:
    """One argument. Double quotes work in every shell, but do not stop `$` and its like."""
    if re.fullmatch(r"[\w./=-]+", text):
        return text
    return shlex.quote(text) if re.search(r'[$`\\!"]', text) else f'"{text}"'
