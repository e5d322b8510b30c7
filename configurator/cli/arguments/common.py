"""What the commands share: their options, loading a product, and reading its values.

A command lets a ConfiguratorError rise: `app` shows it, as JSON if that was asked for, and exits.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated, Literal

import typer

import configurator
from configurator.cli.arguments.completion import complete_rules, complete_values
from configurator.cli.terminal.output import (
    Status,
    misuse,
    print_json,
    print_utf8,
    report,
    safe,
    say,
)
from configurator.cli.terminal.progress import progress_bar
from configurator.diagnostics.errors import Diagnostic, InputError

if TYPE_CHECKING:
    from configurator import Budget, Product

__all__ = [
    "Excel",
    "Format",
    "Inputs",
    "MaxMemory",
    "MaxSeconds",
    "PartNumber",
    "Rules",
    "Status",
    "Units",
    "Values",
    "budget",
    "load_product",
    "misuse",
    "print_json",
    "print_utf8",
    "progress_bar",
    "read_values",
    "report",
    "safe",
    "say",
]

FROM_FILE = "@"

RULES_ARGUMENT = typer.Argument(
    metavar="RULES",
    help="A rule file, or the name of a shipped product.",
    autocompletion=complete_rules,
)
PART_ARGUMENT = typer.Argument(metavar="PART", help="A part number.")
FORMAT_OPTION = typer.Option("--format", help="How to print the answer.")

Rules = Annotated[str, RULES_ARGUMENT]
PartNumber = Annotated[str, PART_ARGUMENT]
Format = Annotated[Literal["table", "json"], FORMAT_OPTION]
Values = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="NAME=VALUE",
        help="Inputs, such as speed=1750rpm, and picks of a choice by its key. "
        "A list takes its rows from a sheet with NAME=@FILE.",
        autocompletion=complete_values,
    ),
]
Inputs = Annotated[
    str | None,
    typer.Option(
        "--inputs",
        metavar="FILE",
        help="Read values from YAML or JSON. A NAME=VALUE argument overrides the file's.",
    ),
]
Units = Annotated[
    Literal["metric", "imperial"] | None,
    typer.Option("--units", help="Show results in one system of units."),
]
Excel = Annotated[
    bool,
    typer.Option("--excel", help="With --format csv: stop Excel turning keys into dates."),
]
MaxSeconds = Annotated[
    float | None,
    typer.Option(
        "--max-seconds",
        metavar="N",
        envvar="CONFIGURATOR_MAX_SECONDS",
        help="Time allowed for compiling, and for each question.",
    ),
]
MaxMemory = Annotated[
    float | None,
    typer.Option(
        "--max-memory",
        metavar="MB",
        envvar="CONFIGURATOR_MAX_MEMORY",
        help="Memory allowed for compiling, and for each question.",
    ),
]


def budget(max_seconds: float | None, max_memory: float | None) -> Budget:
    """The budget that the flags ask for."""
    given = {"seconds": max_seconds, "megabytes": max_memory}
    return configurator.Budget(**{name: n for name, n in given.items() if n is not None})


def load_product(
    rules: str, max_seconds: float | None = None, max_memory: float | None = None
) -> Product:
    """Loads a product within the flags' budget, and shows progress if that is slow."""
    allowed = budget(max_seconds, max_memory)
    with progress_bar("Reading the catalog") as advance:
        return configurator.load(rules, budget=allowed, progress=advance)


def read_values(
    product: Product, words: Sequence[str] | None, inputs: str | None = None
) -> list[tuple[str, object]]:
    """Pairs, so that the product reports a repeated name along with every other problem."""
    pairs, problems = split_values(product, words, inputs)
    if problems:
        raise InputError([*problems, *value_problems(product, pairs)])
    return pairs


def with_sheets(product: Product, pairs: Iterable[tuple[str, str]]) -> list[tuple[str, object]]:
    """Arguments, with each list's `@FILE` read. Nowhere else does a value name a file."""
    from configurator.api.product import model_of

    inputs, read = model_of(product).inputs, list[tuple[str, object]]()
    for name, value in pairs:
        if value.startswith(FROM_FILE) and name in inputs and inputs[name].fields:
            from configurator.api.orders.list_rows import read_rows

            if not (path := value.removeprefix(FROM_FILE).strip()):
                raise misuse(f"`{name}={value}` names no file.", f"Write `{name}=@rows.csv`.")
            read.append((name, read_rows(inputs[name], os.path.expanduser(path))))
        else:
            read.append((name, value))
    return read


def check_part_number(product: Product, word: str) -> None:
    """Without this, a forgotten PART would be reported as a missing input."""
    name, equals, _ = word.partition("=")
    if equals:
        about = product.describe()
        if name in {*(spec.name for spec in about.inputs), *(c.name for c in about.choices)}:
            message = f"`{word}` stands where the part number should."
            raise misuse(message, "Put the part number straight after the product.")


def split_values(
    product: Product, words: Sequence[str] | None, inputs: str | None
) -> tuple[list[tuple[str, object]], list[Diagnostic]]:
    """The pairs from the file and the arguments, and the arguments that are not pairs."""
    typed, problems, last = [], [], ""
    for word in words or ():
        name, equals, value = word.partition("=")
        if equals and name.strip():
            typed.append((name.strip(), value))
            last = word
        else:
            problems.append(_stray(word, last))
            last = last and f"{last} {word}"
    pairs = with_sheets(product, typed)
    if inputs is not None:
        from configurator.catalog import read_inputs
        from configurator.support.files import Files

        named = dict(typed)
        pairs[:0] = [pair for pair in read_inputs(inputs, Files()).items() if pair[0] not in named]
    return pairs, problems


def value_problems(product: Product, pairs: Sequence[tuple[str, object]]) -> Sequence[Diagnostic]:
    """What is wrong with some inputs and picks, if anything."""
    try:
        product.validate("", pairs)  # the question that costs least
    except InputError as error:
        return error.errors
    return ()


def own_problems(product: Product, pairs: Sequence[tuple[str, object]]) -> list[Diagnostic]:
    """The problems of some values that no further value could mend, as a row that lacks a cell."""
    given = {name for name, _ in pairs}
    return [
        problem
        for problem in value_problems(product, pairs)
        if problem.code != "requirement"
        and (problem.code != "missing-input" or problem.name in given)
    ]


def _stray(word: str, last: str) -> Diagnostic:
    help = "Write each value as NAME=VALUE, with no space round the `=`."
    if last:
        help += f' Put quotes round one that holds a space: `"{last} {word}"`.'
    return Diagnostic("bad-argument", f"`{word}` is not of the form NAME=VALUE.", help)
