"""The `validate` command."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from configurator.cli.arguments.common import (
    PART_ARGUMENT,
    RULES_ARGUMENT,
    Format,
    Inputs,
    MaxMemory,
    MaxSeconds,
    Status,
    Units,
    Values,
    check_part_number,
    load_product,
    misuse,
    print_json,
    read_values,
)
from configurator.diagnostics.errors import ConfiguratorError

if TYPE_CHECKING:
    from configurator import Quote


QuoteFile = Annotated[
    str | None,
    typer.Option(
        "--quote",
        metavar="FILE",
        help="Check a saved quote against today's rules, in place of PART and its values.",
    ),
]
SaveQuote = Annotated[
    str | None,
    typer.Option("--save-quote", metavar="FILE", help="Save the verdict in a new file."),
]


def validate(
    rules: Annotated[str | None, RULES_ARGUMENT] = None,
    part: Annotated[str | None, PART_ARGUMENT] = None,
    values: Values = None,
    inputs: Inputs = None,
    quote: QuoteFile = None,
    save_quote: SaveQuote = None,
    format: Format = "table",
    units: Units = None,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Say whether one part may be ordered for an application."""
    replay = None
    if quote is not None:
        if part is not None or inputs is not None:
            message = "A quote holds its own part number and values."
            raise misuse(message, "Give just the product with `--quote`.")
        stored = _read(quote)
        product = load_product(rules or _shipped_name(stored), max_seconds, max_memory)
        replay = product.replay(stored, units=units)
        verdict = replay.verdict
    elif rules is None or part is None:
        message = f"Missing argument '{'RULES' if rules is None else 'PART'}'."
        raise misuse(message, "Give a product and a part number, or `--quote FILE`.")
    else:
        product = load_product(rules, max_seconds, max_memory)
        check_part_number(product, part)
        verdict = product.validate(part, read_values(product, values, inputs), units=units)
    if save_quote is not None:
        _save(verdict.quote(), save_quote)
    if format == "json":
        print_json((verdict if replay is None else replay).to_dict())
    else:
        from configurator.cli.terminal.screen import Screen
        from configurator.cli.views.answers import one_part

        screen = Screen()
        one_part(screen, product.describe(), verdict, replay)
        if save_quote is not None:
            screen.gap()
            screen.line(f"The quote is saved in {save_quote}.")
    raise typer.Exit(Status.YES if verdict.status == "valid" else Status.NO)


def _read(path: str) -> Quote:
    from configurator import Quote
    from configurator.diagnostics.limits import MAX_INPUT_FILE_BYTES
    from configurator.support.files import Files

    return Quote.from_json(Files().read_text(path, limit=MAX_INPUT_FILE_BYTES), path)


def _shipped_name(quote: Quote) -> str:
    """A quote's product is a name, and is never taken for a path."""
    from configurator.support.resources import shipped

    if quote.product not in shipped():
        message = f"This quote is for `{quote.product}`, which is not a shipped product."
        raise misuse(message, "Name its rule file: `configurator validate RULES --quote FILE`.")
    return str(shipped()[quote.product])


def _save(quote: Quote, path: str) -> None:
    data = quote.to_json().encode("utf-8", "backslashreplace")
    try:
        with open(path, "xb") as file:
            file.write(data)
    except FileExistsError:
        message, help = f"`{path}` already exists.", "Name a new file: a quote overwrites nothing."
        raise ConfiguratorError.one("file-exists", message, help) from None
    except OSError as error:
        message = f"`{path}` cannot be written: {error.strerror}."
        raise ConfiguratorError.one("unwritable-file", message, "Check the folder.") from None
