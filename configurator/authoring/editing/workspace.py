"""The files that an editor has open, and the products that each belongs to."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.files import EditorFiles, ParseCache
from configurator.authoring.editing.statements import lines_by_statement, statement_of
from configurator.authoring.editing.text import Text
from configurator.diagnostics.budget import Budget
from configurator.diagnostics.errors import ConfiguratorError, Place
from configurator.diagnostics.limits import MAX_RULE_FILE_BYTES
from configurator.language.looks.reading import looks_path
from configurator.support.files import Files

_MOST_FOLDERS = 2000  # that are searched for rule files, so that a home folder does not stall
_NOT_SEARCHED = ("node_modules", "__pycache__", "site-packages")


class _Links(NamedTuple):
    """What one rule file says of other files, which go by their identities."""

    path: str
    includes: frozenset[str]
    catalogs: frozenset[str]  # and its looks
    is_product: bool


class Workspace:
    """An included file is checked within each product that includes it, since it may need them."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.folders: list[str] = []
        # By identity. Each is replaced and never changed, so that a check sees one state.
        self.unsaved: Mapping[str, str] = {}
        self.open_rules: Mapping[str, str] = {}  # with the path that each was opened by
        self._cache = ParseCache()
        self._searches = 0
        self._found: tuple[object, dict[str, _Links]] = None, {}  # after what was searched

    def put(self, path: str, content: str, is_rules: bool) -> None:
        """Notes an open file's text."""
        identity = self.identity(path)
        if identity not in self.unsaved:
            self.search_again()
        self.unsaved = {**self.unsaved, identity: content}
        if is_rules:
            self.open_rules = {**self.open_rules, identity: path}

    def close(self, path: str) -> None:
        """Goes back to what is on the disk."""
        identity = self.identity(path)
        self.search_again()
        self.unsaved = {key: text for key, text in self.unsaved.items() if key != identity}
        self.open_rules = {key: each for key, each in self.open_rules.items() if key != identity}

    def search_again(self) -> None:
        """Rule files may have come or gone."""
        self._searches += 1

    def files(self, edited: Mapping[str, str] | None = None) -> EditorFiles:
        """The files as they stand, or as they would after some edits."""
        return EditorFiles({**self.unsaved, **(edited or {})}, self._cache)

    @staticmethod
    def identity(path: str) -> str:
        """One name for all the paths that lead to a file."""
        return Files().identity(path)

    def analyse(self, path: str, earlier: Analysis | None = None) -> Analysis:
        """Checks a product."""
        return Analysis(path, self.files(), self.budget, earlier)

    def text(self, path: str, is_rules: bool) -> Text:
        """A file's text. A workbook has none, and nor has a file that cannot be read."""
        with suppress(ConfiguratorError):
            return self.files().parsed(_rule_text if is_rules else _other_text, path)
        return Text(path, "", is_rules)

    def products_of(self, paths: Iterable[str]) -> list[str]:
        """The products that these rule files or catalogs are part of."""
        links = self._linked(self.open_rules.values(), self._on_disk())
        found: dict[str, None] = {}
        for identity in map(self.identity, paths):
            users = [other for other, each in links.items() if identity in each.catalogs]
            for start in [identity] if identity in links else users:
                found |= dict.fromkeys(_outermost(start, links))
        return [links[identity].path for identity in found]

    def keep(self, paths: Iterable[str]) -> None:
        """Forgets what was parsed of any other file, which may be a long sheet."""
        self._cache.keep({*paths, *(each.path for each in self._found[1].values())})

    def _on_disk(self) -> dict[str, _Links]:
        """Searched when a file is opened or saved, and not on each keystroke."""
        near = {os.path.dirname(identity) for identity in self.unsaved}
        if (search := (self._searches, near)) != self._found[0]:
            beside = [_walk(folder, 1) for own in near for folder in (own, os.path.dirname(own))]
            walks = [*(_walk(folder, _MOST_FOLDERS) for folder in self.folders), *beside]
            self._found = search, self._linked(sorted({p for walk in walks for p in walk}), {})
        return self._found[1]

    def _linked(self, paths: Iterable[str], known: Mapping[str, _Links]) -> dict[str, _Links]:
        """What is known, with the links of these files and of all that they include."""
        files, links, waiting = self.files(), dict(known), list(paths)
        for path in waiting:
            own = links[self.identity(path)] = _links(files, path)
            waiting += own.includes.difference(links, waiting)
        return links


def _walk(top: str, most: int) -> Iterator[str]:
    for folder, inner, names in islice(os.walk(top), most):
        inner[:] = sorted(name for name in inner if name[0] != "." and name not in _NOT_SEARCHED)
        yield from (os.path.join(folder, name) for name in names if name.endswith(".rules"))


def _outermost(start: str, links: Mapping[str, _Links]) -> list[str]:
    """The files that include one, directly or not, and that nothing includes in turn."""
    reached, found = [start], []
    for file in reached:
        users = [other for other, each in links.items() if file in each.includes]
        if links[file].is_product or not users:
            found.append(file)
        reached += [user for user in users if user not in reached]
    return found or [start]  # the includes go round in a circle


def _links(files: Files, path: str) -> _Links:
    try:
        return files.parsed(_read_links, path)
    except ConfiguratorError:
        return _Links(path, frozenset(), frozenset(), False)


def _read_links(path: str, files: Files, named_at: Place | None) -> _Links:
    named: dict[str, set[str]] = {"include": set(), "catalog": {files.identity(looks_path(path))}}
    is_product = False
    for lines in lines_by_statement(path, files.read_text(path, None, MAX_RULE_FILE_BYTES)):
        if any(keyword in lines[0].text for keyword in (*named, "product")):
            node = statement_of(lines).node
            is_product |= bool(node and node.kind == "product")
            if node and node.kind in named:
                named[node.kind].add(files.identity(files.resolve(path, node.name)))
    return _Links(path, frozenset(named["include"]), frozenset(named["catalog"]), is_product)


def _rule_text(path: str, files: Files, named_at: Place | None) -> Text:
    return Text(path, _content(path, files), is_rules=True)


def _other_text(path: str, files: Files, named_at: Place | None) -> Text:
    return Text(path, _content(path, files), is_rules=False)


def _content(path: str, files: Files) -> str:
    """An open file is taken as the editor has it, with its own line ends."""
    files.size(path)
    unsaved = files.unsaved if isinstance(files, EditorFiles) else {}
    content = unsaved.get(files.identity(path))
    return files.read_text(path) if content is None else content
