"""Write a new product's two files, once they are known to work, and over nothing."""

from __future__ import annotations

import contextlib
import io
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from configurator.authoring.as_example import quoted
from configurator.authoring.draft import Draft
from configurator.authoring.examples import run_examples
from configurator.authoring.format import format_text
from configurator.authoring.lint.findings import Finding, alike
from configurator.authoring.lint.run import review
from configurator.authoring.scaffold import sample
from configurator.authoring.scaffold.catalog import catalog_text, notes
from configurator.authoring.scaffold.rules import rules_text
from configurator.authoring.scaffold.survey import survey
from configurator.diagnostics.errors import InputError, Place, listing
from configurator.support.files import Files

_NAME = re.compile(r"\w[\w.-]*")


@dataclass(frozen=True)
class Created:
    """The files of a new product, and what its author should know of them."""

    rules: str
    catalog: str
    parts: int
    key: tuple[str, ...]  # the sheet's columns that name a part
    settings: list[str]  # each NAME = VALUE to try
    notes: list[str]


class _Unsaved(Files):
    """The disk, as it will be once these texts are written."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        super().__init__()
        self._data = {self.identity(path): text.encode() for path, text in texts.items()}

    def size(self, path: str, named_at: Place | None = None) -> int:
        data = self._data.get(self.identity(path))
        return super().size(path, named_at) if data is None else len(data)

    def open(self, path: str, named_at: Place | None = None) -> BinaryIO:
        data = self._data.get(self.identity(path))
        return super().open(path, named_at) if data is None else io.BytesIO(data)


def create(target: str, source: str | None, sheet: str = "", key: Sequence[str] = ()) -> Created:
    """Writes a rule file and a catalog that run, from a sheet or from scratch."""
    stem = target.removesuffix(".rules")
    folder, name = os.path.split(stem)
    if not _NAME.fullmatch(name):
        help = "Use letters, digits, `-` and `_`, as in `gear-pump`."
        raise InputError.one("bad-name", f"`{name}` cannot be a product's name.", help)
    rules, catalog = f"{stem}.rules", f"{stem}.yaml"
    if taken := [f"`{path}`" for path in (rules, catalog) if os.path.lexists(path)]:
        message = f"{listing(taken)} already exist{'s' * (len(taken) == 1)}."
        raise InputError.one("file-exists", message, "Nothing was written. Choose another name.")
    if source is None:
        text = sample.RULES.format(name=name, catalog=quoted(f"{name}.yaml"))
        tables, given, columns, remarks = sample.CATALOG, [sample.SETTING], tuple[str, ...](), []
    else:
        found = survey(source, sheet, list(key))
        text, given = rules_text(name, f"{name}.yaml", found)
        tables = catalog_text(found, _relative(source, folder))
        columns, remarks = found.settings.key, list(notes(found))
    texts = {catalog: tables, rules: format_text(text, rules)}
    draft = Draft.load(rules, _Unsaved(texts))
    remarks += map(_found, alike(review(draft).findings))
    remarks += [f"`test` fails: {f}" for o in run_examples(draft.product) for f in o.failures]
    _write(texts, folder)
    return Created(rules, catalog, draft.solver.total, columns, given, remarks)


def _found(findings: list[Finding]) -> str:
    more = f" There are {len(findings) - 1:,} more like it." if len(findings) > 1 else ""
    return f"`check` finds: {findings[0].message} {findings[0].help}".rstrip() + more


def _relative(path: str, folder: str) -> str:
    """As the catalog must name it. A file on another drive has no relative path."""
    whole = os.path.join(os.path.realpath(os.path.dirname(path)), os.path.basename(path))
    try:
        return Path(os.path.relpath(whole, os.path.realpath(folder))).as_posix()
    except ValueError:
        return Path(whole).as_posix()


def _write(texts: Mapping[str, str], folder: str) -> None:
    written = []
    try:
        os.makedirs(folder or ".", exist_ok=True)
        for path, text in texts.items():
            with open(path, "x", encoding="utf-8") as file:
                written.append(path)
                file.write(text)
    except OSError as error:
        for path in written:
            with contextlib.suppress(OSError):
                os.remove(path)
        message = f"`{error.filename or folder}` cannot be written: {error.strerror}."
        raise InputError.one("unwritable-file", message, "Nothing was kept.") from None
