"""`configurator fmt`: lay out rule files, or say which are not laid out."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from configurator.cli.arguments.common import Format
from configurator.cli.arguments.completion import complete_rules
from configurator.cli.terminal.output import Status, print_json, report, say, status_of
from configurator.diagnostics.errors import ConfiguratorError, InputError

if TYPE_CHECKING:
    from configurator.authoring.format import Reformatted


def fmt(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH",
            help="A rule file, or a folder to search for them.",
            autocompletion=complete_rules,
        ),
    ],
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing, and exit 1 if a file would change.")
    ] = False,
    format: Format = "table",
) -> None:
    """Lay out rule files: spaces, indents and long lines. Their meaning stays as it is."""
    done: list[Reformatted] = []
    failures: list[ConfiguratorError] = []
    for path in _rule_files(paths, failures):
        try:
            done.append(_formatted(path, save=not check))
        except ConfiguratorError as error:
            failures.append(error)
    if format == "json":
        files = [{"file": one.path, "changed": bool(one.line), "line": one.line} for one in done]
        errors = [error.to_dict() for failure in failures for error in failure.errors]
        print_json({"files": files} | ({"errors": errors} if errors else {}))
    else:
        _show(done, failures, check)
    if failures:
        raise typer.Exit(min(map(status_of, failures)))
    raise typer.Exit(Status.NO if check and any(one.line for one in done) else Status.YES)


def _formatted(path: str, save: bool) -> Reformatted:
    from configurator.authoring.format import reformat

    result = reformat(path)
    if save and result.line:
        result.save()
    return result


def _rule_files(paths: list[str], failures: list[ConfiguratorError]) -> list[str]:
    """Each file once, by the first of its names."""
    from configurator.api.loading import locate

    found: dict[str, str] = {}
    for path in paths:
        try:
            for file in _inside(path) if os.path.isdir(path) else [locate(path)]:
                found.setdefault(os.path.realpath(file), file)
        except ConfiguratorError as error:
            failures.append(error)
    return list(found.values())


def _inside(folder: str) -> list[str]:
    if files := sorted(_walk(folder)):
        return files
    message = f"There is no `.rules` file in `{folder}`."
    raise InputError.one("missing-file", message, "Name a rule file, or the folder that holds it.")


def _walk(folder: str) -> Iterator[str]:
    """Hidden folders are passed over, as `.venv` and `.git` must be."""

    def refuse(error: OSError) -> None:
        raise error

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in names:
            if name.lower().endswith(".rules") and not name.startswith("."):
                yield os.path.join(parent, name).removeprefix(f".{os.sep}")


def _show(done: list[Reformatted], failures: list[ConfiguratorError], check: bool) -> None:
    from configurator.present.figures import counted

    changed = [one for one in done if one.line]
    for one in changed:
        say(f"{one.path}:{one.line}: Not formatted." if check else f"Formatted {one.path}.")
    for failure in failures:
        report(failure, as_json=False)
    if as_it_was := len(done) - len(changed):
        say(f"{counted(as_it_was, 'file')} already formatted.")
    if changed and check:
        say("Run `configurator fmt` without `--check` to lay out the files that are named.")
